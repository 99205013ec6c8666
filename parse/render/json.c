/* One JSON object a word, on one line. It is written as it goes: a tree can be too deep for
 * Jansson, which only spells the strings. */
#include "base/escape.h"
#include "parse/derivation.h"
#include "parse/render/render.h"

#include <math.h>

static GString *separate(GString *out, bool first)
{
    return first ? out : g_string_append_len(out, ", ", 2);
}

static void append_names(GString *out, const Grammar *grammar, const Symbol *symbols, guint count)
{
    g_string_append_c(out, '[');
    for (guint i = 0; i < count; i++)
        escape_json_string(separate(out, !i), grammar_name(grammar, symbols[i]));
    g_string_append_c(out, ']');
}

static void append_cell_names(GString *out, const Table *table, guint start, guint end)
{
    g_autoptr(GArray) symbols = chart_cell(table->chart, start, end);
    append_names(out, table->grammar, symbols_data(symbols), symbols->len);
}

/* Leaves the object open. */
static void open_symbol(GString *out, bool terminal, const char *name)
{
    escape_json_string(g_string_append(out, terminal ? "{\"terminal\": " : "{\"nonterminal\": "),
                       name);
}

static void tree_to_json(Sink *sink, const Tree *tree)
{
    GString *out = sink->text;
    for (gsize i = 0; i < tree->nodes.length; i++) {
        TreeNode node = tree->nodes.at[i];
        bool terminal = grammar_is_terminal(tree->grammar, node.symbol);
        open_symbol(separate(out, !i || tree_has_children(tree, i - 1)), terminal,
                    grammar_name(tree->grammar, node.symbol));
        g_string_append(out, terminal ? "}" : ", \"children\": [");
        guint next = i + 1 < tree->nodes.length ? tree->nodes.at[i + 1].depth : 0;
        for (guint open = node.depth + !terminal; open > next; open--)
            g_string_append_len(out, "]}", 2);
        sink_relieve(sink);
    }
}

static bool derivation_to_json(Sink *sink, const Tree *tree, bool rightmost, GError **error)
{
    GString *out = sink->text;
    g_auto(Derivation) derivation;
    if (!derivation_init(&derivation, tree, rightmost, error))
        return false;
    bool first = true;
    do {
        g_string_append(out, first ? "[[" : ", [");
        for (guint i = 0; i < derivation.form->len; i++) {
            const SymbolInfo *info =
                grammar_symbol(tree->grammar, derivation_symbol(&derivation, i));
            open_symbol(separate(out, !i), info->terminal, info->name);
            g_string_append_c(out, '}');
        }
        g_string_append_c(out, ']');
        sink_relieve(sink);
        first = false;
    } while (derivation_step(&derivation));
    g_string_append_c(out, ']');
    return true;
}

static bool trees_to_json(Sink *sink, Answer *answer, bool as_derivations, GError **error)
{
    g_string_append(sink->text, as_derivations ? ", \"derivations\": [" : ", \"trees\": [");
    answer_rewind(answer);
    bool first = true;
    for (const Tree *tree = NULL; (tree = answer_next_tree(answer, error)); first = false) {
        separate(sink->text, first);
        if (!as_derivations)
            tree_to_json(sink, tree);
        else if (!derivation_to_json(sink, tree, answer->inquiry->question.rightmost, error))
            return false;
    }
    g_string_append_c(sink->text, ']');
    return !*error;
}

static void forest_to_json(Sink *sink, const GArray *nodes)
{
    GString *out = g_string_append(sink->text, ", \"forest\": [");
    for (guint i = 0; i < nodes->len; i++) {
        const FamilyNode *node = &g_array_index(nodes, FamilyNode, i);
        if (node->partial)
            escape_json_string(g_string_append(separate(out, !i), "{\"partial\": "), node->label);
        else
            open_symbol(separate(out, !i), node->terminal, node->label);
        g_string_append_printf(out, ", \"start\": %u, \"end\": %u", node->span.start,
                               node->span.end);
        if (!node->terminal)
            g_string_append_printf(out, ", \"ambiguous\": %s, \"families\": [",
                                   node->families->len > 1 ? "true" : "false");
        for (guint k = 0; k < node->families->len; k++) {
            const GArray *children = node->families->pdata[k];
            g_string_append_c(separate(out, !k), '[');
            for (guint c = 0; c < children->len; c++)
                g_string_append_printf(separate(out, !c), "%u", g_array_index(children, guint, c));
            g_string_append_c(out, ']');
        }
        g_string_append(out, node->terminal ? "}" : "]}");
        sink_relieve(sink);
    }
    g_string_append_c(out, ']');
}

static void table_to_json(Sink *sink, const Table *table)
{
    GString *out = g_string_append(sink->text, ", \"table\": [");
    for (guint length = 1; length <= table->length; length++) {
        g_string_append_c(separate(out, length == 1), '[');
        for (guint start = 0; start + length <= table->length; start++)
            append_cell_names(separate(out, !start), table, start, start + length);
        g_string_append_c(out, ']');
        sink_relieve(sink);
    }
    g_string_append_c(out, ']');
}

static void step_to_json(GString *out, const Table *table, guint start, guint end)
{
    g_autoptr(GArray) matches = table_matches(table, start, end);
    g_string_append_printf(out,
                           "{\"start\": %u, \"end\": %u, \"in_tree\": %s, \"symbols\": ", start,
                           end, table_uses(table, start, end) ? "true" : "false");
    append_cell_names(out, table, start, end);
    g_string_append(out, ", \"matches\": [");
    for (guint i = 0; i < matches->len; i++) {
        Match match = g_array_index(matches, Match, i);
        const Rule *rule = grammar_rule(table->grammar, match.rule);
        g_string_append_printf(separate(out, !i), "{\"split\": %u, \"left\": ", match.at);
        escape_json_string(out, grammar_name(table->grammar, rule->left));
        append_names(g_string_append(out, ", \"right\": "), table->grammar, rule->right,
                     rule->length);
        g_string_append_c(out, '}');
    }
    g_string_append(out, "]}");
}

static void steps_to_json(Sink *sink, const Table *table)
{
    g_string_append(sink->text, ", \"steps\": [");
    for (guint length = 1; length <= table->length; length++) {
        for (guint start = 0; start + length <= table->length; start++) {
            step_to_json(separate(sink->text, length == 1 && !start), table, start, start + length);
            sink_relieve(sink);
        }
    }
    g_string_append_c(sink->text, ']');
}

static void rejection_to_json(GString *out, const Answer *answer)
{
    const Rejection *rejection = &answer->rejection;
    g_string_append_printf(out,
                           ", \"error\": {\"position\": %u, \"expected\": ", rejection->position);
    append_names(out, answer->grammar, symbols_data(rejection->expected), rejection->expected->len);
    if (rejection->could_end)
        g_string_append(out, ", \"could_end\": true");
    if (answer->word.unknown->len)
        escape_json_string(g_string_append(out, ", \"unknown\": "), answer->word.unknown->pdata[0]);
    g_string_append_c(out, '}');
}

static void probability_to_json(GString *out, double log_probability)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    append_log_probability(g_string_append(out, ", \"probability\": "), log_probability, 13);
    g_string_append(out, ", \"log_probability\": ");
    g_string_append(out, isinf(log_probability)
                             ? "null"
                             : g_ascii_formatd(text, sizeof text, "%.15g", log_probability));
}

bool render_json(Sink *sink, Answer *answer, GError **error)
{
    GString *out = g_string_append(sink->text, "{\"word\": [");
    g_autofree const char **texts = word_texts(&answer->word, answer->grammar);
    for (guint i = 0; texts[i]; i++)
        escape_json_string(separate(out, !i), texts[i]);
    g_string_append(out, answer->accepted ? "], \"accepted\": true" : "], \"accepted\": false");
    if (!answer->accepted)
        rejection_to_json(out, answer);
    if (answer->count)
        escape_json_string(g_string_append(out, ", \"count\": "), answer->count);
    if (answer->accepted && answer_shows(answer, SHOW_BEST))
        probability_to_json(out, answer->log_probability);
    if (answer_shows(answer, SHOW_TREES | SHOW_BEST) && !trees_to_json(sink, answer, false, error))
        return false;
    if (answer_shows(answer, SHOW_DERIVATION) && !trees_to_json(sink, answer, true, error))
        return false;
    if (answer->families)
        forest_to_json(sink, answer->families);
    if (answer_shows(answer, SHOW_TABLE))
        table_to_json(sink, answer->table);
    if (answer_shows(answer, SHOW_STEPS))
        steps_to_json(sink, answer->table);
    g_string_append(out, "}\n");
    return true;
}
