/* cfgtable: FIRST and FOLLOW, the LL(1) and LR tables, their conflicts, and traces of words. */
#include "base/decode.h"
#include "cli/graphviz.h"
#include "cli/output.h"
#include "grammar/forms.h"
#include "tabulate/render/formats.h"
#include "tabulate/words.h"

#include <string.h>

typedef struct {
    const Program *program;
    const StudyFormat *format;
    TableMethod method; /* or NO_METHOD */
    WordSplit split;
    const char *path; /* of the grammar; NULL with -e */
    GStrv words;
} Job;

/* In the form that a grammar's text has. The caller frees them. */
static GStrv decode_words(char **arguments)
{
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    for (; *arguments; arguments++) {
        g_autoptr(GString) word = g_string_new(NULL);
        decode_line(word, *arguments, strlen(*arguments));
        g_strv_builder_add(words, word->str);
    }
    return g_strv_builder_end(words);
}

static void check_usage(const Job *job)
{
    const Program *program = job->program;
    if (!job->path && !program->text)
        program_refuse_usage(program, "give a grammar, as a file or with -e");
    if (*job->words && job->method == NO_METHOD)
        program_refuse_usage(program, "to trace a word, give --method ll1, lr0, slr, lalr or lr1");
    if (job->format->write == study_to_dot &&
        (job->method == NO_METHOD || job->method == METHOD_LL1))
        program_refuse_usage(
            program,
            "the format %s draws an automaton, which needs --method lr0, slr, lalr "
            "or lr1",
            job->format->name);
}

/* As with E' -> E. */
static bool is_augmented(const Grammar *grammar)
{
    return g_str_has_suffix(grammar_name(grammar, grammar->start), "'") &&
           !grammar_start_is_on_a_right_side(grammar);
}

static void note_rewriting(const Program *program, const Study *study)
{
    if (study->lr && is_augmented(study->original))
        program_note(program, "the grammar has a start rule of its own, and gets another; for the "
                              "states of a textbook, leave that rule out");
    if (study->spelling)
        program_note(program, "the tables read one character at a time, and one column stands for "
                              "all the characters that the grammar does not tell apart");
    if (study->written)
        program_note(program,
                     "each group, option and repetition is a nonterminal, named by its text");
}

static Status verdict(const Study *study)
{
    if (study->method != NO_METHOD && study->classes[study->method] == CLASS_NO)
        return STATUS_NO;
    FOR_POINTERS (const Trace, trace, study->traces)
        if (trace->outcome != OUTCOME_ACCEPTED)
            return STATUS_NO;
    return STATUS_YES;
}

static bool write_study(const Job *job, const Study *study, GError **error)
{
    const StudyFormat *format = job->format;
    if (format->picture && study->lr->automaton->states->len > LIMIT_DRAWN_STATES)
        return refuse(
            error, CYK_ERROR_LIMIT,
            "the automaton passes the limit of %d states for a picture; --to dot still works",
            LIMIT_DRAWN_STATES);
    g_autoptr(GString) text = g_string_new(NULL);
    if (!format->write(text, study, error))
        return false;
    g_autoptr(GString) picture = format->picture ? graphviz_draw(text, format->name, error) : NULL;
    if (format->picture && !picture)
        return false;

    Output *output = output_open(job->program, job->program->output);
    output_flush(output, picture ? picture : text);
    output_close(output);
    return true;
}

static Status run(const Job *job)
{
    const Program *program = job->program;
    ReadOptions options = program->read;
    options.keep_declarations = true;
    g_auto(Reading) reading = load_grammar(job->path, program->text, &options);
    program_tell(program, reading.diagnostics);
    if (!reading.grammar)
        return unread_status(&reading);

    g_autoptr(GError) error = NULL;
    g_autoptr(Study) study = study_new(reading.grammar, reading.declarations, &error);
    if (!study)
        return program_report(program, error);

    /* The sets are worth showing even if a class stays unknown. */
    g_autoptr(GError) limit = NULL;
    if (job->method == NO_METHOD)
        study_classes(study, &limit);
    else if (!study_method(study, job->method, job->format->conflicts, program->max_memory,
                           &error) ||
             !study_words(study, (const char *const *)job->words, job->split, program->max_memory,
                          &error))
        return program_report(program, error);

    note_rewriting(program, study);
    if (!write_study(job, study, &error))
        return program_report(program, error);
    return limit ? program_report(program, limit) : verdict(study);
}

int main(int argc G_GNUC_UNUSED, char **argv)
{
    char *method = NULL;
    char *split = NULL;
    const GOptionEntry entries[] = {
        {"method", 0, 0, G_OPTION_ARG_FILENAME, &method, "The table: ll1, lr0, slr, lalr, lr1",
         "NAME"},
        {"split", 0, 0, G_OPTION_ARG_FILENAME, &split,
         "Split words by: auto (default), chars, spaces", "HOW"},
        {NULL, 0, 0, 0, NULL, NULL, NULL},
    };
    const Command command = {
        .name = "cfgtable",
        .usage = "GRAMMAR [WORD...]",
        .summary = "Print FIRST, FOLLOW and the grammar's LL and LR classes. "
                   "With --method, print that table, explain its conflicts and trace each word.",
        .examples = "Examples:\n"
                    "  cfgtable -e 'S->aSb|ε'\n"
                    "  cfgtable -e 'S->aSb|ε' --method ll1 aabb\n"
                    "  cfgtable -e 'E->E+E|a' --method lalr -o automaton.svg\n",
        .entries = entries,
        .formats = study_formats,
        .format_size = sizeof *study_formats,
    };

    g_auto(Program) program;
    program_init(&program, &command, argv);
    const char *path = program.text ? NULL : program.arguments[0];
    program_protect(&program, path);
    g_auto(GStrv) words = decode_words(program.arguments + (path ? 1 : 0));
    Job job = {.program = &program,
               .format = program_format(&program, &command),
               .method =
                   method ? program_choice(&program, "--method", method, method_names) : NO_METHOD,
               .split = program_choice(&program, "--split", split, word_split_names),
               .path = path,
               .words = words};
    check_usage(&job);
    return (int)run(&job);
}
