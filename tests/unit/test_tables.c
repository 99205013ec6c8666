/* The parse tables against the textbook's definitions, on random grammars with ε rules, cycles and
 * useless symbols. The oracles hold a set of columns in one word. */
#include "check/determinism/determinism.h"
#include "grammar/analysis.h"
#include "grammar/tables/ll1.h"
#include "grammar/tables/tables.h"
#include "tests/unit/support.h"

enum {
    MOST_SYMBOLS = 16,
    GRAMMARS = 2000,
    OFTEN = 5 /* how many cases each branch of a property must see */
};

typedef struct {
    Grammar *grammar;
    Basis *basis;
    Tables *tables;

    /* By the textbook's iteration, for each symbol: */
    bool nullable[MOST_SYMBOLS];
    guint64 first[MOST_SYMBOLS], follow[MOST_SYMBOLS];
} Case;

static guint64 only(guint column)
{
    return (guint64)1 << column;
}

/* The columns that can come first in a rule's right side from `from` on, with `behind` after it. */
static guint64 first_of_rest(const Case *c, const Rule *rule, guint from, guint64 behind)
{
    guint64 set = 0;
    for (guint i = from; i < rule->length; i++) {
        set |= c->first[rule->right[i]];
        if (!c->nullable[rule->right[i]])
            return set;
    }
    return set | behind;
}

static bool add_to(guint64 *set, guint64 more)
{
    bool grows = (more & ~*set) != 0;
    *set |= more;
    return grows;
}

static bool apply_rule(Case *c, const Rule *rule)
{
    bool changed = add_to(&c->first[rule->left], first_of_rest(c, rule, 0, 0));
    for (guint i = 0; i < rule->length; i++)
        changed |= add_to(&c->follow[rule->right[i]],
                          first_of_rest(c, rule, i + 1, c->follow[rule->left]));
    if (!c->nullable[rule->left] && rule_right_within(rule, c->nullable)) {
        c->nullable[rule->left] = true;
        changed = true;
    }
    return changed;
}

static void iterate_sets(Case *c)
{
    FOR_ITEMS (Symbol, terminal, c->basis->terminals)
        c->first[*terminal] = only(c->basis->column[*terminal]);
    c->follow[c->grammar->start] = only(c->basis->end_column);
    bool changed = true;
    while (changed) {
        changed = false;
        FOR_RULES (rule, c->grammar->rules)
            changed |= apply_rule(c, rule);
    }
}

/* Random grammars seldom tell the stronger methods apart, so some cases are mutants of these. */
static const char *const borderline[] = {"S->LeR|R; L->dR|a; R->L",
                                         "S->aAa|bAb|aBb|bBa; A->c; B->c"};

static Grammar *grammar_of_seed(guint seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    if (seed % 5 >= G_N_ELEMENTS(borderline))
        return random_grammar(random);
    g_autoptr(Grammar) model = grammar_from(borderline[seed % 5]);
    return random_mutant(model, random);
}

static Case *case_new(guint seed)
{
    Case *c = g_new0(Case, 1);
    c->grammar = grammar_of_seed(seed);
    assert_true(grammar_size(c->grammar) <= MOST_SYMBOLS);
    c->basis = basis_new(c->grammar, NULL);
    c->tables = tables_new(c->basis, NULL, NULL);
    iterate_sets(c);
    return c;
}

static void case_free(Case *c)
{
    tables_free(c->tables);
    basis_free(c->basis);
    grammar_free(c->grammar);
    g_free(c);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Case, case_free)

#define assert_in(c, condition) assert_for((c)->grammar, "", condition)

static void first_and_follow_equal_the_iteration(void **state G_GNUC_UNUSED)
{
    guint nullable = 0;
    guint unproductive = 0;
    guint never_followed = 0;
    for (guint seed = 0; seed < cases(GRAMMARS); seed++) {
        g_autoptr(Case) c = case_new(seed);
        g_autofree bool *productive = grammar_productive(c->grammar);
        FOR_ITEMS (Symbol, symbol, c->basis->nonterminals) {
            assert_in(c, c->basis->nullable[*symbol] == c->nullable[*symbol]);
            assert_in(c, *first_of(c->tables->sets, *symbol) == c->first[*symbol]);
            assert_in(c, *follow_of(c->tables->sets, *symbol) == c->follow[*symbol]);
            nullable += c->nullable[*symbol];
            unproductive += !productive[*symbol];
            never_followed += c->follow[*symbol] == 0;
        }
    }
    assert_true(nullable >= OFTEN && unproductive >= OFTEN && never_followed >= OFTEN);
}

static guint64 predict(const Case *c, const Rule *rule)
{
    return first_of_rest(c, rule, 0, c->follow[rule->left]);
}

static bool two_rules_share_a_cell(const Case *c)
{
    guint64 filled[MOST_SYMBOLS] = {0};
    FOR_RULES (rule, c->grammar->rules) {
        if (filled[rule->left] & predict(c, rule))
            return true;
        filled[rule->left] |= predict(c, rule);
    }
    return false;
}

/* Gives its column. */
static guint check_conflict(const Case *c, Conflict conflict)
{
    const Rule *earlier = grammar_rule(c->grammar, conflict.rules[0]);
    const Rule *later = grammar_rule(c->grammar, conflict.rules[1]);
    guint column = c->basis->end_column;
    if (conflict.terminal != NO_SYMBOL)
        column = c->basis->column[conflict.terminal];
    assert_in(c, conflict.rules[0] < conflict.rules[1] && earlier->left == later->left);
    assert_in(c, (predict(c, earlier) & predict(c, later) & only(column)) != 0);
    return column;
}

static void strips_find_an_ll1_conflict_if_the_whole_table_has_one(void **state G_GNUC_UNUSED)
{
    guint clean = 0;
    guint in_a_later_strip = 0;
    for (guint seed = 0; seed < cases(GRAMMARS); seed++) {
        g_autoptr(Case) c = case_new(seed);
        bool expected = two_rules_share_a_cell(c);
        g_autoptr(GArray) cells = tables_conflicts(c->tables, METHOD_LL1, 1);
        Conflict conflict = {0};
        assert_in(c, (cells->len > 0) == expected);
        assert_in(c, ll1_find_conflict(c->basis, &conflict) == expected);
        for (guint width = 1; width <= 3; width++) {
            assert_in(c, ll1_find_conflict_in_strips(c->basis, width, &conflict) == expected);
            if (expected && check_conflict(c, conflict) >= width)
                in_a_later_strip++;
        }
        clean += !expected;
    }
    assert_true(clean >= OFTEN && in_a_later_strip >= OFTEN);
}

/* For each reduction of the LR(0) automaton, its lookaheads in all LR(1) states with that core. */
static Bitsets *merge_by_core(const LrAutomaton *lr0, const LrTable *lr1)
{
    Bitsets *merged = bitsets_new(lr0->reductions->len, lr_columns(lr0));
    for (guint state = 0; state < lr1->automaton->states->len; state++) {
        guint core = symbols_data(lr1->canonical->cores)[state];
        FOR_RANGE (i, lr_state(lr1->automaton, state)->reductions) {
            guint reduction = lr_find_reduction(lr0, core, lr_reduced_rule(lr1->automaton, i));
            *bitsets_row(merged, reduction) |= *bitsets_row(lr1->lookaheads, i);
        }
    }
    return merged;
}

/* The same, from the complete items in the closure of each LALR(1) kernel. */
static Bitsets *close_kernels(const LrAutomaton *lr0, const FirstFollow *sets)
{
    g_autoptr(Bitsets) kernels = lalr_kernel_lookaheads(lr0, sets);
    Bitsets *closed = bitsets_new(lr0->reductions->len, lr_columns(lr0));
    for (guint state = 0; state < lr0->states->len; state++) {
        g_autoptr(GArray) items = lr_closure(lr0, state);
        g_autoptr(Bitsets) lookaheads =
            lr1_close(sets, items, bitsets_row(kernels, lr_state(lr0, state)->kernels.first));
        for (guint i = 0; i < items->len; i++) {
            LrItem item = g_array_index(items, LrItem, i);
            if (item.rule != START_RULE && symbol_after_dot(lr0->basis->grammar, item) == NO_SYMBOL)
                *bitsets_row(closed, lr_find_reduction(lr0, state, item.rule)) =
                    *bitsets_row(lookaheads, i);
        }
    }
    return closed;
}

static void three_ways_to_lalr_lookaheads_agree(void **state G_GNUC_UNUSED)
{
    guint split = 0;
    guint below_follow = 0;
    guint empty = 0;
    for (guint seed = 0; seed < cases(GRAMMARS); seed++) {
        g_autoptr(Case) c = case_new(seed);
        const LrTable *lalr = tables_lr(c->tables, METHOD_LALR, NULL);
        const LrTable *lr1 = tables_lr(c->tables, METHOD_LR1, NULL);
        const LrAutomaton *lr0 = lalr->automaton;
        g_autoptr(Bitsets) merged = merge_by_core(lr0, lr1);
        g_autoptr(Bitsets) closed = close_kernels(lr0, c->tables->sets);
        for (guint i = 0; i < lr0->reductions->len; i++) {
            guint64 lookaheads = *bitsets_row(lalr->lookaheads, i);
            guint64 follow = c->follow[grammar_rule(c->grammar, lr_reduced_rule(lr0, i))->left];
            assert_in(c, lookaheads == *bitsets_row(merged, i));
            assert_in(c, lookaheads == *bitsets_row(closed, i));
            assert_in(c, (lookaheads & ~follow) == 0);
            below_follow += lookaheads != follow;
            empty += lookaheads == 0;
        }
        split += lr1->automaton->states->len > lr0->states->len;
    }
    assert_true(split >= OFTEN && below_follow >= OFTEN && empty >= OFTEN);
}

static bool is_in_class(const Case *c, TableMethod method)
{
    bool holds = false;
    assert_true(tables_find_class(c->tables, method, &holds, NULL));
    return holds;
}

static bool no_cell_has_two_actions(const Case *c, TableMethod method)
{
    const LrTable *table = tables_lr(c->tables, method, NULL);
    g_autoptr(GArray) actions = actions_new();
    for (guint state = 0; state < table->automaton->states->len; state++)
        for (guint column = 0; column < basis_columns(c->basis); column++) {
            lr_cell(table, (Cell){state, column}, actions);
            if (actions->len > 1)
                return false;
        }
    return true;
}

static void the_shortcut_for_lr1_gives_the_canonical_verdict(void **state G_GNUC_UNUSED)
{
    guint seen[2][2] = {0}; /* by whether the shortcut was taken, and by the verdict */
    for (guint seed = 0; seed < cases(GRAMMARS); seed++) {
        g_autoptr(Case) c = case_new(seed);
        bool holds = is_in_class(c, METHOD_LR1);
        seen[c->tables->lr[METHOD_LR1] == NULL][holds]++;
        assert_in(c, holds == no_cell_has_two_actions(c, METHOD_LR1));
    }
    for (guint taken = 0; taken < 2; taken++)
        assert_true(seen[taken][false] >= OFTEN && seen[taken][true] >= OFTEN);
}

static void each_lr_class_holds_the_one_before(void **state G_GNUC_UNUSED)
{
    guint weakest[N_METHODS] = {0};
    for (guint seed = 0; seed < cases(GRAMMARS); seed++) {
        g_autoptr(Case) c = case_new(seed);
        bool held = false;
        for (TableMethod method = METHOD_LR0; method < N_METHODS; method++) {
            bool holds = is_in_class(c, method);
            assert_in(c, holds == no_cell_has_two_actions(c, method));
            assert_in(c, holds || !held);
            weakest[method] += holds && !held;
            held = holds;
        }
    }
    for (TableMethod method = METHOD_LR0; method < N_METHODS; method++)
        assert_true(weakest[method] >= OFTEN);
}

static void the_proof_of_lr1_is_the_verdict_on_the_useful_rules(void **state G_GNUC_UNUSED)
{
    guint seen[2] = {0};
    for (guint seed = 0; seed < cases(GRAMMARS); seed++) {
        g_autoptr(Grammar) grammar = grammar_of_seed(seed);
        g_autofree bool *useful = grammar_useful(grammar);
        g_autoptr(Basis) basis = basis_new(grammar, useful);
        g_autoptr(Tables) tables = tables_new(basis, NULL, NULL);
        bool holds = false;
        assert_true(tables_find_class(tables, METHOD_LR1, &holds, NULL));
        assert_for(grammar, "", grammar_is_lr1(grammar, 1) == holds);
        seen[holds]++;
    }
    assert_true(seen[false] >= OFTEN && seen[true] >= OFTEN);
}

static void every_lr_method_fails_at_the_limit_of_items(void **state G_GNUC_UNUSED)
{
    g_autoptr(Case) c = case_new(0);
    c->basis->limit = 3;
    for (TableMethod method = METHOD_LR0; method < N_METHODS; method++) {
        g_autoptr(GError) error = NULL;
        bool holds = false;
        assert_false(tables_find_class(c->tables, method, &holds, &error));
        assert_true(g_error_matches(error, CYK_ERROR, CYK_ERROR_LIMIT));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(first_and_follow_equal_the_iteration),
        cmocka_unit_test(strips_find_an_ll1_conflict_if_the_whole_table_has_one),
        cmocka_unit_test(three_ways_to_lalr_lookaheads_agree),
        cmocka_unit_test(the_shortcut_for_lr1_gives_the_canonical_verdict),
        cmocka_unit_test(each_lr_class_holds_the_one_before),
        cmocka_unit_test(the_proof_of_lr1_is_the_verdict_on_the_useful_rules),
        cmocka_unit_test(every_lr_method_fails_at_the_limit_of_items),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
