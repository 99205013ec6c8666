/* Finds where each rule starts and ends, and whether terminals are quoted. It leaves the marked
 * text with MARK_ARROW on each arrow and MARK_END between rules, so that one scanner fits all. */
#include "grammar/read/lexical.h"
#include "grammar/read/lines.h"

#include <string.h>

typedef struct {
    Reader *reader;
    GArray *lines;
    GPtrArray *header;
    bool weak;      /* the arrow is one of : = > */
    bool in_braces; /* P = { S -> ... } */
    guint heads;
} Layout;

static bool opens_comment(const Line *line, const char *p)
{
    return (*p == '#' && p > line->start && strchr(" \t;'\"", p[-1]) &&
            !(p[1] == 'x' && g_ascii_isxdigit(p[2]))) ||
           (p[0] == '/' && p[1] == '/');
}

static char *right_side(const Line *line)
{
    return line->kind == LINE_HEAD ? MIN(line->head.arrow + strlen(line->head.spelling), line->end)
                                   : line->start;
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
    if (*line->start == '|' || (line->end == line->start + 1 && strchr(";.", *line->start)))
        return true;
    if (last == '\\' && above->end > above->start + 1 && is_blank(above->end[-2])) {
        *--above->end = ' ';
        return true;
    }
    bool free_form =
        reader->quoted && strcmp(reader->arrow, "->") != 0 && strcmp(reader->arrow, "→") != 0;
    bool indented = line->indent > head->indent;
    if (last == ';' && reader->quoted)
        return false;
    if (indented && (last == '|' || (above == head && right_side(head) == head->end)))
        return true;
    bool wrapped =
        last == '|' || (indented && (reader->quoted || l->weak || *head->head.left == '<'));
    if (wrapped && !free_form)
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

static bool ends_rule(const Layout *l, const Line *line)
{
    bool last = line == &g_array_index(l->lines, Line, l->lines->len - 1);
    return (line->kind == LINE_HEAD || line->kind == LINE_CONTINUATION) &&
           (last || line[1].kind != LINE_CONTINUATION);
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

static void mark_head(Layout *l, const Head *head)
{
    Reader *reader = l->reader;
    char *end = trim_end(head->left, head->arrow);
    bool in_brackets = bracketed_name_end(head->left, end) == end;
    const char *name = reader_left_name(reader, head->left, end);
    reader_add_left(reader, name, in_brackets);
    reader->long_names |= !in_brackets && reader->quoted && l->weak && strchr(name, ' ');
    memset(head->arrow, ' ', strlen(head->spelling));
    *head->arrow = MARK_ARROW;
}

static bool may_end_rules(const Layout *l, char c)
{
    const char *chosen = l->reader->options->rule_end;
    return chosen ? !chosen[1] && *chosen == c
                  : c == ';' || c == ',' || (c == '.' && l->reader->quoted);
}

static bool head_follows(const Layout *l, const char *p, const char *end, Head *head)
{
    if (!l->weak)
        return find_inner_head(p, end, head);
    p = skip_blanks(p, end);
    return p < end && !g_ascii_isdigit(*p) && find_weak_head(p, end, head) &&
           head->left < head->arrow && head->spelling == l->reader->arrow &&
           (l->reader->quoted || l->heads == 1);
}

/* On a line of several rules, each separator is known by the head that follows it. */
static void mark_inner_ends(Layout *l, Line *line)
{
    char separator = 0;
    char *stray = NULL;
    if (!l->reader->options->rule_end && !line_has(line->start, ";,.\n"))
        return;
    for (char *p = right_side(line); p < line->end; p = piece_end(p, line->end)) {
        Head head;
        if (!may_end_rules(l, *p) || (*p == '.' && !is_blank(p[1])))
            continue;
        if (head_follows(l, p + 1, line->end, &head)) {
            separator = *p;
            *p = MARK_END;
            mark_head(l, &head);
            p = head.arrow;
        } else if (*p == ';' && !stray && p + 1 < line->end && p[1] != ';') {
            stray = p;
        }
    }
    if (separator && line->end[-1] == separator && line->end[-2] != MARK_ARROW)
        line->end[-1] = MARK_END;
    if (separator == ';' && stray && !l->reader->quoted &&
        reader_first_guess(l->reader, GUESS_STRAY_END)) {
        diagnose(l->reader->diagnostics, SEVERITY_WARNING,
                 reader_place(l->reader, stray, stray + 1),
                 "no rule follows this ';', so it is read as a terminal");
        diagnose_mend(l->reader->diagnostics, "if a rule should follow, its arrow is missing");
    }
}

/* A mark ends the rules if all of them have it. The last may go without, when that is plainly
 * because the mark separates: two rules or more have it, or it is set close. */
static void mark_final_ends(Layout *l)
{
    const Line *first = NULL;
    const Line *last = NULL;
    guint rules = 0;
    guint marked = 0;
    FOR_ITEMS (Line, line, l->lines) {
        if (!ends_rule(l, line) || line->end[-1] == MARK_END)
            continue;
        first = first ? first : line;
        last = line;
        rules++;
        marked += line->end[-1] == first->end[-1];
    }
    if (!first)
        return;
    const char *chosen = l->reader->options->rule_end;
    char mark = *(chosen ? chosen : first->end - 1);
    bool separates =
        marked == rules - 1 && last->end[-1] != mark && (marked > 1 || !is_blank(first->end[-2]));
    if (!may_end_rules(l, mark) || !(chosen || marked == rules || separates))
        return;
    if (!chosen && !l->reader->quoted)
        reader_guess(
            l->reader, GUESS_RULE_END, reader_place(l->reader, first->end - 1, first->end),
            "the '%c' after each rule is read as its end; --rule-end none makes it a terminal",
            mark);
    FOR_ITEMS (Line, line, l->lines)
        if (ends_rule(l, line) && line->end[-1] == mark)
            line->end[-1] = MARK_END;
}

static void mark_rules(Layout *l)
{
    FOR_ITEMS (Line, line, l->lines) {
        if (line->kind == LINE_HEAD) {
            const Head *head = &line->head;
            if (head->labelled)
                reader_guess(l->reader, GUESS_LABEL,
                             reader_place(l->reader, line->start, head->left),
                             "'%.*s' is read as a label, not as part of the rule",
                             (int)(trim_end(line->start, head->left) - line->start), line->start);
            blank_out(line->start, head->labelled ? head->left : head->number_end);
            mark_head(l, head);
        }
        if (line->kind == LINE_HEAD || line->kind == LINE_CONTINUATION)
            mark_inner_ends(l, line);
    }
    mark_final_ends(l);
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
