/* The one line that says whether a word is accepted, and if not, why. */
#include "base/escape.h"
#include "grammar/write/write.h"
#include "parse/render/render.h"

#include <math.h>
#include <string.h>

enum {
    MOST_SHOWN = 200, /* symbols of a word */
    MOST_EXPECTED = 10,
    CONTEXT = 12, /* symbols shown before the place of an error */
};

static void append_piece(GString *out, const char *text, bool first, bool joined)
{
    if (!first && !joined)
        g_string_append_c(out, ' ');
    if (!joined && strchr(text, ' '))
        escape_quoted(out, text, '\'', '\'');
    else
        escape_text(out, text);
}

void append_word(GString *out, const char *const *texts, guint length, bool joined)
{
    if (!length)
        g_string_append(out, "ε");
    for (guint i = 0; i < length; i++)
        append_piece(out, texts[i], !i, joined);
}

void append_answer_word(GString *out, const Answer *answer)
{
    const Word *word = &answer->word;
    guint length = word->symbols->len;
    bool joined = splitter_joins(answer->inquiry->splitter);
    if (!length)
        g_string_append(out, "ε");
    for (guint i = 0, unknown = 0; i < (length > MOST_SHOWN ? MOST_SHOWN / 5 : length); i++) {
        Symbol symbol = symbols_data(word->symbols)[i];
        append_piece(out,
                     symbol == NO_SYMBOL ? word->unknown->pdata[unknown++]
                                         : grammar_name(answer->grammar, symbol),
                     !i, joined);
    }
    if (length > MOST_SHOWN)
        g_string_append_printf(out, "… (%u symbols)", length);
}

static void append_expected(GString *out, const Grammar *grammar, const Rejection *rejection)
{
    const GArray *expected = rejection->expected;
    guint shown = expected->len > MOST_EXPECTED ? MOST_EXPECTED - 2 : expected->len;
    guint items = shown + (shown < expected->len) + rejection->could_end;
    g_string_append(out, "; expected ");
    for (guint i = 0; i < items; i++) {
        g_string_append(out, !i ? "" : i + 1 == items ? " or " : ", ");
        if (i < shown)
            append_symbol(out, grammar, symbols_data(expected)[i]);
        else if (i == shown && shown < expected->len)
            g_string_append_printf(out, "one of %u more", expected->len - shown);
        else
            g_string_append(out, "the end of the word");
    }
}

static void append_unknown(GString *out, const Word *word)
{
    escape_quoted(out, word->unknown->pdata[0], '\'', '\'');
    g_string_append(out, " is not a terminal of the grammar");
}

void append_rejection(GString *out, const Grammar *grammar, const Word *word,
                      const Rejection *rejection, bool joined)
{
    guint at = rejection->position;
    const Symbol *symbols = symbols_data(word->symbols);
    if (!rejection->expected->len && !rejection->could_end) {
        g_string_append(out, "the language is empty");
        return;
    }
    bool unknown_here = at < word->symbols->len && symbols[at] == NO_SYMBOL;
    if (at == word->symbols->len) {
        g_string_append(out,
                        at ? "the word ends too early" : "the empty word is not in the language");
    } else {
        char number[16];
        g_snprintf(number, sizeof number, "%u", at + 1);
        g_string_append(g_string_append(out, "at symbol "), number);
        g_string_append(out, at > CONTEXT ? ", after …" : at ? ", after " : "");
        for (guint first = at - MIN(at, CONTEXT), i = first; i < at; i++)
            append_piece(out, grammar_name(grammar, symbols[i]), i == first, joined);
        g_string_append(out, ", ");
        if (unknown_here) {
            append_unknown(out, word);
        } else {
            append_symbol(out, grammar, symbols[at]);
            g_string_append(out, at ? " cannot follow" : " cannot begin a word");
        }
    }
    append_expected(out, grammar, rejection);
    if (word->unknown && word->unknown->len && !unknown_here)
        append_unknown(g_string_append(out, "; further on, "), word);
}

void append_log_probability(GString *out, double log_probability, int digits)
{
    static const double smallest_double = -700;
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_autofree char *format = g_strdup_printf("%%.%dg", digits);
    double exponent = log_probability > smallest_double || isinf(log_probability)
                          ? 0
                          : floor(log_probability / G_LN10);
    g_string_append(
        out, g_ascii_formatd(text, sizeof text, format, exp(log_probability - exponent * G_LN10)));
    if (exponent < 0)
        g_string_append_printf(out, "e%" G_GINT64_FORMAT, (gint64)exponent);
}

void append_verdict(GString *out, const Answer *answer)
{
    append_answer_word(g_string_append(out, answer->accepted ? "accepted  " : "rejected  "),
                       answer);
    if (answer->count)
        g_string_append(g_string_append(out, "  trees: "), answer->count);
    if (answer->accepted && answer_shows(answer, SHOW_BEST))
        append_log_probability(g_string_append(out, "  probability: "), answer->log_probability, 6);
    if (!answer->accepted) {
        append_rejection(g_string_append(out, "  ("), answer->grammar, &answer->word,
                         &answer->rejection, splitter_joins(answer->inquiry->splitter));
        g_string_append_c(out, ')');
    }
}
