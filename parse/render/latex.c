/* Trees, tables and derivations for pdflatex, one a page. Trees are plain TikZ, so they
 * need no tree package. */
#include "base/latex.h"

#include "base/escape.h"
#include "grammar/write/write.h"
#include "parse/derivation.h"
#include "parse/render/layout.h"
#include "parse/render/render.h"

#include <string.h>

/* Lengths are in half ems, about one character. TeX measures up to 16,383 pt, or 3,276 of these. */
enum {
    LARGEST_FIGURE = 3000,
    LEVEL = 6,
    MOST_NODES = 5000
};

void render_latex_begin(GString *out, const Inquiry *inquiry G_GNUC_UNUSED)
{
    latex_begin_document(out, "\\usepackage{tikz,colortbl,hhline}\n");
}

static bool figure_fits(gsize width, gsize height, gsize nodes, GError **error)
{
    return (MAX(width, height) <= LARGEST_FIGURE && nodes <= MOST_NODES) ||
           refuse(error, CYK_ERROR_LIMIT,
                  "the figure passes TeX's limit of 5 metres or %d nodes; --to svg still works",
                  MOST_NODES);
}

/* A character that LaTeX lacks is shown by its code, which is wider. */
static guint name_width(const char *name)
{
    guint width = name_width_in_print(name);
    for (const char *p = name; *p; p = g_utf8_next_char(p))
        width += g_utf8_get_char(p) > 0x3FF ? 6 : 0;
    return width;
}

static bool tree_to_latex(GString *out, const Tree *tree, GError **error)
{
    g_auto(TreeLayout) layout = tree_layout(tree, name_width);
    const guint *ends = layout.ends;
    const gsize *x = layout.x;
    if (!figure_fits(layout.width / 2, (gsize)layout.levels * LEVEL, tree->nodes.length, error))
        return false;
    latex_begin_page(out);
    g_string_append_printf(out,
                           "\\begin{tikzpicture}[x=0.25em, y=%dem, every node/.style={inner "
                           "sep=2pt, text height=1.6ex, text depth=0.4ex}]\n",
                           LEVEL / 2);
    /* A child hangs one level below its parent, and a leaf drops straight to the baseline. */
    for (guint i = 0; i < tree->nodes.length; i++) {
        TreeNode node = tree->nodes.at[i];
        bool terminal = grammar_is_terminal(tree->grammar, node.symbol);
        g_string_append_printf(out, "\\node (n%u) at (%zu,%u) {", i, x[i],
                               terminal ? 0 : layout.levels - node.depth);
        append_latex_symbol(out, tree->grammar, node.symbol);
        g_string_append(out, "};\n");
        if (!terminal && !tree_has_children(tree, i))
            g_string_append_printf(
                out, "\\node (e%u) at (%zu,0) {$\\varepsilon$}; \\draw (n%u) -- (e%u);\n", i, x[i],
                i, i);
    }
    for (guint i = 0; i < tree->nodes.length; i++) {
        guint level = layout.levels - tree->nodes.at[i].depth - 1;
        for (guint child = i + 1; child < ends[i]; child = ends[child]) {
            g_string_append_printf(out, "\\draw (n%u.south) -- ", i);
            if (grammar_is_terminal(tree->grammar, tree->nodes.at[child].symbol) && level)
                g_string_append_printf(out, "(%zu,%u.2) -- ", x[child], level);
            g_string_append_printf(out, "(n%u.north);\n", child);
        }
    }
    latex_end_page(g_string_append(out, "\\end{tikzpicture}\n"));
    return true;
}

static bool derivation_to_latex(GString *out, const Tree *tree, bool rightmost, GError **error)
{
    gsize width = 0;
    gsize steps = 0;
    for (gsize i = 0; i < tree->nodes.length; i++) {
        width += name_width(grammar_name(tree->grammar, tree->nodes.at[i].symbol)) + 1;
        steps += !grammar_is_terminal(tree->grammar, tree->nodes.at[i].symbol);
    }
    g_auto(Derivation) derivation;
    if (!derivation_init(&derivation, tree, rightmost, error) ||
        !figure_fits(width, 3 * steps, tree->nodes.length * 10, error))
        return false;
    latex_begin_page(out);
    append_latex_symbol(g_string_append(out, "\\begin{tabular}{r@{\\ }l}\n"), tree->grammar,
                        derivation_symbol(&derivation, 0));
    while (derivation_step(&derivation)) {
        g_string_append(out, derivation.form->len ? " & $\\Rightarrow$"
                                                  : " & $\\Rightarrow \\varepsilon$");
        for (guint i = 0; i < derivation.form->len; i++)
            append_latex_symbol(g_string_append_c(out, ' '), tree->grammar,
                                derivation_symbol(&derivation, i));
        g_string_append(out, " \\\\\n");
    }
    latex_end_page(g_string_append(out, "\\end{tabular}\n"));
    return true;
}

/* Gives the cell's width, and adds its lines to *lines. */
static guint append_table_cell(GString *out, const Table *table, guint start, guint end,
                               guint *lines)
{
    enum {
        PER_LINE = 24
    };
    guint more = 0;
    g_autoptr(GArray) symbols = table_cell_in_brief(table, start, end, &more);
    guint widest = 0;
    guint own_lines = 1;
    g_string_append(out, table_uses(table, start, end) ? "\\cellcolor{yellow!25}" : "");
    g_string_append(out, symbols->len ? "\\begin{tabular}{@{}c@{}}" : "$\\emptyset$");
    for (guint i = 0, width = 0; i < symbols->len; i++) {
        guint own = name_width(grammar_name(table->grammar, symbols_data(symbols)[i]));
        bool wraps = i && width + own > PER_LINE;
        append_latex_symbol(g_string_append(out, wraps ? ",\\\\"
                                                 : i   ? ", "
                                                       : ""),
                            table->grammar, symbols_data(symbols)[i]);
        width = (wraps ? 0 : width) + own + 2;
        widest = MAX(widest, width);
        own_lines += wraps;
    }
    if (more)
        g_string_append_printf(out, "\\\\and %u more", more);
    g_string_append(out, symbols->len ? "\\end{tabular}" : "");
    *lines = MAX(*lines, own_lines);
    return widest;
}

static bool table_to_latex(GString *out, const Answer *answer, GError **error)
{
    const Table *table = answer->table;
    g_autofree const char **texts = word_texts(&answer->word, table->grammar);
    g_autofree guint *widths = g_new0(guint, table->length);
    gsize height = 0;
    latex_begin_page(out);
    g_string_append_printf(
        out, "\\renewcommand{\\arraystretch}{1.4}\\begin{tabular}{r|*{%u}{c|}}\n", table->length);
    for (guint length = table->length; length > 0; length--) {
        guint lines = 0;
        g_string_append_printf(out, "\\hhline{~*{%u}{-}} {\\scriptsize %u}",
                               table->length - length + 1, length);
        for (guint start = 0; start + length <= table->length; start++) {
            guint width = append_table_cell(g_string_append(out, " & "), table, start,
                                            start + length, &lines);
            widths[start] = MAX(widths[start], width);
        }
        g_string_append(out, " \\\\\n");
        height += 4 * (gsize)lines;
    }
    g_string_append_printf(out, "\\hhline{~*{%u}{-}} \\multicolumn{1}{c}{}", table->length);
    gsize width = 0;
    for (guint i = 0; i < table->length; i++) {
        escape_latex(g_string_append(out, " & \\multicolumn{1}{c}{\\texttt{"), texts[i]);
        g_string_append(out, "}}");
        width += MAX(widths[i], name_width(texts[i])) + 3;
    }
    latex_end_page(g_string_append(out, "\n\\end{tabular}\n"));
    return figure_fits(width, height, (gsize)table->length * table->length / 2, error);
}

bool render_latex(Sink *sink, Answer *answer, GError **error)
{
    enum {
        LONGEST_VERDICT = 400
    };
    GString *out = sink->text;
    bool table = answer->table && answer->table->length;
    if (table && !table_to_latex(out, answer, error))
        return false;
    for (const Tree *tree = NULL; (tree = answer_next_tree(answer, error)); sink_relieve(sink)) {
        if (answer_shows(answer, SHOW_TREES | SHOW_BEST) && !tree_to_latex(out, tree, error))
            return false;
        if (answer_shows(answer, SHOW_DERIVATION) &&
            !derivation_to_latex(out, tree, answer->inquiry->question.rightmost, error))
            return false;
    }
    if (!answer->accepted || answer_shows(answer, SHOW_COUNT | SHOW_BEST) ||
        (answer->table && !table)) {
        g_autoptr(GString) verdict = g_string_new(NULL);
        append_verdict(verdict, answer);
        g_autofree char *cut = g_utf8_substring(
            verdict->str, 0, MIN(g_utf8_strlen(verdict->str, -1), LONGEST_VERDICT));
        latex_begin_page(out);
        escape_latex(out, cut);
        latex_end_page(g_string_append(out, strlen(cut) < verdict->len ? "\\dots\n" : "\n"));
    }
    return !*error;
}
