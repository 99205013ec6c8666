#include "grammar/read/specified/lexer_rules.h"

#include "grammar/read/specified/automaton.h"
#include "grammar/read/specified/tokens.h"

/* Of the commands with these names, a later one undoes an earlier one. NULL if there is none. */
static const Expression *last_command(const Expression *alternative, const char *const *names)
{
    const Expression *last = NULL;
    if (alternative->marks)
        FOR_POINTERS (const Expression, mark, alternative->marks)
            if (g_strv_contains(names, mark->text))
                last = mark;
    return last;
}

static bool is_hidden(const Expression *alternative)
{
    static const char *const names[] = {"channel", NULL};
    const Expression *channel = last_command(alternative, names);
    return channel && g_strcmp0(channel->argument, "DEFAULT_TOKEN_CHANNEL") != 0 &&
           g_strcmp0(channel->argument, "0") != 0;
}

/* The command that says what becomes of a match, if it has this name. Else NULL. */
static const Expression *fate_named(const Expression *alternative, const char *name)
{
    static const char *const names[] = {"skip", "more", "type", NULL};
    const Expression *fate = last_command(alternative, names);
    return fate && strcmp(fate->text, name) == 0 ? fate : NULL;
}

/* From the name of each mode to its number. */
static GHashTable *number_modes(const Specification *specification, Lexicon *lexicon)
{
    GHashTable *modes = g_hash_table_new(g_str_hash, g_str_equal);
    g_hash_table_insert(modes, (char *)"DEFAULT_MODE", GUINT_TO_POINTER(0));
    g_hash_table_insert(modes, (char *)"0", GUINT_TO_POINTER(0));
    FOR_DEFINITIONS (definition, specification)
        if (definition->mode && !g_hash_table_contains(modes, definition->mode))
            g_hash_table_insert(modes, (char *)definition->mode,
                                GUINT_TO_POINTER(lexicon->n_modes++));
    return modes;
}

static void add_mode_change(Specification *specification, GHashTable *modes, const Expression *mark,
                            Token *token)
{
    ModeChange change = {.kind = MODE_POP};
    if (strcmp(mark->text, "popMode") != 0) {
        void *number = NULL;
        if (!g_hash_table_lookup_extended(modes, mark->argument, NULL, &number))
            input_error(specification->input, mark->place, "there is no mode %s", mark->argument);
        change.kind = strcmp(mark->text, "mode") == 0 ? MODE_SET : MODE_PUSH;
        change.mode = GPOINTER_TO_UINT(number);
    }
    if (!token->changes)
        token->changes = g_array_new(FALSE, FALSE, sizeof(ModeChange));
    g_array_append_val(token->changes, change);
}

static void obey_marks(Specification *specification, GHashTable *modes,
                       const Expression *alternative, Token *token)
{
    static const char *const mode_commands[] = {"mode", "pushMode", "popMode", NULL};
    const Expression *type = fate_named(alternative, "type");
    if (type)
        token->name = (char *)terminal_of_token(specification, type->argument);
    token->ends_text = type && strcmp(type->argument, "EOF") == 0;
    token->more = fate_named(alternative, "more") != NULL;
    token->skip |= fate_named(alternative, "skip") || is_hidden(alternative);
    if (alternative->marks)
        FOR_POINTERS (const Expression, mark, alternative->marks)
            if (g_strv_contains(mode_commands, mark->text))
                add_mode_change(specification, modes, mark, token);
}

static void make_any_case(Expression *expression, void *data G_GNUC_UNUSED)
{
    expression->any_case = expression->kind == EXPRESSION_LITERAL;
}

void build_lexicon(Specification *specification)
{
    /* The classes of such rules got their other cases when they were read. */
    FOR_DEFINITIONS (definition, specification)
        if (definition->role != ROLE_RULE && definition->any_case)
            expression_visit(definition->body, make_any_case, NULL);

    Lexicon *lexicon = lexicon_new();
    specification->draft->lexicon = lexicon;
    g_autoptr(GHashTable) modes = number_modes(specification, lexicon);
    g_auto(Thompson) thompson = thompson_new(specification, lexicon);
    FOR_DEFINITIONS (definition, specification) {
        if (definition->role != ROLE_TOKEN)
            continue;
        FOR_PARTS (alternative, definition->body) {
            Token token = {.name = (char *)definition->terminal,
                           .skip = definition->skipped,
                           .rule = definition_index};
            if (definition->mode)
                token.mode = GPOINTER_TO_UINT(g_hash_table_lookup(modes, definition->mode));
            obey_marks(specification, modes, alternative, &token);
            thompson_add_token(&thompson, token, alternative);
        }
    }

    thompson_finish(&thompson);
    if (thompson.undefined)
        input_error(specification->input, thompson.undefined->place,
                    "a lexer rule uses %s, which has no rule", thompson.undefined->text);
}
