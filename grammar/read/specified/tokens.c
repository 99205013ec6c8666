/* A token that is just a literal, as in PLUS : '+', is called by that literal. So it does not
 * matter whether a grammar says PLUS or '+', and two grammars can be compared though their names
 * differ. Any other token is called by its name. */
#include "grammar/read/specified/tokens.h"

typedef struct {
    Specification *specification;
    bool any_case;
    GHashTable *by_pattern; /* from the key of a literal or pattern to the first token that is it */
    GHashTable *taken;      /* the names of terminals */
    GPtrArray *implicit;    /* of Definition */
} Namer;

static bool is_pattern(const Expression *expression)
{
    return expression->kind == EXPRESSION_LITERAL || expression->kind == EXPRESSION_CLASS ||
           expression->kind == EXPRESSION_REGEX;
}

static char *key_of(const Expression *pattern)
{
    return g_strdup_printf("%d %d %s", pattern->kind, pattern->any_case, pattern->text);
}

bool token_is_literal(const Definition *token)
{
    const Expression *body = expression_bare(token->body);
    return body->kind == EXPRESSION_LITERAL && *body->text;
}

const char *terminal_of_token(const Specification *specification, const char *name)
{
    const Definition *token = specification_find(specification, name);
    return token && token->terminal ? token->terminal : name;
}

/* A reference that knows the token by its name settles the matter. */
static bool may_be_called(const Namer *namer, const Definition *token, const char *text)
{
    const Grammar *reference = namer->specification->input->options->reference;
    if (reference && grammar_find(reference, token->name, true) != NO_SYMBOL &&
        grammar_find(reference, text, true) == NO_SYMBOL)
        return false;
    const Definition *namesake = specification_find(namer->specification, text);
    bool is_other_name = namesake && namesake != token && namesake->role == ROLE_TOKEN;
    return !is_other_name && !g_hash_table_contains(namer->taken, text) &&
           strcmp(text, END_MARKER) != 0;
}

static void name_token(Namer *namer, Definition *token)
{
    const Expression *body = expression_bare(token->body);
    token->terminal = token->name;
    if (token_is_literal(token) && may_be_called(namer, token, body->text))
        token->terminal = body->text;
    g_hash_table_add(namer->taken, (char *)token->terminal);

    g_autofree char *key = is_pattern(body) ? key_of(body) : NULL;
    if (key && !g_hash_table_contains(namer->by_pattern, key))
        g_hash_table_insert(namer->by_pattern, g_steal_pointer(&key), token);
}

static const Definition *token_of_pattern(Namer *namer, const Expression *pattern)
{
    Specification *specification = namer->specification;
    g_autofree char *key = key_of(pattern);
    Definition *token = g_hash_table_lookup(namer->by_pattern, key);
    if (token)
        return token;

    const char *name = pattern->text;
    if (pattern->kind == EXPRESSION_LITERAL)
        name =
            draft_keep_printf(specification->draft, "'%s'%s", name, pattern->any_case ? "i" : "");
    else if (pattern->kind == EXPRESSION_REGEX)
        name = pattern->argument;
    while (g_hash_table_contains(namer->taken, name))
        name = draft_keep_printf(specification->draft, "%s'", name);

    /* The rule's own expression is about to become the terminal. */
    Expression *copy = expression_new(specification, pattern->kind, pattern->text, pattern->place);
    copy->characters = pattern->characters;
    copy->any_case = pattern->any_case;
    token = definition_new(specification, name, pattern->place);
    token->role = ROLE_TOKEN;
    token->any_case = namer->any_case;
    expression_add(token->body, expression_around(specification, EXPRESSION_SEQUENCE, copy));
    name_token(namer, token);
    g_ptr_array_add(namer->implicit, token);
    return token;
}

static void become_terminal(Expression *expression, const char *name)
{
    expression->kind = EXPRESSION_LITERAL;
    expression->text = name;
    expression->characters = NULL;
    expression->any_case = false;
    expression->is_terminal = true;
}

static void name_leaf(Expression *expression, void *data)
{
    Namer *namer = data;
    if (expression->kind == EXPRESSION_END) {
        become_terminal(expression, END_MARKER);
    } else if (is_pattern(expression) && *expression->text && !expression->is_terminal) {
        become_terminal(expression, token_of_pattern(namer, expression)->terminal);
    } else if (expression->kind == EXPRESSION_NAME) {
        const Definition *definition = specification_find(namer->specification, expression->text);
        if (definition ? definition->role != ROLE_RULE : expression->names_token)
            become_terminal(expression, terminal_of_token(namer->specification, expression->text));
    }
}

/* A token that has no rule can only be called by its name, so no literal may take that. */
static void reserve_name(Namer *namer, const char *name)
{
    const Definition *definition = specification_find(namer->specification, name);
    if (!definition || definition->role != ROLE_TOKEN)
        g_hash_table_add(namer->taken, (char *)name);
}

static void reserve_used_name(Expression *expression, void *namer)
{
    if (expression->names_token)
        reserve_name(namer, expression->text);
}

static void reserve_names(Namer *namer, const Definition *definition)
{
    if (definition->role == ROLE_RULE)
        expression_visit(definition->body, reserve_used_name, namer);
    FOR_PARTS (alternative, definition->body) {
        const Expression *type = expression_mark(alternative, "type");
        if (type)
            reserve_name(namer, type->argument);
    }
}

void name_tokens(Specification *specification, bool any_case)
{
    g_autoptr(GHashTable) by_pattern = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) taken = g_hash_table_new(g_str_hash, g_str_equal);
    GPtrArray *implicit = g_ptr_array_new();
    Namer namer = {specification, any_case, by_pattern, taken, implicit};
    FOR_DEFINITIONS (definition, specification)
        reserve_names(&namer, definition);
    FOR_DEFINITIONS (definition, specification)
        if (definition->role == ROLE_TOKEN)
            name_token(&namer, definition);
    FOR_DEFINITIONS (definition, specification)
        if (definition->role == ROLE_RULE && !definition->parameters)
            expression_visit(definition->body, name_leaf, &namer);

    g_ptr_array_extend_and_steal(implicit, specification->definitions);
    specification->definitions = implicit;
}
