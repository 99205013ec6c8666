#include "parse/word.h"

const char *const word_split_names[] = {"auto", "chars", "spaces", NULL};

Word word_new(void)
{
    return (Word){.symbols = symbols_new(), .unknown = g_ptr_array_new_with_free_func(g_free)};
}

void word_add(Word *word, Symbol symbol, char *spelling)
{
    symbols_add(word->symbols, symbol);
    g_ptr_array_add(word->spellings, spelling);
    if (symbol == NO_SYMBOL)
        g_ptr_array_add(word->unknown, g_strdup(spelling));
}

void word_clear(Word *word)
{
    g_clear_pointer(&word->symbols, g_array_unref);
    g_clear_pointer(&word->unknown, g_ptr_array_unref);
    g_clear_pointer(&word->spellings, g_ptr_array_unref);
}

const char **word_texts(const Word *word, const Grammar *grammar)
{
    const char **texts = g_new0(const char *, word->symbols->len + 1);
    guint next_unknown = 0;
    for (guint i = 0; i < word->symbols->len; i++) {
        Symbol symbol = symbols_data(word->symbols)[i];
        if (word->spellings)
            texts[i] = word->spellings->pdata[i];
        else if (symbol == NO_SYMBOL)
            texts[i] = word->unknown->pdata[next_unknown++];
        else
            texts[i] = grammar_name(grammar, symbol);
    }
    return texts;
}

GPtrArray *word_distinct_unknown(const Word *word)
{
    GPtrArray *distinct = g_ptr_array_new();
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < word->unknown->len; i++)
        if (g_hash_table_add(seen, word->unknown->pdata[i]))
            g_ptr_array_add(distinct, word->unknown->pdata[i]);
    return distinct;
}
