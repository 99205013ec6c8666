#include "base/charset.h"

#include "base/escape.h"

#include <string.h>

enum {
    FIRST_SURROGATE = 0xD800,
    LAST_SURROGATE = 0xDFFF,
    LAST_WITH_CASE = 0x1FFFF,
};

static CharRange *range_at(const CharSet *set, guint index)
{
    return &g_array_index(set, CharRange, index);
}

/* The index of the first range that ends at `c` or later. */
static guint find_range(const CharSet *set, gunichar c)
{
    guint low = 0;
    guint high = set->len;
    while (low < high) {
        guint middle = (low + high) / 2;
        if (range_at(set, middle)->last < c)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

CharSet *charset_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(CharRange));
}

CharSet *charset_of(gunichar first, gunichar last)
{
    CharSet *set = charset_new();
    charset_add(set, first, last);
    return set;
}

/* The new range swallows those that it overlaps or touches. */
static void add_range(CharSet *set, CharRange range)
{
    if (range.first > range.last)
        return;
    guint from = find_range(set, MAX(range.first, 1) - 1);
    guint to = from;
    for (; to < set->len && range_at(set, to)->first <= range.last + 1; to++) {
        range.first = MIN(range.first, range_at(set, to)->first);
        range.last = MAX(range.last, range_at(set, to)->last);
    }
    if (to > from)
        g_array_remove_range(set, from, to - from);
    g_array_insert_val(set, from, range);
}

void charset_add(CharSet *set, gunichar first, gunichar last)
{
    add_range(set, (CharRange){first, MIN(last, FIRST_SURROGATE - 1)});
    add_range(set, (CharRange){MAX(first, LAST_SURROGATE + 1), MIN(last, LAST_CHARACTER)});
}

void charset_add_all(CharSet *set, const CharSet *other)
{
    FOR_ITEMS (CharRange, range, other)
        add_range(set, *range);
}

CharSet *charset_complement(const CharSet *set)
{
    CharSet *complement = charset_new();
    gunichar next = 0;
    FOR_ITEMS (CharRange, range, set) {
        if (range->first > next)
            charset_add(complement, next, range->first - 1);
        next = range->last + 1;
    }
    charset_add(complement, next, LAST_CHARACTER);
    return complement;
}

CharSet *charset_difference(const CharSet *set, const CharSet *other)
{
    g_autoptr(CharSet) outside = charset_complement(set);
    charset_add_all(outside, other);
    return charset_complement(outside);
}

static void add_if_missing(CharSet *set, gunichar c)
{
    if (!charset_has(set, c))
        charset_add(set, c, c);
}

static CharSet *with_other_cases(const CharSet *set)
{
    CharSet *result = charset_new();
    charset_add_all(result, set);
    FOR_ITEMS (CharRange, range, set) {
        for (gunichar c = range->first; c <= MIN(range->last, LAST_WITH_CASE); c++) {
            if (g_unichar_isupper(c))
                add_if_missing(result, g_unichar_tolower(c));
            else if (g_unichar_islower(c))
                add_if_missing(result, g_unichar_toupper(c));
        }
    }
    return result;
}

/* [^a] in any case lacks both a and A. */
CharSet *charset_in_any_case(const CharSet *set)
{
    if (!charset_is_open(set))
        return with_other_cases(set);
    g_autoptr(CharSet) lacking = charset_complement(set);
    g_autoptr(CharSet) lacking_in_any_case = with_other_cases(lacking);
    return charset_complement(lacking_in_any_case);
}

bool charset_has(const CharSet *set, gunichar c)
{
    guint index = find_range(set, c);
    return index < set->len && range_at(set, index)->first <= c;
}

guint charset_size(const CharSet *set)
{
    guint size = 0;
    FOR_ITEMS (CharRange, range, set)
        size += range->last - range->first + 1;
    return size;
}

/* Beyond ASCII only a letter that no editor would change is written as itself. */
static bool may_stand_bare(gunichar c)
{
    if (character_is_ascii(c))
        return g_ascii_isprint(c);
    return g_unichar_isalpha(c) && !decoding_changes('a', c) &&
           g_unichar_get_script(c) != G_UNICODE_SCRIPT_HANGUL;
}

static void append_member(GString *out, gunichar c)
{
    if (!may_stand_bare(c)) {
        escape_character(out, c);
        return;
    }
    if (character_is_ascii(c) && strchr("\\[]^-", (int)c))
        g_string_append_c(out, '\\');
    g_string_append_unichar(out, c);
}

void charset_append_ranges(GString *out, const CharSet *set)
{
    FOR_ITEMS (CharRange, range, set) {
        append_member(out, range->first);

        /* [01] would be a probability, so two digits are a range too. */
        bool is_pair = range->last == range->first + 1 && !g_unichar_isdigit(range->first);
        if (range->last > range->first && !is_pair)
            g_string_append_c(out, '-');
        if (range->last > range->first)
            append_member(out, range->last);
    }
}

char *charset_text(const CharSet *set)
{
    GString *text = g_string_new("[");
    if (charset_is_open(set)) {
        g_autoptr(CharSet) lacking = charset_complement(set);
        g_string_append_c(text, '^');
        charset_append_ranges(text, lacking);
    } else {
        charset_append_ranges(text, set);
    }

    /* So would [135] and [.5], unless the first character is an escape. */
    if (text->len > 1 && text->str[1 + strspn(text->str + 1, "0123456789. eE")] == '\0' &&
        strpbrk(text->str, "0123456789")) {
        g_autofree char *escape = g_strdup_printf("\\x%02x", (guint)text->str[1]);
        g_string_erase(text, 1, 1);
        g_string_insert(text, 1, escape);
    }
    g_string_append_c(text, ']');
    return g_string_free(text, FALSE);
}
