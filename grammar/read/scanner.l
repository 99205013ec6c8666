/* The one scanner of every line-based notation. It reads the marked text, in which \xF8 is a rule's
 * arrow and \xFA its end. A right side is scanned as QUOTED, where punctuation is syntax, or as
 * BARE, where all but the bar is text. */

%option reentrant bison-bridge bison-locations 8bit warn nodefault
%option noyywrap noinput nounput never-interactive noyyalloc noyyrealloc noyyfree
%option prefix="notation_" extra-type="Scan *"

%{
#include "grammar/read/heads.h"
#include "grammar/read/lexical.h"
#include "grammar/read/parser.h"

#define YYSTYPE NOTATION_STYPE
#define YYLTYPE Place
#define READER (yyextra->reader)
#define YY_USER_ACTION *yylloc = reader_place(READER, yytext, yytext + yyleng);
#define YY_FATAL_ERROR(message) g_error("%s", message)

/* Keeps only the first n bytes of the match. */
#define KEEP(n) do { int kept = (int)(n); yyless(kept); yylloc->length = (guint)kept; } while (0)

#define TOKEN(kind) return (yyextra->last_end = yylloc->offset + yylloc->length, TOKEN_##kind)
#define TEXT(kind) do { yylval->text = reader_keep(READER, yytext, (gsize)yyleng); TOKEN(kind); } while (0)
#define INSIDE(kind) do { yylval->text = reader_unquote(READER, yytext, (gsize)yyleng); TOKEN(kind); } while (0)

/* Reports the match and skips the rest of the rule. */
#define REFUSE(mend, ...) do { \
        reader_error(READER, *yylloc, __VA_ARGS__); \
        diagnose_mend(READER->diagnostics, "%s", mend); \
        BEGIN SKIP; \
        return TOKEN_NOTATION_error; \
    } while (0)
%}

%x QUOTED BARE NAMES SKIP

blank     [ \t\n]
letter    [A-Za-z0-9_\x80-\xF7]
number    ([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?
escape    \\[^\n\xF8\xFA]
single    '([^'\\\n\xF8\xFA]|{escape})*'
double    \"([^"\\\n\xF8\xFA]|{escape})*\"
angled    <([^<>\\\n\xF8\xFA]|{escape})+>

%%

<*>{blank}+ ;

<*>\xFA {
    BEGIN INITIAL;
    yyextra->depth = 0;
    *yylloc = (Place){yyextra->last_end, 1};
    return TOKEN_END;
}

<SKIP>[^\xFA \t\n]+ ;

 /* The start of a rule or a directive. */

"%"" "?"start"             { BEGIN NAMES; TOKEN(START); }
"%token"                  { BEGIN NAMES; TOKEN(TOKENS); }
"%nonterminal"            { BEGIN NAMES; TOKEN(NONTERMINALS); }
"%accept-empty"           { BEGIN NAMES; TOKEN(ACCEPT_EMPTY); }
%[A-Za-z][-A-Za-z_]*      REFUSE("the directives are %start, %token, %nonterminal and %accept-empty", "unknown directive %s", yytext);

{number}[ \t]+[A-Za-z_<\x80-\xF7][^\xF8\xFA]* {
    KEEP(strcspn(yytext, " \t"));
    yylval->number = g_ascii_strtod(yytext, NULL);
    TOKEN(NUMBER);
}
[^% \t\n\xF8\xFA][^\xF8\xFA]*|%([^A-Za-z \xF8\xFA][^\xF8\xFA]*)? {
    KEEP(trim_end(yytext, yytext + yyleng) - yytext);
    TOKEN(LEFT);
}
<INITIAL,NAMES,QUOTED,BARE>\xF8 { BEGIN(READER->quoted ? QUOTED : BARE); TOKEN(ARROW); }

<NAMES>{
    {single}|{double}     INSIDE(TERMINAL);
    {angled}              INSIDE(BRACKETED);
    [,;]                  ;
    [^\x00-\x20\x7F\xF8\xFA,;'"<][^\x00-\x20\x7F\xF8\xFA,;]* TEXT(WORD);
}

<QUOTED,BARE>{
    "|"                   TOKEN(BAR);
    "%empty"              { yylval->text = ""; TOKEN(TERMINAL); }
}

<QUOTED>{
    {single}|{double}|'\\'|\"\\\" {
        const char *source = READER->text + yylloc->offset;
        const char *end = quoted_end(source, source + yyleng + 1);
        if (end && end - source < yyleng && READER->notation != NOTATION_YACC)
            KEEP(end - source);
        INSIDE(TERMINAL);
    }
    {angled}              INSIDE(BRACKETED);
    "["[ \t]*{number}[ \t]*"]" { yylval->number = g_ascii_strtod(yytext + 1, NULL); TOKEN(PROBABILITY); }

    "["([^\[\] \t\n\xF8\xFA\\]|{escape})+"]"|#x[0-9A-Fa-f]+ {
        if (*yytext == '[' && !token_is_class(READER, yytext, (gsize)yyleng)) {
            KEEP(1);
            yyextra->depth++;
            TOKEN(OPEN_OPTION);
        }
        yylval->node = token_class(READER, yytext, (gsize)yyleng, *yylloc);
        if (yylval->node)
            TOKEN(CLASS);
        BEGIN SKIP;
        return TOKEN_NOTATION_error;
    }
    "["[ \t]*(wfc|vc|WFC|VC):[^\]\xFA]*"]" ; /* W3C's remarks on a rule */
    "{"[0-9]+(,[0-9]*)?"}" REFUSE("write the repeated part out", "a counted repetition is not supported");

    [(\[{] {
        if (++yyextra->depth > LIMIT_NESTING) {
            READER->diagnostics->limit = true;
            REFUSE("give some inner part a rule of its own", "brackets pass the limit of %d deep", LIMIT_NESTING);
        }
        if (*yytext == '[')
            TOKEN(OPEN_OPTION);
        if (*yytext == '{')
            TOKEN(OPEN_REPEAT);
        TOKEN(OPEN_GROUP);
    }
    ")"                   { yyextra->depth--; TOKEN(CLOSE_GROUP); }
    "]"                   { yyextra->depth--; TOKEN(CLOSE_OPTION); }
    "}"|"}*"              { yyextra->depth--; TOKEN(CLOSE_REPEAT); }
    "}+"|"}-"             { yyextra->depth--; TOKEN(CLOSE_SOME); }
    "?"                   TOKEN(OPTION);
    "*"                   TOKEN(STAR);
    "+"                   TOKEN(PLUS);
    ","                   {
        if (reader_is_nonterminal(READER, ",")) /* as in a treebank */
            TEXT(WORD);
        TOKEN(COMMA);
    }
    ";"                   { BEGIN INITIAL; yyextra->depth = 0; TOKEN(END); }

    ({letter}|[-$@./:\\`!&=^~])({letter}|[-$@./:\\`!&=^~+])*'* {
        const char *source = READER->text + yylloc->offset;
        /* One more byte tells a prime from the quote that opens a terminal. */
        bool opens = source[yyleng - 1] == '\'' && !is_blank(source[yyleng]) &&
                     quoted_end(source + yyleng - 1, READER->text + READER->length);
        gsize length = token_name_length(READER, source, (gsize)yyleng + opens);
        length = MIN(length, (gsize)yyleng);
        if (!length && (strncmp(yytext, "..", 2) == 0 || g_str_has_prefix(yytext, "…"))) {
            KEEP(*yytext == '.' ? strspn(yytext, ".") : strlen("…"));
            TOKEN(RANGE);
        }
        if (!length) {
            KEEP(g_utf8_next_char(yytext) - yytext);
            if (strong_arrow_at(source))
                REFUSE("put each rule on its own line, or end it with ;", "a second arrow in one rule");
            if (*yytext == '-' && *READER->arrow != '-')
                REFUSE("write out the alternatives that remain, or quote it as '-'", "EBNF's exception operator is not context-free");
            REFUSE("put it in quotes, or use --from spaced to read bare terminals", "%s has no meaning here: this file has its terminals in quotes", yytext);
        }
        KEEP(length);
        TEXT(WORD);
    }
}

<BARE>{
    "||" {
        if (!is_blank(READER->text[yylloc->offset - 1]) || !is_blank(READER->text[yylloc->offset + 2])) {
            KEEP(1);
            TOKEN(BAR);
        }
        TEXT(WORD);
    }
    {single}|{double} {
        if (token_is_quoted(READER, *yylloc))
            INSIDE(TERMINAL);
        KEEP(1);
        TEXT(WORD);
    }
    {angled} {
        if (token_is_bracketed_name(READER, yytext, (gsize)yyleng, *yylloc))
            INSIDE(BRACKETED);
        KEEP(1);
        TEXT(WORD);
    }
    [^\x00-\x20\x7F\xF8\xFA|<'"][^\x00-\x20\x7F\xF8\xFA|<]*|[<'"] TEXT(WORD);
}

<QUOTED,NAMES>{
    ['"]          REFUSE("close the quote on the same line", "this quote is never closed");
    "<"           REFUSE("close the name with >, or quote it as '<'", "this < is never closed");
}
<QUOTED>[#%>]     REFUSE("put it in quotes, or use --from spaced to read bare terminals", "%s has no meaning here: this file has its terminals in quotes", yytext);
<QUOTED,BARE,NAMES>. REFUSE("remove it, or write it in quotes as an escape", "a control character stands in the rule");

%%

void *notation_alloc(yy_size_t size, yyscan_t scanner G_GNUC_UNUSED)
{
    return g_malloc(size);
}

void *notation_realloc(void *memory, yy_size_t size, yyscan_t scanner G_GNUC_UNUSED)
{
    return g_realloc(memory, size);
}

void notation_free(void *memory, yyscan_t scanner G_GNUC_UNUSED)
{
    g_free(memory);
}

void parse_draft(Reader *reader)
{
    Scan scan = {.reader = reader};
    yyscan_t scanner = NULL;
    notation_lex_init_extra(&scan, &scanner);
    notation__scan_buffer(reader->marked, reader->length + 2, scanner);
    notation_parse(scanner, reader);
    notation_lex_destroy(scanner);
}
