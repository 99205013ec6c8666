#include "grammar/read/specified/expression.h"

static void definition_free(void *data)
{
    Definition *definition = data;
    g_clear_pointer(&definition->parameters, g_ptr_array_unref);
    g_free(definition);
}

static void expression_free(void *data)
{
    Expression *expression = data;
    g_ptr_array_unref(expression->parts);
    g_clear_pointer(&expression->marks, g_ptr_array_unref);
    g_free(expression);
}

Specification specification_new(Input *input, Draft *draft)
{
    return (Specification){.input = input,
                           .draft = draft,
                           .definitions = g_ptr_array_new(),
                           .by_name = g_hash_table_new(g_str_hash, g_str_equal),
                           .owned_definitions = g_ptr_array_new_with_free_func(definition_free),
                           .owned_expressions = g_ptr_array_new_with_free_func(expression_free)};
}

void specification_clear(Specification *specification)
{
    g_ptr_array_unref(specification->definitions);
    g_hash_table_unref(specification->by_name);
    g_ptr_array_unref(specification->owned_definitions);
    g_ptr_array_unref(specification->owned_expressions);
}

Definition *specification_find(const Specification *specification, const char *name)
{
    return g_hash_table_lookup(specification->by_name, name);
}

bool specification_spend(Specification *specification, gsize symbols, Place place)
{
    if (specification->spent > LIMIT_EXPANSION)
        return false;
    specification->spent += symbols;
    if (specification->spent > LIMIT_EXPANSION)
        input_limit(specification->input, place,
                    "written out, the grammar passes the limit of %d added symbols",
                    LIMIT_EXPANSION);
    return specification->spent <= LIMIT_EXPANSION;
}

bool specification_spend_on_set(Specification *specification, const CharSet *set, Place place)
{
    enum {
        RANGES_OF_A_SYMBOL = 8
    };
    return specification_spend(specification, set->len / RANGES_OF_A_SYMBOL, place);
}

Definition *definition_new(Specification *specification, const char *name, Place place)
{
    Definition *definition = g_new0(Definition, 1);
    definition->name = name;
    definition->place = place;
    definition->body = expression_new(specification, EXPRESSION_CHOICE, NULL, place);
    g_ptr_array_add(specification->owned_definitions, definition);
    return definition;
}

void specification_add(Specification *specification, Definition *definition)
{
    g_ptr_array_add(specification->definitions, definition);
    g_hash_table_insert(specification->by_name, (char *)definition->name, definition);
}

Definition *specification_add_helper(Specification *specification, const char *stem, Place place)
{
    const char *name = NULL;
    while (!name || specification_find(specification, name))
        name = draft_keep_printf(specification->draft, "%s__%u", stem, ++specification->helpers);
    Definition *helper = definition_new(specification, name, place);
    helper->hidden = true;
    specification_add(specification, helper);
    return helper;
}

/* Each copy of a literal is spelled out, and each copy of a name is looked up. */
static gsize size_when_new(ExpressionKind kind, const char *text)
{
    enum {
        BYTES_OF_A_NAME = 64
    };
    if (kind >= EXPRESSION_SEQUENCE)
        return 0;
    if (kind == EXPRESSION_LITERAL)
        return MAX(strlen(text), 1);
    return 1 + (text ? strlen(text) / BYTES_OF_A_NAME : 0);
}

Expression *expression_new(Specification *specification, ExpressionKind kind, const char *text,
                           Place place)
{
    Expression *expression = g_new(Expression, 1);
    *expression = (Expression){.kind = kind,
                               .text = text,
                               .place = place,
                               .parts = g_ptr_array_new(),
                               .code = NO_CODE,
                               .size = size_when_new(kind, text)};
    g_ptr_array_add(specification->owned_expressions, expression);
    return expression;
}

Expression *expression_around(Specification *specification, ExpressionKind kind, Expression *part)
{
    return expression_add(expression_new(specification, kind, NULL, part->place), part);
}

static Expression *literal_of(Specification *specification, const gunichar *codes, guint count,
                              Place place)
{
    g_autofree char *text = g_ucs4_to_utf8(codes, count, NULL, NULL, NULL);
    const char *kept = draft_keep(specification->draft, text, strlen(text));
    return expression_new(specification, EXPRESSION_LITERAL, kept, place);
}

Expression *expression_of_set(Specification *specification, CharSet *set, const char *name,
                              Place place)
{
    if (charset_size(set) == 1 && !charset_has(set, 0))
        return literal_of(specification, &g_array_index(set, CharRange, 0).first, 1, place);
    if (!name) {
        g_autofree char *text = charset_text(set);
        name = draft_keep(specification->draft, text, strlen(text));
    }
    Expression *class = expression_new(specification, EXPRESSION_CLASS, name, place);
    class->characters = set;
    return class;
}

static bool has_letter_with_cases(const char *text)
{
    for (const char *p = text; *p; p = g_utf8_next_char(p))
        if (g_unichar_tolower(g_utf8_get_char(p)) != g_unichar_toupper(g_utf8_get_char(p)))
            return true;
    return false;
}

/* No text can hold the character 0 or a surrogate, so each of those is a class. */
Expression *expression_of_codes(Specification *specification, const GArray *codes, bool any_case,
                                Place place)
{
    const gunichar *code = (const gunichar *)(void *)codes->data;
    Expression *sequence = expression_new(specification, EXPRESSION_SEQUENCE, NULL, place);
    guint from = 0;
    while (from < codes->len) {
        guint to = from;
        while (to < codes->len && code[to] != 0 && g_unichar_validate(code[to]))
            to++;
        if (to == from) {
            CharSet *set = draft_keep_set(specification->draft, charset_of(code[to], code[to]));
            expression_add(sequence, expression_of_set(specification, set, NULL, place));
            from++;
        } else {
            Expression *literal = literal_of(specification, code + from, to - from, place);
            literal->any_case = any_case && has_letter_with_cases(literal->text);
            expression_add(sequence, literal);
            from = to;
        }
    }

    Expression *result = expression_bare(sequence);
    if (codes->len == 1)
        result->code = code[0];
    return result;
}

/* Sizes stop counting well past the limit, so that products of counts cannot overflow. */
static gsize bounded_size(guint64 size)
{
    return (gsize)MIN(size, G_MAXINT);
}

Expression *expression_repeat(Specification *specification, Expression *part, guint least,
                              guint most)
{
    Expression *repeat = expression_around(specification, EXPRESSION_REPEAT, part);
    repeat->least = least;
    repeat->most = most;
    guint copies = MAX(most == UNLIMITED ? least : most, 1);
    repeat->size = bounded_size((guint64)copies * MAX(part->size, 1));
    return repeat;
}

Expression *expression_add(Expression *whole, Expression *part)
{
    if (part->kind == EXPRESSION_MARK && whole->kind == EXPRESSION_SEQUENCE) {
        if (!whole->marks)
            whole->marks = g_ptr_array_new();
        g_ptr_array_add(whole->marks, part);
        return whole;
    }
    g_ptr_array_add(whole->parts, part);
    whole->depth = MAX(whole->depth, part->depth + 1);
    whole->size = bounded_size((guint64)whole->size + MAX(part->size, 1));
    return whole;
}

void expression_become(Expression *expression, Expression *other)
{
    expression->kind = EXPRESSION_SEQUENCE;
    g_ptr_array_set_size(expression->parts, 0);
    g_ptr_array_add(expression->parts, other);
}

const Expression *expression_mark(const Expression *sequence, const char *text)
{
    if (sequence->marks)
        FOR_POINTERS (const Expression, mark, sequence->marks)
            if (strcmp(mark->text, text) == 0)
                return mark;
    return NULL;
}

Expression *expression_bare(Expression *expression)
{
    while ((expression->kind == EXPRESSION_SEQUENCE || expression->kind == EXPRESSION_CHOICE) &&
           expression->parts->len == 1)
        expression = expression_part(expression, 0);
    return expression;
}

/* The parser bounds the depth of the recursion. */
void expression_visit(Expression *expression, ExpressionVisitor *visit, void *data)
{
    FOR_PARTS (part, expression)
        expression_visit(part, visit, data);
    visit(expression, data);
}
