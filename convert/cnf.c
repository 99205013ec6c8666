#include "convert/cnf.h"

#include "convert/passes.h"
#include "grammar/forms.h"

const char *const order_names[] = {"small", "sipser", "hopcroft", NULL};

typedef struct {
    Pass *run;
    const char *title;
} Stage;

/* Splitting before ε rules go keeps the result small (Lange and Leiß, 2009). */
static const Stage small[] = {
    {pass_remove_useless, "Remove useless symbols"},
    {pass_lift_terminals, "Give terminals rules of their own"},
    {pass_split_factored, "Split long rules"},
    {pass_remove_empty, "Remove ε rules"},
    {pass_remove_reached_units, "Remove unit rules, and the symbols that only they reach"},
    {NULL, NULL},
};

static const Stage sipser[] = {
    {pass_new_start, "Add a new start symbol"},
    {pass_remove_empty, "Remove ε rules"},
    {pass_remove_units, "Remove unit rules"},
    {pass_split_chains, "Split long rules"},
    {pass_lift_terminals, "Give terminals rules of their own"},
    {NULL, NULL},
};

static const Stage hopcroft[] = {
    {pass_remove_empty, "Remove ε rules"},
    {pass_remove_units, "Remove unit rules"},
    {pass_remove_useless, "Remove useless symbols"},
    {pass_lift_terminals, "Give terminals rules of their own"},
    {pass_split_chains, "Split long rules"},
    {NULL, NULL},
};

static const Stage *const orders[] = {small, sipser, hopcroft};

static void add_rule(Cnf *cnf, const Grammar *grammar, const Rule *rule)
{
    CnfRule added = {.left = {rule->left}, .origin = rule->place};
    if (!rule->length) {
        cnf->accept_empty = true;
        return;
    }
    g_assert(rule->length <= 2 &&
             grammar_is_terminal(grammar, rule->right[0]) == (rule->length == 1));
    if (rule->length == 1) {
        added.kind = CNF_LEAF;
        added.leaf.id = rule->right[0];
    } else {
        added.pair[0].id = rule->right[0];
        added.pair[1].id = rule->right[1];
    }
    g_array_append_val(cnf->rules, added);
}

/* Takes `grammar` over. Sorted, the start symbol's rules come first and the helpers' last. */
static Cnf *cnf_new(Grammar *grammar, bool sorted)
{
    Cnf *cnf = g_new(Cnf, 1);
    *cnf = (Cnf){grammar,
                 g_array_new(FALSE, FALSE, sizeof(CnfRule)),
                 {grammar->start},
                 grammar->accept_empty};
    Edges *edges = edges_new();
    FOR_RULES (rule, grammar->rules)
        edges_add(edges, sorted && rule->left != grammar->start ? rule->left + 1 : 0, rule_index);
    g_autoptr(Graph) order = graph_new(grammar_size(grammar) + 1, edges);
    g_autoptr(GPtrArray) rules = grammar_take_rules(grammar);
    for (guint i = 0; i < rules->len; i++)
        add_rule(cnf, grammar, rules->pdata[order->target[i]]);
    return cnf;
}

Cnf *cnf_convert(const Grammar *grammar, Order order, PassObserver *observe, void *data,
                 GError **error)
{
    g_autoptr(Grammar) work = grammar_copy(grammar);
    g_autoptr(GArray) offences = grammar_cnf_offences(grammar);
    for (const Stage *stage = orders[order]; offences->len && stage->run; stage++) {
        g_autoptr(Grammar) before = observe ? grammar_copy(work) : NULL;
        g_autoptr(GPtrArray) found = observe ? g_ptr_array_new_with_free_func(g_free) : NULL;
        if (!stage->run(work, found, NULL)) {
            g_set_error(error, CYK_ERROR, CYK_ERROR_LIMIT,
                        "the conversion passes the limit of %d rules at the step \"%s\"%s",
                        LIMIT_RULES, stage->title,
                        order == ORDER_SMALL ? "" : "; --order small needs far fewer");
            return NULL;
        }
        if (observe)
            observe(&(PassRecord){stage->title, before, work, found}, data);
    }
    return cnf_new(g_steal_pointer(&work), offences->len > 0);
}

void cnf_free(Cnf *cnf)
{
    if (!cnf)
        return;
    grammar_free(cnf->symbols);
    g_array_unref(cnf->rules);
    g_free(cnf);
}

Grammar *cnf_to_grammar(const Cnf *cnf)
{
    Grammar *grammar = grammar_copy_symbols(cnf->symbols);
    grammar->start = cnf->start.id;
    grammar->accept_empty = cnf->accept_empty;
    FOR_ITEMS (SymbolInfo, info, grammar->symbols)
        info->hidden = false;
    FOR_ITEMS (CnfRule, rule, cnf->rules) {
        if (rule->kind == CNF_LEAF)
            grammar_add_rule(grammar, rule->left.id, &rule->leaf.id, 1, rule->origin);
        else
            grammar_add_rule(grammar, rule->left.id, (Symbol[]){rule->pair[0].id, rule->pair[1].id},
                             2, rule->origin);
    }
    return grammar;
}
