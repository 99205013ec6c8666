/* The states and transitions of an LR parser, with the items of each state but no lookaheads.
 *
 * The grammar is augmented with the rule S' → S, as in the textbooks. So there is no state after
 * the end marker, and Bison counts one state more. */
#pragma once

#include "grammar/tables/basis.h"

#define START_RULE G_MAXUINT /* S' → S */
#define LR_NONE G_MAXUINT

typedef struct {
    guint rule; /* an index into the grammar's rules, or START_RULE */
    guint dot;  /* the number of symbols before the dot */
} LrItem;

/* By rule and then by dot. START_RULE comes first. */
int compare_items(const void *a, const void *b);

static inline const Symbol *item_right_side(const Grammar *grammar, LrItem item, guint *length)
{
    if (item.rule == START_RULE) {
        *length = 1;
        return &grammar->start;
    }
    *length = grammar_rule(grammar, item.rule)->length;
    return grammar_rule(grammar, item.rule)->right;
}

/* NO_SYMBOL if the item is complete. */
static inline Symbol symbol_after_dot(const Grammar *grammar, LrItem item)
{
    guint length = 0;
    const Symbol *right = item_right_side(grammar, item, &length);
    return item.dot < length ? right[item.dot] : NO_SYMBOL;
}

typedef struct {
    Symbol symbol;
    guint target;
} LrTransition;

/* Each is a range of the automaton's array of that name. */
typedef struct {
    Range kernels;    /* sorted by rule and dot */
    Range shifts;     /* sorted by symbol */
    Range gotos;      /* likewise */
    Range reductions; /* sorted by rule */
} LrState;

typedef struct {
    const Basis *basis;
    GArray *states;     /* of LrState; the parser starts in state 0 */
    GArray *kernels;    /* of LrItem */
    GArray *shifts;     /* of LrTransition, on terminals */
    GArray *gotos;      /* of LrTransition, on nonterminals */
    GArray *reductions; /* of guint: the rules of the complete items, without S' → S */
    guint accepting;    /* the state with the item S' → S · */
} LrAutomaton;

void lr_free(LrAutomaton *lr);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LrAutomaton, lr_free)

/* All the items of a state: its kernel, and then the rules of each nonterminal in the order in
 * which they come to stand after a dot. The caller frees the array. */
GArray *lr_closure(const LrAutomaton *lr, guint state);

/* The same for a kernel that is in no automaton. */
GArray *close_kernel(const Basis *basis, const LrItem *kernel, guint length);

/* These give an index into the array of that name, or LR_NONE. */
guint lr_find_kernel(const LrAutomaton *lr, guint state, LrItem item);
guint lr_find_shift(const LrAutomaton *lr, guint state, Symbol terminal);
guint lr_find_goto(const LrAutomaton *lr, guint state, Symbol nonterminal);
guint lr_find_reduction(const LrAutomaton *lr, guint state, guint rule);

/* The state must have a transition on the symbol. */
guint lr_successor(const LrAutomaton *lr, guint state, Symbol symbol);

/* For building one. States are finished in the order of their numbers, and each takes the
 * transitions and reductions that were added since the last. */
LrAutomaton *lr_new(const Basis *basis);
guint lr_add_state(LrAutomaton *lr, const LrItem *kernel, guint length);
void lr_add_transition(LrAutomaton *lr, Symbol symbol, guint target);
void lr_finish_state(LrAutomaton *lr, guint number);

/* Fails with a limit error if it is too large, with so many items in its closures. */
bool lr_within_limits(const LrAutomaton *lr, guint64 items, GError **error);

/* A table whose keys are GBytes that hold guints. It frees its keys. */
GHashTable *lr_kernel_table_new(void);

static inline const LrState *lr_state(const LrAutomaton *lr, guint state)
{
    return &g_array_index(lr->states, LrState, state);
}

static inline LrTransition lr_shift(const LrAutomaton *lr, guint index)
{
    return g_array_index(lr->shifts, LrTransition, index);
}

static inline LrTransition lr_goto(const LrAutomaton *lr, guint index)
{
    return g_array_index(lr->gotos, LrTransition, index);
}

static inline guint lr_reduced_rule(const LrAutomaton *lr, guint index)
{
    return g_array_index(lr->reductions, guint, index);
}

static inline guint lr_columns(const LrAutomaton *lr)
{
    return basis_columns(lr->basis);
}
