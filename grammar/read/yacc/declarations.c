/* Turns what the parser has noted about precedence into Declarations, which speak of the symbols
 * and rules of the grammar that will be built.
 *
 * A rule has the precedence of its %prec, or else of its last terminal, even if that has none.
 * An action is mid-rule unless it ends its alternative. */
#include "grammar/read/yacc/declarations.h"

#include "grammar/precedence/precedence.h"
#include "grammar/read/yacc/symbols.h"

typedef struct {
    const YaccScan *scan;
    GHashTable *by_token; /* from a token's key to its Precedence */
    Declarations *declarations;
    Edges *actions;
    Grammar *rules; /* those so far, without symbols; it drops a repeated one as the grammar will */
} Collector;

static void index_tokens(const Collector *collector)
{
    Input *input = collector->scan->input;
    FOR_ITEMS (RankedToken, ranked, collector->scan->ranks->tokens) {
        char *key = yacc_token_key(collector->scan, ranked->token);
        Place place = ranked->token->place;
        if (!g_hash_table_insert(collector->by_token, key, &ranked->precedence)) {
            input_error(input, place, "%.*s has a precedence already", (int)place.length,
                        input_at(input, place));
            input_mend(input, "give it one, and use %%prec where a rule needs another");
        }
    }
}

static Precedence precedence_of(const Collector *collector, const Node *token)
{
    g_autofree char *key = yacc_token_key(collector->scan, token);
    const Precedence *precedence = g_hash_table_lookup(collector->by_token, key);
    return precedence ? *precedence : (Precedence){0};
}

static Symbol symbol_of(const Draft *draft, const Node *node)
{
    return symbols_data(draft->symbols)[node->first_symbol];
}

/* Gives the level of the last terminal, and notes the precedence of each. */
static guint rank_terminals(const Collector *collector, const Node *alternative)
{
    const Draft *draft = collector->scan->draft;
    guint level = 0;
    FOR_CHILDREN (leaf, alternative) {
        if (leaf->symbol_count == 0 ||
            !grammar_is_terminal(draft->alphabet, symbol_of(draft, leaf)))
            continue;
        Precedence precedence = precedence_of(collector, leaf);
        level = precedence.level;
        if (level > 0)
            g_array_index(collector->declarations->of_symbol, Precedence, symbol_of(draft, leaf)) =
                precedence;
    }
    return level;
}

static void add_mid_rule_actions(const Collector *collector, const Node *alternative,
                                 const GArray *actions)
{
    const Rule *rule = grammar_rule(collector->rules, collector->rules->rules->len - 1);
    const Node *leaf = alternative->first;
    guint symbols_before = 0;
    for (guint i = 0; i < actions->len; i++) {
        for (; leaf && leaf->place.offset < symbols_data(actions)[i]; leaf = leaf->next)
            symbols_before += leaf->symbol_count;
        if (symbols_before < rule->length || i + 1 < actions->len)
            edges_add(collector->actions, collector->rules->rules->len - 1, symbols_before);
    }
}

/* Adds the rule, and says whether it is new. */
static bool add_rule(const Collector *collector, Symbol left, const Node *alternative)
{
    g_autoptr(GArray) right = symbols_new();
    FOR_CHILDREN (leaf, alternative)
        if (leaf->symbol_count > 0)
            symbols_add(right, symbol_of(collector->scan->draft, leaf));

    guint before = collector->rules->rules->len;
    grammar_add_rule(collector->rules, left, symbols_data(right), right->len, NOWHERE);
    return collector->rules->rules->len > before;
}

static void collect_alternative(const Collector *collector, const Node *rule,
                                const Node *alternative)
{
    const YaccScan *scan = collector->scan;
    if (!add_rule(collector, symbol_of(scan->draft, rule), alternative)) {
        input_doubt(scan->input, "repeated rule", alternative->place,
                    "this rule of %s is repeated; it counts once, with the precedence and the "
                    "actions that it has first",
                    rule->text);
        return;
    }

    const Annotations *annotations = g_hash_table_lookup(scan->ranks->annotations, alternative);
    guint level = rank_terminals(collector, alternative);
    if (annotations && annotations->prec)
        level = precedence_of(collector, annotations->prec).level;
    else if (scan->ranks->no_default)
        level = 0;
    symbols_add(collector->declarations->level_of_rule, level);
    if (annotations)
        add_mid_rule_actions(collector, alternative, annotations->actions);
}

static Declarations *collect_declarations(const YaccScan *scan)
{
    Declarations *declarations = g_new0(Declarations, 1);
    declarations->of_symbol = g_array_new(FALSE, TRUE, sizeof(Precedence));
    g_array_set_size(declarations->of_symbol, grammar_size(scan->draft->alphabet));
    declarations->level_of_rule = symbols_new();

    g_autoptr(GHashTable) by_token = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(Grammar) rules = grammar_new();
    Collector collector = {scan, by_token, declarations, edges_new(), rules};
    index_tokens(&collector);
    FOR_CHILDREN (rule, scan->draft->rules)
        FOR_CHILDREN (alternative, rule)
            collect_alternative(&collector, rule, alternative);
    declarations->actions = graph_new(rules->rules->len, collector.actions);
    return declarations;
}

static void note_open_conflicts(Input *input, ConflictCount open)
{
    guint total = open.shift_reduce + open.reduce_reduce;
    if (total == 0)
        return;
    diagnose(input->diagnostics, SEVERITY_NOTE, NOWHERE,
             "precedence leaves %u %s open (%u shift/reduce, %u reduce/reduce); the trees of every "
             "choice are kept, where Yacc would shift or take the earlier rule",
             total, total == 1 ? "conflict" : "conflicts", open.shift_reduce, open.reduce_reduce);
}

static void warn_of_lost_rules(Input *input, const Refined *refined)
{
    if (refined->lost_rules == 1)
        diagnose(input->diagnostics, SEVERITY_WARNING, refined->first_lost_rule->place,
                 "precedence allows no tree with this rule");
    else if (refined->lost_rules > 1)
        diagnose(input->diagnostics, SEVERITY_WARNING, refined->first_lost_rule->place,
                 "precedence allows no tree with this rule, nor with %u more",
                 refined->lost_rules - 1);
}

static Grammar *refine(Input *input, const Grammar *grammar, const void *declarations)
{
    Refined refined;
    GError *error = NULL;
    if (!precedence_apply(grammar, declarations, &refined, &error)) {
        diagnose_failure(input->diagnostics, NOWHERE, error);
        input_mend(input, "without --precedence, the rules are read as they stand");
        return NULL;
    }
    note_open_conflicts(input, refined.open);
    warn_of_lost_rules(input, &refined);
    return refined.grammar;
}

static const Node *first_rule_with_operators(const YaccScan *scan)
{
    FOR_CHILDREN (rule, scan->draft->rules)
        if (rule_has_operators(rule))
            return rule;
    return NULL;
}

/* Yacc has no groups or repetitions, so nothing says which conflicts they would have. */
static void refuse_operators(Input *input, const Node *rule)
{
    input_error(input, rule->place,
                "--precedence needs Yacc's plain rules, and %s has ( ), ?, * or +", rule->text);
    input_mend(input, "give each group or repetition a nonterminal of its own");
}

/* With no precedence no tree is lost, but a table still has the mid-rule actions. */
void yacc_plan_refinement(const YaccScan *scan)
{
    Input *input = scan->input;
    bool has_precedence = scan->ranks->tokens->len > 0;
    if (!has_precedence)
        input_doubt(input, "precedence", NOWHERE,
                    input->options->keep_declarations
                        ? "--precedence settles no conflict here, since no token has a precedence"
                        : "--precedence changes nothing here, since no token has a precedence");
    const Node *extended = first_rule_with_operators(scan);
    if (extended) {
        if (has_precedence)
            refuse_operators(input, extended);
        return;
    }

    if (has_precedence && scan->ranks->other_table.length > 0)
        input_doubt(input, "precedence", scan->ranks->other_table,
                    "this is not followed: precedence is applied to the LALR(1) table of the rules "
                    "as they stand, which may have other conflicts");
    scan->draft->refinement =
        (Refinement){has_precedence ? refine : NULL, collect_declarations(scan),
                     (GDestroyNotify)declarations_free};
}
