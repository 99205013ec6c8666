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

void render_html_begin(GString *out, const Inquiry *inquiry)
{
    g_autoptr(json_t) grammar = grammar_to_json(inquiry->cnf);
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

bool render_html(Sink *sink, Answer *answer, GError **error)
{
    g_autoptr(GString) json = g_string_new(NULL);
    g_autoptr(GString) reason = g_string_new(NULL);
    if (!render_json(&(Sink){json, NULL}, answer, error))
        return false;
    if (!answer->accepted)
        append_rejection(reason, answer->grammar, &answer->word, &answer->rejection,
                         splitter_joins(answer->inquiry->splitter));
    escape_markup(
        g_string_append(sink->text,
                        "<script type=\"application/json\" class=\"answer\" data-reason=\""),
        reason->str);
    g_string_append(sink->text, "\">");
    /* In JSON a < can only stand in a string. */
    for (const char *p = json->str; *p; p++) {
        if (*p == '<')
            g_string_append(sink->text, "\\u003c");
        else
            g_string_append_c(sink->text, *p);
    }
    g_string_append(sink->text, "</script>\n");
    return true;
}

void render_html_end(GString *out)
{
    g_string_append_printf(out, "<script>\n%s</script>\n</body>\n</html>\n", (const char *)script);
}
