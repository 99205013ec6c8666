#include "check/determinism/determinism.h"

#include "grammar/analysis.h"
#include "grammar/tables/tables.h"

enum {
    USUAL_ITEMS = 2000000 /* of an automaton that is built only for a proof */
};

bool grammar_is_ll1_within(const Grammar *grammar, const bool *within, Conflict *conflict)
{
    g_autoptr(Basis) basis = basis_new(grammar, within);
    return !ll1_find_conflict(basis, conflict);
}

bool grammar_is_ll1(const Grammar *grammar, Conflict *conflict)
{
    g_autofree bool *productive = grammar_productive(grammar);
    return grammar_is_ll1_within(grammar, productive, conflict);
}

bool grammar_stays_ll1(const Grammar *grammar, Conflict *conflict)
{
    g_autofree bool *productive = grammar_productive(grammar);
    bool all_productive = true;
    FOR_RULES (rule, grammar->rules)
        all_productive &= rule_right_within(rule, productive);
    return all_productive || grammar_is_ll1_within(grammar, NULL, conflict);
}

/* If state 0 has [A → · X, t] and [B → · X, t], then the state after X reduces by both before t.
 * A grammar of a natural language nearly always has such a pair, and an automaton that takes long
 * to build. */
static bool first_symbol_has_two_reductions(const FirstFollow *sets)
{
    const Grammar *grammar = sets->basis->grammar;
    g_autoptr(GArray) items = close_kernel(sets->basis, &(LrItem){START_RULE, 0}, 1);
    guint64 size = ((guint64)items->len + grammar_size(grammar)) * sets->words;
    if (!basis_allows(sets->basis, size, NULL))
        return false;

    g_autofree guint64 *end = g_new0(guint64, sets->words);
    bitset_add(end, sets->basis->end_column);
    g_autoptr(Bitsets) lookaheads = lr1_close(sets, items, end);
    g_autoptr(Bitsets) reduces_on = bitsets_new(grammar_size(grammar), basis_columns(sets->basis));
    g_autofree guint64 *crowded = g_new0(guint64, sets->words);
    for (guint i = 1; i < items->len; i++) {
        const Rule *rule = grammar_rule(grammar, g_array_index(items, LrItem, i).rule);
        if (rule->length == 1)
            bitset_tally(bitsets_row(reduces_on, rule->right[0]), crowded,
                         bitsets_row(lookaheads, i), sets->words);
    }
    return bitset_count(crowded, sets->words) > 0;
}

bool grammar_is_lr1(const Grammar *grammar, double effort)
{
    g_autofree bool *useful = grammar_useful(grammar);
    g_autoptr(Basis) basis = basis_new(grammar, useful);
    basis->limit = (guint64)(effort * USUAL_ITEMS);
    g_autoptr(Tables) tables = tables_new(basis, NULL, NULL);
    if (!tables || first_symbol_has_two_reductions(tables->sets))
        return false;
    bool holds = false;
    return tables_find_class(tables, METHOD_LR1, &holds, NULL) && holds;
}
