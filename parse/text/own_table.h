/* The textbook's table has a column for each terminal of the word, and a piece of text may match
 * several: 7 is in [0-9] and in [^a]. So such a word gets a CNF grammar of its own, in which each
 * piece is a terminal with the rules of all that it matches. */
#pragma once

#include "parse/question.h"

typedef struct OwnTable {
    Grammar *grammar;
    GArray *word; /* in its terminals */
    TableEngine engine;
    Chart *chart;
} OwnTable;

/* `pieces` has the texts. The question has a CNF grammar. */
OwnTable *own_table_new(const PreparedQuestion *prepared, const GPtrArray *pieces, Budget *budget);
void own_table_free(OwnTable *table);
