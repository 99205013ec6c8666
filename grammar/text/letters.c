#include "grammar/text/letters.h"

#include "base/escape.h"
#include "grammar/cases.h"

#include <string.h>

CharSet *character_in_any_case(gunichar c)
{
    g_autoptr(CharSet) one = charset_of(c, c);
    return charset_in_any_case(one);
}

CharSet *class_characters(const SymbolInfo *class, bool ignore_case)
{
    return ignore_case ? charset_in_any_case(class->characters) : g_array_ref(class->characters);
}

/* The sets that a partition must tell apart. */
typedef struct {
    GPtrArray *sets;
    CharSet *singles;
    CharSet *in_any_case; /* characters whose cases are among the sets already */
} Distinctions;

static void distinguish_literal(Distinctions *found, const char *text, bool any_case)
{
    for (const char *p = text; *p; p = g_utf8_next_char(p)) {
        gunichar c = g_utf8_get_char(p);
        CharSet *known = any_case ? found->in_any_case : found->singles;
        if (charset_has(known, c))
            continue;
        charset_add(known, c, c);
        if (any_case)
            g_ptr_array_add(found->sets, character_in_any_case(c));
    }
}

static void distinguish_terminals(Distinctions *found, const Grammar *grammar, bool ignore_case)
{
    FOR_ITEMS (SymbolInfo, info, grammar->symbols) {
        if (info->characters)
            g_ptr_array_add(found->sets, class_characters(info, ignore_case));
        else if (info->terminal)
            distinguish_literal(found, info->name, info->any_case || ignore_case);
    }
}

/* A word with it comes back unchanged when it is typed in again. */
static bool is_printable(gunichar c)
{
    return c == ' ' || (g_unichar_isgraph(c) && !g_unichar_ismark(c) && !decoding_changes('a', c));
}

/* A small kind gives all of its characters. */
static void add_first_printable(CharSet *singles, const CharSet *kind, guint count)
{
    if (charset_size(kind) <= count) {
        charset_add_all(singles, kind);
        return;
    }
    FOR_ITEMS (CharRange, range, kind) {
        for (gunichar c = range->first; c <= range->last && count > 0; c++) {
            if (is_printable(c)) {
                charset_add(singles, c, c);
                count--;
            }
        }
    }
}

Partition *letters_partition(const Grammar *first, const Grammar *second, bool ignore_case,
                             guint own_letters, GError **error)
{
    g_autoptr(GPtrArray) sets = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_autoptr(CharSet) singles = charset_new();
    g_autoptr(CharSet) in_any_case = charset_new();
    Distinctions found = {sets, singles, in_any_case};
    distinguish_terminals(&found, first, ignore_case);
    if (second)
        distinguish_terminals(&found, second, ignore_case);

    g_autoptr(Partition) partition = partition_new(sets, singles, error);
    if (!partition || own_letters == 0)
        return g_steal_pointer(&partition);

    g_autoptr(GPtrArray) kinds = partition_sets(partition);
    for (guint kind = 0; kind < kinds->len; kind++)
        add_first_printable(singles, kinds->pdata[kind], own_letters);
    return partition_new(sets, singles, error);
}

static gunichar plainest_character(const CharSet *kind)
{
    static const CharRange preferred[] = {{'a', 'z'}, {'0', '9'}, {'A', 'Z'}, {'!', '~'}};
    for (gsize i = 0; i < G_N_ELEMENTS(preferred); i++)
        for (gunichar c = preferred[i].first; c <= preferred[i].last; c++)
            if (charset_has(kind, c))
                return c;
    FOR_ITEMS (CharRange, range, kind)
        for (gunichar c = range->first; c <= range->last; c++)
            if (is_printable(c))
                return c;

    /* No name can hold the character 0, so that is the last choice. */
    FOR_ITEMS (CharRange, range, kind)
        if (range->last > 0)
            return MAX(range->first, 1);
    return 0;
}

char *letter_name(const CharSet *kind)
{
    gunichar c = plainest_character(kind);
    return c == 0 ? g_strdup("\\x00") : g_ucs4_to_utf8(&c, 1, NULL, NULL, NULL);
}

static bool is_word_letter(gunichar c)
{
    if (character_is_ascii(c))
        return g_ascii_isalpha(c);
    if (!g_unichar_isalpha(c) && !g_unichar_ismark(c))
        return false;
    return !g_unichar_iswide(c) && g_unichar_break_type(c) != G_UNICODE_BREAK_COMPLEX_CONTEXT;
}

const char *word_letters_end(const char *p, bool with_digits)
{
    while (is_word_letter(g_utf8_get_char(p)) || (with_digits && g_ascii_isdigit(*p)))
        p = g_utf8_next_char(p);
    return p;
}

bool terminal_matches(const SymbolInfo *terminal, const char *text, bool ignore_case)
{
    if (terminal->characters) {
        g_autoptr(CharSet) set = class_characters(terminal, ignore_case);
        return *g_utf8_next_char(text) == '\0' && charset_has(set, g_utf8_get_char(text));
    }
    if (!terminal->any_case && !ignore_case)
        return strcmp(terminal->name, text) == 0;
    g_autofree char *folded_name = fold_case(terminal->name);
    g_autofree char *folded_text = fold_case(text);
    return strcmp(folded_name, folded_text) == 0;
}

bool grammar_uses_character(const Grammar *grammar, gunichar c)
{
    FOR_ITEMS (SymbolInfo, info, grammar->symbols) {
        if (info->characters && charset_has(info->characters, c))
            return true;
        if (!info->terminal || info->characters)
            continue;
        const char *last = g_utf8_prev_char(info->name + strlen(info->name));
        if (g_utf8_get_char(info->name) == c || g_utf8_get_char(last) == c)
            return true;
    }
    return false;
}

bool charset_has_word_letter(const CharSet *set)
{
    FOR_ITEMS (CharRange, range, set)
        for (gunichar c = range->first; c <= range->last; c++)
            if (is_word_letter(c))
                return true;
    return false;
}

bool grammar_is_lexicon(const Grammar *grammar)
{
    enum {
        MOST_KEYWORDS = 100
    };
    guint words = 0;
    FOR_ITEMS (SymbolInfo, info, grammar->symbols) {
        if (info->terminal && *g_utf8_next_char(info->name) &&
            !*word_letters_end(info->name, false))
            words++;
        if (words > MOST_KEYWORDS)
            return true;
    }
    return false;
}
