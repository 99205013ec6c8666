/* The properties of one grammar by itself: its symbols, cycles, language and probabilities. */
#include "check/examine/subject.h"
#include "check/language/diagram.h"

enum {
    SHORTEST_WORDS = 5
};

static GArray *sorted_terminals(const Grammar *grammar)
{
    GArray *terminals = symbols_new();
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++)
        if (grammar_is_terminal(grammar, symbol))
            symbols_add(terminals, symbol);
    grammar_sort_symbols(grammar, terminals);
    return terminals;
}

static bool *defined_symbols(const Grammar *grammar)
{
    bool *defined = g_new0(bool, grammar_size(grammar));
    FOR_RULES (rule, grammar->rules)
        defined[rule->left] = true;
    return defined;
}

/* The author's own nonterminals for which `property` has that value. */
static GArray *nonterminals_where(const Grammar *grammar, const bool *property, bool value)
{
    GArray *nonterminals = symbols_new();
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++) {
        const SymbolInfo *info = grammar_symbol(grammar, symbol);
        if (!info->terminal && !info->hidden && property[symbol] == value)
            symbols_add(nonterminals, symbol);
    }
    return nonterminals;
}

static void describe_symbols(const Grammar *grammar, Description *description)
{
    g_autofree bool *defined = defined_symbols(grammar);
    g_autofree bool *reachable = grammar_reachable(grammar);
    g_autofree bool *productive = grammar_productive(grammar);
    g_autofree bool *nullable = grammar_nullable(grammar);

    description->terminals = sorted_terminals(grammar);
    description->undefined = nonterminals_where(grammar, defined, false);
    description->unreachable = nonterminals_where(grammar, reachable, false);
    description->unproductive = nonterminals_where(grammar, productive, false);
    description->nullable = nonterminals_where(grammar, nullable, true);
}

static void describe_language(Language *language, double effort, Description *description)
{
    const Grammar *grammar = language->grammar;
    description->empty = grammar_is_empty(grammar);
    description->finite = grammar_longest_word(grammar) != UNBOUNDED;

    language_measure(language);
    description->shortest_length = language->shortest[grammar->start];
    description->shortest_words = words_new();
    search_first_words(language, SHORTEST_WORDS, (Reach){AUTOMATIC_LENGTH, effort}, false,
                       description->shortest_words, NULL);
}

static void describe_probabilities(const Written *written, Description *description)
{
    const Grammar *grammar = written->grammar;
    if (!grammar_has_probabilities(grammar))
        return;

    description->wrong_sums = grammar_wrong_sums(grammar);
    description->unweighted_rules = symbols_new();
    for (guint index = 0; index < written->own_rules; index++)
        if (!rule_has_probability(grammar_rule(grammar, index)))
            symbols_add(description->unweighted_rules, index);
}

Description *describe_grammar(Subject *subject)
{
    Description *description = g_new0(Description, 1);
    describe_symbols(subject->original, description);
    description->cycles = written_cycles(subject->written);
    describe_language(subject->language, subject->checks->reach.effort, description);
    describe_probabilities(subject->written, description);
    return description;
}

void description_free(Description *description)
{
    if (!description)
        return;
    g_array_unref(description->terminals);
    g_array_unref(description->undefined);
    g_array_unref(description->unreachable);
    g_array_unref(description->unproductive);
    g_array_unref(description->nullable);
    g_ptr_array_unref(description->cycles);
    g_ptr_array_unref(description->shortest_words);
    g_clear_pointer(&description->wrong_sums, g_array_unref);
    g_clear_pointer(&description->unweighted_rules, g_array_unref);
    g_free(description);
}
