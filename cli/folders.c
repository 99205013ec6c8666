#include "base/decode.h"
#include "cli/class.h"

#include <string.h>
#include <sys/stat.h>

typedef struct {
    const Program *program;
    const char *const *not_these;
    GPtrArray *paths;
} Walk;

static bool is_excluded(const Walk *walk, const char *path)
{
    for (const char *const *other = walk->not_these; *other; other++)
        if (is_same_file(*other, path))
            return true;
    return false;
}

/* What editors and file managers leave behind. */
static bool is_litter(const char *name)
{
    static const char *const names[] = {"__MACOSX", "Thumbs.db", "desktop.ini", NULL};
    return *name == '.' || g_str_has_suffix(name, "~") || text_is_one_of(name, names);
}

/* Any other file may be a submission, even a PDF, and gets its row. */
static bool is_paperwork(const char *name)
{
    static const char *const extensions[] = {".csv",  ".tsv",  ".json", ".yml",
                                             ".yaml", ".html", NULL};
    const char *dot = strrchr(name, '.');
    return g_ascii_strncasecmp(name, "README", strlen("README")) == 0 ||
           (dot && text_is_one_of(dot, extensions));
}

static int by_name(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

/* Recurses once per level of folders, which the system's limit on a path bounds. A link to a folder
 * is not followed, so it cannot loop. */
static void add_folder(Walk *walk, const char *folder)
{
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    if (!listing)
        g_ptr_array_add(walk->paths, g_strdup(folder)); /* its row says why */
    for (const char *name = NULL; listing && (name = g_dir_read_name(listing));)
        if (!is_litter(name))
            g_ptr_array_add(names, g_strdup(name));
    g_clear_pointer(&listing, g_dir_close);
    g_ptr_array_sort(names, by_name);
    for (guint i = 0; i < names->len; i++) {
        g_autofree char *path = g_build_filename(folder, names->pdata[i], NULL);
        struct stat file;
        bool found = stat(path, &file) == 0;
        if (found && S_ISDIR(file.st_mode) && !g_file_test(path, G_FILE_TEST_IS_SYMLINK))
            add_folder(walk, path);
        else if (found && (!S_ISREG(file.st_mode) || is_paperwork(names->pdata[i]) ||
                           is_excluded(walk, path)))
            program_note(walk->program,
                         "%s is not taken for a submission; name it to have it checked", path);
        else
            g_ptr_array_add(walk->paths, g_steal_pointer(&path));
    }
}

GPtrArray *class_files(const Program *program, const char *const *not_these)
{
    Walk walk = {program, not_these, g_ptr_array_new_with_free_func(g_free)};
    for (char **argument = program->arguments; *argument; argument++) {
        if (g_file_test(*argument, G_FILE_TEST_IS_DIR))
            add_folder(&walk, *argument);
        else
            g_ptr_array_add(walk.paths, g_strdup(*argument));
    }
    return walk.paths;
}
