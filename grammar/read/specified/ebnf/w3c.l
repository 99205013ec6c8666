/* W3C's EBNF and its relatives, in which [ ] is a class: GBNF, and the tools' OWN notation. RAW is
 * W3C's as its standards write it, with no escapes. */

%option reentrant 8bit warn nodefault noyywrap nounput never-interactive
%option noyyalloc noyyrealloc noyyfree prefix="w3c_"

%{
#include "grammar/read/probability.h"
#include "grammar/read/specified/actions.h"
#include "grammar/read/specified/ebnf/ebnf.h"

#define EBNF ((EbnfScan *)yyextra)
#define YY_USER_INIT \
    if (EBNF->dialect == DIALECT_OWN) \
        BEGIN OWN; \
    else if (EBNF->dialect == DIALECT_GBNF) \
        BEGIN GBNF; \
    else \
        BEGIN(EBNF->raw_backslash ? RAW : W3C);

/* The name that the match starts with, or that follows the number of a rule. */
static const char *name_of_match(Scan *scan)
{
    Draft *draft = scan->specification->draft;
    const char *from = scan_match(scan);
    const char *to = from + scan->length;
    if (*from == '[')
        from = skip_blanks(strchr(from, ']') + 1, to);
    if (*from == '<') {
        const char *end = from;
        while (*end != '>')
            end += *end == '\\' ? 2 : 1;
        return draft_keep_bracketed(draft, from, (gsize)(end + 1 - from));
    }
    const char *end = from;
    while (end < to && !strchr(" \t\n:=", *end) && !starts_with(end, "->") && !starts_with(end, "→"))
        end++;
    return draft_keep(draft, from, (gsize)(end - from));
}

static int begin_rule(EbnfScan *ebnf)
{
    Definition *definition = scan_begin_rule(&ebnf->scan, name_of_match(&ebnf->scan));
    if (ebnf->in_terminals)
        definition->role = ROLE_FRAGMENT;
    return TOKEN_LEFT;
}

/* The tools' own escapes are those of version 1, and an i after the quotes means any case. */
static Expression *own_literal(Scan *scan)
{
    bool any_case = scan_match(scan)[scan->length - 1] == 'i';
    const char *text =
        draft_keep_unquoted(scan->specification->draft, scan_match(scan), scan->length - any_case);
    g_autoptr(GArray) codes = symbols_new();
    for (const char *p = text; *p; p = g_utf8_next_char(p))
        symbols_add(codes, g_utf8_get_char(p));
    return expression_of_codes(scan->specification, codes, any_case, scan_place(scan));
}

static Expression *class_value(EbnfScan *ebnf)
{
    Scan *scan = &ebnf->scan;
    if (ebnf->is_trial)
        g_ptr_array_add(ebnf->brackets, g_strstrip(g_strndup(scan_match(scan) + 1, scan->length - 2)));
    bool is_w3c = ebnf->dialect == DIALECT_W3C;
    ClassStyle style = {.negation = true, .codes = is_w3c, .raw_backslash = ebnf->raw_backslash};
    Expression *class = scan_class(scan, style);

    /* The reader of hand-typed grammars makes a rule of each member. */
    if (class && class->characters)
        ebnf->class_members += MIN(charset_size(class->characters), LIMIT_WRITTEN_CLASS);
    scan->beyond_typed |= ebnf->class_members > LIMIT_RULES;
    return class;
}

/* For \p{L} without a class around it. */
static Expression *property_value(Scan *scan)
{
    Specification *specification = scan->specification;
    g_autofree char *text = g_strndup(scan_match(scan), scan->length);
    ClassText class;
    scan->beyond_typed = true;
    if (!class_read(specification->input, specification->draft, text, (ClassStyle){0}, scan_place(scan), &class) ||
        !specification_spend_on_set(specification, class.characters, scan_place(scan)))
        return NULL;
    return expression_of_set(specification, class.characters, class.name, scan_place(scan));
}

static void declare(Scan *scan, const char *name, bool terminal)
{
    draft_declare(scan->specification->draft, name, terminal);
    draft_list_symbol(scan->specification->draft, name, terminal);
}
%}

%x W3C RAW GBNF OWN START TOKENS NONTERMINALS

 /* Any character beyond ASCII but →. */
wide      [\xC2-\xDF][\x80-\xBF]|[\xE0\xE1\xE3-\xEF][\x80-\xBF]{2}|\xE2[^\x86][\x80-\xBF]|\xE2\x86[^\x92]|[\xF0-\xF4][\x80-\xBF]{3}
letter    [A-Za-z0-9_]|{wide}
first     [A-Za-z_]|{wide}
name      ({first})({letter})*([-.]({letter})+)*
own_name  ({first})({letter})*([-./^]({letter})+)*'*
angled    <([^<>\\\n]|\\.)+>
arrow     "::="|"->"|"→"|":="|"="
single    '([^'\\\n]|\\.)*'
double    \"([^"\\\n]|\\.)*\"
class     "["([^\]\\\n]|\\.)*"]"
number    ([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?
blank     [ \t\n]

%%

<W3C,RAW,GBNF,OWN>{
    [ \t]+|\n                 ;
    "|"                       return TOKEN_BAR;
    "("                       OPEN(GROUP);
    ")"                       CLOSE(GROUP);
    [?*+] {
        EBNF->has_infix_sign |= is_name_byte(MATCH[1]) || (SCAN->offset > 0 && is_blank(MATCH[-1]));
        GIVE(COUNT_AFTER, scan_operator(SCAN));
    }
    "{"" "*([0-9]+" "*(","" "*[0-9]*)?|","" "*[0-9]+)" "*"}" GIVE(COUNT_AFTER, scan_count(SCAN, ','));
    "." {
        /* In a trial, a full stop that ends its line may rather end a rule. */
        if (EBNF->is_trial && MATCH[1 + strspn(MATCH + 1, " \t")] == '\n')
            REFUSE_SIGN();
        SCAN->beyond_typed = true;
        GIVE(ATOM, scan_leaf(SCAN, EXPRESSION_ANY, NULL));
    }
}

<W3C,RAW,OWN>{
    "/*"                      SKIP_TO("*/");
    "//".*                    ;
    ";"                       return TOKEN_END;
    ".."                      return TOKEN_RANGE;
    \\[pP]"{"[^}\n]+"}"       GIVE(ATOM, property_value(SCAN));
    "-"                       return scan_dash(SCAN);
    "ε"|"%empty"              GIVE(ATOM, scan_leaf(SCAN, EXPRESSION_LITERAL, ""));
}

<W3C,RAW>{
    ^[ \t]*"["[0-9]+[a-z]*"]"{blank}*{name}{blank}*"::=" {
        SCAN->offset += strspn(MATCH, " \t");
        SCAN->length -= strspn(yytext, " \t");
        return begin_rule(EBNF);
    }
    ({name}|{angled}){blank}*({arrow}) return begin_rule(EBNF);
    "@terminals"|"<?TOKENS?>" { EBNF->in_terminals = EBNF->has_terminals = true; return TOKEN_END; }
    "@pass" {
        Definition *pass = scan_begin_rule(SCAN, "@pass");
        pass->role = ROLE_TOKEN;
        pass->skipped = EBNF->has_terminals = true;
        return TOKEN_LEFT;
    }
    {name}|{angled}           GIVE(ATOM, scan_leaf(SCAN, EXPRESSION_NAME, name_of_match(SCAN)));
    "["[ \t]*(?i:wfc|vc|ws|gn|xgc):[^\]]*"]" ; /* remarks on a rule */

    /* A rule of another standard, which has no rule here. */
    "["https?"://"[^\] \n]+"]"(XML|Names)? {
        SCAN->beyond_typed = true;
        const char *name = draft_keep(DRAFT, yytext + 1, strcspn(yytext + 1, "]"));
        GIVE(ATOM, scan_leaf(SCAN, EXPRESSION_NAME, name));
    }
    #x[0-9A-Fa-f]+ {
        gunichar code = (gunichar)MIN(g_ascii_strtoull(yytext + 2, NULL, 16), G_MAXINT);
        Expression *character = scan_range(SCAN, code, code, scan_place(SCAN));
        if (character)
            character->code = code;
        GIVE(ATOM, character);
    }
    #([^x\n].*|x([^0-9A-Fa-f\n].*)?)? ;
    "(*"                      SKIP_TO("*)");
}

<RAW>{
    '[^'\n]*'|\"[^"\n]*\"     GIVE(ATOM, ebnf_raw_literal(EBNF));
    "["[^\]\n]+"]"            GIVE(ATOM, class_value(EBNF));
}

<W3C>{
    {single}|{double}         GIVE(ATOM, scan_literal(SCAN, QUOTES_LENIENT));
    ({single}|{double})i/[^A-Za-z0-9_] GIVE(ATOM, scan_literal(SCAN, QUOTES_LENIENT));
    {class}                   GIVE(ATOM, class_value(EBNF));
}

<GBNF>{
    #.*                       ;
    [-A-Za-z0-9_]+[ \t]*"::=" return begin_rule(EBNF);
    [-A-Za-z0-9_]+ {
        if (scan_is_stray_line(SCAN))
            REFUSE("this line has no ::=, and does not go on with a rule");
        GIVE(ATOM, scan_leaf(SCAN, EXPRESSION_NAME, draft_keep(DRAFT, yytext, SCAN->length)));
    }
    {double}                  GIVE(ATOM, scan_literal(SCAN, QUOTES_STRICT));
    {class}                   GIVE(ATOM, class_value(EBNF));
    "!"?"<"[^>\n]*">"         REFUSE("this is a token of a language model, whose text the grammar does not give");
}

<OWN>{
    #.*                       ;
    "%version"[ \t]+2/[^0-9]  ;
    "%version".*              REFUSE("this release reads versions 1 and 2 of the notation; version 1 has no %%version");
    "%exact"                  { DRAFT->exact = true; return TOKEN_END; }
    "%start"                  { BEGIN START; return TOKEN_END; }
    "%token"                  { BEGIN TOKENS; return TOKEN_END; }
    "%nonterminal"            { BEGIN NONTERMINALS; return TOKEN_END; }
    "%accept-empty"([ \t]*"["[ \t]*{number}[ \t]*"]")? {
        DRAFT->accept_empty = true;
        DRAFT->empty_place = scan_place(SCAN);
        if (strchr(yytext, '['))
            DRAFT->empty_probability = probability_parse(strchr(yytext, '[') + 1, NULL);
        return TOKEN_END;
    }
    ({own_name}|{angled})[ \t]*("->"|"→"|"::=") return begin_rule(EBNF);
    {own_name}|{angled} {
        if (scan_is_stray_line(SCAN))
            REFUSE("no arrow found on this line");
        const char *name = name_of_match(SCAN);
        bool is_terminal = *yytext != '<' && draft_declares(DRAFT, name, true);
        GIVE(ATOM, scan_leaf(SCAN, is_terminal ? EXPRESSION_LITERAL : EXPRESSION_NAME, name));
    }
    {single}|{double}         GIVE(ATOM, own_literal(SCAN));
    ({single}|{double})i/[^A-Za-z0-9_] GIVE(ATOM, own_literal(SCAN));
    "["[ \t]*{number}[ \t]*"]" {
        Expression *mark = scan_leaf(SCAN, EXPRESSION_MARK, "probability");
        mark->argument = draft_keep(DRAFT, yytext + 1, SCAN->length - 2);
        GIVE(MARK, mark);
    }
    {class}                   GIVE(ATOM, class_value(EBNF));
}

<START,TOKENS,NONTERMINALS>{
    [ \t,]+|#.*|"//".*        ;
    \n|;                      BEGIN OWN;
    {own_name}|{angled} {
        if (YY_START != START) {
            declare(SCAN, name_of_match(SCAN), YY_START == TOKENS);
        } else {
            DRAFT->start = name_of_match(SCAN);
            DRAFT->start_place = scan_place(SCAN);
            BEGIN OWN;
        }
    }
}
<TOKENS>{single}|{double} {
    if (yyleng > 2)
        declare(SCAN, draft_keep_unquoted(DRAFT, yytext, SCAN->length), true);
}

<*>.|\n                       REFUSE_SIGN();

%%

DEFINE_SCANNER(w3c_)
