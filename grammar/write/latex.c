/* A grammar as a LaTeX tabular: nonterminals in italics, terminals in typewriter type. */
#include "base/latex.h"

#include "base/escape.h"
#include "grammar/write/write.h"

#include <string.h>

enum {
    /* In characters. Past the first, a line breaks between alternatives; past the second, also
     * within one. */
    LINE_WIDTH = 60,
    WIDEST_LINE = 2 * LINE_WIDTH,
    BAR_WIDTH = 3,
    LONGEST_NAME = 200,

    /* TeX cannot measure a box of much over 1,000 lines. */
    PAGE_LINES = 400,
};

static const char begin_tabular[] = "\\begin{tabular}{r@{\\ }c@{\\ }l}\n";
static const char end_tabular[] = "\\end{tabular}\n";

/* A tabular that is being written. Its columns are the left side, the arrow and the rest. */
typedef struct {
    GString *out;
    guint lines;
    gsize width; /* of the last line's third column, roughly */
} Table;

/* The apostrophes that end a nonterminal such as E' are set as primes. */
static void append_with_primes(GString *out, const char *name)
{
    gsize length = strlen(name);
    while (length > 0 && name[length - 1] == '\'')
        length--;
    g_autofree char *stem = g_strndup(name, length);
    escape_latex(out, stem);
    if (name[length])
        g_string_append_printf(out, "\\/${}%s$", name + length);
}

void append_latex_name(GString *out, const char *name, bool terminal)
{
    g_string_append(out, terminal ? "\\texttt{" : "\\textit{");
    if (g_utf8_strlen(name, -1) > LONGEST_NAME) {
        g_autofree char *beginning = g_utf8_substring(name, 0, LONGEST_NAME);
        escape_latex(out, beginning);
        g_string_append(out, "\\dots");
    } else if (name[strspn(name, " ")] == '\0') {
        for (const char *space = name; *space; space++)
            g_string_append(out, "\\textvisiblespace{}");
    } else if (terminal) {
        escape_latex(out, name);
    } else {
        append_with_primes(out, name);
    }
    g_string_append_c(out, '}');
}

/* A class is underlined, so that it is not taken for a terminal with that text. */
void append_latex_symbol(GString *out, const Grammar *grammar, Symbol symbol)
{
    const SymbolInfo *info = grammar_symbol(grammar, symbol);
    if (info->characters)
        g_string_append(out, "\\underline{");
    append_latex_name(out, info->name, grammar_was_terminal(grammar, symbol));
    if (info->characters)
        g_string_append_c(out, '}');
    if (info->any_case)
        g_string_append(out, "\\textsuperscript{i}");
}

static void start_line(Table *table)
{
    if (table->lines > 0)
        g_string_append(table->out, " \\\\\n");
    table->lines++;
    table->width = 0;

    if (table->lines % PAGE_LINES == 0) {
        g_string_append(table->out, end_tabular);
        latex_end_page(table->out);
        latex_begin_page(table->out);
        g_string_append(table->out, begin_tabular);
    }
}

static void append_alternative(Table *table, const Grammar *grammar, const Rule *rule)
{
    GString *out = table->out;
    if (rule->length == 0)
        g_string_append(out, " $\\varepsilon$");
    for (guint i = 0; i < rule->length; i++) {
        if (table->width > WIDEST_LINE) {
            start_line(table);
            g_string_append(out, " & &");
        }
        g_string_append_c(out, ' ');
        append_latex_symbol(out, grammar, rule->right[i]);
        table->width += 1 + text_width(grammar_name(grammar, rule->right[i]));
    }

    if (rule_has_probability(rule))
        append_bracketed_probability(out, rule->probability);
    table->width += BAR_WIDTH;
}

static void append_alternatives(Table *table, const Grammar *grammar, const Graph *rules_by_left,
                                Symbol left)
{
    start_line(table);
    append_latex_symbol(table->out, grammar, left);

    const char *separator = " & $\\rightarrow$ &";
    GRAPH_FOR (index, rules_by_left, left) {
        if (table->width > LINE_WIDTH) {
            start_line(table);
            separator = " & $\\mid$ &";
        }
        g_string_append(table->out, separator);
        append_alternative(table, grammar, grammar_rule(grammar, *index));
        separator = " $\\mid$";
    }
}

static void append_caption(Table *table, const Grammar *grammar)
{
    start_line(table);
    g_string_append(table->out, "\\multicolumn{3}{l}{\\small The start symbol is ");
    append_latex_symbol(table->out, grammar, grammar->start);
    if (grammar->accept_empty)
        g_string_append(table->out, ", and $\\varepsilon$ is in the language");
    if (grammar_has_empty_probability(grammar))
        append_bracketed_probability(table->out, grammar->empty_probability);
    g_string_append(table->out, ".}");
}

void append_latex_rules(GString *out, const Grammar *grammar)
{
    g_autoptr(Graph) rules_by_left = grammar_rules_by_left(grammar);
    g_autoptr(GArray) lefts = grammar_left_sides(grammar);
    Table table = {.out = out};

    g_string_append(out, begin_tabular);
    FOR_ITEMS (Symbol, left, lefts)
        append_alternatives(&table, grammar, rules_by_left, *left);

    bool start_comes_first = lefts->len > 0 && symbols_data(lefts)[0] == grammar->start;
    if (grammar->accept_empty || !start_comes_first)
        append_caption(&table, grammar);
    g_string_append_c(out, '\n');
    g_string_append(out, end_tabular);
}

bool write_latex(GString *out, const Grammar *grammar, Diagnostics *notes G_GNUC_UNUSED,
                 GError **error G_GNUC_UNUSED)
{
    latex_begin_document(out, "");
    latex_begin_page(out);
    append_latex_rules(out, grammar);
    latex_end_page(out);
    latex_end_document(out);
    return true;
}
