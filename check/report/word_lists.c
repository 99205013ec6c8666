/* What a report says of the words that a grammar must accept or reject. */
#include "check/report/writer.h"
#include "parse/render/render.h"

/* A long word is cut as cykparse cuts it. */
enum {
    LONGEST_IN_FULL = 200,
    SHOWN_OF_LONGER = 40
};

static char *listed_word_text(const char *const *texts, guint length, bool joined)
{
    GString *text = g_string_new(NULL);
    if (length <= LONGEST_IN_FULL) {
        append_word(text, texts, length, joined);
    } else {
        append_word(text, texts, SHOWN_OF_LONGER, joined);
        g_string_append_printf(text, "… (%u symbols)", length);
    }
    return g_string_free(text, FALSE);
}

static void note_wrong_word(const Writer *writer, const WordListCheck *check,
                            const WrongWord *wrong)
{
    const ParsedWord *parse = &wrong->parse;
    Report *report = writer->report;
    const Grammar *grammar = writer->findings->grammar;
    g_autofree const char **texts = word_texts(&parse->word, grammar);
    g_autofree char *word = listed_word_text(texts, parse->word.symbols->len, wrong->joined);

    if (!check->must_accept) {
        report_mistake(report, "accepts %s", word);
        report_note(report, "must reject %s, but does not", word);
        return;
    }

    g_assert(parse->explained || wrong->reason);
    g_autoptr(GString) reason = g_string_new(wrong->reason);
    if (parse->explained)
        append_rejection(reason, grammar, &parse->word, &parse->rejection, wrong->joined);
    report_mistake(report, "rejects %s", word);
    report_note(report, "must accept %s, but does not: %s", word, reason->str);
}

static void note_unknown_piece(Report *report, const char *piece)
{
    g_autofree char *shown = escape_text_dup(piece);
    report_note(report, "a word to reject has '%s', which is no terminal of the grammar", shown);
}

/* The notes come in the order of the words that they are about. */
static void write_notes(const Writer *writer, const WordListCheck *check)
{
    bool unknown_to_come = check->unknown_piece != NULL;
    for (guint i = 0; i < MIN(check->wrong->len, MOST_EXPLAINED); i++) {
        const WrongWord *wrong = &g_array_index(check->wrong, WrongWord, i);
        if (unknown_to_come && check->unknown_index < wrong->index) {
            note_unknown_piece(writer->report, check->unknown_piece);
            unknown_to_come = false;
        }
        note_wrong_word(writer, check, wrong);
    }
    if (unknown_to_come)
        note_unknown_piece(writer->report, check->unknown_piece);
}

void write_word_list_check(const Writer *writer, const WordListCheck *check)
{
    Report *report = writer->report;

    json_t *list = json_array();
    FOR_ITEMS (WrongWord, wrong, check->wrong) {
        g_autofree const char **texts = word_texts(&wrong->parse.word, writer->findings->grammar);
        json_array_append_new(list, json_from_names(texts));
    }
    report_set(report, check->must_accept ? "wrongly_rejected" : "wrongly_accepted", list);

    write_notes(writer, check);
    if (check->limit)
        report_limit(report, check->limit);
    else
        report_say(report, "%s %u of the %u word%s that it must",
                   check->must_accept ? "accepts" : "rejects", check->total - check->wrong->len,
                   check->total, plural(check->total));
}
