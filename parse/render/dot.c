/* One Graphviz graph a word. In trees and forests the children keep their order and the word lies
 * on one baseline. Trees carry their own positions, since dot centres no parent and lets a long
 * edge cut across a subtree. */
#include "base/escape.h"
#include "parse/render/layout.h"
#include "parse/render/render.h"

#define TERMINAL_STYLE                                                                             \
    "shape=box, style=\"rounded,filled\", color=\"#1f5fa8\", fillcolor=\"#e3eefb\""
#define EMPTY_STYLE "fontcolor=\"#666666\""
#define AMBIGUOUS_COLOR "\"#c2410c\""

/* Nodes of one figure are named by a letter, the figure's number and their own. */
typedef struct {
    Sink *sink;
    guint64 number;
    bool several; /* trees, each in a frame; in its own layouts dot loses the order inside frames */
    bool positioned; /* nothing but trees is drawn, so their own positions hold */
    gsize left;      /* where the next tree starts, in points */
} Figure;

static void append_id(const Figure *f, const char *before, char kind, gsize node)
{
    g_string_append_printf(f->sink->text, "%s%c%" G_GUINT64_FORMAT "_%zu", before, kind, f->number,
                           node);
}

static void open_node(const Figure *f, char kind, gsize node, const char *label)
{
    append_id(f, "  ", kind, node);
    escape_dot(g_string_append(f->sink->text, " [label="), label);
}

static void append_edge(const Figure *f, char from_kind, gsize from, char to_kind, gsize to,
                        const char *attributes)
{
    append_id(f, "  ", from_kind, from);
    append_id(f, " -> ", to_kind, to);
    g_string_append_printf(f->sink->text, *attributes ? " [%s];\n" : ";\n", attributes);
    sink_relieve(f->sink);
}

/* `leaves` holds node numbers, each doubled, plus one for an ε below that node. Where dot places
 * them, invisible edges keep them in order. */
static void append_baseline(const Figure *f, const GArray *leaves, bool chained)
{
    g_string_append(f->sink->text, "  { rank=same;");
    for (guint i = 0; i < leaves->len; i++) {
        guint leaf = g_array_index(leaves, guint, i);
        append_id(f, !i ? " " : chained ? " -> " : "; ", leaf % 2 ? 'e' : 'n', leaf / 2);
        sink_relieve(f->sink);
    }
    g_string_append(f->sink->text, chained && leaves->len > 1 ? " [style=invis] }\n" : " }\n");
}

/* In points. Levels count up from the baseline. */
enum {
    QUARTER_EM = 4,
    LEVEL = 48,
    HALF_NODE = 12,
    MARGIN = 12
};

static gsize x_of(const Figure *f, const TreeLayout *layout, guint node)
{
    return f->left + MARGIN + QUARTER_EM * layout->x[node];
}

/* From the foot of a node at `level` to the next level down, and on down to the baseline if the
 * child is a leaf. Each straight piece is a Bézier curve with its end points doubled. */
static void append_branch(const Figure *f, const TreeLayout *layout, guint parent, guint level,
                          guint child, bool leaf)
{
    gsize from = x_of(f, layout, parent);
    gsize to = x_of(f, layout, child);
    gsize top = (gsize)level * LEVEL - HALF_NODE;
    gsize bend = (gsize)(level - 1) * LEVEL + HALF_NODE;
    g_autoptr(GString) path = g_string_new(NULL);
    g_string_printf(path, "pos=\"%zu,%zu %zu,%zu %zu,%zu %zu,%zu", from, top, from, top, to, bend,
                    to, bend);
    if (leaf && level > 1)
        g_string_append_printf(path, " %zu,%zu %zu,%d %zu,%d", to, bend, to, HALF_NODE, to,
                               HALF_NODE);
    append_edge(f, 'n', parent, child == parent ? 'e' : 'n', child,
                g_string_append_c(path, '"')->str);
}

static void tree_to_dot(Figure *f, const Tree *tree)
{
    GString *out = f->sink->text;
    g_auto(TreeLayout) layout = tree_layout(tree, name_width_in_print);
    g_autoptr(GArray) leaves = symbols_new();
    if (f->several)
        g_string_append_printf(out,
                               "subgraph cluster_%" G_GUINT64_FORMAT
                               " {\n  color=\"#cccccc\"; label=\"tree %" G_GUINT64_FORMAT "\";\n",
                               f->number, f->number);
    for (guint i = 0; i < tree->nodes.length; i++) {
        const SymbolInfo *info = grammar_symbol(tree->grammar, tree->nodes.at[i].symbol);
        guint level = info->terminal ? 0 : layout.levels - tree->nodes.at[i].depth;
        open_node(f, 'n', i, info->name);
        g_string_append_printf(out, ", pos=\"%zu,%zu\"%s];\n", x_of(f, &layout, i),
                               (gsize)level * LEVEL, info->terminal ? ", " TERMINAL_STYLE : "");
        if (!tree_has_children(tree, i))
            symbols_add(leaves, 2 * i + !info->terminal);
        sink_relieve(f->sink);
    }
    for (guint i = 0; i < tree->nodes.length; i++) {
        guint level = layout.levels - tree->nodes.at[i].depth;
        for (guint child = i + 1; child < layout.ends[i]; child = layout.ends[child])
            append_branch(f, &layout, i, level, child,
                          grammar_is_terminal(tree->grammar, tree->nodes.at[child].symbol));
        if (!tree_has_children(tree, i) &&
            !grammar_is_terminal(tree->grammar, tree->nodes.at[i].symbol)) {
            open_node(f, 'e', i, "ε");
            g_string_append_printf(out, ", pos=\"%zu,0\", " EMPTY_STYLE "];\n",
                                   x_of(f, &layout, i));
            append_branch(f, &layout, i, level, i, true);
        }
    }
    append_baseline(f, leaves, !f->positioned);
    gsize right = f->left + QUARTER_EM * layout.width + 2 * (gsize)MARGIN;
    gsize top = (gsize)(layout.levels + 1) * LEVEL;
    if (f->several)
        g_string_append_printf(out, "  bb=\"%zu,%d,%zu,%zu\"; lp=\"%zu,%zu\";\n}\n", f->left,
                               -2 * HALF_NODE, right, top, (f->left + right) / 2, top - HALF_NODE);
    f->left = right + MARGIN;
}

static void append_forest_node(const Figure *f, guint index, const FamilyNode *node)
{
    g_autofree char *label = node->terminal ? g_strdup(node->label)
                                            : g_strdup_printf("%s  %u–%u", node->label,
                                                              node->span.start, node->span.end);
    open_node(f, 'n', index, label);
    if (node->terminal)
        g_string_append(f->sink->text, ", " TERMINAL_STYLE "];\n");
    else
        g_string_append_printf(f->sink->text, ", shape=box, style=\"rounded,filled%s\", %s];\n",
                               node->partial ? ",dashed" : "",
                               node->families->len > 1 ? "penwidth=2, color=" AMBIGUOUS_COLOR
                                                         ", fillcolor=\"#ffedd5\""
                                                       : "color=\"#999999\", fillcolor=white");
}

/* An ambiguous node has a dot below it for each way to derive it. */
static void forest_to_dot(const Figure *f, const GArray *nodes, guint length)
{
    g_autoptr(GArray) leaves = g_array_set_size(symbols_new(), length);
    for (guint i = 0; i < nodes->len; i++) {
        const FamilyNode *node = &g_array_index(nodes, FamilyNode, i);
        append_forest_node(f, i, node);
        if (node->terminal)
            g_array_index(leaves, guint, node->span.start) = 2 * i;
    }
    for (guint i = 0, family = 0; i < nodes->len; i++) {
        const GPtrArray *families = g_array_index(nodes, FamilyNode, i).families;
        for (guint k = 0; k < families->len; k++, family++) {
            const GArray *children = families->pdata[k];
            bool dotted = families->len > 1;
            if (dotted) {
                open_node(f, 'p', family, "");
                g_string_append(f->sink->text,
                                ", shape=point, width=0.12, height=0.12, color=" AMBIGUOUS_COLOR
                                "];\n");
                append_edge(f, 'n', i, 'p', family, "style=dashed, color=" AMBIGUOUS_COLOR);
            }
            FOR_ITEMS (guint, child, children)
                append_edge(f, dotted ? 'p' : 'n', dotted ? family : i, 'n', *child, "");
            if (!children->len) {
                open_node(f, 'e', family, "ε");
                g_string_append(f->sink->text, ", " EMPTY_STYLE "];\n");
                append_edge(f, dotted ? 'p' : 'n', dotted ? family : i, 'e', family, "");
            }
        }
    }
    append_baseline(f, leaves, true);
}

static void append_table_cell(GString *out, const Table *table, guint start, guint end)
{
    enum {
        PER_LINE = 24
    }; /* characters */
    guint more = 0;
    g_autoptr(GArray) symbols = table_cell_in_brief(table, start, end, &more);
    g_string_append_printf(out, "<td border=\"1\" width=\"56\"%s>%s",
                           table_uses(table, start, end) ? " bgcolor=\"#fef3c7\"" : "",
                           symbols->len ? "" : "<font color=\"#999999\">∅</font>");
    for (guint i = 0, width = 0; i < symbols->len; i++) {
        const char *name = grammar_name(table->grammar, symbols_data(symbols)[i]);
        bool wraps = i && width + text_width(name) > PER_LINE;
        escape_markup(g_string_append(out, wraps ? ",<br/>" : i ? ", " : ""), name);
        width = (wraps ? 0 : width) + text_width(name) + 2;
    }
    g_string_append_printf(out, more ? "<br/>and %u more</td>" : "</td>", more);
}

static void table_to_dot(const Figure *f, const Answer *answer)
{
    const Table *table = answer->table;
    GString *out = f->sink->text;
    g_autofree const char **texts = word_texts(&answer->word, table->grammar);
    append_id(f, "  ", 't', 0);
    g_string_append(
        out,
        " [label=<<table border=\"0\" cellspacing=\"0\" cellpadding=\"8\" color=\"#555555\">\n");
    for (guint length = table->length; length > 0; length--) {
        g_string_append_printf(
            out, "    <tr><td><font color=\"#666666\" point-size=\"11\">%u</font></td>", length);
        for (guint start = 0; start + length <= table->length; start++)
            append_table_cell(out, table, start, start + length);
        g_string_append(out, "</tr>\n");
        sink_relieve(f->sink);
    }
    g_string_append(out, table->length ? "    <tr><td></td>"
                                       : "    <tr><td>The empty word has no table.</td>");
    for (guint i = 0; i < table->length; i++) {
        escape_markup(g_string_append(out, "<td><font color=\"#1f5fa8\">"), texts[i]);
        g_string_append(out, "</font></td>");
    }
    g_string_append(out, "</tr>\n  </table>>];\n");
}

static void open_graph(GString *out, const Answer *answer, bool positioned)
{
    g_string_append_printf(
        out,
        "digraph derivation {\n"
        "  graph [%s, nodesep=0.25, ranksep=0.32, pad=0.15, fontname=\"Helvetica\"];\n"
        "  node [shape=plaintext, fontname=\"Helvetica\", fontsize=16, width=0.36, height=0.33, "
        "margin=\"0.08,0.03\"];\n"
        "  edge [arrowhead=none, color=\"#444444\"];\n",
        answer->families ? "ordering=out" : "ordering=out, splines=polyline");
    if (positioned)
        g_string_append(
            out,
            "  layout=nop2; // keeps the positions below; without this line dot finds its own\n");
    if (!answer->accepted || answer_shows(answer, SHOW_COUNT | SHOW_BEST)) {
        g_autoptr(GString) caption = g_string_new(NULL);
        append_verdict(caption, answer);
        escape_dot(g_string_append(out, "  label="), caption->str);
        g_string_append(out, ";\n");
    }
}

bool render_dot(Sink *sink, Answer *answer, GError **error)
{
    if (!answer->accepted && !answer->table)
        return true;
    bool trees = answer->accepted && answer_shows(answer, SHOW_TREES | SHOW_BEST);
    bool many_trees = trees && answer->inquiry->question.trees > 1;
    bool positioned = !answer->table && !answer->families;
    Figure figure = {sink, 0, many_trees && positioned, positioned, 0};
    open_graph(sink->text, answer, figure.positioned);
    for (const Tree *tree = NULL; (tree = answer_next_tree(answer, error));) {
        figure.number++;
        tree_to_dot(&figure, tree);
    }
    if (answer->families) {
        figure.number++;
        forest_to_dot(&figure, answer->families, answer->word.symbols->len);
    }
    if (answer->table) {
        figure.number++;
        table_to_dot(&figure, answer);
    }
    g_string_append(sink->text, "}\n");
    return !*error;
}
