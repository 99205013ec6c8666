/* The conversions to Greibach's form and the other forms of --form. */
#include "convert/conversion.h"
#include "convert/rewritings.h"
#include "convert/targets.h"
#include "grammar/analysis.h"
#include "grammar/forms.h"
#include "grammar/write/write.h"
#include "tests/unit/oracle.h"
#include "tests/unit/support.h"

enum {
    LONGEST = 5,      /* Languages are compared on the words up to this length. */
    MOST_RULES = 300, /* The oracle is too slow for a larger grammar. */
};

/* Marks what `symbol` derives at the left edge in one step or more, by the definition. */
static void mark_left_edge(const Grammar *grammar, const bool *nullable, Symbol symbol,
                           bool *marked)
{
    FOR_RULES (rule, grammar->rules) {
        for (guint i = 0; rule->left == symbol && i < rule->length; i++) {
            if (!marked[rule->right[i]]) {
                marked[rule->right[i]] = true;
                mark_left_edge(grammar, nullable, rule->right[i], marked);
            }
            if (!nullable[rule->right[i]])
                break;
        }
    }
}

static bool is_left_recursive(const Grammar *grammar)
{
    g_autofree bool *nullable = grammar_nullable(grammar);
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++) {
        g_autofree bool *marked = g_new0(bool, grammar_size(grammar));
        mark_left_edge(grammar, nullable, symbol, marked);
        if (marked[symbol])
            return true;
    }
    return false;
}

static bool has_common_prefix(const Grammar *grammar)
{
    FOR_RULES (one, grammar->rules)
        FOR_RULES (other, grammar->rules)
            if (one != other && one->left == other->left && one->length > 0 &&
                rule_begins_with(other, one->right[0]))
                return true;
    return false;
}

static bool has_form(Target target, const Grammar *grammar)
{
    g_autoptr(GArray) offences = target_offences(target, grammar);
    return offences->len == 0;
}

static void assert_has_words(const Grammar *original, const char *what, const Grammar *grammar,
                             GHashTable *words)
{
    if (grammar->rules->len > MOST_RULES)
        return;
    g_autoptr(GHashTable) after = oracle_words(grammar, LONGEST);
    assert_for(original, what, same_words(after, words));
}

static void assert_pass_keeps_words(const PassRecord *record, void *words)
{
    assert_has_words(record->before, record->title, record->after, words);
}

static void assert_converts(const Grammar *grammar, Target target, bool apart, GHashTable *words)
{
    const char *name = target_names[target];
    Request request = {.target = target,
                       .empty_word_apart = apart,
                       .observe = assert_pass_keeps_words,
                       .data = words};
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(Grammar) result = convert_to_target(grammar, &request, notes, NULL);
    assert_for(grammar, name, result && has_form(target, result));
    g_autofree bool *nullable = grammar_nullable(result);
    assert_for(grammar, name, !apart || !nullable[result->start]);

    g_autoptr(GString) text = g_string_new(NULL);
    write_text(text, result, NULL, NULL);
    g_autoptr(Grammar) read_back = grammar_from(text->str);
    assert_for(grammar, name, read_back->rules->len == result->rules->len);
    assert_has_words(grammar, name, read_back, words);

    grammar_empty_flag_to_rule(read_back, true);
    assert_for(grammar, name, has_form(target, read_back));
}

static void every_form_keeps_the_language_holds_and_reads_back(void **state G_GNUC_UNUSED)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (guint i = cases(500); i > 0; i--) {
        g_autoptr(Grammar) grammar = random_grammar(random);
        g_autoptr(GHashTable) words = oracle_words(grammar, LONGEST);
        for (Target target = 0; target < N_TARGETS; target++)
            assert_converts(grammar, target, i % 4 == 0, words);
    }
}

static void forms_are_judged_as_they_are_defined(void **state G_GNUC_UNUSED)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (guint i = cases(3000); i > 0; i--) {
        g_autoptr(Grammar) grammar = random_grammar(random);
        assert_for(grammar, "",
                   has_form(TARGET_NO_LEFT_RECURSION, grammar) != is_left_recursive(grammar));
        assert_for(grammar, "",
                   has_form(TARGET_LEFT_FACTORED, grammar) != has_common_prefix(grammar));
    }
}

static Grammar *rewritten(const Grammar *grammar, Rewriting *rewrite)
{
    Grammar *result = grammar_copy(grammar);
    g_auto(Conversion) conversion;
    conversion_init(&conversion, result, "", NULL, NULL);
    assert_true(conversion_rewrite(&conversion, rewrite_without_unit_cycles, ""));
    assert_true(conversion_rewrite(&conversion, rewrite, ""));
    return result;
}

/* Small grammars seldom make a conversion choose the transform, so it is run here by itself. */
static void left_corner_transform_removes_left_recursion(void **state G_GNUC_UNUSED)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (guint i = cases(1000); i > 0; i--) {
        g_autoptr(Grammar) grammar = random_grammar(random);
        g_autoptr(GHashTable) words = oracle_words(grammar, LONGEST);

        assert_true(pass_remove_hiding_empty(grammar, NULL, NULL));
        g_autoptr(Grammar) partly = rewritten(grammar, rewrite_recursion_by_left_corners);
        assert_has_words(grammar, "recursion", partly, words);
        assert_for(grammar, "recursion", !is_left_recursive(partly));

        assert_true(pass_remove_empty(grammar, NULL, NULL));
        g_autoptr(Grammar) wholly = rewritten(grammar, rewrite_all_by_left_corners);
        assert_has_words(grammar, "all", wholly, words);
        assert_for(grammar, "all", !is_left_recursive(wholly));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_form_keeps_the_language_holds_and_reads_back),
        cmocka_unit_test(forms_are_judged_as_they_are_defined),
        cmocka_unit_test(left_corner_transform_removes_left_recursion),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
