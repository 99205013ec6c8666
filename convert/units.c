/* Removes unit rules: A gets the other rules of each B that it derives by unit rules alone. So
 * A -> B | a, B -> C and C -> c give A -> a | c, B -> c and C -> c.
 *
 * Those B are found by a search from A in the graph of unit rules. Nonterminals on one cycle of
 * that graph get the same rules, so the search runs over its strongly connected components. It
 * skips a component that only passes it on to one other, which keeps a long chain of unit rules
 * linear. */
#include "convert/passes.h"
#include "grammar/write/write.h"

typedef struct {
    GPtrArray *old_rules;
    Components *components;
    Graph *own_rules;    /* from a component to its old rules that are not unit rules */
    Graph *below;        /* from a component to those that its unit rules lead to */
    Symbol *reached_for; /* for each component, the last nonterminal whose search reached it */
    GArray *queue;       /* of components */
} Closure;

Graph *unit_graph(const Grammar *grammar)
{
    Edges *edges = edges_new();
    FOR_RULES (rule, grammar->rules)
        if (rule_is_unit(grammar, rule))
            edges_add(edges, rule->left, rule->right[0]);
    return graph_new(grammar_size(grammar), edges);
}

/* The graph of unit rules between components, with edges led past those that can be skipped. */
static Graph *condense(const Graph *units, const Components *components, const Graph *own_rules)
{
    /* For each component, the one that a search should visit in its place; most often itself. An
     * edge leads to a component with a lower number, whose shortcut is known by then. */
    guint n_components = components->members->nodes;
    g_autofree guint *shortcut = g_new(guint, n_components);
    Edges *edges = edges_new();
    for (guint component = 0; component < n_components; component++) {
        guint n_edges = 0;
        guint last_target = component;
        GRAPH_FOR (member, components->members, component) {
            GRAPH_FOR (next, units, *member) {
                guint lower = components->of[*next];
                if (lower == component || shortcut[lower] == last_target)
                    continue;
                last_target = shortcut[lower];
                edges_add(edges, component, last_target);
                n_edges++;
            }
        }

        bool only_passes_on = n_edges == 1 && graph_degree(own_rules, component) == 0;
        shortcut[component] = only_passes_on ? last_target : component;
    }
    return graph_new(n_components, edges);
}

/* Takes the rules out of the grammar. */
static void closure_init(Closure *closure, Grammar *grammar, const Graph *units)
{
    closure->components = graph_components(units);
    guint n_components = closure->components->members->nodes;

    Edges *edges = edges_new();
    FOR_RULES (rule, grammar->rules)
        if (!rule_is_unit(grammar, rule))
            edges_add(edges, closure->components->of[rule->left], rule_index);
    closure->own_rules = graph_new(n_components, edges);
    closure->below = condense(units, closure->components, closure->own_rules);

    closure->reached_for = g_new(Symbol, n_components);
    for (guint component = 0; component < n_components; component++)
        closure->reached_for[component] = NO_SYMBOL;
    closure->queue = symbols_new();
    closure->old_rules = grammar_take_rules(grammar);
}

static void closure_clear(Closure *closure)
{
    g_ptr_array_unref(closure->old_rules);
    components_free(closure->components);
    graph_free(closure->own_rules);
    graph_free(closure->below);
    g_free(closure->reached_for);
    g_array_unref(closure->queue);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Closure, closure_clear)

/* Gives `left` the rules of each component that a breadth-first search from its own reaches. */
static void add_closure(Closure *closure, Grammar *grammar, Symbol left)
{
    GArray *queue = closure->queue;
    g_array_set_size(queue, 0);
    symbols_add(queue, closure->components->of[left]);
    for (guint i = 0; i < queue->len; i++) {
        guint component = symbols_data(queue)[i];
        GRAPH_FOR (index, closure->own_rules, component) {
            const Rule *rule = g_ptr_array_index(closure->old_rules, *index);
            grammar_add_rule(grammar, left, rule->right, rule->length, rule->place);
        }
        GRAPH_FOR (next, closure->below, component) {
            if (closure->reached_for[*next] != left) {
                closure->reached_for[*next] = left;
                symbols_add(queue, *next);
            }
        }
    }
}

static void append_pair(GString *out, const Grammar *grammar, Symbol from, Symbol to)
{
    g_string_append_c(out, '(');
    append_symbol(out, grammar, from);
    g_string_append(out, ", ");
    append_symbol(out, grammar, to);
    g_string_append_c(out, ')');
}

/* Lists the unit pairs: each (A, B) such that A derives another nonterminal B by unit rules. */
static void report_pairs(GPtrArray *found, const Grammar *grammar, const Graph *units)
{
    enum {
        MOST_PAIRS = 200
    };
    GString *line = g_string_new("unit pairs: ");
    guint n_pairs = 0;
    for (Symbol from = 0; from < units->nodes && n_pairs <= MOST_PAIRS; from++) {
        if (graph_degree(units, from) == 0)
            continue;

        g_autofree bool *reached = graph_reach(units, from);
        for (Symbol to = 0; to < units->nodes && n_pairs <= MOST_PAIRS; to++) {
            if (!reached[to] || to == from)
                continue;
            if (n_pairs > 0)
                g_string_append(line, ", ");
            append_pair(line, grammar, from, to);
            n_pairs++;
        }
    }

    if (n_pairs == 0)
        g_string_append(line, "none");
    else if (n_pairs > MOST_PAIRS)
        g_string_append(line, ", …");
    g_ptr_array_add(found, g_string_free(line, FALSE));
}

/* Appends to `lefts` the symbols that are not yet listed there, and that the rules from `first` on
 * have on their right. */
static void list_used_symbols(const Grammar *grammar, guint first, GArray *lefts, bool *listed)
{
    for (guint index = first; index < grammar->rules->len; index++) {
        const Rule *rule = grammar_rule(grammar, index);
        for (guint i = 0; i < rule->length; i++) {
            if (!listed[rule->right[i]]) {
                listed[rule->right[i]] = true;
                symbols_add(lefts, rule->right[i]);
            }
        }
    }
}

/* Gives rules to the nonterminals of `lefts`, which grows by each symbol that those rules use. */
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

    for (guint i = 0; i < lefts->len && grammar->rules->len <= LIMIT_RULES; i++) {
        guint first_new_rule = grammar->rules->len;
        add_closure(&closure, grammar, symbols_data(lefts)[i]);
        list_used_symbols(grammar, first_new_rule, lefts, listed);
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
