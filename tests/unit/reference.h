/* The definition of CYK from Bortin's Isabelle formalisation, written as plainly as it can be. The
 * chart must equal it cell by cell. */
#pragma once

#include "convert/cnf.h"

typedef struct {
    gsize length, symbols;
    bool *cells;
} Reference;

/* NO_SYMBOL may stand in the word. */
Reference reference_table(const Cnf *cnf, const Symbol *word, guint length);

/* CYK(i, j): for each symbol, whether it derives the subword at i of length j. */
static inline bool *reference_cell(const Reference *table, gsize i, gsize j)
{
    return table->cells + (i * table->length + j - 1) * table->symbols;
}

bool reference_accepts(const Cnf *cnf, const Symbol *word, guint length);
