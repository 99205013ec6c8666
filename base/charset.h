/* Sets of Unicode characters, as sorted ranges that neither overlap nor touch. No set has a
 * surrogate, since no text does. */
#pragma once

#include "base/budget.h"

enum {
    LAST_CHARACTER = 0x10FFFF
};

typedef struct {
    gunichar first, last;
} CharRange;

/* Of CharRange. It is shared with g_array_ref, and must not change after that. */
typedef GArray CharSet;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CharSet, g_array_unref)

/* The caller frees each set that these return. */
CharSet *charset_new(void);
CharSet *charset_of(gunichar first, gunichar last);
CharSet *charset_complement(const CharSet *set);
CharSet *charset_difference(const CharSet *set, const CharSet *other);
CharSet *charset_in_any_case(const CharSet *set);

void charset_add(CharSet *set, gunichar first, gunichar last);
void charset_add_all(CharSet *set, const CharSet *other);

bool charset_has(const CharSet *set, gunichar c);
guint charset_size(const CharSet *set);

/* Whether it reaches the end of Unicode, as a set that is given by what it lacks does. */
static inline bool charset_is_open(const CharSet *set)
{
    return charset_has(set, LAST_CHARACTER);
}

/* The set as the tools' own notation spells it, such as [a-z_] or [^"\\]. The caller frees it. */
char *charset_text(const CharSet *set);

/* What stands between those brackets, without a ^. */
void charset_append_ranges(GString *out, const CharSet *set);
