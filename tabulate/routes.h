/* Shortest words that bring a parser to an item, with a given terminal next. */
#pragma once

#include "check/language/language.h"
#include "grammar/tables/lr_table.h"

typedef struct Routes Routes;

/* `table` is NULL for an LL(1) parser, which has the one state 0. The language must be measured.
 * Each call adds the steps that it takes to *work. */
Routes *routes_new(const Language *language, const Basis *basis, const LrTable *table,
                   guint64 *work);
void routes_free(Routes *routes);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Routes, routes_free)

/* Sets the lookahead for the examples that follow. */
void routes_aim(const Routes *routes, guint column);

typedef struct {
    GArray *word; /* of letters; NULL if there is none, or if it is too long to show */
    guint read;   /* the parser is at the item after so many of them */
} Example;

/* A word of the language with the fewest letters before the item. With `sees_column`, the lookahead
 * is next. The caller frees the word. */
Example routes_example(const Routes *routes, guint state, LrItem item, bool sees_column);
