/* A grammar file for Bison, with no actions. */
#include "base/decode.h"
#include "base/escape.h"
#include "grammar/analysis.h"
#include "grammar/write/write.h"

#include <string.h>

static bool bison_reads_name(const char *name)
{
    static const char *const reserved[] = {"error", "YYEOF", "YYerror", "YYUNDEF", "YYEMPTY", NULL};
    for (const char *p = name; *p; p++)
        if (!g_ascii_isalnum(*p) && *p != '_')
            return false;
    return !g_ascii_isdigit(*name) && !text_is_one_of(name, reserved);
}

static bool is_character(const char *name)
{
    return !name[1] && g_ascii_isprint(*name);
}

/* In C a hexadecimal escape takes every digit after it, so odd bytes are written in octal. */
static void append_literal(GString *out, const char *name)
{
    char quote = is_character(name) ? '\'' : '"';
    g_string_append_c(out, quote);
    for (const char *p = name; *p; p = g_utf8_next_char(p)) {
        const char *next = g_utf8_next_char(p);
        gunichar c = g_utf8_get_char(p);
        if (character_is_control(c) ||
            decoding_changes(g_utf8_get_char(g_utf8_prev_char(out->str + out->len)), c))
            for (const char *byte = p; byte < next; byte++)
                g_string_append_printf(out, "\\%03o", (guchar)*byte);
        else
            g_string_append_len(g_string_append(out, *p == quote || *p == '\\' ? "\\" : ""), p,
                                next - p);
    }
    g_string_append_c(out, quote);
}

static void append_declarations(GString *out, const Grammar *grammar, const GPtrArray *names,
                                const Graph *rules)
{
    g_autofree bool *mentioned = grammar_mentioned(grammar);
    guint number = 0;
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++) {
        const char *name = names->pdata[symbol];
        if (!mentioned[symbol])
            continue;
        /* No nonterminal is written with a dot in its name. */
        if (grammar_is_terminal(grammar, symbol) && !is_character(name)) {
            g_string_append_printf(out, "%%token T.%u ", ++number);
            append_literal(out, name);
            g_string_append_c(out, '\n');
        } else if (!grammar_is_terminal(grammar, symbol) && !graph_degree(rules, symbol)) {
            g_string_append_printf(out, "%%nterm %s\n", name);
        }
    }
    g_string_append_printf(out, "%%start %s\n\n%%%%\n", (char *)names->pdata[grammar->start]);
}

bool write_yacc(GString *out, const Grammar *grammar, Diagnostics *notes, GError **error)
{
    if (grammar_is_empty(grammar))
        return refuse(error, CYK_ERROR_OUTPUT,
                      "the language is empty, and Bison takes no such grammar");
    g_autoptr(GPtrArray) names = grammar_fitting_names(grammar, bison_reads_name, notes);
    g_autoptr(Graph) rules = grammar_rules_by_left(grammar);
    g_autoptr(GArray) lefts = grammar_left_sides(grammar);
    append_declarations(out, grammar, names, rules);
    FOR_ITEMS (Symbol, left, lefts) {
        g_string_append_printf(out, "\n%s\n", (char *)names->pdata[*left]);
        const char *lead = "    :";
        GRAPH_FOR (index, rules, *left) {
            const Rule *rule = grammar_rule(grammar, *index);
            g_string_append(out, lead);
            for (guint i = 0; i < rule->length; i++) {
                g_string_append_c(out, ' ');
                if (grammar_is_terminal(grammar, rule->right[i]))
                    append_literal(out, names->pdata[rule->right[i]]);
                else
                    g_string_append(out, names->pdata[rule->right[i]]);
            }
            g_string_append(out, rule->length ? "\n" : " %empty\n");
            lead = "    |";
        }
        g_string_append(out, "    ;\n");
    }
    return true;
}
