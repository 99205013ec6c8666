/* A bit vector with a summary, one bit per word, so that visiting its set bits in order costs
 * little more than their number. */
#pragma once

#include "base/budget.h"

#define BIT(index) (G_GUINT64_CONSTANT(1) << (index) % 64)

typedef struct {
    guint64 *words, *summary;
    guint low, high; /* the summary is zero outside low..high, which leaves out high */
} BitRow;

static inline guint lowest_bit(guint64 bits)
{
    return (guint)__builtin_ctzll(bits);
}

static inline gsize bitrow_bytes(gsize bits)
{
    return (bits / 64 + bits / 4096 + 2) * sizeof(guint64);
}

/* `memory` is bitrow_bytes(bits) of zeros; it is row.words, for the caller to free. */
static inline BitRow bitrow_new(guint64 *memory, gsize bits)
{
    return (BitRow){memory, memory ? memory + bits / 64 + 1 : NULL, G_MAXUINT, 0};
}

static inline void bitrow_or(BitRow *row, guint word, guint64 bits)
{
    if (!row->words[word]) {
        row->summary[word / 64] |= BIT(word);
        row->low = MIN(row->low, word / 64);
        row->high = MAX(row->high, word / 64 + 1);
    }
    row->words[word] |= bits;
}

/* Removes the lowest word that is not zero and gives it, with its index; 0 once the row is empty.
 */
static inline guint64 bitrow_take(BitRow *row, guint *word)
{
    for (; row->low < row->high; row->low++) {
        guint64 *summary = &row->summary[row->low];
        if (*summary) {
            *word = row->low * 64 + lowest_bit(*summary);
            *summary &= *summary - 1;
            guint64 bits = row->words[*word];
            row->words[*word] = 0;
            return bits;
        }
    }
    row->low = G_MAXUINT;
    row->high = 0;
    return 0;
}
