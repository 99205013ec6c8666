/* One page that works offline. It carries the CNF grammar and each word's JSON as data, and page.js
 * builds the rest, so no text of the user's is ever parsed as HTML. */
#include "base/escape.h"
#include "grammar/write/write.h"
#include "parse/render/render.h"

static const unsigned char theme[] = {
#include "base/theme.css.inc"
};

static const unsigned char style[] = {
#include "parse/render/page.css.inc"
};

static const unsigned char script[] = {
#include "parse/render/page.js.inc"
};

void render_html_begin(GString *out, const PreparedQuestion *prepared)
{
    g_autoptr(json_t) grammar = prepared->cnf ? grammar_to_json(prepared->cnf) : json_object();
    g_string_append_printf(
        out,
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        "<title>CYK, step by step</title>\n<style>\n%s%s</style>\n</head>\n<body>\n"
        "<main><noscript>This page needs JavaScript.</noscript></main>\n"
        "<script type=\"application/json\" id=\"grammar\">",
        (const char *)theme, (const char *)style);
    escape_json(out, grammar, true);
    g_string_append(out, "</script>\n");
}

/* A < could end the script element. In JSON it stands only in strings, so it can be escaped. */
static void append_json_for_script(GString *out, const char *json)
{
    for (const char *p = json; *p; p++) {
        if (*p == '<')
            g_string_append(out, "\\u003c");
        else
            g_string_append_c(out, *p);
    }
}

bool render_html(Sink *sink, Answer *answer, GError **error)
{
    g_autoptr(GString) json = g_string_new(NULL);
    Sink json_sink = {.text = json};
    if (!render_json(&json_sink, answer, error))
        return false;

    g_autoptr(GString) reason = g_string_new(NULL);
    if (!answer->accepted)
        append_reason(reason, answer);

    GString *out = sink->text;
    g_string_append(out, "<script type=\"application/json\" class=\"answer\" data-reason=\"");
    escape_markup(out, reason->str);
    g_string_append(out, "\">");
    append_json_for_script(out, json->str);
    g_string_append(out, "</script>\n");
    return true;
}

void render_html_end(GString *out)
{
    g_string_append_printf(out, "<script>\n%s</script>\n</body>\n</html>\n", (const char *)script);
}
