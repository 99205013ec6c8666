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

/* Such a terminal is a character literal in Bison, and needs no declaration. */
static bool is_character(const char *name)
{
    return name[1] == '\0' && g_ascii_isprint(name[0]);
}

static gunichar last_character(const GString *text)
{
    return g_utf8_get_char(g_utf8_prev_char(text->str + text->len));
}

/* In C a hexadecimal escape takes every digit after it, so odd bytes are written in octal. */
static void append_c_literal(GString *out, const char *name)
{
    char quote = is_character(name) ? '\'' : '"';
    g_string_append_c(out, quote);
    for (const char *p = name; *p; p = g_utf8_next_char(p)) {
        const char *next = g_utf8_next_char(p);
        gunichar c = g_utf8_get_char(p);
        if (character_is_control(c) || decoding_changes(last_character(out), c)) {
            for (const char *byte = p; byte < next; byte++)
                g_string_append_printf(out, "\\%03o", (guchar)*byte);
        } else {
            if (*p == quote || *p == '\\')
                g_string_append_c(out, '\\');
            g_string_append_len(out, p, next - p);
        }
    }
    g_string_append_c(out, quote);
}

/* A string such as "while" must be declared as the alias of a token. The tokens are T.1, T.2 and so
 * on, which cannot clash, since no nonterminal is written with a dot in its name. */
static void append_declarations(GString *out, const Grammar *grammar, const GPtrArray *names,
                                const Graph *rules_by_left)
{
    g_autofree bool *mentioned = grammar_mentioned(grammar);
    guint n_tokens = 0;
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++) {
        if (!mentioned[symbol])
            continue;

        const char *name = g_ptr_array_index(names, symbol);
        bool terminal = grammar_is_terminal(grammar, symbol);
        if (terminal && !is_character(name)) {
            n_tokens++;
            g_string_append_printf(out, "%%token T.%u ", n_tokens);
            append_c_literal(out, name);
            g_string_append_c(out, '\n');
        } else if (!terminal && graph_degree(rules_by_left, symbol) == 0) {
            g_string_append_printf(out, "%%nterm %s\n", name);
        }
    }

    const char *start = g_ptr_array_index(names, grammar->start);
    g_string_append_printf(out, "%%start %s\n", start);
}

static void append_alternative(GString *out, const Grammar *grammar, const GPtrArray *names,
                               const Rule *rule)
{
    if (rule->length == 0)
        g_string_append(out, " %empty");
    for (guint i = 0; i < rule->length; i++) {
        const char *name = g_ptr_array_index(names, rule->right[i]);
        g_string_append_c(out, ' ');
        if (grammar_is_terminal(grammar, rule->right[i]))
            append_c_literal(out, name);
        else
            g_string_append(out, name);
    }
    g_string_append_c(out, '\n');
}

bool write_yacc(GString *out, const Grammar *grammar, Diagnostics *notes, GError **error)
{
    if (grammar_is_empty(grammar))
        return refuse(error, CYK_ERROR_OUTPUT,
                      "the language is empty, and Bison takes no such grammar");

    g_autoptr(GPtrArray) names = grammar_fitting_names(grammar, bison_reads_name, notes);
    g_autoptr(Graph) rules_by_left = grammar_rules_by_left(grammar);
    append_declarations(out, grammar, names, rules_by_left);
    g_string_append(out, "\n%%\n");

    g_autoptr(GArray) lefts = grammar_left_sides(grammar);
    FOR_ITEMS (Symbol, left, lefts) {
        const char *name = g_ptr_array_index(names, *left);
        g_string_append_printf(out, "\n%s\n", name);

        const char *separator = "    :";
        GRAPH_FOR (index, rules_by_left, *left) {
            g_string_append(out, separator);
            append_alternative(out, grammar, names, grammar_rule(grammar, *index));
            separator = "    |";
        }
        g_string_append(out, "    ;\n");
    }
    return true;
}
