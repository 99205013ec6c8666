#include "grammar/text/lexicon.h"

Lexicon *lexicon_new(void)
{
    Lexicon *lexicon = g_atomic_rc_box_new0(Lexicon);
    lexicon->tokens = g_array_new(FALSE, FALSE, sizeof(Token));
    lexicon->states = g_array_new(FALSE, FALSE, sizeof(LexerState));
    lexicon->n_modes = 1;
    return lexicon;
}

Lexicon *lexicon_ref(Lexicon *lexicon)
{
    return lexicon ? g_atomic_rc_box_acquire(lexicon) : NULL;
}

static void lexicon_clear(void *data)
{
    Lexicon *lexicon = data;
    FOR_ITEMS (Token, token, lexicon->tokens) {
        g_free(token->name);
        regex_free(token->regex);
        g_clear_pointer(&token->changes, g_array_unref);
    }
    FOR_ITEMS (LexerState, state, lexicon->states)
        g_clear_pointer(&state->characters, g_array_unref);
    g_array_unref(lexicon->tokens);
    g_array_unref(lexicon->states);
    partition_free(lexicon->kinds);
    g_free(lexicon->obstacle);
}

void lexicon_unref(Lexicon *lexicon)
{
    if (lexicon)
        g_atomic_rc_box_release_full(lexicon, lexicon_clear);
}

bool lexicon_find_kinds(Lexicon *lexicon, GError **error)
{
    g_autoptr(GPtrArray) sets = g_ptr_array_new();
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    FOR_ITEMS (LexerState, state, lexicon->states)
        if (state->characters && g_hash_table_add(seen, state->characters))
            g_ptr_array_add(sets, state->characters);
    lexicon->kinds = partition_new(sets, NULL, error);
    return lexicon->kinds != NULL;
}
