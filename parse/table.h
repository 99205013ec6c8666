/* The textbook's CYK table of a word under a CNF grammar, with the reasons for each cell. */
#pragma once

#include "parse/tree.h"

typedef struct {
    const Grammar *grammar;
    Chart *chart; /* chart_cell gives the cells */
    guint length;
    Graph *by_first; /* from a symbol to the rules whose right side starts with it */
    SpanIndex used;  /* the cells of one tree, each with the symbol 0 */
} Table;

/* Fills `chart`, whose parser must have a grammar in CNF. NULL if the budget runs out. */
Table *table_new(Chart *chart, const Symbol *word, guint length, GError **error);
void table_free(Table *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Table, table_free)

bool table_uses(const Table *table, guint start, guint end);

/* For a figure: the cell by name, but of a crowded one only a dozen symbols, the user's own first.
 * *more is the number left out. */
GArray *table_cell_in_brief(const Table *table, guint start, guint end, guint *more);

/* A rule that puts its left side in a cell. For a cell of one symbol, `at` is its end. */
typedef struct {
    guint at;
    guint rule;
} Match;

/* An array of Match, by split. */
GArray *table_matches(const Table *table, guint start, guint end);
