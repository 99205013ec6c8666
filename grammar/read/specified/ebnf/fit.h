/* How well a text that does not say what it is fits one dialect of EBNF. */
#pragma once

#include "grammar/read/specified/ebnf/ebnf.h"

typedef struct {
    bool keeps_to_syntax; /* if not, the rest are false */
    bool beyond_typed;    /* it has something that the hand-typed notations lack */
    bool is_complete;     /* every name has a rule */
    bool has_root;        /* a rule is named as GBNF's start symbol is */
    bool opens_with_root;

    /* Some sign makes more sense as a terminal, as in E + T or ( E ). */
    bool has_doubtful_sign;
    bool has_word_in_brackets; /* such as [NUM], which could be an option */

    /* The first of each; or NOWHERE. */
    Place exception;
    Place any_character;
} Fit;

Fit fit_of_dialect(const Input *input, EbnfDialect dialect);

/* Whether, in W3C's EBNF, each exception takes away some words but not all. That in [0-9] - [0-9]
 * does not, so its dash is a terminal. */
bool exceptions_make_sense(const Input *input);
