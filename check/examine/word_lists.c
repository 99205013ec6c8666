/* The lists of words that a grammar must accept or reject. They are split and parsed as cykparse
 * does it, with a memory budget of their own. */
#include "check/examine/evidence.h"
#include "check/examine/subject.h"
#include "parse/render/render.h"

static void *copy_text(const void *text, void *data G_GNUC_UNUSED)
{
    return g_strdup(text);
}

static Word copy_word(const Word *word)
{
    Word copy = {.symbols = g_array_copy(word->symbols),
                 .unknown = g_ptr_array_new_with_free_func(g_free)};
    if (word->spellings)
        copy.spellings = g_ptr_array_copy(word->spellings, copy_text, NULL);
    for (guint i = 0; i < word->unknown->len; i++)
        g_ptr_array_add(copy.unknown, g_strdup(word->unknown->pdata[i]));
    return copy;
}

static void add_wrong_word(WordListCheck *check, guint index, const Answer *answer)
{
    WrongWord wrong = {
        .index = index, .joined = answer->joined, .parse.word = copy_word(&answer->word)};

    /* An explanation lists the expected terminals, and a lexicon has many thousands of those. */
    bool is_explained = !answer->accepted && check->wrong->len < MOST_EXPLAINED;
    if (is_explained && answer->cut == CUT_BY_SPLITTER) {
        wrong.parse.explained = true;
        wrong.parse.rejection = answer->rejection;
        wrong.parse.rejection.expected = g_array_copy(answer->rejection.expected);
        wrong.parse.rejection.begun = NULL;
    } else if (is_explained) {
        GString *reason = g_string_new(NULL);
        append_stop(reason, answer);
        wrong.reason = g_string_free(reason, FALSE);
    }
    g_array_append_val(check->wrong, wrong);
}

static WordListCheck *check_word_list(Answer *answer, const GPtrArray *texts, bool must_accept)
{
    WordListCheck *check = g_new0(WordListCheck, 1);
    check->must_accept = must_accept;
    check->total = texts->len;
    check->wrong = g_array_new(FALSE, FALSE, sizeof(WrongWord));

    for (guint i = 0; i < texts->len; i++) {
        if (!answer_word(answer, texts->pdata[i], &check->limit))
            break;
        check->judged++;

        const GPtrArray *unknown = answer->word.unknown;
        if (!must_accept && answer->cut == CUT_BY_SPLITTER && unknown->len > 0 &&
            !check->unknown_piece) {
            check->unknown_piece = g_strdup(unknown->pdata[0]);
            check->unknown_index = i;
        }
        if (answer->accepted != must_accept)
            add_wrong_word(check, i, answer);
    }
    return check;
}

bool check_word_lists(Subject *subject, Findings *findings, GError **error)
{
    const Checks *checks = subject->checks;
    if (!checks->accept && !checks->reject)
        return true;

    g_autoptr(PreparedQuestion) prepared =
        prepared_question_new(subject->original, &(Question){0}, error);
    if (!prepared)
        return false;
    g_autoptr(Answer) answer = answer_new(prepared, checks->max_memory);
    if (checks->accept)
        findings->accept = check_word_list(answer, checks->accept, true);
    if (checks->reject)
        findings->reject = check_word_list(answer, checks->reject, false);
    return true;
}

void word_list_check_free(WordListCheck *check)
{
    if (!check)
        return;
    FOR_ITEMS (WrongWord, wrong, check->wrong) {
        parsed_word_clear(&wrong->parse);
        g_free(wrong->reason);
    }
    g_array_unref(check->wrong);
    g_clear_error(&check->limit);
    g_free(check->unknown_piece);
    g_free(check);
}
