#include "grammar/cases.h"

/* By way of the capital, so that the two small forms of Σ meet. */
char *fold_case(const char *text)
{
    GString *folded = g_string_new(NULL);
    for (const char *p = text; *p; p = g_utf8_next_char(p))
        g_string_append_unichar(folded, g_unichar_tolower(g_unichar_toupper(g_utf8_get_char(p))));
    return g_string_free(folded, FALSE);
}

static bool is_literal(const Grammar *grammar, Symbol symbol)
{
    return grammar_is_terminal(grammar, symbol) &&
           !symbol_is_pattern(grammar_symbol(grammar, symbol));
}

GHashTable *terminals_by_folded_name(const Grammar *grammar)
{
    /* The names are entered from the last to the first, so the first spelling stays. */
    GHashTable *terminals = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (Symbol after = grammar_size(grammar); after > 0; after--)
        if (is_literal(grammar, after - 1))
            g_hash_table_insert(terminals, fold_case(grammar_name(grammar, after - 1)),
                                GUINT_TO_POINTER(after));
    return terminals;
}

/* The table holds each terminal plus one, so NULL gives NO_SYMBOL. */
Symbol find_in_any_case(GHashTable *by_folded_name, const char *name)
{
    g_autofree char *folded = fold_case(name);
    return GPOINTER_TO_UINT(g_hash_table_lookup(by_folded_name, folded)) - 1;
}

/* For each symbol, the first that it is one with. */
static Symbol *first_spellings(const Grammar *grammar)
{
    Symbol *first = g_new(Symbol, grammar_size(grammar));
    g_autoptr(GHashTable) by_folded_name = terminals_by_folded_name(grammar);
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++) {
        first[symbol] = symbol;
        if (is_literal(grammar, symbol))
            first[symbol] = find_in_any_case(by_folded_name, grammar_name(grammar, symbol));
    }
    return first;
}

Grammar *grammar_merge_cases(const Grammar *grammar)
{
    g_autofree Symbol *first = first_spellings(grammar);
    Grammar *merged = grammar_copy_symbols(grammar);
    g_autoptr(GArray) right = symbols_new();
    FOR_RULES (rule, grammar->rules) {
        g_array_set_size(right, 0);
        for (guint i = 0; i < rule->length; i++)
            symbols_add(right, first[rule->right[i]]);

        guint before = merged->rules->len;
        Rule *added =
            grammar_add_rule(merged, rule->left, symbols_data(right), rule->length, rule->place);
        if (merged->rules->len > before)
            added->probability = rule->probability;
        else if (rule_has_probability(added) || rule_has_probability(rule))
            added->probability = MIN(1, rule_weight(added) + rule_weight(rule));
    }
    return merged;
}
