/* Trees, tables and derivations for pdflatex, one a page. Trees are plain TikZ, so they need no
 * tree package. TeX cannot set a figure past a certain size, so each one's size is estimated, and
 * one that is too large is refused here with a plain message. */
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
    LEVEL_HEIGHT = 6,
    DERIVATION_LINE_HEIGHT = 3,
    TABLE_LINE_HEIGHT = 4,
    WIDEST_CELL_LINE = 24,
    SEPARATOR_WIDTH = 2,
    COLUMN_PADDING = 3,
};

/* TeX's memory is limited too, and is counted in the nodes of a tree. */
enum {
    MOST_NODES = 5000,
    DERIVATION_WEIGHT = 10, /* a derivation counts as this many times its tree */
};

void render_latex_begin(GString *out, const PreparedQuestion *prepared G_GNUC_UNUSED)
{
    latex_begin_document(out, "\\usepackage{tikz,colortbl,hhline}\n");
}

static bool figure_fits(gsize width, gsize height, gsize nodes, GError **error)
{
    if (width <= LARGEST_FIGURE && height <= LARGEST_FIGURE && nodes <= MOST_NODES)
        return true;
    return refuse(error, CYK_ERROR_LIMIT,
                  "the figure passes TeX's limit of 5 metres or %d nodes; --to svg still works",
                  MOST_NODES);
}

/* A character that LaTeX lacks is shown by its code, which is wider. */
static guint name_width(const char *name)
{
    enum {
        LAST_GREEK_CHARACTER = 0x3FF,
        CODE_WIDTH = 6,
    };
    guint width = name_width_in_print(name);
    for (const char *p = name; *p; p = g_utf8_next_char(p))
        if (g_utf8_get_char(p) > LAST_GREEK_CHARACTER)
            width += CODE_WIDTH;
    return width;
}

/* Trees */

static void append_tree_node(GString *out, const Tree *tree, const TreeLayout *layout, guint node)
{
    g_string_append_printf(out, "\\node (n%u) at (%zu,%u) {", node, layout->x[node],
                           tree_layout_level(layout, tree, node));
    append_latex_name(out, tree_label(tree, node), tree_is_terminal(tree, node));
    g_string_append(out, "};\n");
    if (tree_is_empty_rule(tree, node))
        g_string_append_printf(out,
                               "\\node (e%u) at (%zu,0) {$\\varepsilon$}; \\draw (n%u) -- (e%u);\n",
                               node, layout->x[node], node, node);
}

/* An edge runs to the level below the parent. For a terminal it then drops to the baseline. */
static void append_branches(GString *out, const Tree *tree, const TreeLayout *layout, guint node)
{
    for (guint child = node + 1; child < layout->ends[node]; child = layout->ends[child]) {
        guint level_below = tree_layout_level(layout, tree, node) - 1;
        g_string_append_printf(out, "\\draw (n%u.south) -- ", node);
        if (tree_is_terminal(tree, child) && level_below > 0)
            g_string_append_printf(out, "(%zu,%u.2) -- ", layout->x[child], level_below);
        g_string_append_printf(out, "(n%u.north);\n", child);
    }
}

bool tree_to_tikz(GString *out, const Tree *tree, const double *log_probability, GError **error)
{
    g_auto(TreeLayout) layout = tree_layout(tree, name_width);
    gsize half_ems = layout.width / 2;
    if (!figure_fits(half_ems, (gsize)layout.levels * LEVEL_HEIGHT, tree->nodes.length, error))
        return false;

    g_string_append_printf(out,
                           "\\begin{tikzpicture}[x=0.25em, y=%dem, every node/.style={inner "
                           "sep=2pt, text height=1.6ex, text depth=0.4ex}]\n",
                           LEVEL_HEIGHT / 2);
    for (guint node = 0; node < tree->nodes.length; node++)
        append_tree_node(out, tree, &layout, node);
    for (guint node = 0; node < tree->nodes.length; node++)
        append_branches(out, tree, &layout, node);
    if (log_probability) {
        g_string_append_printf(out, "\\node at (%zu,-1) {probability ", layout.x[0]);
        append_log_probability(out, *log_probability, DIGITS_FOR_PEOPLE);
        g_string_append(out, "};\n");
    }
    g_string_append(out, "\\end{tikzpicture}\n");
    return true;
}

static bool tree_to_latex(GString *out, const Answer *answer, const Tree *tree, GError **error)
{
    bool is_ranked = answer_shows(answer, SHOW_BEST) && answer->prepared->question.trees > 1;
    latex_begin_page(out);
    if (!tree_to_tikz(out, tree, is_ranked ? &answer->tree_log_probability : NULL, error))
        return false;
    latex_end_page(out);
    return true;
}

/* Derivations */

/* There is a line for each nonterminal of the tree, and none is wider than all its names. */
static bool derivation_fits(const Tree *tree, GError **error)
{
    gsize width = 0;
    gsize height = 0;
    for (gsize node = 0; node < tree->nodes.length; node++) {
        width += name_width(tree_name(tree, node)) + 1;
        if (!tree_is_terminal(tree, node))
            height += DERIVATION_LINE_HEIGHT;
    }
    return figure_fits(width, height, tree->nodes.length * DERIVATION_WEIGHT, error);
}

static bool derivation_to_latex(GString *out, const Tree *tree, bool rightmost, GError **error)
{
    g_auto(Derivation) derivation;
    if (!derivation_init(&derivation, tree, rightmost, error))
        return false;
    if (!derivation_fits(tree, error))
        return false;

    latex_begin_page(out);
    g_string_append(out, "\\begin{tabular}{r@{\\ }l}\n");
    append_latex_symbol(out, tree->grammar, derivation_symbol(&derivation, 0));
    while (derivation_step(&derivation)) {
        if (derivation.form->len == 0)
            g_string_append(out, " & $\\Rightarrow \\varepsilon$");
        else
            g_string_append(out, " & $\\Rightarrow$");
        for (guint i = 0; i < derivation.form->len; i++) {
            g_string_append_c(out, ' ');
            guint node = derivation_node(&derivation, i);
            append_latex_name(out, tree_name(tree, node), tree_is_terminal(tree, node));
        }
        g_string_append(out, " \\\\\n");
    }
    g_string_append(out, "\\end{tabular}\n");
    latex_end_page(out);
    return true;
}

/* Tables */

typedef struct {
    guint width, lines;
} CellSize;

static CellSize append_names(GString *out, const Table *table, const GArray *symbols, guint start,
                             guint end)
{
    const Grammar *grammar = table->grammar;
    CellSize size = {.width = 0, .lines = 1};
    guint line_width = 0;
    for (guint i = 0; i < symbols->len; i++) {
        Symbol symbol = symbols_data(symbols)[i];
        guint width = name_width(grammar_name(grammar, symbol));
        if (i > 0 && (table->weights || line_width + width > WIDEST_CELL_LINE)) {
            g_string_append(out, ",\\\\");
            line_width = 0;
            size.lines++;
        } else if (i > 0) {
            g_string_append(out, ", ");
        }
        append_latex_symbol(out, grammar, symbol);
        gsize name_end = out->len;
        append_cell_probability(out, table, symbol, start, end);
        line_width += width + name_width(out->str + name_end) + SEPARATOR_WIDTH;
        size.width = MAX(size.width, line_width);
    }
    return size;
}

static CellSize append_table_cell(GString *out, const Table *table, guint start, guint end)
{
    if (table_uses(table, start, end))
        g_string_append(out, "\\cellcolor{yellow!25}");

    guint more = 0;
    g_autoptr(GArray) symbols = table_cell_in_brief(table, start, end, &more);
    if (symbols->len == 0) {
        g_string_append(out, "$\\emptyset$");
        return (CellSize){.width = 0, .lines = 1};
    }

    g_string_append(out, "\\begin{tabular}{@{}c@{}}");
    CellSize size = append_names(out, table, symbols, start, end);
    if (more > 0)
        g_string_append_printf(out, "\\\\and %u more", more);
    g_string_append(out, "\\end{tabular}");
    return size;
}

/* Writes the cells of one length, widens the columns to hold them, and returns the row's height. */
static gsize append_table_row(GString *out, const Table *table, guint length, guint *widths)
{
    guint n_cells = table->length - length + 1;
    guint lines = 0;
    g_string_append_printf(out, "\\hhline{~*{%u}{-}} {\\scriptsize %u}", n_cells, length);
    for (guint start = 0; start < n_cells; start++) {
        g_string_append(out, " & ");
        CellSize size = append_table_cell(out, table, start, start + length);
        widths[start] = MAX(widths[start], size.width);
        lines = MAX(lines, size.lines);
    }
    g_string_append(out, " \\\\\n");
    return (gsize)lines * TABLE_LINE_HEIGHT;
}

static bool table_to_latex(GString *out, const Answer *answer, GError **error)
{
    const Table *table = answer->table;
    latex_begin_page(out);
    g_string_append_printf(
        out, "\\renewcommand{\\arraystretch}{1.4}\\begin{tabular}{r|*{%u}{c|}}\n", table->length);

    g_autofree guint *widths = g_new0(guint, table->length);
    gsize height = 0;
    for (guint length = table->length; length > 0; length--)
        height += append_table_row(out, table, length, widths);

    g_autofree const char **texts = word_texts(&answer->word, table->grammar);
    gsize width = 0;
    g_string_append_printf(out, "\\hhline{~*{%u}{-}} \\multicolumn{1}{c}{}", table->length);
    for (guint i = 0; i < table->length; i++) {
        g_string_append(out, " & \\multicolumn{1}{c}{\\texttt{");
        escape_latex(out, texts[i]);
        g_string_append(out, "}}");
        width += MAX(widths[i], name_width(texts[i])) + COLUMN_PADDING;
    }
    g_string_append(out, "\n\\end{tabular}\n");
    latex_end_page(out);

    gsize n_cells = (gsize)table->length * table->length / 2;
    return figure_fits(width, height, n_cells, error);
}

/* The whole answer */

static void verdict_to_latex(GString *out, const Answer *answer)
{
    enum {
        LONGEST_VERDICT = 400 /* characters */
    };
    g_autoptr(GString) verdict = g_string_new(NULL);
    append_verdict(verdict, answer);
    glong length = g_utf8_strlen(verdict->str, -1);
    g_autofree char *shown = g_utf8_substring(verdict->str, 0, MIN(length, LONGEST_VERDICT));

    latex_begin_page(out);
    escape_latex(out, shown);
    g_string_append(out, strlen(shown) < verdict->len ? "\\dots\n" : "\n");
    latex_end_page(out);
}

static bool tree_pages_to_latex(GString *out, const Answer *answer, const Tree *tree,
                                GError **error)
{
    if (answer_shows(answer, SHOW_TREES | SHOW_BEST)) {
        if (!tree_to_latex(out, answer, tree, error))
            return false;
    }
    if (answer_shows(answer, SHOW_DERIVATION))
        return derivation_to_latex(out, tree, answer->prepared->question.rightmost, error);
    return true;
}

bool render_latex(Sink *sink, Answer *answer, GError **error)
{
    GString *out = sink->text;
    bool table_is_empty = answer->table && answer->table->length == 0;
    if (answer->table && !table_is_empty) {
        if (!table_to_latex(out, answer, error))
            return false;
    }

    while (true) {
        const Tree *tree = answer_next_tree(answer, error);
        if (!tree)
            break;
        if (!tree_pages_to_latex(out, answer, tree, error))
            return false;
        sink_relieve(sink);
    }

    /* The verdict gets a page only if it says something that the figures do not. */
    if (!answer->accepted || answer_shows(answer, SHOW_COUNT | SHOW_BEST | SHOW_INSIDE) ||
        table_is_empty)
        verdict_to_latex(out, answer);
    return *error == NULL;
}
