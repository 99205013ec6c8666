#include "grammar/tables/basis.h"

#include "grammar/analysis.h"

Basis *basis_new(const Grammar *grammar, const bool *within)
{
    Edges *edges = edges_new();
    FOR_RULES (rule, grammar->rules)
        if (!within || (within[rule->left] && rule_right_within(rule, within)))
            edges_add(edges, rule->left, rule_index);

    Basis *basis = g_new(Basis, 1);
    *basis = (Basis){.grammar = grammar,
                     .rules_by_left = graph_new(grammar_size(grammar), edges),
                     .nullable = grammar_nullable(grammar),
                     .column = g_new(guint, grammar_size(grammar)),
                     .terminals = symbols_new(),
                     .nonterminals = symbols_new(),
                     .limit = (guint64)LIMIT_LR_MILLIONS * 1000000};
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++) {
        GArray *kind =
            grammar_is_terminal(grammar, symbol) ? basis->terminals : basis->nonterminals;
        basis->column[symbol] = kind->len;
        symbols_add(kind, symbol);
    }
    basis->end_column = basis->terminals->len;
    return basis;
}

void basis_free(Basis *basis)
{
    if (!basis)
        return;
    graph_free(basis->rules_by_left);
    g_free(basis->nullable);
    g_free(basis->column);
    g_array_unref(basis->terminals);
    g_array_unref(basis->nonterminals);
    g_free(basis);
}

bool basis_allows(const Basis *basis, guint64 size, GError **error)
{
    if (size > basis->limit)
        return refuse(error, CYK_ERROR_LIMIT,
                      "the parser passes the limit of %d million items and table entries",
                      LIMIT_LR_MILLIONS);
    return true;
}
