/* Why a table has each of its conflicts. */
#pragma once

#include "grammar/tables/tables.h"
#include "parse/tree.h"

typedef struct {
    Cell cell;
    GArray *actions;

    /* The terminals of a shortest input that leads to the cell, without its lookahead. NULL if no
     * word leads there, or if the search was cut short. */
    GArray *input;
    bool is_searched;
    bool is_barred; /* precedence keeps the parser from an input that the rules allow */

    /* A word with two trees, for which the parser first acts differently in this cell; or NULL. */
    GArray *ambiguous;
    Tree trees[2];

    /* The weakest method that has no conflict there, or N_METHODS. For an LL(1) table it is one
     * that has no conflict at all. */
    TableMethod settled_by;
    bool is_beyond_lr1; /* it is known that none has */
} Explanation;

/* An array with an Explanation for each of the cells, which the caller frees. */
GArray *explain_conflicts(Tables *tables, TableMethod method, const GArray *cells,
                          gsize max_memory);
