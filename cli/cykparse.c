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

/* The options as they were typed. */
typedef struct {
    gboolean tree, count, forest, table, steps, best, inside, cnf, dot, ignore_case;
    char *trees, *derivation, *file, *split, *unknown, *threads;
    GStrv texts;
} Flags;

/* Where the grammar and the words come from. A path of "-" is standard input. */
typedef struct {
    const char *grammar_path; /* NULL if the grammar is given with -e, or not at all */
    GStrv words;              /* on the command line */
    GStrv texts;              /* the files that are one word each */
    const char *words_path;   /* or NULL */
} Inputs;

static void inputs_clear(Inputs *inputs)
{
    g_strfreev(inputs->words);
    g_strfreev(inputs->texts);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Inputs, inputs_clear)

typedef enum {
    LEFTMOST,
    RIGHTMOST
} Derivation;

static const char *const derivation_names[] = {"leftmost", "rightmost", NULL};

/* GOption would take the word after a bare --derivation as its value. */
static void complete_derivation(char **argv)
{
    for (guint i = 0; argv[i] && strcmp(argv[i], "--") != 0; i++) {
        if (strcmp(argv[i], "--derivation") != 0)
            continue;
        bool has_value = argv[i + 1] && g_strv_contains(derivation_names, argv[i + 1]);
        if (!has_value)
            argv[i] = (char *)"--derivation=leftmost";
    }
}

/* The set of Show that the flags ask for. Exits if the format cannot show one of them. */
static guint choose_shows(const Program *program, const Flags *flags, const AnswerFormat *format)
{
    const struct {
        const char *flag;
        Show show;
        bool asked;
    } choices[] = {
        {"--tree", SHOW_TREES, flags->tree || flags->trees},
        {"--count", SHOW_COUNT, flags->count},
        {"--forest", SHOW_FOREST, flags->forest},
        {"--table", SHOW_TABLE, flags->table},
        {"--steps", SHOW_STEPS, flags->steps},
        {"--derivation", SHOW_DERIVATION, flags->derivation != NULL},
        {"--best", SHOW_BEST, flags->best},
        {"--inside", SHOW_INSIDE, flags->inside},
    };
    guint shows = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(choices); i++) {
        if (!choices[i].asked)
            continue;
        if (!(format->can_show & choices[i].show))
            program_refuse_usage(program,
                                 "the format %s cannot show %s; text and json show everything",
                                 format->name, choices[i].flag);
        shows |= choices[i].show;
    }
    return shows;
}

/* At most how many trees to show. A page says how many of them it holds, so it can stop early. */
static guint64 choose_tree_count(const Program *program, const Flags *flags, bool is_page)
{
    guint64 count = 1;
    if (g_strcmp0(flags->trees, "all") == 0)
        count = ALL_TREES;
    else if (flags->trees)
        count = program_number(program, "--trees", flags->trees, 1, G_MAXINT64);
    else if (is_page && !flags->tree && !flags->best && !flags->texts)
        count = TREES_ON_A_PAGE;

    if (is_page)
        return MIN(count, MOST_TREES_ON_A_PAGE);
    return count;
}

static Question make_question(const Program *program, const Flags *flags,
                              const AnswerFormat *format)
{
    Question question = {.in_cnf = flags->cnf, .drawn_table = format->render != render_json};
    Derivation derivation =
        program_choice(program, "--derivation", flags->derivation, derivation_names);
    question.rightmost = derivation == RIGHTMOST;
    question.of_texts = flags->texts != NULL;
    question.words.ignore_case = flags->ignore_case;
    question.words.unknown = flags->unknown;
    if (flags->unknown && !g_utf8_validate(flags->unknown, -1, NULL))
        program_refuse_usage(program, "the terminal after --unknown is not UTF-8");
    question.words.split = program_choice(program, "--split", flags->split, word_split_names);
    question.shows = choose_shows(program, flags, format);

    bool is_page = format->render == render_html;
    question.trees = choose_tree_count(program, flags, is_page);

    /* A number is no more than a caption, so the format still needs something to show. */
    bool nothing_to_show = (question.shows & ~(guint)(SHOW_COUNT | SHOW_INSIDE)) == 0;
    bool page_has_table = !question.of_texts || (question.shows & SHOWS_FROM_TABLE) != 0;
    if (is_page && !page_has_table)
        question.shows |= SHOW_TREES | SHOW_COUNT;
    else if (is_page || nothing_to_show)
        question.shows |= format->by_default;
    return question;
}

static void check_probabilities(const Program *program, const Question *question, Reading *reading)
{
    bool needs_them = (question->shows & (SHOW_BEST | SHOW_INSIDE)) != 0;
    bool weighted = grammar_has_probabilities(reading->grammar);
    if (needs_them && weighted)
        grammar_warn_of_sums(reading->grammar, reading->diagnostics);
    program_tell(program, reading->diagnostics);

    if (needs_them && !weighted)
        program_refuse_usage(
            program, "%s needs rules with probabilities, such as S -> 'a' S [0.4] | 'b' [0.6]",
            question->shows & SHOW_BEST ? "--best" : "--inside");
}

static bool is_standard_input(const char *path)
{
    return g_strcmp0(path, "-") == 0;
}

/* The shell makes --text *.json one flag and then more arguments, so those are files too. */
static Inputs find_inputs(const Program *program, const Flags *flags)
{
    Inputs inputs = {.words_path = flags->file};
    char **arguments = program->arguments;
    if (!program->text && *arguments)
        inputs.grammar_path = *arguments++;

    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    g_autoptr(GStrvBuilder) texts = g_strv_builder_new();
    if (flags->texts)
        g_strv_builder_addv(texts, (const char **)flags->texts);
    for (; *arguments; arguments++) {
        bool is_file = flags->texts && g_file_test(*arguments, G_FILE_TEST_IS_REGULAR);
        g_strv_builder_add(is_file ? texts : words, *arguments);
    }
    inputs.words = g_strv_builder_end(words);
    inputs.texts = g_strv_builder_end(texts);
    if (!inputs.words[0] && !flags->file && !flags->texts)
        inputs.words_path = "-";
    return inputs;
}

static void check_inputs(const Program *program, const Inputs *inputs)
{
    if (!inputs->grammar_path && !program->text)
        program_refuse_usage(program, "name a grammar file, or give the grammar with -e");
    guint from_standard_input =
        is_standard_input(inputs->grammar_path) + is_standard_input(inputs->words_path);
    program_protect(program, inputs->grammar_path);
    program_protect(program, inputs->words_path);
    for (char **text = inputs->texts; *text; text++) {
        from_standard_input += is_standard_input(*text);
        program_protect(program, *text);
    }
    if (from_standard_input > 1)
        program_refuse_usage(program,
                             "the grammar and the words cannot both come from standard input");
}

/* A grammar of characters that has no white space may have left it out, or may forbid it. */
static void note_skipped_spaces(const Program *program, const PreparedQuestion *prepared)
{
    if (prepared->question.of_texts && strchr(prepared->skipped, ' ') &&
        grammar_has_patterns(prepared->grammar))
        program_note(program, "no rule has a space, so white space between terminals is skipped; "
                              "--split chars makes every character count");
}

/* The prompt is for a person at a terminal who has given no words and wants plain answers there. */
static bool wants_prompt(const Program *program, const Flags *flags, const Inputs *inputs,
                         const AnswerFormat *format)
{
    if (inputs->words[0] || flags->file || flags->texts || is_standard_input(inputs->grammar_path))
        return false;
    if (format->render != render_text || program->output)
        return false;
    return isatty(STDIN_FILENO);
}

static Status run(const Program *program, const Flags *flags, const AnswerFormat *format)
{
    Question question = make_question(program, flags, format);
    guint threads = program_threads(program, flags->threads);
    g_auto(Inputs) inputs = find_inputs(program, flags);
    if (wants_prompt(program, flags, &inputs, format))
        return run_prompt(program, inputs.grammar_path, &question);

    check_inputs(program, &inputs);
    ReadOptions options = program->read;
    options.keep_classes = question.of_texts;
    g_auto(Reading) reading = load_grammar(inputs.grammar_path, program->text, &options);
    program_tell(program, reading.diagnostics);
    if (!reading.grammar)
        return unread_status(&reading);
    check_probabilities(program, &question, &reading);

    g_autoptr(GError) error = NULL;
    g_autoptr(WordList) words =
        word_list_open(inputs.words, inputs.words_path, program->read.encoding, &error);
    if (!words)
        return program_report(program, error);
    word_list_guess_encoding(words, program, reading.grammar);
    g_autoptr(PreparedQuestion) prepared =
        prepared_question_new(reading.grammar, &question, &error);
    if (!prepared)
        return program_report(program, error);
    if (prepared->note)
        program_note(program, "%s", prepared->note);
    note_skipped_spaces(program, prepared);

    if (is_standard_input(inputs.words_path) && isatty(STDIN_FILENO))
        program_note(program, "type the words, one a line, then Ctrl-D");
    return answer_words(program, prepared, format, words, inputs.texts, threads);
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
        {"best", 0, 0, G_OPTION_ARG_NONE, &flags.best,
         "The most probable tree; with --trees, the N best", NULL},
        {"inside", 0, 0, G_OPTION_ARG_NONE, &flags.inside,
         "The probability of the word: the sum over its trees", NULL},
        {"cnf", 0, 0, G_OPTION_ARG_NONE, &flags.cnf, "Trees, counts and forests in the CNF grammar",
         NULL},
        {"dot", 0, 0, G_OPTION_ARG_NONE, &flags.dot, "Short for --to dot", NULL},
        {"file", 'f', 0, G_OPTION_ARG_FILENAME, &flags.file, "Read words from FILE, one a line",
         "FILE"},
        {"text", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &flags.texts, "Parse all of FILE as one word",
         "FILE"},
        {"split", 0, 0, G_OPTION_ARG_FILENAME, &flags.split,
         "How a word is split: auto, chars, spaces", "HOW"},
        {"unknown", 0, 0, G_OPTION_ARG_FILENAME, &flags.unknown,
         "Stands in for words that the grammar lacks", "TERMINAL"},
        {"ignore-case", 0, 0, G_OPTION_ARG_NONE, &flags.ignore_case, "Terminals match in any case",
         NULL},
        {"jobs", 'j', 0, G_OPTION_ARG_FILENAME, &flags.threads, "Threads for many words", "N"},
        {NULL, 0, 0, 0, NULL, NULL, NULL},
    };
    const Command command = {
        .name = "cykparse",
        .usage = "GRAMMAR [WORD...]",
        .summary =
            "Parse words with any context-free grammar. With no words, read them from standard\n"
            "input, or prompt for them on a terminal. Exit 0 means that every word was accepted.",
        .examples = "Examples:\n"
                    "  cykparse -e 'S->aSb|ε' aabb --tree\n"
                    "  cykparse -e 'S->AB|BC; A->BA|a; B->CC|b; C->AB|a' baaba --table --count\n"
                    "  cykparse -e 'E -> E + E | E * E | id' 'id+id*id' --forest -o forest.svg\n",
        .entries = entries,
        .formats = answer_formats,
        .format_size = sizeof *answer_formats,
    };

    complete_derivation(argv);
    g_auto(Program) program;
    program_init(&program, &command, argv);
    if (flags.dot) {
        if (program.format && strcmp(program.format, "dot") != 0)
            program_refuse_usage(&program,
                                 "--dot is short for --to dot, and cannot go with --to %s",
                                 program.format);
        program.format = (char *)"dot";
    }
    Status status = run(&program, &flags, program_format(&program, &command));
    g_strfreev(flags.texts);
    return (int)status;
}
