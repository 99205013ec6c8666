/* Settles whether terminals are quoted, and which lines continue a rule. */
#include "grammar/read/layout.h"

#include <string.h>

static bool opens_comment(const Line *line, const char *p)
{
    return (*p == '#' && p > line->start && strchr(" \t;'\"", p[-1]) &&
            !(p[1] == 'x' && g_ascii_isxdigit(p[2]))) ||
           (p[0] == '/' && p[1] == '/');
}

typedef struct {
    guint quoted;    /* terminals in quotes */
    guint operators; /* bare punctuation that EBNF has a use for */
    guint foreign;   /* other bare punctuation */
} Evidence;

static void weigh_line(const Line *line, bool directives, Evidence *evidence)
{
    for (char *p = right_side(line), *next = NULL; p < line->end && !opens_comment(line, p);
         p = next) {
        const char *arrow = strong_arrow_at(p);
        next = arrow ? p + strlen(arrow) : piece_end(p, line->end);
        if (*p == '\'' || *p == '"')
            evidence->quoted += next > p + 2 && (directives || !quotes_stand_apart(p, next)) &&
                                !(p[1] == '|' && next > p + 3 && !is_blank(p[-1]));
        else if (next == p + 1 && strchr("()[]{}*+?", *p))
            evidence->operators++;
        else if (next == p + 1 && strchr("-/=<>!^&@$~:", *p) && is_blank(p[-1]) && is_blank(p[1]))
            evidence->foreign++;
    }
}

/* Terminals are quoted when any is, unless more of them are bare punctuation. */
static void settle_quoting(Layout *l)
{
    Evidence evidence = {0};
    bool in_rules = false;
    FOR_ITEMS (Line, line, l->lines) {
        in_rules |= line->kind == LINE_HEAD;
        if (in_rules && line->kind != LINE_DIRECTIVE)
            weigh_line(line, l->reader->directives, &evidence);
    }
    Notation from = l->reader->options->from;
    bool outweighed = evidence.foreign && 2 * evidence.foreign >= evidence.quoted &&
                      evidence.foreign + evidence.operators > evidence.quoted;
    l->reader->quoted = from == NOTATION_AUTO ? evidence.quoted && !outweighed
                                              : from == NOTATION_EBNF || from == NOTATION_QUOTED;
    if (from == NOTATION_AUTO && outweighed && evidence.quoted && evidence.operators)
        reader_guess(l->reader, GUESS_EBNF, NOWHERE,
                     "most punctuation has no quotes, so bare brackets and * + ? are read as "
                     "terminals too; --from ebnf makes them operators");
    l->reader->bare_terminals = from == NOTATION_EBNF && !evidence.quoted;
}

static void blank_trailing_comments(Layout *l)
{
    FOR_ITEMS (Line, line, l->lines) {
        if ((!l->reader->quoted && line->kind != LINE_DIRECTIVE) || !line_has(line->start, "#/\n"))
            continue;
        char *p = right_side(line);
        while (p < line->end && !opens_comment(line, p))
            p = piece_end(p, line->end);
        blank_out(p, line->end);
        line->end = trim_end(line->start, p);
    }
}

static bool continues(Layout *l, const Line *head, Line *above, const Line *line)
{
    Reader *reader = l->reader;
    char last = above->end[-1];
    if (last == '\\' && above->end > above->start + 1 && is_blank(above->end[-2]) &&
        (reader->quoted || *line->start != '|')) {
        *--above->end = ' ';
        return true;
    }
    if (*line->start == '|' || (line->end == line->start + 1 && strchr(";.", *line->start)))
        return true;
    bool free_form = reader->quoted && !reader_has_own_arrow(reader);
    bool indented = line->indent > head->indent;
    if (last == ';' && reader->quoted)
        return false;
    if (indented && (last == '|' || (above == head && right_side(head) == head->end)))
        return true;
    bool wrapped =
        last == '|' || (indented && (reader->quoted || l->weak || *head->head.left == '<'));
    /* Language manuals put each alternative on a line of its own below the left side. */
    bool listed = right_side(head) == head->end && !l->terminated;
    if (wrapped && (!free_form || listed))
        reader_guess(reader, GUESS_WRAPPED, reader_place(reader, line->start, line->end),
                     "this line has no arrow, and is read as the rest of the line above; start it "
                     "with | if it is another alternative");
    return wrapped || (free_form && (indented || last == ',' || strchr("'\"([{)]}", *line->start)));
}

/* What is neither a continuation nor a header stays LINE_OTHER, for the parser to refuse. */
static void place_other_lines(Layout *l)
{
    const Line *head = NULL;
    Line *above = NULL;
    FOR_ITEMS (Line, line, l->lines) {
        if (line->kind == LINE_HEAD) {
            head = line;
            l->in_braces |= line->head.labelled &&
                            memchr(line->start, '{', (gsize)(line->head.left - line->start));
        } else if (line->kind == LINE_OTHER && !head) {
            l->in_braces |= line->end[-1] == '{';
            g_ptr_array_add(l->header, line);
        } else if (line->kind == LINE_OTHER && l->in_braces && *line->start == '}' &&
                   line->end == line->start + 1) {
            *line->start = ' ';
            l->in_braces = false;
        } else if (line->kind == LINE_OTHER && above && continues(l, head, above, line)) {
            line->kind = LINE_CONTINUATION;
        } else if (line->kind == LINE_OTHER && line_has_header_label(line) &&
                   strcspn(line->start, " :=") > 2) {
            g_ptr_array_add(l->header, line);
        }
        above = line->kind == LINE_HEAD || line->kind == LINE_CONTINUATION ? line : NULL;
    }
}

static void close_braces(Layout *l)
{
    for (guint i = l->lines->len; l->in_braces && i-- > 0;) {
        Line *line = &g_array_index(l->lines, Line, i);
        if (!ends_rule(l, line))
            continue;
        if (line->end[-1] == '}') {
            line->end[-1] = ' ';
            line->end = trim_end(line->start, line->end);
        }
        break;
    }
}

static void refuse_arrowless(Layout *l)
{
    Reader *reader = l->reader;
    if (!l->lines->len) {
        bool blank = !*skip_blanks(reader->text, reader->text + reader->length);
        reader_error(reader, NOWHERE, "no rules found: %s",
                     blank ? "the file is empty" : "every line is a comment");
        return;
    }
    const Line *line = &g_array_index(l->lines, Line, 0);
    reader_error(reader, reader_place(reader, line->start, line->end),
                 "no arrow found in this file");
    diagnose_mend(reader->diagnostics,
                  "a rule has an arrow after its left side, as in S -> aSb | ε");
}

void mark_layout(Reader *reader)
{
    g_autoptr(GArray) lines = sort_lines(reader);
    g_autoptr(GPtrArray) header = g_ptr_array_new();
    Layout l = {.reader = reader, .lines = lines, .header = header};
    guint directives = 0;
    FOR_ITEMS (Line, line, lines) {
        if (line->kind == LINE_HEAD && !l.heads++)
            reader->arrow = line->head.spelling;
        directives += line->kind == LINE_DIRECTIVE;
        l.terminated |= line->end[-1] == ';';
    }
    if (!l.heads && (!directives || directives < lines->len)) {
        if (!reader->diagnostics->errors)
            refuse_arrowless(&l);
        return;
    }
    l.weak = l.heads && !strong_arrow_at(reader->arrow);
    settle_quoting(&l);
    blank_trailing_comments(&l);
    place_other_lines(&l);
    close_braces(&l);
    mark_rules(&l);
    reader->bracketed &= l.heads > 0 && !reader->directives;
    read_header(reader, header);
    FOR_ITEMS (Line, line, lines)
        if (line->kind == LINE_OTHER || line->kind == LINE_DIRECTIVE || ends_rule(&l, line))
            *line->newline = MARK_END;
}
