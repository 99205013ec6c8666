/* Gives copies their names, and so makes an ordinary grammar of them. */
#pragma once

#include "grammar/precedence/copies.h"
#include "grammar/precedence/marked.h"

/* The copies are those of marked->grammar, and bar nothing. The result has no markers, and has the
 * useless rules of the plain grammar again. The caller frees it. */
Grammar *copies_to_grammar(const Copies *copies, const Marked *marked);
