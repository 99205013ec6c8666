/* For a spreadsheet: the parse table, or with no method the sets. Each trace follows below an empty
 * row. */
#include "base/cells.h"
#include "base/decode.h"
#include "tabulate/render/formats.h"
#include "tabulate/render/sections.h"

#include <string.h>

static void append_cell(GString *out, const char *phrase)
{
    g_autofree char *plain = phrase_plain(phrase);
    g_autoptr(GString) text = g_string_new(plain);
    g_string_replace(text, (char[]){ACTION_SEPARATOR, '\0'}, " / ", 0);

    /* A state's number may stay a number. */
    if (strspn(phrase, "0123456789") == strlen(phrase))
        g_string_append(out, phrase);
    else
        cell_append_exact(out, text->str);
}

static void append_table(GString *out, const Block *table)
{
    for (guint row = 0; row < block_rows(table); row++) {
        for (guint column = 0; column < table->columns; column++) {
            if (column > 0)
                g_string_append_c(out, ',');
            append_cell(out, block_cell(table, row, column));
        }
        g_string_append(out, "\r\n");
    }
}

bool study_to_csv(GString *out, const Study *study, GError **error G_GNUC_UNUSED)
{
    g_autoptr(GPtrArray) handout = handout_new();
    if (study->method == NO_METHOD)
        add_sets(handout, study);
    else
        add_table(handout, study, true);
    FOR_POINTERS (const Trace, trace, study->traces)
        add_trace(handout, study, trace);

    /* Without it, Excel does not take the file for UTF-8. */
    g_string_append(out, BYTE_ORDER_MARK);
    FOR_POINTERS (const Block, block, handout) {
        if (block->columns > 0) {
            append_table(out, block);
        } else if (block_index > 0) {
            g_string_append(out, block->kind == BLOCK_HEADING ? "\r\n" : "");
            append_cell(out, block->text->str);
            g_string_append(out, "\r\n");
        }
    }
    return true;
}
