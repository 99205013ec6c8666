#include "grammar/read/strange.h"

#include "base/decode.h"
#include "grammar/analysis.h"
#include "grammar/text/letters.h"

#include <string.h>

const char *const makeshift_epsilons[] = {
    "e",      "E",    "$",    "~",     "&",     "?",     ".",       "#",    "@",   "^",
    "_",      "\\",   "-",    "!",     "*",     "%",     "0",       "€",    "£",   "є",
    "Є",      "э",    "∈",    "∊",     "϶",     "ξ",     "έ",       "ℇ",    "ℰ",   "∅",
    "ø",      "Ø",    "φ",    "ϕ",     "Φ",     "∧",     "⊥",       "/\\",  "\\e", "\uFFFD",
    "{}",     "[]",   "()",   "null",  "nil",   "none",  "nothing", "void", "ep",  "eplison",
    "epslon", "vide", "leer", "vazio", "vacio", "vacío", "空",      NULL};

bool is_expected(const Expectation *expected, const char *terminal)
{
    if (expected->reference && grammar_is_of_characters(expected->reference))
        return !text_is_one_of(terminal, makeshift_epsilons) ||
               grammar_uses_character(expected->reference, g_utf8_get_char(terminal));
    if (expected->reference)
        return grammar_find(expected->reference, terminal, true) != NO_SYMBOL;
    for (guint i = 0; expected->words && i < expected->words->len; i++)
        if (strstr(expected->words->pdata[i], terminal))
            return true;
    return !expected->words;
}

/* The reachable symbols that have no rule and are no expected terminals. */
static GArray *dead_ends(const Grammar *grammar, const Expectation *expected)
{
    g_autofree bool *reachable = grammar_reachable(grammar);
    g_autofree bool *defined = g_new0(bool, grammar_size(grammar));
    FOR_RULES (rule, grammar->rules)
        defined[rule->left] = true;

    bool is_specified = grammar_is_of_characters(grammar);
    GArray *symbols = symbols_new();
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++) {
        if (!reachable[symbol] || defined[symbol] ||
            (is_specified && grammar_is_terminal(grammar, symbol)))
            continue;
        if (!grammar_is_terminal(grammar, symbol) ||
            !is_expected(expected, grammar_name(grammar, symbol)))
            symbols_add(symbols, symbol);
    }
    return symbols;
}

GArray *strange_symbols(const Grammar *grammar, const Expectation *expected)
{
    g_autoptr(GArray) candidates = dead_ends(grammar, expected);
    GArray *strange = symbols_new();
    for (guint i = 0; i < candidates->len; i++) {
        Symbol symbol = symbols_data(candidates)[i];
        if (grammar_is_terminal(grammar, symbol) ||
            text_is_one_of(grammar_name(grammar, symbol), makeshift_epsilons))
            symbols_add(strange, symbol);
    }
    return strange;
}

const char *first_strange_symbol(const Grammar *grammar, const Expectation *expected)
{
    g_autoptr(GArray) strange = strange_symbols(grammar, expected);
    return strange->len > 0 ? grammar_name(grammar, symbols_data(strange)[0]) : NULL;
}

const char *first_undefined_symbol(const Grammar *grammar)
{
    g_autoptr(GArray) symbols = dead_ends(grammar, &(Expectation){0});
    return symbols->len > 0 ? grammar_name(grammar, symbols_data(symbols)[0]) : NULL;
}

guint count_dead_ends(const Grammar *grammar, const Expectation *expected)
{
    g_autoptr(GArray) symbols = dead_ends(grammar, expected);
    return symbols->len;
}
