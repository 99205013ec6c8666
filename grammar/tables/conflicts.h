/* The conflicts of an LR table: those that precedence settles, and those that stay open. */
#pragma once

#include "grammar/tables/automaton.h"
#include "grammar/tables/bitsets.h"

/* What becomes of a conflict between a rule and a terminal of one level. */
typedef enum {
    ASSOCIATIVITY_UNKNOWN, /* %precedence: it stays open */
    ASSOCIATIVITY_LEFT,    /* %left: reduce */
    ASSOCIATIVITY_RIGHT,   /* %right: shift */
    ASSOCIATIVITY_NONE,    /* %nonassoc: neither */
} Associativity;

typedef struct {
    guint level; /* a higher one binds more tightly; 0 if there is no precedence */
    Associativity associativity;
} Precedence;

typedef struct {
    const Precedence *of_symbol;
    const guint *level_of_rule;
} Precedences;

/* The actions that are taken out of a table. */
typedef struct {
    bool *lost_shifts;        /* for each of the automaton's shifts */
    Bitsets *lost_lookaheads; /* for each of its reductions */
    bool lost_any;
} Resolution;

/* Settles what conflicts it can, from a precedence for each symbol and a level for each rule. What
 * a reduction loses is removed from its `lookaheads`. */
Resolution *conflicts_resolve(const LrAutomaton *lr, Bitsets *lookaheads, Precedences precedences);
Resolution *resolution_new(const LrAutomaton *lr); /* that takes nothing out */
void resolution_free(Resolution *resolution);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Resolution, resolution_free)

/* For each state, whether the shifts that are left lead to it. The caller frees the array. */
bool *resolution_reachable_states(const LrAutomaton *lr, const Resolution *resolution);

typedef struct {
    guint shift_reduce;  /* the cells with a shift and a reduction */
    guint reduce_reduce; /* over all cells, the reductions beyond the first */
} ConflictCount;

/* The conflicts that are left, in the states that can still be reached. */
ConflictCount conflicts_count(const LrAutomaton *lr, const Bitsets *lookaheads,
                              const Resolution *resolution);
