/* A template is a rule with parameters, such as list{item, comma}. Each use with other arguments
 * gets a copy of it, which is named by the use: list{value, ","}. */
#include "grammar/read/specified/lark/lark.h"

/* A copy of the expression, with the template's parameters replaced by the arguments of `use`. The
 * depth of the recursion is bounded by the parser. */
static Expression *substitute(Specification *specification, const Expression *expression,
                              const Definition *template, const Expression *use)
{
    const char *text = expression->text;
    FOR_POINTERS (const char, parameter, template->parameters) {
        if (g_strcmp0(text, parameter) != 0)
            continue;
        if (expression->kind == EXPRESSION_NAME)
            return expression_part(use, parameter_index);
        if (expression->kind == EXPRESSION_INSTANCE)
            text = expression_part(use, parameter_index)->text;
    }

    Expression *copy = expression_new(specification, expression->kind, text, expression->place);
    Expression blank = *copy;
    *copy = *expression;
    copy->text = text;
    copy->parts = blank.parts;
    FOR_PARTS (part, expression)
        g_ptr_array_add(copy->parts, substitute(specification, part, template, use));
    return copy;
}

/* NULL if an argument is more than one symbol. */
static const char *name_of_use(Specification *specification, const Expression *use)
{
    g_autoptr(GString) name = g_string_new(use->text);
    FOR_PARTS (argument, use) {
        if (argument->kind > EXPRESSION_REGEX)
            return NULL;
        const char *quote = argument->kind == EXPRESSION_LITERAL ? "\"" : "";
        const char *text = argument->kind == EXPRESSION_REGEX ? argument->argument : argument->text;
        g_string_append_printf(name, "%s%s%s%s%s", argument_index == 0 ? "{" : ", ", quote, text,
                               quote, argument->any_case ? "i" : "");
    }
    return draft_keep_printf(specification->draft, "%s}", name->str);
}

static void expand(Expression *use, void *data)
{
    Specification *specification = data;
    if (use->kind != EXPRESSION_INSTANCE || input_has_errors(specification->input))
        return;
    const Definition *template = use->text ? specification_find(specification, use->text) : NULL;
    const char *name = template ? name_of_use(specification, use) : NULL;
    if (!name || !template->parameters || template->parameters->len != use->parts->len) {
        input_error(specification->input, use->place,
                    "there is no template of this name that takes %u single symbols",
                    use->parts->len);
        return;
    }

    if (!specification_find(specification, name)) {
        if (!specification_spend(specification, template->body->size + strlen(name), use->place))
            return;
        Definition *copy = definition_new(specification, name, template->place);
        copy->body = substitute(specification, template->body, template, use);
        copy->file_name = template->file_name;
        specification_add(specification, copy);
    }
    use->kind = EXPRESSION_NAME;
    use->text = name;
    g_ptr_array_set_size(use->parts, 0);
}

/* The copies join the definitions, so the uses inside them have their turn too. */
void lark_expand_templates(Specification *specification)
{
    FOR_DEFINITIONS (definition, specification)
        if (!definition->parameters)
            expression_visit(definition->body, expand, specification);
}
