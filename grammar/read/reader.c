#include "grammar/read/reader.h"

#include "base/escape.h"
#include "grammar/read/lexical.h"

#include <string.h>

void reader_init(Reader *reader, const ReadOptions *options, Diagnostics *diagnostics)
{
    const char *text = diagnostics->source.text;
    gsize length = strlen(text);
    *reader = (Reader){
        .options = options,
        .diagnostics = diagnostics,
        .text = text,
        .marked = g_malloc0(length + 2), /* flex scans in place, up to two zero bytes */
        .length = length,
        .arrow = "",
        .bracketed = true,
        .strings = g_string_chunk_new(4096),
        .lefts = g_hash_table_new(g_str_hash, g_str_equal),
        .variables = g_hash_table_new(g_str_hash, g_str_equal),
        .tokens = g_hash_table_new(g_str_hash, g_str_equal),
        .words = g_hash_table_new(g_str_hash, g_str_equal),
        .aliases = g_hash_table_new(g_str_hash, g_str_equal),
        .draft = g_ptr_array_new_with_free_func((GDestroyNotify)node_free),
        .grammar = grammar_new(),
    };
    memcpy(reader->marked, text, length + 1);
}

void reader_clear(Reader *reader)
{
    g_free(reader->marked);
    g_hash_table_unref(reader->lefts);
    g_hash_table_unref(reader->variables);
    g_hash_table_unref(reader->tokens);
    g_hash_table_unref(reader->words);
    g_hash_table_unref(reader->aliases);
    g_ptr_array_unref(reader->draft);
    g_string_chunk_free(reader->strings);
    grammar_free(reader->grammar);
}

bool reader_first_guess(Reader *reader, Guess guess)
{
    bool first = !(reader->guesses & 1U << guess);
    reader->guesses |= 1U << guess;
    return first;
}

Place reader_place(const Reader *reader, const char *from, const char *to)
{
    return (Place){(guint)(from - reader->marked), (guint)MAX(to - from, 1)};
}

const char *reader_keep(Reader *reader, const char *text, gsize length)
{
    return g_string_chunk_insert_len(reader->strings, text, (gssize)length);
}

const char *reader_unquote(Reader *reader, const char *text, gsize length)
{
    if (!memchr(text, '\\', length))
        return reader_keep(reader, text + 1, length - 2);
    g_autoptr(GString) plain = g_string_new(NULL);
    unescape_quoted(plain, text + 1, length - 2);
    return reader_keep(reader, plain->str, plain->len);
}

const char *reader_left_name(Reader *reader, const char *from, const char *to)
{
    to = trim_end(from, to);
    if (bracketed_name_end(from, to) == to)
        return reader_unquote(reader, from, (gsize)(to - from));
    char *name = g_string_chunk_insert_len(reader->strings, from, to - from);
    char *out = name;
    for (const char *p = name; *p; p++)
        if (!is_blank(*p) || !is_blank(p[1]))
            *out++ = (char)(is_blank(*p) ? ' ' : *p);
    *out = '\0';
    return name;
}

static void note_length(Reader *reader, const char *name)
{
    gsize length = strlen(name);
    if (length >= 1 && length <= 64)
        reader->name_lengths |= G_GUINT64_CONSTANT(1) << (length - 1);
}

void reader_add_left(Reader *reader, const char *name, bool in_brackets)
{
    g_hash_table_insert(reader->lefts, (char *)name, GINT_TO_POINTER(in_brackets));
    reader->bracketed &= in_brackets;
    reader->any_bracketed |= in_brackets;
    note_length(reader, name);
}

void reader_declare(Reader *reader, const char *name, bool terminal)
{
    g_hash_table_add(terminal ? reader->tokens : reader->variables, (char *)name);
    note_length(reader, name);
}

bool reader_is_nonterminal(const Reader *reader, const char *name)
{
    return g_hash_table_contains(reader->lefts, name) ||
           g_hash_table_contains(reader->variables, name);
}

bool reader_is_bare_nonterminal(const Reader *reader, const char *name)
{
    if (reader->bracketed)
        return false;
    if (reader->splitting == SPLIT_ALWAYS && name[1] && g_hash_table_lookup(reader->lefts, name))
        return false;
    return reader_is_nonterminal(reader, name);
}

bool reader_has_own_arrow(const Reader *reader)
{
    return strcmp(reader->arrow, "->") == 0 || strcmp(reader->arrow, "→") == 0;
}

bool reader_reference_has(const Reader *reader, const char *name)
{
    const Grammar *reference = reader->options->reference;
    return reference && grammar_find(reference, name, true) != NO_SYMBOL;
}

bool reader_is_token(const Reader *reader, const char *name)
{
    return g_hash_table_contains(reader->tokens, name) || reader_reference_has(reader, name);
}
