#include "grammar/forms.h"

/* Why a rule that is not empty breaks a form, or NULL. */
typedef const char *Objection(const Grammar *grammar, const Rule *rule);

bool grammar_start_is_on_a_right_side(const Grammar *grammar)
{
    FOR_RULES (rule, grammar->rules)
        for (guint i = 0; i < rule->length; i++)
            if (rule->right[i] == grammar->start)
                return true;
    return false;
}

static GArray *offences(const Grammar *grammar, Objection *objection, bool any_empty_rule)
{
    bool start_recurs = grammar_start_is_on_a_right_side(grammar);
    GArray *found = g_array_new(FALSE, FALSE, sizeof(Offence));
    FOR_RULES (rule, grammar->rules) {
        Offence offence = {rule_index, NULL};
        if (rule->length)
            offence.reason = objection(grammar, rule);
        else if (!any_empty_rule && rule->left != grammar->start)
            offence.reason = "only the start symbol may have an ε rule";
        else if (!any_empty_rule && start_recurs)
            offence.reason = "a start symbol with an ε rule may not stand on a right side";
        if (offence.reason)
            g_array_append_val(found, offence);
    }
    return found;
}

static guint count_terminals(const Grammar *grammar, const Rule *rule, guint from, guint to)
{
    guint count = 0;
    for (guint i = from; i < to; i++)
        count += grammar_is_terminal(grammar, rule->right[i]);
    return count;
}

static const char *against_chomsky(const Grammar *grammar, const Rule *rule)
{
    guint terminals = count_terminals(grammar, rule, 0, rule->length);
    if (rule->length == 1)
        return terminals ? NULL : "it is a unit rule";
    if (rule->length > 2)
        return terminals ? "it has more than two symbols, and a terminal must stand alone"
                         : "it has more than two symbols";
    return terminals ? "a terminal must stand alone" : NULL;
}

static const char *against_greibach(const Grammar *grammar, const Rule *rule)
{
    if (!grammar_is_terminal(grammar, rule->right[0]))
        return "it does not start with a terminal";
    return count_terminals(grammar, rule, 1, rule->length)
               ? "only its first symbol may be a terminal"
               : NULL;
}

static const char *against_right_linear(const Grammar *grammar, const Rule *rule)
{
    bool linear = count_terminals(grammar, rule, 0, rule->length - 1) == rule->length - 1;
    return linear ? NULL : "in a right-linear grammar only the last symbol may be a nonterminal";
}

static const char *against_left_linear(const Grammar *grammar, const Rule *rule)
{
    bool linear = count_terminals(grammar, rule, 1, rule->length) == rule->length - 1;
    return linear ? NULL : "in a left-linear grammar only the first symbol may be a nonterminal";
}

GArray *grammar_cnf_offences(const Grammar *grammar)
{
    return offences(grammar, against_chomsky, false);
}

GArray *grammar_gnf_offences(const Grammar *grammar)
{
    return offences(grammar, against_greibach, false);
}

GArray *grammar_regular_offences(const Grammar *grammar)
{
    g_autoptr(GArray) right = offences(grammar, against_right_linear, true);
    g_autoptr(GArray) left = offences(grammar, against_left_linear, true);
    return g_array_ref(left->len < right->len ? left : right);
}
