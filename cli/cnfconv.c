/* cnfconv: converts a grammar to Chomsky normal form, or between notations. */
#include "base/escape.h"
#include "base/latex.h"
#include "cli/output.h"
#include "convert/passes.h"
#include "convert/steps.h"
#include "grammar/analysis.h"
#include "grammar/forms.h"
#include "grammar/write/write.h"

#include <unistd.h>

typedef enum {
    EMPTY_FLAG,
    EMPTY_RULE,
    EMPTY_DROP
} EmptyWord;

typedef struct {
    const Program *program;
    const GrammarFormat *format;
    EmptyWord empty;
    Order order;
    gboolean steps, check, no_convert;
    GString *out;
    guint passes;
    json_t *json_steps;
} Job;

static Status check(const Job *job, const Loaded *loaded)
{
    const Grammar *grammar = loaded->grammar;
    g_autoptr(GArray) offences = grammar_cnf_offences(grammar);
    g_autoptr(json_t) list = json_array();
    bool json = job->format->write == write_json;
    if (!json && offences->len)
        g_string_append_printf(job->out, "not in Chomsky normal form, because of %u rule%s:\n",
                               offences->len, plural(offences->len));
    else if (!json)
        g_string_append(job->out, "in Chomsky normal form\n");
    g_autoptr(GArray) lines = source_line_starts(&loaded->diagnostics->source);
    FOR_ITEMS (Offence, offence, offences) {
        const Rule *rule = grammar_rule(grammar, offence->rule);
        guint line = line_of_place(lines, rule->place);
        if (json) {
            json_array_append_new(list, json_pack("{si so ss}", "line", line, "rule",
                                                  rule_to_json(grammar, rule), "reason",
                                                  offence->reason));
        } else {
            g_string_append_printf(job->out, "  line %u: ", line);
            append_rule(job->out, grammar, rule);
            g_string_append_printf(job->out, "  (%s)\n", offence->reason);
        }
    }
    if (json) {
        g_autoptr(json_t) object = json_pack("{sb sO}", "cnf", !offences->len, "offences", list);
        escape_json(job->out, object, false);
        g_string_append_c(job->out, '\n');
    }
    return offences->len ? STATUS_NO : STATUS_YES;
}

static void show_pass(const PassRecord *record, void *data)
{
    Job *job = data;
    if (job->format->write == write_json)
        json_array_append_new(job->json_steps, pass_record_to_json(record));
    else if (job->format->write == write_latex)
        pass_record_to_latex(job->out, record, ++job->passes);
    else
        pass_record_to_text(job->out, record, ++job->passes);
}

static Grammar *convert(Job *job, const Grammar *grammar, GError **error)
{
    if (job->no_convert)
        return grammar_copy(grammar);
    g_autoptr(Cnf) cnf =
        cnf_convert(grammar, job->order, job->steps ? show_pass : NULL, job, error);
    return cnf ? cnf_to_grammar(cnf) : NULL;
}

static void settle_empty_word(const Job *job, Grammar *grammar)
{
    if (job->empty == EMPTY_DROP && grammar->accept_empty) {
        program_note(job->program,
                     "the empty word is in the language, and is dropped as --empty drop asks");
        grammar->accept_empty = false;
    }
    if (job->empty == EMPTY_RULE || !job->format->has_empty_flag)
        grammar_empty_flag_to_rule(grammar, job->empty == EMPTY_RULE);
    if (grammar_is_empty(grammar))
        program_note(job->program, "the language is empty: the start symbol derives no word");
}

static bool write_after_steps(Job *job, const Grammar *grammar)
{
    if (job->format->write == write_json) {
        g_autoptr(json_t) object = grammar_to_json(grammar);
        json_object_set(object, "steps", job->json_steps);
        escape_json(job->out, object, false);
        g_string_append_c(job->out, '\n');
    } else if (job->format->write == write_latex) {
        latex_begin_page(job->out);
        append_latex_rules(job->out, grammar);
        latex_end_page(job->out);
        latex_end_document(job->out);
    } else {
        g_string_append(job->out, job->passes
                                      ? "# The result\n"
                                      : "# The grammar is in Chomsky normal form already\n");
        write_text(job->out, grammar, NULL, NULL);
    }
    return true;
}

static Status translate(Job *job, Loaded *loaded)
{
    g_autoptr(GError) error = NULL;
    if (job->steps && job->format->write == write_latex)
        latex_begin_document(job->out, "");
    g_autoptr(Grammar) result = convert(job, loaded->grammar, &error);
    if (!result)
        return program_report(job->program, error);
    if (grammar_has_probabilities(loaded->grammar) &&
        (!job->no_convert || !job->format->has_probabilities))
        program_note(job->program, "%s does not carry the probabilities",
                     job->no_convert ? "this format" : "the conversion to CNF");
    settle_empty_word(job, result);
    bool written = job->steps ? write_after_steps(job, result)
                              : job->format->write(job->out, result, loaded->diagnostics, &error);
    program_tell(job->program, loaded->diagnostics);
    return written ? STATUS_YES : program_report(job->program, error);
}

static void check_usage(const Job *job, bool converting_flags)
{
    const Program *program = job->program;
    GrammarWriter *write = job->format->write;
    if (g_strv_length(program->arguments) + (program->text != NULL) > 1)
        program_refuse_usage(program, "give one grammar, as a file or with -e");
    if (job->check + job->no_convert + job->steps > 1)
        program_refuse_usage(program, "only one of --check, --no-convert and --steps can be given");
    if ((job->check || job->no_convert) && converting_flags)
        program_refuse_usage(program, "--order and --empty drop need a conversion");
    if (job->check && write != write_text && write != write_json)
        program_refuse_usage(program, "--check writes text or json");
    if (job->steps && write != write_text && write != write_json && write != write_latex)
        program_refuse_usage(program, "--steps writes text, json or latex");
}

static Status run(Job *job)
{
    const Program *program = job->program;
    const char *path = program->arguments[0] || program->text ? program->arguments[0] : "-";
    if (g_strcmp0(path, "-") == 0 && isatty(STDIN_FILENO))
        program_note(program, "type the grammar, then Ctrl-D; or see cnfconv --help");
    g_auto(Loaded) loaded = load_grammar(path, program->text, &program->read);
    program_tell(program, loaded.diagnostics);
    if (!loaded.grammar)
        return loaded_status(&loaded);
    Status status = job->check ? check(job, &loaded) : translate(job, &loaded);
    if (status <= STATUS_NO) {
        Output *output = output_open(program, program->output);
        output_flush(output, job->out);
        output_close(output);
    }
    return status;
}

int main(int argc G_GNUC_UNUSED, char **argv)
{
    g_autoptr(GString) out = g_string_new(NULL);
    g_autoptr(json_t) json_steps = json_array();
    Job job = {.out = out, .json_steps = json_steps};
    char *empty = NULL;
    char *order = NULL;
    const GOptionEntry entries[] = {
        {"empty", 0, 0, G_OPTION_ARG_FILENAME, &empty, "The empty word: flag (default), rule, drop",
         "HOW"},
        {"order", 0, 0, G_OPTION_ARG_FILENAME, &order,
         "The passes: small (default), sipser, hopcroft", "NAME"},
        {"steps", 0, 0, G_OPTION_ARG_NONE, &job.steps, "Show the grammar after each pass", NULL},
        {"check", 0, 0, G_OPTION_ARG_NONE, &job.check, "Only say whether the grammar is in CNF",
         NULL},
        {"no-convert", 0, 0, G_OPTION_ARG_NONE, &job.no_convert, "Print the grammar as it was read",
         NULL},
        {NULL, 0, 0, 0, NULL, NULL, NULL},
    };
    const Command command = {
        "cnfconv",
        "[GRAMMAR]",
        "Print an equivalent grammar in Chomsky normal form. With no GRAMMAR, read standard input.",
        "Examples:\n"
        "  cnfconv -e 'S->aSb|ε'\n"
        "  cnfconv -e 'S->ASA|aB; A->B|S; B->b|ε' --order sipser --empty rule --steps\n"
        "  cnfconv -e 'S->(S)S|ε' --no-convert -o brackets.jff\n",
        entries,
        grammar_formats,
        sizeof *grammar_formats};
    g_auto(Program) program;
    program_init(&program, &command, argv);
    job.program = &program;
    job.format = program_format(&program, &command);
    job.empty = program_choice(&program, "--empty", empty,
                               (const char *const[]){"flag", "rule", "drop", NULL});
    job.order = program_choice(&program, "--order", order, order_names);
    check_usage(&job, order || job.empty == EMPTY_DROP);
    return (int)run(&job);
}
