/* ANTLR's EOF, which matches no token but holds only at the end of the text. */
#pragma once

#include "grammar/grammar.h"

/* The grammar of the words w for which the given one derives w and then any number of `marker`. The
 * caller frees it. Its new nonterminals show in trees as those that they are copies of. */
Grammar *grammar_without_end_marker(const Grammar *grammar, Symbol marker);
