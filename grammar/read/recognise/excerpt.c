#include "grammar/read/recognise/excerpt.h"

#include "grammar/read/lexical.h"
#include "grammar/read/typed/layout/heads.h"

enum {
    EXCERPT_BYTES = 16 << 10
};

/* Inside a line, # and // are often terminals, and ABNF and C have other uses for (* and #. */
static bool opens_line_comment(const char *code, const char *p)
{
    bool starts_line = p == code || p[-1] == '\n';
    if (*p == '#')
        return starts_line && !starts_with(p, "#include") && !starts_with(p, "#JSGF");
    return starts_with(p, "//") && (starts_line || is_blank(p[-1]));
}

/* Just past the comment that starts at `p`, or NULL. */
static char *comment_end(const char *code, const char *p, char *end)
{
    if (opens_line_comment(code, p))
        return line_end(p);

    const char *closer = NULL;
    if (starts_with(p, "/*"))
        closer = "*/";
    else if (starts_with(p, "(*") && (is_blank(p[2]) || p[2] == '*'))
        closer = "*)";
    if (!closer)
        return NULL;
    char *close = strstr(p + 2, closer);
    return close ? close + 2 : end;
}

static void mask(char *code, char *end)
{
    char *p = code;
    while (p < end) {
        /* Most bytes can start nothing that is masked. */
        p += strcspn(p, "#/(<'\"");
        if (p == end)
            return;

        char *after_comment = comment_end(code, p, end);
        bool is_prime = *p == '\'' && p > code && is_name_byte(p[-1]);
        char *after_quote = is_prime ? NULL : enclosed_end(p, end);
        if (after_comment) {
            blank_out(p, after_comment);
            p = after_comment;
        } else if (after_quote) {
            memset(p + 1, 'x', (gsize)(after_quote - p - 2));
            p = after_quote;
        } else {
            p++;
        }
    }
}

/* C's `node->next` and Lark's `sum: a b -> add` and `%import a.B -> C` are no such rules. */
static bool starts_arrow_rule(const char *line)
{
    const char *first = line + strspn(line, " \t");
    if (starts_with(first, "%import "))
        return false;
    for (const char *p = first; *p && *p != '\n'; p++) {
        const char *arrow = strong_arrow_at(p);
        if (arrow && p > first) {
            bool looks_like_c = *arrow == '-' && g_ascii_islower(*first) && !is_blank(p[-1]) &&
                                g_ascii_islower(p[strlen(arrow)]);
            return !looks_like_c;
        }
        if (strchr(":=|({;", *p))
            return false;
    }
    return false;
}

static bool has_arrow_rule(const char *code)
{
    for (const char *line = code; line; line = strchr(line, '\n')) {
        line += strspn(line, "\n");
        if (starts_arrow_rule(line))
            return true;
    }
    return false;
}

Excerpt excerpt_new(const Input *input)
{
    /* It ends with a line, so that no quote is cut open, unless that leaves nothing. */
    gsize length = MIN(input->length, EXCERPT_BYTES);
    const char *last_break = g_strrstr_len(input->text, (gssize)length, "\n");
    if (last_break)
        length = (gsize)(last_break + 1 - input->text);

    char *code = g_strdup_printf("%.*s\n", (int)length, input->text);
    mask(code, code + length + 1);
    return (Excerpt){.text = input->text,
                     .code = code,
                     .is_whole = length == input->length,
                     .has_arrow_rule = has_arrow_rule(code)};
}

void excerpt_clear(Excerpt *excerpt)
{
    g_clear_pointer(&excerpt->code, g_free);
}

bool excerpt_has(const Excerpt *excerpt, const char *key, const char *pattern)
{
    if (!strstr(excerpt->code, key))
        return false;
    GRegexCompileFlags flags = G_REGEX_MULTILINE | G_REGEX_RAW | G_REGEX_NEWLINE_LF;
    g_autoptr(GRegex) regex = g_regex_new(pattern, flags, 0, NULL);
    g_assert(regex);
    return g_regex_match(regex, excerpt->code, 0, NULL);
}

bool excerpt_has_colon_rule(const Excerpt *excerpt)
{
    return excerpt_has(excerpt, ":", "^\\h*+[?!]?[A-Za-z_][\\w.-]*+\\s*+:(?![:=-])");
}

bool input_has_extension(const Input *input, const char *extensions)
{
    const char *extension = strrchr(input->diagnostics->source.name, '.');
    if (!extension || !extensions)
        return false;
    g_autofree char *lower = g_ascii_strdown(extension, -1);
    g_autofree char *spaced = g_strconcat(lower, " ", NULL);
    return strstr(extensions, spaced) != NULL;
}
