/* A word may have several splittings, and only the chart knows which of them fits. So it is asked
 * first, and the table then runs on the terminals that it has found. */
#include "tabulate/words.h"

#include "parse/answer.h"

#include <string.h>

static Trace *trace_letters(const Study *study, const char *text, gsize length, GError **error)
{
    Passage passage = {0};
    passage_begin(&passage, text, length);
    passage_spell(&passage, study->spelling);
    passage_find_places(&passage, study->spelling);

    g_autoptr(GStrvBuilder) texts = g_strv_builder_new();
    GArray *word = symbols_new();
    for (guint i = 0; i < passage.symbols->len; i++) {
        g_autofree char *letter = passage_text(&passage, passage_place(&passage, i));
        Symbol symbol = symbols_data(passage.symbols)[i];
        if (symbol == NO_SYMBOL && g_ascii_isspace(*letter) && !study->original->exact)
            continue;
        g_strv_builder_add(texts, letter);
        symbols_add(word, symbol);
    }
    passage_clear(&passage);
    return trace_new(study->tables, study->method, g_strv_builder_end(texts), word, error);
}

static Trace *trace_word(const Study *study, Answer *answer, const char *text, GError **error)
{
    if (!answer_word(answer, text, error))
        return NULL;
    if (study->spelling) {
        bool is_empty = answer->word.symbols->len == 0;
        return trace_letters(study, text, is_empty ? 0 : strlen(text), error);
    }

    g_auto(Word) plain = {0};
    const Word *word = &answer->word;
    if (answer->cut == CUT_INTO_LETTERS && !answer->accepted) {
        if (!splitter_split(answer->prepared->splitter, text, &plain, error))
            return NULL;
        word = &plain;
    }
    g_autofree const char **texts = word_texts(word, study->original);
    return trace_new(study->tables, study->method, g_strdupv((char **)texts),
                     g_array_copy(word->symbols), error);
}

bool study_words(Study *study, const char *const *texts, WordSplit split, gsize max_memory,
                 GError **error)
{
    if (!*texts)
        return true;
    Question question = {.words.split = split};
    g_autoptr(PreparedQuestion) prepared = prepared_question_new(study->original, &question, error);
    if (!prepared)
        return false;
    g_autoptr(Answer) answer = answer_new(prepared, max_memory);
    for (; *texts; texts++) {
        Trace *trace = trace_word(study, answer, *texts, error);
        if (!trace)
            return false;
        g_ptr_array_add(study->traces, trace);
    }
    return true;
}
