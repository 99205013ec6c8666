/* The tools' own notation. Whatever is written here reads back as the same grammar, and the reader
 * has nothing to guess. A grammar that version 1 can hold is written in that. */
#include "base/decode.h"
#include "base/escape.h"
#include "grammar/read/empty.h"
#include "grammar/write/write.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum {
    LINE_WIDTH = 80
};

/* A letter, digit or underscore that the reader does not replace by another. */
static bool is_plain_letter(const char *p)
{
    gunichar c = g_utf8_get_char(p);
    if (c == '_')
        return true;
    return g_unichar_isalnum(c) && decode_plain_character(c) == c;
}

/* A sign that joins two parts of a name, as in if-statement or NP/PP. */
static bool is_joining_sign(const char *p)
{
    return strchr("-/^.", *p) && is_plain_letter(p + 1);
}

static bool is_composed(const char *name)
{
    if (text_is_ascii(name, strlen(name)))
        return true;
    g_autofree char *composed = g_utf8_normalize(name, -1, G_NORMALIZE_NFC);
    return !composed || strcmp(composed, name) == 0;
}

/* A bare name is letters and joining signs, and then any number of primes. */
bool name_may_stand_bare(const char *name)
{
    if (!is_plain_letter(name) || g_ascii_isdigit(*name) || spells_empty_word(name))
        return false;

    const char *p = name;
    while (*p && (is_plain_letter(p) || is_joining_sign(p)))
        p = g_utf8_next_char(p);
    while (*p == '\'')
        p++;
    return *p == '\0' && is_composed(name);
}

void append_literal(GString *out, const char *text)
{
    bool double_saves_escapes = strchr(text, '\'') && !strchr(text, '"');
    char quote = double_saves_escapes ? '"' : '\'';
    escape_quoted(out, text, quote, quote);
}

void append_symbol(GString *out, const Grammar *grammar, Symbol symbol)
{
    const char *name = grammar_name(grammar, symbol);
    const SymbolInfo *info = grammar_symbol(grammar, symbol);
    if (grammar_was_terminal(grammar, symbol) && !info->characters) {
        append_literal(out, name);
        if (info->any_case)
            g_string_append_c(out, 'i');
    } else if (info->characters || info->part || name_may_stand_bare(name)) {
        g_string_append(out, name);
    } else {
        escape_quoted(out, name, '<', '>');
    }
}

void append_symbols(GString *out, const Grammar *grammar, const GArray *symbols,
                    const char *separator, guint most)
{
    for (guint i = 0; i < MIN(symbols->len, most); i++) {
        if (i > 0)
            g_string_append(out, separator);
        append_symbol(out, grammar, symbols_data(symbols)[i]);
    }
    if (symbols->len > most)
        g_string_append_printf(out, " and %u more", symbols->len - most);
}

void append_right_side(GString *out, const Grammar *grammar, const Rule *rule)
{
    if (rule->length == 0)
        g_string_append(out, grammar_has_name(grammar, "ε") ? "%empty" : "ε");
    for (guint i = 0; i < rule->length; i++) {
        if (i > 0)
            g_string_append_c(out, ' ');
        append_symbol(out, grammar, rule->right[i]);
    }
}

void append_rule(GString *out, const Grammar *grammar, const Rule *rule)
{
    append_symbol(out, grammar, rule->left);
    g_string_append(out, " -> ");
    append_right_side(out, grammar, rule);
}

char *rule_text(const Grammar *grammar, const Rule *rule)
{
    GString *out = g_string_new(NULL);
    append_rule(out, grammar, rule);
    return g_string_free(out, FALSE);
}

/* Tries more and more decimal places. A number that needs fewer than DBL_DIG digits comes out of
 * that many with zeros at its end, so the search starts there. */
void append_probability(GString *out, double probability)
{
    enum {
        MOST_DIGITS = 400 /* The least double has 323 zeros, and 17 digits identify any. */
    };
    int places = 1;
    if (probability > 0)
        places = MAX(1, DBL_DIG - 1 - (int)floor(log10(probability)));

    char digits[MOST_DIGITS];
    do {
        char format[sizeof "%.-2147483648f"];
        g_snprintf(format, sizeof format, "%%.%df", places);
        g_ascii_formatd(digits, sizeof digits, format, probability);
        places++;
    } while (g_ascii_strtod(digits, NULL) != probability);

    gsize length = strlen(digits);
    while (digits[length - 1] == '0' && digits[length - 2] != '.')
        length--;
    g_string_append_len(out, digits, (gssize)length);
}

void append_bracketed_probability(GString *out, double probability)
{
    g_string_append(out, " [");
    append_probability(out, probability);
    g_string_append_c(out, ']');
}

static void append_declaration(GString *out, const char *keyword, const Grammar *grammar,
                               Symbol symbol)
{
    g_string_append(out, keyword);
    g_string_append_c(out, ' ');
    append_symbol(out, grammar, symbol);
    g_string_append_c(out, '\n');
}

/* Declares what the rules alone would not tell the reader. */
static void append_declarations(GString *out, const Grammar *grammar, const Graph *rules_by_left)
{
    if (grammar_is_of_characters(grammar))
        g_string_append(out, "%version 2\n");
    append_declaration(out, "%start", grammar, grammar->start);
    if (grammar->exact)
        g_string_append(out, "%exact\n");
    if (grammar->accept_empty) {
        g_string_append(out, "%accept-empty");
        if (grammar_has_empty_probability(grammar))
            append_bracketed_probability(out, grammar->empty_probability);
        g_string_append_c(out, '\n');
    }

    g_autofree bool *mentioned = grammar_mentioned(grammar);
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++) {
        const SymbolInfo *info = grammar_symbol(grammar, symbol);
        if (info->terminal) {
            /* One that has a place is only left over from a rule that a pass removed. */
            bool was_declared = info->place.length == 0 && !symbol_is_pattern(info);
            if (was_declared && !mentioned[symbol])
                append_declaration(out, "%token", grammar, symbol);
        } else if (mentioned[symbol] && graph_degree(rules_by_left, symbol) == 0) {
            append_declaration(out, "%nonterminal", grammar, symbol);
        }
    }
}

/* A full line is followed by another with the same left side, so each line stands by itself.
 * `alternative` is scratch space. */
static void append_alternatives(GString *out, const Grammar *grammar, const Graph *rules_by_left,
                                Symbol left, GString *alternative)
{
    gsize line_start = out->len;
    GRAPH_FOR (index, rules_by_left, left) {
        const Rule *rule = grammar_rule(grammar, *index);
        g_string_truncate(alternative, 0);
        append_right_side(alternative, grammar, rule);
        if (rule_has_probability(rule))
            append_bracketed_probability(alternative, rule->probability);

        gsize width = out->len - line_start;
        if (width > 0 && width + strlen(" | ") + alternative->len > LINE_WIDTH) {
            g_string_append_c(out, '\n');
            line_start = out->len;
        }

        if (out->len == line_start) {
            append_symbol(out, grammar, left);
            g_string_append(out, " -> ");
        } else {
            g_string_append(out, " | ");
        }
        g_string_append_len(out, alternative->str, (gssize)alternative->len);
    }
    g_string_append_c(out, '\n');
}

bool write_text(GString *out, const Grammar *grammar, Diagnostics *notes G_GNUC_UNUSED,
                GError **error G_GNUC_UNUSED)
{
    g_autoptr(Graph) rules_by_left = grammar_rules_by_left(grammar);
    g_autoptr(GArray) lefts = grammar_left_sides(grammar);
    g_autoptr(GString) scratch = g_string_new(NULL);

    append_declarations(out, grammar, rules_by_left);
    FOR_ITEMS (Symbol, left, lefts)
        append_alternatives(out, grammar, rules_by_left, *left, scratch);
    return true;
}
