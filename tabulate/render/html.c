/* A handout as one page, which has no script. */
#include "base/escape.h"
#include "base/page.h"
#include "parse/render/render.h"
#include "tabulate/render/formats.h"
#include "tabulate/render/sections.h"

#include <string.h>

static const unsigned char style[] = {
#include "tabulate/render/page.css.inc"
};

static void set_stretch(GString *out, char mark, const char *text)
{
    if (mark == MARK_END)
        escape_markup(out, text);
    else
        page_append(out, mark == MARK_TERMINAL ? "<code>%</code>" : "<i>%</i>", text, NULL);
}

static void append_element(GString *out, const char *tag, const char *attributes,
                           const char *phrase)
{
    g_string_append_printf(out, "<%s%s>", tag, attributes);
    phrase_set(out, phrase, set_stretch);
    g_string_append_printf(out, "</%s>", tag);
}

static void append_table(GString *out, const Block *table)
{
    g_string_append_printf(out, "<div class=\"scroll\"><table class=\"%s\">\n",
                           table->kind == BLOCK_GRID ? "grid" : "list");
    for (guint row = 0; row < block_rows(table); row++) {
        g_string_append(out, *block_cell(table, row, 0) ? "<tr class=\"headed\">" : "<tr>");
        for (guint column = 0; column < table->columns; column++) {
            const char *cell = block_cell(table, row, column);
            bool is_heading = row == 0 || (column == 0 && table->kind == BLOCK_GRID);
            append_element(out, is_heading ? "th" : "td",
                           strchr(cell, ACTION_SEPARATOR) ? " class=\"conflict\"" : "", cell);
        }
        g_string_append(out, "</tr>\n");
    }
    g_string_append(out, "</table></div>");
}

bool study_to_html(GString *out, const Study *study, GError **error G_GNUC_UNUSED)
{
    g_autofree char *title = study->method == NO_METHOD
                                 ? g_strdup("Sets and classes")
                                 : g_strconcat(method_titles[study->method], " parser", NULL);
    page_open(out, title, "", (const char *)style);
    page_append(out, "<h1>%</h1>\n", title, NULL);

    g_autoptr(GPtrArray) handout = handout_of_study(study);
    FOR_POINTERS (const Block, block, handout) {
        if (block->kind == BLOCK_HEADING)
            append_element(out, "h2", "", block->text->str);
        else if (block->kind == BLOCK_SENTENCE)
            append_element(out, "p", "", block->text->str);
        else if (block->kind == BLOCK_TREE)
            tree_to_svg(out, block->tree);
        else
            append_table(out, block);
        g_string_append_c(out, '\n');
    }
    page_close(out);
    return true;
}
