/* LALR(1) lookaheads, without any LR(1) item.
 *
 * Write (p, A) for the goto of state p on the nonterminal A. Follow(p, A) is the set of terminals
 * that can come next once the parser has taken that goto.
 *
 * - It holds what the goto's target *reads*: the terminals that it shifts, at once or after
 *   gotos on nonterminals that derive ε.
 * - It *includes* Follow(p', B) if there is a rule B → β A γ in which γ derives ε, and β leads from
 *   p' to p.
 * - A reduction by A → ω in state q *looks back* to each (p, A) such that ω leads from p to q. Its
 *   lookaheads are the union of their Follow sets.
 *
 * The first two are unions over all that a node of a graph reaches, which takes one pass each.
 *
 * Frank DeRemer and Thomas Pennello, "Efficient computation of LALR(1) look-ahead sets", 1982. */
#include "grammar/tables/lalr.h"

typedef struct {
    const LrAutomaton *lr0;
    const bool *nullable;
    Edges *includes; /* from goto to goto */
    Edges *lookback; /* from reduction to goto */
} Relations;

/* The words of all the sets, and one union of sets for each symbol of each rule that is walked. */
static guint64 estimate_size(const LrAutomaton *lr0)
{
    const Grammar *grammar = lr0->basis->grammar;
    guint64 words = bitset_words(lr_columns(lr0));
    g_autofree guint64 *size_of_rules = g_new0(guint64, grammar_size(grammar));
    FOR_RULES (rule, grammar->rules) {
        size_of_rules[rule->left] += words;
        for (guint i = 0; i < rule->length; i++)
            size_of_rules[rule->left] += grammar_is_terminal(grammar, rule->right[i]) ? 1 : words;
    }

    guint64 size = words * ((guint64)lr0->states->len + lr0->gotos->len + lr0->reductions->len);
    FOR_ITEMS (LrTransition, transition, lr0->gotos)
        size += size_of_rules[transition->symbol];
    return size;
}

/* For each state, the columns that it reads. Accepting counts as a shift of the end marker. */
static Bitsets *find_reads(const LrAutomaton *lr0, const bool *nullable)
{
    Bitsets *reads = bitsets_new(lr0->states->len, lr_columns(lr0));
    Edges *edges = edges_new();
    bitset_add(bitsets_row(reads, lr0->accepting), lr0->basis->end_column);
    for (guint state = 0; state < lr0->states->len; state++) {
        FOR_RANGE (i, lr_state(lr0, state)->shifts)
            bitset_add(bitsets_row(reads, state), lr0->basis->column[lr_shift(lr0, i).symbol]);
        FOR_RANGE (i, lr_state(lr0, state)->gotos)
            if (nullable[lr_goto(lr0, i).symbol])
                edges_add(edges, state, lr_goto(lr0, i).target);
    }

    g_autoptr(Graph) graph = graph_new(lr0->states->len, edges);
    bitsets_gather(reads, graph);
    return reads;
}

/* Follows the right side of a rule from `state`, whose goto on the left side is `outer`. */
static void walk_rule(const Relations *relations, guint state, guint outer, guint rule_index)
{
    const LrAutomaton *lr0 = relations->lr0;
    const Rule *rule = grammar_rule(lr0->basis->grammar, rule_index);
    guint nullable_from = rule->length;
    while (nullable_from > 0 && relations->nullable[rule->right[nullable_from - 1]])
        nullable_from--;

    for (guint i = 0; i < rule->length; i++) {
        Symbol symbol = rule->right[i];
        if (grammar_is_terminal(lr0->basis->grammar, symbol)) {
            state = lr_shift(lr0, lr_find_shift(lr0, state, symbol)).target;
        } else {
            guint inner = lr_find_goto(lr0, state, symbol);
            if (i + 1 >= nullable_from)
                edges_add(relations->includes, inner, outer);
            state = lr_goto(lr0, inner).target;
        }
    }
    edges_add(relations->lookback, lr_find_reduction(lr0, state, rule_index), outer);
}

Bitsets *lalr_lookaheads(const LrAutomaton *lr0, GError **error)
{
    if (!basis_allows(lr0->basis, estimate_size(lr0), error))
        return NULL;

    const bool *nullable = lr0->basis->nullable;
    Relations relations = {lr0, nullable, edges_new(), edges_new()};
    for (guint state = 0; state < lr0->states->len; state++)
        FOR_RANGE (i, lr_state(lr0, state)->gotos)
            GRAPH_FOR (rule, lr0->basis->rules_by_left, lr_goto(lr0, i).symbol)
                walk_rule(&relations, state, i, *rule);
    g_autoptr(Graph) includes = graph_new(lr0->gotos->len, relations.includes);
    g_autoptr(Graph) lookback = graph_new(lr0->reductions->len, relations.lookback);

    g_autoptr(Bitsets) reads = find_reads(lr0, nullable);
    g_autoptr(Bitsets) follow = bitsets_new(lr0->gotos->len, lr_columns(lr0));
    guint words = follow->words;
    for (guint i = 0; i < lr0->gotos->len; i++)
        bitset_unite(bitsets_row(follow, i), bitsets_row(reads, lr_goto(lr0, i).target), words);
    bitsets_gather(follow, includes);

    Bitsets *lookaheads = bitsets_new(lr0->reductions->len, lr_columns(lr0));
    for (guint reduction = 0; reduction < lr0->reductions->len; reduction++)
        GRAPH_FOR (source, lookback, reduction)
            bitset_unite(bitsets_row(lookaheads, reduction), bitsets_row(follow, *source), words);
    return lookaheads;
}
