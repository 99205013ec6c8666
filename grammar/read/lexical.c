#include "grammar/read/lexical.h"

#include "base/decode.h"

#include <string.h>

char *skip_blanks(const char *p, const char *end)
{
    while (p < end && is_blank(*p))
        p++;
    return (char *)p;
}

char *trim_end(const char *from, const char *to)
{
    while (to > from && is_blank(to[-1]))
        to--;
    return (char *)to;
}

char *line_end(const char *p)
{
    return (char *)p + strcspn(p, "\n");
}

void blank_out(char *from, const char *to)
{
    for (; from < to; from++)
        if (*from != '\n')
            *from = ' ';
}

char *quoted_end(const char *p, const char *end)
{
    if (p >= end || (*p != '\'' && *p != '"'))
        return NULL;
    /* NLTK and EBNF have no escapes, and write a backslash so. */
    if (end - p >= 3 && p[1] == '\\' && p[2] == *p && (p + 3 == end || strchr(" \t\n,;|)]}", p[3])))
        return (char *)p + 3;
    for (const char *q = p + 1; q < end && *q != '\n'; q += *q == '\\' && q[1] != '\n' ? 2 : 1)
        if (*q == *p)
            return (char *)q + 1;
    return NULL;
}

char *bracketed_name_end(const char *p, const char *end)
{
    if (end - p < 3 || *p != '<' || strchr(" \t=->", p[1]))
        return NULL;
    for (const char *q = p + 1; q < end && *q != '\n' && *q != '<';
         q += *q == '\\' && q[1] != '\n' ? 2 : 1)
        if (*q == '>')
            return strchr("-=", q[-1]) ? NULL : (char *)q + 1;
    return NULL;
}

char *piece_end(const char *p, const char *end)
{
    /* An arrow outside ASCII must start a piece, so such characters come one at a time. */
    const char *q = p;
    if ((guchar)*p >= 0xC0 && (guchar)*p < 0xF8) {
        q = g_utf8_next_char(p);
        if (!g_unichar_isalnum(g_utf8_get_char(p)))
            return (char *)q;
    } else {
        while (q < end && (g_ascii_isalnum(*q) || *q == '_'))
            q++;
    }
    if (q > p) {
        while (q < end && *q == '\'')
            q++;
        return (char *)q;
    }
    if (*p == '\\' && p + 1 < end && (p[1] == '\'' || p[1] == '"'))
        return (char *)p + 2;
    char *enclosed = *p == '<' ? bracketed_name_end(p, end) : quoted_end(p, end);
    return enclosed ? enclosed : (char *)p + 1;
}

bool quotes_stand_apart(const char *from, const char *to)
{
    return to - from > 4 && from[1] == ' ' && to[-2] == ' ' &&
           skip_blanks(from + 1, to - 1) < to - 1;
}

bool is_short_variable(const char *name)
{
    if (!g_unichar_isupper(g_utf8_get_char(name)))
        return false;
    name = g_utf8_next_char(name);
    if (name[0] == '_' && g_ascii_isalnum(name[1]))
        name += 2;
    return name[strspn(name, "0123456789'")] == '\0';
}

static void append_plain(GString *out, const char *p, const char *end)
{
    for (const char *name_end = p; p < end;) {
        gunichar c = g_utf8_get_char(p);
        gunichar plain = decode_plain_character(c);
        const char *next = plain == c ? piece_end(p, end) : g_utf8_next_char(p);
        /* The text of a <name> is made plain, so that it equals the same name without brackets. */
        if (c == '<' && p >= name_end && next > p + 1 && !memchr(p, '\\', (gsize)(next - p)))
            name_end = next;
        if (p < name_end)
            next = g_utf8_next_char(p);
        if (c == u'″')
            g_string_append(out, "''");
        else if (plain == c)
            g_string_append_len(out, p, next - p);
        else
            g_string_append_unichar(out, plain);
        p = next;
    }
}

char *plain_text(const char *text, gsize length)
{
    GString *out = g_string_sized_new(length);
    for (const char *p = text, *end = NULL; p < text + length; p = end) {
        end = line_end(p) + 1;
        if (text_is_ascii(p, (gsize)(end - p)))
            g_string_append_len(out, p, end - p);
        else
            append_plain(out, p, end);
    }
    return g_string_free(out, FALSE);
}
