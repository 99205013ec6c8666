/* The one scanner of every hand-typed notation. It reads the marked text, in which \xF8 is a rule's
 * arrow and \xFA its end. A right side is scanned as QUOTED, where punctuation is syntax, or as
 * BARE, where all but the bar is text. In both, \xF9 is an operator and \xFB\xFC... a class. */

%option reentrant bison-bridge bison-locations 8bit warn nodefault
%option noyywrap nounput never-interactive noyyalloc noyyrealloc noyyfree
%option prefix="typed_" extra-type="Scan *"

%{
#include "grammar/read/lexical.h"
#include "grammar/read/probability.h"
#include "grammar/read/typed/classes.h"
#include "grammar/read/typed/layout/heads.h"
#include "grammar/read/typed/parser.h"

#define YYSTYPE TYPED_STYPE
#define YYLTYPE Place
#define TYPED (yyextra->file)
#define INPUT (TYPED->input)
#define YY_USER_ACTION *yylloc = (Place){(guint)(yytext - TYPED->marked), (guint)yyleng};

/* Keeps only the first n bytes of the match. */
#define KEEP(n) do { \
        int kept = (int)(n); \
        yyless(kept); \
        yylloc->length = (guint)kept; \
    } while (0)

/* Makes the match n bytes long, which may be more than the pattern took. */
#define TAKE(n) do { \
        guint wanted = (guint)(n); \
        if (wanted < yylloc->length) \
            KEEP(wanted); \
        for (; yylloc->length < wanted; yylloc->length++) \
            input(yyscanner); \
    } while (0)

/* These return a token: with no value, with the match, or with what is between its quotes. */
#define TOKEN(kind) do { \
        yyextra->last_end = place_end(*yylloc); \
        return TOKEN_##kind; \
    } while (0)
#define TEXT(kind) do { \
        yylval->text = draft_keep(TYPED->draft, yytext, (gsize)yyleng); \
        TOKEN(kind); \
    } while (0)
#define INSIDE(kind) do { \
        yylval->text = draft_keep_unquoted(TYPED->draft, yytext, (gsize)yyleng); \
        TOKEN(kind); \
    } while (0)

#define NAME_IN_BRACKETS() do { \
        yylval->text = draft_keep_bracketed(TYPED->draft, yytext, (gsize)yyleng); \
        TOKEN(BRACKETED); \
    } while (0)

/* Returns a name that goes on past the match, if there is one. */
#define TRY_NLTK_NAME() do { \
        gsize whole = token_nltk_name_length(TYPED, *yylloc); \
        if (whole > 0 && is_intact(yyextra, *yylloc, whole)) { \
            TAKE(whole); \
            yylval->text = draft_keep(TYPED->draft, input_at(INPUT, *yylloc), whole); \
            TOKEN(WORD); \
        } \
    } while (0)

/* Returns the class that the match spells. */
#define CLASS() do { \
        yylval->node = class_choice(TYPED, *yylloc, yyextra->customs.character_codes); \
        if (!yylval->node) \
            GIVE_UP(); \
        TOKEN(CLASS); \
    } while (0)

#define OPEN(kind) do { \
        yyextra->depth++; \
        if (yyextra->depth > LIMIT_NESTING) { \
            refuse_nesting(INPUT, *yylloc); \
            input_mend(INPUT, "give some inner part a rule of its own"); \
            GIVE_UP(); \
        } \
        TOKEN(kind); \
    } while (0)

/* After an error, skips the rest of the rule. */
#define GIVE_UP() do { \
        BEGIN SKIP; \
        return TOKEN_TYPED_error; \
    } while (0)

/* Reports the match, says how to mend it, and gives up on the rule. */
#define REFUSE(mend, ...) do { \
        input_error(INPUT, *yylloc, __VA_ARGS__); \
        input_mend(INPUT, "%s", mend); \
        GIVE_UP(); \
    } while (0)
#define REFUSE_SIGN() do { \
        token_refuse_sign(TYPED, *yylloc); \
        GIVE_UP(); \
    } while (0)

/* Whether the layout has left alone the `length` bytes from the start of `match`: they stay within
 * one rule, and do not end in a comment. */
static bool is_intact(const Scan *scan, Place match, gsize length)
{
    const char *text = scan->file->marked + match.offset;
    return text[length - 1] != ' ' && !memchr(text, MARK_END, length) &&
           !memchr(text, MARK_ARROW, length) && !memchr(text, MARK_OPERATOR, length) &&
           !memchr(text, MARK_CLASS, length);
}

static int operator_token(char sign)
{
    static const char signs[] = "()[]{}?*+";
    static const int tokens[] = {TOKEN_OPEN_GROUP,   TOKEN_CLOSE_GROUP, TOKEN_OPEN_OPTION,
                                 TOKEN_CLOSE_OPTION, TOKEN_OPEN_REPEAT, TOKEN_CLOSE_REPEAT,
                                 TOKEN_OPTION,       TOKEN_STAR,        TOKEN_PLUS};
    return tokens[strchr(signs, sign) - signs];
}
%}

%x QUOTED BARE NAMES SKIP

blank     [ \t\n]
letter    [A-Za-z0-9_\x80-\xF7]
number    ([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?
fraction  [01]?\.[0-9]+([eE]-[0-9]+)?
escape    \\[^\n\xF8-\xFC]
single    '([^'\\\n\xF8-\xFC]|{escape})*'
double    \"([^"\\\n\xF8-\xFC]|{escape})*\"
angled    <([^<>\\\n\xF8-\xFC]|{escape})+>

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
"%accept-empty"{blank}*"["[ \t]*{number}[ \t]*"]" {
    BEGIN NAMES;
    yylval->number = probability_parse(strchr(yytext, '[') + 1, NULL);
    TOKEN(WEIGHTED_EMPTY);
}
%[A-Za-z][-A-Za-z_]*      REFUSE("the directives are %start, %token, %nonterminal and %accept-empty", "unknown directive %s", yytext);

{number}[ \t]+[A-Za-z_<\x80-\xF7][^\xF8\xFA]* {
    KEEP(strcspn(yytext, " \t"));
    yylval->number = probability_parse(yytext, NULL);
    TOKEN(NUMBER);
}
[^% \t\n\xF8\xFA][^\xF8\xFA]*|%([^A-Za-z \xF8\xFA][^\xF8\xFA]*)? {
    KEEP(trim_end(yytext, yytext + yyleng) - yytext);
    TOKEN(LEFT);
}
<INITIAL,NAMES,QUOTED,BARE>\xF8 { BEGIN(TYPED->dialect.quoted ? QUOTED : BARE); TOKEN(ARROW); }

<NAMES>{
    {single}|{double}     INSIDE(TERMINAL);
    {angled}              NAME_IN_BRACKETS();
    [,;]                  ;
    [^\x00-\x20\x7F\xF8\xFA,;'"<][^\x00-\x20\x7F\xF8\xFA,;]* TEXT(WORD);
}

<QUOTED,BARE>{
    "|"                   TOKEN(BAR);
    "%empty"              { yylval->text = ""; TOKEN(TERMINAL); }
    \xFB\xFC*             CLASS();
    \xF9\xF9? {
        yyextra->last_end = yylloc->offset + 1;
        const char *sign = input_at(INPUT, *yylloc);
        if (yyleng == 2 && starts_with(sign, "}+"))
            TOKEN(CLOSE_SOME);
        if (yyleng == 2 && starts_with(sign, "}?"))
            TOKEN(CLOSE_MAYBE);
        if (yyleng == 2 && starts_with(sign, "]+"))
            TOKEN(CLOSE_SEVERAL);
        KEEP(1);
        return operator_token(*sign);
    }
}

<QUOTED>{
    {single}|{double}|'\\'|\"\\\" {
        /* In '\' 'a' the backslash escapes nothing, so the pattern has matched too much. */
        const char *source = input_at(INPUT, *yylloc);
        const char *end = quoted_end(source, source + yyleng + 1);
        if (end && end - source < yyleng)
            KEEP(end - source);
        INSIDE(TERMINAL);
    }
    '''|\"\"\" {
        if (!token_is_quoted_quote(INPUT, *yylloc))
            KEEP(2);
        INSIDE(TERMINAL);
    }
    {angled}              NAME_IN_BRACKETS();

    "["[ \t]*{number}[ \t]*"]" {
        if (brackets_hold_probability(TYPED, &yyextra->customs, *yylloc)) {
            yylval->number = probability_parse(yytext + 1, NULL);
            TOKEN(PROBABILITY);
        }
        if (!is_blank(yytext[1]))
            CLASS();
        KEEP(1);
        OPEN(OPEN_OPTION);
    }
    ":"[ \t]*{fraction}|"("{fraction}")" {
        yylval->number = probability_parse(yytext + 1, NULL);
        TOKEN(PROBABILITY);
    }
    "["("-"[0-9]*"."[0-9]+|{number}"%"|[0-9]+[/,][0-9]+|[pP]"="{number})"]" {
        if (dialect_has_own_arrow(&TYPED->dialect))
            REFUSE("write a probability from 0 to 1 with a point, as in [0.25]", "this weight cannot be read");
        brackets_doubt_class(TYPED, *yylloc, "a probability is written as [0.25]");
        CLASS();
    }
    "[" {
        gsize length = brackets_class_length(TYPED, &yyextra->customs, *yylloc);
        if (length == 0 || !is_intact(yyextra, *yylloc, length))
            OPEN(OPEN_OPTION);
        TAKE(length);
        CLASS();
    }
    #x[0-9A-Fa-f]+        CLASS();
    "["[ \t]*(wfc|vc|WFC|VC):[^\]\xFA]*"]" ; /* W3C's remarks on a rule */
    "[[:"[a-z]+":]"       REFUSE("list the characters, as in [a-z]", "a named class is not supported");
    "{"[0-9]+(","" "*[0-9]*)?"}"|"{,"[0-9]+"}" REFUSE("--from w3c shows what else is in the way", "a count is read only in a file that keeps to W3C's EBNF");

    "("                   OPEN(OPEN_GROUP);
    "{" {
        gsize length = braces_class_length(TYPED, &yyextra->customs, *yylloc);
        if (length == 0 || !is_intact(yyextra, *yylloc, length))
            OPEN(OPEN_REPEAT);
        TAKE(length);
        CLASS();
    }
    ")"                   { yyextra->depth--; TOKEN(CLOSE_GROUP); }
    "]"                   { yyextra->depth--; TOKEN(CLOSE_OPTION); }
    "}"|"}*"              { yyextra->depth--; TOKEN(CLOSE_REPEAT); }
    "}+"|"}-"             { yyextra->depth--; TOKEN(CLOSE_SOME); }
    "?"                   TOKEN(OPTION);
    "*"                   TOKEN(STAR);
    "+"                   TOKEN(PLUS);
    ","                   {
        if (is_nonterminal(&TYPED->names, ",")) /* as in a treebank */
            TEXT(WORD);
        TOKEN(COMMA);
    }
    ";" {
        BEGIN INITIAL;
        yyextra->depth = 0;
        yyextra->semicolon = *yylloc;
        yyextra->errors_at_semicolon = INPUT->diagnostics->errors;
        TOKEN(END);
    }

    /* A run that may be a name. Which part of it is one depends on the names that are defined. */
    ({letter}|[-$@./:\\`!&=^~])({letter}|[-$@./:\\`!&=^~+])*'* {
        TRY_NLTK_NAME();
        const char *source = input_at(INPUT, *yylloc);
        /* One more byte tells a prime from the quote that opens a terminal. */
        bool opens = source[yyleng - 1] == '\'' && !is_blank(source[yyleng]) &&
                     quoted_end(source + yyleng - 1, INPUT->text + INPUT->length);
        gsize length = token_name_length(&TYPED->names, source, (gsize)yyleng + (opens ? 1 : 0));
        length = MIN(length, (gsize)yyleng);
        if (!length && (starts_with(yytext, "..") || starts_with(yytext, "…"))) {
            KEEP(*yytext == '.' ? strspn(yytext, ".") : strlen("…"));
            TOKEN(RANGE);
        }
        const char *raw_end = backquoted_end(source, INPUT->text + INPUT->length);
        if (!length && raw_end && is_intact(yyextra, *yylloc, (gsize)(raw_end - source))) {
            TAKE(raw_end - source);
            yylval->text = draft_keep(TYPED->draft, source + 1, yylloc->length - 2);
            TOKEN(TERMINAL);
        }
        if (!length && dash_makes_range(INPUT, *yylloc)) {
            KEEP(1);
            TOKEN(RANGE);
        }
        if (!length) {
            KEEP(g_utf8_next_char(yytext) - yytext);
            yylval->text = token_bare_sign(TYPED, *yylloc);
            if (yylval->text)
                TOKEN(TERMINAL);
            REFUSE_SIGN();
        }
        KEEP(length);
        if (word_is_range(TYPED, *yylloc))
            CLASS();
        TEXT(WORD);
    }
}

<BARE>{
    "||" {
        if (!token_is_double_bar(TYPED, *yylloc)) {
            KEEP(1);
            TOKEN(BAR);
        }
        TEXT(WORD);
    }
    {single}|{double} {
        if (token_is_quoted(yyextra, *yylloc))
            INSIDE(TERMINAL);
        KEEP(1);
        TEXT(WORD);
    }
    {angled} {
        if (token_is_bracketed_name(TYPED, *yylloc))
            NAME_IN_BRACKETS();
        KEEP(1);
        TEXT(WORD);
    }
    [^\x00-\x20\x7F\xF8-\xFC|<'"][^\x00-\x20\x7F\xF8-\xFC|<]*|[<'"] {
        TRY_NLTK_NAME();
        TEXT(WORD);
    }
}

<QUOTED,NAMES>{
    ['"]          REFUSE("close the quote on the same line", "this quote is never closed");
    "<"           REFUSE("close the name with >, or quote it as '<'", "this < is never closed");
}
<QUOTED>[#%>]     REFUSE_SIGN();
<QUOTED,BARE,NAMES>. REFUSE("remove it, or write it in quotes as an escape", "a control character stands in the rule");

%%

DEFINE_SCANNER_MEMORY(typed_)

void typed_parse_text(Scan *scan)
{
    if (scan->file->dialect.quoted)
        scan->customs = bracket_customs(scan->file);

    yyscan_t scanner = NULL;
    typed_lex_init_extra(scan, &scanner);
    typed__scan_buffer(scan->file->marked, scan->file->input->length + 2, scanner);
    typed_parse(scanner, scan);
    typed_lex_destroy(scanner);
}
