/* Whether the grammar is in the method's class, and what is known of each conflict. */
#include "base/escape.h"
#include "tabulate/render/formats.h"
#include "tabulate/render/sections.h"

enum {
    MOST_ACTIONS = 5,
    MOST_WITH_TREES = 10,
};

static void add_verdict(GPtrArray *handout, const Study *study)
{
    const char *title = method_titles[study->method];
    bool has_lost_actions = study->lr && study->lr->resolution->lost_any;
    GString *out = handout_add_heading(handout, "");
    if (study->conflict_count > 0)
        g_string_printf(out, "Not %s: %u conflict%s", title, study->conflict_count,
                        plural(study->conflict_count));
    else if (study->classes[study->method] == CLASS_NO)
        g_string_printf(out, "Not %s: no conflict, but a nonterminal derives itself", title);
    else
        g_string_printf(out, "%s: no conflict", title);
    if (has_lost_actions)
        g_string_append(out, " left after precedence");

    if (study->lr) {
        guint states = study->lr->automaton->states->len;
        g_string_append_printf(out, " in %u state%s", states, plural(states));
    }
}

static void phrase_cell(GString *out, const Study *study, const Explanation *conflict)
{
    if (study->lr) {
        g_string_append_printf(out, "State %u", conflict->cell.row);
    } else {
        phrase_symbol(out, study, conflict->cell.row);
    }
    g_string_append(out, " on ");
    phrase_symbol(out, study, basis_terminal(study->basis, conflict->cell.column));
    g_string_append(out, ": ");
    for (guint i = 0; i < MIN(conflict->actions->len, MOST_ACTIONS); i++) {
        if (i > 0)
            g_string_append(out, ", or ");
        phrase_action(out, study, action_at(conflict->actions, i));
    }
    if (conflict->actions->len > MOST_ACTIONS)
        g_string_append_printf(out, ", or %u more", conflict->actions->len - MOST_ACTIONS);
}

static void phrase_input(GString *out, const Study *study, const Explanation *conflict)
{
    if (!conflict->input && conflict->is_barred) {
        g_string_append(out,
                        "Precedence keeps the shortest inputs from here, and no other was tried.");
        return;
    }
    if (!conflict->input) {
        g_string_append(out, conflict->is_searched
                                 ? "No word of up to 1,000 symbols leads here."
                                 : "The search for an input had no steps left for this one.");
        return;
    }
    g_string_append(out, "Shortest input: ");
    phrase_symbols(out, study, symbols_data(conflict->input), conflict->input->len);
    g_string_append(out, conflict->input->len > 0 ? " · " : "· ");
    phrase_symbol(out, study, basis_terminal(study->basis, conflict->cell.column));
}

static void phrase_cause(GString *out, const Study *study, const Explanation *conflict)
{
    if (conflict->ambiguous) {
        g_string_append(out, "The grammar is ambiguous here. This word has two trees: ");
        phrase_symbols(out, study, symbols_data(conflict->ambiguous), conflict->ambiguous->len);
        g_string_append(out, conflict->ambiguous->len == 0 ? "ε" : "");
    } else if (conflict->settled_by != NO_METHOD) {
        g_string_append_printf(out, study->lr ? "%s settles it" : "The %s table has no conflict",
                               method_titles[conflict->settled_by]);
        g_string_append(out, study->tables->precedences ? ", with precedence." : ".");
    } else {
        g_string_append(out, conflict->is_beyond_lr1 ? "No method up to LR(1) settles it"
                                                     : "A stronger method's table passes a limit");
        g_string_append(out, ", and no ambiguity was found here.");
    }
}

void add_conflicts(GPtrArray *handout, const Study *study)
{
    add_verdict(handout, study);
    guint with_trees = 0;
    FOR_ITEMS (Explanation, conflict, study->conflicts) {
        phrase_cell(handout_add_heading(handout, ""), study, conflict);
        phrase_input(handout_add_sentence(handout), study, conflict);
        phrase_cause(handout_add_sentence(handout), study, conflict);
        if (conflict->ambiguous && with_trees++ < MOST_WITH_TREES) {
            handout_add_tree(handout, &conflict->trees[0]);
            handout_add_tree(handout, &conflict->trees[1]);
        }
    }
    if (study->conflict_count > study->conflicts->len)
        g_string_append_printf(handout_add_heading(handout, ""),
                               "And %u more; the JSON explains the first %d",
                               study->conflict_count - study->conflicts->len, CONFLICTS_IN_JSON);
}
