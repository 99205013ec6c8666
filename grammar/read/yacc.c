/* Yacc and Bison files. Everything but the symbols of the rules is blanked out, which leaves text
 * that the one scanner reads as quoted. */
#include "grammar/read/lexical.h"
#include "grammar/read/reader.h"

#include <string.h>

typedef enum {
    YACC_END,
    YACC_SECTION, /* %% */
    YACC_DIRECTIVE,
    YACC_NAME,
    YACC_LITERAL,
    YACC_PUNCTUATION,
    YACC_SKIPPED, /* code, a type, a named reference or a number */
} YaccKind;

typedef struct {
    YaccKind kind;
    char *start, *end;
} YaccToken;

typedef struct {
    Reader *reader;
    char *at;
    const char *end;
} Yacc;

/* Past the comment at `p`, or `p`. */
static char *skip_comment(Yacc *y, char *p)
{
    if (p[0] == '/' && p[1] == '/')
        return line_end(p);
    if (p[0] != '/' || p[1] != '*')
        return p;
    char *close = strstr(p + 2, "*/");
    if (!close)
        reader_error(y->reader, reader_place(y->reader, p, p + 2), "this comment is never closed");
    return close ? close + 2 : (char *)y->end;
}

static char *literal_end(char *p)
{
    char *q = p + 1;
    while (*q && *q != *p && *q != '\n')
        q += *q == '\\' && q[1] ? 2 : 1;
    return *q == *p ? q + 1 : p + 1;
}

static char *skip_nested(Yacc *y, char *start, char open, char close)
{
    guint depth = 0;
    for (char *p = start, *next = NULL; p < y->end; p = next) {
        next = open == '{' && (*p == '"' || *p == '\'') ? literal_end(p) : skip_comment(y, p);
        if (next > p)
            continue;
        next = p + 1;
        depth += *p == open;
        if (*p == close && !(close == '>' && p[-1] == '-') && --depth == 0)
            return next;
    }
    reader_error(y->reader, reader_place(y->reader, start, start + 1), "this %c is never closed",
                 open);
    return (char *)y->end;
}

static char *identifier_end(char *p)
{
    while (is_name_byte(*p) || *p == '.' || *p == '-')
        p++;
    return p;
}

static YaccToken classify(Yacc *y, char *p)
{
    if (p >= y->end)
        return (YaccToken){YACC_END, p, p};
    if (p[0] == '%' && p[1] == '%')
        return (YaccToken){YACC_SECTION, p, p + 2};
    if (p[0] == '%' && p[1] == '{') {
        char *close = strstr(p, "%}");
        return (YaccToken){YACC_SKIPPED, p, close ? close + 2 : (char *)y->end};
    }
    if (*p == '%')
        return (YaccToken){YACC_DIRECTIVE, p, identifier_end(p + 1 + (p[1] == '?'))};
    if (*p == '{' || *p == '<' || *p == '[')
        return (YaccToken){YACC_SKIPPED, p, skip_nested(y, p, *p, (char)(*p + 2))};
    if (*p == '"' || *p == '\'')
        return (YaccToken){YACC_LITERAL, p, literal_end(p)};
    if (is_name_byte(*p) || *p == '.')
        return (YaccToken){g_ascii_isdigit(*p) ? YACC_SKIPPED : YACC_NAME, p, identifier_end(p)};
    return (YaccToken){YACC_PUNCTUATION, p, p + 1};
}

/* Blanks out comments and code on the way. */
static YaccToken next_token(Yacc *y)
{
    for (;;) {
        char *p = skip_blanks(y->at, y->end);
        char *after = skip_comment(y, p);
        YaccToken token = after > p ? (YaccToken){YACC_SKIPPED, p, after} : classify(y, p);
        y->at = token.end;
        if (token.kind != YACC_SKIPPED)
            return token;
        blank_out(token.start, token.end);
    }
}

static bool token_is(YaccToken token, const char *text)
{
    return (gsize)(token.end - token.start) == strlen(text) &&
           strncmp(token.start, text, strlen(text)) == 0;
}

static const char *token_text(Yacc *y, YaccToken token)
{
    return reader_keep(y->reader, token.start, (gsize)(token.end - token.start));
}

static void note_precedence(Yacc *y, YaccToken token)
{
    reader_guess(y->reader, GUESS_PRECEDENCE, reader_place(y->reader, token.start, token.end),
                 "only the rules are read: precedence is not applied, so a word may have more "
                 "trees than Yacc gives it");
}

static bool sets_precedence(YaccToken token)
{
    return token_is(token, "%left") || token_is(token, "%right") || token_is(token, "%nonassoc") ||
           token_is(token, "%precedence");
}

/* Reads what follows a directive, and gives the first token that is not part of it. */
static YaccToken read_declaration(Yacc *y, YaccToken directive)
{
    Reader *reader = y->reader;
    bool tokens = token_is(directive, "%token") || sets_precedence(directive);
    bool start = token_is(directive, "%start");
    bool nonterminals = token_is(directive, "%nterm");
    if (sets_precedence(directive))
        note_precedence(y, directive);
    const char *name = NULL;
    YaccToken token = next_token(y);
    for (; token.kind >= YACC_NAME && !token_is(token, ";"); token = next_token(y)) {
        if (token.kind == YACC_LITERAL && name && *token.start == '"' &&
            token_is(directive, "%token") && token.end - token.start > 2) {
            const char *string =
                reader_unquote(reader, token.start, (gsize)(token.end - token.start));
            g_hash_table_insert(reader->aliases, (char *)name, (char *)string);
        }
        if (token.kind != YACC_NAME || token_is(token, "_"))
            continue;
        name = token_text(y, token);
        if (start && !reader->start) {
            reader->start = name;
            reader->start_place = reader_place(reader, token.start, token.end);
        }
        if (tokens || nonterminals)
            reader_declare(reader, name, tokens);
    }
    blank_out(directive.start, token.start);
    return token;
}

static YaccToken read_rule_directive(Yacc *y, YaccToken directive)
{
    if (token_is(directive, "%empty"))
        return next_token(y);
    if (!token_is(directive, "%prec") && !token_is(directive, "%dprec") &&
        !token_is(directive, "%merge") && !token_is(directive, "%?") &&
        !token_is(directive, "%expect") && !token_is(directive, "%expect-rr"))
        return read_declaration(y, directive);
    if (token_is(directive, "%prec")) {
        note_precedence(y, directive);
        next_token(y);
    }
    blank_out(directive.start, y->at);
    return next_token(y);
}

/* A semicolon is optional, so a rule ends where the next name and colon start. */
static void mark_yacc_rules(Yacc *y)
{
    YaccToken before = {YACC_END, NULL, NULL};
    YaccToken token = next_token(y);
    while (token.kind > YACC_SECTION) {
        if (token.kind == YACC_DIRECTIVE) {
            token = read_rule_directive(y, token);
            continue;
        }
        if (token_is(token, ":") && before.kind == YACC_NAME) {
            reader_add_left(y->reader, token_text(y, before), false);
            *token.start = MARK_ARROW;
            if (before.start > y->reader->marked && is_blank(before.start[-1]))
                before.start[-1] = MARK_END;
        } else if (token_is(token, ";")) {
            *token.start = ' ';
        }
        before = token;
        token = next_token(y);
    }
    blank_out(token.start, y->end);
    y->reader->marked[y->reader->length - 1] = MARK_END;
}

void mark_yacc(Reader *reader)
{
    Yacc y = {reader, reader->marked, reader->marked + reader->length};
    reader->notation = NOTATION_YACC;
    reader->quoted = true;
    reader->bracketed = false;
    reader->arrow = ":";
    if (!reader->length)
        return;
    bool sections = strstr(reader->marked, "%%") != NULL;
    if (sections) {
        YaccToken token = next_token(&y);
        while (token.kind > YACC_SECTION)
            token = token.kind == YACC_DIRECTIVE ? read_declaration(&y, token) : next_token(&y);
        blank_out(reader->marked, y.at);
    }
    mark_yacc_rules(&y);
}

static void note_string(Node *leaf, bool alone G_GNUC_UNUSED, void *strings)
{
    if (leaf->kind == NODE_QUOTED)
        g_hash_table_add(strings, (char *)leaf->text);
}

static void apply_alias(Node *leaf, bool alone G_GNUC_UNUSED, void *data)
{
    const Reader *reader = data;
    const char *string =
        leaf->kind == NODE_WORD ? g_hash_table_lookup(reader->aliases, leaf->text) : NULL;
    if (string && g_hash_table_contains(reader->words, string)) {
        leaf->kind = NODE_QUOTED;
        leaf->text = string;
    }
}

void join_yacc_aliases(Reader *reader)
{
    draft_visit_leaves(reader->draft, note_string, reader->words);
    draft_visit_leaves(reader->draft, apply_alias, reader);
}
