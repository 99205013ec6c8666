#include "grammar/read/lines.h"

#include "grammar/read/lexical.h"

#include <string.h>

/* A ruled line, or the number that Bison's reports put before a bar. */
static void blank_decoration(char *start, const char *newline)
{
    gsize digits = g_ascii_isdigit(*start) ? strspn(start, "0123456789.)") : 0;
    gsize dashes = g_ascii_ispunct(*start) ? strspn(start, "-=_*") : 0;
    if (digits && start[digits] == ' ' && *skip_blanks(start + digits, newline) == '|' &&
        start[digits + 1] == ' ')
        blank_out(start, start + digits);
    else if (dashes > 3 && skip_blanks(start + dashes, newline) == newline)
        blank_out(start, newline);
}

static GArray *split_lines(Reader *reader)
{
    GArray *lines = g_array_new(FALSE, FALSE, sizeof(Line));
    for (char *p = reader->marked;
         p < reader->marked + reader->length && lines->len <= 2 * LIMIT_RULES;) {
        char *newline = line_end(p);
        blank_decoration(skip_blanks(p, newline), newline);
        Line line = {.start = skip_blanks(p, newline), .newline = newline};
        line.end = trim_end(line.start, newline);
        line.indent = (guint)(line.start - p);
        if (*line.start == '%' && (g_ascii_isalpha(line.start[1]) ||
                                   (strncmp(line.start, "% start ", 8) == 0 &&
                                    line.start + 8 + strcspn(line.start + 8, " \n") >= line.end)))
            line.kind = LINE_DIRECTIVE;
        reader->directives |= line.kind == LINE_DIRECTIVE;
        if (line.start < line.end)
            g_array_append_val(lines, line);
        p = newline + 1;
    }
    return lines;
}

/* A label alone is no proof of a strong arrow: `type : type -> type` has the same shape. */
static bool mark_strong_heads(GArray *lines)
{
    bool proved = false;
    FOR_ITEMS (Line, line, lines) {
        if (line->kind != LINE_OTHER || !find_strong_head(line->start, line->end, &line->head))
            continue;
        line->kind = LINE_HEAD;
        const Head *head = &line->head;
        Head inner;
        if (head->labelled)
            proved |= find_inner_head(head->left, line->end, &inner) &&
                      (line_has_header_label(line) ||
                       (g_ascii_isupper(*head->left) && !g_ascii_isalpha(head->left[1]) &&
                        is_name_byte(line->start[1])));
        else
            proved |= bracketed_name_end(head->left, head->arrow) ||
                      !memchr(head->left, ':', (gsize)(head->arrow - head->left));
    }
    return proved;
}

static bool name_recurs(const Line *line)
{
    g_autofree char *name = g_strndup(
        line->head.left, (gsize)(trim_end(line->head.left, line->head.arrow) - line->head.left));
    for (const char *p = line->head.arrow; (p = strstr(p, name)); p++)
        if (!is_name_byte(p[-1]) && !is_name_byte(p[strlen(name)]))
            return true;
    return false;
}

/* The weak arrow that most lines have is the file's. Above the rules, `Terminals: a b` is no rule
 * unless the grammar uses that name; `start: expr` is one, as in Yacc. */
static void mark_weak_heads(GArray *lines)
{
    enum {
        LONGEST_HEADER = 20
    };
    g_autoptr(GHashTable) votes = g_hash_table_new(NULL, NULL);
    const char *winner = NULL;
    guint most = 0;
    guint above = 0;
    FOR_ITEMS (Line, line, lines) {
        if (line->kind == LINE_DIRECTIVE)
            continue;
        line->kind = LINE_OTHER;
        if (!find_weak_head(line->start, line->end, &line->head))
            continue;
        bool braced = *skip_blanks(line->head.arrow + 1, line->end) == '{' &&
                      line->end[-1] == '}' && !line_has(line->start, "'\"\n");
        bool long_label =
            (braced || line->head.arrow - line->start > 3) && strncmp(line->start, "start", 5) != 0;
        if (!winner && long_label && above++ < LONGEST_HEADER && line_has_header_label(line) &&
            !name_recurs(line) && lines->len > 1)
            continue;
        line->kind = LINE_HEAD;
        guint count = GPOINTER_TO_UINT(g_hash_table_lookup(votes, line->head.spelling)) + 1;
        g_hash_table_insert(votes, (char *)line->head.spelling, GUINT_TO_POINTER(count));
        if (count >= most) {
            most = count;
            winner = line->head.spelling;
        }
    }
    FOR_ITEMS (Line, line, lines)
        if (line->kind == LINE_HEAD && line->head.spelling != winner)
            line->kind = LINE_OTHER;
}

static bool is_one_word(const Line *line)
{
    return bracketed_name_end(line->start, line->end) == line->end ||
           (is_name_byte(*line->start) &&
            line->start + strcspn(line->start, " \t\n|;") >= line->end);
}

/* A line that starts with an arrow takes its left side from a name alone on the line above. Failing
 * that, it adds an alternative to the rule above. */
static void join_split_heads(GArray *lines)
{
    Line *above = NULL;
    bool in_rules = false;
    FOR_ITEMS (Line, line, lines) {
        Head *head = &line->head;
        if (line->kind == LINE_HEAD && head->left == head->arrow && above) {
            if (above->kind == LINE_OTHER && is_one_word(above)) {
                above->kind = LINE_HEAD;
                above->head =
                    (Head){above->start, above->start, head->arrow, head->spelling, false};
                line->kind = LINE_CONTINUATION;
                in_rules = true;
            } else if (in_rules) {
                memset(head->arrow, ' ', strlen(head->spelling));
                *head->arrow = '|';
                line->kind = LINE_OTHER;
            }
        }
        in_rules |= line->kind == LINE_HEAD;
        above = line;
    }
}

GArray *sort_lines(Reader *reader)
{
    GArray *lines = split_lines(reader);
    if (lines->len > 2 * LIMIT_RULES) {
        reader_error(reader, NOWHERE, "the file passes the limit of %d rules, at two lines a rule",
                     LIMIT_RULES);
        reader->diagnostics->limit = true;
        return g_array_set_size(lines, 0);
    }
    if (!mark_strong_heads(lines))
        mark_weak_heads(lines);
    join_split_heads(lines);
    return lines;
}
