/* Lark. A definition ends with its line, unless the next one starts with a bar. */

%option reentrant 8bit warn nodefault noyywrap nounput never-interactive
%option noyyalloc noyyrealloc noyyfree prefix="lark_"

%{
#include "grammar/read/specified/actions.h"
#include "grammar/read/specified/lark/lark.h"

#define LARK ((LarkScan *)yyextra)
#define BARE_NAME scan_name_at(SCAN, MATCH, "")
#define NAME name_at(LARK, MATCH)

static bool is_token_name(const char *name)
{
    return g_ascii_isupper(name[strspn(name, "_")]);
}

/* The first name at `p`, with the prefix of its module. */
static const char *name_at(const LarkScan *lark, const char *p)
{
    const char *name = scan_name_at(&lark->scan, p, "");
    return *lark->prefix ? draft_keep_printf(lark->scan.specification->draft, "%s%s", lark->prefix, name) : name;
}

/* For a match such as `?sum:`, `NUMBER.2:` or `list{item, comma}:`. */
static void begin_definition(LarkScan *lark)
{
    Scan *scan = &lark->scan;
    const char *p = scan_match(scan);
    Definition *definition = scan_begin_rule(scan, name_at(lark, p));
    definition->role = is_token_name(scan_name_at(scan, p, "")) ? ROLE_TOKEN : ROLE_RULE;
    definition->adds = lark->adds;
    definition->overrides = lark->overrides;
    lark->adds = lark->overrides = false;

    for (; *p != ':'; p++) {
        if (*p == '{')
            definition->parameters = g_ptr_array_new();
        if (*p == '{' || *p == ',')
            g_ptr_array_add(definition->parameters, (char *)name_at(lark, p));
        if (*p == '.')
            definition->priority = (int)CLAMP(g_ascii_strtoll(p + 1, NULL, 10), G_MININT, G_MAXINT);
    }
}

/* Past the blank lines and comments from `p` on. */
static const char *next_code(const char *p)
{
    p += strspn(p, " \t\n");
    while (*p == '#' || starts_with(p, "//"))
        p = line_end(p) + strspn(line_end(p), " \t\n");
    return p;
}

#define IMPORT(name, alias) do { \
        if (!lark_import(LARK, name, alias)) \
            return TOKEN_SPECIFIED_error; \
    } while (0)
%}

%x BODY MODULE IMPORTED DECLARED

name   [A-Za-z_][A-Za-z0-9_]*
blank  [ \t]

%%

<*>{blank}+|"//".*|"#".*|\\{blank}*\n  ;
<INITIAL,IMPORTED>\n          ;

[?!]*{name}{blank}*("{"{blank}*{name}({blank}*","{blank}*{name})*{blank}*"}")?{blank}*("."{blank}*[-+]?[0-9]+)?{blank}*":" {
    begin_definition(LARK);
    BEGIN BODY;
    return TOKEN_LEFT;
}
"%extend"                     LARK->adds = true;
"%override"                   LARK->overrides = true;
"%declare"                    BEGIN DECLARED;
"%import"                     BEGIN MODULE;
"%ignore" {
    Definition *ignored = scan_begin_rule(SCAN, draft_keep_printf(DRAFT, "%s%%ignore %zu", LARK->prefix, SCAN->offset));
    ignored->role = ROLE_TOKEN;
    ignored->skipped = true;
    BEGIN BODY;
    return TOKEN_LEFT;
}
{name}                        REFUSE("this line has no : after its name, and does not start with |");

<DECLARED>{name}              g_hash_table_add(LARK->declared, (char *)NAME);
<DECLARED,MODULE>\n           BEGIN INITIAL;

<MODULE>{
    "."?{name}("."{name})*{blank}*"(" {
        LARK->module = draft_keep(DRAFT, yytext, strcspn(yytext, " \t("));
        BEGIN IMPORTED;
    }
    "."?{name}                REFUSE("say what to import, as in %%import common.WS");
    "."?{name}("."{name})+({blank}*"->"{blank}*{name})? {
        const char *dot = strrchr(yytext, '.');
        const char *arrow = strchr(yytext, '>');
        LARK->module = draft_keep(DRAFT, yytext, (gsize)(dot - yytext));
        IMPORT(scan_name_at(SCAN, dot, ""), name_at(LARK, arrow ? arrow : dot));
    }
}
<IMPORTED>{
    {name}                    IMPORT(BARE_NAME, NAME);
    ","                       ;
    ")"                       BEGIN INITIAL;
}

<BODY>{
    \n {
        const char *next = next_code(MATCH);
        if (*next != '|' && (SCAN->depth <= 0 || !*next)) {
            BEGIN INITIAL;
            return TOKEN_END;
        }
        END_MATCH_AT(next);
    }
    "->"{blank}*{name}        ;
    \"([^"\\\n]|\\.)*\"i?     GIVE(ATOM, scan_literal(SCAN, QUOTES_LARK));
    "/"([^/\\]|\\(.|\n))+"/"[imslux]* GIVE(ATOM, lark_regex(SCAN));
    {name}"{"                 { SCAN->depth++; GIVE(TEMPLATE, scan_leaf(SCAN, EXPRESSION_INSTANCE, NAME)); }
    {name} {
        Expression *name = scan_leaf(SCAN, EXPRESSION_NAME, NAME);
        name->names_token = is_token_name(BARE_NAME);
        GIVE(ATOM, name);
    }

    [?*+]                     GIVE(COUNT_AFTER, scan_operator(SCAN));
    "~"{blank}*[0-9]+({blank}*".."{blank}*[0-9]+)? GIVE(COUNT_AFTER, scan_count(SCAN, '.'));
    ".."                      return TOKEN_RANGE;
    "|"                       return TOKEN_BAR;
    ","                       return TOKEN_COMMA;
    "("                       OPEN(GROUP);
    ")"                       CLOSE(GROUP);
    "["                       OPEN(OPTION);
    "]"                       CLOSE(OPTION);
    "}"                       CLOSE(REPEAT);
    "'"                       REFUSE("Lark has its strings in double quotes");
}

<*>.                          REFUSE_SIGN();

%%

DEFINE_SCANNER(lark_)
