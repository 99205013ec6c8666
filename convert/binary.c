#include "convert/binary.h"

#include "base/map.h"
#include "grammar/analysis.h"

static void add_step(GArray *steps, Step step)
{
    g_array_append_val(steps, step);
}

/* Appends to `owners` one item per prefix. */
static GArray *split_rules(const Grammar *grammar, GArray *owners)
{
    g_autofree bool *productive = grammar_productive(grammar);
    GArray *steps = g_array_new(FALSE, FALSE, sizeof(Step));
    Budget unlimited = {.limit = G_MAXSIZE};
    Map longer = {0};
    FOR_RULES (rule, grammar->rules) {
        if (!rule_right_within(rule, productive))
            continue;
        Symbol prefix = NO_SYMBOL;
        for (guint i = 0; i + 1 < rule->length; i++) {
            guint64 key = pair_key(i ? prefix : rule->left, rule->right[i]);
            Symbol next = map_get(&longer, key);
            if (next == MAP_ABSENT) {
                next = owners->len;
                symbols_add(owners, rule->left);
                add_step(steps, (Step){next, prefix, rule->right[i], NO_RULE});
                map_put(&longer, key, next, &unlimited); /* or go unshared */
            }
            prefix = next;
        }
        add_step(steps,
                 (Step){rule->left, prefix,
                        rule->length ? rule->right[rule->length - 1] : NO_SYMBOL, rule_index});
    }
    map_clear(&longer, &unlimited);
    return steps;
}

/* Two stable counting sorts. */
static void sort_steps(Binary *binary, const Step *steps)
{
    Edges *edges = edges_new();
    for (guint i = 0; i < binary->n_steps; i++)
        edges_add(edges, steps[i].last + 1, i);
    g_autoptr(Graph) by_last = graph_new(binary->first_prefix + 1, edges);
    edges = edges_new();
    for (guint i = 0; i < binary->n_steps; i++)
        edges_add(edges, steps[by_last->target[i]].target, by_last->target[i]);
    g_autoptr(Graph) by_target = graph_new(binary->n_symbols, edges);
    binary->steps = g_new0(Step, binary->n_steps + 1);
    for (guint i = 0; i < binary->n_steps; i++)
        binary->steps[i] = steps[by_target->target[i]];
    binary->first_step = g_steal_pointer(&by_target->first);
}

Graph *binary_steps_by_part(const Binary *binary)
{
    Edges *edges = edges_new();
    for (guint i = 0; i < binary->n_steps; i++) {
        if (binary->steps[i].prefix != NO_SYMBOL)
            edges_add(edges, binary->steps[i].prefix, i);
        if (binary->steps[i].last != NO_SYMBOL)
            edges_add(edges, binary->steps[i].last, i);
    }
    return graph_new(binary->n_symbols, edges);
}

/* Breadth first from the ε rules, so each symbol's step uses only symbols found before it. */
static void find_empty_steps(Binary *binary)
{
    binary->empty_step = g_new(guint, binary->n_symbols);
    for (Symbol symbol = 0; symbol < binary->n_symbols; symbol++)
        binary->empty_step[symbol] = NO_STEP;
    g_autoptr(GArray) ready = symbols_new();
    for (guint i = 0; i < binary->n_steps; i++)
        if (binary->steps[i].last == NO_SYMBOL)
            symbols_add(ready, i);
    g_autoptr(Graph) uses = ready->len ? binary_steps_by_part(binary) : NULL;
    for (guint i = 0; i < ready->len; i++) {
        Symbol target = binary->steps[symbols_data(ready)[i]].target;
        if (binary_nullable(binary, target))
            continue;
        binary->empty_step[target] = symbols_data(ready)[i];
        GRAPH_FOR (use, uses, target)
            if (binary_nullable(binary, binary->steps[*use].prefix) &&
                binary_nullable(binary, binary->steps[*use].last))
                symbols_add(ready, *use);
    }
}

static void find_same_span(Binary *binary)
{
    Edges *edges = edges_new();
    for (const Step *step = binary->steps; step < binary->steps + binary->n_steps; step++) {
        if (step->last != NO_SYMBOL && binary_nullable(binary, step->prefix))
            edges_add(edges, step->target, step->last);
        if (step->prefix != NO_SYMBOL && binary_nullable(binary, step->last))
            edges_add(edges, step->target, step->prefix);
    }
    g_autoptr(Graph) graph = graph_new(binary->n_symbols, edges);
    binary->same_span = graph_components(graph);
}

Binary *binary_new(const Grammar *grammar)
{
    Binary *binary = g_new0(Binary, 1);
    binary->grammar = grammar;
    binary->first_prefix = grammar_size(grammar);
    GArray *owners = symbols_new();
    for (Symbol symbol = 0; symbol < binary->first_prefix; symbol++)
        symbols_add(owners, symbol);
    g_autoptr(GArray) steps = split_rules(grammar, owners);
    binary->n_symbols = owners->len;
    binary->n_steps = steps->len;
    binary->owner = (Symbol *)(void *)g_array_free(owners, FALSE);
    binary->terminal = g_new0(bool, binary->n_symbols);
    for (Symbol symbol = 0; symbol < binary->first_prefix; symbol++)
        binary->terminal[symbol] = grammar_is_terminal(grammar, symbol);
    sort_steps(binary, (Step *)(void *)steps->data);
    find_empty_steps(binary);
    find_same_span(binary);
    return binary;
}

void binary_free(Binary *binary)
{
    if (!binary)
        return;
    g_free(binary->steps);
    g_free(binary->first_step);
    g_free(binary->owner);
    g_free(binary->terminal);
    g_free(binary->empty_step);
    components_free(binary->same_span);
    g_free(binary);
}
