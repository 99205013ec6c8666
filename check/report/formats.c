#include "check/report/formats.h"

static void report_to_json(GString *out, const Report *report)
{
    escape_json(out, report->json, false);
    g_string_append_c(out, '\n');
}

const ReportFormat report_formats[] = {
    {"text", ".txt ", report_to_text, summary_to_text},
    {"json", ".json .jsonl ", report_to_json, NULL},
    {"csv", ".csv ", NULL, reports_to_csv},
    {"html", ".html .htm ", NULL, reports_to_html},
    {"gradescope", "", NULL, reports_to_gradescope},
    {NULL, NULL, NULL, NULL},
};
