/* Trees, derivations and forests for a terminal. */
#include "base/escape.h"
#include "grammar/write/write.h"
#include "parse/derivation.h"
#include "parse/render/render.h"

/* Deeper than this the margin would make the text quadratic, so a line gives its depth instead. */
enum {
    DEEPEST_MARGIN = 40
};

static void append_branch(GString *out, const char *margin, const bool *open, guint depth,
                          bool last)
{
    g_string_append(out, margin);
    if (depth > DEEPEST_MARGIN)
        g_string_append_printf(out, "[depth %u] ", depth);
    for (guint level = 1; depth <= DEEPEST_MARGIN && level < depth; level++)
        g_string_append(out, open[level] ? "│  " : "   ");
    g_string_append(out, !depth ? "" : last ? "└─ " : "├─ ");
}

void tree_to_text(Sink *sink, const Tree *tree, const char *margin)
{
    g_autofree guint *ends = tree_subtree_ends(tree);
    bool open[DEEPEST_MARGIN + 1] = {false}; /* whether a sibling is still to come at that depth */
    for (guint i = 0; i < tree->nodes.length; i++) {
        TreeNode node = tree->nodes.at[i];
        bool last = ends[i] == tree->nodes.length || tree->nodes.at[ends[i]].depth < node.depth;
        open[MIN(node.depth, DEEPEST_MARGIN)] = !last;
        append_branch(sink->text, margin, open, node.depth, last);
        append_symbol(sink->text, tree->grammar, node.symbol);
        g_string_append_c(sink->text, '\n');
        if (!tree_has_children(tree, i) && !grammar_is_terminal(tree->grammar, node.symbol)) {
            append_branch(sink->text, margin, open, node.depth + 1, true);
            g_string_append(sink->text, "ε\n");
        }
        sink_relieve(sink);
    }
}

static bool derivation_to_text(Sink *sink, const Tree *tree, bool rightmost, GError **error)
{
    g_auto(Derivation) derivation;
    if (!derivation_init(&derivation, tree, rightmost, error))
        return false;
    g_autofree char *start =
        escape_text_dup(grammar_name(tree->grammar, derivation_symbol(&derivation, 0)));
    g_string_append(sink->text, start);
    for (int indent = 0; derivation_step(&derivation); indent = (int)text_width(start)) {
        g_string_append_printf(sink->text, "%*s ⇒%s", indent, "", derivation.form->len ? "" : " ε");
        for (guint i = 0; i < derivation.form->len; i++)
            escape_text(g_string_append_c(sink->text, ' '),
                        grammar_name(tree->grammar, derivation_symbol(&derivation, i)));
        g_string_append_c(sink->text, '\n');
        sink_relieve(sink);
    }
    return true;
}

static void append_forest_node(GString *out, const Answer *answer, const FamilyNode *node)
{
    if (node->partial) {
        escape_text(g_string_append_c(out, '('), node->label);
        g_string_append_c(out, ')');
    } else {
        append_symbol(out, answer->grammar, node->span.symbol);
    }
    if (!node->terminal)
        g_string_append_printf(out, "[%u,%u]", node->span.start, node->span.end);
}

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
            const GArray *children = node->families->pdata[i];
            g_string_append(out, ambiguous ? "    ->" : " ->");
            FOR_ITEMS (guint, child, children)
                append_forest_node(g_string_append_c(out, ' '), answer,
                                   &g_array_index(answer->families, FamilyNode, *child));
            g_string_append(out, children->len ? "\n" : " ε\n");
        }
        sink_relieve(sink);
    }
}

bool render_text(Sink *sink, Answer *answer, GError **error)
{
    const Question *question = &answer->inquiry->question;
    append_verdict(sink->text, answer);
    g_string_append_c(sink->text, '\n');
    if (answer_shows(answer, SHOW_STEPS))
        steps_to_text(sink, answer);
    if (answer->table)
        table_to_text(sink, answer);
    guint64 number = 0;
    for (const Tree *tree = NULL; (tree = answer_next_tree(answer, error));) {
        if (answer_shows(answer, SHOW_TREES) && question->trees > 1)
            g_string_append_printf(sink->text, "\ntree %" G_GUINT64_FORMAT "\n", ++number);
        if (answer_shows(answer, SHOW_TREES | SHOW_BEST))
            tree_to_text(sink, tree, "");
        if (answer_shows(answer, SHOW_DERIVATION) &&
            !derivation_to_text(sink, tree, question->rightmost, error))
            return false;
    }
    if (answer->families && !*error)
        forest_to_text(sink, answer);
    return !*error;
}
