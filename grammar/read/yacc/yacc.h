/* The front end for Yacc, Bison, ocamlyacc and Menhir. It reads the rules, the tokens, the start
 * symbol and the precedence, and skips the code. */
#pragma once

#include "grammar/read/draft.h"
#include "grammar/read/recognise/excerpt.h"

Likeness yacc_recognise(const Excerpt *excerpt);
void yacc_read(Input *input, Draft *draft);
