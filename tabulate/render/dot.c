/* An LR automaton for Graphviz. A state is a box of its items, with those that the closure adds on
 * a grey ground, as in the Dragon Book. One with a conflict is red. */
#include "base/escape.h"
#include "tabulate/render/formats.h"
#include "tabulate/render/phrases.h"

/* Even in markup, Graphviz takes \N for the name of the node. */
static void append_plain(GString *out, GString *phrase)
{
    g_string_replace(phrase, "\\", "\\\\", 0);
    g_autofree char *plain = phrase_plain(phrase->str);
    escape_markup(out, plain);
}

static void append_items(GString *out, const Study *study, const ItemSet *set, Range items,
                         const char *colour)
{
    if (items.first == items.end)
        return;
    g_string_append_printf(out, "<tr><td align=\"left\" balign=\"left\" bgcolor=\"%s\">", colour);
    FOR_RANGE (i, items) {
        g_autoptr(GString) line = g_string_new(NULL);
        phrase_item(line, study, g_array_index(set->items, LrItem, i));
        if (set->lookaheads)
            phrase_columns(g_string_append(line, " ,  "), study, bitsets_row(set->lookaheads, i));
        append_plain(out, line);
        g_string_append(out, "<br/>");
    }
    g_string_append(out, "</td></tr>");
}

static void append_state(GString *out, const Study *study, guint state)
{
    guint words = study->tables->sets->words;
    g_autofree guint64 *filled = g_new(guint64, words);
    g_autofree guint64 *crowded = g_new(guint64, words);
    lr_row(study->lr, state, filled, crowded);
    bool has_conflict = bitset_count(crowded, words) > 0;

    const char *border = has_conflict ? "#b3261e" : "#1f5fa8";
    const char *ground = has_conflict ? "#fbdcd9" : "#e3eefb";
    g_string_append_printf(out,
                           "  %u [label=<<table cellborder=\"0\" cellspacing=\"0\" "
                           "cellpadding=\"4\" color=\"%s\"><tr><td bgcolor=\"%s\"><b>%u",
                           state, border, ground, state);
    if (state == study->lr->automaton->accepting)
        g_string_append(out, ", accepts");
    if (has_conflict)
        g_string_append(out, ", conflict");
    g_string_append(out, "</b></td></tr>");

    g_auto(ItemSet) set = study_items(study, state);
    append_items(out, study, &set, (Range){0, set.kernel_size}, "white");
    append_items(out, study, &set, (Range){set.kernel_size, set.items->len}, "#eeeeee");
    g_string_append(out, "</table>>];\n");
}

static void append_edge(GString *out, const Study *study, guint state, LrTransition transition,
                        const char *style)
{
    g_autoptr(GString) name = g_string_new(NULL);
    phrase_symbol(name, study, transition.symbol);
    g_string_append_printf(out, "  %u -> %u [label=< ", state, transition.target);
    append_plain(out, name);
    g_string_append_printf(out, " >, style=%s];\n", style);
}

bool study_to_dot(GString *out, const Study *study, GError **error G_GNUC_UNUSED)
{
    const LrAutomaton *automaton = study->lr->automaton;
    g_string_append(out, "digraph automaton {\n"
                         "  rankdir=LR;\n"
                         "  node [shape=plain, fontname=\"Helvetica\"];\n"
                         "  edge [fontname=\"Helvetica\"];\n");
    for (guint state = 0; state < automaton->states->len; state++) {
        append_state(out, study, state);
        FOR_RANGE (i, lr_state(automaton, state)->gotos)
            append_edge(out, study, state, lr_goto(automaton, i), "bold");
        FOR_RANGE (i, lr_state(automaton, state)->shifts)
            append_edge(out, study, state, lr_shift(automaton, i),
                        study->lr->resolution->lost_shifts[i] ? "dotted" : "solid");
    }
    g_string_append(out, "}\n");
    return true;
}
