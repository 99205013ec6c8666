/* Removes ε rules: each rule is joined by its variants with nullable symbols left out, and the
 * empty word moves to the flag. That is exponential in the nullable symbols of one rule. */
#include "convert/passes.h"
#include "grammar/analysis.h"

/* At most how many variants the rule has: the distinct subsequences of each run of nullable
 * symbols, multiplied. `before` is scratch, with one zero per symbol. */
static double count_variants(const Rule *rule, const bool *nullable, double *before)
{
    double count = 1;
    for (guint i = 0, run = 0; i <= rule->length; i++) {
        if (i < rule->length && nullable[rule->right[i]]) {
            double doubled = MIN(2 * count - before[rule->right[i]], 1e30);
            before[rule->right[i]] = count;
            count = doubled;
            continue;
        }
        for (; run < i; run++)
            before[rule->right[run]] = 0;
        run = i + 1;
    }
    return count;
}

static bool variants_fit(const Grammar *grammar, const bool *nullable, GError **error)
{
    enum {
        SYMBOLS_PER_RULE = 50
    }; /* a longer rule counts as several */
    g_autofree double *before = g_new0(double, grammar_size(grammar));
    double total = 0;
    FOR_RULES (rule, grammar->rules)
        total += (count_variants(rule, nullable, before) - 1) *
                 MAX(1, (double)rule->length / SYMBOLS_PER_RULE);
    return total <= LIMIT_RULES ||
           refuse(error, CYK_ERROR_LIMIT, "the grammar passes the limit of %d rules", LIMIT_RULES);
}

/* The rules from `first` on are the work list: each adds itself with one more symbol left out. */
static void add_variants(Grammar *grammar, guint first, const bool *nullable, GArray *right)
{
    for (guint next = first; next < grammar->rules->len; next++) {
        const Rule *rule = grammar_rule(grammar, next);
        for (guint i = 0; rule->length > 1 && i < rule->length; i++) {
            if (!nullable[rule->right[i]] || (i && rule->right[i] == rule->right[i - 1]))
                continue;
            g_array_remove_index(
                g_array_append_vals(g_array_set_size(right, 0), rule->right, rule->length), i);
            grammar_add_rule(grammar, rule->left, symbols_data(right), right->len, rule->place);
        }
    }
}

bool pass_remove_empty(Grammar *grammar, GPtrArray *found, GError **error)
{
    g_autofree bool *nullable = grammar_nullable(grammar);
    pass_report(found, "nullable", grammar, nullable, true);
    bool any = false;
    FOR_RULES (rule, grammar->rules)
        any |= !rule->length;
    if (!any)
        return true;
    if (!variants_fit(grammar, nullable, error))
        return false;
    grammar->accept_empty |= nullable[grammar->start];

    g_autofree bool *nonempty = grammar_nonempty(grammar);
    g_autoptr(GPtrArray) rules = grammar_take_rules(grammar);
    g_autoptr(GArray) right = symbols_new();
    FOR_RULES (rule, rules) {
        /* A symbol that derives nothing but ε is always left out. */
        g_array_set_size(right, 0);
        for (guint i = 0; i < rule->length; i++)
            if (nonempty[rule->right[i]] || !nullable[rule->right[i]])
                symbols_add(right, rule->right[i]);
        guint first = grammar->rules->len;
        if (right->len)
            grammar_add_rule(grammar, rule->left, symbols_data(right), right->len, rule->place);
        add_variants(grammar, first, nullable, right);
    }
    return grammar_within_limit(grammar, error);
}
