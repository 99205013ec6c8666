#include "parse/table.h"

static bool mark_tree(Table *table, GError **error)
{
    g_autoptr(TreeWalk) walk = tree_walk_new(table->chart, 1);
    const Tree *tree = tree_walk_next(walk, error);
    if (!tree)
        return false;
    /* In CNF a subtree over n symbols has 3n - 1 nodes. */
    g_autofree guint *ends = tree_subtree_ends(tree);
    for (guint node = 0, start = 0; node < tree->nodes.length; node++) {
        if (grammar_is_terminal(table->grammar, tree->nodes.at[node].symbol))
            start++;
        else if (span_index_add(&table->used, (Span){0, start, start + (ends[node] - node + 1) / 3},
                                chart_budget(table->chart)) == NO_NODE)
            return budget_refuse(chart_budget(table->chart), "the table", error);
    }
    return true;
}

Table *table_new(Chart *chart, const Symbol *word, guint length, GError **error)
{
    g_autoptr(Table) table = g_new0(Table, 1);
    *table =
        (Table){.grammar = chart_parser(chart)->binary->grammar, .chart = chart, .length = length};
    Edges *edges = edges_new();
    FOR_RULES (rule, table->grammar->rules)
        edges_add(edges, rule->right[0], rule_index);
    table->by_first = graph_new(grammar_size(table->grammar), edges);
    if (!chart_fill(chart, word, length, CHART_TABLE, error) ||
        (length && chart_accepts(chart) && !mark_tree(table, error)))
        return NULL;
    return g_steal_pointer(&table);
}

void table_free(Table *table)
{
    if (!table)
        return;
    graph_free(table->by_first);
    span_index_clear(&table->used, chart_budget(table->chart));
    g_free(table);
}

bool table_uses(const Table *table, guint start, guint end)
{
    return span_index_find(&table->used, (Span){0, start, end}) != NO_NODE;
}

GArray *table_cell_in_brief(const Table *table, guint start, guint end, guint *more)
{
    enum {
        CROWDED = 26,
        KEPT = 12
    };
    GArray *symbols = chart_cell(table->chart, start, end);
    *more = symbols->len > CROWDED ? symbols->len - KEPT : 0;
    g_array_sort(symbols, compare_numbers);
    grammar_sort_symbols(table->grammar, g_array_set_size(symbols, symbols->len - *more));
    return symbols;
}

static void add_matches(const Table *table, GArray *matches, Symbol first, guint at, guint end)
{
    GRAPH_FOR (index, table->by_first, first) {
        const Rule *rule = grammar_rule(table->grammar, *index);
        Match match = {at, *index};
        if (at == end || chart_covers(table->chart, rule->right[1], at, end))
            g_array_append_val(matches, match);
    }
}

GArray *table_matches(const Table *table, guint start, guint end)
{
    GArray *matches = g_array_new(FALSE, FALSE, sizeof(Match));
    guint length = 0;
    Symbol terminal = chart_word(table->chart, &length)[start];
    if (end == start + 1 && terminal != NO_SYMBOL)
        add_matches(table, matches, terminal, end, end);
    for (guint at = start + 1; at < end; at++) {
        g_autoptr(GArray) firsts = chart_cell(table->chart, start, at);
        FOR_ITEMS (Symbol, first, firsts)
            add_matches(table, matches, *first, at, end);
    }
    return matches;
}
