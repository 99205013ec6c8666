/* Removes unit rules: A gets the other rules of each B that it derives by unit rules alone. */
#include "convert/passes.h"
#include "grammar/write/write.h"

/* Nonterminals on one cycle of unit rules get the same rules, so the search runs over components.
 * It skips those that only pass it on, which keeps a long chain linear. */
typedef struct {
    GPtrArray *rules;
    Components *components;
    Graph *own;   /* from a component to its rules that are not unit rules */
    Graph *below; /* from a component to those that its unit rules lead to */
    guint *visit;
    GArray *pending;
} Closure;

static Graph *unit_graph(const Grammar *grammar)
{
    Edges *edges = edges_new();
    FOR_RULES (rule, grammar->rules)
        if (rule_is_unit(grammar, rule))
            edges_add(edges, rule->left, rule->right[0]);
    return graph_new(grammar_size(grammar), edges);
}

static Graph *condense(const Graph *units, const Components *components, const Graph *own)
{
    g_autofree guint *onward = g_new(guint, own->nodes);
    Edges *edges = edges_new();
    for (guint component = 0; component < own->nodes; component++) {
        guint last = component;
        guint targets = 0;
        GRAPH_FOR (member, components->members, component) {
            GRAPH_FOR (next, units, *member) {
                if (components->of[*next] == component || onward[components->of[*next]] == last)
                    continue;
                last = onward[components->of[*next]];
                edges_add(edges, component, last);
                targets++;
            }
        }
        onward[component] = targets == 1 && !graph_degree(own, component) ? last : component;
    }
    return graph_new(own->nodes, edges);
}

static void closure_init(Closure *c, Grammar *grammar, const Graph *units)
{
    c->components = graph_components(units);
    Edges *edges = edges_new();
    FOR_RULES (rule, grammar->rules)
        if (!rule_is_unit(grammar, rule))
            edges_add(edges, c->components->of[rule->left], rule_index);
    c->own = graph_new(c->components->members->nodes, edges);
    c->below = condense(units, c->components, c->own);
    c->visit = g_new0(guint, c->own->nodes);
    c->pending = symbols_new();
    c->rules = grammar_take_rules(grammar);
}

static void closure_clear(Closure *c)
{
    g_ptr_array_unref(c->rules);
    components_free(c->components);
    graph_free(c->own);
    graph_free(c->below);
    g_free(c->visit);
    g_array_unref(c->pending);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Closure, closure_clear)

static void add_closure(Closure *c, Grammar *grammar, Symbol left)
{
    symbols_add(g_array_set_size(c->pending, 0), c->components->of[left]);
    for (guint i = 0; i < c->pending->len; i++) {
        guint component = symbols_data(c->pending)[i];
        GRAPH_FOR (index, c->own, component) {
            const Rule *rule = c->rules->pdata[*index];
            grammar_add_rule(grammar, left, rule->right, rule->length, rule->place);
        }
        GRAPH_FOR (next, c->below, component) {
            if (c->visit[*next] != left + 1)
                symbols_add(c->pending, *next);
            c->visit[*next] = left + 1;
        }
    }
}

static void report_pairs(GPtrArray *found, const Grammar *grammar, const Graph *units)
{
    enum {
        MOST_PAIRS = 200
    };
    GString *line = g_string_new("unit pairs:");
    guint pairs = 0;
    for (Symbol from = 0; from < units->nodes && pairs <= MOST_PAIRS; from++) {
        g_autofree bool *reached = graph_degree(units, from) ? graph_reach(units, from) : NULL;
        for (Symbol to = 0; reached && to < units->nodes && pairs <= MOST_PAIRS; to++) {
            if (!reached[to] || to == from)
                continue;
            append_symbol(g_string_append(line, pairs++ ? ", (" : " ("), grammar, from);
            append_symbol(g_string_append(line, ", "), grammar, to);
            g_string_append_c(line, ')');
        }
    }
    g_string_append(line, !pairs ? " none" : pairs > MOST_PAIRS ? ", …" : "");
    g_ptr_array_add(found, g_string_free(line, FALSE));
}

/* Gives rules to the nonterminals of `lefts`, and to each that those rules use. */
static bool remove_units(Grammar *grammar, GArray *lefts, GPtrArray *found, GError **error)
{
    g_autoptr(Graph) units = unit_graph(grammar);
    if (found)
        report_pairs(found, grammar, units);
    g_auto(Closure) closure;
    closure_init(&closure, grammar, units);
    g_autofree bool *listed = g_new0(bool, grammar_size(grammar));
    FOR_ITEMS (Symbol, left, lefts)
        listed[*left] = true;
    for (guint i = 0, seen = 0; i < lefts->len && grammar->rules->len <= LIMIT_RULES; i++) {
        add_closure(&closure, grammar, symbols_data(lefts)[i]);
        for (; seen < grammar->rules->len; seen++) {
            const Rule *rule = grammar_rule(grammar, seen);
            for (guint k = 0; k < rule->length; k++) {
                if (!listed[rule->right[k]])
                    symbols_add(lefts, rule->right[k]);
                listed[rule->right[k]] = true;
            }
        }
    }
    return grammar_within_limit(grammar, error);
}

bool pass_remove_units(Grammar *grammar, GPtrArray *found, GError **error)
{
    g_autoptr(GArray) lefts = grammar_left_sides(grammar);
    return remove_units(grammar, lefts, found, error);
}

bool pass_remove_reached_units(Grammar *grammar, GPtrArray *found, GError **error)
{
    g_autoptr(GArray) lefts = symbols_new();
    symbols_add(lefts, grammar->start);
    return remove_units(grammar, lefts, found, error);
}
