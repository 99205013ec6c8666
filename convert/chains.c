/* Splits A -> B C D E into A -> B X1, X1 -> C X2, X2 -> D E. Rules that end alike share helpers. */
#include "base/map.h"
#include "convert/passes.h"

typedef struct {
    Grammar *grammar;
    Map helpers; /* from a pair of symbols to the helper that has it as its rule */
    Budget budget;
    guint number;
} Splitter;

static void split_rule(Splitter *s, const Rule *rule)
{
    /* `tail` derives the symbols from `rest` on. */
    guint rest = rule->length - 1;
    Symbol tail = rule->right[rest];
    for (guint known = 0;
         rest > 1 &&
         (known = map_get(&s->helpers, pair_key(rule->right[rest - 1], tail))) != MAP_ABSENT;
         rest--)
        tail = known;
    Symbol left = rule->left;
    for (guint i = 0; i < rest && s->grammar->rules->len <= LIMIT_RULES; i++) {
        Symbol pair[] = {rule->right[i],
                         i + 1 < rest ? grammar_add_fresh(s->grammar, "X", &s->number) : tail};
        grammar_add_rule(s->grammar, left, pair, 2, rule->place);
        if (i)
            map_put(&s->helpers, pair_key(pair[0], pair[1]), left, &s->budget); /* or go unshared */
        left = pair[1];
    }
}

bool pass_split_chains(Grammar *grammar, GPtrArray *found G_GNUC_UNUSED, GError **error)
{
    g_autoptr(GPtrArray) rules = grammar_take_rules(grammar);
    Splitter splitter = {.grammar = grammar, .budget.limit = G_MAXSIZE, .number = 1};
    FOR_RULES (rule, rules) {
        if (rule->length > 2)
            split_rule(&splitter, rule);
        else
            grammar_keep_rule(grammar, rule);
    }
    map_clear(&splitter.helpers, &splitter.budget);
    return grammar_within_limit(grammar, error);
}
