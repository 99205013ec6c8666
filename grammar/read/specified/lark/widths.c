/* Recursive descent over the pattern. Widths add up along a sequence, a choice has the extremes of
 * its alternatives, and a count multiplies. */
#include "grammar/read/specified/lark/widths.h"

#include "base/error.h"
#include "grammar/read/lexical.h"

typedef struct {
    const char *at;
    guint depth;
    bool is_verbose; /* the flag x, under which blanks and comments do not count */
} Cursor;

static const Width no_width = {0, 0};
static const Width one_character = {1, 1};
static const Width any_width = {0, ENDLESS_WIDTH};

static void pass_over(Cursor *cursor, char closer)
{
    const char *found = strchr(cursor->at, closer);
    cursor->at = found ? found + 1 : cursor->at + strlen(cursor->at);
}

static void pass_over_layout(Cursor *cursor)
{
    while (cursor->is_verbose && (g_ascii_isspace(*cursor->at) || *cursor->at == '#')) {
        if (*cursor->at == '#')
            pass_over(cursor, '\n');
        else
            cursor->at++;
    }
}

/* Each of the next three starts just after its opening sign. */

static Width read_escape(Cursor *cursor)
{
    char letter = *cursor->at;
    if (letter == '\0')
        return no_width;
    cursor->at = g_utf8_next_char(cursor->at);
    if (strchr("AbBz", letter))
        return no_width;
    if (letter >= '1' && letter <= '9')
        return any_width; /* a back-reference */
    if (strchr("xpP", letter) && *cursor->at == '{')
        pass_over(cursor, '}');
    else if (letter == 'x' || letter == '0')
        for (int digits = 0; digits < 2 && g_ascii_isxdigit(*cursor->at); digits++)
            cursor->at++;
    return one_character;
}

static Width read_class(Cursor *cursor)
{
    if (*cursor->at == '^')
        cursor->at++;
    if (*cursor->at == ']')
        cursor->at++;
    while (*cursor->at && *cursor->at != ']')
        cursor->at += cursor->at[0] == '\\' && cursor->at[1] ? 2 : 1;
    pass_over(cursor, ']');
    return one_character;
}

static Width read_choice(Cursor *cursor);

static Width read_group(Cursor *cursor)
{
    const char *p = cursor->at;
    if (starts_with(p, "?#") || starts_with(p, "?P=")) {
        pass_over(cursor, ')');
        return p[1] == '#' ? no_width : any_width;
    }

    Cursor inner = {p, cursor->depth + 1, cursor->is_verbose};
    bool is_look_around = starts_with(p, "?=") || starts_with(p, "?!") || starts_with(p, "?<=") ||
                          starts_with(p, "?<!");
    if (starts_with(p, "?P<")) {
        pass_over(&inner, '>');
    } else if (*p == '?') {
        const char *flags_end = p + 1 + strspn(p + 1, "aiLmsux");
        inner.is_verbose |= find_byte(p, flags_end, 'x') != NULL;
        inner.at = flags_end + strspn(flags_end, "-imsx");
        if (*inner.at == ':' || *inner.at == '>')
            inner.at++;
    }
    Width width = read_choice(&inner);
    cursor->at = inner.at;
    pass_over(cursor, ')');
    return is_look_around ? no_width : width;
}

static Width read_atom(Cursor *cursor)
{
    char sign = *cursor->at;
    cursor->at = g_utf8_next_char(cursor->at);
    switch (sign) {
    case '\\':
        return read_escape(cursor);
    case '[':
        return read_class(cursor);
    case '(':
        return cursor->depth < LIMIT_NESTING ? read_group(cursor) : any_width;
    case '^':
    case '$':
        return no_width;
    default:
        return one_character;
    }
}

static guint64 number_at(const char *p, guint64 otherwise)
{
    return g_ascii_isdigit(*p) ? MIN(g_ascii_strtoull(p, NULL, 10), ENDLESS_WIDTH) : otherwise;
}

/* How often the atom before the cursor stands, which is once if no count follows it. */
static Width read_count(Cursor *cursor)
{
    const char *p = cursor->at;
    Width count = one_character;
    if (*p && strchr("?*+", *p)) {
        count = any_width;
        if (*p == '+')
            count.least = 1;
        if (*p == '?')
            count.most = 1;
        cursor->at++;
    } else if (*p == '{' && g_ascii_isdigit(p[1]) && p[1 + strspn(p + 1, DIGITS ",")] == '}') {
        const char *after_least = p + 1 + strspn(p + 1, DIGITS);
        count.least = number_at(p + 1, 0);
        count.most = *after_least == ',' ? number_at(after_least + 1, ENDLESS_WIDTH) : count.least;
        pass_over(cursor, '}');
    }
    if (cursor->at > p && *cursor->at && strchr("?+", *cursor->at))
        cursor->at++; /* which makes it lazy or possessive */
    return count;
}

static Width read_sequence(Cursor *cursor)
{
    Width sum = no_width;
    pass_over_layout(cursor);
    while (*cursor->at && *cursor->at != '|' && *cursor->at != ')') {
        Width atom = read_atom(cursor);
        pass_over_layout(cursor);
        Width count = read_count(cursor);
        pass_over_layout(cursor);
        sum.least = MIN(sum.least + atom.least * count.least, ENDLESS_WIDTH);
        sum.most = MIN(sum.most + atom.most * count.most, ENDLESS_WIDTH);
    }
    return sum;
}

static Width read_choice(Cursor *cursor)
{
    Width width = read_sequence(cursor);
    while (*cursor->at == '|') {
        cursor->at++;
        Width other = read_sequence(cursor);
        width = (Width){MIN(width.least, other.least), MAX(width.most, other.most)};
    }
    return width;
}

Width regex_width(const char *pattern)
{
    Cursor cursor = {.at = pattern};
    return read_choice(&cursor);
}
