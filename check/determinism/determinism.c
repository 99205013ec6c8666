#include "check/determinism/determinism.h"

#include "grammar/analysis.h"
#include "grammar/forms.h"
#include "grammar/tables/tables.h"
#include "grammar/write/write.h"

enum {
    USUAL_ITEMS = 2000000 /* of an automaton that is built only for a proof */
};

bool grammar_is_ll1(const Grammar *grammar, Conflict *conflict)
{
    g_autofree bool *productive = grammar_productive(grammar);
    g_autoptr(Basis) basis = basis_new(grammar, productive);
    return !ll1_find_conflict(basis, conflict);
}

bool grammar_stays_ll1(const Grammar *grammar, Conflict *conflict)
{
    g_autofree bool *productive = grammar_productive(grammar);
    bool all_productive = true;
    FOR_RULES (rule, grammar->rules)
        all_productive &= rule_right_within(rule, productive);
    if (all_productive)
        return true;
    g_autoptr(Basis) basis = basis_new(grammar, NULL);
    return !ll1_find_conflict(basis, conflict);
}

bool grammar_is_lr1(const Grammar *grammar, double effort)
{
    g_autofree bool *useful = grammar_useful(grammar);
    g_autoptr(Basis) basis = basis_new(grammar, useful);
    basis->limit = (guint64)(effort * USUAL_ITEMS);
    g_autoptr(Tables) tables = tables_new(basis, NULL, NULL);
    bool holds = false;
    return tables && tables_find_class(tables, METHOD_LR1, &holds, NULL) && holds;
}

static void append_choice(GString *out, const LrAutomaton *automaton, Action action)
{
    const Grammar *grammar = automaton->basis->grammar;
    g_string_append(out, action_names[action.kind]);
    if (action.kind == ACTION_ACCEPT)
        return;
    g_autoptr(GArray) items = g_array_new(FALSE, FALSE, sizeof(LrItem));
    add_items_of_action(grammar, automaton, action, items);
    g_string_append(out, action.kind == ACTION_SHIFT ? " for " : " by ");
    append_rule(out, grammar, grammar_rule(grammar, g_array_index(items, LrItem, 0).rule));
}

/* The offence is that of the author's rule behind the second action, or else behind the first. */
static void add_offence(GArray *offences, const Written *written, const LrTable *table, Cell cell,
                        const GArray *actions)
{
    Symbol terminal = basis_terminal(table->automaton->basis, cell.column);
    GString *reason = g_string_new(terminal == NO_SYMBOL ? "at the end of the word" : "before ");
    if (terminal != NO_SYMBOL)
        append_symbol(reason, written->grammar, terminal);
    append_choice(g_string_append(reason, " the parser can "), table->automaton,
                  action_at(actions, 0));
    append_choice(g_string_append(reason, ", or "), table->automaton, action_at(actions, 1));

    g_autoptr(GArray) items = g_array_new(FALSE, FALSE, sizeof(LrItem));
    Action blamed = action_at(actions, action_at(actions, 1).kind == ACTION_ACCEPT ? 0 : 1);
    add_items_of_action(written->grammar, table->automaton, blamed, items);
    guint rule = g_array_index(items, LrItem, 0).rule;
    const Part *part = written_part(written, grammar_rule(written->grammar, rule)->left);
    offences_add(offences, part ? part->rule : rule, reason);
}

GArray *written_lr_offences(const Written *written, TableMethod method, GError **error)
{
    g_autoptr(Basis) basis = basis_new(written->grammar, NULL);
    g_autoptr(Tables) tables = tables_new(basis, NULL, error);
    bool holds = false;
    if (!tables || !tables_find_class(tables, method, &holds, error))
        return NULL;
    GArray *offences = offences_new();
    if (holds)
        return offences;

    /* Where LALR(1) has decided for LR(1), its conflicts with a shift are those of LR(1) too. */
    const LrTable *table = tables->lr[method] ? tables->lr[method] : tables->lr[METHOD_LALR];
    g_autoptr(GArray) cells = tables_conflicts(tables, table->method, G_MAXUINT);
    g_autoptr(GArray) actions = actions_new();
    for (guint i = 0; offences->len == 0; i++) {
        Cell cell = g_array_index(cells, Cell, i);
        lr_cell(table, cell, actions);
        if (table->method == method || action_at(actions, 0).kind != ACTION_REDUCE)
            add_offence(offences, written, table, cell, actions);
    }
    return offences;
}
