/* Known languages: the grammar, its CNF in each order and a direct predicate agree on every word.
 */
#include "parse/chart.h"
#include "tests/unit/reference.h"
#include "tests/unit/support.h"

#include <string.h>

static bool is_anbn(const char *word)
{
    gsize half = strspn(word, "a");
    return strspn(word + half, "b") == half && !word[2 * half];
}

static bool is_nonempty_anbn(const char *word)
{
    return *word && is_anbn(word);
}

static bool is_balanced(const char *word)
{
    int depth = 0;
    for (; *word && depth >= 0; word++)
        depth += *word == '(' ? 1 : -1;
    return depth == 0;
}

static bool is_palindrome(const char *word)
{
    g_autofree char *reversed = g_strreverse(g_strdup(word));
    return strcmp(word, reversed) == 0;
}

static bool has_equal_counts(const char *word)
{
    int excess = 0;
    for (; *word; word++)
        excess += *word == 'a' ? 1 : -1;
    return excess == 0;
}

static bool is_expression(const char *word)
{
    int depth = 0;
    bool after_operand = false;
    for (; *word; word++) {
        if (after_operand == (*word == 'x' || *word == '('))
            return false;
        depth += (*word == '(') - (*word == ')');
        after_operand = *word == 'x' || *word == ')';
        if (depth < 0)
            return false;
    }
    return after_operand && depth == 0;
}

static void assert_recognises(const Grammar *grammar, const Cnf *cnf, const GPtrArray *words,
                              bool (*predicate)(const char *))
{
    Budget budget = {.limit = G_MAXSIZE};
    g_autoptr(Parser) parser = parser_new(grammar);
    g_autoptr(Chart) chart = chart_new(parser, &budget);
    for (guint i = 0; i < words->len; i++) {
        const char *word = words->pdata[i];
        g_autoptr(GArray) symbols = symbols_of(grammar, word);
        assert_true(chart_fill(chart, symbols_data(symbols), symbols->len, CHART_VERDICT, NULL));
        assert_for(grammar, word, chart_accepts(chart) == predicate(word));
        assert_for(grammar, word,
                   !cnf || reference_accepts(cnf, symbols_data(symbols), symbols->len) ==
                               predicate(word));
    }
}

static void assert_language(const char *text, const char *letters, guint longest,
                            bool (*predicate)(const char *))
{
    g_autoptr(Grammar) grammar = grammar_from(text);
    g_autoptr(GPtrArray) words = all_words(letters, longest);
    assert_recognises(grammar, NULL, words, predicate);
    for (Order order = 0; order_names[order]; order++) {
        g_autoptr(Cnf) cnf = cnf_convert(grammar, order, NULL, NULL, NULL);
        g_autoptr(Grammar) converted = cnf_to_grammar(cnf);
        assert_recognises(converted, order == ORDER_SMALL ? cnf : NULL, words, predicate);
    }
}

static void anbn(void **state G_GNUC_UNUSED)
{
    assert_language("S->AT|AB; T->SB; A->a; B->b", "ab", 12, is_nonempty_anbn);
    assert_language("S->$|AB|XB;T->AB|XB;X->AT;A->a;B->b", "ab", 12, is_anbn);
    assert_language("S->aSb|ε", "abc", 7, is_anbn);
}

static void balanced_brackets(void **state G_GNUC_UNUSED)
{
    assert_language("S->(S)S|ε", "()", 12, is_balanced);
    assert_language("S->SS|(S)|ε", "()", 12, is_balanced);
}

static void palindromes(void **state G_GNUC_UNUSED)
{
    assert_language("S->aSa|bSb|a|b|ε", "ab", 12, is_palindrome);
}

static void equal_as_and_bs(void **state G_GNUC_UNUSED)
{
    assert_language("S->aSbS|bSaS|ε", "ab", 12, has_equal_counts);
}

static void expressions(void **state G_GNUC_UNUSED)
{
    assert_language("E->E+T|T; T->T*F|F; F->(E)|x", "x+*()", 7, is_expression);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(anbn),        cmocka_unit_test(balanced_brackets),
        cmocka_unit_test(palindromes), cmocka_unit_test(equal_as_and_bs),
        cmocka_unit_test(expressions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
