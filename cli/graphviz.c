#include "cli/graphviz.h"

#include <errno.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* Gives dot the graph and takes its picture at once, since either pipe can fill. */
static void exchange(const GString *dot, int input, int output, GString *picture)
{
    enum {
        CHUNK = 512
    }; /* a pipe that polls as writable takes this much without blocking */
    GPollFD pipes[] = {{output, G_IO_IN, 0}, {input, G_IO_OUT, 0}};
    char buffer[1 << 16];
    gsize sent = 0;
    guint open = 2;
    for (ssize_t got = 1; got > 0;) {
        if (g_poll(pipes, open, -1) < 0)
            continue;
        if (open == 2 && pipes[1].revents) {
            ssize_t written = write(input, dot->str + sent, MIN(dot->len - sent, CHUNK));
            sent = written < 0 ? dot->len : sent + (gsize)written;
            if (sent == dot->len)
                close(pipes[--open].fd);
        }
        if (pipes[0].revents && (got = read(output, buffer, sizeof buffer)) > 0)
            g_string_append_len(picture, buffer, got);
    }
    while (open)
        close(pipes[--open].fd);
}

GString *graphviz_draw(const GString *dot, const char *format, GError **error)
{
    g_autofree char *type = g_strconcat("-T", format, NULL);
    const char *argv[] = {"dot", type, strcmp(format, "png") == 0 ? "-Gdpi=144" : NULL, NULL};
    GPid child = 0;
    int input = -1;
    int output = -1;
    g_autoptr(GError) failure = NULL;
    if (!g_spawn_async_with_pipes(NULL, (char **)argv, NULL,
                                  G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD, NULL, NULL,
                                  &child, &input, &output, NULL, &failure)) {
        g_set_error(error, CYK_ERROR, CYK_ERROR_OUTPUT,
                    "a picture needs Graphviz's dot, which %s; install Graphviz (on Debian: apt "
                    "install graphviz), or use --to dot",
                    failure->code == G_SPAWN_ERROR_NOENT ? "was not found" : "could not be run");
        return NULL;
    }
    g_autoptr(GString) picture = g_string_new(NULL);
    exchange(dot, input, output, picture);
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    if (g_spawn_check_wait_status(status, &failure) && picture->len)
        return g_steal_pointer(&picture);
    g_set_error(error, CYK_ERROR, CYK_ERROR_OUTPUT,
                "Graphviz's dot failed (%s); --to dot gives the graph that it was sent",
                failure ? failure->message : "it drew nothing");
    return NULL;
}
