#include "parse/text/passage.h"

#include "parse/characters.h"

#include <string.h>

void passage_begin(Passage *passage, const char *text, gsize length)
{
    if (!passage->symbols) {
        passage->symbols = symbols_new();
        passage->places = g_array_new(FALSE, FALSE, sizeof(Place));
    }
    g_array_set_size(passage->symbols, 0);
    g_array_set_size(passage->places, 0);
    passage->text = text;
    passage->length = length;
    passage->unmatched = false;
}

void passage_clear(Passage *passage)
{
    g_clear_pointer(&passage->symbols, g_array_unref);
    g_clear_pointer(&passage->places, g_array_unref);
}

void passage_add_unmatched(Passage *passage, gsize offset)
{
    const char *next = g_utf8_next_char(passage->text + offset);
    passage_add(passage, NO_SYMBOL, offset, MIN((gsize)(next - passage->text), passage->length));
    passage->unmatched = true;
}

/* The letter that starts at *cursor, which moves past it. A run of word letters is looked up only
 * at its start, and *run_end keeps where it ends. */
static Symbol take_letter(const Spelling *spelling, const char **cursor, const char **run_end)
{
    const char *p = *cursor;
    *cursor = spelling_skip(spelling, p);
    if (*cursor > p)
        return spelling->gap;

    Symbol keyword = NO_SYMBOL;
    if (spelling->keywords && p >= *run_end &&
        spelling_find_keyword(spelling, p, run_end, &keyword)) {
        *cursor = *run_end;
        return keyword;
    }
    *cursor = g_utf8_next_char(p);
    return spelling->letters[partition_kind(spelling->kinds, g_utf8_get_char(p))];
}

/* Sets the places too, unless that is NULL. Gives the number of letters. */
INLINE guint spell(const Passage *passage, const Spelling *spelling, Place *places)
{
    Symbol *symbols = symbols_data(passage->symbols);
    bool is_plain = spelling->gap == NO_SYMBOL && !spelling->keywords;
    const char *p = spelling_skip(spelling, passage->text);
    const char *run_end = p;
    guint count = 0;
    for (; p < passage->text + passage->length; count++) {
        const char *start = p;
        if (is_plain && is_ascii(*p))
            symbols[count] = spelling->letters[partition_kind(spelling->kinds, (gunichar)*p++)];
        else
            symbols[count] = take_letter(spelling, &p, &run_end);
        if (places)
            places[count] = (Place){(guint)(start - passage->text), (guint)(p - start)};
    }
    return count;
}

void passage_spell(Passage *passage, const Spelling *spelling)
{
    /* Every letter takes at least one byte. */
    g_array_set_size(passage->symbols, (guint)passage->length);
    prefer_huge_pages(passage->symbols->data, passage->length * sizeof(Symbol));
    g_array_set_size(passage->symbols, spell(passage, spelling, NULL));
}

void passage_find_places(Passage *passage, const Spelling *spelling)
{
    if (!spelling || passage->places->len > 0)
        return;
    g_array_set_size(passage->symbols, (guint)passage->length);
    g_array_set_size(passage->places, (guint)passage->length);
    guint count = spell(passage, spelling, (Place *)(void *)passage->places->data);
    g_array_set_size(passage->symbols, count);
    g_array_set_size(passage->places, count);
}

char *passage_text(const Passage *passage, Place place)
{
    GString *text = g_string_sized_new(place.length);
    for (guint offset = place.offset; offset < place_end(place); offset++) {
        if (passage->text[offset] == '\0')
            g_string_append(text, "␀");
        else
            g_string_append_c(text, passage->text[offset]);
    }
    return g_string_free(text, FALSE);
}

bool text_has_spaces(const char *text)
{
    const char *first = skip_spaces(text);
    return *skip_spaces(first + strcspn(first, " \t\r\n")) != '\0';
}
