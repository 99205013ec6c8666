/* Removes ε rules. Each rule is joined by its variants with nullable symbols left out, and the
 * empty word moves to the flag. If B is nullable, A -> B c B gives A -> B c B | c B | B c | c.
 *
 * That is exponential in the nullable symbols of one rule, so the variants are counted first.
 *
 * It can be done for only some of the nullable symbols, if that set holds every symbol through
 * which one of them derives ε. The other symbols then keep their ε rules, and may get new ones. */
#include "convert/passes.h"
#include "grammar/analysis.h"

/* At most how many variants the rule has, itself included: the distinct subsequences of each run of
 * nullable symbols, multiplied together.
 *
 * A nullable symbol doubles the count, since it is kept or left out. If it stood earlier in the
 * same run, the subsequences that ended in it then are counted twice; there are as many of those as
 * the count was before it. `count_before` holds that for each symbol, and is all zeros between
 * runs. */
static double count_variants(const Rule *rule, const bool *nullable, double *count_before)
{
    static const double far_too_many = 1e30; /* keeps the count finite */
    double count = 1;
    guint i = 0;
    while (i < rule->length) {
        guint run_start = i;
        for (; i < rule->length && nullable[rule->right[i]]; i++) {
            double doubled = 2 * count - count_before[rule->right[i]];
            count_before[rule->right[i]] = count;
            count = MIN(doubled, far_too_many);
        }

        for (guint k = run_start; k < i; k++)
            count_before[rule->right[k]] = 0;
        i++; /* past the symbol that ended the run */
    }
    return count;
}

double count_empty_variants(const Grammar *grammar, const bool *nullable)
{
    g_autofree double *scratch = g_new0(double, grammar_size(grammar));
    double total = 0;
    FOR_RULES (rule, grammar->rules) {
        double new_rules = count_variants(rule, nullable, scratch) - 1;
        total += new_rules * MAX(1, (double)rule->length / SYMBOLS_PER_RULE);
    }
    return total;
}

/* The rules from `first` on are a work list that grows: each adds itself with one more symbol left
 * out, unless that rule is there already. `right` is scratch space. */
static void add_variants(Grammar *grammar, guint first, const bool *nullable, GArray *right)
{
    for (guint next = first; next < grammar->rules->len; next++) {
        const Rule *rule = grammar_rule(grammar, next);
        if (rule->length == 1 && nullable[rule->left])
            continue;

        for (guint i = 0; i < rule->length; i++) {
            /* Leaving out either of two equal neighbours gives the same rule. */
            bool repeats = i > 0 && rule->right[i] == rule->right[i - 1];
            if (!nullable[rule->right[i]] || repeats)
                continue;

            g_array_set_size(right, 0);
            g_array_append_vals(right, rule->right, rule->length);
            g_array_remove_index(right, i);
            grammar_add_rule(grammar, rule->left, symbols_data(right), right->len, rule->place);
        }
    }
}

static bool has_empty_rule(const Grammar *grammar)
{
    FOR_RULES (rule, grammar->rules)
        if (rule->length == 0)
            return true;
    return false;
}

bool remove_empty_of(Grammar *grammar, const bool *nullable, GError **error)
{
    if (!has_empty_rule(grammar))
        return true;
    if (count_empty_variants(grammar, nullable) > LIMIT_RULES)
        return refuse(error, CYK_ERROR_LIMIT, "the grammar passes the limit of %d rules",
                      LIMIT_RULES);
    if (nullable[grammar->start])
        grammar->accept_empty = true;

    g_autofree bool *nonempty = grammar_nonempty(grammar);
    g_autoptr(GPtrArray) rules = grammar_take_rules(grammar);
    g_autoptr(GArray) right = symbols_new();
    FOR_RULES (rule, rules) {
        g_array_set_size(right, 0);
        for (guint i = 0; i < rule->length; i++) {
            Symbol symbol = rule->right[i];
            bool derives_only_empty = nullable[symbol] && !nonempty[symbol];
            if (!derives_only_empty)
                symbols_add(right, symbol);
        }
        if (right->len == 0 && nullable[rule->left])
            continue;

        guint first = grammar->rules->len;
        grammar_add_rule(grammar, rule->left, symbols_data(right), right->len, rule->place);
        add_variants(grammar, first, nullable, right);
    }
    return grammar_within_limit(grammar, error);
}

bool pass_remove_empty(Grammar *grammar, GPtrArray *found, GError **error)
{
    g_autofree bool *nullable = grammar_nullable(grammar);
    pass_report(found, "nullable", grammar, nullable, true);
    return remove_empty_of(grammar, nullable, error);
}
