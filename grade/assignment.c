#include "grade/assignment.h"

#include "base/files.h"
#include "base/values.h"
#include "check/examine/settings.h"
#include "grade/filenames.h"
#include "grade/keyfile.h"
#include "grade/points.h"
#include "grammar/read/settings.h"

#include <string.h>

enum {
    MOST_EXERCISES = 200
};

static const char *const credit_keys[CREDITS] = {
    [CREDIT_EMPTY_WORD] = "credit-empty-word",
    [CREDIT_LANGUAGE] = "credit-language",
    [CREDIT_WORDS] = "credit-words",
};

/* One group of the file, while it is read. */
typedef struct {
    Assignment *assignment;
    Exercise *exercise;
    const char *folder;
    GHashTable *lines; /* from each key to its KeyLine */
} Group;

#define complain(assignment, place, ...)                                                           \
    diagnose((assignment)->diagnostics, SEVERITY_ERROR, place, __VA_ARGS__)

/* Gives the key's line, or NULL, and takes it out of the group. What is left in the end is unknown.
 */
static const KeyLine *take_key(const Group *group, const char *key)
{
    const KeyLine *line = g_hash_table_lookup(group->lines, key);
    g_hash_table_remove(group->lines, key);
    return line;
}

static NamedFile take_file(const Group *group, const char *key)
{
    const KeyLine *line = take_key(group, key);
    if (!line)
        return (NamedFile){0};
    if (!*line->value)
        complain(group->assignment, line->place, "%s takes the name of a file", key);

    g_autofree char *name = g_strdelimit(g_strdup(line->value), "\\", '/');
    bool stands_alone =
        g_path_is_absolute(name) || (g_str_equal(group->folder, ".") && !g_str_equal(name, "-"));
    char *path = stands_alone ? g_strdup(name) : g_build_filename(group->folder, name, NULL);
    return (NamedFile){path, line->place};
}

static void take_checks(const Group *group)
{
    Exercise *exercise = group->exercise;
    for (const char *const *name = check_names; *name; name++) {
        const KeyLine *line = take_key(group, *name);
        if (!line)
            continue;

        /* A key file's own lists have a semicolon after each item. */
        g_autofree char *value = g_strdup(line->value);
        if (g_str_has_suffix(value, ";"))
            value[strlen(value) - 1] = '\0';
        GError *error = NULL;
        if (!checks_set(&exercise->checks, *name, g_strdelimit(value, ";", ','), &error))
            diagnose_failure(group->assignment->diagnostics, line->place, error);
    }
}

static void take_reading(const Group *group)
{
    Exercise *exercise = group->exercise;
    for (Setting setting = 0; setting < SETTINGS; setting++) {
        const KeyLine *line = take_key(group, setting_name(setting));
        GError *error = NULL;
        if (line && !setting_take(&exercise->read, setting, line->value, &error))
            diagnose_failure(group->assignment->diagnostics, line->place, error);
    }

    /* Which part to read is settled for each file. */
    const char *part = exercise->read.part;
    if (g_strcmp0(part, "all") == 0) {
        exercise->label = g_strdup("");
    } else {
        exercise->label = name_label(part ? part : exercise->name);
        exercise->names_part = part != NULL;
        exercise->read.part = NULL;
    }
}

static void take_precedence(const Group *group)
{
    Exercise *exercise = group->exercise;
    const KeyLine *line = take_key(group, "precedence");
    GError *error = NULL;
    if (line && !value_truth("precedence", line->value, &exercise->read.precedence, &error))
        diagnose_failure(group->assignment->diagnostics, line->place, error);
}

static void take_patterns(const Group *group)
{
    const KeyLine *line = take_key(group, "files");
    if (!line)
        return;
    g_autofree char *small = g_utf8_casefold(line->value, -1);
    group->exercise->patterns = g_strsplit_set(small, ",;", -1);
    for (char **pattern = group->exercise->patterns; *pattern; pattern++)
        g_strstrip(*pattern);
}

static bool requires_a_form(const Exercise *exercise)
{
    for (GrammarForm form = 0; form < N_FORMS; form++)
        if (exercise->checks.required[form])
            return true;
    return false;
}

/* The keys without which that case cannot come up, if the exercise lacks them. Else NULL. */
static const char *lacks_for_credit(const Exercise *exercise, Credit credit)
{
    bool has_words = exercise->accept.path || exercise->reject.path;
    if (credit == CREDIT_WORDS)
        return has_words ? NULL : "accept or reject";
    if (credit == CREDIT_LANGUAGE && !requires_a_form(exercise))
        return "require";
    if (credit == CREDIT_LANGUAGE && has_words)
        return NULL;
    return exercise->against.path ? NULL : "against";
}

static void take_points(const Group *group)
{
    Exercise *exercise = group->exercise;
    const KeyLine *points = take_key(group, "points");
    if (points && !points_parse(points->value, -1, &exercise->points))
        complain(group->assignment, points->place,
                 "points takes a number such as 4 or 2.5, not '%s'", points->value);

    for (Credit credit = CREDIT_NONE + 1; credit < CREDITS; credit++) {
        const KeyLine *line = take_key(group, credit_keys[credit]);
        if (!line)
            continue;
        const char *lacking = lacks_for_credit(exercise, credit);
        bool is_number = points_parse(line->value, exercise->points, &exercise->credit[credit]);
        if (!is_number || exercise->credit[credit] > exercise->points)
            complain(group->assignment, line->place,
                     "%s takes points up to the exercise's %s, or a share such as 50%%, not '%s'",
                     line->name, points_text(exercise->points).text, line->value);
        else if (lacking)
            complain(group->assignment, line->place, "%s needs the key %s", line->name, lacking);
    }
}

static void refuse_unknown_keys(const Group *group)
{
    GHashTableIter iterator;
    void *value = NULL;
    g_hash_table_iter_init(&iterator, group->lines);
    while (g_hash_table_iter_next(&iterator, NULL, &value)) {
        const KeyLine *line = value;
        complain(group->assignment, line->place, "there is no key %s", line->name);
        diagnose_mend(group->assignment->diagnostics,
                      "the usual ones are against, accept, reject, require, points, %s, %s, %s and "
                      "files; cfggrade(1) lists them all",
                      credit_keys[CREDIT_EMPTY_WORD], credit_keys[CREDIT_LANGUAGE],
                      credit_keys[CREDIT_WORDS]);
    }
}

static void check_combination(const Group *group)
{
    const Exercise *exercise = group->exercise;
    bool judges_words = exercise->against.path || exercise->accept.path || exercise->reject.path;
    if (!judges_words && !requires_a_form(exercise)) {
        complain(group->assignment, exercise->place, "exercise %s checks nothing", exercise->name);
        diagnose_mend(group->assignment->diagnostics, "give it against, accept, reject or require");
    } else if (exercise->checks.hints && !exercise->against.path) {
        complain(group->assignment, exercise->place, "hints needs the key against");
    }
}

static void read_group(const Group *group)
{
    Exercise *exercise = group->exercise;
    guint errors = group->assignment->diagnostics->errors;
    exercise->against = take_file(group, "against");
    exercise->accept = take_file(group, "accept");
    exercise->reject = take_file(group, "reject");
    if (g_hash_table_contains(group->lines, "sample") !=
        g_hash_table_contains(group->lines, "length"))
        complain(group->assignment, exercise->place, "the keys sample and length go together");

    take_checks(group);
    take_reading(group);
    take_precedence(group);
    take_patterns(group);
    take_points(group);
    refuse_unknown_keys(group);
    if (group->assignment->diagnostics->errors == errors)
        check_combination(group);
}

/* Gathers the keys that follow a group's line, and gives the index after them. */
static guint gather_keys(const Group *group, const GArray *lines, guint index)
{
    for (; index < lines->len; index++) {
        const KeyLine *line = &g_array_index(lines, KeyLine, index);
        if (!line->value)
            break;
        g_autofree char *small = g_ascii_strdown(line->name, -1);
        char *key = g_string_chunk_insert(group->assignment->texts, g_strdelimit(small, "_", '-'));
        if (!g_hash_table_insert(group->lines, key, (void *)line))
            complain(group->assignment, line->place, "exercise %s has the key %s twice",
                     group->exercise->name, key);
    }
    return index;
}

static void read_exercises(Assignment *assignment, const Exercise *blank)
{
    g_autofree char *folder = g_path_get_dirname(assignment->diagnostics->source.name);
    g_autoptr(GArray) lines = key_file_lines(assignment->diagnostics, assignment->texts);
    guint index = 0;
    while (index < lines->len && assignment->exercises->len <= MOST_EXERCISES) {
        const KeyLine *line = &g_array_index(lines, KeyLine, index);
        if (line->value) {
            complain(assignment, line->place, "this key stands before any exercise");
            diagnose_mend(assignment->diagnostics, "put a name such as [q1] above it");
            return;
        }
        guint namesake = 0;
        if (assignment_find(assignment, line->name, &namesake))
            complain(assignment, line->place, "there is an exercise %s already", line->name);

        Exercise *exercise = g_memdup2(blank, sizeof *blank);
        exercise->name = line->name;
        exercise->place = line->place;
        g_ptr_array_add(assignment->exercises, exercise);

        g_autoptr(GHashTable) keys = g_hash_table_new(g_str_hash, g_str_equal);
        Group group = {assignment, exercise, folder, keys};
        index = gather_keys(&group, lines, index + 1);
        read_group(&group);
    }

    if (assignment->exercises->len > MOST_EXERCISES)
        complain(assignment, NOWHERE, "the assignment passes the limit of %d exercises",
                 MOST_EXERCISES);
    if (lines->len == 0 && assignment->diagnostics->errors == 0)
        complain(assignment, NOWHERE,
                 "the assignment has no exercise, such as [q1] with against = q1.cfg");
}

/* Where q1 and p1 would both be part 1 of a file, that label tells nothing. */
static void drop_shared_labels(const Assignment *assignment)
{
    g_autoptr(GHashTable) owners = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < assignment->exercises->len; i++) {
        Exercise *exercise = assignment->exercises->pdata[i];
        Exercise *owner = g_hash_table_lookup(owners, exercise->label);
        if (owner)
            owner->label[0] = exercise->label[0] = '\0';
        else
            g_hash_table_insert(owners, g_strdup(exercise->label), exercise);
    }
}

static void exercise_free(void *data)
{
    Exercise *exercise = data;
    g_free(exercise->label);
    g_strfreev(exercise->patterns);
    g_free(exercise->against.path);
    g_free(exercise->accept.path);
    g_free(exercise->reject.path);
    g_clear_pointer(&exercise->reference, grammar_free);
    g_clear_pointer(&exercise->checks.accept, g_ptr_array_unref);
    g_clear_pointer(&exercise->checks.reject, g_ptr_array_unref);
    g_free(exercise);
}

Assignment *assignment_read(const char *path, const ReadOptions *read, gsize max_memory)
{
    Assignment *assignment = g_new0(Assignment, 1);
    assignment->title = name_stem(path);
    assignment->exercises = g_ptr_array_new_with_free_func(exercise_free);
    assignment->diagnostics = diagnostics_new(path);
    assignment->texts = g_string_chunk_new(1024);

    GError *error = NULL;
    assignment->diagnostics->source.text = file_read_text(path, &error);
    if (!assignment->diagnostics->source.text) {
        diagnose_failure(assignment->diagnostics, NOWHERE, error);
        diagnose_mend(assignment->diagnostics, "the first argument is the assignment, a text file");
        return assignment;
    }

    Exercise blank = {.points = 1, .checks = checks_new(max_memory), .read = *read};
    blank.checks.brisk = true;
    read_exercises(assignment, &blank);
    drop_shared_labels(assignment);
    diagnostics_finish(assignment->diagnostics);
    return assignment;
}

void assignment_free(Assignment *assignment)
{
    g_free(assignment->title);
    g_ptr_array_unref(assignment->exercises);
    diagnostics_free(assignment->diagnostics);
    g_string_chunk_free(assignment->texts);
    g_free(assignment);
}

bool assignment_find(const Assignment *assignment, const char *name, guint *index)
{
    for (*index = 0; *index < assignment->exercises->len; ++*index)
        if (g_ascii_strcasecmp(assignment_exercise(assignment, *index)->name, name) == 0)
            return true;
    return false;
}

double assignment_points(const Assignment *assignment)
{
    double points = 0;
    for (guint i = 0; i < assignment->exercises->len; i++)
        points += assignment_exercise(assignment, i)->points;
    return points_round(points);
}
