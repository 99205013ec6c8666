/* A handout for pdflatex. Each heading begins a figure, which has a page to itself. */
#include "base/latex.h"

#include "base/escape.h"
#include "grammar/write/write.h"
#include "parse/render/render.h"
#include "tabulate/render/formats.h"
#include "tabulate/render/sections.h"

/* TeX measures up to 16,383 pt, and its memory holds only so many cells. */
enum {
    MOST_LINES = 1000,
    MOST_CHARACTERS_ACROSS = 2000,
    MOST_CELLS = 20000,
    LONGEST_LINE = 70, /* of a sentence, in characters */
    PADDING = 3,       /* of a column, in characters */
};

static void set_stretch(GString *out, char mark, const char *text)
{
    if (mark == MARK_END)
        escape_latex(out, text);
    else
        append_latex_name(out, text, mark == MARK_TERMINAL);
}

/* Gives its lines, and widens *width to hold them. */
static guint append_cell(GString *out, const char *phrase, guint *width)
{
    g_auto(GStrv) lines = g_strsplit(phrase, (char[]){ACTION_SEPARATOR, '\0'}, -1);
    guint count = g_strv_length(lines);
    if (count > 1)
        g_string_append(out, "\\fbox{\\begin{tabular}{@{}c@{}}");
    for (guint i = 0; i < count; i++) {
        g_autofree char *plain = phrase_plain(lines[i]);
        *width = MAX(*width, text_width(plain));
        g_string_append(out, i > 0 ? "\\\\" : "");
        phrase_set(out, lines[i], set_stretch);
    }
    if (count > 1)
        g_string_append(out, "\\end{tabular}}");
    return count;
}

static bool append_table(GString *out, const Block *table, GError **error)
{
    bool is_grid = table->kind == BLOCK_GRID;
    g_string_append_printf(out,
                           is_grid ? "\\begin{tabular}{|*{%u}{c|}}\\hline\n"
                                   : "\\begin{tabular}{*{%u}{l}}\\hline\n",
                           table->columns);
    g_autofree guint *widths = g_new0(guint, table->columns);
    guint height = 0;
    for (guint row = 0; row < block_rows(table); row++) {
        guint lines = 1;
        for (guint column = 0; column < table->columns; column++) {
            g_string_append(out, column > 0 ? " & " : "");
            guint own = append_cell(out, block_cell(table, row, column), &widths[column]);
            lines = MAX(lines, own);
        }
        bool is_ruled = is_grid || row == 0 || row + 1 == block_rows(table);
        g_string_append(out, is_ruled ? " \\\\\\hline\n" : " \\\\\n");
        height += lines;
    }
    g_string_append(out, "\\end{tabular}");

    guint64 width = 0;
    for (guint column = 0; column < table->columns; column++)
        width += widths[column] + PADDING;
    if (height > MOST_LINES + 1 || width > MOST_CHARACTERS_ACROSS ||
        table->starts->len > MOST_CELLS)
        return refuse(error, CYK_ERROR_LIMIT,
                      "a table passes TeX's limit of %d lines, %d characters across or %d cells; "
                      "--to html still works",
                      MOST_LINES, MOST_CHARACTERS_ACROSS, MOST_CELLS);
    return true;
}

static bool append_block(GString *out, const Block *block, GError **error)
{
    if (block->columns > 0)
        return append_table(out, block, error);
    if (block->kind == BLOCK_TREE)
        return tree_to_tikz(out, block->tree, NULL, error);
    g_autofree char *plain = phrase_plain(block->text->str);
    g_string_append(out, text_width(plain) > LONGEST_LINE ? "\\parbox{32em}{\\raggedright " : "{");
    g_string_append(out, block->kind == BLOCK_HEADING ? "\\bfseries " : "");
    phrase_set(out, block->text->str, set_stretch);
    g_string_append(out, "\\strut}");
    return true;
}

static void end_figure(GString *out)
{
    g_string_append(out, "\\end{tabular}\n");
    latex_end_page(out);
}

bool study_to_latex(GString *out, const Study *study, GError **error)
{
    latex_begin_document(out, "\\usepackage{tikz}\n");
    g_autoptr(GPtrArray) handout = handout_of_study(study);
    FOR_POINTERS (const Block, block, handout) {
        if (block->kind == BLOCK_HEADING) {
            if (block_index > 0)
                end_figure(out);
            latex_begin_page(out);
            g_string_append(out, "\\renewcommand{\\arraystretch}{1.15}\\begin{tabular}{@{}l@{}}\n");
        }
        if (!append_block(out, block, error))
            return false;
        g_string_append(out, " \\\\\\noalign{\\smallskip}\n");
    }
    end_figure(out);
    latex_end_document(out);
    return true;
}
