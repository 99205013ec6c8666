/* The scanner takes `long name` and `long-name` each for one name, as most files mean them. Where
 * that name has no rule, it is the first of these that the rules allow:
 *
 *     long name       the rule longname
 *     letter digit    a sequence that lacks its comma
 *     letter-vowel    an exception */
#include "grammar/read/specified/ebnf/names.h"

typedef struct {
    Specification *specification;
    GHashTable *by_joined_name; /* the definitions, by their names without spaces */
} Names;

/* The caller frees it. */
static char *without_spaces(const char *name)
{
    GString *joined = g_string_new(NULL);
    for (const char *p = name; *p; p++)
        if (*p != ' ')
            g_string_append_c(joined, *p);
    return g_string_free(joined, FALSE);
}

/* An expression of `kind` whose parts are the rules that `words` name; NULL if one has none. */
static Expression *rules_named(Specification *specification, ExpressionKind kind, char **words,
                               Place place)
{
    Expression *whole = expression_new(specification, kind, NULL, place);
    for (char **word = words; *word; word++) {
        const Definition *rule = specification_find(specification, *word);
        if (!rule)
            return NULL;
        expression_add(whole, expression_new(specification, EXPRESSION_NAME, rule->name, place));
    }
    return whole;
}

static void resolve_name(Expression *name, void *data)
{
    const Names *names = data;
    Specification *specification = names->specification;
    if (name->kind != EXPRESSION_NAME || specification_find(specification, name->text))
        return;

    g_autofree char *joined = without_spaces(name->text);
    const Definition *rule = g_hash_table_lookup(names->by_joined_name, joined);
    if (rule) {
        name->text = rule->name;
        return;
    }

    g_auto(GStrv) words = g_strsplit(name->text, " ", -1);
    g_auto(GStrv) sides = g_strsplit(name->text, "-", 2);
    Expression *meant = NULL;
    if (g_strv_length(words) > 1)
        meant = rules_named(specification, EXPRESSION_SEQUENCE, words, name->place);
    if (!meant && g_strv_length(sides) == 2)
        meant = rules_named(specification, EXPRESSION_EXCEPT, sides, name->place);
    if (!meant)
        return;

    Doubt *doubt =
        input_doubt(specification->input, "split name", name->place,
                    "%s has no rule, so it is read as the names that it is made of", name->text);
    doubt_leave_open(doubt);
    expression_become(name, meant);
}

void resolve_iso_names(Specification *specification)
{
    g_autoptr(GHashTable) by_joined_name =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    FOR_DEFINITIONS (definition, specification)
        g_hash_table_insert(by_joined_name, without_spaces(definition->name), definition);
    Names names = {specification, by_joined_name};
    FOR_DEFINITIONS (definition, specification)
        expression_visit(definition->body, resolve_name, &names);
}
