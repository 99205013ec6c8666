/* Items with lookaheads: the canonical LR(1) automaton, and the item sets of LALR(1). */
#pragma once

#include "grammar/tables/automaton.h"
#include "grammar/tables/first_follow.h"

typedef struct {
    LrAutomaton *automaton;
    GArray *cores;          /* of guint: for each state, the LR(0) state with the same items */
    Bitsets *of_kernels;    /* the lookaheads of each of the automaton's kernel items */
    Bitsets *of_reductions; /* and of each of its reductions */
} Lr1;

/* NULL, with a limit error, if it is too large. */
Lr1 *lr1_new(const LrAutomaton *lr0, const FirstFollow *sets, GError **error);
void lr1_free(Lr1 *lr1);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Lr1, lr1_free)

/* The LALR(1) lookaheads of each kernel item. A table needs only those of lalr.h, which are much
 * quicker to find. The caller frees the sets. */
Bitsets *lalr_kernel_lookaheads(const LrAutomaton *lr0, const FirstFollow *sets);

/* The lookaheads of all the items of a state, as lr_closure lists them, from those of its kernel,
 * which lie in a row. The caller frees the sets. */
Bitsets *lr1_close(const FirstFollow *sets, const GArray *items, const guint64 *kernel);
