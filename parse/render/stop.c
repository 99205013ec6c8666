/* Where a text was rejected, for one that was cut by a lexer or into letters. */
#include "base/escape.h"
#include "grammar/text/letters.h"
#include "grammar/write/write.h"
#include "parse/render/render.h"

#include <string.h>

enum {
    LONGEST_FOUND = 40 /* characters of the token that does not fit */
};

TextPosition answer_stop_position(const Answer *answer)
{
    const char *text = answer->passage.text;
    TextPosition position = {1, 1};
    for (const char *p = text; p < text + answer->stop.place.offset; p = g_utf8_next_char(p)) {
        bool ends_line = *p == '\n' || (*p == '\r' && p[1] != '\n');
        position.line += ends_line ? 1 : 0;
        position.column = ends_line ? 1 : position.column + 1;
    }
    return position;
}

/* Where keywords stay whole, a word that is none does not fit as a whole. */
static Place place_of_found(const Answer *answer)
{
    Place place = answer->stop.place;
    if (answer->cut == CUT_INTO_LETTERS && answer->engine->spelling->keywords) {
        const char *from = answer->passage.text + place.offset;
        place.length = MAX(place.length, (guint)(word_letters_end(from, false) - from));
    }
    return place;
}

/* Such as '}', or ID 'x'. */
static void append_found(GString *out, const Answer *answer)
{
    const Stop *stop = &answer->stop;
    g_autofree char *text = passage_text(&answer->passage, place_of_found(answer));
    if (answer->cut == CUT_BY_LEXER && stop->found != NO_SYMBOL &&
        strcmp(grammar_name(answer->grammar, stop->found), text) != 0) {
        escape_text(out, grammar_name(answer->grammar, stop->found));
        g_string_append_c(out, ' ');
    }

    bool is_long = g_utf8_strlen(text, -1) > LONGEST_FOUND;
    if (is_long)
        *g_utf8_offset_to_pointer(text, LONGEST_FOUND) = '\0';
    append_literal(out, text);
    g_string_append(out, is_long ? "…" : "");
}

void append_stop(GString *out, const Answer *answer)
{
    const Rejection *rejection = &answer->rejection;
    const Passage *passage = &answer->passage;
    const char *whole = answer->file ? "text" : "word";
    if (answer->stop.named->len == 0 && rejection->begun->len == 0 && !rejection->could_end) {
        g_string_append(out, "the language is empty");
        return;
    }

    bool is_at_end = answer->stop.place.length == 0 && answer->stop.found == NO_SYMBOL;
    if (!answer->file && !is_at_end)
        g_string_append_printf(out, "at character %ld, ",
                               g_utf8_strlen(passage->text, answer->stop.place.offset) + 1);
    if (is_at_end) {
        g_string_append_printf(out, "the %s ends too early", whole);
    } else if (passage->unmatched &&
               place_end(answer->stop.place) ==
                   place_end(passage_place(passage, passage->places->len - 1))) {
        g_string_append(out, "no token of the lexer starts with this ");
        append_found(out, answer);
    } else {
        append_found(out, answer);
        g_string_append(out, " cannot stand here");
    }

    Rejection named = *rejection;
    named.expected = answer->stop.named;
    append_expected(out, answer->grammar, &named, whole);
}

void append_stop_caret(GString *out, const Answer *answer)
{
    /* A Source has no zero bytes, and its lines end with \n alone. */
    g_autofree char *text = g_memdup2(answer->passage.text, answer->passage.length + 1);
    for (gsize i = 0; i < answer->passage.length; i++) {
        if (text[i] == '\r' && text[i + 1] != '\n')
            text[i] = '\n';
        else if (text[i] == '\0' || text[i] == '\r')
            text[i] = ' ';
    }
    Place place = {answer->stop.place.offset, MAX(place_of_found(answer).length, 1)};
    source_append_caret(out, &(Source){.text = text}, place, "");
}
