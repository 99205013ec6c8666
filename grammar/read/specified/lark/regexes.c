/* From a regular expression of Python's, between slashes, to the same in PCRE2's syntax. */
#include "grammar/read/lexical.h"
#include "grammar/read/specified/lark/lark.h"

/* Python has \u0041, \U00000041 and \Z, and its \v is a single character. Each of these functions
 * gives the end of what it has translated. */
static const char *append_escape(GString *out, const char *p)
{
    gunichar code = 0;
    if (strchr("uUv", p[1]) && escape_read(&p, &code)) {
        g_string_append_printf(out, "\\x{%x}", code);
        return p;
    }
    g_string_append_len(out, p[1] == 'Z' ? "\\z" : p, 2);
    return p + 2;
}

/* To Python the signs of [[:alpha:]] and [.-.] are just characters. */
static const char *append_class(GString *out, const char *p, const char *end)
{
    const char *first = p[1] == '^' ? p + 2 : p + 1;
    g_string_append_len(out, p, first - p);
    p = first;
    while (p < end && (*p != ']' || p == first)) {
        if (*p == '\\') {
            p = append_escape(out, p);
            continue;
        }
        if (*p == '[' || (p == first && strchr(":.=", *p)))
            g_string_append_c(out, '\\');
        g_string_append_c(out, *p++);
    }
    return p;
}

static void append_translated(GString *out, const char *p, const char *end)
{
    while (p < end) {
        if (*p == '\\') {
            p = append_escape(out, p);
        } else if (*p == '[') {
            p = append_class(out, p, end);
        } else if (starts_with(p, "{,") && p[2 + strspn(p + 2, DIGITS)] == '}') {
            g_string_append(out, "{0");
            p++;
        } else {
            g_string_append_c(out, *p++);
        }
    }
}

Expression *lark_regex(Scan *scan)
{
    Draft *draft = scan->specification->draft;
    const char *written = draft_keep(draft, scan_match(scan), scan->length);
    const char *close = strrchr(written, '/');
    if (find_byte(written, close, '\n') && !strchr(close, 'x')) {
        scan_error(scan, "a regular expression can go on in the next line only with the flag x");
        return NULL;
    }

    g_autoptr(GString) flags = g_string_new(NULL);
    for (const char *flag = "imsx"; *flag; flag++)
        if (strchr(close, *flag))
            g_string_append_c(flags, *flag);
    g_autoptr(GString) pattern = g_string_new(NULL);
    if (flags->len > 0)
        g_string_append_printf(pattern, "(?%s:", flags->str);
    append_translated(pattern, written + 1, close);
    if (flags->len > 0)
        g_string_append(pattern, strchr(close, 'x') ? "\n)" : ")");

    Expression *regex =
        scan_leaf(scan, EXPRESSION_REGEX, draft_keep(draft, pattern->str, pattern->len));
    regex->argument = written;
    return regex;
}
