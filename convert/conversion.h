/* A conversion under way. It runs passes on one grammar, carries the probabilities from each to the
 * next, and shows each to an observer. */
#pragma once

#include "convert/alternatives.h"
#include "convert/cnf.h"
#include "convert/passes.h"
#include "convert/weights.h"

typedef struct {
    Pass *run;
    Weighing *weigh; /* NULL if the pass carries probabilities by itself */
    const char *title;
} Stage;

typedef struct {
    Grammar *grammar;   /* not owned */
    const char *target; /* the form, as messages name it */
    PassObserver *observe;
    void *data;

    guint most_rules;       /* that one pass may make; LIMIT_RULES at first */
    const char *last_title; /* of the pass that ran last, or that failed */

    bool weighted;
    bool proper;              /* At first, each nonterminal's probabilities summed to 1. */
    char *lost_probabilities; /* as in Cnf */
} Conversion;

/* `observe` may be NULL. */
void conversion_init(Conversion *conversion, Grammar *grammar, const char *target,
                     PassObserver *observe, void *data);
void conversion_clear(Conversion *conversion);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Conversion, conversion_clear)

/* Both are false at the limit on rules, and then leave the grammar half done. */
bool conversion_run(Conversion *conversion, const Stage *stage);
bool conversion_rewrite(Conversion *conversion, Rewriting *rewrite, const char *title);
