/* cfgcheck: validates one grammar, or grades a class against a reference. */
#include "cli/class.h"
#include "cli/output.h"
#include "cli/wordlist.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    char *against, *accept, *reject, *require, *max_length, *effort, *list, *sample, *length, *seed,
        *threads;
    gboolean hints;
} Flags;

static guint search_length(const Program *program, const char *flag, const char *text)
{
    guint64 length = program_number(program, flag, text, 0, G_MAXINT64);
    if (length > LIMIT_SEARCH_LENGTH)
        output_abort(
            program_report(program, g_error_new(CYK_ERROR, CYK_ERROR_LIMIT,
                                                "%s %s passes the limit of %d symbols for a search",
                                                flag, text, LIMIT_SEARCH_LENGTH)));
    return (guint)length;
}

static Checks make_checks(const Program *program, const Flags *flags, const ReportFormat *format)
{
    enum {
        MOST_WORDS = 1000000,
        MOST_EFFORT = 100000
    };
    if (!flags->sample != !flags->length || (flags->seed && !flags->sample))
        program_refuse_usage(program,
                             "--sample N and --length L go together, and --seed goes with them");
    if (flags->require && !*flags->require)
        program_refuse_usage(program, "--require needs at least one form");
    if (flags->hints && !flags->against)
        program_refuse_usage(program, "--hints needs --against");
    Checks checks = {
        .describe = !flags->against &&
                    !((flags->list || flags->sample) && format->write_one == report_to_text),
        .hints = flags->hints,
        .tell_reading = true,
        .reach.length = flags->max_length
                            ? search_length(program, "--max-length", flags->max_length)
                            : AUTOMATIC_LENGTH,
        .reach.effort = flags->effort ? (double)program_number(program, "--effort", flags->effort,
                                                               1, MOST_EFFORT)
                                      : 1,
        .list =
            flags->list ? (guint)program_number(program, "--list", flags->list, 1, MOST_WORDS) : 0,
        .sample = flags->sample
                      ? (guint)program_number(program, "--sample", flags->sample, 1, MOST_WORDS)
                      : 0,
        .sample_length = flags->length ? search_length(program, "--length", flags->length) : 0,
        .seed = flags->seed
                    ? (guint32)program_number(program, "--seed", flags->seed, 0, G_MAXUINT32)
                    : 0,
        .max_memory = program->max_memory,
    };
    g_auto(GStrv) names = g_strsplit(flags->require ? flags->require : "", ",", -1);
    for (char **name = names; *name; name++)
        checks.required |=
            1U << program_choice(program, "--require", g_strstrip(*name), requirement_names);
    return checks;
}

static bool read_words(const Program *program, const char *path, GPtrArray **words, GError **error)
{
    if (!path)
        return true;
    char *no_arguments[] = {NULL};
    g_autoptr(WordList) list = word_list_open(no_arguments, path, program->read.encoding, error);
    g_autoptr(GString) batch = g_string_new(NULL);
    g_autoptr(GString) scratch = g_string_new(NULL);
    *words = g_ptr_array_new_with_free_func(g_free);
    while (list && word_list_next(list, batch, error)) {
        gsize cursor = 0;
        for (const char *word = NULL; (word = batch_next_word(batch, &cursor, " \t", scratch));)
            g_ptr_array_add(*words, g_strdup(word));
    }
    if (!*error && !(*words)->len)
        program_note(program, "%s has no words, so it checks nothing", path);
    return !*error;
}

/* A warning would quote the line, and standard error may be shown to the student. */
static void tell_of_reference(const Program *program, Loaded *reference)
{
    if (!reference->grammar)
        program_tell(program, reference->diagnostics);
    FOR_ITEMS (Diagnostic, diagnostic, reference->diagnostics->items) {
        g_autofree char *summary = diagnostic_summary(&reference->diagnostics->source, diagnostic);
        program_note(program, "in the reference, %s", summary);
    }
}

/* One grammar has its messages on standard error, and its own exit code if it cannot be read. With
 * nothing asked but words, just the words are printed. */
static Status examine_one(const Program *program, Checks *checks, const ReportFormat *format)
{
    bool text = format->write_one == report_to_text;
    g_auto(Loaded) loaded = load_grammar(program->arguments[0], program->text, &program->read);
    checks->tell_reading = !text;
    g_autoptr(GPtrArray) reports = g_ptr_array_new_with_free_func((GDestroyNotify)report_free);
    Report *report = examine(loaded.grammar, loaded.diagnostics, loaded.notation, checks);
    g_ptr_array_add(reports, report);
    program_tell(program, loaded.diagnostics);
    if (!loaded.grammar && text)
        return loaded_status(&loaded);

    g_autoptr(GString) out = g_string_new(NULL);
    bool only_words = text && !checks->describe && !checks->reference && !checks->required &&
                      !checks->accept && !checks->reject;
    if (only_words || report->limit)
        fputs(only_words       ? report->feedback->str
              : loaded.grammar ? "cfgcheck: error: a check passes a limit of steps or memory; "
                                 "--effort and --max-memory raise those\n"
                               : "",
              stderr);
    if (only_words && report->limit)
        return STATUS_LIMIT;
    if (only_words)
        g_string_append(out, report->words->str);
    else if (format->write_one)
        format->write_one(out, report);
    else
        format->write_all(out, reports);
    Output *output = output_open(program, program->output);
    output_flush(output, out);
    output_close(output);
    return report->limit     ? STATUS_LIMIT
           : !loaded.grammar ? STATUS_TROUBLE
           : report->passed  ? STATUS_YES
                             : STATUS_NO;
}

static Status examine_all(const Program *program, const Flags *flags, Checks *checks,
                          const ReportFormat *format)
{
    guint threads = program_threads(program, flags->threads);
    if (program->text ||
        (!program->arguments[1] && !g_file_test(program->arguments[0], G_FILE_TEST_IS_DIR)))
        return examine_one(program, checks, format);
    const char *own_files[] = {flags->against, flags->accept, flags->reject, program->output, NULL};
    for (gsize i = 0; i + 1 < G_N_ELEMENTS(own_files); i++)
        own_files[i] = own_files[i] ? own_files[i] : "";
    g_autoptr(GPtrArray) paths = class_files(program, own_files);
    if (!paths->len)
        program_refuse_usage(program, "there are no grammar files in %s", program->arguments[0]);
    return examine_class(program, paths, checks, format, threads);
}

static Status run(Program *program, const Flags *flags, const ReportFormat *format)
{
    if (!program->text == !program->arguments[0])
        program_refuse_usage(program, "name grammar files or folders, or give one grammar with -e");
    for (char **path = program->arguments; *path; path++)
        program_protect(program, *path);
    program_protect(program, flags->against);
    program_protect(program, flags->accept);
    program_protect(program, flags->reject);
    Checks checks = make_checks(program, flags, format);
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) accept = NULL;
    g_autoptr(GPtrArray) reject = NULL;
    if (!read_words(program, flags->accept, &accept, &error) ||
        !read_words(program, flags->reject, &reject, &error))
        return program_report(program, error);
    checks.accept = accept;
    checks.reject = reject;
    g_auto(Loaded) reference = {0};
    if (flags->against) {
        /* But for the mark of the empty word, the flags on reading are about the submissions. */
        reference =
            load_grammar(flags->against, NULL, &(ReadOptions){.epsilon = program->read.epsilon});
        tell_of_reference(program, &reference);
        if (!reference.grammar)
            return loaded_status(&reference);
    }
    program->read.reference = checks.reference = reference.grammar;
    return examine_all(program, flags, &checks, format);
}

int main(int argc G_GNUC_UNUSED, char **argv)
{
    Flags flags = {0};
    const GOptionEntry entries[] = {
        {"against", 0, 0, G_OPTION_ARG_FILENAME, &flags.against,
         "Compare each language with that of REF", "REF"},
        {"hints", 0, 0, G_OPTION_ARG_NONE, &flags.hints, "Show one edit that mends a wrong grammar",
         NULL},
        {"accept", 0, 0, G_OPTION_ARG_FILENAME, &flags.accept,
         "Words that each grammar must accept", "FILE"},
        {"reject", 0, 0, G_OPTION_ARG_FILENAME, &flags.reject,
         "Words that each grammar must reject", "FILE"},
        {"require", 0, 0, G_OPTION_ARG_FILENAME, &flags.require,
         "Any of cnf, gnf, regular, ll1, unambiguous, reduced", "LIST"},
        {"max-length", 0, 0, G_OPTION_ARG_FILENAME, &flags.max_length,
         "Search to exactly this length", "N"},
        {"effort", 0, 0, G_OPTION_ARG_FILENAME, &flags.effort, "Allow N times the usual steps",
         "N"},
        {"list", 0, 0, G_OPTION_ARG_FILENAME, &flags.list, "The first N words, shortest first",
         "N"},
        {"sample", 0, 0, G_OPTION_ARG_FILENAME, &flags.sample, "N words, drawn uniformly", "N"},
        {"length", 0, 0, G_OPTION_ARG_FILENAME, &flags.length, "The length of the sampled words",
         "L"},
        {"seed", 0, 0, G_OPTION_ARG_FILENAME, &flags.seed, "The seed of the sample (0)", "S"},
        {"jobs", 'j', 0, G_OPTION_ARG_FILENAME, &flags.threads, "Threads for many grammars", "N"},
        {NULL, 0, 0, 0, NULL, NULL, NULL},
    };
    const Command command = {
        "cfgcheck",
        "GRAMMAR...",
        "Report on grammars, or compare them with a reference. A folder stands for the "
        "files\nbelow it. Exit 0 means that every grammar passed.",
        "Examples:\n"
        "  cfgcheck -e 'E -> E + E | id'\n"
        "  cfgcheck -e 'S->aSb|ε' --list 5\n"
        "  cfgcheck submissions/ --against reference.cfg -o grades.csv\n",
        entries,
        report_formats,
        sizeof *report_formats};
    g_auto(Program) program;
    program_init(&program, &command, argv);
    return (int)run(&program, &flags, program_format(&program, &command));
}
