/* A forest in DOT. An ambiguous node has a point below it for each of its families, and the
 * children hang from those. Any other node has its children directly below it. */
#include "parse/render/dot.h"

#define AMBIGUOUS_COLOR "\"#c2410c\""
#define AMBIGUOUS_STYLE "penwidth=2, color=" AMBIGUOUS_COLOR ", fillcolor=\"#ffedd5\""
#define UNAMBIGUOUS_STYLE "color=\"#999999\", fillcolor=white"
#define POINT_STYLE "shape=point, width=0.12, height=0.12, color=" AMBIGUOUS_COLOR

static void append_node(const DotGraph *graph, DotNode name, const FamilyNode *node)
{
    GString *out = graph->sink->text;
    if (node->terminal) {
        dot_open_node(graph, name, node->label);
        g_string_append(out, ", " TERMINAL_STYLE "];\n");
        return;
    }

    g_autofree char *label =
        g_strdup_printf("%s  %u–%u", node->label, node->span.start, node->span.end);
    dot_open_node(graph, name, label);
    g_string_append_printf(out, ", shape=box, style=\"rounded,filled%s\", %s];\n",
                           node->partial ? ",dashed" : "",
                           node->families->len > 1 ? AMBIGUOUS_STYLE : UNAMBIGUOUS_STYLE);
}

static DotNode append_point(const DotGraph *graph, DotNode parent, guint family_number)
{
    DotNode point = {DOT_POINT, family_number};
    dot_open_node(graph, point, "");
    g_string_append(graph->sink->text, ", " POINT_STYLE "];\n");
    dot_append_edge(graph, parent, point, "style=dashed, color=" AMBIGUOUS_COLOR);
    return point;
}

static void append_children(const DotGraph *graph, DotNode parent, const GArray *children,
                            guint family_number)
{
    FOR_ITEMS (guint, child, children)
        dot_append_edge(graph, parent, (DotNode){DOT_SYMBOL, *child}, "");

    if (children->len == 0) {
        DotNode empty = {DOT_EMPTY, family_number};
        dot_open_node(graph, empty, "ε");
        g_string_append(graph->sink->text, ", " EMPTY_STYLE "];\n");
        dot_append_edge(graph, parent, empty, "");
    }
}

/* Where a word can be split in several ways, more than one terminal starts at a position. */
static GArray *leaves_in_order(const GArray *nodes)
{
    Edges *edges = edges_new();
    for (guint i = 0; i < nodes->len; i++)
        if (g_array_index(nodes, FamilyNode, i).terminal)
            edges_add(edges, g_array_index(nodes, FamilyNode, i).span.start, i);
    guint length = g_array_index(nodes, FamilyNode, 0).span.end;
    g_autoptr(Graph) by_start = graph_new(length, edges);

    GArray *leaves = g_array_new(FALSE, FALSE, sizeof(DotNode));
    for (guint i = 0; i < by_start->first[length]; i++)
        g_array_append_val(leaves, ((DotNode){DOT_SYMBOL, by_start->target[i]}));
    return leaves;
}

void forest_to_dot(const DotGraph *graph, const Answer *answer)
{
    const GArray *nodes = answer->families;

    for (guint i = 0; i < nodes->len; i++)
        append_node(graph, (DotNode){DOT_SYMBOL, i}, &g_array_index(nodes, FamilyNode, i));

    guint family_number = 0;
    for (guint i = 0; i < nodes->len; i++) {
        const GPtrArray *families = g_array_index(nodes, FamilyNode, i).families;
        for (guint k = 0; k < families->len; k++) {
            DotNode parent = {DOT_SYMBOL, i};
            if (families->len > 1)
                parent = append_point(graph, parent, family_number);
            append_children(graph, parent, families->pdata[k], family_number);
            family_number++;
        }
    }
    g_autoptr(GArray) leaves = leaves_in_order(nodes);
    dot_append_baseline(graph, leaves);
}
