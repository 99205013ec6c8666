/* A draft has ?, * and +, so the one thing to translate is a count. It is written out so that each
 * number of repetitions matches in one way only:
 *
 *     x{2,}  is  x x+          x{2,4}  is  x x (x x?)?
 *
 * The depth of the recursion is bounded by the parser. */
#include "grammar/read/specified/drafting.h"

#include "grammar/read/probability.h"

enum {
    DEEPEST_OPTIONS = 32 /* after so many, a hidden rule takes over the rest of a count */
};

typedef struct {
    Specification *specification;
    Draft *draft;
    const Definition *definition;
    bool as_released;
} Drafter;

static void append_items(Drafter *drafter, Node *sequence, Expression *expression);

static Node *sequence_of(Drafter *drafter, Expression *expression)
{
    Node *sequence = node_new(drafter->draft, NODE_SEQUENCE, NULL, expression->place);
    append_items(drafter, sequence, expression);
    const Expression *weight = expression_mark(expression, "probability");
    if (weight)
        sequence->probability = probability_parse(weight->argument, NULL);
    return sequence;
}

static Node *choice_of(Drafter *drafter, const Expression *expression)
{
    Node *choice = node_new(drafter->draft, NODE_CHOICE, NULL, expression->place);
    FOR_PARTS (alternative, expression)
        node_append(choice, sequence_of(drafter, alternative));
    return choice;
}

static void add_terminal(Node *leaf, bool alone G_GNUC_UNUSED, void *draft)
{
    draft_add_symbol(draft, leaf, leaf->text, true, leaf->place);
}

static Node *leaf_of(Drafter *drafter, const Expression *expression)
{
    Draft *draft = drafter->draft;
    if (expression->kind == EXPRESSION_CLASS && drafter->as_released) {
        Node *choice = node_of_class(draft, expression->characters, expression->members,
                                     expression->text, expression->place);
        node_visit_leaves(choice, add_terminal, draft);
        return choice;
    }

    SymbolInfo like = {.name = (char *)expression->text,
                       .place = expression->place,
                       .terminal = expression->kind != EXPRESSION_NAME,
                       .characters = expression->characters,
                       .any_case = expression->any_case};
    Node *leaf = node_new(draft, like.terminal ? NODE_QUOTED : NODE_WORD, like.name, like.place);
    draft_add_symbol_like(draft, leaf, &like);
    return leaf;
}

/* Appends up to `count` of the part. */
static void append_optional(Drafter *drafter, Node *sequence, Expression *part, guint count)
{
    Specification *specification = drafter->specification;
    for (guint i = 0; i < MIN(count, DEEPEST_OPTIONS); i++) {
        Node *inner = sequence_of(drafter, part);
        node_append(sequence, node_repeat(drafter->draft, inner, NODE_OPTION, part->place));
        sequence = inner;
    }
    if (count <= DEEPEST_OPTIONS)
        return;

    const Definition *owner = drafter->definition;
    Definition *rest = specification_add_helper(
        specification, owner->shown ? owner->shown : owner->name, part->place);
    rest->shown = owner->shown ? owner->shown : owner->name;
    Expression *more = expression_repeat(specification, part, 0, count - DEEPEST_OPTIONS);
    expression_add(rest->body, expression_around(specification, EXPRESSION_SEQUENCE, more));
    append_items(drafter, sequence,
                 expression_new(specification, EXPRESSION_NAME, rest->name, part->place));
}

static void append_repeat(Drafter *drafter, Node *sequence, const Expression *repeat)
{
    Expression *part = expression_part(repeat, 0);
    bool is_endless = repeat->most == UNLIMITED;
    guint in_a_row = is_endless ? MAX(repeat->least, 1) - 1 : repeat->least;
    for (guint i = 0; i < in_a_row; i++)
        append_items(drafter, sequence, part);

    if (is_endless) {
        NodeKind kind = repeat->least == 0 ? NODE_STAR : NODE_PLUS;
        node_append(sequence,
                    node_repeat(drafter->draft, sequence_of(drafter, part), kind, repeat->place));
    } else {
        append_optional(drafter, sequence, part, repeat->most - repeat->least);
    }
}

static void append_items(Drafter *drafter, Node *sequence, Expression *expression)
{
    switch (expression->kind) {
    case EXPRESSION_SEQUENCE:
        FOR_PARTS (part, expression)
            append_items(drafter, sequence, part);
        break;
    case EXPRESSION_CHOICE:
        node_append(sequence, choice_of(drafter, expression));
        break;
    case EXPRESSION_REPEAT:
        append_repeat(drafter, sequence, expression);
        break;
    case EXPRESSION_NAME:
    case EXPRESSION_LITERAL:
    case EXPRESSION_CLASS:
        if (*expression->text)
            node_append(sequence, leaf_of(drafter, expression));
        break;
    default:
        g_assert_not_reached();
    }
}

static void draft_rule(Drafter *drafter, const Definition *definition)
{
    Draft *draft = drafter->draft;
    drafter->definition = definition;
    Node *rule = choice_of(drafter, definition->body);

    /* written.h passes over a hidden rule unless it has EBNF, so this gives it a group. */
    if (definition->hidden) {
        Node *sequence = node_append(node_new(draft, NODE_SEQUENCE, NULL, rule->place), rule);
        rule = node_append(node_new(draft, NODE_CHOICE, NULL, rule->place), sequence);
    }
    rule->text = definition->name;
    rule->place = definition->place;
    draft_add_symbol(draft, rule, rule->text, false, rule->place);
    node_append(draft->rules, rule);

    SymbolInfo *info =
        grammar_symbol(draft->alphabet, grammar_find(draft->alphabet, rule->text, false));
    info->hidden = definition->hidden;
    if (definition->shown && !definition->hidden)
        info->shown = grammar_find(draft->alphabet, definition->shown, false);
}

void draft_rules(Specification *specification, bool as_released)
{
    Drafter drafter = {specification, specification->draft, NULL, as_released};
    FOR_DEFINITIONS (definition, specification)
        if (definition->role == ROLE_RULE && !definition->parameters)
            draft_rule(&drafter, definition);
}
