/* Puts the marks on the arrows and the ends of rules. */
#include "grammar/read/layout.h"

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

/* Whether `mark` also stands before a bar, where it can only be a terminal. */
static bool ends_inner_alternative(const Layout *l, char mark)
{
    FOR_ITEMS (Line, line, l->lines) {
        for (const char *p = right_side(line); line->kind != LINE_DIRECTIVE && p < line->end; p++)
            if (*p == mark && *skip_blanks(p + 1, l->reader->marked + l->reader->length) == '|')
                return true;
    }
    return false;
}

/* Textbooks end a grammar, or each rule, like a sentence. A full stop is that if the last rule has
 * one, and each in the rules stands last and close to a symbol. */
static void mark_full_stops(Layout *l)
{
    const char *last = NULL;
    FOR_ITEMS (Line, line, l->lines) {
        if (line->kind != LINE_HEAD && line->kind != LINE_CONTINUATION)
            continue;
        const char *right = skip_blanks(right_side(line), line->end);
        last = memchr(right, '.', (gsize)(line->end - right));
        if (last && (last != line->end - 1 || last == right || strchr(" \t|", last[-1]) ||
                     !ends_rule(l, line)))
            return;
    }
    if (!last)
        return;
    reader_guess(
        l->reader, GUESS_RULE_END, reader_place(l->reader, last, last + 1),
        "a full stop after a rule is read as its end; --rule-end none makes it a terminal");
    FOR_ITEMS (Line, line, l->lines)
        if (ends_rule(l, line) && line->end[-1] == '.')
            line->end[-1] = MARK_END;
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
    if (!may_end_rules(l, mark))
        return;
    if (!chosen && !((marked == rules || separates) &&
                     (l->reader->quoted || !ends_inner_alternative(l, mark)))) {
        if (!l->reader->quoted && !strchr(" \t|", first->end[-2]))
            reader_guess(l->reader, GUESS_RULE_END,
                         reader_place(l->reader, first->end - 1, first->end),
                         "the '%c' after this rule is read as a terminal; --rule-end '%c' makes it "
                         "the rule's end",
                         mark, mark);
        return;
    }
    if (!chosen && !l->reader->quoted)
        reader_guess(
            l->reader, GUESS_RULE_END, reader_place(l->reader, first->end - 1, first->end),
            "the '%c' after each rule is read as its end; --rule-end none makes it a terminal",
            mark);
    FOR_ITEMS (Line, line, l->lines)
        if (ends_rule(l, line) && line->end[-1] == mark)
            line->end[-1] = MARK_END;
}

/* The tail of a mistyped arrow such as :== or ->> would be taken for a terminal. */
static void check_arrow_is_whole(Reader *reader, const Line *line)
{
    const char *arrow = line->head.arrow;
    const char *right = arrow + strlen(line->head.spelling);
    const char *tail = right + strspn(right, "=->:");
    if (tail > right && arrow > line->start && is_blank(arrow[-1]) && is_blank(*tail)) {
        reader_error(reader, reader_place(reader, arrow, tail), "%.*s is not an arrow",
                     (int)(tail - arrow), arrow);
        diagnose_mend(reader->diagnostics,
                      "write -> or ::=, with a space after it if a terminal follows");
    }
}

void mark_rules(Layout *l)
{
    FOR_ITEMS (Line, line, l->lines) {
        if (line->kind == LINE_HEAD) {
            const Head *head = &line->head;
            if (head->labelled)
                reader_guess(l->reader, GUESS_LABEL,
                             reader_place(l->reader, line->start, head->left),
                             "'%.*s' is read as a label, not as part of the rule",
                             (int)(trim_end(line->start, head->left) - line->start), line->start);
            check_arrow_is_whole(l->reader, line);
            blank_out(line->start, head->labelled ? head->left : head->number_end);
            mark_head(l, head);
        }
        if (line->kind == LINE_HEAD || line->kind == LINE_CONTINUATION)
            mark_inner_ends(l, line);
    }
    if (!l->reader->quoted && !l->reader->options->rule_end)
        mark_full_stops(l);
    mark_final_ends(l);
}
