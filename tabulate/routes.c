/* A parser comes to the rules of a nonterminal through a chain of items, each with the next one's
 * left side after its dot. It has then read what stands before the dots, and the rest of the word
 * is what stands behind them.
 *
 * So let a *place* be a nonterminal in the state where it begins, and take each place twice: with
 * and without the lookahead able to follow it. Dijkstra's algorithm finds the chain to each that
 * reads least.
 *
 * Chinawat Isradisaikul and Andrew Myers, "Finding counterexamples from parsing conflicts", 2015,
 * call this a lookahead-sensitive path. */
#include "tabulate/routes.h"

#include "base/heap.h"
#include "base/map.h"

#define NO_NODE G_MAXUINT

enum {
    LONGEST_EXAMPLE = 1000
};

/* The shortest word of a symbol that begins with the lookahead. */
typedef struct {
    guint length;   /* or UNBOUNDED */
    LrItem through; /* what stands before its dot derives ε, and the next symbol leads */
} Lead;

/* From one place to the next in a chain. It does not depend on the lookahead. */
typedef struct {
    LrItem item; /* with the next place's nonterminal after the dot */
    guint place;
    guint read; /* for what stands before the dot */
} Hop;

typedef struct {
    guint read; /* or UNBOUNDED */
    guint parent;
    LrItem item; /* of the parent, with this node's nonterminal after the dot */
} Arrival;

/* Node 2p is place p, and node 2p + 1 is the same with the lookahead able to follow. A place is a
 * goto of the automaton, or for LL(1) a nonterminal. */
struct Routes {
    const Language *language;
    const Basis *basis;
    const LrTable *table;
    guint *state_of_place;
    Graph *nodes; /* from each nonterminal to its own */
    GArray *hops;
    Range *hops_from; /* each place */
    Graph *uses;      /* from each symbol to the rules that have it on the right */
    Lead *leads;      /* for each symbol */
    Arrival *arrivals;
    guint64 *work;
};

static guint add_lengths(guint a, guint b)
{
    return a == UNBOUNDED || b == UNBOUNDED ? UNBOUNDED : MIN(a + b, LONGEST_KNOWN);
}

static guint shortest_of(const Routes *routes, const Symbol *symbols, guint length)
{
    guint sum = 0;
    for (guint i = 0; i < length; i++)
        sum = add_lengths(sum, routes->language->shortest[symbols[i]]);
    *routes->work += length;
    return sum;
}

/* The same as a Lead for a row of symbols. It has no rule. */
static Lead lead_of_row(const Routes *routes, const Symbol *symbols, guint length)
{
    Lead best = {.length = UNBOUNDED};
    for (guint i = 0; i < length; i++) {
        guint own = routes->leads[symbols[i]].length;
        if (own != UNBOUNDED)
            own = add_lengths(own, shortest_of(routes, symbols + i + 1, length - i - 1));
        if (own < best.length)
            best = (Lead){own, {.dot = i}};
        ++*routes->work;
        if (!routes->basis->nullable[symbols[i]])
            break;
    }
    return best;
}

/* Bellman and Ford's algorithm, which looks again at the rules that have a changed symbol. */
static void find_leads(const Routes *routes, Symbol lookahead)
{
    const Grammar *grammar = routes->basis->grammar;
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++)
        routes->leads[symbol].length = symbol == lookahead ? 1 : UNBOUNDED;
    if (lookahead == NO_SYMBOL)
        return;

    g_autoptr(GArray) changed = symbols_new();
    symbols_add(changed, lookahead);
    for (guint i = 0; i < changed->len; i++) {
        Symbol symbol = symbols_data(changed)[i];
        GRAPH_FOR (index, routes->uses, symbol) {
            const Rule *rule = grammar_rule(grammar, *index);
            Lead lead = lead_of_row(routes, rule->right, rule->length);
            lead.through.rule = *index;
            if (lead.length < routes->leads[rule->left].length) {
                routes->leads[rule->left] = lead;
                symbols_add(changed, rule->left);
            }
        }
    }
}

/* Whether the lookahead can be next at the item's dot, where `node` is that of its left side. */
static bool can_see(const Routes *routes, LrItem item, guint node)
{
    const Rule *rule = grammar_rule(routes->basis->grammar, item.rule);
    const Symbol *rest = rule->right + item.dot;
    guint length = rule->length - item.dot;
    return lead_of_row(routes, rest, length).length != UNBOUNDED ||
           (node % 2 == 1 && shortest_of(routes, rest, length) == 0);
}

/* LR_NONE if precedence has taken that shift away. */
static guint advance(const Routes *routes, guint state, Symbol symbol)
{
    const LrTable *table = routes->table;
    if (!table || state == LR_NONE)
        return state;
    bool is_lost = grammar_is_terminal(routes->basis->grammar, symbol) &&
                   table->resolution->lost_shifts[lr_find_shift(table->automaton, state, symbol)];
    return is_lost ? LR_NONE : lr_successor(table->automaton, state, symbol);
}

static guint place_of(const Routes *routes, guint state, Symbol nonterminal)
{
    return routes->table ? lr_find_goto(routes->table->automaton, state, nonterminal) : nonterminal;
}

static guint node_of(guint place, bool is_followed)
{
    return 2 * place + (is_followed ? 1 : 0);
}

static Symbol symbol_of_place(const Routes *routes, guint place)
{
    return routes->table ? lr_goto(routes->table->automaton, place).symbol : place;
}

static void offer(const Routes *routes, GArray *queue, guint node, Arrival arrival)
{
    if (arrival.read >= routes->arrivals[node].read)
        return;
    routes->arrivals[node] = arrival;
    heap_push(queue, pair_key(arrival.read, node));
}

static void add_hops(const Routes *routes, guint state, guint index)
{
    const Rule *rule = grammar_rule(routes->basis->grammar, index);
    if (shortest_of(routes, rule->right, rule->length) == UNBOUNDED)
        return;
    guint read = 0;
    for (guint dot = 0; dot < rule->length && state != LR_NONE; dot++) {
        Symbol symbol = rule->right[dot];
        if (!grammar_is_terminal(routes->basis->grammar, symbol)) {
            Hop hop = {{index, dot}, place_of(routes, state, symbol), read};
            g_array_append_val(routes->hops, hop);
        }
        read = add_lengths(read, routes->language->shortest[symbol]);
        state = advance(routes, state, symbol);
    }
}

static void find_arrivals(const Routes *routes, bool is_at_end)
{
    g_autoptr(GArray) queue = heap_new();
    offer(routes, queue, node_of(place_of(routes, 0, routes->basis->grammar->start), is_at_end),
          (Arrival){.read = 0, .parent = NO_NODE});
    while (queue->len > 0) {
        guint64 pair = heap_pop(queue);
        guint node = (guint)pair;
        guint read = routes->arrivals[node].read;
        if (pair != pair_key(read, node))
            continue;
        FOR_RANGE (i, routes->hops_from[node / 2]) {
            Hop hop = g_array_index(routes->hops, Hop, i);
            Arrival arrival = {add_lengths(read, hop.read), node, hop.item};
            ++*routes->work;

            /* A place that the lookahead can follow serves for one that it cannot. */
            if (arrival.read >= routes->arrivals[node_of(hop.place, true)].read)
                continue;
            bool is_followed = can_see(routes, (LrItem){hop.item.rule, hop.item.dot + 1}, node);
            offer(routes, queue, node_of(hop.place, is_followed), arrival);
        }
    }
}

Routes *routes_new(const Language *language, const Basis *basis, const LrTable *table,
                   guint64 *work)
{
    guint symbols = grammar_size(basis->grammar);
    guint places = table ? table->automaton->gotos->len : symbols;
    Routes *routes = g_new(Routes, 1);
    *routes = (Routes){.language = language,
                       .basis = basis,
                       .table = table,
                       .state_of_place = g_new0(guint, places),
                       .hops = g_array_new(FALSE, FALSE, sizeof(Hop)),
                       .hops_from = g_new0(Range, places),
                       .uses = grammar_rules_by_right(basis->grammar),
                       .leads = g_new0(Lead, symbols),
                       .arrivals = g_new0(Arrival, 2 * (gsize)places)};
    routes->work = work;
    for (guint state = 0; table && state < table->automaton->states->len; state++)
        FOR_RANGE (place, lr_state(table->automaton, state)->gotos)
            routes->state_of_place[place] = state;

    Edges *edges = edges_new();
    for (guint place = 0; place < places; place++) {
        Symbol symbol = symbol_of_place(routes, place);
        edges_add(edges, symbol, node_of(place, false));
        edges_add(edges, symbol, node_of(place, true));
        guint first = routes->hops->len;
        GRAPH_FOR (rule, basis->rules_by_left, symbol)
            add_hops(routes, routes->state_of_place[place], *rule);
        routes->hops_from[place] = (Range){first, routes->hops->len};
    }
    routes->nodes = graph_new(symbols, edges);
    return routes;
}

void routes_aim(const Routes *routes, guint column)
{
    guint nodes = routes->nodes->first[routes->nodes->nodes];
    for (guint node = 0; node < nodes; node++)
        routes->arrivals[node].read = UNBOUNDED;
    *routes->work += nodes;
    find_leads(routes, basis_terminal(routes->basis, column));
    find_arrivals(routes, column == routes->basis->end_column);
}

void routes_free(Routes *routes)
{
    if (!routes)
        return;
    g_free(routes->state_of_place);
    graph_free(routes->nodes);
    g_array_unref(routes->hops);
    g_free(routes->hops_from);
    graph_free(routes->uses);
    g_free(routes->leads);
    g_free(routes->arrivals);
    g_free(routes);
}

/* Of the item's left side, the node that reads least and leads to the state; or NO_NODE. */
static guint nearest_node(const Routes *routes, guint state, LrItem item, bool sees_column)
{
    const Rule *rule = grammar_rule(routes->basis->grammar, item.rule);
    guint nearest = NO_NODE;
    guint least = UNBOUNDED;
    GRAPH_FOR (node, routes->nodes, rule->left) {
        if (routes->arrivals[*node].read >= least || (sees_column && !can_see(routes, item, *node)))
            continue;
        guint reached = routes->state_of_place[*node / 2];
        for (guint i = 0; i < item.dot; i++)
            reached = advance(routes, reached, rule->right[i]);
        *routes->work += item.dot;
        if (reached == state) {
            nearest = *node;
            least = routes->arrivals[*node].read;
        }
    }
    return nearest;
}

/* Rewrites a row of symbols so that the lookahead begins it. One that derives only ε before the end
 * marker stays as it is. */
static void bring_lookahead_forward(const Routes *routes, GArray *form)
{
    Lead lead = lead_of_row(routes, symbols_data(form), form->len);
    while (lead.length != UNBOUNDED) {
        g_array_remove_range(form, 0, lead.through.dot);
        Symbol first = symbols_data(form)[0];
        if (grammar_is_terminal(routes->basis->grammar, first))
            return;
        lead = routes->leads[first];
        const Rule *rule = grammar_rule(routes->basis->grammar, lead.through.rule);
        g_array_remove_index(form, 0);
        g_array_prepend_vals(form, rule->right, rule->length);
    }
}

Example routes_example(const Routes *routes, guint state, LrItem item, bool sees_column)
{
    guint node = nearest_node(routes, state, item, sees_column);
    if (node == NO_NODE)
        return (Example){0};

    /* The sentential form, on both sides of the dot. */
    const Rule *rule = grammar_rule(routes->basis->grammar, item.rule);
    g_autoptr(GArray) before = g_array_append_vals(symbols_new(), rule->right, item.dot);
    g_autoptr(GArray) behind =
        g_array_append_vals(symbols_new(), rule->right + item.dot, rule->length - item.dot);
    for (; routes->arrivals[node].parent != NO_NODE; node = routes->arrivals[node].parent) {
        LrItem outer = routes->arrivals[node].item;
        rule = grammar_rule(routes->basis->grammar, outer.rule);
        g_array_prepend_vals(before, rule->right, outer.dot);
        g_array_append_vals(behind, rule->right + outer.dot + 1, rule->length - outer.dot - 1);
    }
    if (sees_column)
        bring_lookahead_forward(routes, behind);

    Example example = {.read = shortest_of(routes, symbols_data(before), before->len)};
    g_array_append_vals(before, behind->data, behind->len);
    if (shortest_of(routes, symbols_data(before), before->len) > LONGEST_EXAMPLE)
        return (Example){0};
    example.word = symbols_new();
    FOR_ITEMS (Symbol, symbol, before)
        language_append_shortest(routes->language, *symbol, example.word);
    return example;
}
