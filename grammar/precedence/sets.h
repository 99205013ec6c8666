/* Sets of small numbers, each stored once and known by a number. Equal sets have equal numbers, so
 * a set can be compared, and be part of a key, like any integer. */
#pragma once

#include "grammar/tables/bitsets.h"

typedef guint Set;

#define EMPTY_SET 0

typedef struct {
    guint words;         /* of each set */
    GPtrArray *bits;     /* of GBytes, for each set */
    GHashTable *by_bits; /* from those to the set plus one */
    guint64 *scratch;
} Sets;

/* For sets of numbers below `members`. */
Sets *sets_new(guint members);
void sets_free(Sets *sets);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Sets, sets_free)

/* The set with the members of this row of bits, which may be narrower than those of `sets`. */
Set set_from_bits(Sets *sets, const guint64 *bits, guint words);

Set set_with(Sets *sets, Set set, guint member);
Set set_without(Sets *sets, Set set, guint member);
Set set_union(Sets *sets, Set a, Set b);
Set set_intersection(Sets *sets, Set a, Set b);
Set set_difference(Sets *sets, Set a, Set b);

bool set_has(const Sets *sets, Set set, guint member);

/* NO_MEMBER for the empty set. */
guint set_least(const Sets *sets, Set set);
