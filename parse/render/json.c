/* One JSON object a word, on one line. It is written as it goes: a tree can be too deep for
 * Jansson, which only spells the strings. */
#include "base/escape.h"
#include "parse/derivation.h"
#include "parse/render/render.h"

#include <math.h>

enum {
    PROBABILITY_DIGITS = 13
};

/* What comes before the element of an array that has this index. */
static void separate(GString *out, guint64 index)
{
    if (index > 0)
        g_string_append_len(out, ", ", 2);
}

static const char *json_bool(bool value)
{
    return value ? "true" : "false";
}

static void append_names(GString *out, const Grammar *grammar, const Symbol *symbols, guint count)
{
    g_string_append_c(out, '[');
    for (guint i = 0; i < count; i++) {
        separate(out, i);
        escape_json_string(out, grammar_name(grammar, symbols[i]));
    }
    g_string_append_c(out, ']');
}

/* Leaves the object open. */
static void open_symbol(GString *out, bool terminal, const char *name)
{
    g_string_append(out, terminal ? "{\"terminal\": " : "{\"nonterminal\": ");
    escape_json_string(out, name);
}

/* JSON cannot write an infinity, such as the logarithm of 0. */
static void append_logarithm(GString *out, double logarithm)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE] = "null";
    if (!isinf(logarithm))
        g_ascii_formatd(text, sizeof text, "%.15g", logarithm);
    g_string_append(out, text);
}

/* Trees and derivations */

void tree_to_json(Sink *sink, const Tree *tree)
{
    GString *out = sink->text;
    for (gsize node = 0; node < tree->nodes.length; node++) {
        bool is_first_child = node == 0 || tree_has_children(tree, node - 1);
        if (!is_first_child)
            g_string_append_len(out, ", ", 2);

        bool terminal = tree_is_terminal(tree, node);
        open_symbol(out, terminal, tree_name(tree, node));
        if (tree_other_spelling(tree, node)) {
            g_string_append(out, ", \"text\": ");
            escape_json_string(out, tree_other_spelling(tree, node));
        }
        g_string_append(out, terminal ? "}" : ", \"children\": [");
        for (guint ending = tree_subtrees_ending_at(tree, node); ending > 0; ending--)
            g_string_append_len(out, "]}", 2);
        sink_relieve(sink);
    }
}

static void sentential_form_to_json(Sink *sink, const Derivation *derivation)
{
    GString *out = sink->text;
    g_string_append_c(out, '[');
    for (guint i = 0; i < derivation->form->len; i++) {
        guint node = derivation_node(derivation, i);
        separate(out, i);
        open_symbol(out, tree_is_terminal(derivation->tree, node),
                    tree_name(derivation->tree, node));
        g_string_append_c(out, '}');
    }
    g_string_append_c(out, ']');
    sink_relieve(sink);
}

static bool derivation_to_json(Sink *sink, const Tree *tree, bool rightmost, GError **error)
{
    g_auto(Derivation) derivation;
    if (!derivation_init(&derivation, tree, rightmost, error))
        return false;

    g_string_append_c(sink->text, '[');
    sentential_form_to_json(sink, &derivation);
    while (derivation_step(&derivation)) {
        g_string_append(sink->text, ", ");
        sentential_form_to_json(sink, &derivation);
    }
    g_string_append_c(sink->text, ']');
    return true;
}

/* `show` is SHOW_TREES or SHOW_DERIVATION. Each has its own array, so the trees are walked anew. */
static bool trees_to_json(Sink *sink, Answer *answer, Show show, GError **error)
{
    g_string_append(sink->text, show == SHOW_TREES ? ", \"trees\": [" : ", \"derivations\": [");
    answer_rewind(answer);
    bool is_ranked = show == SHOW_TREES && answer_shows(answer, SHOW_BEST);
    g_autoptr(GString) logarithms = g_string_new(NULL);
    for (guint64 i = 0;; i++) {
        const Tree *tree = answer_next_tree(answer, error);
        if (!tree)
            break;

        if (is_ranked) {
            separate(logarithms, i);
            append_logarithm(logarithms, answer->tree_log_probability);
        }
        separate(sink->text, i);
        if (show == SHOW_TREES)
            tree_to_json(sink, tree);
        else if (!derivation_to_json(sink, tree, answer->prepared->question.rightmost, error))
            return false;
    }
    g_string_append_c(sink->text, ']');
    if (is_ranked)
        g_string_append_printf(sink->text, ", \"log_probabilities\": [%s]", logarithms->str);
    return *error == NULL;
}

/* Forests */

static void family_to_json(GString *out, const GArray *children)
{
    g_string_append_c(out, '[');
    for (guint i = 0; i < children->len; i++) {
        separate(out, i);
        g_string_append_printf(out, "%u", g_array_index(children, guint, i));
    }
    g_string_append_c(out, ']');
}

static void forest_node_to_json(GString *out, const FamilyNode *node)
{
    if (node->partial) {
        g_string_append(out, "{\"partial\": ");
        escape_json_string(out, node->label);
    } else {
        open_symbol(out, node->terminal, node->label);
    }
    g_string_append_printf(out, ", \"start\": %u, \"end\": %u", node->span.start, node->span.end);

    if (!node->terminal) {
        g_string_append_printf(out, ", \"ambiguous\": %s, \"families\": [",
                               json_bool(node->families->len > 1));
        for (guint i = 0; i < node->families->len; i++) {
            separate(out, i);
            family_to_json(out, node->families->pdata[i]);
        }
        g_string_append_c(out, ']');
    }
    g_string_append_c(out, '}');
}

static void forest_to_json(Sink *sink, const GArray *nodes)
{
    GString *out = sink->text;
    g_string_append(out, ", \"forest\": [");
    for (guint i = 0; i < nodes->len; i++) {
        separate(out, i);
        forest_node_to_json(out, &g_array_index(nodes, FamilyNode, i));
        sink_relieve(sink);
    }
    g_string_append_c(out, ']');
}

/* The table and its steps */

static void cell_to_json(GString *out, const Table *table, guint start, guint end)
{
    g_autoptr(GArray) symbols = chart_cell(table->chart, start, end);
    append_names(out, table->grammar, symbols_data(symbols), symbols->len);
}

static void cell_logarithms_to_json(GString *out, const Table *table, guint start, guint end)
{
    g_autoptr(GArray) symbols = chart_cell(table->chart, start, end);
    g_string_append_c(out, '[');
    for (guint i = 0; i < symbols->len; i++) {
        separate(out, i);
        append_logarithm(out, table_log_probability(table, symbols_data(symbols)[i], start, end));
    }
    g_string_append_c(out, ']');
}

typedef void CellWriter(GString *out, const Table *table, guint start, guint end);

static void table_to_json(Sink *sink, const Table *table, const char *key, CellWriter *write_cell)
{
    GString *out = sink->text;
    g_string_append_printf(out, ", \"%s\": [", key);
    for (guint length = 1; length <= table->length; length++) {
        separate(out, length - 1);
        g_string_append_c(out, '[');
        for (guint start = 0; start + length <= table->length; start++) {
            separate(out, start);
            write_cell(out, table, start, start + length);
        }
        g_string_append_c(out, ']');
        sink_relieve(sink);
    }
    g_string_append_c(out, ']');
}

static void match_to_json(GString *out, const Grammar *grammar, Match match)
{
    const Rule *rule = grammar_rule(grammar, match.rule);
    g_string_append_printf(out, "{\"split\": %u, \"left\": ", match.at);
    escape_json_string(out, grammar_name(grammar, rule->left));
    g_string_append(out, ", \"right\": ");
    append_names(out, grammar, rule->right, rule->length);
    g_string_append_c(out, '}');
}

static void step_to_json(GString *out, const Table *table, guint start, guint end)
{
    g_string_append_printf(out,
                           "{\"start\": %u, \"end\": %u, \"in_tree\": %s, \"symbols\": ", start,
                           end, json_bool(table_uses(table, start, end)));
    cell_to_json(out, table, start, end);

    g_autoptr(GArray) matches = table_matches(table, start, end);
    g_string_append(out, ", \"matches\": [");
    for (guint i = 0; i < matches->len; i++) {
        separate(out, i);
        match_to_json(out, table->grammar, g_array_index(matches, Match, i));
    }
    g_string_append(out, "]}");
}

static void steps_to_json(Sink *sink, const Table *table)
{
    GString *out = sink->text;
    g_string_append(out, ", \"steps\": [");
    guint64 n_steps = 0;
    for (guint length = 1; length <= table->length; length++) {
        for (guint start = 0; start + length <= table->length; start++) {
            separate(out, n_steps);
            step_to_json(out, table, start, start + length);
            n_steps++;
            sink_relieve(sink);
        }
    }
    g_string_append_c(out, ']');
}

/* The verdict */

static bool is_gap(const Answer *answer, guint index)
{
    Symbol symbol = symbols_data(answer->passage.symbols)[index];
    return symbol != NO_SYMBOL && symbol == answer_gap(answer);
}

/* In the "word", which has no gaps. */
static guint shown_position(const Answer *answer)
{
    guint position = answer->rejection.position;
    for (guint i = 0; answer->cut != CUT_BY_SPLITTER && i < answer->rejection.position; i++)
        position -= is_gap(answer, i) ? 1 : 0;
    return position;
}

static void rejection_to_json(GString *out, const Answer *answer)
{
    const Rejection *rejection = &answer->rejection;
    g_string_append_printf(out, ", \"error\": {\"position\": %u", shown_position(answer));
    if (answer->file) {
        TextPosition position = answer_stop_position(answer);
        g_string_append_printf(out, ", \"line\": %u, \"column\": %u", position.line,
                               position.column);
    }
    g_string_append(out, ", \"expected\": ");
    append_names(out, answer->grammar, symbols_data(rejection->expected), rejection->expected->len);
    if (rejection->begun->len > 0) {
        g_string_append(out, ", \"begun\": ");
        append_names(out, answer->grammar, symbols_data(rejection->begun), rejection->begun->len);
    }
    if (rejection->could_end)
        g_string_append(out, ", \"could_end\": true");
    if (answer->word.unknown->len > 0) {
        g_string_append(out, ", \"unknown\": ");
        escape_json_string(out, answer->word.unknown->pdata[0]);
        g_autoptr(GPtrArray) all = word_distinct_unknown(&answer->word);
        g_string_append(out, ", \"unknown_words\": [");
        for (guint i = 0; i < all->len; i++) {
            separate(out, i);
            escape_json_string(out, all->pdata[i]);
        }
        g_string_append_c(out, ']');
    }
    g_string_append_c(out, '}');
}

static void probability_to_json(GString *out, double log_probability)
{
    g_string_append(out, ", \"probability\": ");
    append_log_probability(out, log_probability, PROBABILITY_DIGITS);
    g_string_append(out, ", \"log_probability\": ");
    append_logarithm(out, log_probability);
}

static void inside_to_json(GString *out, double logarithm)
{
    bool diverges = logarithm == HUGE_VAL;
    g_string_append(out, ", \"inside_probability\": ");
    if (diverges)
        g_string_append(out, "null");
    else
        append_log_probability(out, logarithm, PROBABILITY_DIGITS);
    g_string_append(out, ", \"inside_log_probability\": ");
    append_logarithm(out, logarithm);
    g_string_append_printf(out, ", \"inside_diverges\": %s", json_bool(diverges));
}

static void word_to_json(GString *out, const Answer *answer)
{
    g_autofree const char **texts = word_texts(&answer->word, answer->grammar);
    for (guint i = 0; texts[i]; i++) {
        separate(out, i);
        escape_json_string(out, texts[i]);
    }
}

/* A file's tokens or characters. */
static void passage_to_json(Sink *sink, Answer *answer, bool with_gaps)
{
    Passage *passage = &answer->passage;
    passage_find_places(passage, answer->engine->spelling);
    for (guint i = 0; i < passage->symbols->len; i++) {
        if (is_gap(answer, i) && !with_gaps)
            continue;
        g_autofree char *text = passage_text(passage, passage_place(passage, i));
        separate(sink->text, i);
        escape_json_string(sink->text, text);
        sink_relieve(sink);
    }
}

/* Leaves the object open. */
static void open_answer(Sink *sink, Answer *answer)
{
    GString *out = sink->text;
    g_string_append_c(out, '{');
    if (answer->file) {
        g_string_append(out, "\"file\": ");
        escape_json_string(out, answer->file);
        g_string_append(out, ", ");
    }
    g_string_append(out, "\"word\": [");
    if (answer->file && !answer->table)
        passage_to_json(sink, answer, false);
    else
        word_to_json(out, answer);
    g_string_append(out, "], \"accepted\": ");
    g_string_append(out, json_bool(answer->accepted));

    if (!answer->accepted)
        rejection_to_json(out, answer);
    if (answer->count) {
        g_string_append(out, ", \"count\": ");
        escape_json_string(out, answer->count);
    }
    if (answer->accepted && answer_shows(answer, SHOW_BEST))
        probability_to_json(out, answer->log_probability);
    if (answer_shows(answer, SHOW_INSIDE))
        inside_to_json(out, answer->inside);
}

bool render_json(Sink *sink, Answer *answer, GError **error)
{
    open_answer(sink, answer);
    if (answer_shows(answer, SHOW_TREES | SHOW_BEST)) {
        if (!trees_to_json(sink, answer, SHOW_TREES, error))
            return false;
    }
    if (answer_shows(answer, SHOW_DERIVATION)) {
        if (!trees_to_json(sink, answer, SHOW_DERIVATION, error))
            return false;
    }
    if (answer->families)
        forest_to_json(sink, answer->families);
    if (answer->families && answer->cut == CUT_INTO_LETTERS) {
        g_string_append(sink->text, ", \"forest_letters\": [");
        passage_to_json(sink, answer, true);
        g_string_append_c(sink->text, ']');
    }
    if (answer_shows(answer, SHOW_TABLE))
        table_to_json(sink, answer->table, "table", cell_to_json);
    if (answer_shows(answer, SHOW_TABLE) && answer->table->weights)
        table_to_json(sink, answer->table, "table_log_probabilities", cell_logarithms_to_json);
    if (answer_shows(answer, SHOW_STEPS))
        steps_to_json(sink, answer->table);
    g_string_append(sink->text, "}\n");
    return true;
}
