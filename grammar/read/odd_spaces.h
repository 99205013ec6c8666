/* Decoding makes every kind of space a plain one, and drops invisible marks, since a grammar that
 * was pasted from a page is full of those. In a published grammar's literal, one may be meant. */
#pragma once

#include "grammar/read/input.h"

/* Where a character stood in the bytes of a file. */
typedef struct {
    gunichar character; /* 0 if there is none */
    guint line;
} OddSpace;

/* The first such character that stands in quotes or square brackets, in UTF-8. */
OddSpace find_odd_space(const char *bytes, gsize length);

void doubt_odd_space(Input *input, OddSpace found);
