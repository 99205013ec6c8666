/* Gradescope's results.json: one test of one point for each grammar. */
#include "check/report/formats.h"

void reports_to_gradescope(GString *out, const GPtrArray *reports)
{
    json_t *tests = json_array();
    g_autoptr(GString) output = g_string_new(NULL);
    for (guint i = 0; i < reports->len; i++) {
        const Report *report = reports->pdata[i];
        g_autofree char *name = escape_text_dup(report->file);
        append_outcome(g_string_truncate(output, 0), report);
        g_string_append_printf(output, "\n%s%s", report->feedback->str, report->words->str);
        json_array_append_new(tests,
                              json_pack("{ss ss si si ss ss ss}", "name", name, "name_format",
                                        "text", "score", report->passed, "max_score", 1, "status",
                                        report->passed ? "passed" : "failed", "output", output->str,
                                        "output_format", "text"));
    }
    g_autoptr(json_t) results =
        json_pack("{ss ss ss so}", "output_format", "text", "test_output_format", "text",
                  "test_name_format", "text", "tests", tests);
    escape_json(out, results, false);
    g_string_append_c(out, '\n');
}
