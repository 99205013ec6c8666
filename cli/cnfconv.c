/* cnfconv: converts a grammar to Chomsky normal form or another form, or between notations. */
#include "base/escape.h"
#include "base/latex.h"
#include "cli/output.h"
#include "convert/passes.h"
#include "convert/steps.h"
#include "convert/targets.h"
#include "grammar/analysis.h"
#include "grammar/forms.h"
#include "grammar/text/classes.h"
#include "grammar/write/write.h"
#include "grammar/written.h"

#include <unistd.h>

/* What --empty does with the empty word. */
typedef enum {
    EMPTY_FLAG,
    EMPTY_RULE,
    EMPTY_DROP
} EmptyWord;

static const char *const empty_word_names[] = {"flag", "rule", "drop", NULL};

typedef struct {
    const Program *program;
    const GrammarFormat *format;
    EmptyWord empty;
    Target target;
    Order order;
    gboolean steps, check, no_convert;

    GString *out; /* the whole result, which is written only if all goes well */

    /* For --steps. In JSON the passes stand inside the result, so they are kept until then. */
    guint passes_shown;
    json_t *json_passes;
} Job;

static void append_json_line(GString *out, const json_t *value)
{
    escape_json(out, value, false);
    g_string_append_c(out, '\n');
}

static void offences_to_text(GString *out, Target target, const Grammar *grammar,
                             const GArray *offences, const GArray *line_starts)
{
    if (offences->len == 0) {
        g_string_append_printf(out, "%s\n", target_description(target));
        return;
    }

    g_string_append_printf(out, "not %s, because of %u rule%s:\n", target_description(target),
                           offences->len, plural(offences->len));
    FOR_ITEMS (Offence, offence, offences) {
        const Rule *rule = grammar_rule(grammar, offence->rule);
        g_string_append_printf(out, "  line %u: ", line_of_place(line_starts, rule->place));
        append_rule(out, grammar, rule);
        g_string_append_printf(out, "  (%s)\n", offence->reason);
    }
}

static void offences_to_json(GString *out, Target target, const Grammar *grammar,
                             const GArray *offences, const GArray *line_starts)
{
    json_t *list = json_array();
    FOR_ITEMS (Offence, offence, offences) {
        const Rule *rule = grammar_rule(grammar, offence->rule);
        json_t *item = json_object();
        json_object_set_new(item, "line", json_integer(line_of_place(line_starts, rule->place)));
        json_object_set_new(item, "rule", rule_to_json(grammar, rule));
        json_object_set_new(item, "reason", json_string(offence->reason));
        json_array_append_new(list, item);
    }

    g_autoptr(json_t) object =
        json_pack("{sb so}", target_names[target], offences->len == 0, "offences", list);
    append_json_line(out, object);
}

static Status check_form(const Job *job, const Reading *reading)
{
    g_autoptr(Written) written = written_new(reading->grammar);
    g_autoptr(GArray) offences = target_offences(job->target, written->grammar);
    g_autoptr(GArray) line_starts = source_line_starts(&reading->diagnostics->source);
    if (job->format->write == write_json)
        offences_to_json(job->out, job->target, written->grammar, offences, line_starts);
    else
        offences_to_text(job->out, job->target, written->grammar, offences, line_starts);
    return offences->len == 0 ? STATUS_YES : STATUS_NO;
}

static void show_pass(const PassRecord *record, void *data)
{
    Job *job = data;
    job->passes_shown++;
    if (job->format->write == write_json)
        json_array_append_new(job->json_passes, pass_record_to_json(record));
    else if (job->format->write == write_latex)
        pass_record_to_latex(job->out, record, job->passes_shown);
    else
        pass_record_to_text(job->out, record, job->passes_shown);
}

static Grammar *convert(Job *job, const Grammar *grammar, GError **error)
{
    if (job->no_convert)
        return grammar_copy(grammar);

    Request request = {.target = job->target,
                       .order = job->order,
                       .empty_word_apart = job->empty == EMPTY_DROP,
                       .observe = job->steps ? show_pass : NULL,
                       .data = job};
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    Grammar *result = convert_to_target(grammar, &request, notes, error);
    for (guint i = 0; result && i < notes->len; i++)
        program_note(job->program, "%s", (char *)notes->pdata[i]);
    return result;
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

/* Replaces *grammar, if it has patterns. */
static bool write_out_patterns(const Job *job, Grammar **grammar, GError **error)
{
    if (!grammar_has_patterns(*grammar))
        return true;
    g_autoptr(Grammar) with_patterns = *grammar;
    *grammar = grammar_without_patterns(with_patterns, job->format->name, error);
    if (*grammar)
        program_note(job->program, "this format has no classes or literals in any case, so they "
                                   "are written out as rules");
    return *grammar != NULL;
}

static void write_after_steps(const Job *job, const Grammar *grammar)
{
    if (job->format->write == write_json) {
        g_autoptr(json_t) object = grammar_to_json(grammar);
        json_object_set(object, "steps", job->json_passes);
        append_json_line(job->out, object);
    } else if (job->format->write == write_latex) {
        latex_begin_page(job->out);
        append_latex_rules(job->out, grammar);
        latex_end_page(job->out);
        latex_end_document(job->out);
    } else {
        if (job->passes_shown > 0)
            g_string_append(job->out, "# The result\n");
        else
            g_string_append_printf(job->out, "# The grammar is %s already\n",
                                   target_description(job->target));
        write_text(job->out, grammar, NULL, NULL);
    }
}

static Status translate(Job *job, Reading *reading)
{
    if (job->steps && job->format->write == write_latex)
        latex_begin_document(job->out, "");

    g_autoptr(GError) error = NULL;

    /* Writing out a class keeps Chomsky's form, but could break any other if it came last. */
    bool patterns_go_first = !job->format->has_patterns && job->target != TARGET_CNF;
    if (patterns_go_first && !write_out_patterns(job, &reading->grammar, &error))
        return program_report(job->program, error);

    g_autoptr(Grammar) result = convert(job, reading->grammar, &error);
    if (!result)
        return program_report(job->program, error);
    if (grammar_has_probabilities(result) && !job->format->has_probabilities)
        program_note(job->program, "this format does not carry the probabilities");
    if (result->lexicon)
        program_note(job->program, "only the parser rules are written, and not the lexer rules");
    if (!job->format->has_patterns && !write_out_patterns(job, &result, &error))
        return program_report(job->program, error);
    settle_empty_word(job, result);

    if (job->steps) {
        write_after_steps(job, result);
        return STATUS_YES;
    }

    bool written = job->format->write(job->out, result, reading->diagnostics, &error);
    program_tell(job->program, reading->diagnostics);
    if (!written)
        return program_report(job->program, error);
    return STATUS_YES;
}

static void check_usage(const Job *job, bool form_given, bool order_given)
{
    const Program *program = job->program;
    guint most_files = program->text ? 0 : 1;
    if (g_strv_length(program->arguments) > most_files)
        program_refuse_usage(program, "give one grammar, as a file or with -e");

    bool converts = !job->check && !job->no_convert;
    if ((job->check && job->no_convert) || (job->steps && !converts))
        program_refuse_usage(program, "only one of --check, --no-convert and --steps can be given");
    if (!converts && (order_given || job->empty == EMPTY_DROP))
        program_refuse_usage(program, "--order and --empty drop need a conversion");
    if (job->no_convert && form_given)
        program_refuse_usage(program, "only one of --form and --no-convert can be given");
    if (order_given && job->target != TARGET_CNF)
        program_refuse_usage(program, "--order is only for --form cnf");

    GrammarWriter *writer = job->format->write;
    bool text_or_json = writer == write_text || writer == write_json;
    if (job->check && !text_or_json)
        program_refuse_usage(program, "--check writes text or json");
    if (job->steps && !text_or_json && writer != write_latex)
        program_refuse_usage(program, "--steps writes text, json or latex");
}

static Status run(Job *job)
{
    const Program *program = job->program;
    const char *path = program->arguments[0];
    if (!path && !program->text)
        path = "-";
    if (g_strcmp0(path, "-") == 0 && isatty(STDIN_FILENO))
        program_note(program, "type the grammar, then Ctrl-D; or see cnfconv --help");

    /* A script may read the JSON, so there a class that can be written out stays so. */
    ReadOptions options = program->read;
    options.keep_classes =
        job->format->has_patterns && job->format->write != write_json && !job->check;
    g_auto(Reading) reading = load_grammar(path, program->text, &options);
    program_tell(program, reading.diagnostics);
    if (!reading.grammar)
        return unread_status(&reading);

    Status status = job->check ? check_form(job, &reading) : translate(job, &reading);
    if (status == STATUS_YES || status == STATUS_NO) {
        Output *output = output_open(program, program->output);
        output_flush(output, job->out);
        output_close(output);
    }
    return status;
}

int main(int argc G_GNUC_UNUSED, char **argv)
{
    g_autoptr(GString) out = g_string_new(NULL);
    g_autoptr(json_t) json_passes = json_array();
    Job job = {.out = out, .json_passes = json_passes};

    char *form = NULL;
    char *empty = NULL;
    char *order = NULL;
    const GOptionEntry entries[] = {
        {"form", 0, 0, G_OPTION_ARG_FILENAME, &form,
         "cnf (default), gnf, reduced, no-empty, no-unit, no-left-recursion, left-factored",
         "NAME"},
        {"empty", 0, 0, G_OPTION_ARG_FILENAME, &empty, "The empty word: flag (default), rule, drop",
         "HOW"},
        {"order", 0, 0, G_OPTION_ARG_FILENAME, &order,
         "The passes: small (default), sipser, hopcroft", "NAME"},
        {"steps", 0, 0, G_OPTION_ARG_NONE, &job.steps, "Show the grammar after each pass", NULL},
        {"check", 0, 0, G_OPTION_ARG_NONE, &job.check, "Only say whether the grammar has the form",
         NULL},
        {"no-convert", 0, 0, G_OPTION_ARG_NONE, &job.no_convert, "Print the grammar as it was read",
         NULL},
        {NULL, 0, 0, 0, NULL, NULL, NULL},
    };
    const Command command = {
        .name = "cnfconv",
        .usage = "[GRAMMAR]",
        .summary = "Print an equivalent grammar in Chomsky normal form, or in another form. "
                   "With no GRAMMAR, read standard input.",
        .examples = "Examples:\n"
                    "  cnfconv -e 'S->aSb|ε'\n"
                    "  cnfconv -e 'S->ASA|aB; A->B|S; B->b|ε' --order sipser --empty rule --steps\n"
                    "  cnfconv -e 'E->E+T|T; T->T*F|F; F->(E)|a' --form no-left-recursion\n"
                    "  cnfconv -e 'S->(S)S|ε' --no-convert -o brackets.jff\n",
        .entries = entries,
        .formats = grammar_formats,
        .format_size = sizeof *grammar_formats,
    };

    g_auto(Program) program;
    program_init(&program, &command, argv);
    job.program = &program;
    job.format = program_format(&program, &command);
    job.empty = program_choice(&program, "--empty", empty, empty_word_names);
    job.target = program_choice(&program, "--form", form, target_names);
    job.order = program_choice(&program, "--order", order, order_names);
    check_usage(&job, form != NULL, order != NULL);

    /* The standard automaton is that of the grammar as it stands, unless a conversion is asked for.
     */
    if (job.format->write == write_pda && !form && !order && job.empty == EMPTY_FLAG)
        job.no_convert = true;
    return (int)run(&job);
}
