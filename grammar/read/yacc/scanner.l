/* The tokens of a Yacc file. Comments, code, <types>, [references], numbers and commas are skipped.
 *
 * The semicolon after a rule is optional, so a rule ends where the next left side starts. To let
 * the parser see that with one token of lookahead, a name that a colon follows is a token of its
 * own kind, LEFT. The state AFTER_NAME holds each name back until that is known.
 *
 * Each pattern that skips a string takes an escaped quote as one piece, so that a line full of them
 * is not searched once for each. */

%option reentrant bison-bridge bison-locations 8bit warn nodefault stack
%option noyywrap noinput nounput noyy_top_state never-interactive noyyalloc noyyrealloc noyyfree
%option prefix="yacc_" extra-type="YaccScan *"

%{
#include "grammar/read/lexical.h"
#include "grammar/read/yacc/literal.h"
#include "grammar/read/yacc/messages.h"
#include "grammar/read/yacc/parser.h"

#define YYSTYPE YACC_STYPE
#define YYLTYPE Place
#define YY_USER_ACTION *yylloc = (Place){(guint)(yytext - yyextra->buffer), (guint)yyleng};

/* Starts to skip what the match opens. */
#define SKIP(state) do { \
        yyextra->opener = *yylloc; \
        yyextra->depth = 1; \
        yy_push_state(state, yyscanner); \
    } while (0)

/* Gives the name that was held back. */
#define RETURN_NAME(token) do { \
        BEGIN INITIAL; \
        *yylloc = yyextra->name; \
        yylval->text = draft_keep(yyextra->draft, input_at(yyextra->input, *yylloc), yylloc->length); \
        return token; \
    } while (0)

#define RETURN_LEVEL(its_associativity) do { \
        yylval->associativity = its_associativity; \
        return TOKEN_PRECEDENCE; \
    } while (0)

/* A file with no %% may still start with declarations. */
static bool starts_with_declaration(const char *text)
{
    const char *p = text + strspn(text, " \t\n");
    while (starts_with(p, "//") || (starts_with(p, "/*") && strstr(p + 2, "*/"))) {
        p = p[1] == '/' ? line_end(p) : strstr(p + 2, "*/") + 2;
        p += strspn(p, " \t\n");
    }
    return *p == '%';
}
%}

%x AFTER_NAME AFTER_COLON COMMENT CODE TYPE REFERENCE PROLOGUE OCAML_CODE OCAML_COMMENT

name_byte  [A-Za-z0-9_.\x80-\xFF-]
name       [A-Za-z_.\x80-\xFF]{name_byte}*
character  '([^'\\\n]|\\.|\\\n)*'
string     \"([^"\\\n]|\\.|\\\n)*\"

 /* In OCaml a string may span lines, and a lone ' is a prime or starts the name of a type. */
ocaml_character  '([^'\\\n]|\\.[0-9A-Fa-f]{0,3})'
ocaml_string     \"([^"\\]|\\.|\\\n)*\"?
ocaml_name       [A-Za-z_][A-Za-z0-9_']*

%%

%{
    bool is_first_token = !yyextra->has_begun;
    yyextra->has_begun = true;
    if (is_first_token && yyextra->only_rules && !starts_with_declaration(yyextra->buffer)) {
        yyextra->sections = 1;
        return TOKEN_NO_SECTIONS;
    }
%}

<INITIAL,AFTER_NAME,AFTER_COLON,CODE,TYPE,REFERENCE>{
    "//".*    ;
    "/*"      { yyextra->comment = *yylloc; yy_push_state(COMMENT, yyscanner); }
}

<COMMENT>{
    "*/"      yy_pop_state(yyscanner);
    [^*]+|"*" ;
}

 /* No group starts with a *, so among the rules this can only be a comment. Before them it may be
  * part of a declaration in C, as in (*f). */
<INITIAL,AFTER_NAME,AFTER_COLON,OCAML_CODE>"(*" {
    bool stands_apart = is_blank(*input_after(yyextra->input, *yylloc));
    if (yyextra->sections > 0 || scan_is_ocaml(yyextra) || stands_apart) {
        yyextra->comment = *yylloc;
        yyextra->comment_depth = 1;
        yy_push_state(OCAML_COMMENT, yyscanner);
    }
}

<OCAML_COMMENT>{
    "(*" yyextra->comment_depth++;
    "*)" {
        yyextra->comment_depth--;
        if (yyextra->comment_depth == 0)
            yy_pop_state(yyscanner);
    }
    {string}|{ocaml_character}|\\\"|.|\n ;
}

<COMMENT,OCAML_COMMENT><<EOF>> {
    input_error(yyextra->input, yyextra->comment, "this comment is never closed");
    BEGIN INITIAL;
    return TOKEN_YYEOF;
}

<AFTER_COLON>{
    [ \t\n]+ ;
    "|" {
        BEGIN INITIAL;
        if (!leading_bar_is_layout(yyextra, *yylloc))
            return TOKEN_BAR;
    }
    . { yyless(0); BEGIN INITIAL; }
}

<INITIAL,AFTER_NAME>{
    [ \t\n,]+          ;
    [0-9]{name_byte}*  ;
    "%{"               SKIP(PROLOGUE);
    "<"                SKIP(TYPE);
    "["                SKIP(REFERENCE);
}

<INITIAL,AFTER_NAME>"{" {
    bool is_token = yyextra->sections > 0 && yyextra->input->options->precedence;
    if (is_token && YY_START == AFTER_NAME) {
        yyless(0);
        RETURN_NAME(TOKEN_NAME);
    }
    SKIP(scan_is_ocaml(yyextra) ? OCAML_CODE : CODE);
    if (is_token)
        return TOKEN_ACTION;
}

"let"[ \t\n]+{name}[ \t\n]*(":="|"==") {
    input_error(yyextra->input, *yylloc, "Menhir's rules that start with let are not read");
    input_mend(yyextra->input, "write them in Yacc's way, as in sum: sum PLUS term");
    return TOKEN_YYEOF;
}

{name} {
    /* Typographic quotes and arrows would pass for names, and so would the .. of a range. */
    bool odd = starts_with(yytext, "..") || (*yytext != '.' && !is_letter_at(yytext));
    if (odd && yyextra->sections > 0)
        return TOKEN_STRAY;
    yyextra->name = *yylloc;
    BEGIN AFTER_NAME;
}

<AFTER_NAME>{
    "::="    { yyless(0); RETURN_NAME(TOKEN_NAME); }
    ":" {
        yyless(0);
        /* With no %%, the first left side ends the declarations. The colon is then met again. */
        if (yyextra->only_rules && yyextra->sections == 0) {
            yyextra->sections = 1;
            return TOKEN_SECTION;
        }
        RETURN_NAME(yyextra->sections ? TOKEN_LEFT : TOKEN_NAME);
    }
    "=" {
        /* In Menhir's `left = sum`, only the action needs the name. */
        if (!scan_is_ocaml(yyextra) || yyextra->sections == 0) {
            yyless(0);
            RETURN_NAME(TOKEN_NAME);
        }
        BEGIN INITIAL;
    }
    "(" {
        if (!scan_is_ocaml(yyextra) || yyextra->sections == 0) {
            yyless(0);
            RETURN_NAME(TOKEN_NAME);
        }
        refuse_parameters(yyextra->input, yyextra->name);
        return TOKEN_YYEOF;
    }
    .        { yyless(0); RETURN_NAME(TOKEN_NAME); }
    <<EOF>>  RETURN_NAME(TOKEN_NAME);
}

"%%" {
    yyextra->sections++;
    return yyextra->sections == 1 ? TOKEN_SECTION : TOKEN_YYEOF;
}
"%token"|"%term"                             return TOKEN_TOKENS;
"%left"                                      RETURN_LEVEL(ASSOCIATIVITY_LEFT);
"%right"                                     RETURN_LEVEL(ASSOCIATIVITY_RIGHT);
"%nonassoc"|"%binary"                        RETURN_LEVEL(ASSOCIATIVITY_NONE);
"%precedence"                                RETURN_LEVEL(ASSOCIATIVITY_UNKNOWN);
"%nterm"                                     return TOKEN_NONTERMINALS;
"%start"                                     return TOKEN_START;
"%empty"                                     return TOKEN_EMPTY;
"%prec"                                      return TOKEN_PREC;
"%dprec"|"%merge"|"%?"|"%public"             ;
"%inline"                                    yyextra->ranks->other_table = *yylloc;
"%define"/[ \t]+"lr.type"[ \t"{]+("ielr"|"canonical") {
    yyextra->ranks->other_table = *yylloc;
    return TOKEN_DIRECTIVE;
}
"%"("no"[-_])?"default"[-_]"prec" {
    yyextra->ranks->no_default = starts_with(yytext, "%no");
    return TOKEN_DIRECTIVE;
}
"%expect"|"%expect-rr" {
    /* Among the rules it is a remark on one of them. */
    if (yyextra->sections == 0)
        return TOKEN_DIRECTIVE;
}
"%"{name_byte}*                              return TOKEN_DIRECTIVE;

{character}|{string} {
    yylval->text = yacc_keep_literal(yyextra->draft, yytext, (gsize)yyleng);
    return *yytext == '"' ? TOKEN_STRING : TOKEN_CHARACTER;
}

 /* An alias that is to be translated. */
"_("[ \t]*{string}[ \t]*")" {
    const char *open = strchr(yytext, '"');
    gsize length = (gsize)(strrchr(yytext, '"') + 1 - open);
    yylval->text = yacc_keep_literal(yyextra->draft, open, length);
    return TOKEN_STRING;
}

";"  return TOKEN_SEMICOLON;

 /* Among the declarations, other punctuation is of no account. But where no %% says that they end,
  * a rule with another arrow must not be skipped as one of them. */
"::="|"->"|\\['"] {
    if (yyextra->sections > 0 || yyextra->only_rules)
        return TOKEN_STRAY;
}

. {
    if (yyextra->sections == 0 && yyextra->only_rules && strchr("|=", *yytext))
        return TOKEN_STRAY;
    if (yyextra->sections > 0) {
        switch (*yytext) {
        case ':':
            yyextra->groups = 0;
            BEGIN AFTER_COLON;
            return TOKEN_COLON;
        case '|':
            return TOKEN_BAR;
        case '?':
            return TOKEN_OPTION;
        case '*':
            return TOKEN_STAR;
        case '+':
            return TOKEN_PLUS;
        case ')':
            yyextra->groups--;
            return TOKEN_CLOSE;
        case '(':
            yyextra->groups++;
            if (yyextra->groups != LIMIT_NESTING + 1)
                return TOKEN_OPEN;
            refuse_nesting(yyextra->input, *yylloc);
            return TOKEN_YACC_error;
        default:
            return TOKEN_STRAY;
        }
    }
}

<PROLOGUE>"%}"            yy_pop_state(yyscanner);

<CODE>{character}|{string}|\\['"] ;
<TYPE>"->"                ;

<CODE,OCAML_CODE>"{"      |
<TYPE>"<"                 |
<REFERENCE>"["            yyextra->depth++;

<CODE,OCAML_CODE>"}"      |
<TYPE>">"                 |
<REFERENCE>"]" {
    yyextra->depth--;
    if (yyextra->depth == 0)
        yy_pop_state(yyscanner);
}

<CODE,TYPE,REFERENCE,PROLOGUE>[A-Za-z0-9_ \t\n]+|. ;
<OCAML_CODE>{ocaml_character}|{ocaml_string}|{ocaml_name}|.|\n ;

<CODE,OCAML_CODE,TYPE,REFERENCE><<EOF>> {
    input_error(yyextra->input, yyextra->opener, "this %c is never closed",
                *input_at(yyextra->input, yyextra->opener));
    BEGIN INITIAL;
    return TOKEN_YYEOF;
}

%%

DEFINE_SCANNER_MEMORY(yacc_)

void yacc_parse_text(YaccScan *scan)
{
    g_autofree char *buffer = scannable_copy(scan->input);
    scan->buffer = buffer;
    yyscan_t scanner = NULL;
    yacc_lex_init_extra(scan, &scanner);
    yacc__scan_buffer(buffer, scan->input->length + 2, scanner);
    yacc_parse(scanner, scan);
    yacc_lex_destroy(scanner);
}
