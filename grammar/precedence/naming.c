/* The copies of expr are expr, expr_1, expr_2 and so on. Those with more rules come first, so that
 * the numbers rise from the loosest layer of a calculator to the tightest. */
#include "grammar/precedence/naming.h"

static int compare_copies(const void *a, const void *b, void *data)
{
    const Copies *copies = data;
    guint x = *(const guint *)a;
    guint y = *(const guint *)b;
    if (x == copies->start || y == copies->start)
        return (y == copies->start) - (x == copies->start);

    guint rules_of_x = copy_at(copies, x)->rules.end - copy_at(copies, x)->rules.first;
    guint rules_of_y = copy_at(copies, y)->rules.end - copy_at(copies, y)->rules.first;
    return compare_numbers(&rules_of_y, &rules_of_x);
}

/* From each original to its copies, in the order of their names. The start keeps its own. */
static Graph *rank_copies(const Copies *copies)
{
    g_autoptr(GArray) order = symbols_new();
    for (guint copy = 0; copy < copies->copies->len; copy++)
        symbols_add(order, copy);
    g_array_sort_with_data(order, compare_copies, (void *)copies);

    Edges *edges = edges_new();
    FOR_ITEMS (guint, copy, order)
        edges_add(edges, copy_at(copies, *copy)->original, *copy);
    return graph_new(grammar_size(copies->grammar), edges);
}

static void name_copies(Grammar *grammar, Symbol original, const Graph *ranked, Symbol *symbol_of)
{
    g_autofree char *stem = g_strconcat(grammar_name(grammar, original), "_", NULL);
    guint number = 1;
    bool is_first = true;
    GRAPH_FOR (copy, ranked, original) {
        Symbol symbol = is_first ? original : grammar_add_fresh(grammar, stem, &number);
        grammar_symbol(grammar, symbol)->shown = original;
        grammar_symbol(grammar, symbol)->place = grammar_symbol(grammar, original)->place;
        symbol_of[*copy] = symbol;
        is_first = false;
    }
}

static void add_rules_of(Grammar *grammar, const Copies *copies, const Marked *marked, guint copy,
                         const Symbol *symbol_of)
{
    g_autoptr(GArray) right = symbols_new();
    FOR_RANGE (index, copy_at(copies, copy)->rules) {
        const CopyRule *rule = copy_rule_at(copies, index);
        const Rule *origin = copy_rule_origin(copies, rule);
        g_assert(rule->barred == EMPTY_SET);

        g_array_set_size(right, 0);
        for (guint i = 0; i < origin->length; i++) {
            guint child = copy_rule_child(copies, rule, i);
            if (child == NO_COPY)
                symbols_add(right, origin->right[i]);
            else if (!symbol_is_marker(marked, origin->right[i]))
                symbols_add(right, symbol_of[child]);
        }
        guint plain_rule = symbols_data(marked->plain_rule)[rule->origin];
        grammar_add_rule(grammar, symbol_of[copy], symbols_data(right), right->len,
                         grammar_rule(marked->plain, plain_rule)->place);
    }
}

Grammar *copies_to_grammar(const Copies *copies, const Marked *marked)
{
    const Grammar *plain = marked->plain;
    Grammar *grammar = grammar_copy_symbols(plain);
    g_autoptr(Graph) ranked = rank_copies(copies);
    g_autofree Symbol *symbol_of = g_new0(Symbol, copies->copies->len);
    for (Symbol original = 0; original < grammar_size(plain); original++)
        name_copies(grammar, original, ranked, symbol_of);

    /* The rules of all copies stand where the first rule of their original stood. A useless rule
     * stays useless, since no symbol derives more than it did or is reached from more. */
    g_autofree bool *is_added = g_new0(bool, grammar_size(plain));
    FOR_RULES (rule, plain->rules) {
        if (!is_added[rule->left])
            GRAPH_FOR (copy, ranked, rule->left)
                add_rules_of(grammar, copies, marked, *copy, symbol_of);
        is_added[rule->left] = true;
        if (!marked->is_useful_rule[rule_index])
            grammar_keep_rule(grammar, rule);
    }
    return grammar;
}
