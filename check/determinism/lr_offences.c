/* The first conflict of an LR table, as an offence of one of the author's rules. */
#include "check/determinism/determinism.h"
#include "grammar/forms.h"
#include "grammar/precedence/marked.h"
#include "grammar/tables/tables.h"
#include "grammar/write/write.h"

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

/* Of the rule that a part or a marker stands in. `marked` may be NULL. */
static guint own_rule(const Written *written, const Marked *marked, guint rule)
{
    if (!marked) {
        const Part *part = written_part(written, grammar_rule(written->grammar, rule)->left);
        return part ? part->rule : rule;
    }
    while (symbols_data(marked->plain_rule)[rule] == MARKER_RULE)
        rule++;
    return symbols_data(marked->plain_rule)[rule];
}

/* The offence is that of the rule behind the second action, or else behind the first. */
static void add_offence(GArray *offences, const LrTable *table, Cell cell, const GArray *actions)
{
    const Grammar *grammar = table->automaton->basis->grammar;
    Symbol terminal = basis_terminal(table->automaton->basis, cell.column);
    GString *reason = g_string_new(terminal == NO_SYMBOL ? "at the end of the word" : "before ");
    if (terminal != NO_SYMBOL)
        append_symbol(reason, grammar, terminal);
    append_choice(g_string_append(reason, " the parser can "), table->automaton,
                  action_at(actions, 0));
    append_choice(g_string_append(reason, ", or "), table->automaton, action_at(actions, 1));

    g_autoptr(GArray) items = g_array_new(FALSE, FALSE, sizeof(LrItem));
    Action blamed = action_at(actions, action_at(actions, 1).kind == ACTION_ACCEPT ? 0 : 1);
    add_items_of_action(grammar, table->automaton, blamed, items);
    offences_add(offences, g_array_index(items, LrItem, 0).rule, reason);
}

GArray *written_lr_offences(const Written *written, const Declarations *declarations,
                            TableMethod method, GError **error)
{
    g_autoptr(Marked) marked = declarations ? marked_new(written->grammar, declarations) : NULL;
    Precedences precedences = marked ? marked_precedences(marked) : (Precedences){0};
    g_autoptr(Basis) basis = basis_new(marked ? marked->grammar : written->grammar, NULL);
    g_autoptr(Tables) tables = tables_new(basis, marked ? &precedences : NULL, error);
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
            add_offence(offences, table, cell, actions);
    }
    Offence *offence = &g_array_index(offences, Offence, 0);
    offence->rule = own_rule(written, marked, offence->rule);
    return offences;
}
