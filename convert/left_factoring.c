/* Left factoring. The alternatives of a nonterminal that begin with the same symbol become one,
 * which has their longest common prefix and then a helper for their endings:
 *
 *     A -> a b c | a b d | e    gives    A -> a b A' | e,  A' -> c | d
 *
 * The helper's alternatives are factored in their turn. They are not copied for that, but looked at
 * from a later position, so the time is linear in the grammar.
 *
 * A -> a b A' gets the sum of the probabilities that it stands for, and the endings their shares.
 *
 * Aho, Lam, Sethi and Ullman, "Compilers", second edition, section 4.3.4. */
#include "convert/rewritings.h"

/* Old rules that agree before `position`, and whose endings from there are those of `left`. */
typedef struct {
    Symbol left;
    GPtrArray *rules;
    guint position;
    long double total; /* by which their probabilities are divided */
} Endings;

/* The rules in groups with the same symbol at `position`, in the order of their first members. A
 * rule that ends there is a group of its own. In a helper it comes last, as textbooks write ε. */
static GPtrArray *group_by_symbol(const Endings *endings)
{
    GPtrArray *groups = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    g_autoptr(GHashTable) by_symbol = g_hash_table_new(NULL, NULL);
    FOR_RULES (rule, endings->rules) {
        Symbol symbol = NO_SYMBOL;
        if (endings->position < rule->length)
            symbol = rule->right[endings->position];

        GPtrArray *group = g_hash_table_lookup(by_symbol, GUINT_TO_POINTER(symbol));
        if (!group) {
            group = g_ptr_array_new();
            g_hash_table_insert(by_symbol, GUINT_TO_POINTER(symbol), group);
            g_ptr_array_add(groups, group);
        }
        g_ptr_array_add(group, (Rule *)rule);
    }

    GPtrArray *ended = g_hash_table_lookup(by_symbol, GUINT_TO_POINTER(NO_SYMBOL));
    if (ended && endings->position > 0) {
        g_ptr_array_ref(ended);
        g_ptr_array_remove(groups, ended);
        g_ptr_array_add(groups, ended);
    }
    return groups;
}

static bool agree_at(const GPtrArray *group, guint position)
{
    const Rule *first = g_ptr_array_index(group, 0);
    FOR_RULES (rule, group)
        if (position == rule->length || rule->right[position] != first->right[position])
            return false;
    return true;
}

/* Gives the group one rule. If that needs a helper, its endings are added to `agenda`. */
static void add_group(Alternatives *table, const Endings *endings, GPtrArray *group, GArray *agenda)
{
    long double sum = 0;
    FOR_RULES (rule, group)
        sum += rule->probability;
    long double share = (long double)group->len / endings->rules->len;
    if (endings->total > 0)
        share = sum / endings->total;

    const Rule *first = g_ptr_array_index(group, 0);
    Symbols prefix = right_side_from(first, endings->position);
    if (group->len == 1) {
        alternatives_add(table, endings->left, prefix, NO_SYMBOLS, share, first->place);
        return;
    }

    prefix.length = 1;
    while (agree_at(group, endings->position + prefix.length))
        prefix.length++;
    Symbol helper = alternatives_add_helper(table, endings->left);
    alternatives_add(table, endings->left, prefix, one_symbol(&helper), share, first->place);
    Endings later = {helper, g_ptr_array_ref(group), endings->position + prefix.length, sum};
    g_array_append_val(agenda, later);
}

static void factor(Alternatives *table, Symbol left)
{
    g_autoptr(GPtrArray) rules = alternatives_take(table, left);
    g_autoptr(GArray) agenda = g_array_new(FALSE, FALSE, sizeof(Endings));
    Endings all = {left, g_ptr_array_ref(rules), 0, 1};
    g_array_append_val(agenda, all);

    for (guint next = 0; next < agenda->len; next++) {
        Endings endings = g_array_index(agenda, Endings, next);
        g_autoptr(GPtrArray) groups = group_by_symbol(&endings);
        for (guint i = 0; i < groups->len; i++)
            add_group(table, &endings, g_ptr_array_index(groups, i), agenda);
        g_ptr_array_unref(endings.rules);

        if (agenda->len > 1)
            alternatives_report(table, next == 0 ? "factor" : NULL, left, endings.left);
    }
}

void rewrite_left_factored(Alternatives *table)
{
    FOR_ITEMS (Symbol, left, table->order)
        factor(table, *left);
}
