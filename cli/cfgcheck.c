/* cfgcheck: validates one grammar, or grades a class against a reference. */
#include "check/examine/settings.h"
#include "cli/checkfiles.h"
#include "cli/class.h"
#include "cli/output.h"

#include <stdio.h>

/* The command's own options as they were typed; NULL if they were not. */
typedef struct {
    char *against, *accept, *reject, *require;
    char *max_length, *effort;
    char *list, *sample, *length, *seed;
    char *threads;
    gboolean hints;
} Flags;

static bool is_text(const ReportFormat *format)
{
    return format->write_one == report_to_text;
}

static void refuse_bad_combinations(const Program *program, const Flags *flags)
{
    bool incomplete_sample = flags->sample && !flags->length;
    bool stray_sample_flag = !flags->sample && (flags->length || flags->seed);
    if (incomplete_sample || stray_sample_flag)
        program_refuse_usage(program,
                             "--sample N and --length L go together, and --seed goes with them");
    if (flags->hints && !flags->against)
        program_refuse_usage(program, "--hints needs --against");
}

static void set_check(const Program *program, Checks *checks, const char *name, const char *value)
{
    GError *error = NULL;
    if (value && !checks_set(checks, name, value, &error))
        program_refuse_flag(program, error);
}

/* All but what must be read from files: the reference and the word lists. */
static Checks make_checks(const Program *program, const Flags *flags, const ReportFormat *format)
{
    refuse_bad_combinations(program, flags);

    bool prints_words = is_text(format) && (flags->list || flags->sample);
    Checks checks = checks_new(program->max_memory);
    checks.describe = !flags->against && !prints_words;
    checks.hints = flags->hints;
    set_check(program, &checks, "max-length", flags->max_length);
    set_check(program, &checks, "effort", flags->effort);
    set_check(program, &checks, "list", flags->list);
    set_check(program, &checks, "sample", flags->sample);
    set_check(program, &checks, "length", flags->length);
    set_check(program, &checks, "seed", flags->seed);
    set_check(program, &checks, "require", flags->require);
    return checks;
}

static void write_output(const Program *program, const GString *text)
{
    Output *output = output_open(program, program->output);
    output_write(output, text->str, text->len);
    output_close(output);
}

/* The words alone go to the output, so that another program can read them. */
static Status print_words(const Program *program, const Report *report)
{
    fputs(report->feedback->str, stderr);
    if (report->limit)
        return STATUS_LIMIT;
    write_output(program, report->words);
    return report->grade == GRADE_PASSED ? STATUS_YES : STATUS_NO;
}

static void print_report(const Program *program, Report *report, const ReportFormat *format)
{
    g_autoptr(GString) text = g_string_new(NULL);
    if (format->write_one) {
        format->write_one(text, report);
    } else {
        g_autoptr(GPtrArray) class_of_one = g_ptr_array_new();
        g_ptr_array_add(class_of_one, report);
        format->write_all(text, class_of_one);
    }
    write_output(program, text);
}

static bool asks_only_for_words(const Flags *flags)
{
    bool judges = flags->against || flags->require || flags->accept || flags->reject;
    return (flags->list || flags->sample) && !judges;
}

/* Unlike a file of a class, a single grammar has its messages on standard error, and exit codes of
 * its own for a file that cannot be read and for a limit. */
static Status examine_one(const Program *program, const Flags *flags, const Checks *checks,
                          const ReportFormat *format, Reading *first)
{
    g_autoptr(Submission) submission = examine_submission(first, &program->read, checks);
    ReportStyle style = is_text(format) ? REPORT_WITHOUT_MESSAGES : REPORT_WHOLE;
    g_autoptr(Report) report = report_submission(submission, style);
    const Reading *reading = &submission->reading;
    program_tell(program, reading->diagnostics);

    if (!reading->grammar) {
        if (!is_text(format))
            print_report(program, report, format);
        return unread_status(reading);
    }

    /* With no output at all, no script or autograder can take the run for a grade. */
    if (report->grade == GRADE_NONE) {
        tell_of_internal_error(program, report);
        return STATUS_INTERNAL;
    }

    if (is_text(format) && asks_only_for_words(flags))
        return print_words(program, report);

    if (report->limit)
        fputs("cfgcheck: error: a check passes a limit of steps or memory; --effort and "
              "--max-memory raise those\n",
              stderr);
    print_report(program, report, format);
    if (report->limit)
        return STATUS_LIMIT;
    return report->grade == GRADE_PASSED ? STATUS_YES : STATUS_NO;
}

static bool names_one_grammar(const Program *program)
{
    if (program->text)
        return true;
    return !program->arguments[1] && !g_file_test(program->arguments[0], G_FILE_TEST_IS_DIR);
}

/* The run's own files may lie in the folder of the class, but are no submissions. */
static GPtrArray *find_submissions(const Program *program, const Flags *flags)
{
    const char *candidates[] = {flags->against, flags->accept, flags->reject, program->output};
    const char *own_files[G_N_ELEMENTS(candidates) + 1] = {NULL};
    gsize count = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(candidates); i++)
        if (candidates[i])
            own_files[count++] = candidates[i];
    return class_files(program, own_files);
}

static Status examine_all(const Program *program, const Flags *flags, const Checks *checks,
                          const ReportFormat *format, guint threads)
{
    g_autoptr(GPtrArray) paths = find_submissions(program, flags);
    if (paths->len == 0)
        program_refuse_usage(program, "there are no grammar files in %s", program->arguments[0]);
    return examine_class(program, paths, checks, format, threads);
}

static void check_inputs(const Program *program, const Flags *flags)
{
    bool has_text = program->text != NULL;
    bool has_paths = program->arguments[0] != NULL;
    if (has_text == has_paths)
        program_refuse_usage(program, "name grammar files or folders, or give one grammar with -e");

    for (char **path = program->arguments; *path; path++)
        program_protect(program, *path);
    program_protect(program, flags->against);
    program_protect(program, flags->accept);
    program_protect(program, flags->reject);
}

static Status run(Program *program, const Flags *flags, const ReportFormat *format)
{
    check_inputs(program, flags);
    Checks checks = make_checks(program, flags, format);

    g_auto(Reading) reference = {0};
    if (flags->against) {
        reference = load_reference(program, flags->against, &program->read);
        if (!reference.grammar)
            return unread_status(&reference);
    }
    checks.reference = reference.grammar;
    program->read.reference = reference.grammar;

    g_auto(Reading) single = {0};
    if (names_one_grammar(program))
        single = load_grammar(program->arguments[0], program->text, &program->read);

    /* A grammar's terminals tell the encoding of a list of words. */
    const Grammar *model = reference.grammar ? reference.grammar : single.grammar;
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) accept = NULL;
    g_autoptr(GPtrArray) reject = NULL;
    if (!load_words(program, flags->accept, model, &accept, &error) ||
        !load_words(program, flags->reject, model, &reject, &error))
        return program_report(program, error);
    checks.accept = accept;
    checks.reject = reject;

    guint threads = program_threads(program, flags->threads);
    if (names_one_grammar(program))
        return examine_one(program, flags, &checks, format, &single);
    return examine_all(program, flags, &checks, format, threads);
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
         "Any of cnf, gnf, regular, ll1, unambiguous, reduced, "
         "no-empty, no-unit, no-left-recursion, left-factored",
         "LIST"},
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
        .name = "cfgcheck",
        .usage = "GRAMMAR...",
        .summary = "Report on grammars, or compare them with a reference. A folder stands for the "
                   "files\nbelow it. Exit 0 means that every grammar passed.",
        .examples = "Examples:\n"
                    "  cfgcheck -e 'E -> E + E | id'\n"
                    "  cfgcheck -e 'S->aSb|ε' --list 5\n"
                    "  cfgcheck submissions/ --against reference.cfg -o grades.csv\n",
        .entries = entries,
        .formats = report_formats,
        .format_size = sizeof *report_formats,
    };
    g_auto(Program) program;
    program_init(&program, &command, argv);
    return (int)run(&program, &flags, program_format(&program, &command));
}
