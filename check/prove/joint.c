/* Brings both grammars into the form of methods.h, by passes that keep the language. */
#include "check/prove/methods.h"
#include "convert/passes.h"
#include "grammar/analysis.h"

enum {
    MOST_RULES = 40000,
    MOST_NULLABLE = 4, /* in a rule that is left whole */
    LONGEST_INLINED = 8,
};

/* Replaces each nonterminal that has one short rule, and is not the start, by its right side. One
 * round replaces only those whose rules use no other such. */
static bool inline_round(Grammar *grammar)
{
    g_autoptr(Graph) by_left = grammar_rules_by_left(grammar);
    g_autofree bool *stays = g_new(bool, grammar_size(grammar));
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++)
        stays[symbol] = symbol == grammar->start || graph_degree(by_left, symbol) != 1 ||
                        grammar_rule(grammar, by_left->target[by_left->first[symbol]])->length >
                            LONGEST_INLINED;
    g_autofree const Rule **body = g_new0(const Rule *, grammar_size(grammar));
    bool any = false;
    FOR_RULES (rule, grammar->rules) {
        if (!stays[rule->left] && rule_right_within(rule, stays)) {
            body[rule->left] = rule;
            any = true;
        }
    }
    g_autoptr(GPtrArray) rules = grammar_take_rules(grammar);
    g_autoptr(GArray) right = symbols_new();
    FOR_RULES (rule, rules) {
        g_array_set_size(right, 0);
        for (guint i = 0; i < rule->length; i++) {
            const Rule *inlined = body[rule->right[i]];
            g_array_append_vals(right, inlined ? inlined->right : &rule->right[i],
                                inlined ? inlined->length : 1);
        }
        if (!body[rule->left])
            grammar_add_rule(grammar, rule->left, symbols_data(right), right->len, NOWHERE);
    }
    return any;
}

/* A rule with many nullable symbols is cut in front of every few of them, so that removing ε does
 * not multiply it by more than 2^MOST_NULLABLE. */
static void cut_nullable_rules(Grammar *grammar)
{
    g_autofree bool *nullable = grammar_nullable(grammar);
    g_autoptr(GPtrArray) rules = grammar_take_rules(grammar);
    g_autoptr(GArray) right = symbols_new();
    guint number = 1;
    FOR_RULES (rule, rules) {
        guint remaining = 0;
        for (guint i = 0; i < rule->length; i++)
            remaining += nullable[rule->right[i]];
        Symbol left = rule->left;
        g_array_set_size(right, 0);
        for (guint i = 0, taken = 0; i < rule->length; i++) {
            if (nullable[rule->right[i]] && ++taken == MOST_NULLABLE && remaining > MOST_NULLABLE) {
                Symbol rest = grammar_add_fresh(grammar, "X", &number);
                symbols_add(right, rest);
                grammar_add_rule(grammar, left, symbols_data(right), right->len, NOWHERE);
                g_array_set_size(right, 0);
                left = rest;
                remaining -= MOST_NULLABLE - 1;
                taken = 1;
            }
            symbols_add(right, rule->right[i]);
        }
        grammar_add_rule(grammar, left, symbols_data(right), right->len, NOWHERE);
    }
}

static Grammar *normalise(const Grammar *original)
{
    enum {
        ROUNDS = 6
    };
    if (original->rules->len > MOST_RULES)
        return NULL;
    g_autoptr(Grammar) grammar = grammar_copy(original);
    pass_remove_useless(grammar, NULL, NULL);
    for (guint round = 0; round < ROUNDS && inline_round(grammar); round++)
        continue;
    cut_nullable_rules(grammar);
    if (!pass_remove_empty(grammar, NULL, NULL) || grammar->rules->len > MOST_RULES ||
        !pass_remove_reached_units(grammar, NULL, NULL))
        return NULL;
    return grammar->rules->len <= MOST_RULES ? g_steal_pointer(&grammar) : NULL;
}

/* Gives the start symbol's place in the joint grammar. */
static Symbol add_side(Grammar *joint, const Grammar *side, guint *number)
{
    g_autofree Symbol *renamed = g_new(Symbol, grammar_size(side));
    for (Symbol symbol = 0; symbol < grammar_size(side); symbol++)
        renamed[symbol] = grammar_is_terminal(side, symbol)
                              ? grammar_intern(joint, grammar_name(side, symbol), true, NOWHERE)
                              : grammar_add_fresh(joint, "N", number);
    grammar_add_renamed_rules(joint, side->rules, renamed);
    return renamed[side->start];
}

bool joint_init(Joint *joint, const Grammar *first, const Grammar *second)
{
    g_autoptr(Grammar) a = normalise(first);
    g_autoptr(Grammar) b = a ? normalise(second) : NULL;
    if (!b || a->accept_empty != b->accept_empty)
        return false;
    guint number = 0;
    joint->grammar = grammar_new();
    joint->starts[0] = add_side(joint->grammar, a, &number);
    joint->starts[1] = add_side(joint->grammar, b, &number);
    drop_twin_terminals(joint->grammar);
    joint->rules = grammar_rules_by_left(joint->grammar);
    return true;
}

void joint_clear(Joint *joint)
{
    grammar_free(joint->grammar);
    graph_free(joint->rules);
    g_strfreev(joint->difference);
}
