#include "cli/prompt.h"

#include "base/escape.h"
#include "base/library.h"
#include "cli/pipeline.h"
#include "grammar/write/write.h"

#include <errno.h>
#include <histedit.h>
#include <langinfo.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define EDIT_FUNCTIONS(F)                                                                          \
    F(el_init)                                                                                     \
    F(el_set) F(el_get) F(el_source) F(el_gets) F(el_end) F(history_init) F(history) F(history_end)
LIBRARY_TABLE(Libedit, libedit_load, LIBRARY_EDIT, EDIT_FUNCTIONS)

typedef struct {
    const Program *program;
    Question question;
    Libedit libedit;
    EditLine *editor;
    History *history;
    const char *label; /* shown before the line that is being typed */
    char *path;        /* the grammar's file, or NULL */
    char *text;        /* the grammar itself, if it has no file */
    Reading reading;
    char *last_word;
    bool done;
} Prompt;

static const char help[] =
    "Type a word to parse it; ε or \"\" is the empty word.\n"
    "  :tree [WORD]    a derivation tree of WORD, or of the last word\n"
    "  :table [WORD]   its CYK table\n"
    "  :steps [WORD]   the table, cell by cell\n"
    "  :count [WORD]   its number of trees\n"
    "  :grammar        the grammar, as it was read\n"
    "  :reload         read the grammar's file again, or ask for another grammar\n"
    "  :help           this list\n"
    "  :quit           leave, as Ctrl-D does; Ctrl-C stops a long parse\n"
    "A word that starts with a colon and a letter needs a space before it.\n";

/* libedit passes only the editor, so the way back to the prompt needs a table of its own. */
static char *label_of(EditLine *editor)
{
    Libedit libedit;
    if (!libedit_load(&libedit, NULL))
        g_assert_not_reached();
    Prompt *prompt = NULL;
    libedit.el_get(editor, EL_CLIENTDATA, &prompt);
    return (char *)prompt->label;
}

/* A signal that is caught makes the read fail with EINTR, and that is all that is needed. */
static void interrupt(int number G_GNUC_UNUSED)
{
}

/* A line without its end, which the caller frees. Ctrl-C starts the line again. At the end of input
 * this gives NULL, and the prompt is done. */
static char *ask(Prompt *prompt, const char *label)
{
    prompt->label = label;
    fflush(stdout);
    while (true) {
        /* el_gets shows the label first and only then takes the terminal out of line mode, which
         * would lose a Ctrl-D that is typed in between. */
        prompt->libedit.el_set(prompt->editor, EL_PREP_TERM, 1);

        int count = 0;
        const char *line = prompt->libedit.el_gets(prompt->editor, &count);
        if (line) {
            char *text = g_strndup(line, strcspn(line, "\r\n"));
            HistEvent unused;
            if (*text)
                prompt->libedit.history(prompt->history, &unused, H_ENTER, text);
            return text;
        }

        bool interrupted = count < 0 && errno == EINTR;
        puts("");
        if (!interrupted) {
            prompt->done = true;
            return NULL;
        }
    }
}

/* Keeps the grammar in use if the new one cannot be read. */
static bool load(Prompt *prompt)
{
    Reading reading = load_grammar(prompt->path, prompt->text, &prompt->program->read);
    program_tell(prompt->program, reading.diagnostics);
    if (!reading.grammar) {
        reading_clear(&reading);
        return false;
    }

    reading_clear(&prompt->reading);
    prompt->reading = reading;

    guint rules = prompt->reading.grammar->rules->len;
    printf("%u rule%s. Type a word, or :help.\n", rules, plural(rules));
    return true;
}

static bool is_quit(const char *command)
{
    return strcmp(command, ":quit") == 0 || strcmp(command, ":q") == 0;
}

/* A line that has no sign of a rule, a comment or a directive is taken as a file's name even if
 * there is no such file, so that the message says so. The arrow → starts with the byte E2. */
static bool names_a_file(const char *line)
{
    if (strcmp(line, "-") == 0)
        return false;
    return g_file_test(line, G_FILE_TEST_EXISTS) || !strpbrk(line, ">:=#%\xE2");
}

static void set_source(Prompt *prompt, const char *path, const char *text)
{
    g_free(prompt->path);
    g_free(prompt->text);
    prompt->path = g_strdup(path);
    prompt->text = g_strdup(text);
}

/* Asks for a file's name, or for rules up to an empty line. False if the user leaves instead. */
static bool ask_for_source(Prompt *prompt)
{
    g_autoptr(GString) rules = g_string_new(NULL);
    while (true) {
        bool is_first_line = rules->len == 0;
        g_autofree char *line = ask(prompt, is_first_line ? "grammar> " : "    ...> ");
        if (!line)
            return false;
        g_strchomp(line);

        if (is_quit(line)) {
            prompt->done = true;
            return false;
        }
        if (strcmp(line, ":help") == 0) {
            fputs(help, stdout);
        } else if (*line == '\0') {
            if (is_first_line)
                continue;
            set_source(prompt, NULL, rules->str);
            return true;
        } else if (is_first_line && names_a_file(line)) {
            set_source(prompt, line, "");
            return true;
        } else {
            g_string_append_printf(rules, "%s\n", line);
        }
    }
}

/* Goes on until a grammar reads, or the user leaves. */
static void ask_for_grammar(Prompt *prompt)
{
    puts("Type the name of a grammar file, or rules such as S -> aSb | ε and then an empty line.");
    while (ask_for_source(prompt))
        if (load(prompt))
            return;
}

/* The process ends here, so nothing is freed. */
static G_NORETURN void parse_in_child(const Prompt *prompt, guint shows)
{
    signal(SIGINT, SIG_DFL);
    Question question = prompt->question;
    question.shows = shows;

    GError *error = NULL;
    PreparedQuestion *prepared = prepared_question_new(prompt->reading.grammar, &question, &error);
    if (!prepared)
        output_abort(program_report(prompt->program, error));

    char *arguments[] = {prompt->last_word, NULL};
    WordList *words = word_list_open(arguments, NULL, NULL, NULL);
    const AnswerFormat *text_format = &answer_formats[0];
    output_abort(answer_words(prompt->program, prepared, text_format, words, (char *[]){NULL}, 1));
}

/* A child process does the work, so that Ctrl-C, a limit or a lack of memory ends only that. */
static void parse_last_word(const Prompt *prompt, guint shows)
{
    fflush(stdout);
    pid_t child = fork();
    if (child < 0) {
        puts("The system would not start another process.");
        return;
    }
    if (child == 0)
        parse_in_child(prompt, shows);

    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    if (WIFSIGNALED(status))
        puts("\nStopped.");
}

static void remember(Prompt *prompt, const char *word)
{
    g_free(prompt->last_word);
    prompt->last_word = g_strdup(word);
}

/* What a command such as :tree shows of a word, as a set of Show. 0 for any other command. */
static guint shown_by(const char *command)
{
    static const struct {
        const char *command;
        Show show;
    } views[] = {
        {":tree", SHOW_TREES},
        {":table", SHOW_TABLE},
        {":steps", SHOW_STEPS},
        {":count", SHOW_COUNT},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(views); i++)
        if (strcmp(command, views[i].command) == 0)
            return views[i].show;
    return 0;
}

static void show_word(Prompt *prompt, const char *command, const char *word)
{
    if (*word)
        remember(prompt, word);
    if (prompt->last_word)
        parse_last_word(prompt, shown_by(command));
    else
        printf("Type a word first, or put one after %s.\n", command);
}

static void show_grammar(const Prompt *prompt)
{
    g_autoptr(GString) text = g_string_new(NULL);
    write_text(text, prompt->reading.grammar, NULL, NULL);
    fputs(text->str, stdout);
}

static void reload(Prompt *prompt)
{
    if (!prompt->path)
        ask_for_grammar(prompt);
    else if (!load(prompt))
        puts("The grammar stays as it was.");
}

static void run_command(Prompt *prompt, const char *line)
{
    gsize command_length = strcspn(line, " \t");
    g_autofree char *command = g_strndup(line, command_length);
    const char *argument = line + command_length;
    argument += strspn(argument, " \t");

    if (shown_by(command) != 0)
        show_word(prompt, command, argument);
    else if (strcmp(command, ":grammar") == 0)
        show_grammar(prompt);
    else if (strcmp(command, ":reload") == 0)
        reload(prompt);
    else if (strcmp(command, ":help") == 0)
        fputs(help, stdout);
    else if (is_quit(command))
        prompt->done = true;
    else
        puts("There is no such command; :help lists them.");
}

static void take_line(Prompt *prompt, const char *line)
{
    if (line[0] == ':' && g_ascii_isalpha(line[1])) {
        run_command(prompt, line);
    } else if (line[0] != '\0') {
        remember(prompt, line);
        parse_last_word(prompt, prompt->question.shows);
    }
}

static void start_editor(Prompt *prompt)
{
    enum {
        REMEMBERED_LINES = 1000
    };
    /* libedit drops what the locale cannot decode, and the tools speak UTF-8 under any. */
    if (!setlocale(LC_CTYPE, "") || strcmp(nl_langinfo(CODESET), "UTF-8") != 0)
        setlocale(LC_CTYPE, "C.UTF-8");

    struct sigaction on_interrupt = {.sa_handler = interrupt};
    sigaction(SIGINT, &on_interrupt, NULL);

    const Libedit *libedit = &prompt->libedit;
    HistEvent unused;
    prompt->history = libedit->history_init();
    libedit->history(prompt->history, &unused, H_SETSIZE, REMEMBERED_LINES);

    FILE *screen = isatty(STDOUT_FILENO) ? stdout : stderr;
    prompt->editor = libedit->el_init("cykparse", stdin, screen, stderr);
    libedit->el_set(prompt->editor, EL_CLIENTDATA, prompt);
    libedit->el_set(prompt->editor, EL_PROMPT, label_of);
    libedit->el_set(prompt->editor, EL_EDITOR, "emacs");
    libedit->el_set(prompt->editor, EL_HIST, libedit->history, prompt->history);
    libedit->el_source(prompt->editor, NULL);
}

static void prompt_clear(Prompt *prompt)
{
    prompt->libedit.el_end(prompt->editor);
    prompt->libedit.history_end(prompt->history);
    reading_clear(&prompt->reading);
    g_free(prompt->path);
    g_free(prompt->text);
    g_free(prompt->last_word);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Prompt, prompt_clear)

static bool has_source(const Prompt *prompt)
{
    return prompt->path || prompt->text;
}

Status run_prompt(const Program *program, const char *path, const Question *question)
{
    Libedit libedit;
    GError *error = NULL;
    if (!libedit_load(&libedit, &error))
        return program_report(program, error);

    g_auto(Prompt) prompt = {.program = program, .question = *question, .libedit = libedit};
    set_source(&prompt, path, program->text);
    start_editor(&prompt);
    if (!has_source(&prompt) || !load(&prompt))
        ask_for_grammar(&prompt);

    while (!prompt.done) {
        g_autofree char *line = ask(&prompt, "word> ");
        if (line)
            take_line(&prompt, line);
    }

    bool no_grammar_would_read = has_source(&prompt) && !prompt.reading.grammar;
    return no_grammar_would_read ? STATUS_TROUBLE : STATUS_YES;
}
