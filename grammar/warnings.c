#include "grammar/warnings.h"

#include "grammar/analysis.h"
#include "grammar/write/write.h"

#include <math.h>
#include <string.h>

enum {
    MOST_OF_A_KIND = 10,

    /* Shorter names, such as NP and VP, are near each other on purpose. */
    SHORTEST_MISTYPED_NAME = 3,

    /* The search for typos compares names in pairs, and these two keep it quick. */
    LONGEST_MISTYPED_NAME = 48,
    MOST_COMPARISONS = 20000000,
};

typedef struct {
    const Grammar *grammar;
    Diagnostics *diagnostics;
    Graph *rules_by_left;
    GArray *defined;   /* of Symbol: the user's nonterminals that have rules */
    gsize comparisons; /* of names, so far */
} Warner;

static Warner warner_new(const Grammar *grammar, Diagnostics *diagnostics)
{
    Warner warner = {.grammar = grammar,
                     .diagnostics = diagnostics,
                     .rules_by_left = grammar_rules_by_left(grammar),
                     .defined = symbols_new()};
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++) {
        bool has_rules = graph_degree(warner.rules_by_left, symbol) > 0;
        if (has_rules && !grammar_symbol(grammar, symbol)->hidden)
            symbols_add(warner.defined, symbol);
    }
    return warner;
}

static void warner_clear(Warner *warner)
{
    graph_free(warner->rules_by_left);
    g_array_unref(warner->defined);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Warner, warner_clear)

static const char *skip_character(const char *text)
{
    return *text ? g_utf8_find_next_char(text, NULL) : text;
}

/* Whether one edit at the very start turns `a` into `b`. */
static bool one_edit_at_start(const char *a, const char *b)
{
    const char *rest_of_a = skip_character(a);
    const char *rest_of_b = skip_character(b);
    bool changed = strcmp(rest_of_a, rest_of_b) == 0;
    bool dropped = strcmp(rest_of_a, b) == 0;
    bool added = strcmp(a, rest_of_b) == 0;
    if (changed || dropped || added)
        return true;

    bool swapped = *a && *b && a[0] == b[1] && a[1] == b[0];
    return swapped && strcmp(a + 2, b + 2) == 0;
}

/* Names that differ in a digit or a prime, as Expr1 and Expr2 do, are meant to differ. */
static bool marks_a_variant(char c)
{
    return g_ascii_isdigit(c) || c == '\'';
}

/* Whether the names differ only in case, or by one letter added, dropped or changed, or by two
 * letters swapped. */
static bool one_typo_apart(const char *a, const char *b)
{
    gsize common = 0;
    while (a[common] && g_ascii_tolower(a[common]) == g_ascii_tolower(b[common]))
        common++;
    if (a[common] == '\0' && b[common] == '\0')
        return true;

    if (marks_a_variant(a[common]) || marks_a_variant(b[common]))
        return false;
    if (!one_edit_at_start(a + common, b + common))
        return false;
    return MIN(strlen(a), strlen(b)) >= SHORTEST_MISTYPED_NAME;
}

static Symbol find_near_miss(Warner *warner, const char *name)
{
    if (strlen(name) > LONGEST_MISTYPED_NAME || warner->comparisons > MOST_COMPARISONS)
        return NO_SYMBOL;

    warner->comparisons += warner->defined->len;
    FOR_ITEMS (Symbol, symbol, warner->defined)
        if (one_typo_apart(name, grammar_name(warner->grammar, *symbol)))
            return *symbol;
    return NO_SYMBOL;
}

Symbol grammar_near_miss(const Grammar *grammar, const char *name)
{
    g_auto(Warner) warner = warner_new(grammar, NULL);
    return find_near_miss(&warner, name);
}

static Place place_of_first_rule(const Warner *warner, Symbol symbol)
{
    const Graph *rules = warner->rules_by_left;
    g_assert(graph_degree(rules, symbol) > 0);
    return grammar_rule(warner->grammar, rules->target[rules->first[symbol]])->place;
}

/* A symbol that %token or %nonterminal declares has no place, and is as its author meant it. */
static bool is_declared(const SymbolInfo *info)
{
    return info->place.length == 0;
}

/* Counts one more finding of a kind, and says whether it still gets a warning of its own. */
static bool count_finding(guint *count)
{
    (*count)++;
    return *count <= MOST_OF_A_KIND;
}

static void warn_of_the_rest(Diagnostics *diagnostics, guint count, const char *kind)
{
    if (count > MOST_OF_A_KIND)
        diagnose(diagnostics, SEVERITY_WARNING, NOWHERE, "there are %u more %s",
                 count - MOST_OF_A_KIND, kind);
}

static void suggest_for_undefined(Warner *warner, const char *name)
{
    Diagnostics *diagnostics = warner->diagnostics;
    Symbol meant = find_near_miss(warner, name);
    if (meant != NO_SYMBOL)
        diagnose_mend(diagnostics, "did you mean %s?", grammar_name(warner->grammar, meant));
    else if (strcmp(name, "E") == 0)
        diagnose_mend(diagnostics,
                      "give it a rule; if it stands for the empty word, use --epsilon E");
    else
        diagnose_mend(diagnostics,
                      "give it a rule; if it is a terminal, declare it with %%token %s", name);
}

static void warn_of_undefined(Warner *warner)
{
    guint count = 0;
    for (Symbol symbol = 0; symbol < grammar_size(warner->grammar); symbol++) {
        const SymbolInfo *info = grammar_symbol(warner->grammar, symbol);
        bool has_rules = graph_degree(warner->rules_by_left, symbol) > 0;
        if (info->terminal || has_rules || is_declared(info))
            continue;

        if (count_finding(&count)) {
            diagnose(warner->diagnostics, SEVERITY_WARNING, info->place,
                     "%s is undefined: it is read as a nonterminal, but has no rule", info->name);
            suggest_for_undefined(warner, info->name);
        }
    }
    warn_of_the_rest(warner->diagnostics, count, "undefined nonterminals");
}

static bool stands_in_rules_of(const Warner *warner, Symbol terminal, Symbol left)
{
    GRAPH_FOR (index, warner->rules_by_left, left) {
        const Rule *rule = grammar_rule(warner->grammar, *index);
        for (guint i = 0; i < rule->length; i++)
            if (rule->right[i] == terminal)
                return true;
    }
    return false;
}

/* The nonterminal that `symbol` may be a typo for, if it is a terminal without quotes. */
static Symbol nonterminal_meant_by(Warner *warner, Symbol symbol)
{
    const SymbolInfo *info = grammar_symbol(warner->grammar, symbol);
    if (!info->terminal || is_declared(info) || strlen(info->name) < SHORTEST_MISTYPED_NAME)
        return NO_SYMBOL;
    char first = warner->diagnostics->source.text[info->place.offset];
    if (first == '\'' || first == '"')
        return NO_SYMBOL;

    Symbol meant = find_near_miss(warner, info->name);
    if (meant == NO_SYMBOL)
        return NO_SYMBOL;

    /* A rule such as Number -> number is meant as it stands. */
    bool differ_in_case = g_ascii_strcasecmp(info->name, grammar_name(warner->grammar, meant)) == 0;
    if (differ_in_case && stands_in_rules_of(warner, symbol, meant))
        return NO_SYMBOL;
    return meant;
}

static void warn_of_mistyped(Warner *warner)
{
    guint count = 0;
    for (Symbol symbol = 0; symbol < grammar_size(warner->grammar); symbol++) {
        Symbol meant = nonterminal_meant_by(warner, symbol);
        if (meant == NO_SYMBOL)
            continue;

        if (count_finding(&count)) {
            const SymbolInfo *info = grammar_symbol(warner->grammar, symbol);
            diagnose(warner->diagnostics, SEVERITY_WARNING, info->place,
                     "%s has no rule, so it is read as a terminal", info->name);
            diagnose_mend(warner->diagnostics,
                          "did you mean %s? If not, declare it with %%token %s",
                          grammar_name(warner->grammar, meant), info->name);
        }
    }
    warn_of_the_rest(warner->diagnostics, count, "terminals that look like mistyped nonterminals");
}

/* A likely start symbol is never left to the summary, since it may explain all the others. */
static void warn_of_unreachable(const Warner *warner, Symbol symbol, guint *count)
{
    const Grammar *grammar = warner->grammar;
    const char *name = grammar_name(grammar, symbol);
    bool likely_start = strcmp(name, "S") == 0 || g_ascii_strcasecmp(name, "start") == 0;
    if (!likely_start && !count_finding(count))
        return;

    diagnose(warner->diagnostics, SEVERITY_WARNING, place_of_first_rule(warner, symbol),
             "%s is unreachable from the start symbol %s", name,
             grammar_name(grammar, grammar->start));
    if (likely_start)
        diagnose_mend(warner->diagnostics, "if it is the start symbol, use --start %s", name);
}

/* A standard's grammar is a collection of rules, of which each use needs only some. */
static void note_unreachable(const Warner *warner, const bool *reachable)
{
    enum {
        MOST_NAMED = 3
    };
    g_autoptr(GArray) unreachable = symbols_new();
    FOR_ITEMS (Symbol, symbol, warner->defined)
        if (!reachable[*symbol] && grammar_symbol(warner->grammar, *symbol)->shown == *symbol)
            symbols_add(unreachable, *symbol);
    if (unreachable->len == 0)
        return;

    g_autoptr(GString) names = g_string_new(NULL);
    append_symbols(names, warner->grammar, unreachable, ", ", MOST_NAMED);
    diagnose(warner->diagnostics, SEVERITY_NOTE,
             place_of_first_rule(warner, symbols_data(unreachable)[0]),
             "unreachable from the start symbol %s: %s",
             grammar_name(warner->grammar, warner->grammar->start), names->str);
    diagnose_mend(warner->diagnostics, "--start names another");
}

static void warn_of_useless(const Warner *warner, Unreachable unreachable)
{
    g_autofree bool *productive = grammar_productive(warner->grammar);
    g_autofree bool *reachable = grammar_reachable(warner->grammar);
    guint n_unproductive = 0;
    guint n_unreachable = 0;
    FOR_ITEMS (Symbol, symbol, warner->defined) {
        if (!productive[*symbol] && count_finding(&n_unproductive))
            diagnose(warner->diagnostics, SEVERITY_WARNING, place_of_first_rule(warner, *symbol),
                     "%s is unproductive: no derivation from it ends in a word",
                     grammar_name(warner->grammar, *symbol));
        if (!reachable[*symbol] && unreachable == UNREACHABLE_WARNED_OF)
            warn_of_unreachable(warner, *symbol, &n_unreachable);
    }
    warn_of_the_rest(warner->diagnostics, n_unproductive, "unproductive nonterminals");
    warn_of_the_rest(warner->diagnostics, n_unreachable, "unreachable nonterminals");
    if (unreachable == UNREACHABLE_NOTED)
        note_unreachable(warner, reachable);
}

void grammar_warn(const Grammar *grammar, bool bare_terminals, Unreachable unreachable,
                  Diagnostics *diagnostics)
{
    g_auto(Warner) warner = warner_new(grammar, diagnostics);
    warn_of_undefined(&warner);
    if (bare_terminals)
        warn_of_mistyped(&warner);
    warn_of_useless(&warner, unreachable);
}

/* Three times 0.333 is meant as 1, so each rule may be off by half a unit in the third decimal. The
 * upper bound is NLTK's, which refuses a grammar that is further off. */
static double tolerance_for(guint rules)
{
    static const double for_each_rule = 0.0005;
    static const double least = 0.0015;
    static const double greatest = 0.01;
    return CLAMP(for_each_rule * rules, least, greatest);
}

GArray *grammar_wrong_sums(const Grammar *grammar)
{
    g_auto(Warner) warner = warner_new(grammar, NULL);
    GArray *wrong = g_array_new(FALSE, FALSE, sizeof(WrongSum));
    FOR_ITEMS (Symbol, symbol, warner.defined) {
        if (grammar_symbol(grammar, *symbol)->part || grammar_symbol(grammar, *symbol)->spelled)
            continue;
        double sum = 0;
        if (*symbol == grammar->start && grammar_has_empty_probability(grammar))
            sum = grammar->empty_probability;
        GRAPH_FOR (index, warner.rules_by_left, *symbol)
            sum += rule_weight(grammar_rule(grammar, *index));

        if (fabs(sum - 1) > tolerance_for(graph_degree(warner.rules_by_left, *symbol))) {
            WrongSum found = {*symbol, sum, place_of_first_rule(&warner, *symbol)};
            g_array_append_val(wrong, found);
        }
    }
    return wrong;
}

void grammar_warn_of_sums(const Grammar *grammar, Diagnostics *diagnostics)
{
    g_autoptr(GArray) wrong_sums = grammar_wrong_sums(grammar);
    guint count = 0;
    FOR_ITEMS (WrongSum, wrong, wrong_sums)
        if (count_finding(&count))
            diagnose(diagnostics, SEVERITY_WARNING, wrong->place,
                     "the probabilities of %s sum to %g, not 1", grammar_name(grammar, wrong->left),
                     wrong->sum);
    warn_of_the_rest(diagnostics, count, "nonterminals whose probabilities do not sum to 1");
}
