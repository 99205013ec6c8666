/* All the parse tables of one grammar, each built when it is first asked for. */
#pragma once

#include "grammar/tables/lr_table.h"

typedef struct {
    const Basis *basis;
    const Precedences *precedences; /* or NULL */
    FirstFollow *sets;
    LrAutomaton *lr0;
    LrTable *lr[N_METHODS];
    GError *limits[N_METHODS]; /* why a table could not be built */
} Tables;

/* Both arguments must outlive it. NULL, with a limit error, if FIRST and FOLLOW are too large. */
Tables *tables_new(const Basis *basis, const Precedences *precedences, GError **error);
void tables_free(Tables *tables);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Tables, tables_free)

/* For any method but LL(1), whose table is not stored. NULL at a limit. */
const LrTable *tables_lr(Tables *tables, TableMethod method, GError **error);

/* Sets *holds to whether the grammar is in the method's class. Fails at a limit. */
bool tables_find_class(Tables *tables, TableMethod method, bool *holds, GError **error);

/* These work for every method, once its table is built. The first sets `actions` to those of a
 * cell. The second gives the first `most` cells with several actions, which the caller frees. */
void tables_cell(const Tables *tables, TableMethod method, Cell cell, GArray *actions);
GArray *tables_conflicts(const Tables *tables, TableMethod method, guint most);

/* Sets `filled` to the cells of a row that hold an action, and `crowded` to those with several. */
void tables_row(const Tables *tables, TableMethod method, guint row, guint64 *filled,
                guint64 *crowded);
