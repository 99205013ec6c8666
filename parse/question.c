#include "parse/question.h"

#include "convert/cnf.h"
#include "grammar/cases.h"
#include "grammar/text/classes.h"
#include "grammar/text/letters.h"
#include "parse/text/idle.h"

#include <pthread.h>
#include <string.h>

struct LazyParts {
    pthread_mutex_t lock;
    Engine *engines[GRAINS];
    Foliage foliage;
};

TableEngine table_engine_new(const Grammar *cnf, guint shows)
{
    TableEngine engine = {.parser = parser_new(cnf)};
    if (!grammar_has_probabilities(cnf))
        return engine;
    if ((shows & SHOW_INSIDE) && !(shows & SHOW_BEST))
        engine.weigher.inside =
            summer_new(engine.parser->binary, false, NULL); /* CNF has no cycles */
    else
        engine.weigher.best = semiring_new_best(engine.parser->binary);
    return engine;
}

void table_engine_clear(TableEngine *engine)
{
    semiring_free(engine->weigher.best);
    summer_free(engine->weigher.inside);
    parser_free(engine->parser);
    *engine = (TableEngine){0};
}

static void engine_free(Engine *engine)
{
    if (!engine)
        return;
    semiring_free(engine->best);
    summer_free(engine->inside);
    summer_free(engine->counter);
    parser_free(engine->parser);
    spelling_free(engine->spelling);
    g_free(engine->idle_loops);
    g_free(engine);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Engine, engine_free)

static Engine *engine_new(const PreparedQuestion *prepared, Grain grain, GError **error)
{
    g_autoptr(Engine) engine = g_new0(Engine, 1);
    if (grain != GRAIN_TERMINALS) {
        SpellingOptions options = {.keywords = grain == GRAIN_KEYWORDS,
                                   .ignore_case = prepared->question.words.ignore_case,
                                   .skipped = *prepared->skipped ? prepared->skipped : NULL};
        engine->spelling = spelling_new(prepared->grammar, options, error);
        if (!engine->spelling)
            return NULL;
    }
    engine->parser = parser_new(engine->spelling ? engine->spelling->grammar : prepared->grammar);

    const Binary *binary = engine->parser->binary;
    guint shows = prepared->question.shows;
    if (engine->spelling && prepared->question.of_texts && shows == 0)
        engine->idle_loops = idle_find_loops(binary->grammar);
    if (shows & SHOW_BEST)
        engine->best = semiring_new_best(binary);
    if (shows & SHOW_COUNT)
        engine->counter = summer_new(binary, true, NULL);
    if (shows & SHOW_INSIDE) {
        engine->inside = summer_new(binary, false, error);
        if (!engine->inside)
            return NULL;
    }
    return g_steal_pointer(&engine);
}

const Engine *prepared_engine(const PreparedQuestion *prepared, Grain grain, GError **error)
{
    struct LazyParts *lazy = prepared->lazy;
    pthread_mutex_lock(&lazy->lock);
    if (!lazy->engines[grain])
        lazy->engines[grain] = engine_new(prepared, grain, error);
    const Engine *engine = lazy->engines[grain];
    pthread_mutex_unlock(&lazy->lock);
    return engine;
}

const Foliage *prepared_foliage(const PreparedQuestion *prepared)
{
    struct LazyParts *lazy = prepared->lazy;
    pthread_mutex_lock(&lazy->lock);
    if (!lazy->foliage.grammar)
        lazy->foliage = foliage_new(prepared->grammar);
    pthread_mutex_unlock(&lazy->lock);
    return &lazy->foliage;
}

/* Where a text parts its words by spaces, "cats" is no cat and s. But a class of letters may match
 * a keyword too, inside a name or a string, so with one every cut counts. */
Grain prepared_grain_of(const PreparedQuestion *prepared, const char *text)
{
    bool parts_words = strchr(prepared->skipped, ' ') && text_has_spaces(text);
    return parts_words && !prepared->grammar->spells_names ? GRAIN_KEYWORDS : GRAIN_LETTERS;
}

/* White space is skipped unless the grammar has a use for it. In a file, a grammar that says where
 * spaces stand is taken to say that of line ends too. */
static void find_skipped(PreparedQuestion *prepared)
{
    const Grammar *grammar = prepared->grammar;
    const Question *question = &prepared->question;
    if (grammar->exact || (question->of_texts && question->words.split == SPLIT_WORD_CHARS) ||
        (question->of_texts && grammar_uses_character(grammar, ' ')))
        return;
    char *next = prepared->skipped;
    for (const char *space = " \t\r\n"; *space; space++)
        if (!grammar_uses_character(grammar, (gunichar)*space))
            *next++ = *space;
}

/* The splitter knows no patterns, so for --split spaces they become rules. NULL if there is no
 * need, or if one is too large. */
static Grammar *write_out_if_needed(const Grammar *grammar, const Question *question)
{
    if (question->words.split != SPLIT_WORD_SPACES || question->of_texts || grammar->exact ||
        !grammar_has_patterns(grammar))
        return NULL;
    Grammar *written_out = grammar_without_patterns(grammar, "", NULL);
    Symbol end = written_out ? grammar_size(written_out) : 0;
    for (Symbol added = grammar_size(grammar); added < end; added++)
        grammar_symbol(written_out, added)->hidden = !grammar_is_terminal(written_out, added);
    return written_out;
}

static bool check_word_options(const Grammar *grammar, const Question *question, bool by_letters,
                               GError **error)
{
    const WordOptions *words = &question->words;
    if (words->unknown && grammar_find(grammar, words->unknown, true) == NO_SYMBOL)
        return refuse(error, CYK_ERROR_INPUT,
                      "--unknown takes a terminal of the grammar, which has no '%s'",
                      words->unknown);
    if ((by_letters || question->of_texts) && (words->unknown || words->split == SPLIT_WORD_SPACES))
        return refuse(
            error, CYK_ERROR_INPUT,
            "--unknown and --split spaces are for words that are rows of terminals, and not "
            "for --text or a grammar of characters");

    const Lexicon *lexicon = question->of_texts ? grammar->lexicon : NULL;
    if (lexicon && lexicon->obstacle)
        return refuse(error, CYK_ERROR_INPUT, "--text needs all the lexer rules, but %s",
                      lexicon->obstacle);
    if (lexicon && (words->ignore_case || words->split != SPLIT_WORD_AUTO))
        return refuse(
            error, CYK_ERROR_INPUT,
            "the grammar's lexer rules split a text, so --ignore-case and --split cannot");
    return true;
}

static bool convert(PreparedQuestion *prepared, const Grammar *grammar, GError **error)
{
    const Question *question = &prepared->question;
    g_autoptr(Cnf) cnf = cnf_convert(grammar, ORDER_SMALL, NULL, NULL, error);
    if (!cnf)
        return false;
    if (cnf->lost_probabilities && question->in_cnf &&
        (question->shows & (SHOW_BEST | SHOW_INSIDE)))
        return refuse(error, CYK_ERROR_INPUT, "%s", cnf->lost_probabilities);
    prepared->note = g_strdup(cnf->lost_probabilities);
    prepared->cnf = cnf_to_grammar(cnf);
    if (question->shows & SHOWS_FROM_TABLE)
        prepared->table = table_engine_new(prepared->cnf, question->shows);
    return true;
}

PreparedQuestion *prepared_question_new(const Grammar *grammar, const Question *question,
                                        GError **error)
{
    g_autoptr(PreparedQuestion) prepared = g_new0(PreparedQuestion, 1);
    prepared->question = *question;
    prepared->lazy = g_new0(struct LazyParts, 1);
    pthread_mutex_init(&prepared->lazy->lock, NULL);
    prepared->written_out = write_out_if_needed(grammar, question);
    if (prepared->written_out)
        grammar = prepared->written_out;
    bool by_letters = !prepared->written_out && grammar_is_of_characters(grammar);
    if (!check_word_options(grammar, question, by_letters, error))
        return NULL;
    if (question->words.ignore_case)
        grammar = prepared->merged = grammar_merge_cases(grammar);
    bool needs_cnf = question->in_cnf || (question->shows & SHOWS_FROM_TABLE) != 0;
    if (needs_cnf && !convert(prepared, grammar, error))
        return NULL;

    prepared->grammar = question->in_cnf ? prepared->cnf : grammar;
    find_skipped(prepared);
    if (!by_letters)
        prepared->splitter = splitter_new(grammar, question->words);

    /* Whatever keeps an engine from being made is told before any word is read. */
    Grain usual = prepared->splitter ? GRAIN_TERMINALS : GRAIN_LETTERS;
    return prepared_engine(prepared, usual, error) ? g_steal_pointer(&prepared) : NULL;
}

void prepared_question_free(PreparedQuestion *prepared)
{
    if (!prepared)
        return;
    for (Grain grain = 0; grain < GRAINS; grain++)
        engine_free(prepared->lazy->engines[grain]);
    foliage_clear(&prepared->lazy->foliage);
    pthread_mutex_destroy(&prepared->lazy->lock);
    g_free(prepared->lazy);
    splitter_free(prepared->splitter);
    table_engine_clear(&prepared->table);
    grammar_free(prepared->cnf);
    grammar_free(prepared->merged);
    grammar_free(prepared->written_out);
    g_free(prepared->note);
    g_free(prepared);
}
