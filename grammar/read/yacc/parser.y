/* The grammar of Yacc files. It builds the draft; after an error it goes on at the next rule.
 * Groups and ? * + are not Yacc's, but several of its relatives have them. */

%require "3.6"
%define api.pure full
%define api.prefix {yacc_}
%define api.token.prefix {TOKEN_}
%define api.location.type {Place}
%define parse.error custom
%locations
%expect 0
%param {void *scanner}
%parse-param {YaccScan *scan}

%code requires {
#include "grammar/read/yacc/scan.h"
}

%code provides {
int yacc_lex(YACC_STYPE *value, Place *place, void *scanner);
}

%code {
#include "grammar/read/yacc/messages.h"

static void declare_token(YaccScan *scan, const char *name, const char *alias);
static void note_precedence(YaccScan *scan, Place place);
static void set_start(YaccScan *scan, const char *name, Place place);
static void yacc_error(const Place *place, void *scanner, YaccScan *scan, const char *message);
}

%union {
    const char *text;
    Node *node;
    Associativity associativity;
}

%token SECTION "%%" TOKENS "%token" NONTERMINALS "%nterm" START "%start"
%token <associativity> PRECEDENCE "%left"
%token ACTION "an action" /* only for --precedence, which must know of mid-rule actions */
%token NO_SECTIONS /* the first token of a file that has only rules */
%token EMPTY "%empty" PREC "%prec" DIRECTIVE "a directive"
%token COLON ":" BAR "|" SEMICOLON ";" OPEN "(" CLOSE ")" OPTION "?" STAR "*" PLUS "+" STRAY
%token <text> LEFT "a left side" NAME "a name" CHARACTER "a character" STRING "a string"

%type <text> strings
%type <node> choice alternative sequence item symbol literal

%%

file
    : declarations SECTION rule_section
    | declarations
    | NO_SECTIONS rule_section
    ;

rule_section
    : semicolons rules
    ;

semicolons
    : %empty
    | semicolons SEMICOLON
    ;

declarations
    : arguments
    | declarations declaration
    | declarations SEMICOLON arguments
    ;

declaration
    : TOKENS tokens
    | level ranked_tokens
    | NONTERMINALS nonterminals
    | START starts
    | DIRECTIVE arguments
    ;

/* A string after a token is its alias. */
tokens
    : strings { (void)$strings; }
    | tokens NAME strings { declare_token(scan, $NAME, $strings); }
    | tokens CHARACTER strings {
        if ($strings && *$CHARACTER)
            g_hash_table_insert(scan->aliased_characters, (char *)$strings, (char *)$CHARACTER);
    }
    ;

/* Its value is the last string that is not empty, or NULL. */
strings
    : %empty                  { $$ = NULL; }
    | strings[before] STRING  { $$ = *$STRING ? $STRING : $before; }
    ;

level
    : PRECEDENCE {
        note_precedence(scan, @PRECEDENCE);
        ranks_open_level(scan->ranks, $PRECEDENCE);
    }
    ;

ranked_tokens
    : %empty
    | ranked_tokens symbol {
        if ($symbol->kind == NODE_WORD)
            draft_declare(scan->draft, $symbol->text, true);
        ranks_add_token(scan->ranks, $symbol);
    }
    ;

starts
    : NAME        { set_start(scan, $NAME, @NAME); }
    | starts NAME { set_start(scan, $NAME, @NAME); }
    | starts literal
    ;

nonterminals
    : %empty
    | nonterminals NAME { draft_declare(scan->draft, $NAME, false); }
    | nonterminals literal
    ;

arguments
    : %empty
    | arguments symbol
    | arguments ACTION
    ;

symbol
    : NAME { $$ = node_new(scan->draft, NODE_WORD, $NAME, @$); }
    | literal
    ;

literal
    : CHARACTER { $$ = node_new(scan->draft, NODE_QUOTED, $CHARACTER, @$); }
    | STRING    { $$ = node_new(scan->draft, NODE_QUOTED, $STRING, @$); }
    ;

rules
    : %empty
    | rules rule
    | rules declaration SEMICOLON semicolons
    | rules error
    ;

rule
    : LEFT COLON choice {
        $choice->text = $LEFT;
        $choice->place = @LEFT;
        node_append(scan->draft->rules, $choice);
    }
    ;

choice
    : alternative {
        $$ = node_append(node_new(scan->draft, NODE_CHOICE, NULL, @$), $alternative);
    }
    | choice[rest] BAR alternative { $$ = node_append($rest, $alternative); }
    ;

alternative
    : sequence {
        if (!count_alternative(scan->input, &scan->alternatives, @$))
            YYABORT;
        $$ = $sequence;
    }
    ;

sequence
    : %empty                     { $$ = node_new(scan->draft, NODE_SEQUENCE, NULL, @$); }
    | sequence[rest] item        { $$ = sequence_append($rest, $item); }
    | sequence[rest] SEMICOLON   { $$ = $rest; }
    | sequence[rest] ACTION      { $$ = $rest; ranks_add_action(scan->ranks, $rest, @ACTION); }
    | sequence[rest] PREC symbol {
        $$ = $rest;
        note_precedence(scan, @PREC);
        ranks_set_prec(scan->ranks, $rest, $symbol);
    }
    ;

item
    : symbol
    | EMPTY              { $$ = node_new(scan->draft, NODE_QUOTED, "", @$); }
    | OPEN choice CLOSE  { $$ = $choice; $$->place = @$; }
    | item[inner] OPTION { $$ = node_repeat(scan->draft, $inner, NODE_OPTION, @$); }
    | item[inner] STAR   { $$ = node_repeat(scan->draft, $inner, NODE_STAR, @$); }
    | item[inner] PLUS   { $$ = node_repeat(scan->draft, $inner, NODE_PLUS, @$); }
    ;

%%

static void declare_token(YaccScan *scan, const char *name, const char *alias)
{
    draft_declare(scan->draft, name, true);

    /* As in Bison, a string is the alias of the first token that asks for it. */
    if (!alias || g_hash_table_contains(scan->aliased_names, alias))
        return;
    g_hash_table_insert(scan->aliases, (char *)name, (char *)alias);
    g_hash_table_insert(scan->aliased_names, (char *)alias, (char *)name);
}

static void note_precedence(YaccScan *scan, Place place)
{
    if (scan->input->options->precedence)
        return;
    Doubt *doubt = input_doubt(scan->input, "precedence", place,
                               "only the rules are read: precedence is not applied, so Yacc may "
                               "give a word fewer trees, and may also accept fewer words");
    doubt_advise(doubt, "--precedence applies it");
}

/* Of several start symbols, the first counts. */
static void set_start(YaccScan *scan, const char *name, Place place)
{
    Draft *draft = scan->draft;
    if (!draft->start) {
        draft->start = name;
        draft->start_place = place;
    } else if (!scan->input->options->start && strcmp(name, draft->start) != 0) {
        Doubt *doubt = input_doubt(scan->input, "start", place,
                                   "of several start symbols, the first is taken: %s", draft->start);
        doubt_advise(doubt, "--start %s makes it %s", name, name);
        doubt_offer(doubt, SETTING_START, name);
    }
}

static int yyreport_syntax_error(const yypcontext_t *context, void *scanner G_GNUC_UNUSED,
                                 YaccScan *scan)
{
    Place place = *yypcontext_location(context);
    yysymbol_kind_t found = yypcontext_token(context);
    if (found == YYSYMBOL_YYEOF)
        refuse_end(scan->input, place);
    else
        refuse_token(scan, place, found == YYSYMBOL_STRAY ? NULL : yysymbol_name(found));
    return 0;
}

/* Bison calls this only when its stack is full. */
static void yacc_error(const Place *place, void *scanner G_GNUC_UNUSED, YaccScan *scan,
                       const char *message G_GNUC_UNUSED)
{
    refuse_nesting(scan->input, *place);
}
