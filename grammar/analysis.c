#include "grammar/analysis.h"

bool rule_right_within(const Rule *rule, const bool *set)
{
    for (guint i = 0; i < rule->length; i++)
        if (!set[rule->right[i]])
            return false;
    return true;
}

Graph *grammar_rules_by_right(const Grammar *grammar)
{
    Edges *edges = edges_new();
    FOR_RULES (rule, grammar->rules)
        for (guint i = 0; i < rule->length; i++)
            edges_add(edges, rule->right[i], rule_index);
    return graph_new(grammar_size(grammar), edges);
}

Graph *grammar_dependencies(const Grammar *grammar, const bool *within)
{
    Edges *edges = edges_new();
    FOR_RULES (rule, grammar->rules)
        if (!within || rule_right_within(rule, within))
            for (guint i = 0; i < rule->length; i++)
                edges_add(edges, rule->left, rule->right[i]);
    return graph_new(grammar_size(grammar), edges);
}

/* The least set that holds the terminals, if asked, and the left side of each rule r once
 * missing[r] of the symbols on its right are in it. */
static bool *close_upward(const Grammar *grammar, bool terminals, guint *missing)
{
    bool *set = g_new0(bool, grammar_size(grammar));
    g_autoptr(GArray) found = symbols_new();
    for (Symbol symbol = 0; terminals && symbol < grammar_size(grammar); symbol++)
        if (grammar_is_terminal(grammar, symbol))
            symbols_add(found, symbol);
    FOR_RULES (rule, grammar->rules)
        if (!missing[rule_index])
            symbols_add(found, rule->left);
    if (!found->len)
        return set;

    g_autoptr(Graph) uses = grammar_rules_by_right(grammar);
    for (guint i = 0; i < found->len; i++) {
        Symbol symbol = symbols_data(found)[i];
        if (set[symbol])
            continue;
        set[symbol] = true;
        GRAPH_FOR (use, uses, symbol)
            if (--missing[*use] == 0)
                symbols_add(found, grammar_rule(grammar, *use)->left);
    }
    return set;
}

static bool *deriving_only(const Grammar *grammar, bool terminals)
{
    g_autofree guint *missing = g_new(guint, grammar->rules->len + 1);
    FOR_RULES (rule, grammar->rules)
        missing[rule_index] = rule->length;
    return close_upward(grammar, terminals, missing);
}

bool *grammar_nullable(const Grammar *grammar)
{
    return deriving_only(grammar, false);
}

bool *grammar_productive(const Grammar *grammar)
{
    return deriving_only(grammar, true);
}

bool *grammar_nonempty(const Grammar *grammar)
{
    g_autofree bool *productive = grammar_productive(grammar);
    g_autofree guint *missing = g_new(guint, grammar->rules->len + 1);
    FOR_RULES (rule, grammar->rules)
        missing[rule_index] = rule_right_within(rule, productive) ? 1 : G_MAXUINT;
    return close_upward(grammar, true, missing);
}

bool *grammar_reachable(const Grammar *grammar)
{
    g_autoptr(Graph) graph = grammar_dependencies(grammar, NULL);
    return graph_reach(graph, grammar->start);
}

bool *grammar_useful(const Grammar *grammar)
{
    g_autofree bool *productive = grammar_productive(grammar);
    g_autoptr(Graph) graph = grammar_dependencies(grammar, productive);
    bool *useful = graph_reach(graph, grammar->start);
    useful[grammar->start] = productive[grammar->start];
    return useful;
}

bool grammar_is_empty(const Grammar *grammar)
{
    g_autofree bool *productive = grammar_productive(grammar);
    return !productive[grammar->start] && !grammar->accept_empty;
}

/* The language is infinite when a useful rule leads back to its left side beside a symbol that
 * can add to the word. */
static bool rule_pumps(const Rule *rule, const Components *components, const bool *nonempty)
{
    guint adding = 0;
    for (guint i = 0; i < rule->length; i++)
        adding += nonempty[rule->right[i]];
    for (guint i = 0; i < rule->length; i++)
        if (components->of[rule->right[i]] == components->of[rule->left] &&
            adding > nonempty[rule->right[i]])
            return true;
    return false;
}

guint grammar_longest_word(const Grammar *grammar)
{
    g_autofree bool *useful = grammar_useful(grammar);
    g_autofree bool *nonempty = grammar_nonempty(grammar);
    g_autoptr(Graph) graph = grammar_dependencies(grammar, useful);
    g_autoptr(Components) components = graph_components(graph);
    Edges *edges = edges_new();
    FOR_RULES (rule, grammar->rules)
        if (useful[rule->left] && rule_right_within(rule, useful))
            edges_add(edges, components->of[rule->left], rule_index);
    g_autoptr(Graph) rules = graph_new(components->members->nodes, edges);
    g_autofree guint *longest = g_new0(guint, rules->nodes); /* for each component */
    for (guint k = 0; k < rules->first[rules->nodes]; k++) {
        const Rule *rule = grammar_rule(grammar, rules->target[k]);
        if (rule_pumps(rule, components, nonempty))
            return UNBOUNDED;
        guint length = 0;
        for (guint i = 0; i < rule->length; i++)
            length = MIN(length + (grammar_is_terminal(grammar, rule->right[i])
                                       ? 1
                                       : longest[components->of[rule->right[i]]]),
                         LONGEST_KNOWN);
        longest[components->of[rule->left]] = MAX(longest[components->of[rule->left]], length);
    }
    return longest[components->of[grammar->start]];
}
