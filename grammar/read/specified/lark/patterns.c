/* As Lark does, this joins the parts of each terminal into one regular expression. PCRE2 then reads
 * that almost as Python does. */
#include "grammar/read/lexical.h"
#include "grammar/read/specified/lark/lark.h"
#include "grammar/read/specified/tokens.h"

enum {
    LONGEST_PATTERN = 1 << 20, /* in bytes, of all the terminals together */
    ENDLESS = G_MAXINT,
};

/* Python has \u0041, \U00000041, \Z and {,3}, which PCRE2 spells otherwise. */
static void append_translated(GString *out, const char *p, const char *end)
{
    while (p < end) {
        gunichar code = 0;
        if (*p == '\\' && strchr("uUv", p[1]) && escape_read(&p, &code)) {
            g_string_append_printf(out, "\\x{%x}", code);
        } else if (starts_with(p, "\\Z")) {
            g_string_append(out, "\\z");
            p += 2;
        } else if (starts_with(p, "{,") && g_ascii_isdigit(p[2])) {
            g_string_append(out, "{0");
            p++;
        } else {
            gssize length = *p == '\\' ? 2 : 1;
            g_string_append_len(out, p, length);
            p += length;
        }
    }
}

Expression *lark_regex(Scan *scan)
{
    Draft *draft = scan->specification->draft;
    const char *written = draft_keep(draft, scan_match(scan), scan->length);
    const char *close = strrchr(written, '/');
    if (find_byte(written, close, '\n') && !strchr(close, 'x')) {
        scan_error(scan, "a regular expression can go on in the next line only with the flag x");
        return NULL;
    }

    g_autoptr(GString) pattern = g_string_new("(?");
    for (const char *flag = "imsx"; *flag; flag++)
        if (strchr(close, *flag))
            g_string_append_c(pattern, *flag);
    g_string_append_c(pattern, ':');
    append_translated(pattern, written + 1, close);
    g_string_append(pattern, strchr(close, 'x') ? "\n)" : ")");

    Expression *regex =
        scan_leaf(scan, EXPRESSION_REGEX, draft_keep(draft, pattern->str, pattern->len));
    regex->argument = written;
    return regex;
}

typedef struct {
    Specification *specification;
    gsize bytes; /* that have been written, for all terminals */
    guint depth;
} Joiner;

typedef struct {
    GString *text;
    guint64 widest; /* about how many characters it can match; or ENDLESS */
} Pattern;

static Pattern pattern_of(Joiner *joiner, const Expression *expression);

static void pattern_append(Pattern *pattern, Pattern other)
{
    g_string_append(pattern->text, other.text->str);
    pattern->widest = MIN(pattern->widest + other.widest, ENDLESS);
    g_string_free(other.text, TRUE);
}

static int widest_first(const void *a, const void *b)
{
    const Pattern *x = a;
    const Pattern *y = b;
    return (x->widest < y->widest) - (x->widest > y->widest);
}

/* A regular expression takes the first alternative that matches, so Lark puts the wider first. */
static void append_choice(Joiner *joiner, Pattern *pattern, const Expression *choice)
{
    g_autoptr(GArray) alternatives = g_array_new(FALSE, FALSE, sizeof(Pattern));
    FOR_PARTS (part, choice) {
        Pattern alternative = pattern_of(joiner, part);
        g_array_append_val(alternatives, alternative);
    }
    g_array_sort(alternatives, widest_first);

    guint64 widest = 0;
    FOR_ITEMS (Pattern, alternative, alternatives) {
        g_string_append(pattern->text, pattern->text->len == 0 ? "(?:" : "|");
        widest = MAX(widest, alternative->widest);
        pattern_append(pattern, *alternative);
    }
    g_string_append_c(pattern->text, ')');
    pattern->widest = widest;
}

static void append_repeat(Joiner *joiner, Pattern *pattern, const Expression *repeat)
{
    g_string_append(pattern->text, "(?:");
    pattern_append(pattern, pattern_of(joiner, expression_part(repeat, 0)));
    g_string_append_printf(pattern->text, "){%u,", repeat->least);
    if (repeat->most != UNLIMITED)
        g_string_append_printf(pattern->text, "%u", repeat->most);
    g_string_append_c(pattern->text, '}');
    pattern->widest = MIN(pattern->widest * repeat->most, ENDLESS);
}

static void append_name(Joiner *joiner, Pattern *pattern, const Expression *name)
{
    Input *input = joiner->specification->input;
    Definition *definition = specification_find(joiner->specification, name->text);
    if (!definition || definition->role == ROLE_RULE) {
        input_error(input, name->place,
                    "%s is no terminal with a pattern, so it cannot stand in one", name->text);
    } else if (definition->is_open) {
        input_error(input, name->place, "the terminal %s has itself inside, as only a rule may",
                    name->text);
    } else {
        definition->is_open = true;
        pattern_append(pattern, pattern_of(joiner, definition->body));
        definition->is_open = false;
    }
}

/* A regular expression with no loop is taken to match a character for every few of its bytes. */
static guint64 width_of_regex(const char *text)
{
    enum {
        BYTES_PER_CHARACTER = 8
    };
    bool in_class = false;
    for (const char *p = text; *p; p += *p == '\\' && p[1] ? 2 : 1) {
        in_class = in_class ? *p != ']' : *p == '[';
        if (!in_class && (*p == '*' || *p == '+' || starts_with(p, ",}")))
            return ENDLESS;
    }
    return 1 + strlen(text) / BYTES_PER_CHARACTER;
}

static void append_leaf(Pattern *pattern, const Expression *leaf)
{
    GString *text = pattern->text;
    if (leaf->kind == EXPRESSION_REGEX) {
        g_string_append(text, leaf->text);
        pattern->widest = width_of_regex(leaf->text);
    } else if (leaf->kind == EXPRESSION_LITERAL) {
        g_autofree char *escaped = g_regex_escape_string(leaf->text, -1);
        g_string_append_printf(text, "(?%s:%s)", leaf->any_case ? "i" : "", escaped);
        pattern->widest = (guint64)g_utf8_strlen(leaf->text, -1);
    } else {
        g_string_append(text, "(?:(?!)");
        FOR_ITEMS (CharRange, range, leaf->characters)
            g_string_append_printf(text, "|[\\x{%x}-\\x{%x}]", range->first, range->last);
        g_string_append_c(text, ')');
        pattern->widest = 1;
    }
}

static Pattern pattern_of(Joiner *joiner, const Expression *expression)
{
    Input *input = joiner->specification->input;
    Pattern pattern = {g_string_new(NULL), 0};
    if (input_has_errors(input))
        return pattern;
    if (joiner->bytes > LONGEST_PATTERN || joiner->depth > LIMIT_NESTING) {
        input_limit(input, expression->place,
                    "written out, the terminals pass the limit of %d MiB, "
                    "or of %d levels",
                    LONGEST_PATTERN >> 20, LIMIT_NESTING);
        return pattern;
    }

    joiner->depth++;
    if (expression->kind == EXPRESSION_SEQUENCE) {
        FOR_PARTS (part, expression)
            pattern_append(&pattern, pattern_of(joiner, part));
    } else if (expression->kind == EXPRESSION_CHOICE) {
        append_choice(joiner, &pattern, expression);
    } else if (expression->kind == EXPRESSION_REPEAT) {
        append_repeat(joiner, &pattern, expression);
    } else if (expression->kind == EXPRESSION_NAME) {
        append_name(joiner, &pattern, expression);
    } else {
        append_leaf(&pattern, expression);
        joiner->bytes += pattern.text->len;
    }
    joiner->bytes++;
    joiner->depth--;
    return pattern;
}

static void add_token(Joiner *joiner, Lexicon *lexicon, const Definition *definition)
{
    Input *input = joiner->specification->input;
    g_autoptr(GString) pattern = pattern_of(joiner, definition->body).text;
    if (input_has_errors(input))
        return;
    GError *error = NULL;
    Token token = {.regex = regex_new(pattern->str, &error),
                   .skip = definition->skipped,
                   .priority = definition->priority};
    if (!token.regex) {
        g_prefix_error(&error, "this terminal's regular expression cannot be read: ");
        diagnose_failure(input->diagnostics, definition->place, error);
        return;
    }
    token.name = g_strdup(definition->terminal);
    g_array_append_val(lexicon->tokens, token);
}

/* Where a literal and a pattern match the same text, as a keyword and a name do, the literal wins.
 */
void lark_build_lexicon(Specification *specification)
{
    Lexicon *lexicon = lexicon_new();
    specification->draft->lexicon = lexicon;
    Joiner joiner = {.specification = specification};
    FOR_DEFINITIONS (definition, specification)
        if (definition->role == ROLE_TOKEN && token_is_literal(definition))
            add_token(&joiner, lexicon, definition);
    FOR_DEFINITIONS (definition, specification)
        if (definition->role == ROLE_TOKEN && !token_is_literal(definition))
            add_token(&joiner, lexicon, definition);
}
