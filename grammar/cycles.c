/* The nonterminals that derive themselves, A ⇒⁺ A, which give a word infinitely many trees.
 *
 * A rule A -> α B β lets A derive just B if α and β are nullable. With an edge from A to B for each
 * such case, the derivations sought are the cycles of a graph. One is shown for each strongly
 * connected component that has any. */
#include "grammar/analysis.h"

Graph *grammar_derives_alone(const Grammar *grammar)
{
    g_autofree bool *nullable = grammar_nullable(grammar);
    Edges *edges = edges_new();
    FOR_RULES (rule, grammar->rules) {
        guint n_not_nullable = 0;
        for (guint i = 0; i < rule->length; i++)
            if (!nullable[rule->right[i]])
                n_not_nullable++;
        if (n_not_nullable > 1)
            continue;

        for (guint i = 0; i < rule->length; i++) {
            bool others_are_nullable = n_not_nullable == 0 || !nullable[rule->right[i]];
            if (others_are_nullable)
                edges_add(edges, rule->left, rule->right[i]);
        }
    }
    return graph_new(grammar_size(grammar), edges);
}

/* Searches breadth first from `root`, within its component, until an edge leads back to it. Sets
 * the parent of each symbol that it reaches, which is NO_SYMBOL before. */
static void search_back_to(const Graph *graph, const Components *components, Symbol root,
                           Symbol *parent)
{
    g_autoptr(GArray) queue = symbols_new();
    symbols_add(queue, root);
    for (guint i = 0; parent[root] == NO_SYMBOL; i++) {
        g_assert(i < queue->len); /* The root is on a cycle. */
        Symbol symbol = symbols_data(queue)[i];
        GRAPH_FOR (next, graph, symbol) {
            if (components->of[*next] == components->of[root] && parent[*next] == NO_SYMBOL) {
                parent[*next] = symbol;
                symbols_add(queue, *next);
            }
        }
    }
}

/* The parents lead round the cycle backward, so it is filled from its end. */
static GArray *cycle_through(Symbol root, const Symbol *parent)
{
    guint steps = 1;
    for (Symbol symbol = parent[root]; symbol != root; symbol = parent[symbol])
        steps++;

    GArray *cycle = symbols_new();
    g_array_set_size(cycle, steps + 1);
    Symbol *symbols = symbols_data(cycle);
    symbols[steps] = root;
    for (guint i = steps; i > 0; i--)
        symbols[i - 1] = parent[symbols[i]];
    return cycle;
}

GPtrArray *grammar_cycles(const Grammar *grammar)
{
    g_autoptr(Graph) graph = grammar_derives_alone(grammar);
    g_autoptr(Components) components = graph_components(graph);

    /* Each search keeps to a component of its own, so they can all share one array. */
    g_autofree Symbol *parent = g_new(Symbol, grammar_size(grammar));
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++)
        parent[symbol] = NO_SYMBOL;

    g_autofree bool *shown = g_new0(bool, components->members->nodes);
    GPtrArray *cycles = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++) {
        guint component = components->of[symbol];
        if (!components->cyclic[symbol] || shown[component])
            continue;
        shown[component] = true;
        search_back_to(graph, components, symbol, parent);
        g_ptr_array_add(cycles, cycle_through(symbol, parent));
    }
    return cycles;
}
