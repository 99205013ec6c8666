/* The same grammar up to the names of nonterminals.
 *
 * Nonterminals start in one class, which is split until the members of each class have the same
 * rules when every symbol is read as its class. Then a tree of one member can be rewritten, node by
 * node from the root, into a tree of any other with the same leaves. So they derive the same words.
 */
#include "check/prove/methods.h"

enum {
    MOST_STEPS = 4000000
};

static int by_bytes(const void *a, const void *b)
{
    return g_bytes_compare(*(GBytes *const *)a, *(GBytes *const *)b);
}

/* The symbol's class, then its distinct right sides in classes, sorted. */
static GBytes *signature(const Joint *joint, Symbol symbol, const Symbol *class, guint64 *steps)
{
    g_autoptr(GPtrArray) sides = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    GRAPH_FOR (index, joint->rules, symbol) {
        const Rule *rule = grammar_rule(joint->grammar, *index);
        Symbol *side = g_new(Symbol, rule->length + 1);
        side[0] = rule->length;
        for (guint i = 0; i < rule->length; i++)
            side[i + 1] = class[rule->right[i]];
        g_ptr_array_add(sides, g_bytes_new_take(side, (rule->length + 1) * sizeof(Symbol)));
        *steps += rule->length + 4;
    }
    g_ptr_array_sort(sides, by_bytes);
    GByteArray *all =
        g_byte_array_append(g_byte_array_new(), (const guint8 *)&class[symbol], sizeof(Symbol));
    for (guint i = 0; i < sides->len; i++)
        if (!i || !g_bytes_equal(sides->pdata[i], sides->pdata[i - 1]))
            g_byte_array_append(all, g_bytes_get_data(sides->pdata[i], NULL),
                                (guint)g_bytes_get_size(sides->pdata[i]));
    *steps += 4;
    return g_byte_array_free_to_bytes(all);
}

/* A class is named by its first member. True if any changed. */
static bool refine(const Joint *joint, Symbol *class, guint64 *steps)
{
    guint size = grammar_size(joint->grammar);
    g_autoptr(GHashTable) firsts =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    g_autofree Symbol *before = g_memdup2(class, size * sizeof(Symbol));
    bool changed = false;
    for (Symbol symbol = 0; symbol < size; symbol++) {
        g_autoptr(GBytes) key = signature(joint, symbol, before, steps);
        if (!g_hash_table_contains(firsts, key))
            g_hash_table_insert(firsts, g_bytes_ref(key), GUINT_TO_POINTER(symbol));
        class[symbol] = GPOINTER_TO_UINT(g_hash_table_lookup(firsts, key));
        changed |= class[symbol] != before[symbol];
    }
    return changed;
}

bool prove_by_renaming(Joint *joint)
{
    Grammar *grammar = joint->grammar;
    g_autofree Symbol *class = g_new(Symbol, grammar_size(grammar));
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++)
        class[symbol] = grammar_is_terminal(grammar, symbol) ? symbol : NO_SYMBOL;
    for (guint64 steps = 0; refine(joint, class, &steps);)
        if ((double)steps > joint->effort * MOST_STEPS)
            return false;

    g_autoptr(GPtrArray) rules = grammar_take_rules(grammar);
    grammar_add_renamed_rules(grammar, rules, class);
    graph_free(joint->rules);
    joint->rules = grammar_rules_by_left(grammar);
    joint->starts[0] = class[joint->starts[0]];
    joint->starts[1] = class[joint->starts[1]];
    return joint->starts[0] == joint->starts[1];
}
