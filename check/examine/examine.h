/* Runs the checks that were asked for on one grammar. */
#pragma once

#include "check/examine/findings.h"
#include "grammar/precedence/precedence.h"

/* What to check. It does not change, so threads share it. */
typedef struct {
    const Grammar *reference;   /* or NULL */
    GPtrArray *accept, *reject; /* the texts of words; or NULL */
    bool required[N_FORMS];
    bool describe; /* find the grammar's properties, its forms and ambiguity among them */
    bool hints;    /* look for an edit that mends a wrong grammar */
    bool brisk;    /* end the comparison once its verdict is sure; see compare.c */
    bool terse;    /* nobody will read the findings, so no rule at fault is sought */
    Reach reach;
    guint list, sample; /* how many words to give; 0 for none */
    guint sample_length;
    guint32 seed;
    gsize max_memory; /* for each call of examine */

    /* Of the grammar that is examined, as its Reading has them. The LL and LR forms are judged by
     * those, since the copies that precedence makes are not the author's. */
    const Declarations *declarations;
    const Grammar *unrefined;
} Checks;

/* Whether the checks may stop early, which they never do if the user has named a length. */
static inline bool checks_are_brisk(const Checks *checks)
{
    return checks->brisk && checks->reach.length == AUTOMATIC_LENGTH;
}

/* Just the checks of words, and the comparison only on very short ones. Nearly every wrong reading
 * of a file, or answer to another exercise, fails them. */
Checks checks_quick(const Checks *checks);

/* The result depends on the two arguments alone, and the call changes and prints nothing. So one
 * file may be examined once for each way to read it, and any of the results reported or dropped.
 *
 * The caller frees the findings. A limit that a check meets is one of them. The call fails, with
 * NULL, only if the search and the parser contradict each other, or if the classes are too many to
 * tell apart. */
Findings *examine(const Grammar *grammar, const Checks *checks, GError **error);
