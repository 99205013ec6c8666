#include "check/report/formats.h"

#include <string.h>

static void append_indented(GString *out, const char *lines)
{
    for (const char *p = lines; *p; p += strcspn(p, "\n") + 1)
        g_string_append_len(g_string_append(out, "  "), p, (gssize)strcspn(p, "\n") + 1);
}

void report_to_text(GString *out, const Report *report)
{
    escape_text(out, report->file);
    append_outcome(g_string_append(out, ": "), report);
    append_indented(g_string_append_c(out, '\n'), report->feedback->str);
    append_indented(out, report->words->str);
}

void summary_to_text(GString *out, const GPtrArray *reports)
{
    if (reports->len < 2)
        return;
    g_autoptr(GPtrArray) groups = reports_by_mistake(reports);
    append_totals(g_string_append_c(out, '\n'), reports);
    g_string_append_c(out, '\n');
    for (guint i = 0; i < groups->len; i++) {
        const GPtrArray *group = groups->pdata[i];
        g_string_append_printf(out, "%5u  %s\n", group->len, ((Report *)group->pdata[0])->mistake);
        for (guint k = 0; k < group->len; k++) {
            escape_text(g_string_append(out, "         "), ((Report *)group->pdata[k])->file);
            g_string_append_c(out, '\n');
        }
    }
}
