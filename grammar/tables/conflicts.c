/* Settles shift/reduce conflicts by precedence, as Yacc and Bison do.
 *
 * Where a state can both reduce by a rule and shift a terminal, and both have a precedence, the
 * higher level wins. On one level the terminal's associativity decides. The reductions of a state
 * are taken in the order of their rules, and a shift that has lost to one is no rival of the later
 * ones. Nothing settles a conflict between two reductions.
 *
 * Alfred Aho, Stephen Johnson and Jeffrey Ullman, "Deterministic parsing of ambiguous grammars",
 * 1975. */
#include "grammar/tables/conflicts.h"

#include <string.h>

typedef enum {
    WINNER_OPEN,
    WINNER_SHIFT,
    WINNER_REDUCE,
    WINNER_ERROR,
} Winner;

typedef struct {
    const LrAutomaton *lr;
    Bitsets *lookaheads;
    const Precedence *of_symbol;
    const guint *level_of_rule;
    Resolution *resolution;
} Resolver;

static Winner find_winner(guint rule_level, Precedence terminal)
{
    if (rule_level == 0 || terminal.level == 0)
        return WINNER_OPEN;
    if (rule_level > terminal.level)
        return WINNER_REDUCE;
    if (rule_level < terminal.level)
        return WINNER_SHIFT;

    switch (terminal.associativity) {
    case ASSOCIATIVITY_LEFT:
        return WINNER_REDUCE;
    case ASSOCIATIVITY_RIGHT:
        return WINNER_SHIFT;
    case ASSOCIATIVITY_NONE:
        return WINNER_ERROR;
    default:
        return WINNER_OPEN;
    }
}

static void drop_lookahead(const Resolver *resolver, guint reduction, guint column)
{
    guint64 *lookaheads = bitsets_row(resolver->lookaheads, reduction);
    if (!bitset_has(lookaheads, column))
        return;
    bitset_remove(lookaheads, column);
    bitset_add(bitsets_row(resolver->resolution->lost_lookaheads, reduction), column);
}

/* Settles the cell of the table in which this shift stands. */
static void resolve_cell(const Resolver *resolver, const LrState *state, guint shift)
{
    const LrAutomaton *lr = resolver->lr;
    Symbol terminal = lr_shift(lr, shift).symbol;
    guint column = lr->basis->column[terminal];
    FOR_RANGE (reduction, state->reductions) {
        if (!bitset_has(bitsets_row(resolver->lookaheads, reduction), column))
            continue;
        guint level = resolver->level_of_rule[lr_reduced_rule(lr, reduction)];
        Winner winner = find_winner(level, resolver->of_symbol[terminal]);
        if (winner == WINNER_OPEN)
            continue;

        resolver->resolution->lost_any = true;
        if (winner == WINNER_SHIFT) {
            drop_lookahead(resolver, reduction, column);
            continue;
        }

        /* An error entry takes the whole cell, also from the reductions that had no part in it. */
        if (winner == WINNER_ERROR)
            FOR_RANGE (other, state->reductions)
                drop_lookahead(resolver, other, column);
        resolver->resolution->lost_shifts[shift] = true;
        return;
    }
}

Resolution *resolution_new(const LrAutomaton *lr)
{
    Resolution *resolution = g_new0(Resolution, 1);
    resolution->lost_shifts = g_new0(bool, lr->shifts->len + 1);
    resolution->lost_lookaheads = bitsets_new(lr->reductions->len, lr_columns(lr));
    return resolution;
}

Resolution *conflicts_resolve(const LrAutomaton *lr, Bitsets *lookaheads, Precedences precedences)
{
    Resolution *resolution = resolution_new(lr);
    Resolver resolver = {lr, lookaheads, precedences.of_symbol, precedences.level_of_rule,
                         resolution};
    FOR_ITEMS (LrState, state, lr->states)
        FOR_RANGE (shift, state->shifts)
            resolve_cell(&resolver, state, shift);
    return resolution;
}

void resolution_free(Resolution *resolution)
{
    if (!resolution)
        return;
    g_free(resolution->lost_shifts);
    bitsets_free(resolution->lost_lookaheads);
    g_free(resolution);
}

bool *resolution_reachable_states(const LrAutomaton *lr, const Resolution *resolution)
{
    Edges *edges = edges_new();
    for (guint state = 0; state < lr->states->len; state++) {
        FOR_RANGE (i, lr_state(lr, state)->shifts)
            if (!resolution->lost_shifts[i])
                edges_add(edges, state, lr_shift(lr, i).target);
        FOR_RANGE (i, lr_state(lr, state)->gotos)
            edges_add(edges, state, lr_goto(lr, i).target);
    }
    g_autoptr(Graph) graph = graph_new(lr->states->len, edges);
    return graph_reach(graph, 0);
}

ConflictCount conflicts_count(const LrAutomaton *lr, const Bitsets *lookaheads,
                              const Resolution *resolution)
{
    ConflictCount count = {0};
    guint words = lookaheads->words;
    g_autofree bool *reachable = resolution_reachable_states(lr, resolution);
    g_autofree guint64 *reducing = g_new(guint64, words); /* the columns with some reduction */
    for (guint state = 0; state < lr->states->len; state++) {
        if (!reachable[state])
            continue;

        guint reductions = 0;
        memset(reducing, 0, words * sizeof *reducing);
        FOR_RANGE (i, lr_state(lr, state)->reductions) {
            reductions += bitset_count(bitsets_row(lookaheads, i), words);
            bitset_unite(reducing, bitsets_row(lookaheads, i), words);
        }
        count.reduce_reduce += reductions - bitset_count(reducing, words);

        FOR_RANGE (i, lr_state(lr, state)->shifts) {
            guint column = lr->basis->column[lr_shift(lr, i).symbol];
            if (!resolution->lost_shifts[i] && bitset_has(reducing, column))
                count.shift_reduce++;
        }
        if (state == lr->accepting && bitset_has(reducing, lr->basis->end_column))
            count.shift_reduce++;
    }
    return count;
}
