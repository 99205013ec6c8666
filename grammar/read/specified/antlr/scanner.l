/* ANTLR 4. Between a rule's name and its colon is its HEAD. What only serves the generated program is
 * passed over: actions, arguments, labels, and handlers of exceptions. */

%option reentrant 8bit warn nodefault noyywrap nounput never-interactive
%option noyyalloc noyyrealloc noyyfree prefix="antlr_"

%{
#include "grammar/read/specified/actions.h"
#include "grammar/read/specified/antlr/antlr.h"

#define ANTLR ((AntlrScan *)yyextra)
#define NAME scan_name_at(SCAN, MATCH, "")
#define IN_LEXER_RULE (SCAN->definition->role != ROLE_RULE)

/* Makes the match the block of code that its last character opens. */
#define TAKE_CODE() do { \
        const char *end = antlr_code_end(MATCH + yyleng - 1); \
        if (!end) { \
            scan_error(SCAN, "this bracket is never closed"); \
            yyterminate(); \
        } \
        END_MATCH_AT(end); \
    } while (0)

static void begin_rule(AntlrScan *antlr, const char *name, bool is_fragment)
{
    Definition *definition = scan_begin_rule(&antlr->scan, name);
    if (antlr_is_token_name(name))
        definition->role = is_fragment ? ROLE_FRAGMENT : ROLE_TOKEN;
    definition->mode = antlr->mode;
    definition->any_case = antlr->any_case;
}
%}

%x FRAGMENT HEAD BODY COMMANDS OPTIONS TOKENS IMPORTS

name   [A-Za-z_\x80-\xFF][A-Za-z0-9_\x80-\xFF]*
blank  [ \t\n\f]
gap    ({blank}|"//".*\n|"/*"([^*]|"*"+[^*/])*"*"+"/")
string '([^'\\\n]|\\.)*'

%%

<*>{blank}+|"//".*            ;
<*>"/*"                       SKIP_TO("*/");

((lexer|parser){gap}+)?grammar{gap}+{name}{gap}*";" ANTLR->is_lexer_grammar = *yytext == 'l';
((lexer|parser){blank}+)?grammar{blank}+{name} scan_error(SCAN, "a ; is missing after the name of the grammar");
import{blank}                 BEGIN IMPORTS;
tokens{gap}*"{"             BEGIN TOKENS;
mode{blank}+{name}{blank}*";" ANTLR->mode = scan_name_at(SCAN, MATCH + strlen("mode"), "");
channels{gap}*"{"           |
(finally{blank}*)?"{"         |
catch{blank}*"["              TAKE_CODE();
<INITIAL,HEAD>"@"{blank}*{name}({blank}*"::"{blank}*{name})?{blank}*"{" TAKE_CODE();
<INITIAL,HEAD,BODY>options{gap}*"{" { ANTLR->after_options = YY_START; BEGIN OPTIONS; }

";"                           ;
public|private|protected      ;
fragment                      BEGIN FRAGMENT;
<INITIAL,FRAGMENT>{name}      { begin_rule(ANTLR, NAME, YY_START == FRAGMENT); BEGIN HEAD; }

<IMPORTS>{
    {name}{blank}*"="|","     ;
    {name}                    g_array_append_val(ANTLR->imports, ((Mention){NAME, scan_place(SCAN)}));
    ";"                       BEGIN INITIAL;
}

<TOKENS>{
    {name}                    g_hash_table_add(ANTLR->declared, (char *)NAME);
    [,;]                      ;
    "}"                       BEGIN INITIAL;
}

<OPTIONS>{
    {name}{blank}*"="{blank}*({string}|[^ \t\n;}]+) antlr_meet_option(ANTLR, ANTLR->after_options == HEAD);
    ";"                       ;
    "}"                       BEGIN(ANTLR->after_options);
}

<HEAD>{
    "["                       TAKE_CODE();
    returns|locals            ;
    throws[^:@]*              ;
    ":"                       { BEGIN BODY; return TOKEN_LEFT; }
    {name}|{string}|[;|(=]|"->"|"::="|":=" {
        BEGIN BODY;
        REFUSE("expected a : after the name of the rule %s", SCAN->definition->name);
    }
}

    /* After an error the rest of its line is passed over, and that may have had the semicolon. */
<BODY,COMMANDS>{name}{blank}*":" {
    if (!input_has_errors(INPUT))
        scan_error(SCAN, "a ; is missing at the end of the rule before this one");
    END_MATCH_AT(MATCH);
    BEGIN INITIAL;
    return TOKEN_SPECIFIED_error;
}

<BODY>{
    {name}{gap}*"+"?"="       |
    "#"{gap}*{name}           ;
    "<"{blank}*assoc{blank}*"="{blank}*right{blank}*">" {
        if (SCAN->last_token == TOKEN_LEFT || SCAN->last_token == TOKEN_BAR)
            GIVE(MARK, scan_leaf(SCAN, EXPRESSION_MARK, "right"));
        antlr_warn(SCAN, "assoc", "ANTLR ignores an <assoc=right> that stands here",
                   "put it at the start of the alternative");
    }
    "<"([^<>'"{\n]|{string}|\"[^"\n]*\"|"{"[^{}\n]*"}")*">" ;
    "{" {
        TAKE_CODE();
        if (MATCH[SCAN->length] == '?')
            END_MATCH_AT(MATCH + SCAN->length + 1);
        antlr_meet_code(ANTLR);
    }
    "[" {
        if (!IN_LEXER_RULE && SCAN->last_token != TOKEN_ATOM)
            REFUSE("a class can stand only in a lexer rule, whose name starts with a capital");
        if (!IN_LEXER_RULE) {
            TAKE_CODE();
        } else {
            const char *close = MATCH + 1;
            while (*close != ']' && *close != '\n')
                close += close[0] == '\\' && close[1] != '\n' ? 2 : 1;
            if (*close != ']')
                REFUSE("this class is never closed");
            END_MATCH_AT(close + 1);
            if (MATCH[1] == '^' && SCAN->last_token != TOKEN_NOT && g_ascii_isalnum(MATCH[2]))
                antlr_warn(SCAN, "caret", "in ANTLR a ^ in a class is just that character",
                           "write ~[...] for all other characters");
            GIVE(ATOM, scan_class(SCAN, (ClassStyle){.both_cases = SCAN->definition->any_case}));
        }
    }

    EOF                       GIVE(ATOM, scan_leaf(SCAN, EXPRESSION_END, NULL));
    "."                       GIVE(ATOM, scan_leaf(SCAN, EXPRESSION_ANY, NULL));
    {string}                  GIVE(ATOM, scan_literal(SCAN, QUOTES_STRICT));
    {name} {
        Expression *name = scan_leaf(SCAN, EXPRESSION_NAME, NAME);
        name->names_token = antlr_is_token_name(name->text);
        GIVE(ATOM, name);
    }

    [?*+]({blank}*"?")?       GIVE(COUNT_AFTER, scan_operator(SCAN));
    ".."                      return TOKEN_RANGE;
    "~"                       return TOKEN_NOT;
    "|"                       return TOKEN_BAR;
    "("                       OPEN(GROUP);
    ")"                       CLOSE(GROUP);
    ";"                       { BEGIN INITIAL; return TOKEN_END; }
    ":" {
        if (SCAN->last_token != TOKEN_OPEN_GROUP)
            REFUSE("a : can stand only after the name of a rule");
    }
    "->" {
        if (!IN_LEXER_RULE)
            REFUSE("a -> in a parser rule rewrites trees in ANTLR 3, which these tools do not read");
        if (SCAN->depth > 0)
            REFUSE("commands can stand only at the end of a lexer rule, outside all brackets");
        BEGIN COMMANDS;
    }
    \"                        REFUSE("ANTLR has its literals in single quotes");
}

<COMMANDS>{
    {name}({blank}*"("[^()]*")")? GIVE(MARK, antlr_command(ANTLR));
    ","                       ;
    [;|)]                     { END_MATCH_AT(MATCH); BEGIN BODY; }
}

<BODY,COMMANDS,HEAD,FRAGMENT,OPTIONS,TOKENS,IMPORTS><<EOF>> {
    if (!input_has_errors(INPUT))
        scan_error(SCAN, "the file ends here, before the ; or } that should follow");
    yyterminate();
}
<*>.                          REFUSE_SIGN();

%%

DEFINE_SCANNER(antlr_)
