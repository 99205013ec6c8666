#include "grammar/read/specified/uses.h"

/* Definitions that names lead to. */
typedef struct {
    const Specification *specification;
    GHashTable *set;
    GPtrArray *list;
} Reach;

static void reach_definition(Reach *reach, Definition *definition)
{
    if (definition && g_hash_table_add(reach->set, definition))
        g_ptr_array_add(reach->list, definition);
}

static void reach_name(Expression *expression, void *data)
{
    Reach *reach = data;
    if (expression->kind == EXPRESSION_NAME)
        reach_definition(reach, specification_find(reach->specification, expression->text));
}

GHashTable *reached_from(const Specification *specification, const GPtrArray *definitions)
{
    g_autoptr(GPtrArray) list = g_ptr_array_new();
    Reach reach = {specification, g_hash_table_new(NULL, NULL), list};
    FOR_POINTERS (Definition, definition, definitions)
        reach_definition(&reach, definition);
    FOR_POINTERS (Definition, definition, list)
        expression_visit(definition->body, reach_name, &reach);
    return reach.set;
}

GPtrArray *find_roots(const Specification *specification)
{
    g_autoptr(GHashTable) used = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) list = g_ptr_array_new();
    FOR_DEFINITIONS (definition, specification)
        expression_visit(definition->body, reach_name, &(Reach){specification, used, list});

    GPtrArray *roots = g_ptr_array_new();
    FOR_DEFINITIONS (definition, specification) {
        const char *name = definition->name;
        if (definition_index == 0 || !g_hash_table_contains(used, definition) ||
            g_strcmp0(name, specification->input->options->start) == 0 ||
            g_strcmp0(name, specification->draft->start) == 0)
            g_ptr_array_add(roots, definition);
    }
    return roots;
}

typedef struct {
    const Specification *specification;
    bool found;
} Search;

static void look_for_undefined(Expression *expression, void *data)
{
    Search *search = data;
    search->found |= expression->kind == EXPRESSION_NAME &&
                     !specification_find(search->specification, expression->text);
}

bool has_undefined_name(const Specification *specification)
{
    Search search = {specification, false};
    FOR_DEFINITIONS (definition, specification)
        expression_visit(definition->body, look_for_undefined, &search);
    return search.found;
}
