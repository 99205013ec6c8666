/* Gives each terminal that stands beside other symbols a nonterminal of its own, so that
 * A -> 'a' B becomes A -> T_a B and T_a -> 'a'. */
#include "convert/passes.h"

#include <string.h>

/* A word for the terminal if it is a common sign, else the terminal itself. */
static const char *spell_out(const char *terminal)
{
    static const struct {
        char sign;
        const char *word;
    } signs[] = {
        {'+', "plus"},  {'-', "minus"},  {'*', "star"},   {'/', "slash"},  {'(', "lpar"},
        {')', "rpar"},  {'[', "lbrack"}, {']', "rbrack"}, {'{', "lbrace"}, {'}', "rbrace"},
        {',', "comma"}, {';', "semi"},   {'.', "dot"},    {'=', "eq"},
    };
    if (strlen(terminal) != 1)
        return terminal;
    for (gsize i = 0; i < G_N_ELEMENTS(signs); i++)
        if (signs[i].sign == terminal[0])
            return signs[i].word;
    return terminal;
}

static bool is_short_identifier(const char *name)
{
    enum {
        LONGEST_NAME = 16
    };
    for (const char *p = name; *p; p++)
        if (!g_ascii_isalnum(*p) && *p != '_')
            return false;
    return strlen(name) <= LONGEST_NAME;
}

/* T_a for 'a' and T_plus for '+', or a numbered T where that is taken or cannot be spelled. */
static Symbol add_helper(Grammar *grammar, Symbol terminal, guint *next_number)
{
    g_autofree char *name = g_strconcat("T_", spell_out(grammar_name(grammar, terminal)), NULL);
    if (is_short_identifier(name) && !grammar_has_name(grammar, name))
        return grammar_intern(grammar, name, false, NOWHERE);
    return grammar_add_fresh(grammar, "T", next_number);
}

/* Lifts the terminals from that position on. */
static bool lift_terminals(Grammar *grammar, guint from, GError **error)
{
    g_autofree Symbol *helper = g_new(Symbol, grammar_size(grammar));
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++)
        helper[symbol] = NO_SYMBOL;
    g_autoptr(GArray) lifted = symbols_new(); /* the terminals that have helpers */
    guint next_number = 1;
    bool weighted = grammar_has_probabilities(grammar);

    g_autoptr(GPtrArray) rules = grammar_take_rules(grammar);
    g_autoptr(GArray) right = symbols_new();
    FOR_RULES (rule, rules) {
        g_array_set_size(right, 0);
        g_array_append_vals(right, rule->right, rule->length);
        for (guint i = from; i < right->len; i++) {
            Symbol *symbol = &symbols_data(right)[i];
            if (rule->length == 1 || !grammar_is_terminal(grammar, *symbol))
                continue;
            if (helper[*symbol] == NO_SYMBOL) {
                helper[*symbol] = add_helper(grammar, *symbol, &next_number);
                symbols_add(lifted, *symbol);
            }
            *symbol = helper[*symbol];
        }
        Rule *added =
            grammar_add_rule(grammar, rule->left, symbols_data(right), right->len, rule->place);
        added->probability = rule->probability;
    }

    FOR_ITEMS (Symbol, terminal, lifted) {
        Place place = grammar_symbol(grammar, *terminal)->place;
        Rule *added = grammar_add_rule(grammar, helper[*terminal], terminal, 1, place);
        added->probability = helper_probability(weighted);
    }
    return grammar_within_limit(grammar, error);
}

bool pass_lift_terminals(Grammar *grammar, GPtrArray *found G_GNUC_UNUSED, GError **error)
{
    return lift_terminals(grammar, 0, error);
}

bool pass_lift_later_terminals(Grammar *grammar, GPtrArray *found G_GNUC_UNUSED, GError **error)
{
    return lift_terminals(grammar, 1, error);
}
