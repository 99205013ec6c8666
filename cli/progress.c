#include "cli/progress.h"

#include <stdio.h>
#include <unistd.h>

enum {
    FIRST_DELAY = 500000,
    DELAY = 100000,
    WIDTH = 30
}; /* microseconds; characters */

Progress progress_new(const Program *program, const char *unit)
{
    bool wanted =
        !program->quiet && isatty(STDERR_FILENO) && g_strcmp0(g_getenv("TERM"), "dumb") != 0;
    return (Progress){unit, wanted ? g_get_monotonic_time() + FIRST_DELAY : 0, false};
}

void progress_show(Progress *progress, guint done, guint total)
{
    if (!progress->due || g_get_monotonic_time() < progress->due)
        return;
    char bar[WIDTH + 1] = {0};
    for (guint64 i = 0; i < WIDTH; i++)
        bar[i] = i * total < (guint64)done * WIDTH ? '#' : '.';
    fprintf(stderr, "\r[%s] %u of %u %s\033[K", bar, done, total, progress->unit);
    progress->due = g_get_monotonic_time() + DELAY;
    progress->drawn = true;
}

void progress_hide(Progress *progress)
{
    if (progress->drawn)
        fputs("\r\033[K", stderr);
    progress->drawn = false;
}
