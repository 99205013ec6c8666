/* A plain grammar may have any terminal, such as $, ` or \to, and anything in its comments. So a
 * sign of markup counts only where a plain grammar cannot have it: outside quotes and comments, and
 * before the arrow of its line. Only lines with one of a few rare bytes are looked at. */
#include "grammar/read/document/markup_signs.h"

#include "grammar/read/document/latex_commands.h"
#include "grammar/read/document/markup_marks.h"
#include "grammar/read/jflap/jflap.h"
#include "grammar/read/recognise/foreign.h"
#include "grammar/read/typed/layout/heads.h"
#include "grammar/read/yacc/yacc.h"

/* In bytes. The arrow of a rule stands nearer than this to the start of its line. */
enum {
    LONGEST_LEAD = 2000
};

typedef struct {
    bool document;    /* \documentclass or \begin{document} */
    bool environment; /* any other \begin, or a command that only running text has */
    bool formula;
    bool command; /* a line starts with one */
    bool mid;     /* \mid in a rule */
    bool fence;
    bool styled; /* a rule in backticks, emphasis, a quotation or a table */
} Evidence;

/* Past a bullet, or a number such as 2. or (b). */
static const char *skip_bullet(const char *p, const char *end)
{
    const char *after = p + strspn(p, "(" DIGITS);
    if (g_ascii_isalpha(*after))
        after++;
    if (after == p && is_among(*p, "-*+") && p[1] == ' ')
        return skip_blanks(p + 1, end);
    return after > p && is_among(*after, ".)") ? skip_blanks(after + 1, end) : p;
}

static bool is_one_word(const char *from, const char *to)
{
    while (to > from && is_among(to[-1], " \t&~"))
        to--;
    return from < to && (*from == '\\' || !find_byte(from, to, ' '));
}

/* Whether a pair of `mark` holds the rule whose arrow is given, or its left side. `open` is the
 * last of an odd number of them before the arrow, or NULL. */
static bool encloses_rule(const char *start, const char *open, const char *arrow, const char *mark)
{
    if (open) {
        const char *close = strstr(arrow, mark);
        bool closes = close && close < line_end(arrow) && !is_blank(close[-1]) &&
                      !is_name_byte(close[strlen(mark)]) && !is_quote(close[1]);
        return closes && (open == start || !is_name_byte(open[-1]));
    }
    const char *left_end = trim_end(start, arrow);
    return starts_with(start, mark) && left_end - start > 2 && left_end[-1] == *mark &&
           start + strspn(start, mark) < left_end;
}

/* For a line with an arrow that needs no markup. */
static void weigh_plain_rule(Evidence *evidence, const char *start, const char *arrow,
                             const char *dollar, const char *backtick)
{
    evidence->formula |= encloses_rule(start, dollar, arrow, "$");
    evidence->styled |= encloses_rule(start, backtick, arrow, "`");

    const char *end = line_end(arrow);
    bool emphasis = *start == '*' && !is_blank(start[1]) &&
                    (end[-1] == '*' || encloses_rule(start, NULL, arrow, "*"));
    evidence->styled |= emphasis && is_name_byte(start[strspn(start, "*<")]);
    evidence->styled |= starts_with(start, "~~") && starts_with(trim_end(start, end) - 2, "~~");
    const char *mid = g_strstr_len(arrow, end - arrow, " \\mid ");
    evidence->formula |= g_strstr_len(arrow, end - arrow, " $\\mid$ ") != NULL;
    evidence->mid |= mid && mid > arrow + strlen(strong_arrow_at(arrow));
}

static void weigh_start(Evidence *evidence, const char *start)
{
    const char *p = start + strspn(start, "$ ");
    if (starts_with(p, "\\["))
        p += 2 + strspn(p + 2, " ");
    evidence->document |= starts_with(p, "\\documentclass") || starts_with(p, "\\begin{document}");
    evidence->environment |= starts_with(p, "\\begin{") || starts_with(p, "\\newcommand");
    evidence->mid |= *start == '$' && g_strstr_len(start, line_end(start) - start, " \\mid ");
    evidence->command |= *p == '\\';
    evidence->formula |= starts_with(start, "$$\n") || starts_with(start, "\\[\n");
    evidence->fence |= starts_with(start, "```") || starts_with(start, "~~~\n");
}

static const char *toggled(const char *open, const char *p)
{
    return open ? NULL : p;
}

static void weigh_line(Evidence *evidence, const char *line, const char *end)
{
    const char *start = skip_bullet(skip_blanks(line, end), end);
    if (is_among(*start, "#%;") || starts_with(start, "//"))
        return;

    const char *dollar = NULL;
    const char *backtick = NULL;
    bool bracket = false;               /* \( or \[ */
    bool in_right_side = *start == '|'; /* of a rule whose arrow may be : or = */
    end = start + MIN(end - start, LONGEST_LEAD);
    for (const char *p = start; p < end; p = piece_end(p, end)) {
        if (strong_arrow_at(p)) {
            evidence->formula |= bracket && !in_right_side;
            weigh_plain_rule(evidence, start, p, dollar, backtick);
            if (*start != '\\' || p == start + strcspn(start, " ") + 1)
                return;
            break;
        }
        if (*p == '\\' && latex_is_arrow(p)) {
            bool in_formula = bracket || (dollar && find_byte(p, end, '$'));
            evidence->formula |= in_formula || (!in_right_side && is_one_word(start, p));
            break;
        }
        if (*p == '$' && p[1] != '$')
            dollar = toggled(dollar, p);
        if (*p == '`' && p[1] != '`')
            backtick = toggled(backtick, p);
        bracket |= *p == '\\' && is_among(p[1], "([") && *start != '|';
        in_right_side |= is_among(*p, ":=");
    }
    weigh_start(evidence, start);
}

/* Whether the line is the one of dashes below the head of a table. */
static bool is_table_rule(const char *line, const char *end)
{
    const char *dashes =
        line + strspn(line, "|-: ") == end ? g_strstr_len(line, end - line, "--") : NULL;
    const char *bar = dashes ? find_byte(dashes, end, '|') : NULL;
    return bar && g_strstr_len(bar, end - bar, "---");
}

/* `> S -> a` is quoted, whereas `> a` goes on with a rule whose arrow is >. */
static bool is_quoted_rule(const char *line, const char *end)
{
    Head head;
    return starts_with(line, "> ") && find_inner_head(line + 2, end, &head);
}

static Evidence weigh_text(const char *text)
{
    Evidence evidence = {0};
    bool comments_close = true;
    const char *line = text;
    while (*line) {
        const char *start = line + strspn(line, " \t");
        if (comments_close && (starts_with(start, "/*") || starts_with(start, "(*"))) {
            const char *close = strstr(start, *start == '/' ? "*/" : "*)");
            comments_close = close != NULL;
            line = line_end(close ? close : start) + 1;
            continue;
        }

        const char *rare = start + strcspn(start, "\\$`*~\n");
        const char *end = *rare == '\n' ? rare : line_end(rare);
        if (rare < end)
            weigh_line(&evidence, start, end);
        if (is_among(*start, "|-:>"))
            evidence.styled |= is_table_rule(start, end) || is_quoted_rule(start, end);
        line = *end ? end + 1 : end;
    }
    return evidence;
}

static bool has_extension(const char *name, const char *extension)
{
    const char *dot = strrchr(name, '.');
    return dot && g_ascii_strcasecmp(dot + 1, extension) == 0;
}

static bool crosses_out(const char *text)
{
    return strstr(text, "\\sout{") || strstr(text, "\\st{") || strstr(text, "\\cancel{");
}

static bool announces_notation(const char *text)
{
    g_auto(Excerpt) excerpt = excerpt_new(&(Input){.text = text, .length = strlen(text)});
    return yacc_recognise(&excerpt) == LIKENESS_ANNOUNCED ||
           jflap_recognise(&excerpt) == LIKENESS_ANNOUNCED;
}

/* Their comments, actions and regular expressions may hold anything. */
static bool is_antlr_or_lark(const char *name, const char *text, bool has_fence)
{
    g_auto(Excerpt) excerpt = excerpt_new(&(Input){.text = text, .length = strlen(text)});
    Likeness antlr = antlr_recognise(&excerpt);
    if (antlr >= LIKENESS_SURE || has_fence)
        return antlr >= LIKENESS_SURE;
    return (has_extension(name, "g4") && antlr != LIKENESS_NONE) ||
           (has_extension(name, "lark") && lark_recognise(&excerpt) != LIKENESS_NONE);
}

MarkupSigns markup_signs(const char *name, const char *text)
{
    Evidence evidence = weigh_text(text);
    bool named_markdown = has_extension(name, "md") || has_extension(name, "markdown");
    bool named_latex = has_extension(name, "tex") || has_extension(name, "latex");

    MarkupSigns signs = {.markdown = named_markdown || evidence.fence || evidence.styled};
    signs.latex = evidence.document || evidence.environment || evidence.formula ||
                  (named_latex && (evidence.command || crosses_out(text))) ||
                  (named_markdown && strstr(text, "$\\")) || (evidence.mid && !strchr(text, '|'));
    if (!signs.markdown && !signs.latex)
        return signs;
    if (!named_markdown && !named_latex && is_antlr_or_lark(name, text, evidence.fence))
        return (MarkupSigns){0};

    /* A line of %% is a comment to TeX. Otherwise it is Yacc's, whose actions may hold anything. */
    bool surely_latex = evidence.document || evidence.environment;
    if (!surely_latex && !named_latex && announces_notation(text))
        return (MarkupSigns){0};

    if (signs.latex && (named_latex || (evidence.document && !evidence.fence)))
        return (MarkupSigns){.latex = true, .only_latex = true};
    return signs;
}
