/* The conversion is a list of passes, in one of three orders. Two follow textbooks: Sipser's, and
 * that of Hopcroft, Motwani and Ullman. */
#include "convert/cnf.h"

#include "convert/conversion.h"
#include "grammar/forms.h"

const char *const order_names[] = {"small", "sipser", "hopcroft", NULL};

/* Splitting before ε rules go keeps the result small (Lange and Leiß, 2009). */
static const Stage small[] = {
    {pass_remove_useless, NULL, "Remove useless symbols"},
    {pass_lift_terminals, NULL, "Give terminals rules of their own"},
    {pass_split_factored, NULL, "Split long rules"},
    {pass_remove_empty, weigh_without_empty, "Remove ε rules"},
    {pass_remove_reached_units, weigh_without_units,
     "Remove unit rules, and the symbols that only they reach"},
    {NULL, NULL, NULL},
};

static const Stage sipser[] = {
    {pass_new_start, NULL, "Add a new start symbol"},
    {pass_remove_empty, weigh_without_empty, "Remove ε rules"},
    {pass_remove_units, weigh_without_units, "Remove unit rules"},
    {pass_split_chains, NULL, "Split long rules"},
    {pass_lift_terminals, NULL, "Give terminals rules of their own"},
    {NULL, NULL, NULL},
};

static const Stage hopcroft[] = {
    {pass_remove_empty, weigh_without_empty, "Remove ε rules"},
    {pass_remove_units, weigh_without_units, "Remove unit rules"},
    {pass_remove_useless, NULL, "Remove useless symbols"},
    {pass_lift_terminals, NULL, "Give terminals rules of their own"},
    {pass_split_chains, NULL, "Split long rules"},
    {NULL, NULL, NULL},
};

static const Stage *const orders[] = {
    [ORDER_SMALL] = small,
    [ORDER_SIPSER] = sipser,
    [ORDER_HOPCROFT] = hopcroft,
};

static void cnf_add_rule(Cnf *cnf, const Rule *rule)
{
    const Grammar *symbols = cnf->symbols;
    if (rule->length == 0) {
        g_assert(rule->left == cnf->start.id);
        cnf->accept_empty = true;
        cnf->empty_probability = rule->probability;
        return;
    }

    CnfRule added = {.left = {rule->left}, .origin = rule->place, .probability = rule->probability};
    if (rule->length == 1) {
        g_assert(grammar_is_terminal(symbols, rule->right[0]));
        added.kind = CNF_LEAF;
        added.leaf.id = rule->right[0];
    } else {
        g_assert(rule->length == 2);
        g_assert(!grammar_is_terminal(symbols, rule->right[0]));
        g_assert(!grammar_is_terminal(symbols, rule->right[1]));
        added.kind = CNF_PAIR;
        added.pair[0].id = rule->right[0];
        added.pair[1].id = rule->right[1];
    }
    g_array_append_val(cnf->rules, added);
}

/* Takes over `grammar`, which must be in the form. With `sorted`, the rules are grouped by left
 * side: the start symbol's first, then the rest in the order of the symbols, so that helpers come
 * last. */
static Cnf *cnf_new(Grammar *grammar, bool sorted)
{
    Cnf *cnf = g_new0(Cnf, 1);
    cnf->symbols = grammar;
    cnf->rules = g_array_new(FALSE, FALSE, sizeof(CnfRule));
    cnf->start.id = grammar->start;
    cnf->accept_empty = grammar->accept_empty;
    cnf->empty_probability = grammar->empty_probability;

    Edges *edges = edges_new();
    FOR_RULES (rule, grammar->rules) {
        guint group = 0;
        if (sorted && rule->left != grammar->start)
            group = rule->left + 1;
        edges_add(edges, group, rule_index);
    }
    g_autoptr(Graph) by_group = graph_new(grammar_size(grammar) + 1, edges);

    g_autoptr(GPtrArray) rules = grammar_take_rules(grammar);
    for (guint i = 0; i < rules->len; i++)
        cnf_add_rule(cnf, g_ptr_array_index(rules, by_group->target[i]));
    return cnf;
}

Cnf *cnf_convert(const Grammar *grammar, Order order, PassObserver *observe, void *data,
                 GError **error)
{
    g_autoptr(Grammar) result = grammar_copy(grammar);
    g_autoptr(GArray) offences = grammar_cnf_offences(grammar);
    if (offences->len == 0)
        return cnf_new(g_steal_pointer(&result), false);

    g_auto(Conversion) conversion;
    conversion_init(&conversion, result, "CNF", observe, data);
    for (const Stage *stage = orders[order]; stage->run; stage++) {
        if (!conversion_run(&conversion, stage)) {
            const char *advice = order == ORDER_SMALL ? "" : "; --order small needs far fewer";
            g_set_error(error, CYK_ERROR, CYK_ERROR_LIMIT,
                        "the conversion passes the limit of %d rules at the step \"%s\"%s",
                        LIMIT_RULES, stage->title, advice);
            return NULL;
        }
    }

    Cnf *cnf = cnf_new(g_steal_pointer(&result), true);
    cnf->lost_probabilities = g_steal_pointer(&conversion.lost_probabilities);
    return cnf;
}

void cnf_free(Cnf *cnf)
{
    if (!cnf)
        return;
    grammar_free(cnf->symbols);
    g_array_unref(cnf->rules);
    g_free(cnf->lost_probabilities);
    g_free(cnf);
}

Grammar *cnf_to_grammar(const Cnf *cnf)
{
    Grammar *grammar = grammar_copy_symbols(cnf->symbols);
    grammar->start = cnf->start.id;
    grammar->accept_empty = cnf->accept_empty;
    grammar->empty_probability = cnf->empty_probability;

    /* Trees in this grammar are binary, so they show the helpers of EBNF like any other symbol. */
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++) {
        grammar_symbol(grammar, symbol)->hidden = false;
        grammar_symbol(grammar, symbol)->shown = symbol;
    }

    FOR_ITEMS (CnfRule, rule, cnf->rules) {
        Rule *added = NULL;
        if (rule->kind == CNF_LEAF) {
            added = grammar_add_rule(grammar, rule->left.id, &rule->leaf.id, 1, rule->origin);
        } else {
            Symbol pair[] = {rule->pair[0].id, rule->pair[1].id};
            added =
                grammar_add_rule(grammar, rule->left.id, pair, G_N_ELEMENTS(pair), rule->origin);
        }
        added->probability = rule->probability;
    }
    return grammar;
}
