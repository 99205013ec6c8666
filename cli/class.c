#include "cli/class.h"

#include "cli/output.h"
#include "cli/progress.h"
#include "cli/threads.h"

typedef struct {
    const Program *program;
    const GPtrArray *paths;
    const Checks *checks;
    const ReportFormat *format;
    Output *output;

    pthread_mutex_t lock; /* over the rest */
    guint taken, done, written;
    GPtrArray *reports; /* NULL until done */
    Progress progress;
} Class;

/* Hands in a report, writes those whose turn has come, and takes the next file's number. */
static guint exchange(Class *class, guint number, Report *report)
{
    HOLD(&class->lock);
    if (report) {
        class->reports->pdata[number] = report;
        class->done++;
    }
    g_autoptr(GString) text = g_string_new(NULL);
    for (; class->format->write_one && class->written < class->paths->len &&
           class->reports->pdata[class->written];
         class->written++)
        class->format->write_one(text, class->reports->pdata[class->written]);
    if (text->len && output_is_terminal(class->output))
        progress_hide(&class->progress);
    output_flush(class->output, text);
    progress_show(&class->progress, class->done, class->paths->len);
    return class->taken++;
}

static void *work(void *data)
{
    Class *class = data;
    Report *report = NULL;
    for (guint number = 0; (number = exchange(class, number, report)) < class->paths->len;) {
        g_auto(Loaded) loaded =
            load_grammar(class->paths->pdata[number], NULL, &class->program->read);
        report = examine(loaded.grammar, loaded.diagnostics, loaded.notation, class->checks);
    }
    return NULL;
}

Status examine_class(const Program *program, const GPtrArray *paths, const Checks *checks,
                     const ReportFormat *format, guint threads)
{
    g_autoptr(GPtrArray) reports = g_ptr_array_new_with_free_func((GDestroyNotify)report_free);
    Helpers helpers = {0};
    g_ptr_array_set_size(reports, (gint)paths->len);
    Class class = {.program = program,
                   .paths = paths,
                   .checks = checks,
                   .format = format,
                   .output = output_open(program, program->output),
                   .lock = PTHREAD_MUTEX_INITIALIZER,
                   .reports = reports,
                   .progress = progress_new(program, "grammars")};
    helpers_start(&helpers, MIN(threads, paths->len) - 1, work, &class);
    work(&class);
    helpers_join(&helpers);
    progress_hide(&class.progress);

    g_autoptr(GString) text = g_string_new(NULL);
    if (format->write_all)
        format->write_all(text, reports);
    output_flush(class.output, text);
    output_close(class.output);
    for (guint i = 0; i < reports->len; i++)
        if (!((Report *)reports->pdata[i])->passed)
            return STATUS_NO;
    return STATUS_YES;
}
