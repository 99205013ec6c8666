/* Each thread takes a batch of words with a numbered ticket, answers them into a buffer, and hands
 * that in. Results are written in the order of the tickets: one that is early is parked, and the
 * thread that hands in the one whose turn it is writes all that are ready.
 *
 * Two rules keep memory flat. A result that is too far ahead waits for room to be parked, and one
 * that grows large waits for its turn and is then written as it is made. The thread whose turn it
 * is never waits for another, so the pipeline cannot deadlock. */
#include "cli/pipeline.h"

#include "base/escape.h"
#include "cli/graphviz.h"
#include "cli/progress.h"
#include "cli/texts.h"
#include "cli/threads.h"

#include <stdio.h>
#include <string.h>

enum {
    MOST_PARKED = 64
};

/* What one batch of words gave. */
typedef struct {
    GString *text;     /* for the output; NULL in a free parking place */
    GString *messages; /* for standard error */
    GError *error;     /* in reading the words, which ends the run */
} Result;

typedef struct {
    const Program *program;
    const PreparedQuestion *prepared;
    const AnswerFormat *format;
    guint threads;

    pthread_mutex_t input_lock; /* over the next four */
    WordList *words;            /* NULL after an error */
    char **texts;               /* the files that are still to be parsed, after the words */
    guint64 next_ticket;
    Helpers *helpers;

    pthread_mutex_t output_lock; /* over the rest */
    pthread_cond_t turn_moved;
    guint64 turn;               /* the ticket of the batch to write next */
    Result parked[MOST_PARKED]; /* indexed by the ticket, modulo their number */
    Output *output;
    GString *graph; /* for a picture, the DOT so far */
    Progress progress;
    Status status; /* the worst so far */
} Pipeline;

/* One thread, and the batch that it has in hand. */
typedef struct {
    Sink sink; /* first, so that a pointer to it is a pointer to its Worker */
    Pipeline *pipeline;
    guint64 ticket;
    const char *path; /* of the file that is the batch; or NULL */
    Result result;
    gsize answer_start;  /* where in the result's text the present word's answer starts */
    bool answer_drained; /* part of that answer has been written already */
} Worker;

static G_NORETURN void give_up(Pipeline *pipeline, const GError *error)
{
    output_abort(program_report(pipeline->program, error));
}

/* Graphviz writes only one graph to a picture, and takes minutes over a very large one. */
static bool check_graph(const GString *graph, GError **error)
{
    enum {
        BYTES_PER_NODE = 100,
        MOST_BYTES = LIMIT_DRAWN_NODES * BYTES_PER_NODE,
        MEGABYTE = 1000000
    };
    bool has_second_graph = strstr(graph->str, "\ndigraph ") != NULL;
    if (has_second_graph)
        return refuse(error, CYK_ERROR_INPUT,
                      "a picture holds one word; --to dot and --to html take many");
    if (graph->len > MOST_BYTES)
        return refuse(error, CYK_ERROR_LIMIT,
                      "the picture passes the limit of %d MB of DOT; --to dot still works",
                      MOST_BYTES / MEGABYTE);
    return true;
}

static void collect_graph(Pipeline *pipeline, GString *text)
{
    g_string_append_len(pipeline->graph, text->str, (gssize)text->len);
    g_string_truncate(text, 0);

    g_autoptr(GError) error = NULL;
    if (!check_graph(pipeline->graph, &error))
        give_up(pipeline, error);
}

/* Writes the result's text and messages, and empties them. The caller holds the output lock. */
static void write_result(Pipeline *pipeline, Result *result)
{
    progress_hide(&pipeline->progress);
    if (pipeline->format->picture)
        collect_graph(pipeline, result->text);
    else
        output_flush(pipeline->output, result->text);

    fputs(result->messages->str, stderr);
    g_string_truncate(result->messages, 0);
    if (result->error)
        give_up(pipeline, result->error);
}

/* A renderer calls this when the result has grown large. */
static void drain(Sink *sink)
{
    Worker *worker = (Worker *)sink;
    Pipeline *pipeline = worker->pipeline;
    HOLD(&pipeline->output_lock);
    while (pipeline->turn != worker->ticket)
        pthread_cond_wait(&pipeline->turn_moved, &pipeline->output_lock);

    write_result(pipeline, &worker->result);
    worker->answer_drained = true;
}

/* The caller holds the output lock. */
static void write_ready_results(Pipeline *pipeline)
{
    while (true) {
        Result *result = &pipeline->parked[pipeline->turn % MOST_PARKED];
        if (!result->text)
            return;

        write_result(pipeline, result);
        g_string_free(result->text, TRUE);
        g_string_free(result->messages, TRUE);
        *result = (Result){0};
        pipeline->turn++;
    }
}

static void hand_in(Worker *worker, Status status)
{
    Pipeline *pipeline = worker->pipeline;
    HOLD(&pipeline->output_lock);
    while (worker->ticket >= pipeline->turn + MOST_PARKED)
        pthread_cond_wait(&pipeline->turn_moved, &pipeline->output_lock);

    Result *place = &pipeline->parked[worker->ticket % MOST_PARKED];
    g_assert(!place->text);
    *place = worker->result;
    pipeline->status = MAX(pipeline->status, status);

    write_ready_results(pipeline);
    pthread_cond_broadcast(&pipeline->turn_moved);
}

/* The bar is for the word that the output is waiting for. */
static void show_progress(guint done, guint total, void *data)
{
    Worker *worker = data;
    Pipeline *pipeline = worker->pipeline;
    HOLD(&pipeline->output_lock);
    if (pipeline->turn == worker->ticket)
        progress_show(&pipeline->progress, done, total);
}

static void *work(void *data);

/* False when no words are left. A failure to read gives an empty batch whose result has the error,
 * so that it is reported after the answers to the words before it. */
static bool take_batch(Worker *worker, GString *batch)
{
    enum {
        USUAL_RESULT_BYTES = 1 << 14
    };
    Pipeline *pipeline = worker->pipeline;
    HOLD(&pipeline->input_lock);
    if (!pipeline->words)
        return false;
    GError *error = NULL;
    bool has_words = word_list_next(pipeline->words, batch, &error);
    worker->path = has_words || error ? NULL : *pipeline->texts;
    if (worker->path)
        pipeline->texts++;
    else if (!has_words && !error)
        return false;

    worker->ticket = pipeline->next_ticket++;
    worker->result = (Result){.text = g_string_sized_new(USUAL_RESULT_BYTES),
                              .messages = g_string_new(NULL),
                              .error = error};
    worker->sink.text = worker->result.text;

    /* Helpers start only if a second batch may follow, so a single word pays nothing for them. */
    if (error)
        pipeline->words = NULL;
    else if (worker->ticket == 0 && (word_list_has_more(pipeline->words) || *pipeline->texts))
        helpers_start(pipeline->helpers, pipeline->threads - 1, work, pipeline);
    return true;
}

static const char *file_name(const Worker *worker)
{
    return strcmp(worker->path, "-") == 0 ? "<stdin>" : worker->path;
}

static char *describe_refusal(const Worker *worker, const char *word, const GError *error)
{
    enum {
        SHOWN_CHARACTERS = 20
    };
    if (!word)
        return g_strdup_printf("%s: %s", file_name(worker), error->message);
    const char *end = word;
    for (guint i = 0; i < SHOWN_CHARACTERS && *end; i++)
        end = g_utf8_next_char(end);
    const char *ellipsis = *end ? "…" : "";
    return g_strdup_printf("for '%.*s%s', %s", (int)(end - word), word, ellipsis, error->message);
}

/* Takes back what was made of the answer, or ends its line if it is too late for that. For a file,
 * `word` is NULL. */
static Status refuse_word(Worker *worker, const char *word, const GError *error)
{
    GString *text = worker->result.text;
    if (worker->answer_drained)
        g_string_append_c(text, '\n');
    else
        g_string_truncate(text, worker->answer_start);

    /* A program that reads the JSON still gets one line for each word. */
    if (worker->pipeline->format->render == render_json) {
        g_string_append_c(text, '{');
        if (worker->path) {
            g_string_append(text, "\"file\": ");
            escape_json_string(text, file_name(worker));
            g_string_append(text, ", ");
        }
        g_string_append(text, "\"word\": null, \"accepted\": null, \"refused\": ");
        escape_json_string(text, error->message);
        g_string_append(text, "}\n");
    }

    g_autofree char *message = describe_refusal(worker, word, error);
    program_format_error(worker->pipeline->program, worker->result.messages, message);
    return error_status(error);
}

static void begin_answer(Worker *worker)
{
    worker->answer_start = worker->result.text->len;
    worker->answer_drained = false;
}

static Status show_answer(Worker *worker, Answer *answer, const char *word)
{
    const AnswerFormat *format = worker->pipeline->format;
    g_autoptr(GError) error = NULL;
    if (!format->render(&worker->sink, answer, &error))
        return refuse_word(worker, word, error);

    if (!answer->accepted && !format->says_rejected)
        append_verdict_lines(worker->result.messages, answer);
    sink_relieve(&worker->sink);
    return answer->accepted ? STATUS_YES : STATUS_NO;
}

static Status answer_one(Worker *worker, Answer *answer, const char *word)
{
    begin_answer(worker);
    g_autoptr(GError) error = NULL;
    if (!answer_word(answer, word, &error))
        return refuse_word(worker, word, error);
    return show_answer(worker, answer, word);
}

static Status answer_file(Worker *worker, Answer *answer)
{
    const Program *program = worker->pipeline->program;
    begin_answer(worker);
    g_autoptr(GError) error = NULL;
    g_autoptr(GString) note = g_string_new(NULL);
    g_autoptr(GString) text = text_read(worker->path, program->read.encoding, note, &error);
    if (note->len > 0 && !program->quiet)
        diagnostic_format(worker->result.messages, &(Source){.name = (char *)file_name(worker)},
                          &(Diagnostic){.severity = SEVERITY_WARNING, .message = note->str},
                          program->color);
    if (!text || !answer_text(answer, file_name(worker), text, &error))
        return refuse_word(worker, NULL, error);
    return show_answer(worker, answer, NULL);
}

/* Gives the worst status of the batch's words. */
static Status answer_batch(Worker *worker, Answer *answer, const GString *batch, GString *scratch)
{
    const char *blanks = grammar_blanks(answer->prepared->grammar);
    Status worst = STATUS_YES;
    gsize cursor = 0;
    while (true) {
        const char *word = batch_next_word(batch, &cursor, blanks, scratch);
        if (!word)
            return worst;
        Status status = answer_one(worker, answer, word);
        worst = MAX(worst, status);
    }
}

static void *work(void *data)
{
    Pipeline *pipeline = data;
    Worker worker = {.sink.drain = drain, .pipeline = pipeline};
    g_autoptr(Answer) answer = NULL; /* made only if this thread gets any words */
    g_autoptr(GString) batch = g_string_new(NULL);
    g_autoptr(GString) scratch = g_string_new(NULL);

    while (take_batch(&worker, batch)) {
        if (!answer) {
            answer = answer_new(pipeline->prepared, pipeline->program->max_memory);
            answer->progress = show_progress;
            answer->progress_data = &worker;
        }
        Status status = worker.path ? answer_file(&worker, answer)
                                    : answer_batch(&worker, answer, batch, scratch);
        hand_in(&worker, status);
    }
    return NULL;
}

/* With nothing to draw, an existing picture stays as it was. */
static void finish_picture(Pipeline *pipeline)
{
    if (pipeline->graph->len == 0) {
        output_discard(pipeline->output);
        return;
    }

    g_autoptr(GError) error = NULL;
    g_autoptr(GString) picture = graphviz_draw(pipeline->graph, pipeline->format->name, &error);
    if (!picture)
        give_up(pipeline, error);
    output_flush(pipeline->output, picture);
    output_close(pipeline->output);
}

Status answer_words(const Program *program, const PreparedQuestion *prepared,
                    const AnswerFormat *format, WordList *words, char **texts, guint threads)
{
    g_assert(threads > 0);
    Helpers helpers = {0};
    g_autoptr(GString) graph = g_string_new(NULL);
    Pipeline pipeline = {.program = program,
                         .prepared = prepared,
                         .format = format,
                         .threads = threads,
                         .input_lock = PTHREAD_MUTEX_INITIALIZER,
                         .output_lock = PTHREAD_MUTEX_INITIALIZER,
                         .turn_moved = PTHREAD_COND_INITIALIZER,
                         .words = words,
                         .texts = texts,
                         .helpers = &helpers,
                         .output = output_open(program, program->output),
                         .graph = graph,
                         .progress = progress_new(program, "symbols")};
    bool is_binary = format->picture && strcmp(format->name, "svg") != 0;
    if (is_binary && output_is_terminal(pipeline.output))
        program_refuse_usage(program, "a %s picture cannot go to a terminal; name a file with -o",
                             format->name);

    g_autoptr(GString) frame = g_string_new(NULL);
    if (format->begin)
        format->begin(frame, prepared);
    output_flush(pipeline.output, frame);

    work(&pipeline);
    helpers_join(&helpers);
    g_assert(pipeline.turn == pipeline.next_ticket);
    if (pipeline.next_ticket == 0)
        program_note(
            program,
            "there were no words to parse; an empty argument or a line with ε is the empty word");

    if (format->end)
        format->end(frame);
    output_flush(pipeline.output, frame);

    if (pipeline.status > STATUS_NO)
        output_discard(pipeline.output);
    else if (format->picture)
        finish_picture(&pipeline);
    else
        output_close(pipeline.output);
    return pipeline.status;
}
