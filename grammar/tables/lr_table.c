#include "grammar/tables/lr_table.h"

#include "grammar/tables/lalr.h"

#include <string.h>

const char *const method_names[] = {"ll1", "lr0", "slr", "lalr", "lr1", NULL};
const char *const method_titles[] = {"LL(1)", "LR(0)", "SLR(1)", "LALR(1)", "LR(1)", NULL};
const char *const action_names[] = {"shift", "accept", "reduce", "expand", "match", "error"};

/* For LR(0) and SLR(1), where they do not depend on the state. */
static Bitsets *simple_lookaheads(const LrAutomaton *lr0, const FirstFollow *sets,
                                  TableMethod method, GError **error)
{
    if (!basis_allows(lr0->basis, (guint64)lr0->reductions->len * sets->words, error))
        return NULL;
    g_autofree guint64 *everything = g_new0(guint64, sets->words);
    for (guint column = 0; column < lr_columns(lr0); column++)
        bitset_add(everything, column);

    Bitsets *lookaheads = bitsets_new(lr0->reductions->len, lr_columns(lr0));
    for (guint i = 0; i < lr0->reductions->len; i++) {
        Symbol left = grammar_rule(lr0->basis->grammar, lr_reduced_rule(lr0, i))->left;
        const guint64 *columns = method == METHOD_LR0 ? everything : follow_of(sets, left);
        bitset_unite(bitsets_row(lookaheads, i), columns, sets->words);
    }
    return lookaheads;
}

LrTable *lr_table_new(const LrAutomaton *lr0, const FirstFollow *sets, TableMethod method,
                      const Precedences *precedences, GError **error)
{
    g_autoptr(LrTable) table = g_new(LrTable, 1);
    *table = (LrTable){.method = method, .automaton = lr0};
    if (method == METHOD_LR1) {
        table->canonical = lr1_new(lr0, sets, error);
        if (!table->canonical)
            return NULL;
        table->automaton = table->canonical->automaton;
        table->lookaheads = g_steal_pointer(&table->canonical->of_reductions);
    } else if (method == METHOD_LALR) {
        table->lookaheads = lalr_lookaheads(lr0, error);
    } else {
        table->lookaheads = simple_lookaheads(lr0, sets, method, error);
    }
    if (!table->lookaheads)
        return NULL;

    if (precedences)
        table->resolution = conflicts_resolve(table->automaton, table->lookaheads, *precedences);
    else
        table->resolution = resolution_new(table->automaton);
    return g_steal_pointer(&table);
}

void lr_table_free(LrTable *table)
{
    if (!table)
        return;
    lr1_free(table->canonical);
    bitsets_free(table->lookaheads);
    resolution_free(table->resolution);
    g_free(table);
}

GArray *actions_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(Action));
}

void actions_add(GArray *actions, ActionKind kind, guint number)
{
    Action action = {kind, number};
    g_array_append_val(actions, action);
}

/* An LR(0) parser may not look ahead even to accept. So there the item S' → S · conflicts with
 * every other action of its state, and an LR(0) language has no word that begins another. */
static bool accepts_blindly(const LrTable *table, guint state)
{
    return table->method == METHOD_LR0 && state == table->automaton->accepting;
}

void lr_cell(const LrTable *table, Cell cell, GArray *actions)
{
    const LrAutomaton *lr = table->automaton;
    Symbol terminal = basis_terminal(lr->basis, cell.column);
    g_array_set_size(actions, 0);
    if (terminal == NO_SYMBOL && cell.row == lr->accepting)
        actions_add(actions, ACTION_ACCEPT, 0);

    guint shift = terminal == NO_SYMBOL ? LR_NONE : lr_find_shift(lr, cell.row, terminal);
    if (shift != LR_NONE && !table->resolution->lost_shifts[shift])
        actions_add(actions, ACTION_SHIFT, lr_shift(lr, shift).target);
    FOR_RANGE (i, lr_state(lr, cell.row)->reductions)
        if (bitset_has(bitsets_row(table->lookaheads, i), cell.column))
            actions_add(actions, ACTION_REDUCE, lr_reduced_rule(lr, i));
    if (terminal != NO_SYMBOL && actions->len > 0 && accepts_blindly(table, cell.row))
        actions_add(actions, ACTION_ACCEPT, 0);
}

void lr_row(const LrTable *table, guint state, guint64 *filled, guint64 *crowded)
{
    const LrAutomaton *lr = table->automaton;
    guint words = table->lookaheads->words;
    memset(filled, 0, words * sizeof *filled);
    memset(crowded, 0, words * sizeof *crowded);
    FOR_RANGE (i, lr_state(lr, state)->shifts)
        if (!table->resolution->lost_shifts[i])
            bitset_add(filled, lr->basis->column[lr_shift(lr, i).symbol]);
    FOR_RANGE (i, lr_state(lr, state)->reductions)
        bitset_tally(filled, crowded, bitsets_row(table->lookaheads, i), words);

    if (accepts_blindly(table, state))
        bitset_unite(crowded, filled, words);
    if (state == lr->accepting) {
        guint end = lr->basis->end_column;
        bitset_add(bitset_has(filled, end) ? crowded : filled, end);
    }
}

void add_items_of_action(const Grammar *grammar, const LrAutomaton *automaton, Action action,
                         GArray *items)
{
    if (action.kind == ACTION_SHIFT) {
        FOR_RANGE (i, lr_state(automaton, action.number)->kernels) {
            LrItem item = g_array_index(automaton->kernels, LrItem, i);
            item.dot--;
            g_array_append_val(items, item);
        }
        return;
    }
    LrItem item = {action.kind == ACTION_ACCEPT ? START_RULE : action.number, 0};
    if (action.kind != ACTION_EXPAND)
        item_right_side(grammar, item, &item.dot);
    g_array_append_val(items, item);
}
