#include "grammar/read/typed/plain.h"

#include "base/decode.h"
#include "base/escape.h"
#include "grammar/read/lexical.h"

/* Appends the character at `p`, and gives the next. */
static const char *append_character(GString *out, const char *p)
{
    gunichar c = g_utf8_get_char(p);
    if (c == u'″')
        g_string_append(out, "''");
    else
        g_string_append_unichar(out, decode_plain_character(c));
    return g_utf8_next_char(p);
}

/* Just past a class such as [^“”] or [０-９] at `p`, whose characters are meant as they are; or
 * NULL. In [^a–z] an editor has changed the dash. */
static const char *exact_class_end(const char *p, const char *end)
{
    const char *to = *p == '[' ? class_end(p, end) : NULL;
    if (!to)
        return NULL;
    bool has_wide_range = false;
    for (const char *q = p + 1; q < to - 1; q = g_utf8_next_char(q)) {
        const char *next = g_utf8_next_char(q);
        bool is_dash = decode_plain_character(g_utf8_get_char(q)) == '-';
        if (is_dash && *q != '-' && g_ascii_isalnum(q[-1]) && g_ascii_isalnum(*next))
            return NULL;
        if (*q == '-' && !character_is_ascii((guchar)q[-1]) && !character_is_ascii((guchar)*next))
            has_wide_range = true;
    }
    bool has_curly_quotes =
        find_byte(p, to, ' ') || g_strstr_len(p, to - p, "‘") || g_strstr_len(p, to - p, "“");
    return p[1] == '^' || (has_wide_range && !has_curly_quotes) ? to : NULL;
}

static void append_line(GString *out, const char *p, const char *end)
{
    while (p < end) {
        gunichar c = g_utf8_get_char(p);
        if (c == u'″' || decode_plain_character(c) != c) {
            p = append_character(out, p);
            continue;
        }

        const char *after_class = exact_class_end(p, end);
        if (after_class) {
            g_string_append_len(out, p, after_class - p);
            p = after_class;
            continue;
        }

        /* The text of a <name> is made plain, so that it equals the same name without brackets.
         * One with an escape was written by a program, and is meant exactly. */
        const char *next = piece_end(p, end);
        if (c == '<' && !find_byte(p, next, '\\')) {
            while (p < next)
                p = append_character(out, p);
        } else {
            g_string_append_len(out, p, next - p);
            p = next;
        }
    }
}

char *plain_text(const char *text, gsize length)
{
    GString *out = g_string_sized_new(length);
    const char *line = text;
    while (line < text + length) {
        const char *next = line_end(line) + 1;
        if (text_is_ascii(line, (gsize)(next - line)))
            g_string_append_len(out, line, next - line);
        else
            append_line(out, line, next);
        line = next;
    }
    return g_string_free(out, FALSE);
}
