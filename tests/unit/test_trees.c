/* Forests, counts and trees, against brute force. */
#include "parse/answer.h"
#include "tests/unit/oracle.h"
#include "tests/unit/support.h"

#include <gmp.h>
#include <math.h>
#include <string.h>

/* Asserts that the tree derives the word by the grammar's rules, and gives its probability. */
static double check_tree(const Tree *tree, const char *word)
{
    const Grammar *grammar = tree->grammar;
    g_autofree guint *ends = tree_subtree_ends(tree);
    g_autoptr(GString) leaves = g_string_new(NULL);
    g_autofree Rule *rule = g_malloc0(sizeof(Rule) + tree->nodes.length * sizeof(Symbol));
    double probability = 1;
    assert_for(grammar, word,
               tree->nodes.at[0].symbol == grammar->start && ends[0] == tree->nodes.length);
    for (guint node = 0; node < tree->nodes.length; node++) {
        *rule = (Rule){.left = tree->nodes.at[node].symbol};
        for (guint child = node + 1; child < ends[node]; child = ends[child])
            rule->right[rule->length++] = tree->nodes.at[child].symbol;
        const Rule *own = g_hash_table_lookup(grammar->rule_set, rule);
        if (grammar_is_terminal(grammar, rule->left))
            g_string_append(leaves, rule->length ? "?" : grammar_name(grammar, rule->left));
        else
            assert_for(grammar, word, own || (tree->nodes.length == 1 && grammar->accept_empty));
        probability *= own ? own->probability : 1;
    }
    assert_string_equal(leaves->str, word);
    return probability;
}

static guint count_distinct_trees(Answer *answer, const char *word)
{
    g_autoptr(GHashTable) seen =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    for (const Tree *tree = NULL; (tree = answer_next_tree(answer, NULL));) {
        check_tree(tree, word);
        assert_for(answer->grammar, word,
                   g_hash_table_add(
                       seen, g_bytes_new(tree->nodes.at, tree->nodes.length * sizeof(TreeNode))));
    }
    return g_hash_table_size(seen);
}

/* The number of trees that the drawn forest holds, which must have no cycle. */
static double count_in_families(const GArray *nodes, guint index, double *known)
{
    const FamilyNode *node = &g_array_index(nodes, FamilyNode, index);
    if (known[index] > 0 || node->terminal)
        return node->terminal ? 1 : known[index];
    for (guint i = 0; i < node->families->len; i++) {
        double product = 1;
        FOR_ITEMS (guint, child, (GArray *)node->families->pdata[i])
            product *= count_in_families(nodes, *child, known);
        known[index] += product;
    }
    return known[index];
}

static void counts_equal_brute_force_and_each_tree_is_a_derivation(void **state G_GNUC_UNUSED)
{
    enum {
        MOST_TREES = 40
    };
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    g_autoptr(GPtrArray) words = all_words("ab", 4);
    guint kinds[3] = {0, 0, 0}; /* one tree, several, infinitely many */
    for (guint n = cases(2000); n > 0; n--) {
        g_autoptr(Grammar) grammar = random_grammar(random);
        g_autoptr(Inquiry) inquiry =
            inquiry_new(grammar,
                        &(Question){.shows = SHOW_COUNT | SHOW_TREES | SHOW_FOREST,
                                    .trees = MOST_TREES,
                                    .in_cnf = n % 5 == 0},
                        NULL);
        g_autoptr(Answer) answer = answer_new(inquiry, G_MAXSIZE);
        for (guint i = 0; i < words->len; i++) {
            const char *word = words->pdata[i];
            assert_true(answer_word(answer, word, NULL));
            if (!answer->accepted && (n + i) % 8)
                continue;
            double expected = oracle_count(answer->grammar, word);
            double count = strcmp(answer->count, "infinite") == 0
                               ? INFINITY
                               : g_ascii_strtod(answer->count, NULL);
            assert_for(grammar, word, count == expected);
            assert_for(grammar, word,
                       count_distinct_trees(answer, word) == MIN(expected, MOST_TREES));
            g_autofree double *known =
                answer->accepted && !isinf(count) ? g_new0(double, answer->families->len) : NULL;
            assert_for(grammar, word,
                       !known || count_in_families(answer->families, 0, known) == expected);
            kinds[(count > 1) + (count == INFINITY)] += count > 0;
        }
    }
    assert_true(kinds[0] > 100 && kinds[1] > 100 && kinds[2] > 100);
}

static void best_tree_equals_brute_force_with_cycles_too(void **state G_GNUC_UNUSED)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(8);
    g_autoptr(GPtrArray) words = all_words("ab", 4);
    for (guint n = cases(1000); n > 0; n--) {
        g_autoptr(Grammar) grammar = random_grammar(random);
        grammar->accept_empty = false;
        for (guint i = 0; i < grammar->rules->len; i++)
            ((Rule *)grammar->rules->pdata[i])->probability = g_rand_int_range(random, 0, 9) / 8.0;
        g_autoptr(Inquiry) inquiry = inquiry_new(grammar, &(Question){.shows = SHOW_BEST}, NULL);
        g_autoptr(Answer) answer = answer_new(inquiry, G_MAXSIZE);
        for (guint i = 0; i < words->len; i++) {
            const char *word = words->pdata[i];
            assert_true(answer_word(answer, word, NULL));
            if (!answer->accepted)
                continue;
            double expected = oracle_best(grammar, word);
            assert_for(grammar, word,
                       fabs(exp(answer->log_probability) - expected) <= expected * 1e-9);
            assert_for(grammar, word,
                       fabs(check_tree(&answer->best, word) - expected) <= expected * 1e-9);
        }
    }
}

static void trees_of_long_words_are_derivations(void **state G_GNUC_UNUSED)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(9);
    guint accepted = 0;
    for (guint n = cases(1200); n > 0; n--) {
        g_autoptr(Grammar) grammar = random_grammar(random);
        g_autoptr(Inquiry) inquiry =
            inquiry_new(grammar, &(Question){.shows = SHOW_TREES, .trees = 3}, NULL);
        g_autoptr(Answer) answer = answer_new(inquiry, G_MAXSIZE);
        g_autofree char *word =
            g_strnfill((gsize)g_rand_int_range(random, 60, 140), n % 2 ? 'a' : 'b');
        word[g_rand_int_range(random, 0, 60)] = 'a';
        assert_true(answer_word(answer, word, NULL));
        accepted += count_distinct_trees(answer, word) > 0;
    }
    assert_true(accepted > 10);
}

static void count_of_101_symbols_is_the_100th_catalan_number(void **state G_GNUC_UNUSED)
{
    mpz_t catalan;
    char digits[100];
    mpz_init(catalan);
    mpz_bin_uiui(catalan, 200, 100);
    mpz_divexact_ui(catalan, catalan, 101);
    g_autoptr(Grammar) grammar = grammar_from("S->SS|a");
    g_autoptr(Inquiry) inquiry = inquiry_new(grammar, &(Question){.shows = SHOW_COUNT}, NULL);
    g_autoptr(Answer) answer = answer_new(inquiry, G_MAXSIZE);
    g_autofree char *word = g_strnfill(101, 'a');
    assert_true(answer_word(answer, word, NULL));
    assert_string_equal(answer->count, mpz_get_str(digits, 10, catalan));
    mpz_clear(catalan);
}

static void one_tree_does_not_cost_the_forest(void **state G_GNUC_UNUSED)
{
    g_autoptr(Grammar) grammar = grammar_from("S->SS|a");
    g_autofree char *word = g_strnfill(500, 'a');
    for (guint shows = SHOW_TREES; shows <= SHOW_COUNT; shows++) {
        g_autoptr(Inquiry) inquiry =
            inquiry_new(grammar, &(Question){.shows = shows, .trees = 1}, NULL);
        g_autoptr(Answer) answer = answer_new(inquiry, 1 << 20);
        assert_int_equal(answer_word(answer, word, NULL) && count_distinct_trees(answer, word) == 1,
                         shows == SHOW_TREES);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(counts_equal_brute_force_and_each_tree_is_a_derivation),
        cmocka_unit_test(best_tree_equals_brute_force_with_cycles_too),
        cmocka_unit_test(trees_of_long_words_are_derivations),
        cmocka_unit_test(count_of_101_symbols_is_the_100th_catalan_number),
        cmocka_unit_test(one_tree_does_not_cost_the_forest),

    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
