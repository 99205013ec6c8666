#include "grammar/read/specified/ebnf/terminals.h"

#include "grammar/read/specified/lexer_rules.h"
#include "grammar/read/specified/tokens.h"

static void promote_to_token(Expression *expression, void *specification)
{
    if (expression->kind != EXPRESSION_NAME)
        return;
    Definition *definition = specification_find(specification, expression->text);
    if (definition && definition->role == ROLE_FRAGMENT)
        definition->role = ROLE_TOKEN;
}

static void add_white_space(Specification *specification)
{
    CharSet *set = draft_keep_set(specification->draft, charset_new());
    for (const char *p = " \t\r\n"; *p; p++)
        charset_add(set, (gunichar)*p, (gunichar)*p);
    Expression *class = expression_of_set(specification, set, NULL, NOWHERE);
    Definition *pass = definition_new(specification, "@pass", NOWHERE);
    pass->role = ROLE_TOKEN;
    pass->skipped = true;
    expression_add(pass->body, expression_around(specification, EXPRESSION_SEQUENCE, class));
    specification_add(specification, pass);

    Doubt *doubt = input_doubt(specification->input, "pass", NOWHERE,
                               "the rules after @terminals are read as tokens, with white space "
                               "between them");
    doubt_advise(doubt, "a rule such as @pass [ #x9#xA#xD] | '#' [^#xA]* would skip comments too");
}

void read_terminals(Specification *specification)
{
    FOR_DEFINITIONS (definition, specification)
        if (definition->role == ROLE_RULE)
            expression_visit(definition->body, promote_to_token, specification);
    if (!specification_find(specification, "@pass"))
        add_white_space(specification);
    name_tokens(specification, false);
    build_lexicon(specification);
}
