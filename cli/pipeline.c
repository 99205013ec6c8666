#include "cli/pipeline.h"

#include "base/escape.h"
#include "cli/graphviz.h"
#include "cli/progress.h"
#include "cli/threads.h"

#include <stdio.h>
#include <string.h>

/* How far past the oldest unwritten batch a thread may run. */
enum {
    WINDOW = 64
};

/* What one batch of words gave. */
typedef struct {
    GString *text, *messages;
    GError *error; /* in reading the words, which ends the run */
} Result;

typedef struct {
    const Program *program;
    const Inquiry *inquiry;
    const AnswerFormat *format;
    guint threads;

    pthread_mutex_t input_lock; /* over the next three */
    WordList *words;
    guint64 tickets;
    Helpers *helpers;

    pthread_mutex_t output_lock; /* over the rest */
    pthread_cond_t turn_moved;
    guint64 turn; /* the ticket of the batch to write next */
    Result parked[WINDOW];
    Output *output;
    GString *graph; /* for a picture, the DOT so far */
    Progress progress;
    Status status;
} Pipeline;

typedef struct {
    Sink sink; /* first, so that a Sink is its Worker */
    Pipeline *pipeline;
    guint64 ticket;
    Result result;
    gsize word_start; /* where the text of the word in hand starts, or DRAINED */
} Worker;

#define DRAINED G_MAXSIZE

static G_NORETURN void give_up(Pipeline *p, const GError *error)
{
    output_abort(program_report(p->program, error));
}

/* Graphviz takes minutes over a graph of this size, and writes only one graph to a picture. */
static void collect_graph(Pipeline *p, GString *text)
{
    enum {
        BYTES_PER_NODE = 100
    };
    g_string_append_len(p->graph, text->str, (gssize)text->len);
    g_string_truncate(text, 0);
    if (strstr(p->graph->str, "\ndigraph "))
        give_up(p, g_error_new(CYK_ERROR, CYK_ERROR_INPUT,
                               "a picture holds one word; --to dot and --to html take many"));
    if (p->graph->len > (gsize)LIMIT_DRAWN_NODES * BYTES_PER_NODE)
        give_up(p, g_error_new(CYK_ERROR, CYK_ERROR_LIMIT,
                               "the picture passes the limit of %d MB of DOT; --to dot still works",
                               LIMIT_DRAWN_NODES * BYTES_PER_NODE / 1000000));
}

static void write_result(Pipeline *p, Result *result)
{
    progress_hide(&p->progress);
    if (p->format->picture)
        collect_graph(p, result->text);
    else
        output_flush(p->output, result->text);
    fputs(result->messages->str, stderr);
    g_string_truncate(result->messages, 0);
    if (result->error)
        give_up(p, result->error);
}

/* A batch with much to say waits for its turn, and writes as it goes. */
static void drain(Sink *sink)
{
    Worker *worker = (Worker *)sink;
    Pipeline *p = worker->pipeline;
    HOLD(&p->output_lock);
    while (p->turn != worker->ticket)
        pthread_cond_wait(&p->turn_moved, &p->output_lock);
    write_result(p, &worker->result);
    worker->word_start = DRAINED;
}

static void hand_in(Worker *worker, Status status)
{
    Pipeline *p = worker->pipeline;
    HOLD(&p->output_lock);
    while (worker->ticket >= p->turn + WINDOW)
        pthread_cond_wait(&p->turn_moved, &p->output_lock);
    p->status = MAX(p->status, status);
    p->parked[worker->ticket % WINDOW] = worker->result;
    for (Result *next = NULL; (next = &p->parked[p->turn % WINDOW])->text; p->turn++) {
        write_result(p, next);
        g_string_free(g_steal_pointer(&next->text), TRUE);
        g_string_free(next->messages, TRUE);
    }
    pthread_cond_broadcast(&p->turn_moved);
}

static void show_progress(guint done, guint total, void *data)
{
    Worker *worker = data;
    Pipeline *p = worker->pipeline;
    HOLD(&p->output_lock);
    if (p->turn == worker->ticket)
        progress_show(&p->progress, done, total);
}

static void *work(void *data);

/* Helpers start only once there is a second batch, so a single word pays nothing for them. */
static bool take_batch(Worker *worker, GString *batch)
{
    enum {
        USUAL_RESULT = 1 << 14
    };
    Pipeline *p = worker->pipeline;
    HOLD(&p->input_lock);
    GError *error = NULL;
    if (!p->words || (!word_list_next(p->words, batch, &error) && !error))
        return false;
    worker->ticket = p->tickets++;
    worker->result = (Result){g_string_sized_new(USUAL_RESULT), g_string_new(NULL), error};
    worker->sink.text = worker->result.text;
    if (error)
        p->words = NULL;
    if (worker->ticket == 0 && p->words && word_list_has_more(p->words))
        helpers_start(p->helpers, p->threads - 1, work, p);
    return true;
}

/* What was written of the answer is taken back, as far as it has not been drained. */
static Status refuse_word(Worker *worker, const char *word, const GError *error)
{
    enum {
        SHOWN = 20
    };
    GString *text = worker->result.text;
    if (worker->word_start == DRAINED)
        g_string_append_c(text, '\n');
    else
        g_string_truncate(text, worker->word_start);
    if (worker->pipeline->format->render == render_json) {
        escape_json_string(
            g_string_append(text, "{\"word\": null, \"accepted\": null, \"refused\": "),
            error->message);
        g_string_append(text, "}\n");
    }
    const char *end = word;
    for (guint i = 0; i < SHOWN && *end; i++)
        end = g_utf8_next_char(end);
    g_autofree char *message = g_strdup_printf("for '%.*s%s', %s", (int)(end - word), word,
                                               *end ? "…" : "", error->message);
    program_format_error(worker->pipeline->program, worker->result.messages, message);
    return error_status(error);
}

static Status answer_one(Worker *worker, Answer *answer, const char *word)
{
    const AnswerFormat *format = worker->pipeline->format;
    g_autoptr(GError) error = NULL;
    worker->word_start = worker->result.text->len;
    if (!answer_word(answer, word, &error) || !format->render(&worker->sink, answer, &error))
        return refuse_word(worker, word, error);
    if (!answer->accepted && !format->says_rejected) {
        append_verdict(worker->result.messages, answer);
        g_string_append_c(worker->result.messages, '\n');
    }
    sink_relieve(&worker->sink);
    return answer->accepted ? STATUS_YES : STATUS_NO;
}

static void *work(void *data)
{
    Pipeline *p = data;
    Worker worker = {.sink.drain = drain, .pipeline = p};
    g_autoptr(Answer) answer = NULL;
    g_autoptr(GString) batch = g_string_new(NULL);
    g_autoptr(GString) scratch = g_string_new(NULL);
    while (take_batch(&worker, batch)) {
        if (!answer) {
            answer = answer_new(p->inquiry, p->program->max_memory);
            chart_set_progress(answer->chart, show_progress, &worker);
        }
        const char *blanks = grammar_blanks(answer->grammar);
        Status worst = STATUS_YES;
        gsize cursor = 0;
        for (const char *word = NULL; (word = batch_next_word(batch, &cursor, blanks, scratch));) {
            Status status = answer_one(&worker, answer, word);
            worst = MAX(worst, status);
        }
        hand_in(&worker, worst);
    }
    return NULL;
}

/* With nothing to draw, an existing picture stays as it was. */
static void finish_picture(Pipeline *p)
{
    if (!p->graph->len) {
        output_discard(p->output);
        return;
    }
    GError *error = NULL;
    g_autoptr(GString) picture = graphviz_draw(p->graph, p->format->name, &error);
    if (!picture)
        give_up(p, error);
    output_flush(p->output, picture);
    output_close(p->output);
}

Status answer_words(const Program *program, const Inquiry *inquiry, const AnswerFormat *format,
                    WordList *words, guint threads)
{
    Helpers helpers = {0};
    g_autoptr(GString) graph = g_string_new(NULL);
    g_autoptr(GString) frame = g_string_new(NULL);
    Pipeline p = {.program = program,
                  .inquiry = inquiry,
                  .format = format,
                  .threads = threads,
                  .input_lock = PTHREAD_MUTEX_INITIALIZER,
                  .output_lock = PTHREAD_MUTEX_INITIALIZER,
                  .turn_moved = PTHREAD_COND_INITIALIZER,
                  .words = words,
                  .helpers = &helpers,
                  .output = output_open(program, program->output),
                  .graph = graph,
                  .progress = progress_new(program, "symbols")};
    if (format->picture && strcmp(format->name, "svg") != 0 && output_is_terminal(p.output))
        program_refuse_usage(program, "a %s picture cannot go to a terminal; name a file with -o",
                             format->name);
    if (format->begin)
        format->begin(frame, inquiry);
    output_flush(p.output, frame);
    work(&p);
    helpers_join(&helpers);
    if (!p.tickets)
        program_note(
            program,
            "there were no words to parse; an empty argument or a line with ε is the empty word");
    if (format->end)
        format->end(frame);
    output_flush(p.output, frame);
    if (p.status > STATUS_NO)
        output_discard(p.output);
    else if (format->picture)
        finish_picture(&p);
    else
        output_close(p.output);
    return p.status;
}
