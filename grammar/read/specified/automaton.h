/* Thompson's construction, from the expressions of lexer rules to the states of a Lexicon. */
#pragma once

#include "grammar/read/specified/expression.h"

typedef struct {
    Specification *specification;
    Lexicon *lexicon;
    GHashTable *entries; /* from each Definition that is called to its first state */
    GPtrArray *called;   /* those, in the order of their first calls */

    /* What keeps it from being finished; or NULL. */
    const Expression *undefined;  /* a name with no definition */
    const Expression *difference; /* that is still to be worked out */
} Thompson;

Thompson thompson_new(Specification *specification, Lexicon *lexicon);
void thompson_clear(Thompson *thompson);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Thompson, thompson_clear)

/* Adds a token that matches `expression`. It is given a copy of `token.name`. */
void thompson_add_token(Thompson *thompson, Token token, Expression *expression);

/* Adds the rules that the tokens call. False, after an error or with `undefined` or `difference`
 * set, if the lexicon cannot be used. */
bool thompson_finish(Thompson *thompson);

/* If each match of the expression is one character, the set of those, which the caller frees. Else
 * NULL. */
CharSet *expression_characters(Specification *specification, Expression *expression);
