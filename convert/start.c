/* A start symbol that stands on no right side. */
#include "convert/passes.h"
#include "grammar/forms.h"

/* Replaces the start symbol by a new one, whose rules come first. */
static void restart(Grammar *grammar, bool copy_rules)
{
    guint number = 0;
    Symbol old = grammar->start;
    g_autoptr(GPtrArray) rules = grammar_take_rules(grammar);
    grammar->start = grammar_add_fresh(grammar, "S", &number);
    if (!copy_rules)
        grammar_add_rule(grammar, grammar->start, &old, 1, NOWHERE);
    FOR_RULES (rule, rules)
        if (copy_rules && rule->left == old)
            grammar_add_rule(grammar, grammar->start, rule->right, rule->length, rule->place)
                ->probability = rule->probability;
    FOR_RULES (rule, rules)
        grammar_keep_rule(grammar, rule);
}

bool pass_new_start(Grammar *grammar, GPtrArray *found G_GNUC_UNUSED, GError **error)
{
    restart(grammar, false);
    return grammar_within_limit(grammar, error);
}

void grammar_empty_flag_to_rule(Grammar *grammar, bool always)
{
    if ((always || grammar->accept_empty) && grammar_start_is_on_a_right_side(grammar))
        restart(grammar, true);
    if (grammar->accept_empty)
        grammar_add_rule(grammar, grammar->start, NULL, 0, NOWHERE);
    grammar->accept_empty = false;
}
