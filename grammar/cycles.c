#include "grammar/analysis.h"

/* From A to each B such that one rule of A, with ε for the rest of it, gives just B. */
static Graph *derives_alone(const Grammar *grammar)
{
    g_autofree bool *nullable = grammar_nullable(grammar);
    Edges *edges = edges_new();
    FOR_RULES (rule, grammar->rules) {
        guint solid = 0;
        for (guint i = 0; i < rule->length; i++)
            solid += !nullable[rule->right[i]];
        for (guint i = 0; i < rule->length; i++)
            if (solid == !nullable[rule->right[i]])
                edges_add(edges, rule->left, rule->right[i]);
    }
    return graph_new(grammar_size(grammar), edges);
}

/* Breadth first within the component of `root`. `parent` holds symbols plus one. */
static GArray *shortest_cycle(const Graph *graph, const Components *components, Symbol root,
                              Symbol *parent)
{
    g_autoptr(GArray) queue = symbols_new();
    symbols_add(queue, root);
    for (guint i = 0; !parent[root]; i++) {
        Symbol symbol = symbols_data(queue)[i];
        GRAPH_FOR (next, graph, symbol) {
            if (components->of[*next] == components->of[root] && !parent[*next]) {
                parent[*next] = symbol + 1;
                symbols_add(queue, *next);
            }
        }
    }
    guint length = 1;
    for (Symbol symbol = parent[root] - 1; symbol != root; symbol = parent[symbol] - 1)
        length++;
    GArray *cycle = g_array_set_size(symbols_new(), length + 1);
    Symbol symbol = root;
    for (guint i = length + 1; i-- > 0; symbol = parent[symbol] - 1)
        symbols_data(cycle)[i] = symbol;
    return cycle;
}

GPtrArray *grammar_cycles(const Grammar *grammar)
{
    g_autoptr(Graph) graph = derives_alone(grammar);
    g_autoptr(Components) components = graph_components(graph);
    g_autofree Symbol *parent = g_new0(Symbol, grammar_size(grammar));
    g_autofree bool *shown = g_new0(bool, grammar_size(grammar));
    GPtrArray *cycles = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++) {
        if (components->cyclic[symbol] && !shown[components->of[symbol]])
            g_ptr_array_add(cycles, shortest_cycle(graph, components, symbol, parent));
        shown[components->of[symbol]] = true;
    }
    return cycles;
}
