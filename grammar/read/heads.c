#include "grammar/read/heads.h"

#include "grammar/read/lexical.h"

#include <string.h>

const char *strong_arrow_at(const char *p)
{
    /* The last two are how Word saves its arrows from the Wingdings and Symbol fonts. */
    static const char *const arrows[] = {"->", "::=", "--->", "-->",  "=>",  "==>",    "→",
                                         "⟶",  "⇒",   "⟹",    "➔",    "➝",   "➞",      "⇾",
                                         "↦",  "⩴",   "🡪", "🡢", "⭢", "\uF0E0", "\uF0AE"};
    if (g_ascii_isalnum(*p) || *p == ' ')
        return NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(arrows); i++)
        if (*p == *arrows[i] && strncmp(p, arrows[i], strlen(arrows[i])) == 0)
            return arrows[i];
    return NULL;
}

static gsize digits_at(const char *p)
{
    gsize n = 0;
    while (g_ascii_isdigit(p[n]))
        n++;
    return n;
}

gsize probability_length(const char *p)
{
    gsize n = digits_at(p);
    if (p[n] == '.' && digits_at(p + n + 1))
        n += 1 + digits_at(p + n + 1);
    if (n && (p[n] == 'e' || p[n] == 'E') && p[n + 1] == '-' && digits_at(p + n + 2))
        n += 2 + digits_at(p + n + 2);
    return n;
}

static bool name_follows(const char *p, const char *to)
{
    p = skip_blanks(p, to);
    return p < to && (is_name_byte(*p) || *p == '<') && !strong_arrow_at(p);
}

/* Past 1. 1) a) (1) [1] 1: or a bullet, if a name follows; else `p`. */
static char *skip_rule_number(const char *p, const char *to)
{
    const char *q = p;
    if (strncmp(p, "•", strlen("•")) == 0) {
        q += strlen("•");
    } else if ((*p == '-' || *p == '*') && is_blank(p[1])) {
        q++;
    } else {
        const char *digits = p + (*p == '(' || *p == '[');
        const char *after = digits + digits_at(digits);
        after +=
            g_ascii_islower(*after) && after + 2 < to && after[2] == ' ' && strchr(".)", after[1]);
        if (after > digits && after < to && strchr(".):]", *after) && !g_ascii_isdigit(after[1]))
            q = after + 1;
    }
    return (char *)(q > p && name_follows(q, to) ? q : p);
}

/* A plain number is left to the scanner, since it may be the probability 1. */
static void start_head(const char *from, const char *to, Head *head)
{
    *head = (Head){.number_end = skip_rule_number(from, to)};
    head->left = skip_blanks(head->number_end, to);
    char *after = head->left + probability_length(head->left);
    if (after > head->left && is_blank(*after) && name_follows(after, to))
        head->left = skip_blanks(after, to);
}

bool find_strong_head(const char *from, const char *to, Head *head)
{
    start_head(from, to, head);
    if (*head->left == '|')
        return false;
    for (char *p = head->left; p < to; p = piece_end(p, to)) {
        head->spelling = strong_arrow_at(p);
        if (head->spelling) {
            head->arrow = p;
            return true;
        }
        if (*p == '#' && p > from && is_blank(p[-1]))
            return false;
        bool ends_label =
            *p == ':' || *p == '=' || (*p == '{' && (head->labelled || p == head->left));
        if (ends_label &&
            name_follows(p + 1 + (*skip_blanks(p + 1, to) == '{' ? strspn(p + 1, " \t{") : 0),
                         to)) {
            head->labelled = true;
            head->left = skip_blanks(p + 1, to);
        }
    }
    return false;
}

static char *name_end(const char *p, const char *to)
{
    char *end = bracketed_name_end(p, to);
    if (end || !is_name_byte(*p))
        return end ? end : (char *)p;
    while (p < to && (is_name_byte(*p) || *p == '\'' || *p == '-' || *p == '.') &&
           !strong_arrow_at(p))
        p++;
    return (char *)p;
}

bool find_weak_head(const char *from, const char *to, Head *head)
{
    static const char *const arrows[] = {":=", ":", "=", ">"};
    start_head(from, to, head);
    guint words = 0;
    char *p = head->left;
    for (char *end = NULL; p < to && (end = name_end(p, to)) > p; words++)
        p = skip_blanks(end, to);
    for (gsize i = 0; p < to && i < G_N_ELEMENTS(arrows); i++) {
        if (strncmp(p, arrows[i], strlen(arrows[i])) == 0) {
            head->arrow = p;
            head->spelling = arrows[i];
            return words <= 1 || *p == '='; /* ISO EBNF has names of several words */
        }
    }
    return false;
}

bool find_inner_head(const char *from, const char *to, Head *head)
{
    char *left = skip_blanks(from, to);
    char *arrow = skip_blanks(name_end(left, to), to);
    *head = (Head){left, left, arrow, arrow < to ? strong_arrow_at(arrow) : NULL, false};
    return arrow > left && head->spelling;
}
