#include "tests/fuzz/specified.h"

#include "parse/render/render.h"

#include <string.h>

enum {
    MOST_RULES = 300,
    LONGEST_TEXT = 40,
    MEMORY = 4 << 20
};

typedef enum {
    VERDICT_NONE, /* a limit was reached, or the grammar cannot parse a text */
    VERDICT_ACCEPTED,
    VERDICT_REJECTED,
} Verdict;

/* Parses the text, and renders the answer as the first format does. */
static Verdict parse_text(const Grammar *grammar, const GString *text, guint shows)
{
    Question question = {.shows = shows, .trees = 2, .of_texts = true};
    g_autoptr(GError) error = NULL;
    g_autoptr(PreparedQuestion) prepared = prepared_question_new(grammar, &question, &error);
    if (!prepared)
        return VERDICT_NONE;
    g_autoptr(Answer) answer = answer_new(prepared, MEMORY);
    if (!answer_text(answer, "text", text, &error))
        return VERDICT_NONE;

    g_autoptr(GString) shown = g_string_new(NULL);
    answer_formats[0].render(&(Sink){shown, NULL}, answer, &error);
    g_assert(g_utf8_validate_len(shown->str, shown->len, NULL));
    return answer->accepted ? VERDICT_ACCEPTED : VERDICT_REJECTED;
}

void read_and_parse(const char *bytes, gsize length, ReadOptions options)
{
    gsize grammar_length = length;
    while (grammar_length > 0 && bytes[grammar_length - 1] != '\n')
        grammar_length--;
    if (grammar_length == 0)
        return;

    /* Half the inputs have their small classes written out, as for JSON. */
    options.keep_classes = length % 2 == 0;
    read_and_write(bytes, grammar_length, &options);

    g_autoptr(GString) text =
        g_string_new_len(bytes + grammar_length, (gssize)(length - grammar_length));
    if (text->len > LONGEST_TEXT || !g_utf8_validate_len(text->str, text->len, NULL))
        return;
    g_auto(Reading) reading = grammar_read("fuzz", bytes, grammar_length, &options);
    if (!reading.grammar || reading.grammar->rules->len > MOST_RULES)
        return;
    Verdict alone = parse_text(reading.grammar, text, 0);
    Verdict with_trees = parse_text(reading.grammar, text, SHOW_TREES | SHOW_COUNT);
    g_assert(alone == with_trees || alone == VERDICT_NONE || with_trees == VERDICT_NONE);
}
