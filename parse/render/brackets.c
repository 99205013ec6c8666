/* Trees in the Penn Treebank's brackets, one a line. */
#include "base/escape.h"
#include "parse/render/render.h"

#include <string.h>

/* The format has no quoting: brackets take their Penn names, and a space becomes \x20. */
static void append_name(GString *out, const char *name)
{
    if (!strpbrk(name, "() ")) {
        escape_text(out, name);
        return;
    }
    g_autoptr(GString) text = g_string_new(name);
    g_string_replace(text, "(", "-LRB-", 0);
    g_string_replace(text, ")", "-RRB-", 0);
    g_string_replace(text, " ", "\\x20", 0);
    escape_text(out, text->str);
}

void tree_to_brackets(Sink *sink, const Tree *tree)
{
    GString *out = sink->text;
    for (gsize i = 0; i < tree->nodes.length; i++) {
        TreeNode node = tree->nodes.at[i];
        bool terminal = grammar_is_terminal(tree->grammar, node.symbol);
        g_string_append(out, i ? " " : "");
        append_name(g_string_append(out, terminal ? "" : "("),
                    grammar_name(tree->grammar, node.symbol));
        guint next = i + 1 < tree->nodes.length ? tree->nodes.at[i + 1].depth : 0;
        for (guint open = node.depth + !terminal; open > next; open--)
            g_string_append_c(out, ')');
        sink_relieve(sink);
    }
}

bool render_brackets(Sink *sink, Answer *answer, GError **error)
{
    for (const Tree *tree = NULL; (tree = answer_next_tree(answer, error));) {
        tree_to_brackets(sink, tree);
        g_string_append_c(sink->text, '\n');
    }
    return !*error;
}
