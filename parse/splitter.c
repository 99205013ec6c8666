/* Splits a text into terminals, which scanner.h takes one at a time. Spaces that are no terminal
 * are passed over. An unknown piece is no error here: it becomes the terminal that stands in for
 * those, or else NO_SYMBOL, and then the parser rejects the word at that place. */
#include "parse/splitter.h"

#include "base/decode.h"
#include "grammar/cases.h"
#include "grammar/read/empty.h"
#include "parse/scanner.h"

#include <string.h>

struct Splitter {
    Scanner scanner;
    Symbol stand_in; /* for unknown pieces; or NO_SYMBOL */
};

Splitter *splitter_new(const Grammar *grammar, WordOptions options)
{
    Splitter *splitter = g_new0(Splitter, 1);
    scanner_init(&splitter->scanner, grammar, options);
    splitter->stand_in =
        options.unknown ? scanner_find_terminal(&splitter->scanner, options.unknown) : NO_SYMBOL;
    return splitter;
}

void splitter_free(Splitter *splitter)
{
    if (!splitter)
        return;
    scanner_clear(&splitter->scanner);
    g_free(splitter);
}

bool splitter_joins(const Splitter *splitter)
{
    return splitter->scanner.by_character;
}

static bool refuse_length(GError **error)
{
    return refuse(error, CYK_ERROR_LIMIT, "the word passes the limit of %d symbols",
                  LIMIT_WORD_SYMBOLS);
}

/* The end of the word of a natural language that starts with the letter at `start`. It runs to the
 * last letter before a space or a bracket, as AT&T, 3.14 and well-known do. */
static const char *natural_word_end(const char *start)
{
    enum {
        LONGEST = 100 /* bytes, so that a text with no spaces takes linear time */
    };
    const char *end = start;
    for (const char *p = start; *p && !is_space(*p) && !strchr("()[]{};\"", *p);
         p = g_utf8_next_char(p)) {
        if (p - start > LONGEST)
            return start;
        if (is_letter(p))
            end = g_utf8_next_char(p);
    }
    return end;
}

/* Whether terminals make it up, as John and 's do. But 3.14 is no 3 with a full stop. */
static bool is_cut_into_terminals(const Splitter *splitter, const char *start, const char *end)
{
    const char *cursor = start;
    while (cursor < end)
        if (strchr(".,-/:", *cursor) ||
            scanner_take_terminal(&splitter->scanner, &cursor) == NO_SYMBOL)
            return false;
    return true;
}

/* Takes nothing if a space comes next. */
static Symbol take_or_stand_in(const Splitter *splitter, const char **cursor, Word *word)
{
    bool is_natural =
        splitter->stand_in != NO_SYMBOL && !splitter->scanner.by_character && is_letter(*cursor);
    const char *end = is_natural ? natural_word_end(*cursor) : *cursor;
    if (!is_cut_into_terminals(splitter, *cursor, end)) {
        /* In the middle of a sentence, the full stop of Corp. belongs to it. */
        bool is_shortened = *end == '.' && is_space(end[1]) && *skip_spaces(end + 1) != '\0';
        *cursor = is_shortened ? end + 1 : end;
        word->stand_ins++;
        return splitter->stand_in;
    }

    Symbol symbol = scanner_take_terminal(&splitter->scanner, cursor);
    if (symbol == NO_SYMBOL && !is_space(**cursor))
        symbol = scanner_take_quoted_or_unknown(&splitter->scanner, cursor, word);
    if (splitter->stand_in == NO_SYMBOL || word->unknown->len == 0)
        return symbol;
    g_ptr_array_set_size(word->unknown, 0);
    word->stand_ins++;
    return splitter->stand_in;
}

/* Folding keeps the number of characters, so a second cursor can follow in the text as typed. */
static bool split_keeping_spellings(const Splitter *splitter, const char *text, Word *word,
                                    GError **error)
{
    g_autofree char *folded = splitter->scanner.by_folded ? fold_case(text) : g_strdup(text);
    g_array_set_size(word->symbols, 0);
    g_ptr_array_set_size(word->unknown, 0);
    g_clear_pointer(&word->spellings, g_ptr_array_unref);
    word->stand_ins = 0;
    word->spellings = g_ptr_array_new_with_free_func(g_free);

    const char *cursor = folded;
    const char *typed = text;
    while (*cursor) {
        const char *start = cursor;
        Symbol symbol = take_or_stand_in(splitter, &cursor, word);
        if (cursor == start) {
            cursor++;
            typed++;
            continue;
        }
        if (word->symbols->len == LIMIT_WORD_SYMBOLS)
            return refuse_length(error);

        const char *typed_end =
            g_utf8_offset_to_pointer(typed, g_utf8_strlen(start, cursor - start));
        char *spelling = g_strndup(typed, (gsize)(typed_end - typed));
        typed = typed_end;
        if (symbol == NO_SYMBOL)
            g_ptr_array_remove_index(word->unknown, word->unknown->len - 1);
        word_add(word, symbol, spelling);
    }
    return true;
}

static bool split_text(const Splitter *splitter, const char *text, Word *word, GError **error)
{
    if (splitter->scanner.by_folded || splitter->stand_in != NO_SYMBOL)
        return split_keeping_spellings(splitter, text, word, error);

    /* Every symbol takes at least one byte, so only a word that is too long can fill this. */
    guint capacity = (guint)strnlen(text, LIMIT_WORD_SYMBOLS);
    g_array_set_size(word->symbols, capacity);
    Symbol *symbols = symbols_data(word->symbols);
    prefer_huge_pages(symbols, capacity * sizeof(Symbol));
    g_ptr_array_set_size(word->unknown, 0);

    guint count = 0;
    const char *cursor = text;
    while (*cursor) {
        Symbol symbol = scanner_take_terminal(&splitter->scanner, &cursor);
        if (symbol == NO_SYMBOL && is_space(*cursor)) {
            cursor++;
            continue;
        }
        if (count == capacity)
            return refuse_length(error);
        if (symbol == NO_SYMBOL)
            symbol = scanner_take_quoted_or_unknown(&splitter->scanner, &cursor, word);
        symbols[count++] = symbol;
    }
    g_array_set_size(word->symbols, count);
    return true;
}

/* Whether the text is just a sign for the empty word, and the grammar gives it no other meaning. */
static bool is_empty_word_sign(const Grammar *grammar, const char *text)
{
    static const struct {
        const char *sign;
        const char *half; /* of a pair of quotes, which as a terminal makes the pair a word */
    } signs[] = {{"ε", NULL}, {"ϵ", NULL}, {"λ", NULL}, {"Λ", NULL}, {"\"\"", "\""}, {"''", "'"}};

    /* This answers quickly for most words. */
    if (g_ascii_isalnum(*text))
        return false;

    text = skip_spaces(text);
    for (gsize i = 0; i < G_N_ELEMENTS(signs); i++) {
        size_t length = strlen(signs[i].sign);
        if (strncmp(text, signs[i].sign, length) != 0 || *skip_spaces(text + length) != '\0')
            continue;
        if (signs[i].half && is_terminal_name(grammar, signs[i].half))
            return false;
        return !is_terminal_name(grammar, signs[i].sign);
    }
    return false;
}

static guint count_unknown(const Word *word)
{
    return word->unknown->len + word->stand_ins;
}

/* A word processor turns don't into don’t. So the text is split again in plain characters, and that
 * result is taken if it has fewer unknown pieces. */
static void retry_in_plain_characters(const Splitter *splitter, const char *text, Word *word)
{
    g_autoptr(GString) plain_text = g_string_new(NULL);
    for (const char *p = text; *p; p = g_utf8_next_char(p))
        g_string_append_unichar(plain_text, decode_plain_character(g_utf8_get_char(p)));

    Word plain = word_new();
    bool fits = split_text(splitter, plain_text->str, &plain, NULL);
    if (fits && count_unknown(&plain) < count_unknown(word)) {
        word_clear(word);
        *word = plain;
    } else {
        word_clear(&plain);
    }
}

bool splitter_split(const Splitter *splitter, const char *text, Word *word, GError **error)
{
    if (!word->symbols)
        *word = word_new();
    if (is_empty_word_sign(splitter->scanner.grammar, text))
        return split_text(splitter, "", word, error);
    if (!split_text(splitter, text, word, error))
        return false;
    if (count_unknown(word) == 0)
        return true;

    /* A name such as "epsilon" means the empty word only if it is not made of terminals. */
    bool is_short = word->symbols->len <= strlen("varepsilon");
    if (is_short && splitter->stand_in == NO_SYMBOL && spells_empty_word(text))
        return split_text(splitter, "", word, error);

    if (!text_is_ascii(text, strlen(text)))
        retry_in_plain_characters(splitter, text, word);
    return true;
}
