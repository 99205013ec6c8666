/* FIRST(t) is {t} for a terminal. FIRST(A) includes FIRST(X) for each rule A → α X β in which α
 * derives ε. So it is the union over all the symbols that A reaches by that relation. */
#include "grammar/tables/first.h"

#include "grammar/analysis.h"

Bitsets *first_sets(const Lr0 *lr0, GError **error)
{
    const Grammar *grammar = lr0->grammar;
    if (!lr_within_limit((guint64)grammar_size(grammar) * bitset_words(lr0_columns(lr0)), error))
        return NULL;

    Bitsets *first = bitsets_new(grammar_size(grammar), lr0_columns(lr0));
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++)
        if (grammar_is_terminal(grammar, symbol))
            bitset_add(bitsets_row(first, symbol), lr0->column[symbol]);

    g_autofree bool *nullable = grammar_nullable(grammar);
    Edges *edges = edges_new();
    FOR_RULES (rule, grammar->rules) {
        for (guint i = 0; i < rule->length; i++) {
            edges_add(edges, rule->left, rule->right[i]);
            if (!nullable[rule->right[i]])
                break;
        }
    }
    g_autoptr(Graph) graph = graph_new(grammar_size(grammar), edges);
    bitsets_gather(first, graph);
    return first;
}
