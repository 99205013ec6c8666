/* From the tokens of ANTLR or of W3C's EBNF to a Lexicon. */
#pragma once

#include "grammar/read/specified/expression.h"

/* Gives the draft its lexicon, once the tokens have their terminals. It obeys ANTLR's commands,
 * which are the marks skip, more, type, channel, mode, pushMode and popMode. */
void build_lexicon(Specification *specification);
