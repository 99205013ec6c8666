/* Each function is given the state that comes after its expression, and gives the state that starts
 * it. So the automaton grows from right to left, and needs no patching. The depth of the recursion
 * is bounded by the parser. */
#include "grammar/read/specified/automaton.h"

#include "grammar/read/lexical.h"
#include "grammar/text/letters.h"

enum {
    RETURN_STATE = 0 /* all rules share it */
};

/* What the literal's character at `p` matches. */
static CharSet *literal_character(const Expression *literal, const char *p)
{
    gunichar c = g_utf8_get_char(p);
    return literal->any_case ? character_in_any_case(c) : charset_of(c, c);
}

static CharSet *characters_within(Specification *specification, Expression *expression,
                                  guint depth);

static CharSet *characters_of_choice(Specification *specification, const Expression *choice,
                                     guint depth)
{
    g_autoptr(CharSet) all = charset_new();
    FOR_PARTS (alternative, choice) {
        g_autoptr(CharSet) set = characters_within(specification, alternative, depth);
        if (!set)
            return NULL;
        charset_add_all(all, set);
    }
    return g_steal_pointer(&all);
}

/* A definition keeps its set, so that each is looked at once. One that is met again before it has a
 * set is recursive, or has none. */
static CharSet *characters_of_name(Specification *specification, const char *name, guint depth)
{
    Definition *definition = specification_find(specification, name);
    if (!definition)
        return NULL;
    if (!definition->characters_sought) {
        definition->characters_sought = true;
        CharSet *set = characters_within(specification, definition->body, depth);
        definition->characters = set ? draft_keep_set(specification->draft, set) : NULL;
    }
    return definition->characters ? g_array_ref(definition->characters) : NULL;
}

static CharSet *characters_within(Specification *specification, Expression *expression, guint depth)
{
    expression = expression_bare(expression);
    if (depth++ > LIMIT_NESTING)
        return NULL;
    switch (expression->kind) {
    case EXPRESSION_CLASS:
        return g_array_ref(expression->characters);
    case EXPRESSION_ANY:
        return charset_of(0, LAST_CHARACTER);
    case EXPRESSION_LITERAL:
        if (!is_one_character(expression->text))
            return NULL;
        return literal_character(expression, expression->text);
    case EXPRESSION_NAME:
        return characters_of_name(specification, expression->text, depth);
    case EXPRESSION_CHOICE:
        return characters_of_choice(specification, expression, depth);
    case EXPRESSION_NOT: {
        g_autoptr(CharSet) set =
            characters_within(specification, expression_part(expression, 0), depth);
        return set ? charset_complement(set) : NULL;
    }
    case EXPRESSION_EXCEPT: {
        g_autoptr(CharSet) kept =
            characters_within(specification, expression_part(expression, 0), depth);
        g_autoptr(CharSet) taken =
            characters_within(specification, expression_part(expression, 1), depth);
        return kept && taken ? charset_difference(kept, taken) : NULL;
    }
    default:
        return NULL;
    }
}

CharSet *expression_characters(Specification *specification, Expression *expression)
{
    return characters_within(specification, expression, 0);
}

static guint add_state(Thompson *thompson, LexerStateKind kind, guint next, guint other)
{
    LexerState state = {.kind = kind, .next = next, .other = other};
    g_array_append_val(thompson->lexicon->states, state);
    return thompson->lexicon->states->len - 1;
}

static guint match_set(Thompson *thompson, CharSet *set, guint next)
{
    guint state = add_state(thompson, STATE_READ, next, 0);
    lexicon_state(thompson->lexicon, state)->characters = g_array_ref(set);
    return state;
}

static guint match_literal(Thompson *thompson, const Expression *literal, guint next)
{
    const char *p = literal->text + strlen(literal->text);
    while (p > literal->text) {
        p = g_utf8_prev_char(p);
        g_autoptr(CharSet) set = literal_character(literal, p);
        next = match_set(thompson, set, next);
    }
    return next;
}

static guint match_one_character(Thompson *thompson, Expression *expression, guint next)
{
    g_autoptr(CharSet) set = expression_characters(thompson->specification, expression);
    if (set)
        return match_set(thompson, set, next);
    if (expression->kind == EXPRESSION_EXCEPT)
        thompson->difference = expression;
    else
        input_error(thompson->specification->input, expression->place,
                    "in a lexer rule, ~ takes only single characters and sets of them");
    return next;
}

/* The rule's first state stands in for its body until thompson_finish. */
static guint match_call(Thompson *thompson, const Expression *name, guint next)
{
    Definition *definition = specification_find(thompson->specification, name->text);
    if (!definition) {
        thompson->undefined = name;
        return next;
    }
    guint entry = GPOINTER_TO_UINT(g_hash_table_lookup(thompson->entries, definition));
    if (entry == RETURN_STATE) {
        entry = add_state(thompson, STATE_FORK, RETURN_STATE, RETURN_STATE);
        g_hash_table_insert(thompson->entries, definition, GUINT_TO_POINTER(entry));
        g_ptr_array_add(thompson->called, definition);
    }
    return add_state(thompson, STATE_CALL, next, entry);
}

static guint match(Thompson *thompson, Expression *expression, guint next);

/* A greedy loop prefers to go on, and a lazy one to stop. */
static void set_fork(Thompson *thompson, guint fork, bool lazy, guint go_on, guint stop)
{
    LexerState *state = lexicon_state(thompson->lexicon, fork);
    state->kind = lazy ? STATE_LAZY : STATE_FORK;
    state->next = lazy ? stop : go_on;
    state->other = lazy ? go_on : stop;
}

static guint match_repeat(Thompson *thompson, const Expression *repeat, guint next)
{
    Expression *part = expression_part(repeat, 0);
    guint start = next;
    guint in_a_row = repeat->least;
    if (repeat->most == UNLIMITED) {
        guint loop = add_state(thompson, STATE_FORK, 0, 0);
        guint body = match(thompson, part, loop);
        set_fork(thompson, loop, repeat->lazy, body, next);
        start = repeat->least > 0 ? body : loop;
        in_a_row = MAX(repeat->least, 1) - 1;
    } else {
        for (guint i = repeat->least; i < repeat->most; i++) {
            guint body = match(thompson, part, start);
            start = add_state(thompson, STATE_FORK, 0, 0);
            set_fork(thompson, start, repeat->lazy, body, next);
        }
    }
    for (guint i = 0; i < in_a_row; i++)
        start = match(thompson, part, start);
    return start;
}

static guint match_choice(Thompson *thompson, const Expression *choice, guint next)
{
    guint count = choice->parts->len;
    if (count == 0) {
        g_autoptr(CharSet) nothing = charset_new();
        return match_set(thompson, nothing, next);
    }
    guint start = match(thompson, expression_part(choice, count - 1), next);
    for (guint i = count - 1; i > 0; i--) {
        guint earlier = match(thompson, expression_part(choice, i - 1), next);
        start = add_state(thompson, STATE_FORK, earlier, start);
    }
    return start;
}

static guint match(Thompson *thompson, Expression *expression, guint next)
{
    switch (expression->kind) {
    case EXPRESSION_SEQUENCE:
        for (guint i = expression->parts->len; i > 0; i--)
            next = match(thompson, expression_part(expression, i - 1), next);
        return next;
    case EXPRESSION_CHOICE:
        return match_choice(thompson, expression, next);
    case EXPRESSION_REPEAT:
        return match_repeat(thompson, expression, next);
    case EXPRESSION_LITERAL:
        return match_literal(thompson, expression, next);
    case EXPRESSION_NAME:
        return match_call(thompson, expression, next);
    case EXPRESSION_END:
        return add_state(thompson, STATE_END, next, 0);
    default:
        return match_one_character(thompson, expression, next);
    }
}

Thompson thompson_new(Specification *specification, Lexicon *lexicon)
{
    Thompson thompson = {.specification = specification,
                         .lexicon = lexicon,
                         .entries = g_hash_table_new(NULL, NULL),
                         .called = g_ptr_array_new()};
    guint first = add_state(&thompson, STATE_RETURN, 0, 0);
    g_assert(first == RETURN_STATE);
    return thompson;
}

void thompson_clear(Thompson *thompson)
{
    g_hash_table_unref(thompson->entries);
    g_ptr_array_unref(thompson->called);
}

void thompson_add_token(Thompson *thompson, Token token, Expression *expression)
{
    guint accept = add_state(thompson, STATE_ACCEPT, 0, thompson->lexicon->tokens->len);
    token.entry = match(thompson, expression, accept);
    token.name = g_strdup(token.name);
    g_array_append_val(thompson->lexicon->tokens, token);
}

bool thompson_finish(Thompson *thompson)
{
    Input *input = thompson->specification->input;
    FOR_POINTERS (Definition, definition, thompson->called) {
        guint body = match(thompson, definition->body, RETURN_STATE);
        guint entry = GPOINTER_TO_UINT(g_hash_table_lookup(thompson->entries, definition));
        set_fork(thompson, entry, false, body, body);
    }
    if (thompson->undefined || thompson->difference || input_has_errors(input))
        return false;

    GError *error = NULL;
    if (!lexicon_find_kinds(thompson->lexicon, &error))
        diagnose_failure(input->diagnostics, NOWHERE, error);
    return error == NULL;
}
