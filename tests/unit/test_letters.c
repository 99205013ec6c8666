/* Grammars whose terminals are classes and longer literals, against the same grammars written out
 * over single characters by the test itself. */
#include "check/examine/examine.h"
#include "parse/answer.h"
#include "parse/text/idle.h"
#include "tests/unit/oracle.h"
#include "tests/unit/support.h"

#include <math.h>
#include <string.h>

#define LETTERS "abc"

/* What the terminals a and b of a random grammar become. Each has the texts that it matches among
 * LETTERS. */
static const struct {
    const char *spelling;
    const char *texts[4];
} terminals[] = {
    {"'a'", {"a"}},     {"'b'", {"b"}},       {"'ab'", {"ab"}},     {"'aa'", {"aa"}},
    {"'bab'", {"bab"}}, {"[ab]", {"a", "b"}}, {"[^a]", {"b", "c"}}, {"[^]", {"a", "b", "c"}},
};

typedef struct {
    Grammar *patterned, *plain;
} Pair;

static void pair_clear(Pair *pair)
{
    grammar_free(pair->patterned);
    grammar_free(pair->plain);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Pair, pair_clear)

/* Each terminal of the shape becomes a nonterminal, which has one rule in the first text and a rule
 * for each of its texts in the second. So the two grammars give a word the same number of trees. */
static Pair dress(const Grammar *shape, guint for_a, guint for_b, bool exact)
{
    g_autoptr(GString) rules = g_string_new(NULL);
    g_string_append_printf(rules, "%%start %s\n", grammar_name(shape, shape->start));
    FOR_ITEMS (SymbolInfo, info, shape->symbols)
        g_string_append_printf(rules, "%%nonterminal %s\n", info->name);
    FOR_RULES (rule, shape->rules) {
        g_string_append_printf(rules, "%s -> ε", grammar_name(shape, rule->left));
        for (guint i = 0; i < rule->length; i++)
            g_string_append_printf(rules, " %s", grammar_name(shape, rule->right[i]));
        g_string_append_c(rules, '\n');
    }

    g_autofree char *patterned =
        g_strdup_printf("%%version 2\n%s%sa -> %s\nb -> %s\n", exact ? "%exact\n" : "", rules->str,
                        terminals[for_a].spelling, terminals[for_b].spelling);
    g_string_prepend(rules, "%version 2\n");
    const char *const names[] = {"a", "b"};
    const guint chosen[] = {for_a, for_b};
    for (guint i = 0; i < G_N_ELEMENTS(chosen); i++) {
        for (const char *const *text = terminals[chosen[i]].texts; *text; text++) {
            g_string_append_printf(rules, "%s ->", names[i]);
            for (const char *letter = *text; *letter; letter++)
                g_string_append_printf(rules, " '%c'", *letter);
            g_string_append_c(rules, '\n');
        }
    }
    return (Pair){grammar_from(patterned), grammar_from(rules->str)};
}

static guint random_terminal(GRand *random)
{
    return (guint)g_rand_int_range(random, 0, G_N_ELEMENTS(terminals));
}

static void assert_leaves_spell(Answer *answer, const char *word)
{
    const Tree *tree = answer_next_tree(answer, NULL);
    g_autoptr(GString) leaves = g_string_new(NULL);
    for (gsize node = 0; node < tree->nodes.length; node++)
        if (tree_is_terminal(tree, node))
            g_string_append(leaves, tree_label(tree, node));
    assert_string_equal(leaves->str, word);
}

static void every_splitting_of_a_text_counts(void **state G_GNUC_UNUSED)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(33);
    g_autoptr(GPtrArray) words = all_words(LETTERS, 4);
    guint ambiguous = 0;
    for (guint n = cases(300); n > 0; n--) {
        g_autoptr(Grammar) shape = random_grammar(random);
        guint for_a = random_terminal(random);
        g_auto(Pair) pair = dress(shape, for_a, random_terminal(random), n % 2 == 0);
        Question question = {.shows = SHOW_COUNT | SHOW_TREES, .trees = 1, .of_texts = true};
        g_autoptr(PreparedQuestion) prepared =
            prepared_question_new(pair.patterned, &question, NULL);
        g_autoptr(Answer) answer = answer_new(prepared, G_MAXSIZE);
        FOR_POINTERS (const char, word, words) {
            g_autoptr(GString) text = g_string_new(word);
            assert_true(answer_text(answer, "file", text, NULL));
            double expected = oracle_count(pair.plain, word);
            double count = strcmp(answer->count, "infinite") == 0
                               ? INFINITY
                               : g_ascii_strtod(answer->count, NULL);
            assert_for(pair.patterned, word, count == expected);
            ambiguous += expected > 1 ? 1 : 0;
            if (answer->accepted)
                assert_leaves_spell(answer, word);
        }
    }
    assert_true(ambiguous > 100);
}

static void a_word_is_accepted_if_any_splitting_fits(void **state G_GNUC_UNUSED)
{
    enum {
        LITERALS = 5
    };
    g_autoptr(GRand) random = g_rand_new_with_seed(34);
    g_autoptr(GPtrArray) words = all_words("ab", 7);
    guint second_tries = 0;
    for (guint n = cases(400); n > 0; n--) {
        g_autoptr(Grammar) shape = random_grammar(random);
        g_auto(Pair) pair = dress(shape, n % LITERALS, n / LITERALS % LITERALS, false);
        g_autoptr(GHashTable) language = oracle_words(pair.plain, 7);
        g_autoptr(PreparedQuestion) prepared =
            prepared_question_new(pair.patterned, &(Question){0}, NULL);
        g_autoptr(Answer) answer = answer_new(prepared, G_MAXSIZE);
        FOR_POINTERS (const char, word, words) {
            assert_true(answer_word(answer, word, NULL));
            assert_for(pair.patterned, word,
                       answer->accepted == g_hash_table_contains(language, word));
            second_tries += answer->accepted && answer->cut == CUT_INTO_LETTERS ? 1 : 0;
        }
    }
    assert_true(second_tries > 100);
}

static bool accepts(const Grammar *grammar, const GPtrArray *alphabet, const GArray *letters)
{
    g_auto(GStrv) names = alphabet_spell(alphabet, letters);
    g_autofree char *word = g_strjoinv("", names);
    g_autoptr(PreparedQuestion) prepared = prepared_question_new(grammar, &(Question){0}, NULL);
    g_autoptr(Answer) answer = answer_new(prepared, G_MAXSIZE);
    assert_true(answer_word(answer, word, NULL));
    return answer->accepted;
}

static void languages_are_compared_over_real_characters(void **state G_GNUC_UNUSED)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(35);
    guint verdicts[2] = {0};
    for (guint n = cases(400); n > 0; n--) {
        g_autoptr(Grammar) shape = random_grammar(random);
        guint for_a = random_terminal(random);
        guint for_b = random_terminal(random);
        g_auto(Pair) one = dress(shape, for_a, for_b, true);
        g_auto(Pair) other =
            dress(shape, n % 2 == 0 ? for_b : for_a, random_terminal(random), true);
        Checks checks = {
            .reference = other.patterned, .terse = true, .reach = {5, 1}, .max_memory = G_MAXSIZE};
        g_autoptr(Findings) findings = examine(one.patterned, &checks, NULL);
        const Comparison *found = findings->comparison;
        verdicts[found->verdict == VERDICT_DIFFERENT]++;

        /* The plain grammars have no character beyond LETTERS, so they may agree where these
         * differ. */
        g_autoptr(GHashTable) words = oracle_words(one.plain, 5);
        g_autoptr(GHashTable) other_words = oracle_words(other.plain, 5);
        assert_for(one.patterned, "",
                   found->verdict == VERDICT_DIFFERENT || same_words(words, other_words));
        if (found->missing)
            assert_true(accepts(other.patterned, findings->alphabet, found->missing) &&
                        !accepts(one.patterned, findings->alphabet, found->missing));
        if (found->extra)
            assert_true(accepts(one.patterned, findings->alphabet, found->extra) &&
                        !accepts(other.patterned, findings->alphabet, found->extra));
    }
    assert_true(verdicts[0] > 10 && verdicts[1] > 10);
}

/* The shape's terminals become loops, and one of them is sometimes used outside a loop too. */
static Grammar *with_loops(const Grammar *shape, GRand *random)
{
    static const char *const meanings[] = {"'a'*", "'b'*",     "('a' | 'b')*",     "('b' | 'c')*",
                                           "'c'",  "'c' 'a'*", "('a' | 'c' 'c')*", "'a'+",
                                           "unit*"};
    g_autoptr(GString) text = g_string_new("%version 2\n%start S\nunit -> 'a' | 'b' 'b'\n");
    FOR_ITEMS (SymbolInfo, info, shape->symbols)
        if (info->terminal)
            g_string_append_printf(text, "%s -> %s\n", info->name,
                                   meanings[g_rand_int_range(random, 0, G_N_ELEMENTS(meanings))]);
    g_string_append(text, "%nonterminal S\n");
    FOR_RULES (rule, shape->rules) {
        g_string_append_printf(text, "%s -> ε", grammar_name(shape, rule->left));
        for (guint i = 0; i < rule->length; i++)
            g_string_append_printf(text, " %s", grammar_name(shape, rule->right[i]));
        g_string_append_c(text, '\n');
    }
    return grammar_from(text->str);
}

static guint stop_of(Chart *chart, const GArray *word)
{
    assert_true(chart_fill(chart, symbols_data(word), word->len, CHART_VERDICT, NULL));
    if (chart_accepts(chart))
        return NO_POSITION;
    g_auto(Rejection) rejection = {0};
    assert_true(chart_explain(chart, &rejection, NULL));
    return rejection.position;
}

static void idle_letters_change_neither_the_verdict_nor_its_place(void **state G_GNUC_UNUSED)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(36);
    g_autoptr(GPtrArray) words = all_words(LETTERS, 5);
    guint shortened = 0;
    for (guint n = cases(600); n > 0; n--) {
        g_autoptr(Grammar) shape = random_grammar(random);
        g_autoptr(Grammar) grammar = with_loops(shape, random);
        g_autofree guint64 *loops = idle_find_loops(grammar);
        Budget budget = {.limit = G_MAXSIZE};
        g_autoptr(Parser) parser = parser_new(grammar);
        g_autoptr(Chart) chart = chart_new(parser, &budget);
        for (guint i = 0; loops && i < words->len; i++) {
            g_autoptr(GArray) word = symbols_of(grammar, words->pdata[i]);
            g_autoptr(GArray) kept = g_array_copy(word);
            idle_leave_out(loops, kept);
            guint stop = stop_of(chart, kept);
            if (stop != NO_POSITION)
                stop = idle_position_in_word(loops, word, stop);
            assert_for(grammar, words->pdata[i], stop == stop_of(chart, word));
            shortened += kept->len < word->len && stop == NO_POSITION ? 1 : 0;
        }
    }
    assert_true(shortened > 100);
}

/* One chart serves all the words, so columns are filled again as they are when a lexer goes back.
 */
static void trials_say_whether_a_prefix_goes_on(void **state G_GNUC_UNUSED)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(37);
    g_autoptr(GPtrArray) words = all_words("ab", 5);
    for (guint n = cases(300); n > 0; n--) {
        g_autoptr(Grammar) grammar = random_grammar(random);
        g_autoptr(GHashTable) language = oracle_words(grammar, 5);
        Budget budget = {.limit = G_MAXSIZE};
        g_autoptr(Parser) parser = parser_new(grammar);
        g_autoptr(Chart) chart = chart_new(parser, &budget);
        chart_begin_trials(chart, 5);
        FOR_POINTERS (const char, text, words) {
            g_autoptr(GArray) word = symbols_of(grammar, text);
            guint position = 0;
            while (position < word->len && chart_try(chart, symbols_data(word), position, false))
                position++;
            if (position < word->len) {
                g_autofree char *prefix = g_strndup(text, position + 1);
                assert_for(grammar, text, !oracle_is_prefix(grammar, prefix));
                continue;
            }
            assert_for(grammar, text, position == 0 || oracle_is_prefix(grammar, text));
            assert_for(grammar, text,
                       chart_try(chart, symbols_data(word), position, true) ==
                           g_hash_table_contains(language, text));
        }
        assert_true(chart_end_trials(chart, NULL));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_splitting_of_a_text_counts),
        cmocka_unit_test(a_word_is_accepted_if_any_splitting_fits),
        cmocka_unit_test(languages_are_compared_over_real_characters),
        cmocka_unit_test(idle_letters_change_neither_the_verdict_nor_its_place),
        cmocka_unit_test(trials_say_whether_a_prefix_goes_on),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
