/* ISO 14977, with its second spellings of signs. A file that has no commas is in Wirth's EBNF, where
 * spaces part the symbols. The usual additions are read too: ? * + and {2,3} after a symbol, ranges,
 * and a class if it is plainly no option. */

%option reentrant 8bit warn nodefault noyywrap nounput never-interactive
%option noyyalloc noyyrealloc noyyfree prefix="iso_"

%{
#include "grammar/read/described.h"
#include "grammar/read/specified/actions.h"
#include "grammar/read/specified/ebnf/ebnf.h"

#define EBNF ((EbnfScan *)yyextra)
#define YY_USER_INIT BEGIN(EBNF->has_commas ? COMMAS : INITIAL);
#define BEYOND_TYPED (SCAN->beyond_typed = true)

/* The name that the match starts with, with one space between its words. */
static const char *name_of_match(Scan *scan)
{
    const char *from = scan_match(scan);
    const char *to = from;
    while (to < from + scan->length && !strchr(":=", *to) && !starts_with(to, "->") &&
           !starts_with(to, "→"))
        to++;
    return draft_keep_name(scan->specification->draft, from, to);
}

/* Just past the comment that opens at `p`, with those inside it; NULL if it is never closed. */
static const char *comment_end(Scan *scan, const char *p)
{
    for (guint depth = 0; *p; p++) {
        if (starts_with(p, "(*")) {
            scan->beyond_typed |= depth > 0;
            depth++;
            p++;
        } else if (starts_with(p, "*)") && --depth == 0) {
            return p + 2;
        }
    }
    return NULL;
}

/* Whether a symbol ends right before the match, with no space between. */
static bool touches_symbol(const Scan *scan)
{
    char before = scan->offset > 0 ? scan_match(scan)[-1] : ' ';
    return is_name_byte(before) || strchr("'\")]}>", before);
}

static Expression *special_sequence(Scan *scan)
{
    Specification *specification = scan->specification;
    const char *end = scan_match(scan) + scan->length - 1;
    const char *from = skip_blanks(scan_match(scan) + 1, end);
    const char *to = trim_end(from, end);
    ClassText class;
    if (*from == '[' && class_end(from, to) == to) {
        g_autofree char *inside = g_strndup(from + 1, (gsize)(to - from) - strlen("[]"));
        if (!class_read(specification->input, specification->draft, inside,
                        (ClassStyle){.negation = true}, scan_place(scan), &class))
            return NULL;
        return expression_of_set(specification, class.characters, class.name, scan_place(scan));
    }
    if (described_class(specification->input, specification->draft, from, to, scan_place(scan), &class))
        return expression_of_set(specification, class.characters, class.name, scan_place(scan));
    scan_error(scan, "a special sequence, between ? and ?, describes its text in words");
    input_mend(specification->input, "write rules or a class for it, or put it in quotes to make it one terminal");
    return NULL;
}
%}

%s COMMAS

letter  [A-Za-z0-9_]|[\xC2-\xE1\xE3-\xF4][\x80-\xBF]+
word    ({letter})+("-"({letter})+)*
name    ([A-Za-z_]|[\xC2-\xE1\xE3-\xF4][\x80-\xBF]+)({letter})*("-"({letter})+)*|"<"[^<>\n]+">"
words   ({name})([ \t]+{word})+
arrow   "::="|"->"|"→"|":="|"="
blank   [ \t\n]

%%

{blank}+                      ;
"/*"                          SKIP_TO("*/");
"(*" {
    const char *end = comment_end(SCAN, MATCH);
    if (!end)
        scan_error(SCAN, "this comment is never closed");
    END_MATCH_AT(end ? end : MATCH + strlen(MATCH));
}

"ε"                           GIVE(ATOM, scan_leaf(SCAN, EXPRESSION_LITERAL, ""));
<COMMAS>{words}{blank}*({arrow}) |
({name}){blank}*({arrow})     { scan_begin_rule(SCAN, name_of_match(SCAN)); return TOKEN_LEFT; }
<COMMAS>{words}               |
{name}                        GIVE(ATOM, scan_leaf(SCAN, EXPRESSION_NAME, name_of_match(SCAN)));

'[^'\n]*'|\"[^"\n]*\"|`[^`\n]*` GIVE(ATOM, ebnf_raw_literal(EBNF));
"["("^"([^\]\\\n]|\\.)+|([A-Za-z0-9]"-"[A-Za-z0-9])+_?)"]" GIVE(ATOM, scan_class(SCAN, (ClassStyle){.negation = true}));
"["{blank}*('.'|\".\"){blank}*"-" {
    if (EBNF->is_trial)
        REFUSE("this may be a class or an option");
    END_MATCH_AT(MATCH + 1);
    OPEN(OPTION);
}
"?"[^?]+"?" {
    BEYOND_TYPED;
    if (!touches_symbol(SCAN))
        GIVE(ATOM, special_sequence(SCAN));
    END_MATCH_AT(MATCH + 1);
    GIVE(COUNT_AFTER, scan_operator(SCAN));
}

[0-9]+{blank}*"*"             GIVE(COUNT_BEFORE, scan_count(SCAN, ','));
[?*+]                         GIVE(COUNT_AFTER, scan_operator(SCAN));
"{"[0-9]+(","" "*[0-9]*)?"}"  GIVE(COUNT_AFTER, scan_count(SCAN, ','));
".."|"..."|"…"                return TOKEN_RANGE;
"-"                           return scan_dash(SCAN);
"-"/{blank}*[,;.|)\]}]        { BEYOND_TYPED; return TOKEN_MINUS_NOTHING; }

"," {
    if (SCAN->last_token == TOKEN_MINUS)
        return TOKEN_COMMA; /* which the parser refuses there */
}
[;.]                          return TOKEN_END;
"|"                           return TOKEN_BAR;
[/!]                          { BEYOND_TYPED; return TOKEN_BAR; }
"("                           OPEN(GROUP);
")"                           CLOSE(GROUP);
"["                           OPEN(OPTION);
"]"                           CLOSE(OPTION);
"{"                           OPEN(REPEAT);
"}"                           CLOSE(REPEAT);
"(/"                          { BEYOND_TYPED; OPEN(OPTION); }
"/)"                          CLOSE(OPTION);
"(:"                          { BEYOND_TYPED; OPEN(REPEAT); }
":)"                          CLOSE(REPEAT);

 /* Any number of x but none. A / here would make flex keep a stack that a long token overflows. */
("}"|":)"){blank}*"-"{blank}*[,;.|)\]}] {
    END_MATCH_AT(MATCH + yyleng - 1);
    CLOSE(SOME);
}

.                             REFUSE_SIGN();

%%

DEFINE_SCANNER(iso_)
