/* The one grammar of every line-based notation. It builds the draft; after an error it goes on at
 * the next rule, so that each bad line gets its message. */

%require "3.6"
%define api.pure full
%define api.prefix {notation_}
%define api.token.prefix {TOKEN_}
%define api.location.type {Place}
%define parse.error custom
%define lr.default-reduction accepting
%define lr.type canonical-lr
%locations
%expect 0
%param {void *scanner}
%parse-param {Reader *reader}

%code requires {
#include "grammar/read/tokens.h"
}

%code provides {
int notation_lex(NOTATION_STYPE *value, Place *place, void *scanner);
}

%code {
#include <string.h>

#define YYLLOC_DEFAULT(result, right, n) \
    ((result) = (n) ? span(YYRHSLOC(right, 1), YYRHSLOC(right, n)) : YYRHSLOC(right, 0))

static Place span(Place first, Place last)
{
    guint end = MAX(first.offset + first.length, last.offset + last.length);
    return (Place){first.offset, end - first.offset};
}

static Node *at(Node *node, Place place)
{
    node->place = place;
    return node;
}

static void declare(Reader *reader, const char *name, bool terminal)
{
    if (!*name)
        return;
    reader_declare(reader, name, terminal);
    grammar_intern(reader->grammar, name, terminal, NOWHERE);
}

static Node *join_names(Reader *reader, Node *sequence, Node *item);
static void notation_error(const Place *place, void *scanner, Reader *reader, const char *message);
}

%union {
    const char *text;
    double number;
    Node *node;
}

%token ARROW "an arrow" BAR "|" END "the end of the rule" LEFT "a left side"
%token START "%start" TOKENS "%token" NONTERMINALS "%nonterminal" ACCEPT_EMPTY "%accept-empty"
%token OPEN_GROUP "(" CLOSE_GROUP ")" OPEN_OPTION "[" CLOSE_OPTION "]"
%token OPEN_REPEAT "{" CLOSE_REPEAT "}" CLOSE_SOME "}+"
%token OPTION "?" STAR "*" PLUS "+" COMMA "," RANGE ".."
%token <text> WORD "a name" BRACKETED "a <name>" TERMINAL "a terminal"
%token <number> NUMBER "a number" PROBABILITY "a probability"
%token <node> CLASS "a character class"

%type <text> name
%type <number> number
%type <node> choice alternative sequence items item primary

%destructor { node_free($$); } <node>

%%

file
    : %empty
    | file statement END
    | file error END       { yyerrok; }
    ;

statement
    : %empty
    | number LEFT ARROW choice { draft_add_rule(reader, $choice, @LEFT, $number); }
    | START name               { reader->start = $name; reader->start_place = @name; }
    | TOKENS tokens
    | NONTERMINALS nonterminals
    | ACCEPT_EMPTY             { reader->grammar->accept_empty = true; }
    ;

number
    : %empty { $$ = -1; }
    | NUMBER
    ;

name
    : WORD
    | BRACKETED
    ;

tokens
    : token
    | tokens token
    ;

token
    : WORD     { declare(reader, $WORD, true); }
    | TERMINAL { declare(reader, $TERMINAL, true); }
    ;

nonterminals
    : nonterminal
    | nonterminals nonterminal
    ;

nonterminal
    : name { declare(reader, $name, false); }
    ;

choice
    : alternative                  { $$ = node_append(node_new(NODE_CHOICE, NULL, @$), $alternative); }
    | choice[rest] BAR alternative { $$ = node_append($rest, $alternative); }
    ;

alternative
    : sequence {
        if (++reader->alternatives > LIMIT_RULES) {
            reader->diagnostics->limit = true;
            reader_error(reader, @$, "the grammar passes the limit of %d rules", LIMIT_RULES);
            node_free($sequence);
            YYABORT;
        }
        $$ = $sequence;
    }
    | sequence PROBABILITY { $$ = $sequence; $$->probability = $PROBABILITY; }
    ;

sequence
    : %empty { $$ = node_new(NODE_SEQUENCE, NULL, @$); }
    | items
    ;

items
    : item                   { $$ = sequence_append(reader, node_new(NODE_SEQUENCE, NULL, @$), $item); }
    | items[rest] item       { $$ = join_names(reader, $rest, $item); }
    | items[rest] COMMA item { $$ = sequence_append(reader, $rest, $item); reader->notation = NOTATION_EBNF; }
    ;

item
    : primary
    | item[inner] OPTION { $$ = at(node_repeat($inner, NODE_OPTION), @$); }
    | item[inner] STAR   { $$ = at(node_repeat($inner, NODE_STAR), @$); }
    | item[inner] PLUS   { $$ = at(node_repeat($inner, NODE_PLUS), @$); }
    ;

primary
    : WORD      { $$ = node_new(NODE_WORD, $WORD, @$); }
    | BRACKETED { $$ = node_new(NODE_BRACKETED, $BRACKETED, @$); }
    | TERMINAL  { $$ = node_new(NODE_QUOTED, $TERMINAL, @$); }
    | CLASS
    | TERMINAL[from] RANGE TERMINAL[to] {
        $$ = token_range(reader, $from, $to, @$);
        if (!$$)
            YYERROR;
    }
    | OPEN_GROUP choice CLOSE_GROUP   { $$ = at($choice, @$); }
    | OPEN_OPTION choice CLOSE_OPTION { $$ = at(node_repeat($choice, NODE_OPTION), @$); }
    | OPEN_REPEAT choice CLOSE_REPEAT { $$ = at(node_repeat($choice, NODE_STAR), @$); }
    | OPEN_REPEAT choice CLOSE_SOME   { $$ = at(node_repeat($choice, NODE_PLUS), @$); }
    ;

%%

/* In ISO EBNF a comma parts the symbols, and words with none between them are one name. */
static Node *join_names(Reader *reader, Node *sequence, Node *item)
{
    enum { LONGEST_NAME = 200 };
    Node *last = sequence->last;
    if (!reader->long_names || last->kind != NODE_WORD || item->kind != NODE_WORD || strlen(last->text) > LONGEST_NAME)
        return sequence_append(reader, sequence, item);
    g_autofree char *name = g_strconcat(last->text, " ", item->text, NULL);
    last->text = reader_keep(reader, name, strlen(name));
    last->place = span(last->place, item->place);
    node_free(item);
    return sequence;
}

static bool is_expected(const yysymbol_kind_t *expected, int count, yysymbol_kind_t kind)
{
    for (int i = 0; i < count; i++)
        if (expected[i] == kind)
            return true;
    return false;
}

/* The place of the line that ends at `end`, without its indent. */
static Place line_before(const Reader *reader, Place end)
{
    guint from = end.offset;
    while (from && reader->text[from - 1] != '\n' && reader->marked[from - 1] != MARK_END)
        from--;
    from += (guint)strspn(reader->text + from, " \t");
    return from < end.offset ? (Place){from, end.offset - from} : end;
}

static int yyreport_syntax_error(const yypcontext_t *context, void *scanner G_GNUC_UNUSED, Reader *reader)
{
    static const yysymbol_kind_t closers[] = {YYSYMBOL_CLOSE_GROUP, YYSYMBOL_CLOSE_OPTION, YYSYMBOL_CLOSE_REPEAT};
    yysymbol_kind_t expected[YYNTOKENS];
    int count = yypcontext_expected_tokens(context, expected, YYNTOKENS);
    yysymbol_kind_t found = yypcontext_token(context);
    Place place = *yypcontext_location(context);

    if (is_expected(expected, count, YYSYMBOL_ARROW)) {
        reader_error(reader, line_before(reader, place), "no arrow found on this line");
        diagnose_mend(reader->diagnostics, "a rule has %s after its left side, and a line that adds alternatives starts with |", reader->arrow);
        return 0;
    }
    if (found == YYSYMBOL_ARROW) {
        reader_error(reader, place, "this rule has no left side");
        return 0;
    }
    for (gsize i = 0; i < G_N_ELEMENTS(closers); i++) {
        if (is_expected(expected, count, closers[i])) {
            reader_error(reader, place, "expected %s before %s", yysymbol_name(closers[i]), yysymbol_name(found));
            diagnose_mend(reader->diagnostics, "brackets group symbols in a file with quoted terminals; quote a bracket that is a terminal");
            return 0;
        }
    }
    if (found == YYSYMBOL_END) {
        reader_error(reader, place, "a symbol is missing at the end of this line");
        return 0;
    }
    reader_error(reader, place, "%s cannot stand here", yysymbol_name(found));
    if (found >= YYSYMBOL_OPEN_GROUP && found <= YYSYMBOL_RANGE)
        diagnose_mend(reader->diagnostics, "if it is a terminal, put it in quotes or use --from spaced");
    return 0;
}

/* Bison calls this only when its stack is full. */
static void notation_error(const Place *place, void *scanner G_GNUC_UNUSED, Reader *reader, const char *message G_GNUC_UNUSED)
{
    reader->diagnostics->limit = true;
    reader_error(reader, *place, "brackets pass the limit of %d deep", LIMIT_NESTING);
}
