#include "grammar/read/specified/antlr/antlr.h"

#include "grammar/read/specified/antlr/checks.h"
#include "grammar/read/specified/antlr/files.h"
#include "grammar/read/specified/antlr/levels.h"
#include "grammar/read/specified/drafting.h"
#include "grammar/read/specified/lexer_rules.h"
#include "grammar/read/specified/tokens.h"

typedef struct {
    Specification *specification;
    const AntlrFiles *files;
    bool has_lexer_rules;
    GHashTable *used;     /* the set of the names that rules use */
    GHashTable *visible;  /* the set of the terminals that the parser can get */
    GPtrArray *terminals; /* the same, in order */
} AntlrReader;

static void check_name(Expression *expression, void *data)
{
    AntlrReader *reader = data;
    Input *input = reader->specification->input;
    if (expression->kind == EXPRESSION_CLASS)
        input_error(input, expression->place,
                    "a range of characters can stand only in a lexer rule");
    if (expression->kind != EXPRESSION_NAME ||
        !g_hash_table_add(reader->used, (char *)expression->text))
        return;

    const Definition *definition = specification_find(reader->specification, expression->text);
    bool is_lacking = definition ? definition->role == ROLE_FRAGMENT : expression->names_token;
    if (!is_lacking || !reader->has_lexer_rules ||
        g_hash_table_contains(reader->files->declared, expression->text))
        return;
    Doubt *doubt = input_doubt(input, "token without rule", expression->place,
                               "the token %s has %s, so no text gives it", expression->text,
                               definition ? "only a fragment" : "no lexer rule");
    doubt_advise(doubt, "give it a lexer rule, or list it in tokens { }");
    doubt_make_warning(doubt);
}

static void add_visible(AntlrReader *reader, const char *terminal)
{
    if (strcmp(terminal, END_MARKER) != 0 && g_hash_table_add(reader->visible, (char *)terminal))
        g_ptr_array_add(reader->terminals, (char *)terminal);
}

static void add_used_terminal(Expression *expression, void *reader)
{
    if (expression->is_terminal)
        add_visible(reader, expression->text);
}

typedef struct {
    GHashTable *terminals;
    bool has_more; /* than single terminals */
} Exclusion;

static void exclude(Expression *expression, void *data)
{
    Exclusion *exclusion = data;
    if (expression->is_terminal)
        g_hash_table_add(exclusion->terminals, (char *)expression->text);
    else if (expression->kind != EXPRESSION_CHOICE)
        exclusion->has_more |=
            expression->kind != EXPRESSION_SEQUENCE || expression->parts->len != 1;
}

/* In a parser rule, . is any token, and ~ any but some. */
static void write_out_token_set(Expression *expression, void *data)
{
    const AntlrReader *reader = data;
    Specification *specification = reader->specification;
    if (expression->kind != EXPRESSION_ANY && expression->kind != EXPRESSION_NOT)
        return;
    g_autoptr(GHashTable) excluded = g_hash_table_new(g_str_hash, g_str_equal);
    Exclusion exclusion = {excluded, false};
    FOR_PARTS (part, expression)
        expression_visit(part, exclude, &exclusion);
    if (exclusion.has_more)
        input_error(specification->input, expression->place,
                    "in a parser rule, ~ takes only single tokens and sets of them");
    if (!specification_spend(specification, reader->terminals->len, expression->place))
        return;

    Expression *choice = expression_new(specification, EXPRESSION_CHOICE, NULL, expression->place);
    FOR_POINTERS (const char, terminal, reader->terminals) {
        if (g_hash_table_contains(excluded, terminal))
            continue;
        Expression *leaf =
            expression_new(specification, EXPRESSION_LITERAL, terminal, expression->place);
        expression_add(choice, expression_around(specification, EXPRESSION_SEQUENCE, leaf));
    }
    expression_become(expression, choice);
}

/* The last item of the alternative, if that is EOF. Else NULL. */
static Expression *final_end_marker(const Expression *alternative)
{
    guint count = alternative->parts->len;
    Expression *last = count > 0 ? expression_part(alternative, count - 1) : NULL;
    return last && last->is_terminal && strcmp(last->text, END_MARKER) == 0 ? last : NULL;
}

/* A rule that no other uses can only be the start, so an EOF at its end says nothing. The first
 * such rule is the likeliest start, as ANTLR leaves that to the program. */
static void settle_start_rules(const AntlrReader *reader)
{
    Draft *draft = reader->specification->draft;
    const Definition *first = NULL;
    const Definition *start = NULL;
    FOR_DEFINITIONS (definition, reader->specification) {
        if (definition->role != ROLE_RULE)
            continue;
        first = first ? first : definition;
        if (g_hash_table_contains(reader->used, definition->name))
            continue;
        FOR_PARTS (alternative, definition->body) {
            if (final_end_marker(alternative)) {
                final_end_marker(alternative)->text = "";
                start = start ? start : definition;
            }
        }
    }
    draft->start_is_guess = !start;
    if (!start || start == first)
        return;

    draft->start = start->name;
    if (!reader->specification->input->options->start) {
        Doubt *doubt =
            input_doubt(reader->specification->input, "start", start->place,
                        "the start symbol is %s, the first rule that ends in EOF", start->name);
        doubt_advise(doubt, "--start %s makes it the first rule", first->name);
        doubt_offer(doubt, SETTING_START, first->name);
    }
}

static void tell_of_lexer(const AntlrReader *reader)
{
    Input *input = reader->specification->input;
    Lexicon *lexicon = reader->specification->draft->lexicon;
    const char *missing = reader->files->missing_lexer;
    if (missing) {
        lexicon->obstacle =
            g_strdup_printf("the lexer grammar %s.g4 is not beside this file", missing);
        Doubt *doubt = input_doubt(input, "no lexer", NOWHERE,
                                   "%s, so tokens have only their names", lexicon->obstacle);
        doubt_advise(doubt, "put it there to parse a text");
    }
    if (lexicon->n_modes > 1)
        input_doubt(input, "modes", NOWHERE,
                    "the lexer has modes, which are followed in a text; the rules alone may allow "
                    "rows of tokens that no text gives");
}

static bool has_role(const Specification *specification, Role role)
{
    FOR_DEFINITIONS (definition, specification)
        if (definition->role == role)
            return true;
    return false;
}

static void visit_rules(AntlrReader *reader, ExpressionVisitor *visit)
{
    FOR_DEFINITIONS (definition, reader->specification)
        if (definition->role == ROLE_RULE)
            expression_visit(definition->body, visit, reader);
}

static void read_definitions(Specification *specification, const AntlrFiles *files)
{
    g_autoptr(GHashTable) used = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) visible = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GPtrArray) terminals = g_ptr_array_new();
    AntlrReader reader = {specification, files,   has_role(specification, ROLE_TOKEN),
                          used,          visible, terminals};
    visit_rules(&reader, check_name);
    check_lexer_rules(specification);
    if (input_has_errors(specification->input))
        return;
    name_tokens(specification, files->any_case);
    build_lexicon(specification);
    if (input_has_errors(specification->input))
        return;

    visit_rules(&reader, add_used_terminal);
    check_used_tokens(specification, visible);
    FOR_ITEMS (Token, token, specification->draft->lexicon->tokens)
        if (token_reaches_parser(token))
            add_visible(&reader, token->name);
    visit_rules(&reader, write_out_token_set);
    settle_start_rules(&reader);
    tell_of_lexer(&reader);
    settle_levels(specification);
}

void antlr_read(Input *input, Draft *draft)
{
    draft->notation = "antlr";
    draft->end_marker = END_MARKER;
    g_auto(Specification) specification = specification_new(input, draft);
    g_autoptr(GHashTable) declared = g_hash_table_new(g_str_hash, g_str_equal);
    AntlrFiles files = {.declared = declared};
    antlr_parse_files(&specification, &files);
    if (input_has_errors(input))
        return;
    if (!has_role(&specification, ROLE_RULE) && has_role(&specification, ROLE_TOKEN)) {
        input_error(input, NOWHERE,
                    "this ANTLR grammar has only lexer rules, whose names start with a capital");
        input_mend(input,
                   "give the parser grammar, which finds its lexer grammar by itself; or use "
                   "--from ebnf to read these as plain rules");
        return;
    }

    read_definitions(&specification, &files);
    if (!input_has_errors(input))
        draft_rules(&specification, false);
}
