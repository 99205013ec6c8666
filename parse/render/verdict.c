/* The one line that says whether a word is accepted, and if not, why. */
#include "base/escape.h"
#include "grammar/write/write.h"
#include "parse/render/render.h"

#include <math.h>
#include <string.h>

enum {
    /* A word is shown in full up to the first length, and a longer one is cut to the second. */
    MOST_SYMBOLS_IN_FULL = 200,
    SYMBOLS_WHEN_CUT = 40,

    /* The same for the list of expected terminals. */
    MOST_EXPECTED_IN_FULL = 10,
    EXPECTED_WHEN_CUT = 8,

    LONGEST_CLASS = 60, /* characters of its name */
    MOST_UNKNOWN_SHOWN = 100,
    CONTEXT_SYMBOLS = 12, /* shown before the place of an error */
};

/* Appends the symbol at `index` of those that are shown. */
static void append_word_symbol(GString *out, const char *text, guint index, bool joined)
{
    if (index > 0 && !joined)
        g_string_append_c(out, ' ');
    if (!joined && strchr(text, ' '))
        escape_quoted(out, text, '\'', '\'');
    else
        escape_text(out, text);
}

void append_word(GString *out, const char *const *texts, guint length, bool joined)
{
    if (length == 0)
        g_string_append(out, "ε");
    for (guint i = 0; i < length; i++)
        append_word_symbol(out, texts[i], i, joined);
}

static void append_beginning(GString *out, const char *text)
{
    glong length = g_utf8_strlen(text, -1);
    g_autofree char *shown =
        g_utf8_substring(text, 0, length > MOST_SYMBOLS_IN_FULL ? SYMBOLS_WHEN_CUT : length);
    escape_text(out, shown);
    if (length > MOST_SYMBOLS_IN_FULL)
        g_string_append_printf(out, "… (%ld characters)", length);
}

/* It does without word_texts, which would take time for every symbol of a very long word. */
void append_answer_word(GString *out, const Answer *answer)
{
    if (answer->file) {
        escape_text(out, answer->file);
        return;
    }
    if (answer->cut != CUT_BY_SPLITTER && !answer->accepted && answer->passage.length > 0) {
        append_beginning(out, answer->passage.text);
        return;
    }
    const Word *word = &answer->word;
    guint length = word->symbols->len;
    if (length == 0) {
        g_string_append(out, "ε");
        return;
    }

    bool joined = answer->joined;
    guint shown = length > MOST_SYMBOLS_IN_FULL ? SYMBOLS_WHEN_CUT : length;
    guint next_unknown = 0;
    for (guint i = 0; i < shown; i++) {
        Symbol symbol = symbols_data(word->symbols)[i];
        if (word->spellings)
            append_word_symbol(out, word->spellings->pdata[i], i, joined);
        else if (symbol == NO_SYMBOL)
            append_word_symbol(out, word->unknown->pdata[next_unknown++], i, joined);
        else
            append_word_symbol(out, grammar_name(answer->grammar, symbol), i, joined);
    }
    if (shown < length)
        g_string_append_printf(out, "… (%u symbols)", length);
}

/* What comes before an item of a list such as "a, b or c". */
static void append_list_separator(GString *out, bool is_first, bool is_last)
{
    if (!is_first)
        g_string_append(out, is_last ? " or " : ", ");
}

/* A class may have hundreds of ranges. */
static void append_expected_symbol(GString *out, const Grammar *grammar, Symbol symbol)
{
    const char *name = grammar_name(grammar, symbol);
    if (!grammar_symbol(grammar, symbol)->characters || g_utf8_strlen(name, -1) <= LONGEST_CLASS) {
        append_symbol(out, grammar, symbol);
        return;
    }
    g_string_append_len(out, name, g_utf8_offset_to_pointer(name, LONGEST_CLASS) - name);
    g_string_append(out, "…]");
}

void append_expected(GString *out, const Grammar *grammar, const Rejection *rejection,
                     const char *whole)
{
    guint n_begun = rejection->begun ? rejection->begun->len : 0;
    guint count = n_begun + rejection->expected->len;
    bool is_cut = count > MOST_EXPECTED_IN_FULL;
    guint shown = is_cut ? EXPECTED_WHEN_CUT : count;
    bool ends_with_terminal = !is_cut && !rejection->could_end;

    g_string_append(out, "; expected ");
    for (guint i = 0; i < shown; i++) {
        append_list_separator(out, i == 0, ends_with_terminal && i + 1 == shown);
        if (i < n_begun) {
            g_string_append(out, "the rest of ");
            append_symbol(out, grammar, symbols_data(rejection->begun)[i]);
        } else {
            append_expected_symbol(out, grammar, symbols_data(rejection->expected)[i - n_begun]);
        }
    }
    if (is_cut) {
        append_list_separator(out, false, !rejection->could_end);
        g_string_append_printf(out, "one of %u more", count - shown);
    }
    if (rejection->could_end) {
        append_list_separator(out, shown == 0, true);
        g_string_append(out, "the end of the ");
        g_string_append(out, whole);
    }
}

/* "'x' is not a terminal of the grammar", for the distinct unknown pieces from `first` up to `end`.
 */
static void append_unknown(GString *out, const GPtrArray *pieces, guint first, guint end)
{
    guint shown_end = MIN(end, first + MOST_UNKNOWN_SHOWN);
    for (guint i = first; i < shown_end; i++) {
        if (i > first)
            g_string_append(out, i + 1 == end ? " and " : ", ");
        escape_quoted(out, pieces->pdata[i], '\'', '\'');
    }
    if (shown_end < end)
        g_string_append_printf(out, " and %u more", end - shown_end);
    g_string_append(out, end - first == 1 ? " is not a terminal" : " are not terminals");
    g_string_append(out, " of the grammar");
}

/* "at symbol 3, after ab, ". The symbols before `at` are all terminals. */
static void append_place(GString *out, const Grammar *grammar, const Word *word, guint at,
                         bool joined)
{
    /* g_string_append_printf would allocate, and this runs for every rejected word. */
    char number[sizeof "4294967295"];
    g_snprintf(number, sizeof number, "%u", at + 1);
    g_string_append(out, "at symbol ");
    g_string_append(out, number);

    guint shown = MIN(at, CONTEXT_SYMBOLS);
    if (shown > 0)
        g_string_append(out, shown < at ? ", after …" : ", after ");
    for (guint i = 0; i < shown; i++) {
        guint position = at - shown + i;
        const char *name = grammar_name(grammar, symbols_data(word->symbols)[position]);
        append_word_symbol(out, word->spellings ? word->spellings->pdata[position] : name, i,
                           joined);
    }
    g_string_append(out, ", ");
}

void append_rejection(GString *out, const Grammar *grammar, const Word *word,
                      const Rejection *rejection, bool joined)
{
    if (rejection->expected->len == 0 && !rejection->could_end && rejection->position == 0) {
        g_string_append(out, "the language is empty");
        return;
    }

    guint at = rejection->position;
    guint length = word->symbols->len;
    bool has_unknown = word->unknown && word->unknown->len > 0;
    g_autoptr(GPtrArray) unknown = has_unknown ? word_distinct_unknown(word) : NULL;
    bool stops_at_unknown =
        has_unknown && at < length && symbols_data(word->symbols)[at] == NO_SYMBOL;
    if (length == 0) {
        g_string_append(out, "the empty word is not in the language");
    } else if (at == length) {
        g_string_append(out, "the word ends too early");
    } else if (stops_at_unknown) {
        append_place(out, grammar, word, at, joined);
        append_unknown(out, unknown, 0, 1);
    } else {
        append_place(out, grammar, word, at, joined);
        Symbol symbol = symbols_data(word->symbols)[at];
        append_symbol(out, grammar, symbol);
        if (word->spellings &&
            !g_str_equal(word->spellings->pdata[at], grammar_name(grammar, symbol))) {
            g_string_append(out, " for ");
            escape_text(out, word->spellings->pdata[at]);
        }
        g_string_append(out, at == 0 ? " cannot begin a word" : " cannot follow");
    }
    append_expected(out, grammar, rejection, "word");

    guint named = stops_at_unknown ? 1 : 0;
    if (has_unknown && unknown->len > named) {
        g_string_append(out, "; further on, ");
        append_unknown(out, unknown, named, unknown->len);
    }
}

void append_log_probability(GString *out, double log_probability, int digits)
{
    /* A double ends at about e^±708. Near that, a power of ten is taken out and written apart. */
    static const double greatest_plain_logarithm = 700;
    double exponent = 0;
    if (fabs(log_probability) >= greatest_plain_logarithm && !isinf(log_probability))
        exponent = floor(log_probability / G_LN10);
    double mantissa = exp(log_probability - exponent * G_LN10);
    if (exponent != 0)
        mantissa = CLAMP(mantissa, 1, 10); /* a huge logarithm has no digits after its point */

    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_autofree char *format = g_strdup_printf("%%.%dg", digits);
    g_string_append(out, g_ascii_formatd(text, sizeof text, format, mantissa));
    if (exponent != 0)
        g_string_append_printf(out, "e%+.0f", exponent);
}

void append_cell_probability(GString *out, const Table *table, Symbol symbol, guint start,
                             guint end)
{
    enum {
        DIGITS_IN_CELL = 4
    };
    if (!table->weights)
        return;
    g_string_append_c(out, ' ');
    append_log_probability(out, table_log_probability(table, symbol, start, end), DIGITS_IN_CELL);
}

void append_reason(GString *out, const Answer *answer)
{
    if (answer->cut == CUT_BY_SPLITTER)
        append_rejection(out, answer->grammar, &answer->word, &answer->rejection, answer->joined);
    else
        append_stop(out, answer);
}

void append_verdict_lines(GString *out, const Answer *answer)
{
    append_verdict(out, answer);
    g_string_append_c(out, '\n');
    if (answer->file && !answer->accepted)
        append_stop_caret(out, answer);
}

void append_verdict(GString *out, const Answer *answer)
{
    g_string_append(out, answer->accepted ? "accepted  " : "rejected  ");
    append_answer_word(out, answer);
    if (answer->file && !answer->accepted) {
        TextPosition position = answer_stop_position(answer);
        g_string_append_printf(out, ":%u:%u: ", position.line, position.column);
        append_stop(out, answer);
        return;
    }
    if (answer->count) {
        g_string_append(out, "  trees: ");
        g_string_append(out, answer->count);
    }

    if (!answer->accepted) {
        g_string_append(out, "  (");
        append_reason(out, answer);
        g_string_append_c(out, ')');
        return;
    }
    if (answer_shows(answer, SHOW_BEST)) {
        g_string_append(out, "  probability: ");
        append_log_probability(out, answer->log_probability, DIGITS_FOR_PEOPLE);
    }
    if (answer_shows(answer, SHOW_INSIDE)) {
        g_string_append(out, "  inside: ");
        if (answer->inside == HUGE_VAL)
            g_string_append(out, "infinite (the sum diverges)");
        else
            append_log_probability(out, answer->inside, DIGITS_FOR_PEOPLE);
    }
}
