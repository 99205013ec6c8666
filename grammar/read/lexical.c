#include "grammar/read/lexical.h"

/* In bytes. They bound each look ahead, so that a line full of [ or ` is read in linear time. */
enum {
    LONGEST_CLASS = 400,
    LONGEST_BACKQUOTED = 80,
};

/* Whether `c` is the first byte of a character outside ASCII. Bytes from 0xF8 on are not UTF-8. */
static bool is_lead_byte(char c)
{
    return (guchar)c >= 0xC0 && (guchar)c < 0xF8;
}

bool is_letter_at(const char *p)
{
    if (!is_lead_byte(*p))
        return g_ascii_isalnum(*p) || *p == '_';
    gunichar c = g_utf8_get_char(p);
    return g_unichar_isalnum(c) || g_unichar_ismark(c);
}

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
    for (char *p = from; p < to; p++)
        if (*p != '\n')
            *p = ' ';
}

/* Past one byte, or past a backslash and the byte that it escapes. */
static const char *skip_escaped(const char *p)
{
    return *p == '\\' && p[1] != '\n' ? p + 2 : p + 1;
}

/* NLTK and EBNF have no escapes, and write a backslash as '\'. */
static bool is_quoted_backslash(const char *p, const char *end)
{
    if (end - p < 3 || p[1] != '\\' || p[2] != *p)
        return false;
    return p + 3 == end || strchr(" \t\n,;|)]}", p[3]);
}

/* Nor has BNF, which may write a quote mark as '''. */
static bool is_quoted_quote(const char *p, const char *end)
{
    if (end - p < 3 || p[1] != *p || p[2] != *p)
        return false;
    return p + 3 == end || strchr(" \t\n,;|]}", p[3]);
}

char *quoted_end(const char *p, const char *end)
{
    if (p >= end || !is_quote(*p))
        return NULL;
    if (is_quoted_backslash(p, end) || is_quoted_quote(p, end))
        return (char *)p + 3;
    for (const char *q = p + 1; q < end && *q != '\n'; q = skip_escaped(q))
        if (*q == *p)
            return (char *)q + 1;
    return NULL;
}

/* Just past the name in `< item >`, or NULL. It must be words only, or `a < b | c > d` had one. */
static char *padded_name_end(const char *p, const char *end)
{
    const char *first = skip_blanks(p + 1, end);
    const char *q = first;
    while (q < end && (is_letter_at(q) || *q == ' ' || (*q == '-' && q > first && q[1] != '>')))
        q = g_utf8_next_char(q);
    return q > first && q < end && *q == '>' && !find_byte(p, first, '\n') ? (char *)q + 1 : NULL;
}

/* Just past a treebank's tag in brackets, such as <-LRB->, or NULL. */
static char *dashed_name_end(const char *p, const char *end)
{
    const char *q = p + 1;
    bool has_letter = false;
    while (q < end && (g_ascii_isalnum(*q) || *q == '-' || *q == '_')) {
        has_letter |= g_ascii_isalpha(*q);
        q++;
    }
    bool closed = q < end && *q == '>' && !is_name_byte(q[1]);
    return has_letter && closed ? (char *)q + 1 : NULL;
}

/* The signs <= <- <> -> and => neither open a name nor close one, unless it is a single word. */
char *bracketed_name_end(const char *p, const char *end)
{
    if (end - p < 3 || *p != '<' || strchr("=>", p[1]))
        return NULL;
    if (is_blank(p[1]))
        return padded_name_end(p, end);
    if (p[1] == '-')
        return dashed_name_end(p, end);
    for (const char *q = p + 1; q < end && *q != '\n' && *q != '<'; q = skip_escaped(q))
        if (*q == '>')
            return strchr("-=", q[-1]) ? dashed_name_end(p, end) : (char *)q + 1;
    return NULL;
}

char *nltk_name_end(const char *p)
{
    const char *q = p;
    while (is_letter_at(q) || *q == '/' || (q > p && *q != '\0' && strchr("^<>-", *q)))
        q = g_utf8_next_char(q);
    return (char *)q;
}

char *enclosed_end(const char *p, const char *end)
{
    return *p == '<' ? bracketed_name_end(p, end) : quoted_end(p, end);
}

char *backquoted_end(const char *p, const char *end)
{
    if (*p != '`')
        return NULL;
    end = p + MIN(end - p, LONGEST_BACKQUOTED);
    const char *q = p + 1;
    while (q < end && *q != '`' && !is_blank(*q))
        q++;
    if (q < end && *q == '`' && q > p + 1)
        return (char *)q + 1;

    const char *close = q > p + 2 ? find_byte(p + 2, q, '\'') : NULL;
    return close ? (char *)close + 1 : NULL;
}

/* In GBNF \] is a bracket. W3C's EBNF has no escapes, so [a\] ends there if no other ] closes it.
 */
char *class_end(const char *p, const char *end)
{
    end = p + MIN(end - p, LONGEST_CLASS);
    const char *escaped_close = NULL;
    for (const char *q = p + 1; q < end && *q != '\n'; q = skip_escaped(q)) {
        if (*q == ']')
            return (char *)q + 1;
        if (escaped_close && *q == '[' && is_blank(q[-1]))
            break;
        if (starts_with(q, "\\]") && !escaped_close)
            escaped_close = q + 2;
    }
    return (char *)escaped_close;
}

/* Whether the quote at `p`, in brackets that close before `to`, opens a terminal. It does in ["]"]
 * and ["[" a "]"], but not in ["] a ["]. */
static bool opens_terminal(const char *p, const char *to, const char *end)
{
    const char *close = quoted_end(p, p + MIN(end - p, LONGEST_CLASS));
    if (!close || close < to)
        return close != NULL;
    bool is_short = close - p <= (gssize)strlen("']]>'") && !find_byte(to, close, ' ');
    bool opens_another = find_byte(to, close, '[') != NULL;
    return find_byte(close, close + MIN(end - close, LONGEST_CLASS), ']') &&
           (is_short || !opens_another);
}

bool class_has_quote_mark(const char *from, const char *to, const char *end)
{
    const char *p = from + 1;
    while (p < to - 1) {
        bool is_prime = *p == '\'' && (is_name_byte(p[-1]) || p[-1] == '\'');
        if (*p == '\\' && is_quote(p[1]))
            return true;
        if (!is_quote(*p) || is_prime)
            p = skip_escaped(p);
        else if (opens_terminal(p, to, end))
            p = quoted_end(p, end);
        else
            return true;
    }
    return false;
}

/* Just past a class whose signs would be taken for quotes or a comment, or NULL. It has no spaces
 * and no arrow, so that stepping over it hides nothing if it is no class after all. */
static char *upsetting_class_end(const char *p, const char *end)
{
    char *to = class_end(p, end);
    if (!to)
        return NULL;
    bool has_sign = false;
    for (const char *q = p + 1; q < to; q++) {
        bool is_arrow = starts_with(q, "->") || starts_with(q, "→") || starts_with(q, "::=");
        if (is_arrow || (*q == ' ' && p[1] != '^' && q > p + 1))
            return NULL;
        has_sign |= is_quote(*q) || *q == '/' || *q == '#';
    }
    if (!has_sign)
        return NULL;
    bool has_quote = find_byte(p, to, '\'') || find_byte(p, to, '"');
    return !has_quote || p[1] == '^' || class_has_quote_mark(p, to, end) ? to : NULL;
}

/* Just past one or two signs in backquotes, such as `"` or `//`; or NULL. */
static char *backquoted_sign_end(const char *p, const char *end)
{
    char *to = backquoted_end(p, end);
    return to && to - p <= (gssize)strlen("`//`") && g_ascii_ispunct(p[1]) && p[1] != '-' ? to
                                                                                          : NULL;
}

static char *skip_primes(const char *p, const char *end)
{
    while (p < end && *p == '\'')
        p++;
    return (char *)p;
}

char *piece_end(const char *p, const char *end)
{
    if (*p == ' ')
        return (char *)p + 1;

    /* An arrow outside ASCII must start a piece, so such characters come one at a time. */
    if (is_lead_byte(*p)) {
        char *next = g_utf8_next_char(p);
        return g_unichar_isalnum(g_utf8_get_char(p)) ? skip_primes(next, end) : next;
    }

    const char *name_end = p;
    while (name_end < end && (g_ascii_isalnum(*name_end) || *name_end == '_'))
        name_end++;
    if (name_end > p)
        return skip_primes(name_end, end);

    if (*p == '\\' && p + 1 < end && is_quote(p[1]))
        return (char *)p + 2;
    char *enclosed = NULL;
    bool opens_probability = starts_with(p, "[0.");
    if (*p == '[' && !opens_probability)
        enclosed = upsetting_class_end(p, end);
    else if (*p == '`')
        enclosed = backquoted_sign_end(p, end);
    else
        enclosed = enclosed_end(p, end);
    return enclosed ? enclosed : (char *)p + 1;
}

bool opens_with_version(const char *text)
{
    text += strspn(text, " \t\n");
    while (*text == '#')
        text = line_end(text) + strspn(line_end(text), " \t\n");
    if (!starts_with(text, "%version"))
        return false;
    text += strlen("%version");
    return g_ascii_isdigit(text[strspn(text, " \t")]);
}

bool opens_as_own_format(const char *text)
{
    while (*text == '#' || *text == '\n') {
        const char *end = line_end(text);
        text = *end ? end + 1 : end;
    }
    return starts_with(text, "%start ") || opens_with_version(text);
}

bool has_quoted_terminal(const char *from, const char *to)
{
    if (!find_byte(from, to, '"') && !find_byte(from, to, '\''))
        return false;
    for (const char *p = from; p < to; p = piece_end(p, to))
        if (quoted_end(p, to))
            return true;
    return false;
}

bool quotes_stand_apart(const char *from, const char *to)
{
    const char *inside = from + 1;
    const char *close = to - 1;
    return close - inside > 2 && *inside == ' ' && close[-1] == ' ' &&
           skip_blanks(inside, close) < close;
}

bool quotes_span_bar(const char *from, const char *to)
{
    bool opens_with_bar = from[1] == '|' && to > from + strlen("'|'");
    if (opens_with_bar && !is_blank(from[-1]))
        return true;

    /* The first mark ends an alternative, and the second starts one. */
    const char *first = skip_blanks(from + 1, to);
    const char *last = trim_end(first, to - 1) - 1;
    return last > first + 1 && *first == '|' && *last == '|' && find_byte(first, last, ' ');
}

bool is_short_variable(const char *name)
{
    if (!g_unichar_isupper(g_utf8_get_char(name)))
        return false;
    const char *rest = g_utf8_next_char(name);
    if (rest[0] == '_' && g_ascii_isalnum(rest[1]))
        rest += 2;
    return consists_of(rest, DIGITS "'");
}
