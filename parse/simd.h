/* The kernel's one vector operation, for each instruction set. The choice is made at run time. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* The first index in from..count at which `words` has a bit that `known` lacks; else `count`. In a
 * dense chart nearly every OR changes nothing, so looking is faster than storing. */
typedef guint FindNews(const guint64 *words, const guint64 *known, guint from, guint count);

typedef struct {
    const char *name;
    FindNews *find_news;
} SimdPath;

/* The paths that this machine can run, best first; NULL past the last, which is "portable". */
const SimdPath *simd_path(guint index);
