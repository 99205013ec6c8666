/* The FIRST and FOLLOW sets of a grammar's nonterminals. They say nothing of ε. */
#pragma once

#include "grammar/tables/basis.h"
#include "grammar/tables/bitsets.h"

typedef struct {
    const Basis *basis;
    Range columns; /* the sets are cut down to these, and member 0 is the first of them */
    Bitsets *first, *follow;
    guint words; /* of each set */
} FirstFollow;

/* With all the columns. NULL, with a limit error, if the sets are too large. */
FirstFollow *first_follow_new(const Basis *basis, GError **error);

/* For a grammar whose sets may be too large to hold whole. */
FirstFollow *first_follow_within(const Basis *basis, Range columns);

void first_follow_free(FirstFollow *sets);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FirstFollow, first_follow_free)

/* Adds the FIRST set of a row of symbols to `set`, and says whether that row derives ε. */
bool add_first(const FirstFollow *sets, const Symbol *symbols, guint length, guint64 *set);

static inline guint64 *first_of(const FirstFollow *sets, Symbol nonterminal)
{
    return bitsets_row(sets->first, sets->basis->column[nonterminal]);
}

static inline guint64 *follow_of(const FirstFollow *sets, Symbol nonterminal)
{
    return bitsets_row(sets->follow, sets->basis->column[nonterminal]);
}
