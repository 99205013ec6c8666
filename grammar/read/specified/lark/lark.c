#include "grammar/read/specified/lark/lark.h"

#include "grammar/read/specified/drafting.h"
#include "grammar/read/specified/tokens.h"

static bool settle_second_definition(Scan *scan, Definition *earlier, const Definition *later)
{
    bool is_imported_again = earlier->file_name && later->file_name;
    if (later->overrides) {
        earlier->body = later->body;
        earlier->priority = later->priority;
    } else if (!later->adds && !is_imported_again) {
        input_error(scan->specification->input, later->place, "%s is defined twice", later->name);
        input_mend(scan->specification->input,
                   "%%extend adds alternatives, and %%override replaces them");
    }
    return later->adds;
}

/* `%ignore WS` is about the token WS itself, with its priority. */
static void ignore_named_tokens(Specification *specification)
{
    FOR_DEFINITIONS (definition, specification) {
        const Expression *body = expression_bare(definition->body);
        if (!g_str_has_prefix(definition->name, "%ignore") || body->kind != EXPRESSION_NAME)
            continue;
        Definition *token = specification_find(specification, body->text);
        if (token && token->role == ROLE_TOKEN) {
            token->skipped = true;
            definition->role = ROLE_FRAGMENT;
        }
    }
}

typedef struct {
    Specification *specification;
    GHashTable *declared;
    const Expression *first_declared; /* that a rule uses; or NULL */
} Uses;

static void check_use(Expression *name, void *data)
{
    Uses *uses = data;
    if (name->kind != EXPRESSION_NAME)
        return;
    const Definition *definition = specification_find(uses->specification, name->text);
    if (definition && definition->parameters)
        input_error(uses->specification->input, name->place, "the template %s needs arguments",
                    name->text);
    if (definition || !name->names_token)
        return;

    if (!g_hash_table_contains(uses->declared, name->text)) {
        Doubt *doubt =
            input_doubt(uses->specification->input, "token without rule", name->place,
                        "the terminal %s has no definition, so no text gives it", name->text);
        doubt_advise(doubt, "define it, or %%import it");
        doubt_make_warning(doubt);
    } else if (!uses->first_declared) {
        uses->first_declared = name;
    }
}

/* A post-lexer in Python makes such terminals, as it does those for indentation. */
static void tell_of_declared(const Specification *specification, const Expression *name)
{
    Lexicon *lexicon = specification->draft->lexicon;
    lexicon->obstacle = g_strdup_printf("%s is only declared by %%declare, and is left to a "
                                        "post-lexer in Python",
                                        name->text);
    Doubt *doubt =
        input_doubt(specification->input, "declared", name->place, "%s", lexicon->obstacle);
    doubt_advise(doubt, "so words can be given as tokens, but not as text");
}

void lark_read(Input *input, Draft *draft)
{
    draft->notation = "lark";
    g_auto(Specification) specification = specification_new(input, draft);
    g_autoptr(GHashTable) declared = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) prefixes = g_hash_table_new(g_str_hash, g_str_equal);
    LarkScan lark = {.scan = scan_new(&specification, "Lark"),
                     .path = input->path,
                     .prefix = "",
                     .declared = declared,
                     .prefixes = prefixes};
    lark.scan.may_join = settle_second_definition;
    lark_parse_text(&lark.scan);
    lark_settle_names(&specification);
    lark_expand_templates(&specification);
    if (input_has_errors(input))
        return;

    lark_drop_unused_imports(&specification);
    Uses uses = {&specification, declared, NULL};
    FOR_DEFINITIONS (definition, &specification)
        if (definition->role == ROLE_RULE && !definition->parameters)
            expression_visit(definition->body, check_use, &uses);
    ignore_named_tokens(&specification);
    name_tokens(&specification, false);
    lark_build_lexicon(&specification);
    if (input_has_errors(input))
        return;

    if (uses.first_declared)
        tell_of_declared(&specification, uses.first_declared);
    draft->start = specification_find(&specification, "start") ? "start" : NULL;
    draft->start_is_guess = true;
    draft_rules(&specification, false);
}
