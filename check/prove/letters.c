/* Two terminals are twins if to put either for the other, at any one place of any rule, gives a
 * rule again. Then both languages keep a word when one of its letters is changed to a twin, so they
 * are equal if they have the same words without the second twin. Ten digits become one. */
#include "check/prove/methods.h"
#include "grammar/analysis.h"

enum {
    MOST_STEPS = 2000000
};

static bool may_stand_for(const Grammar *grammar, const Graph *uses, Symbol replacement,
                          Symbol terminal, gint64 *steps)
{
    GRAPH_FOR (use, uses, terminal) {
        const Rule *rule = grammar_rule(grammar, *use);
        g_autofree Rule *changed = g_memdup2(rule, sizeof(Rule) + rule->length * sizeof(Symbol));
        for (guint i = 0; i < rule->length; i++) {
            if (rule->right[i] != terminal)
                continue;
            changed->right[i] = replacement;
            *steps -= 4 + rule->length;
            if (*steps < 0 || !grammar_has_rule(grammar, changed))
                return false;
            changed->right[i] = terminal;
        }
    }
    return true;
}

void drop_twin_terminals(Grammar *grammar)
{
    g_autoptr(Graph) uses = grammar_rules_by_right(grammar);
    g_autofree bool *kept = g_new(bool, grammar_size(grammar));
    g_autoptr(GArray) distinct = symbols_new();
    gint64 steps = MOST_STEPS;
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++) {
        kept[symbol] = true;
        if (!grammar_is_terminal(grammar, symbol))
            continue;
        for (guint i = 0; i < distinct->len && kept[symbol] && --steps > 0; i++) {
            Symbol other = symbols_data(distinct)[i];
            kept[symbol] = graph_degree(uses, symbol) != graph_degree(uses, other) ||
                           !may_stand_for(grammar, uses, other, symbol, &steps) ||
                           !may_stand_for(grammar, uses, symbol, other, &steps);
        }
        if (kept[symbol])
            symbols_add(distinct, symbol);
    }
    g_autoptr(GPtrArray) rules = grammar_take_rules(grammar);
    FOR_RULES (rule, rules)
        if (rule_right_within(rule, kept))
            grammar_keep_rule(grammar, rule);
}
