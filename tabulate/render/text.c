/* A handout for the terminal, with its tables in aligned columns. */
#include "base/escape.h"
#include "parse/render/render.h"
#include "tabulate/render/formats.h"
#include "tabulate/render/sections.h"

#include <string.h>

#define MARGIN "  "

enum {
    GAP = 2,
    WIDEST_COLUMN = 60 /* a cell that is wider pushes only its own row on */
};

/* The caller frees it. */
static char *shown_cell(const Block *table, guint row, guint column, bool is_tight)
{
    g_autofree char *plain = phrase_plain(block_cell(table, row, column));
    GString *text = g_string_new(plain);
    if (table->kind == BLOCK_GRID)
        g_string_replace(text, (char[]){ACTION_SEPARATOR, '\0'}, is_tight ? "/" : " / ", 0);
    return g_string_free(text, FALSE);
}

static void append_table(GString *out, const Block *table, bool is_tight)
{
    /* The last column is not padded, and its sets may be very long. */
    g_autofree guint *widths = g_new0(guint, table->columns);
    for (guint row = 0; row < block_rows(table); row++) {
        for (guint column = 0; column + 1 < table->columns; column++) {
            g_autofree char *text = shown_cell(table, row, column, is_tight);
            widths[column] = MAX(widths[column], MIN(text_width(text), WIDEST_COLUMN));
        }
    }

    for (guint row = 0; row < block_rows(table); row++) {
        guint owed = strlen(MARGIN);
        for (guint column = 0; column < table->columns; column++) {
            g_autofree char *text = shown_cell(table, row, column, is_tight);
            if (*text) {
                for (; owed > 0; owed--)
                    g_string_append_c(out, ' ');
                g_string_append(out, text);
            }
            if (column + 1 < table->columns)
                owed += widths[column] - MIN(text_width(text), widths[column]) + GAP;
        }
        g_string_append_c(out, '\n');
    }
}

bool study_to_text(GString *out, const Study *study, GError **error G_GNUC_UNUSED)
{
    g_autoptr(GPtrArray) handout = handout_of_study(study);
    FOR_POINTERS (const Block, block, handout) {
        g_autofree char *line = phrase_plain(block->text->str);
        if (block->kind == BLOCK_HEADING)
            g_string_append_printf(out, "%s%s\n", block_index > 0 ? "\n" : "", line);
        else if (block->kind == BLOCK_SENTENCE)
            g_string_append_printf(out, MARGIN "%s\n", line);
        else if (block->kind == BLOCK_TREE)
            tree_to_text(&(Sink){.text = out}, block->tree, MARGIN MARGIN);
        else
            append_table(out, block, study->lr != NULL);
    }
    return true;
}
