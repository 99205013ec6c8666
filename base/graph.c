#include "base/graph.h"

Graph *graph_new(guint nodes, Edges *edges)
{
    Graph *graph = g_new(Graph, 1);
    *graph = (Graph){nodes, g_new0(guint, nodes + 2), g_new(guint, edges->length + 1)};
    for (gsize i = 0; i < edges->length; i++)
        graph->first[edges->at[i].from + 2]++;
    for (guint node = 0; node < nodes; node++)
        graph->first[node + 2] += graph->first[node + 1];
    for (gsize i = 0; i < edges->length; i++)
        graph->target[graph->first[edges->at[i].from + 1]++] = edges->at[i].to;
    g_free(edges->at);
    g_free(edges);
    return graph;
}

void graph_free(Graph *graph)
{
    if (!graph)
        return;
    g_free(graph->first);
    g_free(graph->target);
    g_free(graph);
}

bool *graph_reach(const Graph *graph, guint root)
{
    bool *reached = g_new0(bool, graph->nodes);
    g_autofree guint *stack = g_new(guint, graph->nodes);
    guint depth = 0;
    reached[root] = true;
    stack[depth++] = root;
    while (depth) {
        guint node = stack[--depth];
        GRAPH_FOR (next, graph, node) {
            if (!reached[*next])
                stack[depth++] = *next;
            reached[*next] = true;
        }
    }
    return reached;
}

/* Tarjan's algorithm, with the call stack in `path`. */
typedef struct {
    const Graph *graph;
    guint *component, *order, *low, *cursor, *path, *open;
    guint visited, depth, n_open, n_components;
} Tarjan;

static void tarjan_enter(Tarjan *t, guint node)
{
    t->order[node] = t->low[node] = ++t->visited;
    t->cursor[node] = t->graph->first[node];
    t->component[node] = G_MAXUINT;
    t->path[t->depth++] = t->open[t->n_open++] = node;
}

static void tarjan_leave(Tarjan *t, guint node)
{
    if (--t->depth) {
        guint parent = t->path[t->depth - 1];
        t->low[parent] = MIN(t->low[parent], t->low[node]);
    }
    if (t->low[node] != t->order[node])
        return;
    while (t->component[node] == G_MAXUINT)
        t->component[t->open[--t->n_open]] = t->n_components;
    t->n_components++;
}

static void tarjan_search(Tarjan *t, guint root)
{
    tarjan_enter(t, root);
    while (t->depth) {
        guint node = t->path[t->depth - 1];
        if (t->cursor[node] == t->graph->first[node + 1]) {
            tarjan_leave(t, node);
            continue;
        }
        guint next = t->graph->target[t->cursor[node]++];
        if (!t->order[next])
            tarjan_enter(t, next);
        else if (t->component[next] == G_MAXUINT)
            t->low[node] = MIN(t->low[node], t->order[next]);
    }
}

Components *graph_components(const Graph *graph)
{
    gsize n = graph->nodes;
    g_autofree guint *scratch = g_new0(guint, 5 * n + 1);
    Tarjan t = {.graph = graph,
                .component = g_new0(guint, n + 1),
                .order = scratch,
                .low = scratch + n,
                .cursor = scratch + 2 * n,
                .path = scratch + 3 * n,
                .open = scratch + 4 * n};
    for (guint node = 0; node < n; node++)
        if (!t.order[node])
            tarjan_search(&t, node);

    Components *components = g_new(Components, 1);
    components->of = t.component;
    components->cyclic = g_new0(bool, n + 1);
    Edges *members = edges_new();
    for (guint node = 0; node < n; node++) {
        edges_add(members, t.component[node], node);
        GRAPH_FOR (next, graph, node)
            components->cyclic[node] |= t.component[*next] == t.component[node];
    }
    components->members = graph_new(t.n_components, members);
    return components;
}

void components_free(Components *components)
{
    if (!components)
        return;
    g_free(components->of);
    g_free(components->cyclic);
    graph_free(components->members);
    g_free(components);
}

void graph_gather(const Graph *graph, const Components *components, guint64 *bits)
{
    for (guint component = 0; component < components->members->nodes; component++) {
        guint64 all = 0;
        GRAPH_FOR (node, components->members, component) {
            all |= bits[*node];
            GRAPH_FOR (next, graph, *node)
                all |= bits[*next];
        }
        GRAPH_FOR (node, components->members, component)
            bits[*node] = all;
    }
}
