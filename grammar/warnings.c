#include "grammar/warnings.h"

#include "base/escape.h"
#include "grammar/analysis.h"

#include <math.h>
#include <string.h>

enum {
    MOST_OF_A_KIND = 10,
    LONGEST_TYPED_NAME = 48,
    MOST_COMPARISONS = 20000000,
};

typedef struct {
    const Grammar *grammar;
    Diagnostics *diagnostics;
    Graph *rules;
    GArray *defined; /* of Symbol */
    gsize comparisons;
} Warner;

/* Equal but for case and one letter added, dropped or changed, or two swapped. Names of one or two
 * letters, and names that differ in a digit or a prime, are near each other on purpose. */
static bool one_typo_apart(const char *a, const char *b)
{
    gsize same = 0;
    while (a[same] && g_ascii_tolower(a[same]) == g_ascii_tolower(b[same]))
        same++;
    a += same;
    b += same;
    if (!*a && !*b)
        return true;
    if (g_ascii_isdigit(*a) || g_ascii_isdigit(*b) || *a == '\'' || *b == '\'')
        return false;
    const char *after_a = *a ? g_utf8_find_next_char(a, NULL) : a;
    const char *after_b = *b ? g_utf8_find_next_char(b, NULL) : b;
    bool swapped = *a && *b && a[0] == b[1] && a[1] == b[0] && strcmp(a + 2, b + 2) == 0;
    bool near = swapped || strcmp(after_a, after_b) == 0 || strcmp(after_a, b) == 0 ||
                strcmp(a, after_b) == 0;
    return near && same + MIN(strlen(a), strlen(b)) >= 3;
}

static Symbol near_miss(Warner *w, const char *name)
{
    if (strlen(name) > LONGEST_TYPED_NAME || w->comparisons > MOST_COMPARISONS)
        return NO_SYMBOL;
    w->comparisons += w->defined->len;
    FOR_ITEMS (Symbol, symbol, w->defined)
        if (one_typo_apart(name, grammar_name(w->grammar, *symbol)))
            return *symbol;
    return NO_SYMBOL;
}

static Warner warner_new(const Grammar *grammar, Diagnostics *diagnostics)
{
    Warner w = {grammar, diagnostics, grammar_rules_by_left(grammar), symbols_new(), 0};
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++)
        if (graph_degree(w.rules, symbol) && !grammar_symbol(grammar, symbol)->hidden)
            symbols_add(w.defined, symbol);
    return w;
}

static void warner_clear(Warner *w)
{
    graph_free(w->rules);
    g_array_unref(w->defined);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Warner, warner_clear)

Symbol grammar_near_miss(const Grammar *grammar, const char *name)
{
    g_auto(Warner) w = warner_new(grammar, NULL);
    return near_miss(&w, name);
}

static Place definition(const Warner *w, Symbol symbol)
{
    return grammar_rule(w->grammar, w->rules->target[w->rules->first[symbol]])->place;
}

static void summarise(const Warner *w, guint count, const char *what)
{
    if (count > MOST_OF_A_KIND)
        diagnose(w->diagnostics, SEVERITY_WARNING, NOWHERE, "there are %u more %s",
                 count - MOST_OF_A_KIND, what);
}

/* A nonterminal that %nonterminal declares has no place, and gets no warning. */
static void warn_undefined(Warner *w)
{
    guint count = 0;
    for (Symbol symbol = 0; symbol < grammar_size(w->grammar); symbol++) {
        const SymbolInfo *info = grammar_symbol(w->grammar, symbol);
        if (info->terminal || graph_degree(w->rules, symbol) || !info->place.length ||
            ++count > MOST_OF_A_KIND)
            continue;
        diagnose(w->diagnostics, SEVERITY_WARNING, info->place,
                 "%s is undefined: it is read as a nonterminal, but has no rule", info->name);
        Symbol meant = near_miss(w, info->name);
        if (meant != NO_SYMBOL)
            diagnose_mend(w->diagnostics, "did you mean %s?", grammar_name(w->grammar, meant));
        else if (strcmp(info->name, "E") == 0)
            diagnose_mend(w->diagnostics,
                          "give it a rule; if it stands for the empty word, use --epsilon E");
        else
            diagnose_mend(w->diagnostics,
                          "give it a rule; if it is a terminal, declare it with %%token %s",
                          info->name);
    }
    summarise(w, count, "undefined nonterminals");
}

static bool stands_in_rules_of(const Warner *w, Symbol terminal, Symbol left)
{
    GRAPH_FOR (index, w->rules, left) {
        const Rule *rule = grammar_rule(w->grammar, *index);
        for (guint i = 0; i < rule->length; i++)
            if (rule->right[i] == terminal)
                return true;
    }
    return false;
}

static void warn_mistyped(Warner *w)
{
    guint count = 0;
    for (Symbol symbol = 0; symbol < grammar_size(w->grammar); symbol++) {
        const SymbolInfo *info = grammar_symbol(w->grammar, symbol);
        if (!info->terminal || !info->place.length || strlen(info->name) < 3)
            continue;
        char first = w->diagnostics->source.text[info->place.offset];
        Symbol meant = first == '\'' || first == '"' ? NO_SYMBOL : near_miss(w, info->name);
        /* Number -> number is meant as it stands. */
        bool namesake = meant != NO_SYMBOL &&
                        g_ascii_strcasecmp(info->name, grammar_name(w->grammar, meant)) == 0;
        if (meant == NO_SYMBOL || (namesake && stands_in_rules_of(w, symbol, meant)) ||
            ++count > MOST_OF_A_KIND)
            continue;
        diagnose(w->diagnostics, SEVERITY_WARNING, info->place,
                 "%s has no rule, so it is read as a terminal", info->name);
        diagnose_mend(w->diagnostics, "did you mean %s? If not, declare it with %%token %s",
                      grammar_name(w->grammar, meant), info->name);
    }
    summarise(w, count, "terminals that look like mistyped nonterminals");
}

static void warn_useless(const Warner *w)
{
    g_autofree bool *productive = grammar_productive(w->grammar);
    g_autofree bool *reachable = grammar_reachable(w->grammar);
    guint unproductive = 0;
    guint unreachable = 0;
    FOR_ITEMS (Symbol, symbol, w->defined) {
        const char *name = grammar_name(w->grammar, *symbol);
        if (!productive[*symbol] && ++unproductive <= MOST_OF_A_KIND)
            diagnose(w->diagnostics, SEVERITY_WARNING, definition(w, *symbol),
                     "%s is unproductive: no derivation from it ends in a word", name);
        bool likely_start = strcmp(name, "S") == 0 || g_ascii_strcasecmp(name, "start") == 0;
        if (!reachable[*symbol] && (likely_start || ++unreachable <= MOST_OF_A_KIND)) {
            diagnose(w->diagnostics, SEVERITY_WARNING, definition(w, *symbol),
                     "%s is unreachable from the start symbol %s", name,
                     grammar_name(w->grammar, w->grammar->start));
            if (likely_start)
                diagnose_mend(w->diagnostics, "if it is the start symbol, use --start %s", name);
        }
    }
    summarise(w, unproductive, "unproductive nonterminals");
    summarise(w, unreachable, "unreachable nonterminals");
}

void grammar_warn(const Grammar *grammar, bool bare_terminals, Diagnostics *diagnostics)
{
    g_auto(Warner) w = warner_new(grammar, diagnostics);
    warn_undefined(&w);
    if (bare_terminals)
        warn_mistyped(&w);
    warn_useless(&w);
}

void grammar_warn_of_sums(const Grammar *grammar, Diagnostics *diagnostics)
{
    static const double rounding = 0.0015; /* three times 0.333 is meant as 1 */
    g_auto(Warner) w = warner_new(grammar, diagnostics);
    guint count = 0;
    FOR_ITEMS (Symbol, symbol, w.defined) {
        double sum = 0;
        GRAPH_FOR (index, w.rules, *symbol) {
            double probability = grammar_rule(grammar, *index)->probability;
            sum += probability < 0 ? 1 : probability;
        }
        if (fabs(sum - 1) > rounding && ++count <= MOST_OF_A_KIND)
            diagnose(diagnostics, SEVERITY_WARNING, definition(&w, *symbol),
                     "the probabilities of %s sum to %g, not 1", grammar_name(grammar, *symbol),
                     sum);
    }
    summarise(&w, count, "nonterminals whose probabilities do not sum to 1");
}
