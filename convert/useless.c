/* Removes the symbols that stand in no derivation of a word: first those that derive none, then
 * those that the start symbol no longer reaches. */
#include "convert/passes.h"
#include "grammar/analysis.h"

bool pass_remove_useless(Grammar *grammar, GPtrArray *found, GError **error G_GNUC_UNUSED)
{
    g_autofree bool *useful = grammar_useful(grammar);
    if (found) {
        g_autofree bool *productive = grammar_productive(grammar);
        pass_report(found, "useless, as they derive no word", grammar, productive, false);
        for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++)
            productive[symbol] &= !useful[symbol];
        pass_report(found, "useless, as they are then unreachable", grammar, productive, true);
    }
    bool clean = true;
    FOR_RULES (rule, grammar->rules)
        clean &= useful[rule->left] && rule_right_within(rule, useful);
    if (clean)
        return true;
    g_autoptr(GPtrArray) rules = grammar_take_rules(grammar);
    FOR_RULES (rule, rules)
        if (useful[rule->left] && rule_right_within(rule, useful))
            grammar_keep_rule(grammar, rule);
    return true;
}
