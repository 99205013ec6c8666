/* Helper threads and their locks. They are POSIX's, since no race detector can see GLib's. */
#pragma once

#include <glib.h>
#include <pthread.h>

typedef pthread_mutex_t *Held;

static inline Held hold(pthread_mutex_t *mutex)
{
    pthread_mutex_lock(mutex);
    return mutex;
}

G_DEFINE_AUTO_CLEANUP_FREE_FUNC(Held, pthread_mutex_unlock, NULL)

/* Keeps the mutex to the end of the block. */
#define HOLD(mutex) G_GNUC_UNUSED g_auto(Held) held = hold(mutex)

enum {
    MOST_THREADS = 256
};

typedef struct {
    pthread_t threads[MOST_THREADS];
    guint count;
} Helpers;

/* The caller works too, so it does no harm if the system grants fewer than `count`. */
static inline void helpers_start(Helpers *helpers, guint count, void *(*work)(void *), void *data)
{
    while (helpers->count < MIN(count, MOST_THREADS) &&
           pthread_create(&helpers->threads[helpers->count], NULL, work, data) == 0)
        helpers->count++;
}

static inline void helpers_join(const Helpers *helpers)
{
    for (guint i = 0; i < helpers->count; i++)
        pthread_join(helpers->threads[i], NULL);
}
