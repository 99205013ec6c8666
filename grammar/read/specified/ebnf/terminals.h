/* The rules after @terminals in W3C's EBNF, as in the grammars of Turtle and SPARQL. */
#pragma once

#include "grammar/read/specified/expression.h"

/* Makes tokens of those that the other rules use, and gives the draft its lexicon. */
void read_terminals(Specification *specification);
