/* The rules that keep a grammar from being left-factored: each that begins with the same symbol as
 * an earlier rule of its nonterminal. */
#include "grammar/forms.h"
#include "grammar/write/write.h"

enum {
    MOST_SYMBOLS = 20
};

/* For each symbol, the first that is written the same. Each occurrence of an EBNF part is a symbol
 * of its own, but `A? x | A? y` has a common prefix. The caller frees the array. */
static Symbol *first_written_alike(const Grammar *grammar)
{
    g_autoptr(GHashTable) parts = g_hash_table_new(g_str_hash, g_str_equal);
    Symbol *alike = g_new(Symbol, grammar_size(grammar));
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++) {
        const SymbolInfo *info = grammar_symbol(grammar, symbol);
        alike[symbol] = symbol;
        if (!info->part)
            continue;
        if (!g_hash_table_contains(parts, info->name))
            g_hash_table_insert(parts, info->name, GUINT_TO_POINTER(symbol));
        alike[symbol] = GPOINTER_TO_UINT(g_hash_table_lookup(parts, info->name));
    }
    return alike;
}

static GString *explain(const Grammar *grammar, const Symbol *alike, const Rule *rule,
                        const Rule *earlier)
{
    g_autoptr(GArray) prefix = symbols_new();
    for (guint i = 0; i < MIN(rule->length, earlier->length); i++) {
        if (alike[rule->right[i]] != alike[earlier->right[i]])
            break;
        symbols_add(prefix, rule->right[i]);
    }
    g_autoptr(GArray) other = symbols_new();
    g_array_append_vals(other, earlier->right, MIN(earlier->length, MOST_SYMBOLS));

    GString *reason = g_string_new("it and the alternative ");
    append_symbols(reason, grammar, other, " ", MOST_SYMBOLS);
    if (other->len < earlier->length)
        g_string_append(reason, " …");
    g_string_append(reason, " both begin with ");
    append_symbols(reason, grammar, prefix, " ", MOST_SYMBOLS);
    return reason;
}

GArray *grammar_common_prefix_offences(const Grammar *grammar)
{
    g_autofree Symbol *alike = first_written_alike(grammar);
    g_autoptr(Graph) by_left = grammar_rules_by_left(grammar);

    /* For each symbol, the first rule that begins with it, of the last nonterminal to have one. */
    g_autofree const Rule **first_with = g_new0(const Rule *, grammar_size(grammar));
    GArray *offences = offences_new();
    for (Symbol left = 0; left < grammar_size(grammar); left++) {
        if (grammar_symbol(grammar, left)->spelled || grammar_symbol(grammar, left)->written_class)
            continue;
        GRAPH_FOR (index, by_left, left) {
            const Rule *rule = grammar_rule(grammar, *index);
            if (rule->length == 0)
                continue;
            Symbol first = alike[rule->right[0]];
            const Rule *earlier = first_with[first];
            if (earlier && earlier->left == left)
                offences_add(offences, *index, explain(grammar, alike, rule, earlier));
            else
                first_with[first] = rule;
        }
    }
    g_array_sort(offences, compare_numbers);
    return offences;
}
