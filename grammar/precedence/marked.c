#include "grammar/precedence/marked.h"

#include "grammar/analysis.h"

static void add_rule(Marked *marked, Symbol left, const GArray *right, guint plain_rule,
                     guint level)
{
    grammar_add_rule(marked->grammar, left, symbols_data(right), right->len, NOWHERE);
    symbols_add(marked->plain_rule, plain_rule);
    symbols_add(marked->level_of_rule, level);
    g_assert(marked->plain_rule->len == marked->grammar->rules->len);
}

static Symbol add_marker(Marked *marked)
{
    g_autoptr(GArray) nothing = symbols_new();
    guint number = grammar_size(marked->grammar);
    Symbol marker = grammar_add_fresh(marked->grammar, "@", &number);
    add_rule(marked, marker, nothing, MARKER_RULE, 0);
    return marker;
}

static void add_marked_rule(Marked *marked, const Declarations *declarations, guint index)
{
    const Rule *rule = grammar_rule(marked->plain, index);
    g_autoptr(GArray) right = symbols_new();
    guint done = 0;
    GRAPH_FOR (position, declarations->actions, index) {
        g_array_append_vals(right, rule->right + done, *position - done);
        done = *position;
        symbols_add(right, add_marker(marked));
    }
    g_array_append_vals(right, rule->right + done, rule->length - done);
    add_rule(marked, rule->left, right, index, symbols_data(declarations->level_of_rule)[index]);
}

Marked *marked_new(const Grammar *plain, const Declarations *declarations)
{
    g_assert(declarations->level_of_rule->len == plain->rules->len);
    Marked *marked = g_new(Marked, 1);
    *marked = (Marked){.plain = plain,
                       .is_useful_rule = g_new0(bool, plain->rules->len + 1),
                       .grammar = grammar_copy_symbols(plain),
                       .of_symbol = g_array_new(FALSE, TRUE, sizeof(Precedence)),
                       .level_of_rule = symbols_new(),
                       .plain_rule = symbols_new()};

    g_autofree bool *useful = grammar_useful(plain);
    FOR_RULES (rule, plain->rules) {
        marked->is_useful_rule[rule_index] = useful[rule->left] && rule_right_within(rule, useful);
        if (marked->is_useful_rule[rule_index])
            add_marked_rule(marked, declarations, rule_index);
    }

    const GArray *declared = declarations->of_symbol;
    g_array_append_vals(marked->of_symbol, declared->data, declared->len);
    g_array_set_size(marked->of_symbol, grammar_size(marked->grammar));
    return marked;
}

void marked_free(Marked *marked)
{
    g_free(marked->is_useful_rule);
    grammar_free(marked->grammar);
    g_array_unref(marked->of_symbol);
    g_array_unref(marked->level_of_rule);
    g_array_unref(marked->plain_rule);
    g_free(marked);
}
