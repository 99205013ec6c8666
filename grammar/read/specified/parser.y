/* The one grammar of ABNF, ANTLR, Lark, GBNF, W3C's and ISO's EBNF, and version 2 of the tools' own
 * notation. Their scanners hide how they differ: each gives a name with its arrow as one LEFT, and
 * every name, literal and class as a finished ATOM. After an error it goes on at the next rule. */

%require "3.6"
%define api.pure full
%define api.prefix {specified_}
%define api.token.prefix {TOKEN_}
%define api.location.type {Place}
%define parse.error custom
%locations
%expect 0
%param {Scan *scan}

%code requires {
#include "grammar/read/specified/scan.h"
}

%code {
#define SPECIFICATION (scan->specification)

static int specified_lex(SPECIFIED_STYPE *value, Place *place, Scan *scan);
static Expression *repeat(Scan *scan, Expression *part, const Expression *count, Place place);
static void specified_error(const Place *place, Scan *scan, const char *message);
}

%union {
    Definition *definition;
    Expression *expression;
}

%token <definition> LEFT "the next rule"
%token <expression> ATOM "a symbol" MARK "a mark" TEMPLATE "a template"
%token <expression> COUNT_BEFORE "a count" LIST_BEFORE "a count of a list" COUNT_AFTER "a repetition"
%token END "the end of the rule" BAR "an alternative" MINUS "-" MINUS_NOTHING "a lone -" NOT "~" RANGE ".." COMMA ","
%token OPEN_GROUP "(" CLOSE_GROUP ")" OPEN_OPTION "[" CLOSE_OPTION "]"
%token OPEN_REPEAT "{" CLOSE_REPEAT "}" CLOSE_SOME "}-"

%type <expression> choice sequence item factor repeated primary instance

%%

file
    : %empty
    | file END
    | file LEFT choice {
        $LEFT->body = $choice;
        if (!scan_define(scan, $LEFT))
            YYABORT;
    }
    | file error
    ;

choice
    : sequence                  { $$ = expression_around(SPECIFICATION, EXPRESSION_CHOICE, $sequence); }
    | choice[rest] BAR sequence { $$ = expression_add($rest, $sequence); }
    ;

sequence
    : %empty                  { $$ = expression_new(SPECIFICATION, EXPRESSION_SEQUENCE, NULL, @$); }
    | sequence[rest] MARK     { $$ = expression_add($rest, $MARK); }
    | sequence[rest] item {
        $rest->place = $rest->parts->len > 0 ? place_span($rest->place, @item) : @item;
        $$ = expression_add($rest, $item);
    }
    ;

item
    : factor
    | item[kept] MINUS factor {
        $$ = expression_add(expression_around(SPECIFICATION, EXPRESSION_EXCEPT, $kept), $factor);
        $$->place = @$;
    }
    | item[kept] MINUS_NOTHING {
        $$ = expression_around(SPECIFICATION, EXPRESSION_EXCEPT, $kept);
        expression_add($$, expression_new(SPECIFICATION, EXPRESSION_LITERAL, "", @$));
        $$->place = @$;
    }
    ;

factor
    : repeated
    | COUNT_BEFORE repeated { $$ = repeat(scan, $repeated, $COUNT_BEFORE, @$); }
    | LIST_BEFORE repeated  { $$ = scan_list(scan, $repeated, $LIST_BEFORE); }
    ;

repeated
    : primary
    | repeated[inner] COUNT_AFTER { $$ = repeat(scan, $inner, $COUNT_AFTER, @$); }
    ;

primary
    : ATOM
    | ATOM[first] RANGE ATOM[last] {
        $$ = scan_range(scan, $first->code, $last->code, @$);
        if (!$$)
            YYERROR;
    }
    | NOT primary[inner] {
        $$ = expression_around(SPECIFICATION, EXPRESSION_NOT, $inner);
        $$->place = @$;
    }
    | instance CLOSE_REPEAT
    | OPEN_GROUP choice CLOSE_GROUP   { $$ = $choice; $$->place = @$; }
    | OPEN_OPTION choice CLOSE_OPTION { $$ = repeat(scan, $choice, &(Expression){.most = 1}, @$); }
    | OPEN_REPEAT choice CLOSE_REPEAT { $$ = repeat(scan, $choice, &(Expression){.most = UNLIMITED}, @$); }
    | OPEN_REPEAT choice CLOSE_SOME   { $$ = repeat(scan, $choice, &(Expression){.least = 1, .most = UNLIMITED}, @$); }
    ;

instance
    : TEMPLATE primary             { $$ = expression_add($TEMPLATE, $primary); }
    | instance[rest] COMMA primary { $$ = expression_add($rest, $primary); }
    ;

%%

static int specified_lex(SPECIFIED_STYPE *value, Place *place, Scan *scan)
{
    if (scan->specification->input->diagnostics->limit)
        return TOKEN_YYEOF;
    scan->last_token = scan->next_token(scan->scanner);
    if (scan->last_token == TOKEN_LEFT)
        value->definition = scan->definition;
    else
        value->expression = scan->atom;
    *place = scan_place(scan);
    return scan->last_token;
}

static Expression *repeat(Scan *scan, Expression *part, const Expression *count, Place place)
{
    Expression *result = expression_repeat(SPECIFICATION, part, count->least, count->most);
    result->lazy = count->lazy;
    result->place = place;
    return result;
}

static int yyreport_syntax_error(const yypcontext_t *context, Scan *scan)
{
    yysymbol_kind_t found = yypcontext_token(context);
    yysymbol_kind_t expected[YYNTOKENS];
    int count = yypcontext_expected_tokens(context, expected, YYNTOKENS);
    for (int i = 0; i < count; i++) {
        bool is_closer = expected[i] == YYSYMBOL_CLOSE_GROUP ||
                         expected[i] == YYSYMBOL_CLOSE_OPTION || expected[i] == YYSYMBOL_CLOSE_REPEAT;
        if (is_closer) {
            scan_error(scan, "expected %s before %s", yysymbol_name(expected[i]), yysymbol_name(found));
            return 0;
        }
    }
    if (found == YYSYMBOL_YYEOF || found == YYSYMBOL_LEFT || found == YYSYMBOL_END)
        scan_error(scan, "a symbol is missing before %s", yysymbol_name(found));
    else
        scan_error(scan, "%s cannot stand here", yysymbol_name(found));
    return 0;
}

/* Bison calls this only when its stack is full. */
static void specified_error(const Place *place, Scan *scan, const char *message G_GNUC_UNUSED)
{
    refuse_nesting(scan->specification->input, *place);
}
