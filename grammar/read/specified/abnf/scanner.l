/* ABNF. A rule may be indented, as in an RFC, and goes on in the lines that are indented further. */

%option reentrant 8bit warn nodefault noyywrap nounput never-interactive
%option noyyalloc noyyrealloc noyyfree prefix="abnf_"

%{
#include "grammar/read/specified/abnf/abnf.h"
#include "grammar/read/specified/actions.h"

/* For a string, which matches in any case unless it starts with %s. */
static Expression *string_value(Scan *scan)
{
    const char *match = scan_match(scan);
    bool any_case = *match == '"' || g_ascii_tolower(match[1]) == 'i';
    g_autoptr(GArray) codes = symbols_new();
    for (const char *p = strchr(match, '"') + 1; *p != '"'; p = g_utf8_next_char(p))
        symbols_add(codes, g_utf8_get_char(p));
    return expression_of_codes(scan->specification, codes, any_case, scan_place(scan));
}
%}

name  [A-Za-z][-A-Za-z0-9_]*
hex   [0-9A-Fa-f]+

%%

[ \t\f]|\n|;.*                  ;

 /* The foot and the head of an RFC's page. */
^[^ \t\n;="][^\n="]*"[Page "[0-9]+"]"[ \t]*$  ;
^\f?("RFC "[0-9]+|"Internet-Draft")"  "[^\n=]*$  ;

{name}[ \t\n]*"=""/"? {
    if (!scan_starts_line(SCAN))
        REFUSE("in ABNF each rule starts on a line of its own");
    scan_begin_rule(SCAN, scan_name_at(SCAN, MATCH, "-"))->adds = yytext[yyleng - 1] == '/';
    return TOKEN_LEFT;
}
{name} {
    if (scan_is_stray_line(SCAN))
        REFUSE("this line has no =, and is not indented below a rule");
    GIVE(ATOM, scan_leaf(SCAN, EXPRESSION_NAME, scan_name_at(SCAN, MATCH, "-")));
}

(%[sSiI])?\"[^"\n]*\"           GIVE(ATOM, string_value(SCAN));
%[xXdDbB]{hex}("-"{hex}|("."{hex})*)  GIVE(ATOM, abnf_number_value(SCAN));
"<"[^<>]*">" {
    Expression *prose = scan_leaf(SCAN, EXPRESSION_NAME, draft_keep_name(DRAFT, MATCH + 1, MATCH + yyleng - 1));
    prose->argument = "prose";
    GIVE(ATOM, prose);
}

[0-9]*"*"[0-9]*|[0-9]+          GIVE(COUNT_BEFORE, scan_count(SCAN, '*'));
[0-9]*"#"[0-9]*/[A-Za-z("\[%<]  GIVE(LIST_BEFORE, scan_count(SCAN, '#'));

"/"                             return TOKEN_BAR;
"("                             OPEN(GROUP);
")"                             CLOSE(GROUP);
"["                             OPEN(OPTION);
"]"                             CLOSE(OPTION);

"|"                             REFUSE("ABNF parts its alternatives with /, and not with |");
"'"                             REFUSE("ABNF has its strings in double quotes");
.                               REFUSE_SIGN();

%%

DEFINE_SCANNER(abnf_)
