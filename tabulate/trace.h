/* Runs a table on a word, and keeps the stack, the input and the action of each step. */
#pragma once

#include "grammar/tables/tables.h"

typedef struct {
    GArray *symbols; /* on the stack, from the bottom up */
    GArray *states;  /* of an LR parser: one below all the symbols, and one above each */
    guint position;  /* of the next terminal in the word */
    Action action;
    bool is_choice; /* the cell has other actions too */
} TraceStep;

typedef enum {
    OUTCOME_ACCEPTED,
    OUTCOME_REJECTED,
    OUTCOME_UNDECIDED, /* it failed after a choice at a conflict, or it loops */
} Outcome;

typedef struct {
    GStrv texts;   /* of the word's symbols, as they were typed */
    GArray *word;  /* a terminal each, or NO_SYMBOL for a piece that is none */
    GArray *steps; /* of TraceStep: the first MOST_TRACED_STEPS */
    guint64 step_count;
    Outcome outcome;

    /* Unless it is accepted: where the parser stopped, and the columns that it has actions for. */
    guint position;
    guint64 *expected;
    bool loops; /* its choices went round without reading a terminal */
} Trace;

enum {
    MOST_TRACED_STEPS = 1000
};

/* Takes `texts` and `word` over. At a conflict, an LR parser shifts or else takes the earlier rule,
 * as Yacc does, and an LL(1) parser takes the earlier rule. NULL, with a limit error, if a table
 * with no conflict takes too many steps. */
Trace *trace_new(const Tables *tables, TableMethod method, GStrv texts, GArray *word,
                 GError **error);
void trace_free(Trace *trace);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Trace, trace_free)
