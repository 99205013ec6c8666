/* Removes left recursion as textbooks do, by Paull's algorithm. Immediate left recursion becomes
 * right recursion in a helper:
 *
 *     A -> A α | β    gives    A -> β A',  A' -> α A' | ε
 *
 * The nonterminals are taken in the order of their rules. Where a rule of A begins with an earlier
 * nonterminal B, the rules of B are first substituted for it. Then all of A's left recursion is
 * immediate, and once that is gone, A's rules lead only to later nonterminals.
 *
 * B is substituted only if it leads back to A, so what is not left-recursive stays as it is. Even
 * so, each substitution can multiply the rules, and the result can be exponential.
 *
 * Aho, Lam, Sethi and Ullman, "Compilers", second edition, section 4.3.3. */
#include "convert/rewritings.h"
#include "grammar/left_corners.h"

typedef struct {
    Alternatives *table;
    const Components *components; /* of the left corners, before any change */
    guint *rank;                  /* of each old nonterminal, in the table's order */
    guint old_symbols;
} Paull;

/* The earliest nonterminal that begins a rule of `left`, comes before it and leads back to it; or
 * NO_SYMBOL. */
static Symbol find_earlier_corner(const Paull *paull, Symbol left)
{
    Symbol earliest = left;
    FOR_RULES (rule, alternatives_of(paull->table, left)) {
        if (rule->length == 0 || rule->right[0] >= paull->old_symbols)
            continue;
        Symbol corner = rule->right[0];
        bool leads_back = paull->components->of[corner] == paull->components->of[left];
        if (leads_back && paull->rank[corner] < paull->rank[earliest])
            earliest = corner;
    }
    return earliest == left ? NO_SYMBOL : earliest;
}

static void remove_immediate_recursion(Alternatives *table, Symbol left)
{
    static const char action[] = "remove the immediate left recursion of";
    guint n_recursive = 0;
    FOR_RULES (rule, alternatives_of(table, left))
        if (rule_begins_with(rule, left))
            n_recursive++;
    if (n_recursive == 0)
        return;

    g_autoptr(GPtrArray) rules = alternatives_take(table, left);
    bool derives_no_word = n_recursive == rules->len;
    if (derives_no_word) {
        alternatives_report(table, action, left, left);
        return;
    }

    Symbol helper = alternatives_add_helper(table, left);
    FOR_RULES (rule, rules) {
        if (rule_begins_with(rule, left))
            alternatives_add(table, helper, right_side_from(rule, 1), one_symbol(&helper),
                             rule->probability, rule->place);
        else
            alternatives_add(table, left, right_side_from(rule, 0), one_symbol(&helper),
                             rule->probability, rule->place);
    }
    alternatives_add(table, helper, NO_SYMBOLS, NO_SYMBOLS, 1, NOWHERE);
    alternatives_report(table, action, left, left);
    alternatives_report(table, NULL, left, helper);
}

void rewrite_by_paull(Alternatives *table)
{
    g_autoptr(LeftCorners) corners = left_corners_new(table->grammar);
    g_autofree guint *rank = g_new0(guint, grammar_size(table->grammar));
    for (guint i = 0; i < table->order->len; i++)
        rank[symbols_data(table->order)[i]] = i;
    Paull paull = {table, corners->components, rank, grammar_size(table->grammar)};

    FOR_ITEMS (Symbol, left, table->order) {
        Symbol corner = find_earlier_corner(&paull, *left);
        while (corner != NO_SYMBOL && !alternatives_are_full(table)) {
            alternatives_substitute(table, *left, corner);
            alternatives_report(table, "substitute for", corner, *left);
            corner = find_earlier_corner(&paull, *left);
        }
        if (alternatives_are_full(table))
            return;
        remove_immediate_recursion(table, *left);
    }
}
