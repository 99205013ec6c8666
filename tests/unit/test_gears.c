/* The aids for long words, forced on from the first columns, against the plain kernel. */
#include "parse/answer.h"
#include "tests/unit/support.h"
#include "tests/unit/trees.h"

#include <string.h>

enum {
    NEVER = G_MAXINT
};

/* With an even `checkpoint`, a chart of CHART_VERDICT is swept at each one. */
static Chart *filled_chart(const Parser *parser, Budget *budget, const GArray *word, ChartMode mode,
                           guint checkpoint, guint heavy_work)
{
    Chart *chart = chart_new(parser, budget);
    chart_set_checkpoints(chart, checkpoint, heavy_work);
    if (checkpoint % 2 == 0)
        chart_set_sweeps(chart, 0, 0);
    assert_true(chart_fill(chart, symbols_data(word), word->len, mode, NULL));
    return chart;
}

static void assert_same_verdict(Chart *chart, Chart *plain, const char *word)
{
    const Grammar *grammar = chart_parser(chart)->binary->grammar;
    assert_for(grammar, word, chart_accepts(chart) == chart_accepts(plain));
    if (chart_accepts(plain))
        return;
    g_auto(Rejection) found = {0};
    g_auto(Rejection) expected = {0};
    assert_true(chart_explain(chart, &found, NULL));
    assert_true(chart_explain(plain, &expected, NULL));
    assert_for(grammar, word,
               found.position == expected.position && found.could_end == expected.could_end);
    assert_for(grammar, word, found.expected->len == expected.expected->len);
    for (guint i = 0; i < found.expected->len; i++)
        assert_for(grammar, word,
                   symbols_data(found.expected)[i] == symbols_data(expected.expected)[i]);
}

/* A shortcut may stand for items that the lookahead would refuse, but not for false ones. */
static void assert_column_between(const Chart *plain, const Chart *chart, const Chart *table,
                                  Symbol symbol, guint end)
{
    guint next = NO_POSITION;
    for (guint start = end; start-- > 0;) {
        bool covers = chart_covers(chart, symbol, start, end);
        assert_true(covers || !chart_covers(plain, symbol, start, end));
        assert_true(!covers || chart_covers(table, symbol, start, end));
        next = covers ? start : next;
        assert_int_equal(chart_next_start(chart, symbol, start, end), next);
    }
}

/* True if the word is accepted by way of shortcuts. */
static bool check_gears(const Grammar *grammar, const char *text, guint checkpoint)
{
    Budget budget = {.limit = G_MAXSIZE};
    g_autoptr(Parser) parser = parser_new(grammar);
    g_autoptr(GArray) word = symbols_of(grammar, text);
    g_autoptr(Chart) plain = filled_chart(parser, &budget, word, CHART_TREES, NEVER, NEVER);
    g_autoptr(Chart) light = filled_chart(parser, &budget, word, CHART_VERDICT, checkpoint, NEVER);
    g_autoptr(Chart) heavy = filled_chart(parser, &budget, word, CHART_VERDICT, checkpoint, 0);
    g_autoptr(Chart) trees = filled_chart(parser, &budget, word, CHART_TREES, checkpoint, 0);
    assert_same_verdict(light, plain, text);
    assert_same_verdict(heavy, plain, text);
    assert_same_verdict(trees, plain, text);
    if (!chart_accepts(plain))
        return false;

    g_autoptr(Chart) table = filled_chart(parser, &budget, word, CHART_TABLE, checkpoint, 0);
    for (Symbol symbol = 0; symbol < parser->binary->n_symbols; symbol++)
        for (guint end = 1; end <= word->len; end++)
            assert_column_between(plain, trees, table, symbol, end);
    g_autoptr(TreeWalk) walk = tree_walk_new(trees, 1);
    check_tree(tree_walk_next(walk, NULL), text);
    return chart_has_shortcuts(trees);
}

/* Mostly one letter, since few random grammars accept a random word. */
static char *monotonous_word(GRand *random, gint32 shortest, gint32 longest)
{
    gint32 length = g_rand_int_range(random, shortest, longest);
    char *word = g_strnfill((gsize)length, g_rand_boolean(random) ? 'a' : 'b');
    for (gint32 i = g_rand_int_range(random, 0, 3); i > 0; i--)
        word[g_rand_boolean(random) ? length - i : g_rand_int_range(random, 0, length)] ^=
            'a' ^ 'b';
    return word;
}

static void every_gear_gives_the_same_items_and_verdicts(void **state G_GNUC_UNUSED)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(16);
    guint with_shortcuts = 0;
    for (guint n = cases(12000); n > 0; n--) {
        g_autoptr(Grammar) grammar = random_grammar(random);
        g_autofree char *word =
            n % 8 == 0 ? monotonous_word(random, 70, 210) : monotonous_word(random, 6, 30);
        with_shortcuts += check_gears(grammar, word, 1 + n % 5) ? 1 : 0;
    }
    assert_true(with_shortcuts > 10);
}

static void columns_that_fall_into_classes_get_the_right_summaries(void **state G_GNUC_UNUSED)
{
    static const char *const grammars[] = {"S->AB|BC; A->BA|a; B->CC|b; C->AB|a",
                                           "S->SS|aSb|bSa|a|ε", "S->SSS|a|b", "S->SaS|SbS|SS|a|bb"};
    g_autoptr(GRand) random = g_rand_new_with_seed(17);
    for (guint n = cases(24); n > 0; n--) {
        g_autoptr(Grammar) grammar = grammar_from(grammars[n % G_N_ELEMENTS(grammars)]);
        g_autofree char *word = g_strnfill(200 + n, 'a');
        for (char *letter = word; *letter; letter++)
            *letter = g_rand_int_range(random, 0, 3) == 0 ? 'b' : 'a';
        check_gears(grammar, word, 7);
    }
}

/* Counted in units of work, so that no clock is needed. */
static void right_recursion_takes_linear_work_with_its_tree_and_count(void **state G_GNUC_UNUSED)
{
    /* The word is `repeated` many times, and then `end`. */
    static const struct {
        const char *grammar, *repeated, *end;
    } shapes[] = {
        {"S->Aab; A->aA|a", "a", "b"},
        {"S->Aaaab; A->aA|ε", "a", "b"},
        {"S->Aab; A->aB|a; B->C; C->bA", "ab", "aab"},
        {"S->Aab; A->aAN|a; N->ε", "a", "b"},
        {"S->L,.; L->I,L|I; I->x|(L)", "x,(x,x),", "."},
    };
    enum {
        REPEATS = 20000
    };
    for (gsize k = 0; k < G_N_ELEMENTS(shapes); k++) {
        g_autoptr(GString) text = g_string_new(NULL);
        for (guint i = 0; i < REPEATS; i++)
            g_string_append(text, shapes[k].repeated);
        g_string_append(text, shapes[k].end);

        g_autoptr(Grammar) grammar = grammar_from(shapes[k].grammar);
        Question question = {.shows = SHOW_TREES | SHOW_COUNT, .trees = 1};
        g_autoptr(PreparedQuestion) prepared = prepared_question_new(grammar, &question, NULL);
        g_autoptr(Answer) answer = answer_new(prepared, 2000 * text->len);
        assert_true(answer_word(answer, text->str, NULL) && answer->accepted);
        assert_in_range(chart_work(answer->chart), text->len, 60 * text->len);
        assert_string_equal(answer->count, "1");
        check_tree(answer_next_tree(answer, NULL), text->str);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_gear_gives_the_same_items_and_verdicts),
        cmocka_unit_test(columns_that_fall_into_classes_get_the_right_summaries),
        cmocka_unit_test(right_recursion_takes_linear_work_with_its_tree_and_count),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
