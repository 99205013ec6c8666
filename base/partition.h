/* Splits Unicode into the *kinds* of character that some sets tell apart: two characters are of one
 * kind if every set has both or neither. For [a-z] and [^a] the kinds are a, b to z, and the rest.
 * Automata and charts then work on a few small numbers, however large the sets are. */
#pragma once

#include "base/charset.h"

enum {
    DIRECT_KINDS = 128 /* ASCII is looked up with no search */
};

typedef struct {
    guint n_kinds;
    GArray *starts; /* of gunichar: where each interval of characters begins, from 0 up */
    guint *kinds;   /* for each interval */
    guint ascii_kinds[DIRECT_KINDS];
} Partition;

/* `sets` holds CharSets. Each character of `singles`, which may be NULL, is a kind by itself. NULL,
 * with a limit error, if the sets cut each other into too many pieces. */
Partition *partition_new(const GPtrArray *sets, const CharSet *singles, GError **error);
void partition_free(Partition *partition);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Partition, partition_free)

/* The slow path of partition_kind. */
guint partition_search(const Partition *partition, gunichar c);

static inline guint partition_kind(const Partition *partition, gunichar c)
{
    return c < DIRECT_KINDS ? partition->ascii_kinds[c] : partition_search(partition, c);
}

/* The kinds of a set's characters, as guints in rising order. The caller frees the array. */
GArray *partition_kinds_of(const Partition *partition, const CharSet *set);

/* For each kind, the CharSet of its characters, which may be empty. The caller frees the array. */
GPtrArray *partition_sets(const Partition *partition);
