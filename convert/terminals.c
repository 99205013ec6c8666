/* Gives each terminal that stands beside other symbols a nonterminal of its own. */
#include "convert/passes.h"

#include <string.h>

/* T_a for 'a' and T_plus for '+', or a numbered T where that is taken or cannot be spelled. */
static Symbol add_helper(Grammar *grammar, Symbol terminal, guint *number)
{
    enum {
        LONGEST_NAME = 16
    };
    static const char signs[] = "+-*/()[]{},;.=";
    static const char *const words[] = {"plus",  "minus",  "star",   "slash",  "lpar",
                                        "rpar",  "lbrack", "rbrack", "lbrace", "rbrace",
                                        "comma", "semi",   "dot",    "eq"};
    const char *name = grammar_name(grammar, terminal);
    const char *sign = name[1] ? NULL : strchr(signs, *name);
    g_autofree char *helper = g_strconcat("T_", sign ? words[sign - signs] : name, NULL);
    bool plain = strlen(helper) <= LONGEST_NAME;
    for (const char *p = helper; *p; p++)
        plain &= g_ascii_isalnum(*p) || *p == '_';
    if (plain && grammar_find(grammar, helper, false) == NO_SYMBOL &&
        grammar_find(grammar, helper, true) == NO_SYMBOL)
        return grammar_intern(grammar, helper, false, NOWHERE);
    return grammar_add_fresh(grammar, "T", number);
}

bool pass_lift_terminals(Grammar *grammar, GPtrArray *found G_GNUC_UNUSED, GError **error)
{
    g_autoptr(GPtrArray) rules = grammar_take_rules(grammar);
    g_autoptr(GArray) right = symbols_new();
    g_autoptr(GArray) lifted = symbols_new();
    g_autofree Symbol *helper = g_new0(Symbol, grammar_size(grammar)); /* 0 is never a helper */
    guint number = 1;
    FOR_RULES (rule, rules) {
        g_array_append_vals(g_array_set_size(right, 0), rule->right, rule->length);
        FOR_ITEMS (Symbol, symbol, right) {
            if (rule->length < 2 || !grammar_is_terminal(grammar, *symbol))
                continue;
            if (!helper[*symbol]) {
                helper[*symbol] = add_helper(grammar, *symbol, &number);
                symbols_add(lifted, *symbol);
            }
            *symbol = helper[*symbol];
        }
        grammar_add_rule(grammar, rule->left, symbols_data(right), right->len, rule->place);
    }
    FOR_ITEMS (Symbol, terminal, lifted)
        grammar_add_rule(grammar, helper[*terminal], terminal, 1,
                         grammar_symbol(grammar, *terminal)->place);
    return grammar_within_limit(grammar, error);
}
