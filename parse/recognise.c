/* A file is cut by the grammar's lexer rules if it has any, and otherwise into letters. So is a
 * word under a grammar with patterns.
 *
 * Any other word is first split into terminals by longest match, and keeps that splitting if it is
 * accepted so. If it is not, it gets a second try: by the lexer rules, or else letter by letter,
 * which finds every splitting. */
#include "parse/recognise.h"

#include "base/decode.h"
#include "grammar/read/empty.h"
#include "grammar/text/letters.h"
#include "parse/characters.h"
#include "parse/text/idle.h"

#include <string.h>

/* Sweeping costs up to a quarter of the time, which pays only for the many letters of a file. */
enum {
    SWEPT_LENGTH = 200000,
    SWEPT_BYTES = 1 << 20,
};

void forget_rejection(Answer *answer)
{
    rejection_clear(&answer->rejection);
    g_clear_pointer(&answer->stop.named, g_array_unref);
}

static bool use_grain(Answer *answer, Grain grain, GError **error)
{
    if (!answer->charts[grain]) {
        answer->engines[grain] = prepared_engine(answer->prepared, grain, error);
        if (!answer->engines[grain])
            return false;
        answer->charts[grain] = chart_new(answer->engines[grain]->parser, &answer->budget);
        answer->all_weights[grain] = weights_new(answer->charts[grain]);
        chart_set_progress(answer->charts[grain], answer->progress, answer->progress_data);
        if (answer->prepared->question.of_texts)
            chart_set_sweeps(answer->charts[grain], SWEPT_LENGTH, SWEPT_BYTES);
    }
    answer->engine = answer->engines[grain];
    answer->grammar = answer->engine->parser->binary->grammar;
    answer->chart = answer->charts[grain];
    answer->weights = answer->all_weights[grain];
    return true;
}

static bool fill_chart(Answer *answer, const GArray *symbols, GError **error)
{
    /* The splitting of a word into letters is known only from a tree. */
    bool shows_word = !answer->file || answer_shows(answer, SHOWS_FROM_TABLE);
    bool needs_back_pointers = answer_shows(answer, ~(guint)SHOWS_FROM_TABLE) ||
                               (answer->cut == CUT_INTO_LETTERS && shows_word);
    ChartMode mode = needs_back_pointers ? CHART_TREES : CHART_VERDICT;
    if (!chart_fill(answer->chart, symbols_data(symbols), symbols->len, mode, error))
        return false;
    answer->accepted = chart_accepts(answer->chart);
    if (!answer->accepted && !chart_explain(answer->chart, &answer->rejection, error))
        return false;
    if (answer->cut == CUT_INTO_LETTERS && (needs_back_pointers || !answer->accepted))
        passage_find_places(&answer->passage, answer->engine->spelling);
    return true;
}

static bool fill_chart_from_passage(Answer *answer, GError **error)
{
    GArray *symbols = answer->passage.symbols;
    const guint64 *loops = answer->file ? answer->engine->idle_loops : NULL;
    if (loops)
        idle_leave_out(loops, symbols);
    if (!fill_chart(answer, symbols, error))
        return false;
    if (loops && !answer->accepted)
        answer->rejection.position =
            idle_position_in_word(loops, symbols, answer->rejection.position);
    return true;
}

/* At the end of a text the caret goes right after its last symbol, and not on some line below. */
static void find_stop(Answer *answer)
{
    const Passage *passage = &answer->passage;
    guint position = answer->rejection.position;
    Stop stop = {.found = NO_SYMBOL};
    if (position < passage->symbols->len) {
        stop.place = passage_place(passage, position);
        stop.found = symbols_data(passage->symbols)[position];
    } else if (position > 0) {
        Place last = passage_place(passage, position - 1);
        bool is_gap = symbols_data(passage->symbols)[position - 1] == answer_gap(answer);
        stop.place.offset = is_gap ? last.offset : place_end(last);
    }

    if (answer->cut == CUT_INTO_LETTERS) {
        const Foliage *foliage = prepared_foliage(answer->prepared);
        stop.named = chart_expected(answer->chart, foliage->is_character);
    } else {
        stop.named = g_array_ref(answer->rejection.expected);
    }
    answer->stop = stop;
}

static bool recognise_passage(Answer *answer, const char *text, gsize length, GError **error)
{
    const PreparedQuestion *prepared = answer->prepared;
    bool has_lexer = prepared->grammar->lexicon != NULL;
    if (!use_grain(answer, has_lexer ? GRAIN_TERMINALS : prepared_grain_of(prepared, text), error))
        return false;

    answer->cut = has_lexer ? CUT_BY_LEXER : CUT_INTO_LETTERS;
    passage_begin(&answer->passage, text, length);
    if (has_lexer && !answer->lexer)
        answer->lexer = lexer_new(prepared->grammar);
    if (!has_lexer)
        passage_spell(&answer->passage, answer->engine->spelling);
    else if (!lexer_cut(answer->lexer, &answer->passage, answer->chart, error))
        return false;

    if (!fill_chart_from_passage(answer, error))
        return false;
    if (!answer->accepted)
        find_stop(answer);
    return true;
}

bool recognise_text(Answer *answer, const GString *text, GError **error)
{
    return recognise_passage(answer, text->str, text->len, error);
}

/* Whether the piece is more than one letter at that grain. */
static bool is_divisible(const char *piece, Grain grain, bool is_known)
{
    if (*g_utf8_next_char(piece) == '\0')
        return false;
    return grain == GRAIN_LETTERS || !is_known || *word_letters_end(piece, false) != '\0';
}

/* A second try is needless where letters could only be put together as the splitter has done. That
 * spares a textbook's grammar, and most sentences of a treebank. */
static bool deserves_second_try(const Answer *answer, const char *text)
{
    const PreparedQuestion *prepared = answer->prepared;
    const WordOptions *options = &prepared->question.words;
    const Lexicon *lexicon = prepared->grammar->lexicon;
    if (options->split != SPLIT_WORD_AUTO || options->unknown)
        return false;
    if (lexicon)
        return !lexicon->obstacle && !options->ignore_case;
    if (splitter_joins(prepared->splitter))
        return false;

    Grain grain = prepared_grain_of(prepared, text);
    g_autofree const char **pieces = word_texts(&answer->word, answer->grammar);
    for (guint i = 0; pieces[i]; i++)
        if (is_divisible(pieces[i], grain, symbols_data(answer->word.symbols)[i] != NO_SYMBOL))
            return true;
    return false;
}

static gsize count_visible_bytes(const char *from, const char *to)
{
    gsize count = 0;
    for (const char *p = from; p < to; p++)
        count += is_space(*p) ? 0 : 1;
    return count;
}

/* Whether the second try has more to say than the first, which stopped at `position` in the word.
 * In a text with spaces it must have got past the piece there, which is otherwise better called
 * unknown. */
static bool got_further(const Answer *answer, guint position)
{
    const GArray *symbols = answer->word.symbols;
    if (answer->cut == CUT_BY_LEXER)
        return answer->word.unknown->len > 0;
    if (position == symbols->len || symbols_data(symbols)[position] != NO_SYMBOL)
        return false;

    const char *text = answer->passage.text;
    g_autofree const char **pieces = word_texts(&answer->word, answer->prepared->grammar);
    gsize needed = text_has_spaces(text) ? strlen(pieces[position]) : 1;
    for (guint i = 0; i < position; i++)
        needed += count_visible_bytes(pieces[i], pieces[i] + strlen(pieces[i]));
    bool ends_a_terminal = answer->rejection.expected->len > 0 || answer->rejection.could_end;
    return ends_a_terminal && count_visible_bytes(text, text + answer->stop.place.offset) >= needed;
}

static bool try_again(Answer *answer, const char *text, GError **error)
{
    g_auto(Rejection) first = answer->rejection;
    answer->rejection = (Rejection){0};
    if (!recognise_passage(answer, text, strlen(text), error))
        return false;
    if (answer->accepted || got_further(answer, first.position))
        return true;

    forget_rejection(answer);
    answer->rejection = first;
    memset(&first, 0, sizeof first); /* it has moved */
    answer->cut = CUT_BY_SPLITTER;
    return use_grain(answer, GRAIN_TERMINALS, error);
}

static bool is_in_some_terminal(const Grammar *grammar, gunichar c)
{
    FOR_ITEMS (SymbolInfo, info, grammar->symbols) {
        if (info->terminal && !info->characters && g_utf8_strchr(info->name, -1, c))
            return true;

        /* A list of words needs some way to hold the empty one, even under [^a]. */
        bool is_in_class = info->characters && charset_has(info->characters, c);
        if (is_in_class && (c != u'ε' || !charset_is_open(info->characters)))
            return true;
    }
    return false;
}

/* As for the splitter, a name of the empty word means that unless the terminals could spell it. */
static bool stands_for_empty_word(const Grammar *grammar, const char *text)
{
    static const char *const empty_quotes[] = {"\"\"", "''", NULL};
    if (!spells_empty_word(text) && !text_is_one_of(text, empty_quotes))
        return false;
    for (const char *p = text; *p; p = g_utf8_next_char(p))
        if (!is_in_some_terminal(grammar, g_utf8_get_char(p)))
            return true;
    return false;
}

bool recognise_word(Answer *answer, const char *text, GError **error)
{
    const PreparedQuestion *prepared = answer->prepared;
    if (!prepared->splitter) {
        if (stands_for_empty_word(prepared->grammar, text))
            text = "";
        if (strnlen(text, LIMIT_WORD_SYMBOLS + 1) > LIMIT_WORD_SYMBOLS)
            return refuse(error, CYK_ERROR_LIMIT,
                          "the word passes the limit of %d bytes; --text takes longer ones",
                          LIMIT_WORD_SYMBOLS);
        return recognise_passage(answer, text, strlen(text), error);
    }

    answer->cut = CUT_BY_SPLITTER;
    answer->joined = splitter_joins(prepared->splitter);
    if (!use_grain(answer, GRAIN_TERMINALS, error) ||
        !splitter_split(prepared->splitter, text, &answer->word, error) ||
        !fill_chart(answer, answer->word.symbols, error))
        return false;
    return answer->accepted || !deserves_second_try(answer, text) || try_again(answer, text, error);
}
