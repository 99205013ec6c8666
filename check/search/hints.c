/* Finds the rule at fault in a wrong grammar, the attempt, by trying small edits on it.
 *
 * An edit is first judged on examples: the witnesses of the difference, and the first words of both
 * languages, each with the reference's answer. Parsing those is cheap, and rules out nearly every
 * edit. One that gets them all right goes on to the exhaustive search. If that finds a difference,
 * the word becomes one more example, and stops the next edit with the same fault early.
 *
 * The suspect is the rule of the edit that got the fewest examples wrong. For the attempt
 * S -> aSb | ab and the reference S -> aSb | ε, the first example is the missing word ε. Adding
 * S -> ε gets every example right and survives the search, so S is said to lack an alternative. */
#include "check/search/hints.h"

#include "check/language/diagram.h"
#include "grammar/write/write.h"
#include "parse/forest.h"

enum {
    EXAMPLES_PER_LANGUAGE = 24,
    LONGEST_EXAMPLE = 24,
    LONGEST_ADDED_RULE = 5,
    LONGEST_SIMPLE_RULE = 1, /* adding one this short is tried before changing a rule */
    QUICK_SHARE = 10,        /* a quick search gets one in so many of the usual steps */
};

/* Work is counted, not timed, so that a hint is the same on every machine. The unit is about what
 * it takes to parse one short word. */
enum {
    QUICK_WORK = 12000,
    THOROUGH_WORK = 1500000,
    WORK_PER_SEARCH = 2000,
    WORK_PER_EDIT = 10, /* and more for a large grammar, by the next two */
    STEPS_PER_WORK = 2,
    SYMBOLS_PER_WORK = 4,
    SPLITS_PER_WORK = 64,
};

/* More errors than any edit that is worth keeping has. */
#define HOPELESS G_MAXUINT

/* Takes `removed` out, unless that is NULL, and puts left -> right in, unless `right` is NULL. */
typedef struct {
    const Rule *removed;
    Symbol left;
    const GArray *right;
} Edit;

typedef struct {
    GArray *word;
    bool in_reference;
} Example;

typedef struct {
    Language *attempt, *reference;
    Reach reach;
    bool thorough;
    Grammar *edited;  /* the attempt with the edit in hand, and with the reference's terminals */
    GArray *usable;   /* the symbols of `edited` that an edit may bring in */
    GArray *examples; /* of Example; the first is a witness */

    gint64 work_left;
    guint fewest_errors; /* of any edit so far */
    bool solved;         /* an edit has survived the search; it is still in `edited` */
    Hint hint;
} Hinter;

static bool should_go_on(const Hinter *hinter)
{
    return !hinter->solved && hinter->work_left > 0;
}

/* Does nothing if `word` is NULL. */
static void add_example(Hinter *hinter, GArray *word, bool in_reference)
{
    if (!word)
        return;
    Example example = {g_array_ref(word), in_reference};
    g_array_append_val(hinter->examples, example);
}

static void example_clear(void *data)
{
    Example *example = data;
    g_array_unref(example->word);
}

static bool gets_example_right(Hinter *hinter, Language *edited, const Example *example)
{
    guint64 splits_before = chart_work(edited->chart);
    Membership answer = language_has(edited, example->word);
    guint64 splits = chart_work(edited->chart) - splits_before;

    hinter->work_left -= (gint64)(splits / SPLITS_PER_WORK);
    return answer == (example->in_reference ? MEMBER_YES : MEMBER_NO);
}

/* Stops counting once the edit does no better than an earlier one. An edit that leaves the first
 * witness wrong is beside the point, and HOPELESS. */
static guint count_errors(Hinter *hinter, Language *edited)
{
    guint errors = 0;
    for (guint i = 0; i < hinter->examples->len && errors < hinter->fewest_errors; i++) {
        if (!gets_example_right(hinter, edited, &g_array_index(hinter->examples, Example, i))) {
            if (i == 0)
                return HOPELESS;
            errors++;
        }
        hinter->work_left--;
    }
    return errors;
}

static bool survives_search(Hinter *hinter, Language *edited)
{
    Reach reach = hinter->reach;
    if (!hinter->thorough)
        reach = (Reach){AUTOMATIC_LENGTH, reach.effort / QUICK_SHARE};

    g_auto(SearchResult) found = search_differences(edited, hinter->reference, reach);
    hinter->work_left -= WORK_PER_SEARCH;
    add_example(hinter, found.missing, true);
    add_example(hinter, found.extra, false);
    return !found.missing && !found.extra && !found.fell_short;
}

/* The nonterminal's first rule; if it has none, the first rule that uses it; else NULL. */
static const Rule *first_rule_about(const Grammar *grammar, Symbol nonterminal)
{
    FOR_RULES (rule, grammar->rules)
        if (rule->left == nonterminal)
            return rule;
    FOR_RULES (rule, grammar->rules)
        for (guint i = 0; i < rule->length; i++)
            if (rule->right[i] == nonterminal)
                return rule;
    return NULL;
}

static void blame(Hint *hint, const Grammar *attempt, Edit edit)
{
    if (edit.removed) {
        hint->suspect = edit.removed;
        hint->incomplete = false;
    } else {
        hint->suspect = first_rule_about(attempt, edit.left);
        hint->incomplete = hint->suspect && hint->suspect->left == edit.left;
    }
}

/* Replaces the rules of hinter->edited, and gives the one that the edit adds, or NULL. */
static const Rule *apply_edit(Hinter *hinter, Edit edit)
{
    Grammar *edited = hinter->edited;
    hinter->work_left -= WORK_PER_EDIT + hinter->attempt->binary->n_steps / STEPS_PER_WORK +
                         grammar_size(edited) / SYMBOLS_PER_WORK;

    g_ptr_array_unref(grammar_take_rules(edited));
    FOR_RULES (rule, hinter->attempt->grammar->rules)
        if (rule != edit.removed)
            grammar_keep_rule(edited, rule);
    if (!edit.right)
        return NULL;
    return grammar_add_rule(edited, edit.left, symbols_data(edit.right), edit.right->len, NOWHERE);
}

static void try_edit(Hinter *hinter, Edit edit)
{
    if (!should_go_on(hinter))
        return;

    const Language *attempt = hinter->attempt;
    const Rule *added = apply_edit(hinter, edit);
    g_autoptr(Language) edited =
        language_new(hinter->edited, attempt->alphabet, chart_budget(attempt->chart));

    /* A difference that only the search finds counts as one error. */
    guint errors = count_errors(hinter, edited);
    if (errors == 0 && !survives_search(hinter, edited))
        errors = 1;
    if (errors >= hinter->fewest_errors)
        return;

    hinter->fewest_errors = errors;
    hinter->solved = errors == 0;
    blame(&hinter->hint, attempt->grammar, edit);
    if (hinter->solved && hinter->thorough) {
        hinter->hint.removed = edit.removed;
        hinter->hint.added = added;
    }
}

/* Tries the rule with `count` of its symbols, from `at` on, replaced by `length` others. */
static void try_splice(Hinter *hinter, const Rule *rule, guint at, guint count,
                       const Symbol *replacement, guint length)
{
    g_autoptr(GArray) right = symbols_new();
    g_array_append_vals(right, rule->right, at);
    g_array_append_vals(right, replacement, length);
    g_array_append_vals(right, rule->right + at + count, rule->length - at - count);
    try_edit(hinter, (Edit){rule, rule->left, right});
}

/* The same with each usable symbol in turn as the replacement. */
static void try_each_symbol(Hinter *hinter, const Rule *rule, guint at, guint count)
{
    for (guint i = 0; i < hinter->usable->len && should_go_on(hinter); i++)
        try_splice(hinter, rule, at, count, &symbols_data(hinter->usable)[i], 1);
}

static void try_changing_a_symbol(Hinter *hinter, const Rule *rule)
{
    for (guint at = 0; at < rule->length && should_go_on(hinter); at++)
        try_each_symbol(hinter, rule, at, 1);
}

static void try_deleting_a_symbol(Hinter *hinter, const Rule *rule)
{
    for (guint at = 0; at < rule->length && should_go_on(hinter); at++)
        try_splice(hinter, rule, at, 1, NULL, 0);
}

static void try_inserting_a_symbol(Hinter *hinter, const Rule *rule)
{
    for (guint at = 0; at <= rule->length && should_go_on(hinter); at++)
        try_each_symbol(hinter, rule, at, 0);
}

static void try_swapping_neighbours(Hinter *hinter, const Rule *rule)
{
    for (guint at = 0; at + 1 < rule->length && should_go_on(hinter); at++) {
        const Symbol swapped[] = {rule->right[at + 1], rule->right[at]};
        try_splice(hinter, rule, at, 2, swapped, 2);
    }
}

/* Adds one to a number whose lowest digit is first. False if that overflows. */
static bool count_up(guint *digits, guint length, guint base)
{
    for (guint i = 0; i < length; i++) {
        digits[i]++;
        if (digits[i] < base)
            return true;
        digits[i] = 0;
    }
    return false;
}

/* Every right side of that length, for every nonterminal. */
static void try_adding_a_rule(Hinter *hinter, guint length)
{
    g_assert(length <= LONGEST_ADDED_RULE);
    const GArray *usable = hinter->usable;
    guint digits[LONGEST_ADDED_RULE] = {0}; /* the right side, as indexes into `usable` */
    g_autoptr(GArray) right = g_array_set_size(symbols_new(), length);

    do {
        for (guint i = 0; i < length; i++)
            symbols_data(right)[i] = symbols_data(usable)[digits[i]];
        FOR_ITEMS (Symbol, left, usable)
            if (!grammar_was_terminal(hinter->edited, *left))
                try_edit(hinter, (Edit){NULL, *left, right});
    } while (should_go_on(hinter) && count_up(digits, length, usable->len));
}

/* Simple edits come first. Adding a rule cannot take a word away, and dropping one cannot bring a
 * word, so only one of those two is tried. */
static void try_all_edits(Hinter *hinter, const GPtrArray *rules, bool has_extra_word)
{
    if (has_extra_word) {
        FOR_RULES (rule, rules)
            try_edit(hinter, (Edit){rule, rule->left, NULL});
    } else {
        for (guint length = 0; length <= LONGEST_SIMPLE_RULE; length++)
            try_adding_a_rule(hinter, length);
    }

    FOR_RULES (rule, rules)
        try_changing_a_symbol(hinter, rule);
    FOR_RULES (rule, rules)
        try_deleting_a_symbol(hinter, rule);
    FOR_RULES (rule, rules)
        try_inserting_a_symbol(hinter, rule);
    FOR_RULES (rule, rules)
        try_swapping_neighbours(hinter, rule);

    if (!has_extra_word)
        for (guint length = LONGEST_SIMPLE_RULE + 1; length <= LONGEST_ADDED_RULE; length++)
            try_adding_a_rule(hinter, length);
}

/* For each rule, whether some tree of the word uses it. NULL if the forest is too large. */
static bool *rules_in_trees_of(Language *language, const GArray *word)
{
    if (language_has(language, word) != MEMBER_YES)
        return NULL;
    g_autoptr(Forest) forest = forest_new(language->chart, true, NULL);
    if (!forest)
        return NULL;

    bool *used = g_new0(bool, language->grammar->rules->len + 1);
    for (gsize i = 0; i < forest->packs.length; i++) {
        guint rule = language->binary->steps[forest->packs.at[i].split.step].rule;
        if (rule != NO_RULE)
            used[rule] = true;
    }
    return used;
}

/* An extra word goes only if a rule of its trees does. A missing word may be any rule's fault. */
static GPtrArray *rules_to_edit(Language *attempt, const GArray *extra)
{
    g_autofree bool *used = extra ? rules_in_trees_of(attempt, extra) : NULL;
    GPtrArray *rules = g_ptr_array_new();
    FOR_RULES (rule, attempt->grammar->rules)
        if ((!used || used[rule_index]) && !grammar_symbol(attempt->grammar, rule->left)->spelled)
            g_ptr_array_add(rules, (Rule *)rule);
    return rules;
}

static GPtrArray *first_words(const Hinter *hinter, Language *language)
{
    GPtrArray *words = words_new();
    Reach reach = {LONGEST_EXAMPLE, hinter->reach.effort / QUICK_SHARE};
    search_first_words(language, EXAMPLES_PER_LANGUAGE, reach, false, words, NULL);
    return words;
}

static void gather_examples(Hinter *hinter, const SearchResult *found)
{
    add_example(hinter, found->extra, false);
    add_example(hinter, found->missing, true);

    g_autoptr(GPtrArray) expected = first_words(hinter, hinter->reference);
    for (guint i = 0; i < expected->len; i++)
        add_example(hinter, expected->pdata[i], true);

    g_autoptr(GPtrArray) derived = first_words(hinter, hinter->attempt);
    for (guint i = 0; i < derived->len; i++)
        if (language_has(hinter->reference, derived->pdata[i]) == MEMBER_NO)
            add_example(hinter, derived->pdata[i], false);
}

static bool is_inside_terminal(const Grammar *grammar, Symbol symbol)
{
    return grammar_symbol(grammar, symbol)->spelled && grammar_symbol(grammar, symbol)->hidden;
}

/* Those in the author's own rules. Any other letter of a spelled grammar may stand for many
 * characters, which no hint could name. */
static bool *find_written_symbols(const Grammar *grammar)
{
    bool *is_written = g_new0(bool, grammar_size(grammar));
    FOR_RULES (rule, grammar->rules)
        for (guint i = 0; i < rule->length; i++)
            is_written[rule->right[i]] |= !grammar_symbol(grammar, rule->left)->spelled;
    return is_written;
}

/* The attempt's nonterminals, and the terminals of the reference's words. */
static void gather_usable_symbols(Hinter *hinter)
{
    const Grammar *attempt = hinter->attempt->grammar;
    g_autofree bool *mentioned = grammar_mentioned(attempt);
    for (Symbol symbol = 0; symbol < grammar_size(attempt); symbol++)
        if (mentioned[symbol] && !grammar_is_terminal(attempt, symbol) &&
            !is_inside_terminal(attempt, symbol))
            symbols_add(hinter->usable, symbol);

    const Grammar *reference = hinter->reference->grammar;
    g_autofree bool *useful = grammar_useful(reference);
    g_autofree bool *is_written = find_written_symbols(reference);
    for (Symbol symbol = 0; symbol < grammar_size(reference); symbol++) {
        if (!useful[symbol] || !is_written[symbol] || !grammar_is_terminal(reference, symbol))
            continue;
        const char *name = grammar_name(reference, symbol);
        symbols_add(hinter->usable, grammar_intern(hinter->edited, name, true, NOWHERE));
    }
}

Hint find_hint(Language *attempt, Language *reference, const SearchResult *found, Reach reach,
               bool thorough)
{
    g_assert(found->missing || found->extra);

    g_autoptr(Grammar) edited = grammar_copy_symbols(attempt->grammar);
    g_autoptr(GArray) usable = symbols_new();
    g_autoptr(GArray) examples = g_array_new(FALSE, FALSE, sizeof(Example));
    g_array_set_clear_func(examples, example_clear);
    double work = reach.effort * (thorough ? THOROUGH_WORK : QUICK_WORK);
    Hinter hinter = {.attempt = attempt,
                     .reference = reference,
                     .reach = reach,
                     .thorough = thorough,
                     .edited = edited,
                     .usable = usable,
                     .examples = examples,
                     .work_left = (gint64)work,
                     .fewest_errors = HOPELESS};

    g_autoptr(GPtrArray) rules = rules_to_edit(attempt, found->extra);
    gather_usable_symbols(&hinter);
    gather_examples(&hinter, found);
    try_all_edits(&hinter, rules, found->extra != NULL);

    if (hinter.solved && thorough)
        hinter.hint.mended = g_steal_pointer(&edited);
    return hinter.hint;
}

void hint_clear(Hint *hint)
{
    grammar_free(hint->mended);
    *hint = (Hint){0};
}
