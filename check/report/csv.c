/* One row a grammar, with the keys of the JSON as columns. */
#include "check/report/formats.h"

/* A word has spaces between its symbols, and notes have bars between them. */
static void append_value(GString *cell, const json_t *value, bool is_word)
{
    if (json_is_string(value))
        g_string_append(cell, json_string_value(value));
    else if (json_is_integer(value) || json_is_boolean(value))
        escape_json(cell, value, false);
    else if (json_is_array(value) && is_word && !json_array_size(value))
        g_string_append(cell, "ε");
    for (gsize i = 0; i < json_array_size(value); i++)
        g_string_append_printf(cell, "%s%s",
                               !i        ? ""
                               : is_word ? " "
                                         : " | ",
                               json_string_value(json_array_get(value, i)));
}

void reports_to_csv(GString *out, const GPtrArray *reports)
{
    static const char *const columns[] = {"file",           "passed",  "verdict",
                                          "checked_length", "missing", "extra",
                                          "ambiguous",      "proof",   "notes"};
    g_autoptr(GString) cell = g_string_new(NULL);
    /* Excel takes a file without this mark to be in the local code page. */
    g_string_append(out, "\uFEFF");
    for (gsize column = 0; column < G_N_ELEMENTS(columns); column++)
        g_string_append_printf(out, "%s,", columns[column]);
    g_string_append(out, "mistake,words\r\n");
    for (guint i = 0; i < reports->len; i++) {
        const Report *report = reports->pdata[i];
        for (gsize column = 0; column < G_N_ELEMENTS(columns); column++) {
            append_value(g_string_truncate(cell, 0), json_object_get(report->json, columns[column]),
                         column + 1 < G_N_ELEMENTS(columns));
            if (column + 1 ==
                G_N_ELEMENTS(columns)) /* or each flag would be guarded as a formula */
                g_string_replace(cell, "; --", ", and --", 0);
            escape_csv(out, cell->str);
            g_string_append_c(out, ',');
        }
        escape_csv(out, report->mistake ? report->mistake : "");
        g_string_append_len(g_string_truncate(cell, 0), report->words->str,
                            (gssize)MAX(report->words->len, 1) - 1);
        g_string_replace(cell, "\n", " | ", 0);
        escape_csv(g_string_append_c(out, ','), cell->str);
        g_string_append(out, "\r\n");
    }
}
