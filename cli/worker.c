/* Searches are bounded in steps and memory already. The limits here are a last resort, for what
 * reading a huge or hostile file may cost. */
#include "cli/worker.h"

#include "base/files.h"
#include "cli/output.h"
#include "grade/results/pages.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    MEMORY_FOR_READING = 384 << 20 /* beside --max-memory */
};

bool desk_init(Desk *desk, GError **error)
{
    *desk = (Desk){.descriptor = file_open_nameless(error)};
    if (desk->descriptor < 0)
        return false;
    void *shared =
        mmap(NULL, LONGEST_WATCHED_NAME, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (shared == MAP_FAILED)
        return refuse(error, CYK_ERROR_LIMIT, "there is no memory to start grading");
    desk->current_file = shared;
    return true;
}

void desk_clear(Desk *desk)
{
    if (desk->descriptor >= 0)
        close(desk->descriptor);
    if (desk->current_file)
        munmap(desk->current_file, LONGEST_WATCHED_NAME);
}

/* In the worker */

/* Each file has its own allowance of processor time. SIGPROF ends the worker when that is used up.
 */
typedef struct {
    char *current_file;
    GHashTable *time_left; /* from a file's name to a struct itimerval */
    time_t allowance;      /* in seconds */
} Clock;

static void turn_to_file(void *data, const char *file)
{
    Clock *clock = data;
    struct itimerval *left = g_new0(struct itimerval, 1);
    setitimer(ITIMER_PROF, &(struct itimerval){0}, left);
    g_hash_table_insert(clock->time_left, g_strdup(clock->current_file), left);

    g_strlcpy(clock->current_file, file, LONGEST_WATCHED_NAME);
    const struct itimerval whole = {.it_value.tv_sec = clock->allowance};
    const struct itimerval *rest = g_hash_table_lookup(clock->time_left, file);
    setitimer(ITIMER_PROF, rest ? rest : &whole, NULL);
}

/* A teacher who asks for deeper searches has allowed them the time. */
static time_t time_allowance(const Assignment *assignment)
{
    double effort = 1;
    for (guint i = 0; i < assignment->exercises->len; i++)
        effort = MAX(effort, assignment_exercise(assignment, i)->checks.reach.effort);
    guint per_five_exercises = (assignment->exercises->len + 4) / 5;
    return (time_t)(LIMIT_FILE_SECONDS * effort * per_five_exercises);
}

/* Clang has its own way to tell of AddressSanitizer. */
#ifdef __has_feature
#if __has_feature(address_sanitizer)
#define HAS_ADDRESS_SANITIZER
#endif
#endif

/* AddressSanitizer maps terabytes. */
static void limit_memory(G_GNUC_UNUSED gsize for_searches)
{
#if !defined(__SANITIZE_ADDRESS__) && !defined(HAS_ADDRESS_SANITIZER)
    struct rlimit limit;
    getrlimit(RLIMIT_DATA, &limit);
    limit.rlim_cur = MIN(limit.rlim_cur, for_searches + MEMORY_FOR_READING);
    setrlimit(RLIMIT_DATA, &limit);
#endif
}

bool shift_add_page(const Shift *shift, const Student *student, const GString *page, GError **error)
{
    g_autofree char *name = g_build_filename(FEEDBACK_FOLDER, student->page, NULL);
    return !shift->results || results_add(shift->results, name, page, error);
}

static bool work(const Desk *desk, const Shift *shift, const Student *student, GHashTable *barred,
                 GError **error)
{
    g_autoptr(GHashTable) time_left =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    Clock clock = {desk->current_file, time_left, time_allowance(shift->grader.assignment)};
    const Watch watch = {turn_to_file, &clock, barred};
    g_autoptr(GString) page = shift->results ? g_string_new(NULL) : NULL;
    g_autoptr(json_t) marks = grade_student(&shift->grader, student, &watch, page);

    g_autoptr(GString) text = g_string_new(NULL);
    escape_json(text, marks, false);
    if (!file_write_all(desk->descriptor, text->str, text->len))
        return refuse(error, CYK_ERROR_OUTPUT, "cannot write in %s: %s", g_get_tmp_dir(),
                      g_strerror(errno));
    return shift_add_page(shift, student, page, error);
}

/* A worker that runs out of memory says so, which here is no error of the run's. So its standard
 * error is shut while it grades. */
static G_NORETURN void become_worker(const Desk *desk, const Shift *shift, const Student *student,
                                     GHashTable *barred)
{
    sigprocmask(SIG_SETMASK, &shift->usual_signals, NULL);
    signal(SIGPROF, SIG_DFL);
    limit_memory(shift->program->max_memory);
    int messages = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0);
    dup2(open("/dev/null", O_WRONLY | O_CLOEXEC), STDERR_FILENO);

    GError *error = NULL;
    if (work(desk, shift, student, barred, &error))
        _exit(STATUS_YES);
    dup2(messages, STDERR_FILENO);
    program_report(shift->program, error);
    _exit(STATUS_TROUBLE);
}

/* In the parent */

bool worker_start(Desk *desk, const Shift *shift, const Student *student, GHashTable *barred,
                  GError **error)
{
    desk->current_file[0] = '\0';
    bool is_clean =
        ftruncate(desk->descriptor, 0) == 0 && lseek(desk->descriptor, 0, SEEK_SET) == 0;
    pid_t process = is_clean ? fork() : -1;
    if (process < 0)
        return refuse(error, CYK_ERROR_LIMIT, "cannot start a process to grade in: %s",
                      g_strerror(errno));
    if (process == 0)
        become_worker(desk, shift, student, barred);
    desk->process = process;
    return true;
}

char *worker_result(const Desk *desk, GError **error)
{
    gsize length = (gsize)lseek(desk->descriptor, 0, SEEK_END);
    g_autoptr(GBytes) bytes = file_read_at(desk->descriptor, 0, length, error);
    return bytes ? g_strndup(g_bytes_get_data(bytes, NULL), length) : NULL;
}

const char *worker_complaint(int wait_status)
{
    if (WIFEXITED(wait_status) && WEXITSTATUS(wait_status) == STATUS_TROUBLE)
        return NULL;
    if (WIFSIGNALED(wait_status) &&
        (WTERMSIG(wait_status) == SIGPROF || WTERMSIG(wait_status) == SIGXCPU))
        return "grading this file passes the limit on time";

    /* The system kills a process that takes more than a container allows. */
    bool lacked_memory = WIFEXITED(wait_status) ? WEXITSTATUS(wait_status) == STATUS_LIMIT
                                                : WTERMSIG(wait_status) == SIGKILL;
    return lacked_memory ? "grading this file passes the limit on memory"
                         : "this file makes cyktools crash, which is a bug";
}
