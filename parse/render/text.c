/* Trees, derivations and forests for a terminal. */
#include "base/escape.h"
#include "grammar/write/write.h"
#include "parse/derivation.h"
#include "parse/render/render.h"

#include <string.h>

/* Deeper than this the indentation would make the text quadratic, so a line gives its depth. */
enum {
    DEEPEST_INDENT = 40
};

/* The start of a node's line. continues[d] says whether the node's ancestor at depth d has a
 * sibling still to come, so that a vertical line passes by. */
static void append_branch(GString *out, const char *margin, const bool *continues, guint depth,
                          bool is_last_child)
{
    g_string_append(out, margin);
    if (depth == 0)
        return;

    if (depth > DEEPEST_INDENT) {
        g_string_append_printf(out, "[depth %u] ", depth);
    } else {
        /* This is most of a tree's text, and each append has a cost of its own. */
        char lines[DEEPEST_INDENT * sizeof "│  "];
        char *end = lines;
        for (guint level = 1; level < depth; level++)
            end = continues[level] ? stpcpy(end, "│  ") : stpcpy(end, "   ");
        g_string_append_len(out, lines, end - lines);
    }
    g_string_append(out, is_last_child ? "└─ " : "├─ ");
}

void tree_to_text(Sink *sink, const Tree *tree, const char *margin)
{
    GString *out = sink->text;
    g_autofree guint *ends = tree_subtree_ends(tree);
    bool continues[DEEPEST_INDENT + 1] = {false};
    for (guint i = 0; i < tree->nodes.length; i++) {
        TreeNode node = tree->nodes.at[i];
        guint next = ends[i];
        bool is_last_child = next == tree->nodes.length || tree->nodes.at[next].depth < node.depth;
        continues[MIN(node.depth, DEEPEST_INDENT)] = !is_last_child;

        append_branch(out, margin, continues, node.depth, is_last_child);
        if (tree->leaves_are_texts && tree_is_terminal(tree, i))
            append_literal(out, tree_name(tree, i));
        else
            append_symbol(out, tree->grammar, node.symbol);
        if (tree_other_spelling(tree, i)) {
            g_string_append(out, " for ");
            escape_text(out, tree_other_spelling(tree, i));
        }
        g_string_append_c(out, '\n');
        if (tree_is_empty_rule(tree, i)) {
            append_branch(out, margin, continues, node.depth + 1, true);
            g_string_append(out, "ε\n");
        }
        sink_relieve(sink);
    }
}

static void append_sentential_form(GString *out, const Derivation *derivation)
{
    if (derivation->form->len == 0)
        g_string_append(out, " ε");
    for (guint i = 0; i < derivation->form->len; i++) {
        g_string_append_c(out, ' ');
        escape_text(out, tree_name(derivation->tree, derivation_node(derivation, i)));
    }
}

/* The first step shares its line with the start symbol, and the others line up below it. */
static bool derivation_to_text(Sink *sink, const Tree *tree, bool rightmost, GError **error)
{
    GString *out = sink->text;
    g_auto(Derivation) derivation;
    if (!derivation_init(&derivation, tree, rightmost, error))
        return false;

    g_autofree char *start =
        escape_text_dup(grammar_name(tree->grammar, derivation_symbol(&derivation, 0)));
    g_string_append(out, start);
    int indent = 0;
    while (derivation_step(&derivation)) {
        g_string_append_printf(out, "%*s ⇒", indent, "");
        append_sentential_form(out, &derivation);
        g_string_append_c(out, '\n');
        sink_relieve(sink);
        indent = (int)text_width(start);
    }
    return true;
}

static void append_tree_heading(GString *out, const Answer *answer, guint64 number)
{
    g_string_append_printf(out, "\ntree %" G_GUINT64_FORMAT, number);
    if (answer_shows(answer, SHOW_BEST)) {
        g_string_append(out, "  probability: ");
        append_log_probability(out, answer->tree_log_probability, DIGITS_FOR_PEOPLE);
    }
    g_string_append_c(out, '\n');
}

static bool trees_to_text(Sink *sink, Answer *answer, GError **error)
{
    const Question *question = &answer->prepared->question;
    bool numbered = answer_shows(answer, SHOW_TREES) && question->trees > 1;
    for (guint64 number = 1;; number++) {
        const Tree *tree = answer_next_tree(answer, error);
        if (!tree)
            return *error == NULL;

        if (numbered)
            append_tree_heading(sink->text, answer, number);
        if (answer_shows(answer, SHOW_TREES | SHOW_BEST))
            tree_to_text(sink, tree, "");
        if (answer_shows(answer, SHOW_DERIVATION)) {
            if (!derivation_to_text(sink, tree, question->rightmost, error))
                return false;
        }
    }
}

static void append_forest_node(GString *out, const Answer *answer, const FamilyNode *node)
{
    if (node->partial) {
        g_string_append_c(out, '(');
        escape_text(out, node->label);
        g_string_append_c(out, ')');
    } else if (node->terminal) {
        append_literal(out, node->label);
    } else {
        append_symbol(out, answer->grammar,
                      grammar_symbol(answer->grammar, node->span.symbol)->shown);
    }
    if (!node->terminal)
        g_string_append_printf(out, "[%u,%u]", node->span.start, node->span.end);
}

static void append_family(GString *out, const Answer *answer, const GArray *children)
{
    FOR_ITEMS (guint, child, children) {
        g_string_append_c(out, ' ');
        append_forest_node(out, answer, &g_array_index(answer->families, FamilyNode, *child));
    }
    g_string_append(out, children->len > 0 ? "\n" : " ε\n");
}

/* The forest is written as a grammar, with a rule for each family. */
static void forest_to_text(Sink *sink, const Answer *answer)
{
    GString *out = sink->text;
    FOR_ITEMS (FamilyNode, node, answer->families) {
        if (node->terminal)
            continue;

        bool ambiguous = node->families->len > 1;
        append_forest_node(out, answer, node);
        if (ambiguous)
            g_string_append_printf(out, " is ambiguous, in %u ways:\n", node->families->len);
        for (guint i = 0; i < node->families->len; i++) {
            g_string_append(out, ambiguous ? "    ->" : " ->");
            append_family(out, answer, node->families->pdata[i]);
        }
        sink_relieve(sink);
    }
}

bool render_text(Sink *sink, Answer *answer, GError **error)
{
    append_verdict_lines(sink->text, answer);
    if (answer_shows(answer, SHOW_STEPS))
        steps_to_text(sink, answer);
    if (answer->table)
        table_to_text(sink, answer);
    if (!trees_to_text(sink, answer, error))
        return false;
    if (answer->families)
        forest_to_text(sink, answer);
    return true;
}
