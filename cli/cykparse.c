/* cykparse: decides whether words are in a grammar's language, and shows how. */
#include "cli/pipeline.h"
#include "cli/prompt.h"
#include "grammar/warnings.h"

#include <string.h>
#include <unistd.h>

enum {
    TREES_ON_A_PAGE = 50,
    MOST_TREES_ON_A_PAGE = 5000
};

typedef struct {
    gboolean tree, count, forest, table, steps, best, cnf, dot;
    char *trees, *derivation, *file, *split, *threads;
} Flags;

/* GOption would take the word after a bare --derivation as its value. */
static void complete_derivation(char **argv)
{
    for (; *argv && strcmp(*argv, "--") != 0; argv++)
        if (strcmp(*argv, "--derivation") == 0 && g_strcmp0(argv[1], "leftmost") != 0 &&
            g_strcmp0(argv[1], "rightmost") != 0)
            *argv = (char *)"--derivation=leftmost";
}

static void check_shows(const Program *program, const AnswerFormat *format, guint shows)
{
    static const char *const flags[] = {"--tree",  "--count",      "--forest", "--table",
                                        "--steps", "--derivation", "--best"};
    for (guint bit = 0; bit < G_N_ELEMENTS(flags); bit++)
        if (shows & ~format->can_show & 1U << bit)
            program_refuse_usage(program,
                                 "the format %s cannot show %s; text and json show everything",
                                 format->name, flags[bit]);
}

static Question make_question(const Program *program, const Flags *flags,
                              const AnswerFormat *format)
{
    Question question = {
        .shows = (flags->tree || flags->trees ? SHOW_TREES : 0) | (flags->count ? SHOW_COUNT : 0) |
                 (flags->forest ? SHOW_FOREST : 0) | (flags->table ? SHOW_TABLE : 0) |
                 (flags->steps ? SHOW_STEPS : 0) | (flags->derivation ? SHOW_DERIVATION : 0) |
                 (flags->best ? SHOW_BEST : 0),
        .trees = 1,
        .rightmost = program_choice(program, "--derivation", flags->derivation,
                                    (const char *const[]){"leftmost", "rightmost", NULL}),
        .in_cnf = flags->cnf,
        .drawn_table = format->render != render_json,
        .split = program_choice(program, "--split", flags->split, word_split_names),
    };
    check_shows(program, format, question.shows);
    if (flags->best && (flags->cnf || flags->trees))
        program_refuse_usage(
            program, "%s",
            flags->cnf
                ? "--best cannot go with --cnf, since the conversion does not carry probabilities"
                : "--best shows one tree, and cannot go with --trees");
    bool page = format->render == render_html;
    if (flags->trees)
        question.trees = strcmp(flags->trees, "all") == 0
                             ? ALL_TREES
                             : program_number(program, "--trees", flags->trees, 1, G_MAXINT64);
    else if (page && !flags->tree && !flags->best)
        question.trees = TREES_ON_A_PAGE;
    if (page) /* the page says how many of them it holds */
        question.trees = MIN(question.trees, MOST_TREES_ON_A_PAGE);
    if (page || !(question.shows & ~(guint)SHOW_COUNT))
        question.shows |= format->by_default;
    return question;
}

static void check_probabilities(const Program *program, const Question *question, Loaded *loaded)
{
    bool weighted = grammar_has_probabilities(loaded->grammar);
    if (question->shows & SHOW_BEST && weighted)
        grammar_warn_of_sums(loaded->grammar, loaded->diagnostics);
    program_tell(program, loaded->diagnostics);
    if (question->shows & SHOW_BEST && !weighted)
        program_refuse_usage(
            program, "--best needs rules with probabilities, such as S -> 'a' S [0.4] | 'b' [0.6]");
    if (question->in_cnf && weighted)
        program_note(program, "the conversion to CNF does not carry the probabilities");
}

static Status run(const Program *program, const Flags *flags, const AnswerFormat *format)
{
    Question question = make_question(program, flags, format);
    guint threads = program_threads(program, flags->threads);
    const char *path = program->text ? NULL : program->arguments[0];
    char **words = program->arguments + (path != NULL);
    const char *word_file = flags->file ? flags->file : *words ? NULL : "-";
    bool from_stdin = g_strcmp0(path, "-") == 0;
    if (!*words && !flags->file && !from_stdin && isatty(STDIN_FILENO) &&
        format->render == render_text && !program->output)
        return run_prompt(program, path, &question);
    if (!path && !program->text)
        program_refuse_usage(program, "name a grammar file, or give the grammar with -e");
    if (from_stdin && g_strcmp0(word_file, "-") == 0)
        program_refuse_usage(program,
                             "the grammar and the words cannot both come from standard input");

    program_protect(program, path);
    program_protect(program, flags->file);
    g_auto(Loaded) loaded = load_grammar(path, program->text, &program->read);
    program_tell(program, loaded.diagnostics);
    if (!loaded.grammar)
        return loaded_status(&loaded);
    check_probabilities(program, &question, &loaded);
    g_autoptr(GError) error = NULL;
    g_autoptr(WordList) list = word_list_open(words, word_file, program->read.encoding, &error);
    g_autoptr(Inquiry) inquiry = list ? inquiry_new(loaded.grammar, &question, &error) : NULL;
    if (!inquiry)
        return program_report(program, error);
    if (g_strcmp0(word_file, "-") == 0 && isatty(STDIN_FILENO))
        program_note(program, "type the words, one a line, then Ctrl-D");
    return answer_words(program, inquiry, format, list, threads);
}

int main(int argc G_GNUC_UNUSED, char **argv)
{
    Flags flags = {0};
    const GOptionEntry entries[] = {
        {"tree", 0, 0, G_OPTION_ARG_NONE, &flags.tree, "One derivation tree", NULL},
        {"trees", 0, 0, G_OPTION_ARG_FILENAME, &flags.trees, "Up to N distinct trees, or all", "N"},
        {"count", 0, 0, G_OPTION_ARG_NONE, &flags.count, "The exact number of trees", NULL},
        {"forest", 0, 0, G_OPTION_ARG_NONE, &flags.forest, "The shared packed parse forest", NULL},
        {"table", 0, 0, G_OPTION_ARG_NONE, &flags.table, "The CYK table of the CNF grammar", NULL},
        {"steps", 0, 0, G_OPTION_ARG_NONE, &flags.steps, "The table, filled cell by cell", NULL},
        {"derivation", 0, 0, G_OPTION_ARG_FILENAME, &flags.derivation,
         "The leftmost (default) or rightmost derivation", "[WHICH]"},
        {"best", 0, 0, G_OPTION_ARG_NONE, &flags.best, "The most probable tree and its probability",
         NULL},
        {"cnf", 0, 0, G_OPTION_ARG_NONE, &flags.cnf, "Trees, counts and forests in the CNF grammar",
         NULL},
        {"dot", 0, 0, G_OPTION_ARG_NONE, &flags.dot, "Short for --to dot", NULL},
        {"file", 'f', 0, G_OPTION_ARG_FILENAME, &flags.file, "Read words from FILE, one a line",
         "FILE"},
        {"split", 0, 0, G_OPTION_ARG_FILENAME, &flags.split,
         "How a word is split: auto, chars, spaces", "HOW"},
        {"jobs", 'j', 0, G_OPTION_ARG_FILENAME, &flags.threads, "Threads for many words", "N"},
        {NULL, 0, 0, 0, NULL, NULL, NULL},
    };
    const Command command = {
        "cykparse",
        "GRAMMAR [WORD...]",
        "Parse words with any context-free grammar. With no words, read them from standard\ninput, "
        "or prompt for them on a terminal. Exit 0 means that every word was accepted.",
        "Examples:\n"
        "  cykparse -e 'S->aSb|ε' aabb --tree\n"
        "  cykparse -e 'S->AB|BC; A->BA|a; B->CC|b; C->AB|a' baaba --table --count\n"
        "  cykparse -e 'E -> E + E | E * E | id' 'id+id*id' --forest -o forest.svg\n",
        entries,
        answer_formats,
        sizeof *answer_formats};
    complete_derivation(argv);
    g_auto(Program) program;
    program_init(&program, &command, argv);
    if (flags.dot && program.format && strcmp(program.format, "dot") != 0)
        program_refuse_usage(&program, "--dot is short for --to dot, and cannot go with --to %s",
                             program.format);
    if (flags.dot)
        program.format = (char *)"dot";
    return (int)run(&program, &flags, program_format(&program, &command));
}
