/* A grammar as a LaTeX tabular: nonterminals in italics, terminals in typewriter type. */
#include "base/latex.h"

#include "base/escape.h"
#include "grammar/write/write.h"

enum {
    LINE_WIDTH = 60,  /* characters */
    PAGE_LINES = 400, /* TeX cannot measure a box of much over 1,000 lines */
};

void append_latex_symbol(GString *out, const Grammar *grammar, Symbol symbol)
{
    enum {
        LONGEST_NAME = 200
    };
    const char *name = grammar_name(grammar, symbol);
    g_autofree char *cut =
        g_utf8_strlen(name, -1) > LONGEST_NAME ? g_utf8_substring(name, 0, LONGEST_NAME) : NULL;
    g_string_append(out, grammar_is_terminal(grammar, symbol) ? "\\texttt{" : "\\textit{");
    escape_latex(out, cut ? cut : name);
    g_string_append(out, cut ? "\\dots}" : "}");
}

typedef struct {
    GString *out;
    guint lines;
    gsize width;
} Page;

static const char open_table[] = "\\begin{tabular}{r@{\\ }c@{\\ }l}\n";

static void new_line(Page *page)
{
    g_string_append(page->out, page->lines++ ? " \\\\\n" : "");
    page->width = 0;
    if (page->lines % PAGE_LINES == 0) {
        latex_end_page(g_string_append(page->out, "\\end{tabular}\n"));
        latex_begin_page(page->out);
        g_string_append(page->out, open_table);
    }
}

static void append_alternative(Page *page, const Grammar *grammar, const Rule *rule)
{
    if (!rule->length)
        g_string_append(page->out, " $\\varepsilon$");
    for (guint i = 0; i < rule->length; i++) {
        if (page->width > 2 * (gsize)LINE_WIDTH) {
            new_line(page);
            g_string_append(page->out, " & &");
        }
        append_latex_symbol(g_string_append_c(page->out, ' '), grammar, rule->right[i]);
        page->width += text_width(grammar_name(grammar, rule->right[i])) + 1;
    }
    if (rule->probability >= 0) {
        append_probability(g_string_append(page->out, " ["), rule->probability);
        g_string_append_c(page->out, ']');
    }
    page->width += 3;
}

void append_latex_rules(GString *out, const Grammar *grammar)
{
    g_autoptr(Graph) rules = grammar_rules_by_left(grammar);
    g_autoptr(GArray) lefts = grammar_left_sides(grammar);
    Page page = {g_string_append(out, open_table), 0, 0};
    FOR_ITEMS (Symbol, left, lefts) {
        new_line(&page);
        append_latex_symbol(out, grammar, *left);
        const char *lead = " & $\\rightarrow$ &";
        GRAPH_FOR (index, rules, *left) {
            if (page.width > LINE_WIDTH) {
                new_line(&page);
                lead = " & $\\mid$ &";
            }
            g_string_append(out, lead);
            append_alternative(&page, grammar, grammar_rule(grammar, *index));
            lead = " $\\mid$";
        }
    }
    if (grammar->accept_empty || !lefts->len || symbols_data(lefts)[0] != grammar->start) {
        new_line(&page);
        append_latex_symbol(
            g_string_append(out, "\\multicolumn{3}{l}{\\small The start symbol is "), grammar,
            grammar->start);
        g_string_append(out,
                        grammar->accept_empty ? ", and $\\varepsilon$ is in the language.}" : ".}");
    }
    g_string_append(out, "\n\\end{tabular}\n");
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
