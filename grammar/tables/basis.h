/* What every parse table of a grammar is built on: the rules that take part, and the columns. */
#pragma once

#include "grammar/grammar.h"

/* The indexes from `first` up to, but without, `end`. */
typedef struct {
    guint first, end;
} Range;

#define FOR_RANGE(index, range) for (guint index = (range).first; index < (range).end; index++)

typedef struct {
    const Grammar *grammar;
    Graph *rules_by_left; /* only those that take part */
    bool *nullable;

    /* A set of lookaheads holds columns: the terminals, from 0, and then the end marker. The
     * nonterminals are numbered from 0 too. */
    guint *column; /* for each symbol */
    GArray *terminals, *nonterminals;
    guint end_column;

    guint64 limit; /* on the items and entries of one automaton or table */
} Basis;

/* The rules that keep to the symbols `within` take part; all do if that is NULL. The flag for the
 * empty word is not looked at. The grammar must outlive the result. */
Basis *basis_new(const Grammar *grammar, const bool *within);
void basis_free(Basis *basis);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Basis, basis_free)

/* Fails with a limit error if that is too many items and entries. */
bool basis_allows(const Basis *basis, guint64 size, GError **error);

static inline guint basis_columns(const Basis *basis)
{
    return basis->end_column + 1;
}

/* NO_SYMBOL for the end marker. */
static inline Symbol basis_terminal(const Basis *basis, guint column)
{
    return column == basis->end_column ? NO_SYMBOL : symbols_data(basis->terminals)[column];
}
