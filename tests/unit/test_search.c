/* Languages by length: comparison, ambiguity, lists and hints, against brute force. */
#include "check/determinism/determinism.h"
#include "check/language/diagram.h"
#include "check/search/hints.h"
#include "check/search/probe.h"
#include "check/search/sample.h"
#include "tests/unit/oracle.h"
#include "tests/unit/support.h"

#include <string.h>

enum {
    LONGEST = 7
};

typedef struct {
    Budget budget;
    GPtrArray *alphabet;
    Language *first, *second;
} Pair;

static void pair_init(Pair *pair, const Grammar *first, const Grammar *second)
{
    *pair = (Pair){.budget.limit = G_MAXSIZE, .alphabet = alphabet_new(first, second)};
    pair->first = language_new(first, pair->alphabet, &pair->budget);
    pair->second = second ? language_new(second, pair->alphabet, &pair->budget) : NULL;
}

static void pair_clear(Pair *pair)
{
    language_free(pair->first);
    language_free(pair->second);
    g_ptr_array_unref(pair->alphabet);
    assert_int_equal(pair->budget.used, 0);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Pair, pair_clear)

/* NULL for NULL. */
static char *text_of(const Pair *pair, const GArray *word)
{
    if (!word)
        return NULL;
    g_auto(GStrv) names = alphabet_spell(pair->alphabet, word);
    return g_strjoinv("", names);
}

static const char *first_only_in(const GPtrArray *words, GHashTable *has, GHashTable *lacks)
{
    for (guint i = 0; i < words->len; i++)
        if (g_hash_table_contains(has, words->pdata[i]) &&
            !g_hash_table_contains(lacks, words->pdata[i]))
            return words->pdata[i];
    return NULL;
}

static void witnesses_equal_brute_force(void **state G_GNUC_UNUSED)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(14);
    g_autoptr(GPtrArray) words = all_words("ab", LONGEST);
    for (guint n = cases(3000); n > 0; n--) {
        g_autoptr(Grammar) reference = random_grammar(random);
        g_autoptr(Grammar) attempt =
            n % 4 ? random_mutant(reference, random) : random_grammar(random);
        g_autoptr(GHashTable) mine = oracle_words(attempt, LONGEST);
        g_autoptr(GHashTable) theirs = oracle_words(reference, LONGEST);
        g_auto(Pair) pair;
        pair_init(&pair, attempt, reference);
        g_auto(SearchResult) found =
            search_differences(pair.first, pair.second, (Reach){LONGEST, 1});
        g_autofree char *missing = text_of(&pair, found.missing);
        g_autofree char *extra = text_of(&pair, found.extra);
        assert_for(attempt, "", g_strcmp0(missing, first_only_in(words, theirs, mine)) == 0);
        assert_for(attempt, "", g_strcmp0(extra, first_only_in(words, mine, theirs)) == 0);
        assert_for(attempt, "", (missing && extra) || found.lengths == LONGEST + 1);
    }
}

static const char *first_ambiguous(const Grammar *grammar, const GPtrArray *words, guint longest)
{
    g_autoptr(GHashTable) language = oracle_words(grammar, longest);
    for (guint i = 0; i < words->len; i++) {
        const char *word = words->pdata[i];
        if (g_hash_table_contains(language, word) && oracle_count(grammar, word) > 1)
            return word;
    }
    return NULL;
}

static void shortest_ambiguous_word_equals_brute_force(void **state G_GNUC_UNUSED)
{
    enum {
        SHORT = 5
    };
    g_autoptr(GRand) random = g_rand_new_with_seed(15);
    g_autoptr(GPtrArray) words = all_words("ab", SHORT);
    for (guint n = cases(2000); n > 0; n--) {
        g_autoptr(Grammar) grammar = random_grammar(random);
        const char *expected = first_ambiguous(grammar, words, SHORT);
        g_auto(Pair) pair;
        pair_init(&pair, grammar, NULL);
        g_auto(SearchResult) found = search_ambiguity(pair.first, (Reach){SHORT, 1});
        g_autofree char *word = text_of(&pair, found.ambiguous);
        if (expected) {
            assert_for(grammar, expected, word && strlen(word) == strlen(expected));
            assert_for(grammar, expected, oracle_count(grammar, word) > 1);
        } else {
            assert_for(grammar, word, !word);
        }
    }
}

static void ll1_and_lr1_grammars_are_never_ambiguous(void **state G_GNUC_UNUSED)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(16);
    guint only_lr1 = 0;
    for (guint n = cases(10000); n > 0; n--) {
        g_autoptr(Grammar) grammar = random_grammar(random);
        g_auto(Pair) pair;
        pair_init(&pair, grammar, NULL);
        bool ll1 = grammar_is_ll1(grammar, &(Conflict){0});
        bool lr1 = grammar_is_lr1(grammar, 1);
        assert_for(grammar, "", lr1 || !ll1);
        if (!lr1)
            continue;

        g_auto(SearchResult) found = search_ambiguity(pair.first, (Reach){14, 1});
        assert_for(grammar, "", !found.ambiguous);
        if (!ll1)
            only_lr1++;
    }
    assert_true(only_lr1 > 100);
}

static void lr1_is_wider_than_lalr1_and_narrower_than_unambiguous(void **state G_GNUC_UNUSED)
{
    g_autoptr(Grammar) not_lalr = grammar_from("S->aAd|bBd|aBf|bAf; A->c; B->c");
    g_autoptr(Grammar) palindromes = grammar_from("S->aSa|bSb|ε");
    assert_true(grammar_is_lr1(not_lalr, 1));
    assert_false(grammar_is_lr1(palindromes, 1));
}

static void list_has_every_word_in_order(void **state G_GNUC_UNUSED)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(17);
    g_autoptr(GPtrArray) words = all_words("ab", LONGEST);
    for (guint n = cases(1000); n > 0; n--) {
        g_autoptr(Grammar) grammar = random_grammar(random);
        g_autoptr(GHashTable) language = oracle_words(grammar, LONGEST);
        g_autoptr(GPtrArray) listed = words_new();
        g_auto(Pair) pair;
        pair_init(&pair, grammar, NULL);
        assert_true(search_first_words(pair.first, 1000, (Reach){LONGEST, 1}, true, listed, NULL));
        assert_for(grammar, "", listed->len == g_hash_table_size(language));

        guint next = 0;
        for (guint i = 0; i < words->len; i++) {
            const char *expected = words->pdata[i];
            if (!g_hash_table_contains(language, expected))
                continue;
            g_autofree char *word = text_of(&pair, listed->pdata[next]);
            next++;
            assert_for(grammar, expected, strcmp(word, expected) == 0);
            assert_for(grammar, expected, strlen(word) <= grammar_longest_word(grammar));
        }
    }
}

/* For 16,000 words of length 4 over two letters. */
static void assert_uniform(const GPtrArray *words)
{
    guint counts[16] = {0};
    for (guint i = 0; i < words->len; i++) {
        const guint *bits = symbols_data(words->pdata[i]);
        counts[bits[0] * 8 + bits[1] * 4 + bits[2] * 2 + bits[3]]++;
    }
    for (guint i = 0; i < G_N_ELEMENTS(counts); i++)
        assert_in_range(counts[i], 880, 1120);
}

/* In this grammar aaaa has many trees and bbbb one, yet each of the 16 words is as likely. */
static void samples_are_uniform_over_words_not_trees(void **state G_GNUC_UNUSED)
{
    g_autoptr(Grammar) grammar = grammar_from("S->aS|bS|AS|ε; A->aa|a");
    g_auto(Pair) pair;
    pair_init(&pair, grammar, NULL);

    g_autoptr(GPtrArray) by_diagram = words_new();
    assert_true(search_sample(pair.first, 16000, (Reach){4, 1}, 1, by_diagram, NULL));
    assert_uniform(by_diagram);

    g_autoptr(GPtrArray) by_trees = words_new();
    assert_true(sample_by_trees(pair.first, 16000, 4, 1, 100000000, by_trees, NULL));
    assert_uniform(by_trees);
}

static void probes_find_and_shrink_what_the_search_cannot_reach(void **state G_GNUC_UNUSED)
{
    g_autofree char *rare = g_strnfill(80, 'c');
    g_autofree char *text = g_strconcat("S->aSa|bSb|ε|", rare, NULL);
    g_autoptr(Grammar) reference = grammar_from(text);
    g_autoptr(Grammar) attempt = grammar_from("S->aSa|bSb|ε");
    g_auto(Pair) pair;
    pair_init(&pair, attempt, reference);
    g_auto(SearchResult) found =
        search_differences(pair.first, pair.second, (Reach){AUTOMATIC_LENGTH, 1});
    assert_true(!found.missing && found.lengths > 16);
    found.missing = probe_difference(pair.second, pair.first, 1);
    g_autofree char *missing = text_of(&pair, found.missing);
    assert_string_equal(missing, rare);
    assert_null(probe_difference(pair.first, pair.second, 1));
}

static void one_edit_mends_nine_mutants_in_ten(void **state G_GNUC_UNUSED)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(18);
    Reach reach = {AUTOMATIC_LENGTH, 1};
    guint wrong = 0;
    guint mended = 0;
    for (guint round = cases(8); round > 0; round--) {
        for (gsize k = 0; exercises[k][0]; k++) {
            g_autoptr(Grammar) reference = grammar_from(exercises[k][0]);
            g_autoptr(Grammar) right = grammar_from(exercises[k][round % 2]);
            g_autoptr(Grammar) attempt = random_mutant(right, random);
            g_auto(Pair) pair;
            pair_init(&pair, attempt, reference);
            g_auto(SearchResult) found =
                search_differences(pair.first, pair.second, (Reach){12, 1});
            if (!found.missing && !found.extra)
                continue;

            g_auto(Hint) hint = find_hint(pair.first, pair.second, &found, reach, true);
            wrong++;
            if (hint.mended)
                mended++;
        }
    }
    print_message("one edit mends %u of %u wrong mutants\n", mended, wrong);
    assert_true(wrong > 0 && mended * 10 >= wrong * 9);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(witnesses_equal_brute_force),
        cmocka_unit_test(shortest_ambiguous_word_equals_brute_force),
        cmocka_unit_test(ll1_and_lr1_grammars_are_never_ambiguous),
        cmocka_unit_test(lr1_is_wider_than_lalr1_and_narrower_than_unambiguous),
        cmocka_unit_test(list_has_every_word_in_order),
        cmocka_unit_test(samples_are_uniform_over_words_not_trees),
        cmocka_unit_test(probes_find_and_shrink_what_the_search_cannot_reach),
        cmocka_unit_test(one_edit_mends_nine_mutants_in_ten),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
