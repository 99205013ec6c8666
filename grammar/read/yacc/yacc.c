#include "grammar/read/yacc/yacc.h"

#include "grammar/read/lexical.h"
#include "grammar/read/yacc/declarations.h"
#include "grammar/read/yacc/symbols.h"

/* Whether the %% at `mark` has a line to itself, but for a comment after it. */
static bool is_section_line(const char *text, const char *mark)
{
    const char *before = mark;
    while (before > text && (before[-1] == ' ' || before[-1] == '\t'))
        before--;
    const char *after = mark + 2 + strspn(mark + 2, " \t");
    bool ends_line = *after == '\n' || *after == '/' || starts_with(after, "(*");
    return (before == text || before[-1] == '\n') && ends_line;
}

/* The first such %%, or NULL. */
static const char *find_section_line(const char *text)
{
    for (const char *mark = strstr(text, "%%"); mark; mark = strstr(mark + 2, "%%"))
        if (is_section_line(text, mark))
            return mark;
    return NULL;
}

/* Rules are often copied out of their file without the %%. If they have neither an action nor a
 * declaration that only Yacc has, they are an ordinary grammar. */
Likeness yacc_recognise(const Excerpt *excerpt)
{
    if (find_section_line(excerpt->text))
        return LIKENESS_ANNOUNCED;
    if (excerpt->has_arrow_rule || !excerpt_has_colon_rule(excerpt))
        return LIKENESS_NONE;

    bool has_directive = excerpt_has(
        excerpt, "%", "^\\h*+%(left|right|nonassoc|precedence|type|union)\\b|\\s%prec\\h");
    bool has_value = excerpt_has(excerpt, "$", "\\{[^{}]*?(\\$\\$\\h*+=|[\\s(=,]\\$\\d)");
    bool has_call = excerpt_has(excerpt, "(", "\\{\\s*+(printf|puts|yyerror)\\h*+\\(\"x");
    bool has_rule_with_action = excerpt_has(excerpt, "{", "^\\h*+(\\w++\\s*+:|\\|)[^{};]*+\\{");
    if (has_directive || ((has_value || has_call) && has_rule_with_action))
        return LIKENESS_SURE;
    bool has_statement = excerpt_has(excerpt, "}", "[{;]\\s*+\\}");
    return has_statement && has_rule_with_action ? LIKENESS_POSSIBLE : LIKENESS_NONE;
}

/* An action in C ends with a semicolon, and one in OCaml is an expression, such as { $1 + $3 }. */
static bool actions_are_expressions(const char *rules)
{
    guint statements = 0;
    guint expressions = 0;
    bool in_string = false;
    char last = '{'; /* the last byte that was not blank */
    for (const char *p = rules; *p; p++) {
        if (*p == '"' || *p == '\n')
            in_string = *p == '"' && !in_string;
        if (*p == '}' && !in_string && last == ';')
            statements++;
        else if (*p == '}' && !in_string && !strchr("{}/'", last))
            expressions++;
        if (!is_blank(*p))
            last = *p;
    }
    return expressions > statements;
}

static ActionLanguage action_language(const Input *input)
{
    const char *text = input->text;
    bool start_has_type = strstr(text, "%start <") || strstr(text, "%start<");
    if (input_has_extension(input, ".mly .fsy ") || start_has_type)
        return ACTIONS_OCAML;

    const char *rules = find_section_line(text);
    bool has_sign_of_c = strstr(text, "$$") || strstr(text, "#include") || strstr(text, "%union") ||
                         strstr(text, "%define");
    if (has_sign_of_c || !actions_are_expressions(rules ? rules : text))
        return ACTIONS_C;

    /* Both of OCaml's generators insist on these two. */
    bool has_start_and_type = strstr(text, "%start") && strstr(text, "%type");
    return has_start_and_type ? ACTIONS_LIKELY_OCAML : ACTIONS_UNKNOWN;
}

/* Whether there is a %% anywhere but in a string, such as printf's. */
static bool has_sections(const char *text)
{
    bool in_string = false;
    for (const char *p = text; *p; p++) {
        if (*p == '"' || *p == '\n')
            in_string = *p == '"' && !in_string;
        if (!in_string && p[0] == '%' && p[1] == '%')
            return true;
    }
    return false;
}

static void check_rules_exist(Input *input, const Draft *draft)
{
    if (draft->rules->first || draft->start || input->options->start)
        return;
    input_error(input, NOWHERE, "no rules found");
    input_mend(input, "Yacc's rules stand after the first %%%%, and before the second");
}

void yacc_read(Input *input, Draft *draft)
{
    g_autoptr(GHashTable) aliases = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) aliased_names = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) aliased_characters = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(Ranks) ranks = ranks_new();
    YaccScan scan = {.input = input,
                     .draft = draft,
                     .language = action_language(input),
                     .only_rules = !has_sections(input->text),
                     .aliases = aliases,
                     .aliased_names = aliased_names,
                     .aliased_characters = aliased_characters,
                     .ranks = ranks};
    draft->notation = "yacc";
    yacc_parse_text(&scan);
    if (!input_has_errors(input))
        check_rules_exist(input, draft);
    if (!input_has_errors(input))
        yacc_resolve_symbols(&scan);
    if (!input_has_errors(input) && input->options->precedence)
        yacc_plan_refinement(&scan);
}
