/* The LR(0) automaton of a grammar, on which the tables of LR parsers are built.
 *
 * The grammar is augmented with the rule S' → S, as in the textbooks. So there is no state after
 * the end marker, and Bison counts one state more. Every rule takes part, useless or not. */
#pragma once

#include "grammar/grammar.h"

typedef struct {
    guint rule; /* an index into the grammar's rules; the one after the last is S' → S */
    guint dot;  /* the number of symbols before the dot */
} LrItem;

typedef struct {
    Symbol symbol;
    guint target;
} LrTransition;

/* The indexes from `first` up to, but without, `end`. */
typedef struct {
    guint first, end;
} LrRange;

#define FOR_RANGE(index, range) for (guint index = (range).first; index < (range).end; index++)

/* Each is a range of the automaton's array of that name. */
typedef struct {
    LrRange kernels;    /* sorted by rule and dot */
    LrRange shifts;     /* sorted by symbol */
    LrRange gotos;      /* likewise */
    LrRange reductions; /* sorted by rule */
} LrState;

typedef struct {
    const Grammar *grammar;
    GArray *states;     /* of LrState; the parser starts in state 0 */
    GArray *kernels;    /* of LrItem */
    GArray *shifts;     /* of LrTransition, on terminals */
    GArray *gotos;      /* of LrTransition, on nonterminals */
    GArray *reductions; /* of guint: the rules of the complete items, without S' → S */
    guint accepting;    /* the state with the item S' → S · */
    Graph *rules_by_left;

    /* A set of lookaheads holds columns: the terminals, from 0, and then the end marker. */
    guint *column; /* for each symbol that is a terminal */
    guint end_column;
} Lr0;

/* NULL, with a limit error, if it is too large. The grammar must outlive it. */
Lr0 *lr0_new(const Grammar *grammar, GError **error);
void lr0_free(Lr0 *lr0);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Lr0, lr0_free)

/* Fails with a limit error if that is too many items and entries for an automaton or its table. */
bool lr_within_limit(guint64 size, GError **error);

/* These give an index into the array of that name. The state must have what is asked for. */
guint lr0_find_shift(const Lr0 *lr0, guint state, Symbol terminal);
guint lr0_find_goto(const Lr0 *lr0, guint state, Symbol nonterminal);
guint lr0_find_reduction(const Lr0 *lr0, guint state, guint rule);

static inline const LrState *lr0_state(const Lr0 *lr0, guint state)
{
    return &g_array_index(lr0->states, LrState, state);
}

static inline LrTransition lr0_shift(const Lr0 *lr0, guint index)
{
    return g_array_index(lr0->shifts, LrTransition, index);
}

static inline LrTransition lr0_goto(const Lr0 *lr0, guint index)
{
    return g_array_index(lr0->gotos, LrTransition, index);
}

static inline guint lr0_reduced_rule(const Lr0 *lr0, guint index)
{
    return g_array_index(lr0->reductions, guint, index);
}

static inline guint lr0_columns(const Lr0 *lr0)
{
    return lr0->end_column + 1;
}
