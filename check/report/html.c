/* One self-contained page for a class. It has no script, and its policy forbids any. */
#include "check/report/formats.h"

static const unsigned char theme[] = {
#include "base/theme.css.inc"
};

static const unsigned char style[] = {
#include "check/report/class.css.inc"
};

static void append_mistakes(GString *out, const GPtrArray *reports)
{
    g_autoptr(GPtrArray) groups = reports_by_mistake(reports);
    g_autoptr(GHashTable) numbers = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < reports->len; i++)
        g_hash_table_insert(numbers, reports->pdata[i], GUINT_TO_POINTER(i));
    g_string_append(out, "<h2>Mistakes</h2>\n<div class=\"scroll\"><table>\n<tr><th>How "
                         "many</th><th>What</th><th>Who</th></tr>\n");
    for (guint i = 0; i < groups->len; i++) {
        const GPtrArray *group = groups->pdata[i];
        g_string_append_printf(out, "<tr><td>%u</td><td>", group->len);
        escape_markup(out, ((Report *)group->pdata[0])->mistake);
        g_string_append(out, "</td><td>");
        for (guint k = 0; k < group->len; k++) {
            g_string_append_printf(out, "%s<a href=\"#g%u\">", k ? ", " : "",
                                   GPOINTER_TO_UINT(g_hash_table_lookup(numbers, group->pdata[k])));
            escape_markup(out, ((Report *)group->pdata[k])->file);
            g_string_append(out, "</a>");
        }
        g_string_append(out, "</td></tr>\n");
    }
    g_string_append(out, "</table></div>\n");
}

static void append_report(GString *out, const Report *report, guint number)
{
    g_autoptr(GString) outcome = g_string_new(NULL);
    append_outcome(outcome, report);
    g_string_append_printf(out, "<section id=\"g%u\"><h3>", number);
    escape_markup(out, report->file);
    g_string_append_printf(out, "</h3><p class=\"%s\">", report->passed ? "good" : "bad");
    escape_markup(out, outcome->str);
    g_string_append(out, "</p><pre>");
    escape_markup(out, report->feedback->str);
    escape_markup(out, report->words->str);
    g_string_append(out, "</pre></section>\n");
}

void reports_to_html(GString *out, const GPtrArray *reports)
{
    g_string_append_printf(
        out,
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src "
        "'unsafe-inline'\">\n"
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        "<title>Grammar report</title>\n<style>\n%s%s</style>\n</head>\n<body>\n<h1>Grammar "
        "report</h1>\n<p>",
        (const char *)theme, (const char *)style);
    append_totals(out, reports);
    g_string_append(out, "</p>\n");
    bool any_failed = false;
    for (guint i = 0; i < reports->len; i++)
        any_failed |= !((Report *)reports->pdata[i])->passed;
    if (any_failed)
        append_mistakes(out, reports);
    g_string_append(out, "<h2>Each grammar</h2>\n");
    for (guint i = 0; i < reports->len; i++)
        append_report(out, reports->pdata[i], i);
    g_string_append(out, "</body>\n</html>\n");
}
