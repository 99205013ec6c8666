/* The command line. */
#include "base/decode.h"
#include "base/escape.h"
#include "base/values.h"
#include "cli/output.h"
#include "cli/program.h"
#include "grammar/read/notation.h"
#include "grammar/read/settings.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

typedef struct {
    const char *name, *extensions;
} FormatRow;

static FormatRow format_row(const Command *command, gsize index)
{
    FormatRow row;
    memcpy(&row, (const char *)command->formats + index * command->format_size, sizeof row);
    return row;
}

static char *format_names(const Command *command)
{
    GString *names = g_string_new(NULL);
    for (gsize i = 0; format_row(command, i).name; i++)
        g_string_append_printf(names, "%s%s", i ? ", " : "", format_row(command, i).name);
    return g_string_free(names, FALSE);
}

static bool has_extension_of(const char *path, FormatRow row)
{
    const char *dot = strrchr(path, '.');
    g_autofree char *lower = g_ascii_strdown(dot ? dot : "/", -1);
    g_autofree char *extension = g_strconcat(lower, " ", NULL);
    return strstr(row.extensions, extension) != NULL;
}

bool path_names_format(const Command *command, const char *path)
{
    for (gsize i = 0; format_row(command, i).name; i++)
        if (has_extension_of(path, format_row(command, i)))
            return true;
    return false;
}

const void *program_format(const Program *program, const Command *command)
{
    const char *path = program->output && strchr(program->output, '.') ? program->output : ".txt";
    for (gsize i = 0; format_row(command, i).name; i++) {
        FormatRow row = format_row(command, i);
        if (program->format ? strcmp(row.name, program->format) == 0 : has_extension_of(path, row))
            return (const char *)command->formats + i * command->format_size;
    }
    if (program->format)
        program_refuse_usage(program, "--to takes one of %s, not '%s'", format_names(command),
                             program->format);
    return command->formats;
}

void program_refuse_usage(const Program *program, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    fprintf(stderr, "%s: error: %s\nTry '%s --help'.\n", program->name, escape_text_dup(message),
            program->name);
    output_abort(STATUS_TROUBLE);
}

void program_refuse_flag(const Program *program, GError *error)
{
    if (!error_is_limit(error))
        program_refuse_usage(program, "--%s", error->message);
    g_prefix_error(&error, "--");
    output_abort(program_report(program, error));
}

guint program_choice(const Program *program, const char *flag, const char *text,
                     const char *const *names)
{
    guint index = 0;
    GError *error = NULL;
    if (text && !value_choice(flag, text, names, &index, &error))
        program_refuse_usage(program, "%s", error->message);
    return index;
}

guint64 program_number(const Program *program, const char *flag, const char *text, guint64 least,
                       guint64 most)
{
    guint64 number = 0;
    GError *error = NULL;
    if (!value_number(flag, text, least, most, &number, &error))
        program_refuse_usage(program, "%s", error->message);
    return number;
}

guint program_threads(const Program *program, const char *text)
{
    if (!text)
        return g_get_num_processors();
    return (guint)program_number(program, "-j", text, 1, G_MAXINT);
}

/* 2 GiB, or less under a cap on the process's memory. */
static gsize default_memory_size(void)
{
    struct rlimit cap = {RLIM_INFINITY, RLIM_INFINITY};
    getrlimit(RLIMIT_AS, &cap);
    return MIN((gsize)2 << 30, cap.rlim_cur / 4 * 3);
}

static gsize memory_size(const Program *program, const char *text)
{
    static const char units[] = "KMGT";
    static const char *const endings[] = {"", "B", "iB", NULL};
    if (!text)
        return default_memory_size();

    char *rest = NULL;
    double size = g_ascii_strtod(text, &rest);
    const char *unit = *rest ? strchr(units, g_ascii_toupper(*rest)) : NULL;
    if (unit) {
        for (const char *smaller = units; smaller <= unit; smaller++)
            size *= 1024;
        rest++;
    }
    if (!g_ascii_isdigit(*text) || !text_is_one_of(rest, endings) || size < 1)
        program_refuse_usage(program, "--max-memory takes a size such as 500M or 2G, not '%s'",
                             text);
    return (gsize)MIN(size, (double)(G_MAXSIZE / 4));
}

static bool wants_color(const Program *program, const char *text)
{
    enum {
        AUTO,
        ALWAYS,
        NEVER
    };
    static const char *const names[] = {"auto", "always", "never", NULL};
    guint when = program_choice(program, "--color", text, names);
    if (when != AUTO)
        return when == ALWAYS;

    const char *no_color = g_getenv("NO_COLOR");
    if (no_color && *no_color)
        return false;
    return isatty(STDERR_FILENO) && g_strcmp0(g_getenv("TERM"), "dumb") != 0;
}

/* Option values that are compared with a grammar's text are decoded as that is. */
static const char *decoded(Program *program, const char *bytes)
{
    if (!bytes)
        return NULL;
    GString *text = g_string_new(NULL);
    decode_line(text, bytes, strlen(bytes));
    char *kept = g_string_free(text, FALSE);
    g_ptr_array_add(program->owned, kept);
    return kept;
}

static G_NORETURN void print_and_exit(const Program *program, const char *text)
{
    Output *output = output_open(program, NULL);
    output_write(output, text, strlen(text));
    output_close(output);
    output_abort(STATUS_YES);
}

/* GOption would keep only the last value of a flag, so the flags are parsed into lists. `values`
 * has one for each entry. */
static GArray *list_entries(const GOptionEntry *const *tables, GStrv *values)
{
    GArray *entries = g_array_new(TRUE, TRUE, sizeof(GOptionEntry));
    for (; *tables; tables++) {
        for (const GOptionEntry *entry = *tables; entry->long_name; entry++) {
            GOptionEntry copy = *entry;
            if (entry->arg == G_OPTION_ARG_FILENAME) {
                copy.arg = G_OPTION_ARG_FILENAME_ARRAY;
                copy.arg_data = &values[entries->len];
            }
            g_array_append_val(entries, copy);
        }
    }
    return entries;
}

/* Lists add up, and a second input is refused. Of any other flag the last one counts. */
static void take_values(Program *program, const GOptionEntry *const *tables, GStrv *values)
{
    static const char *const inputs[] = {"FILE", "REF", "TEXT", NULL};
    for (; *tables; tables++) {
        for (const GOptionEntry *entry = *tables; entry->long_name; entry++) {
            g_auto(GStrv) given = *values++;
            if (!given)
                continue;
            if (given[1] && text_is_one_of(entry->arg_description, inputs))
                program_refuse_usage(program, "--%s can be given only once", entry->long_name);
            char *value = strcmp(entry->arg_description, "LIST") == 0
                              ? g_strjoinv(",", given)
                              : g_strdup(given[g_strv_length(given) - 1]);
            g_ptr_array_add(program->owned, value);
            *(char **)entry->arg_data = value;
        }
    }
}

/* A copy of the arguments with -j4 as -j 4, the only way that GOption takes it. */
static GStrv separate_jobs_value(char **argv)
{
    g_autoptr(GStrvBuilder) copy = g_strv_builder_new();
    bool after_options = false;
    for (; *argv; argv++) {
        const char *argument = *argv;
        after_options |= strcmp(argument, "--") == 0;
        if (!after_options && g_str_has_prefix(argument, "-j") && g_ascii_isdigit(argument[2])) {
            g_strv_builder_add(copy, "-j");
            argument += strlen("-j");
        }
        g_strv_builder_add(copy, argument);
    }
    return g_strv_builder_end(copy);
}

static void parse(Program *program, const Command *command, const GOptionEntry *common, char **argv)
{
    enum {
        MOST_FLAGS = 64
    };
    gboolean help = FALSE;
    gboolean version = FALSE;
    const GOptionEntry last[] = {
        {"help", 'h', 0, G_OPTION_ARG_NONE, &help, "Show this help", NULL},
        {"version", 0, 0, G_OPTION_ARG_NONE, &version, "Show the version", NULL},
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &program->arguments, NULL, NULL},
        {NULL, 0, 0, 0, NULL, NULL, NULL},
    };
    g_autoptr(GOptionContext) context = g_option_context_new(command->usage);
    g_option_context_set_help_enabled(context, FALSE);
    g_option_context_set_summary(context, command->summary);
    g_option_context_set_description(context, command->examples);
    const GOptionEntry *const tables[] = {command->entries, common, last, NULL};
    GStrv values[MOST_FLAGS] = {NULL};
    g_autoptr(GArray) entries = list_entries(tables, values);
    g_assert(entries->len <= MOST_FLAGS);
    g_option_context_add_main_entries(context, (GOptionEntry *)(void *)entries->data, NULL);
    g_auto(GStrv) copy = separate_jobs_value(argv);
    GError *error = NULL;
    if (!g_option_context_parse_strv(context, &copy, &error)) {
        bool unknown = error->code == G_OPTION_ERROR_UNKNOWN_OPTION;
        program_refuse_usage(program, "%s%s", error->message,
                             unknown ? "; an argument that starts with - goes after --" : "");
    }

    if (help) {
        char *text = g_strchomp(g_option_context_get_help(context, TRUE, NULL));
        print_and_exit(program, g_strconcat(text, "\n", NULL));
    }
    if (version)
        print_and_exit(program,
                       g_strdup_printf("%s (cyktools) %s\n", program->name, CYKTOOLS_VERSION));
    take_values(program, tables, values);
    if (!program->arguments)
        program->arguments = g_new0(char *, 1);
}

/* `values` has, for each setting, what was typed after its flag, or NULL. */
static ReadOptions read_options(Program *program, char *const *values)
{
    ReadOptions options = {0};
    for (Setting setting = 0; setting < SETTINGS; setting++) {
        GError *error = NULL;
        const char *value = decoded(program, values[setting]);
        if (value && !setting_take(&options, setting, value, &error))
            program_refuse_flag(program, error);
    }
    return options;
}

void program_init(Program *program, const Command *command, char **argv)
{
    *program = (Program){.name = command->name, .owned = g_ptr_array_new_with_free_func(g_free)};
    g_set_prgname(command->name);
    output_guard_process();
#ifdef M_MMAP_THRESHOLD
    /* Loading a grammar frees and takes many middling arrays. Reusing them saves page faults. */
    mallopt(M_MMAP_THRESHOLD, 4 << 20);
    mallopt(M_TRIM_THRESHOLD, 16 << 20);
#endif

    char *reading[SETTINGS] = {NULL};
    char *max_memory = NULL;
    g_autofree char *memory_help = g_strdup_printf("Memory for one word or one search (%s)",
                                                   command->memory ? command->memory : "2G");
    const char *output_help =
        command->output_help ? command->output_help : "Write to FILE, whole or not at all";
    char *color = NULL;
    gboolean precedence = FALSE;
    g_autofree char *formats = format_names(command);
    g_auto(GStrv) notation_list = notation_names();
    g_autofree char *notations = g_strjoinv(", ", notation_list);
    const GOptionEntry common[] = {
        {"grammar", 'e', 0, G_OPTION_ARG_FILENAME, &program->text,
         "The grammar itself, in place of a file", "TEXT"},
        {"start", 0, 0, G_OPTION_ARG_FILENAME, &reading[SETTING_START], "The start symbol", "NAME"},
        {"from", 0, 0, G_OPTION_ARG_FILENAME, &reading[SETTING_FROM], notations, "NOTATION"},
        {"part", 0, 0, G_OPTION_ARG_FILENAME, &reading[SETTING_PART],
         "One of several answers in a file, or all", "NAME"},
        {"epsilon", 0, 0, G_OPTION_ARG_FILENAME, &reading[SETTING_EPSILON],
         "What stands for the empty word, or none", "MARK"},
        {"rule-end", 0, 0, G_OPTION_ARG_FILENAME, &reading[SETTING_RULE_END],
         "The character that ends a rule, or none", "MARK"},
        {"bar", 0, 0, G_OPTION_ARG_FILENAME, &reading[SETTING_BAR],
         "What parts alternatives besides |, or none", "MARK"},
        {"skip", 0, 0, G_OPTION_ARG_FILENAME, &reading[SETTING_SKIP],
         "Characters that only part symbols", "MARKS"},
        {"remarks", 0, 0, G_OPTION_ARG_FILENAME, &reading[SETTING_REMARKS], "auto, keep, drop",
         "HOW"},
        {"leading-bar", 0, 0, G_OPTION_ARG_FILENAME, &reading[SETTING_LEADING_BAR],
         "auto, empty, layout", "HOW"},
        {"encoding", 0, 0, G_OPTION_ARG_FILENAME, &reading[SETTING_ENCODING],
         "The encoding of the input files", "NAME"},
        {"precedence", 0, 0, G_OPTION_ARG_NONE, &precedence, "Apply Yacc's or ANTLR's precedence",
         NULL},
        {"to", 0, 0, G_OPTION_ARG_FILENAME, &program->format, formats, "FORMAT"},
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &program->output, output_help, "FILE"},
        {"max-memory", 0, 0, G_OPTION_ARG_FILENAME, &max_memory, memory_help, "SIZE"},
        {"color", 0, 0, G_OPTION_ARG_FILENAME, &color, "auto, always, never", "WHEN"},
        {"quiet", 'q', 0, G_OPTION_ARG_NONE, &program->quiet, "No notes, warnings or progress",
         NULL},
        {NULL, 0, 0, 0, NULL, NULL, NULL},
    };
    parse(program, command, command->reads_only_files ? common + 1 : common, argv);
    program->read = read_options(program, reading);
    program->read.precedence = precedence;
    program->max_memory = memory_size(program, max_memory ? max_memory : command->memory);
    program->color = wants_color(program, color);
}

bool is_same_file(const char *a, const char *b)
{
    struct stat x;
    struct stat y;
    return a && b && stat(a, &x) == 0 && stat(b, &y) == 0 && S_ISREG(x.st_mode) &&
           x.st_dev == y.st_dev && x.st_ino == y.st_ino;
}

void program_protect(const Program *program, const char *path)
{
    if (is_same_file(program->output, path))
        program_refuse_usage(program, "-o would replace the input %s", path);
}

void program_clear(Program *program)
{
    g_strfreev(program->arguments);
    g_ptr_array_unref(program->owned);
}
