/* Sets of small numbers as rows of bits, many of one width in one array. */
#pragma once

#include "base/graph.h"

#define NO_MEMBER G_MAXUINT

enum {
    BITS_IN_A_WORD = 64
};

typedef struct {
    guint words; /* of each row */
    guint64 *bits;
} Bitsets;

/* The words of a row that can hold every number below `members`. */
static inline guint bitset_words(guint members)
{
    return members / BITS_IN_A_WORD + 1;
}

/* All its sets are empty. */
Bitsets *bitsets_new(guint rows, guint members);
void bitsets_free(Bitsets *sets);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Bitsets, bitsets_free)

/* Adds to the set of each node of the graph those of all the nodes that it reaches. */
void bitsets_gather(Bitsets *sets, const Graph *graph);

static inline guint64 *bitsets_row(const Bitsets *sets, guint row)
{
    return sets->bits + (gsize)row * sets->words;
}

static inline bool bitset_has(const guint64 *set, guint member)
{
    return (set[member / BITS_IN_A_WORD] >> (member % BITS_IN_A_WORD)) & 1;
}

static inline void bitset_add(guint64 *set, guint member)
{
    set[member / BITS_IN_A_WORD] |= (guint64)1 << (member % BITS_IN_A_WORD);
}

static inline void bitset_remove(guint64 *set, guint member)
{
    set[member / BITS_IN_A_WORD] &= ~((guint64)1 << (member % BITS_IN_A_WORD));
}

static inline void bitset_unite(guint64 *set, const guint64 *other, guint words)
{
    for (guint i = 0; i < words; i++)
        set[i] |= other[i];
}

/* Counts `other` into the members that were seen `once` or more, and those seen `twice` or more. */
static inline void bitset_tally(guint64 *once, guint64 *twice, const guint64 *other, guint words)
{
    for (guint i = 0; i < words; i++) {
        twice[i] |= once[i] & other[i];
        once[i] |= other[i];
    }
}

guint bitset_count(const guint64 *set, guint words);

/* The least member that is at least `from`, or NO_MEMBER. */
guint bitset_next(const guint64 *set, guint words, guint from);

#define FOR_MEMBERS(member, set, words)                                                            \
    for (guint member = bitset_next(set, words, 0); member != NO_MEMBER;                           \
         member = bitset_next(set, words, member + 1))
