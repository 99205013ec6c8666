/* Earley's algorithm, with one set of items for each node of the lattice. It is far slower than the
 * chart, which can only follow one row of tokens, so it is the last resort.
 *
 * An item that scans a token *arrives* at the node where the token ends, and waits there for that
 * node's turn. An edge of ignored text takes the arrivals on unchanged. The dot moves over a
 * nullable symbol at once (Aycock and Horspool, "Practical Earley Parsing", 2002). Each item keeps
 * how it was first made, which is enough to read a path off. */
#include "parse/text/lattice.h"

#include "base/map.h"

#define NONE MAP_ABSENT

/* A rule with a dot. Those of one rule are numbered in a row. The first two are those of a rule
 * that derives just the start symbol. */
typedef struct {
    Symbol left;
    Symbol next; /* after the dot; or NO_SYMBOL */
} Dotted;

enum {
    BEFORE_START,
    AFTER_START,
    STEPS_PER_NODE = 256,
};

typedef struct {
    guint dotted, origin;
    guint before; /* the item that it advanced from; if it has read nothing, that predicted it */
    guint child;  /* the complete item that it advanced over; or NONE */
    guint edge;   /* the token that it advanced over; or NONE */
    guint next;   /* in a list of arrivals, or of the items that wait for one symbol */
} Item;

typedef struct {
    const Parser *parser;
    Budget *budget;
    GArray *dotted; /* of Dotted */
    Graph *rules;   /* from each nonterminal to the first Dotted of each of its rules */

    VECTOR(Item) items;
    VECTOR(Item) arrivals;
    VECTOR(LatticeEdge) edges;
    Map first_arrival; /* by node */
    Map first_waiting; /* by node and nonterminal */

    /* For the node in hand. */
    guint node;
    gsize first_edge;
    Map present; /* its items, by Dotted and origin */

    guint64 steps_left;
    bool out_of_memory;
} Earley;

static void number_dotted_rules(Earley *earley)
{
    const Grammar *grammar = earley->parser->binary->grammar;
    const Dotted top[] = {{NO_SYMBOL, grammar->start}, {NO_SYMBOL, NO_SYMBOL}};
    earley->dotted = g_array_new(FALSE, FALSE, sizeof(Dotted));
    g_array_append_vals(earley->dotted, top, G_N_ELEMENTS(top));
    Edges *edges = edges_new();
    FOR_RULES (rule, grammar->rules) {
        edges_add(edges, rule->left, earley->dotted->len);
        for (guint dot = 0; dot <= rule->length; dot++) {
            Dotted dotted = {rule->left, dot < rule->length ? rule->right[dot] : NO_SYMBOL};
            g_array_append_val(earley->dotted, dotted);
        }
    }
    earley->rules = graph_new(grammar_size(grammar), edges);
}

static bool has_failed(const Earley *earley)
{
    return earley->out_of_memory || earley->steps_left == 0;
}

static void add_item(Earley *earley, Item item)
{
    if (has_failed(earley))
        return;
    earley->steps_left--;
    guint64 key = pair_key(item.dotted, item.origin);
    if (map_get(&earley->present, key) == NONE)
        earley->out_of_memory =
            !map_put(&earley->present, key, (guint)earley->items.length, earley->budget) ||
            !vector_push(earley->items, earley->budget, item);
}

static void add_arrival(Earley *earley, guint node, Item item)
{
    if (has_failed(earley))
        return;
    earley->steps_left--;
    item.next = map_get(&earley->first_arrival, node);
    earley->out_of_memory =
        !map_put(&earley->first_arrival, node, (guint)earley->arrivals.length, earley->budget) ||
        !vector_push(earley->arrivals, earley->budget, item);
}

static Item advanced(const Earley *earley, guint index, guint child, guint edge)
{
    const Item *item = &earley->items.at[index];
    return (Item){item->dotted + 1, item->origin, index, child, edge, NONE};
}

static bool can_begin_here(const Earley *earley, Symbol symbol)
{
    for (gsize i = earley->first_edge; i < earley->edges.length; i++) {
        Symbol terminal = earley->edges.at[i].terminal;
        if (terminal != NO_SYMBOL &&
            filter_passes(parser_first_filter(earley->parser, terminal), symbol))
            return true;
    }
    return false;
}

static void predict(Earley *earley, guint index, Symbol symbol)
{
    if (binary_nullable(earley->parser->binary, symbol)) {
        Item past = earley->items.at[index];
        past.dotted++;
        add_item(earley, past);
    }
    if (!can_begin_here(earley, symbol))
        return;

    guint64 key = pair_key(earley->node, symbol);
    guint waiting = map_get(&earley->first_waiting, key);
    earley->items.at[index].next = waiting;
    earley->out_of_memory |= !map_put(&earley->first_waiting, key, index, earley->budget);
    if (waiting == NONE)
        GRAPH_FOR (first, earley->rules, symbol)
            add_item(earley, (Item){*first, earley->node, index, NONE, NONE, NONE});
}

static void scan(Earley *earley, guint index, Symbol terminal)
{
    for (gsize i = earley->first_edge; i < earley->edges.length; i++)
        if (earley->edges.at[i].terminal == terminal)
            add_arrival(earley, earley->edges.at[i].to, advanced(earley, index, NONE, (guint)i));
}

static void complete(Earley *earley, guint index, Symbol left)
{
    guint origin = earley->items.at[index].origin;
    if (origin == earley->node)
        return;
    guint waiting = map_get(&earley->first_waiting, pair_key(origin, left));
    for (; waiting != NONE; waiting = earley->items.at[waiting].next)
        add_item(earley, advanced(earley, waiting, index, NONE));
}

/* Makes the set of the node in hand, which has arrivals and these edges. */
static void fill_set(Earley *earley, const GArray *edges)
{
    gsize first_item = earley->items.length;
    map_clear(&earley->present, earley->budget);
    guint arrival = map_get(&earley->first_arrival, earley->node);
    for (; arrival != NONE; arrival = earley->arrivals.at[arrival].next)
        add_item(earley, earley->arrivals.at[arrival]);

    earley->first_edge = earley->edges.length;
    FOR_ITEMS (LatticeEdge, edge, edges) {
        earley->out_of_memory |= !vector_push(earley->edges, earley->budget, *edge);
        if (edge->terminal == NO_SYMBOL)
            for (gsize i = first_item; i < earley->items.length; i++)
                add_arrival(earley, edge->to, earley->items.at[i]);
    }

    for (guint i = (guint)first_item; i < earley->items.length && !has_failed(earley); i++) {
        Dotted dotted = g_array_index(earley->dotted, Dotted, earley->items.at[i].dotted);
        if (dotted.next == NO_SYMBOL)
            complete(earley, i, dotted.left);
        else if (earley->parser->binary->terminal[dotted.next])
            scan(earley, i, dotted.next);
        else
            predict(earley, i, dotted.next);
    }
}

/* Gives all the tokens that lead to an item. They are found from the last to the first. */
static void read_path(const Earley *earley, guint last, GArray *path)
{
    typedef struct {
        guint item;
        bool is_child; /* so what comes before its origin is not wanted */
    } Visit;
    g_autoptr(GArray) stack = g_array_new(FALSE, FALSE, sizeof(Visit));
    g_autoptr(GArray) backwards = symbols_new();
    g_array_append_val(stack, ((Visit){last, false}));
    while (stack->len > 0) {
        Visit visit = g_array_index(stack, Visit, stack->len - 1);
        g_array_set_size(stack, stack->len - 1);
        const Item *item = &earley->items.at[visit.item];
        bool has_read = item->child != NONE || item->edge != NONE;
        if (item->before != NONE && (has_read || !visit.is_child))
            g_array_append_val(stack, ((Visit){item->before, visit.is_child}));
        if (item->child != NONE)
            g_array_append_val(stack, ((Visit){item->child, true}));
        if (item->edge != NONE)
            symbols_add(backwards, item->edge);
    }
    for (guint i = backwards->len; i > 0; i--)
        g_array_append_val(path, earley->edges.at[symbols_data(backwards)[i - 1]]);
}

static void earley_clear(Earley *earley)
{
    g_array_unref(earley->dotted);
    graph_free(earley->rules);
    vector_free(earley->items, earley->budget);
    vector_free(earley->arrivals, earley->budget);
    vector_free(earley->edges, earley->budget);
    map_clear(&earley->first_arrival, earley->budget);
    map_clear(&earley->first_waiting, earley->budget);
    map_clear(&earley->present, earley->budget);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Earley, earley_clear)

bool lattice_find_path(const Lattice *lattice, const Parser *parser, Budget *budget, GArray *path,
                       guint *reached, GError **error)
{
    g_auto(Earley) earley = {.parser = parser, .budget = budget};
    earley.steps_left = LIMIT_PATTERN_STEPS / 4 + STEPS_PER_NODE * (guint64)lattice->end;
    number_dotted_rules(&earley);
    add_arrival(&earley, 0, (Item){BEFORE_START, 0, NONE, NONE, NONE, NONE});

    g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(LatticeEdge));
    guint furthest_item = 0;
    for (guint node = 0; node <= lattice->end && !has_failed(&earley); node++) {
        if (map_get(&earley.first_arrival, node) == NONE)
            continue;
        earley.node = node;
        furthest_item = (guint)earley.items.length;
        g_array_set_size(edges, 0);
        lattice->find_edges(lattice->data, node, edges);
        fill_set(&earley, edges);
    }
    if (earley.out_of_memory)
        return budget_refuse(budget, "the search for tokens", error);
    if (earley.steps_left == 0)
        return refuse(error, CYK_ERROR_LIMIT,
                      "the text can be cut into tokens in so many ways that the search passes its "
                      "limit on steps");

    guint accepting = map_get(&earley.present, pair_key(AFTER_START, 0));
    read_path(&earley, accepting != NONE ? accepting : furthest_item, path);
    *reached = earley.node;
    return true;
}
