/* The tools' own notation. Whatever is written here reads back as the same grammar, with no note.
 */
#include "base/decode.h"
#include "base/escape.h"
#include "grammar/read/read.h"
#include "grammar/write/write.h"

#include <math.h>
#include <string.h>

enum {
    LINE_WIDTH = 80
};

static bool is_plain_letter(const char *p)
{
    gunichar c = g_utf8_get_char(p);
    return g_unichar_isalnum(c) ? decode_plain_character(c) == c : c == '_';
}

bool name_may_stand_bare(const char *name)
{
    if (!is_plain_letter(name) || g_ascii_isdigit(*name) || spells_empty_word(name))
        return false;
    const char *p = name;
    while (*p && (is_plain_letter(p) || (strchr("-/^.", *p) && is_plain_letter(p + 1))))
        p = g_utf8_next_char(p);
    if (p[strspn(p, "'")])
        return false;
    g_autofree char *composed =
        text_is_ascii(name, strlen(name)) ? NULL : g_utf8_normalize(name, -1, G_NORMALIZE_NFC);
    return !composed || strcmp(composed, name) == 0;
}

void append_symbol(GString *out, const Grammar *grammar, Symbol symbol)
{
    const char *name = grammar_name(grammar, symbol);
    char quote = strchr(name, '\'') && !strchr(name, '"') ? '"' : '\'';
    if (grammar_is_terminal(grammar, symbol))
        escape_quoted(out, name, quote, quote);
    else if (name_may_stand_bare(name))
        g_string_append(out, name);
    else
        escape_quoted(out, name, '<', '>');
}

void append_symbols(GString *out, const Grammar *grammar, const GArray *symbols,
                    const char *separator, guint most)
{
    for (guint i = 0; i < MIN(symbols->len, most); i++) {
        g_string_append(out, i ? separator : "");
        append_symbol(out, grammar, symbols_data(symbols)[i]);
    }
    if (symbols->len > most)
        g_string_append_printf(out, " and %u more", symbols->len - most);
}

void append_right_side(GString *out, const Grammar *grammar, const Rule *rule)
{
    if (!rule->length) {
        bool taken = grammar_find(grammar, "ε", true) != NO_SYMBOL ||
                     grammar_find(grammar, "ε", false) != NO_SYMBOL;
        g_string_append(out, taken ? "%empty" : "ε");
    }
    for (guint i = 0; i < rule->length; i++) {
        if (i)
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

void append_probability(GString *out, double probability)
{
    char digits[400];
    int places = probability > 0 ? MAX(1, -(int)log10(probability)) : 1;
    do {
        g_autofree char *format = g_strdup_printf("%%.%df", places++);
        g_ascii_formatd(digits, sizeof digits, format, probability);
    } while (g_ascii_strtod(digits, NULL) != probability);
    g_string_append(out, digits);
}

static void append_declarations(GString *out, const Grammar *grammar, const Graph *rules)
{
    g_autofree bool *mentioned = grammar_mentioned(grammar);
    g_string_append(out, "%start ");
    append_symbol(out, grammar, grammar->start);
    g_string_append(out, grammar->accept_empty ? "\n%accept-empty\n" : "\n");
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++) {
        /* A terminal with no place was declared, not left over from a rule that a pass removed. */
        const SymbolInfo *info = grammar_symbol(grammar, symbol);
        if (info->terminal ? mentioned[symbol] || info->place.length
                           : !mentioned[symbol] || graph_degree(rules, symbol))
            continue;
        g_string_append(out, info->terminal ? "%token " : "%nonterminal ");
        append_symbol(out, grammar, symbol);
        g_string_append_c(out, '\n');
    }
}

/* A full line is followed by another with the same left side, so each line stands by itself. */
static void append_alternatives(GString *out, const Grammar *grammar, const Graph *rules,
                                Symbol left, GString *right)
{
    gsize line = out->len;
    GRAPH_FOR (index, rules, left) {
        const Rule *rule = grammar_rule(grammar, *index);
        append_right_side(g_string_truncate(right, 0), grammar, rule);
        if (rule->probability >= 0) {
            append_probability(g_string_append(right, " ["), rule->probability);
            g_string_append_c(right, ']');
        }
        if (out->len > line && out->len - line + strlen(" | ") + right->len > LINE_WIDTH)
            line = g_string_append_c(out, '\n')->len;
        if (out->len == line) {
            append_symbol(out, grammar, left);
            g_string_append(out, " -> ");
        } else {
            g_string_append(out, " | ");
        }
        g_string_append_len(out, right->str, (gssize)right->len);
    }
    g_string_append_c(out, '\n');
}

bool write_text(GString *out, const Grammar *grammar, Diagnostics *notes G_GNUC_UNUSED,
                GError **error G_GNUC_UNUSED)
{
    g_autoptr(Graph) rules = grammar_rules_by_left(grammar);
    g_autoptr(GArray) lefts = grammar_left_sides(grammar);
    g_autoptr(GString) scratch = g_string_new(NULL);
    append_declarations(out, grammar, rules);
    FOR_ITEMS (Symbol, left, lefts)
        append_alternatives(out, grammar, rules, *left, scratch);
    return true;
}
