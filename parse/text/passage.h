/* A text as the chart reads it: a row of symbols, each with the stretch of the text that it stands
 * for. The symbols are the letters of a Spelling, or the tokens of a lexer. */
#pragma once

#include "grammar/text/spelling.h"

/* A zeroed Passage is ready for passage_begin, which may be called again and again. */
typedef struct {
    const char *text; /* not owned; UTF-8 that may have zero bytes, and ends with one more */
    gsize length;
    GArray *symbols; /* NO_SYMBOL for what the grammar lacks */
    GArray *places;  /* of Place */
    bool unmatched;  /* the lexer has no token for the last symbol, and has stopped there */
} Passage;

void passage_begin(Passage *passage, const char *text, gsize length);
void passage_clear(Passage *passage);

static inline void passage_add(Passage *passage, Symbol symbol, gsize from, gsize to)
{
    Place place = {(guint)from, (guint)(to - from)};
    g_array_append_val(passage->symbols, symbol);
    g_array_append_val(passage->places, place);
}

/* Ends the passage with the character at `offset`, as one that no token matches. */
void passage_add_unmatched(Passage *passage, gsize offset);

/* Fills a passage that has been begun with the letters of its text. */
void passage_spell(Passage *passage, const Spelling *spelling);

/* A verdict needs no places, so letters get theirs only here, which also brings back any that were
 * left out as idle. A lexer's tokens have them already, and no spelling. */
void passage_find_places(Passage *passage, const Spelling *spelling);

static inline Place passage_place(const Passage *passage, guint index)
{
    return g_array_index(passage->places, Place, index);
}

/* The text at a place, with ␀ for a zero byte. The caller frees it. */
char *passage_text(const Passage *passage, Place place);

/* Whether white space stands between two other characters. */
bool text_has_spaces(const char *text);
