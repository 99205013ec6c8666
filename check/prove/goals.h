/* The graph of a proof by induction on the length of words. A goal claims that every word of one
 * form is a word of one of some others. An argument for a goal lists the goals that it rests on. */
#pragma once

#include "check/prove/forms.h"
#include "check/prove/regular.h"

enum {
    LARGEST_COVER = 10
};

typedef struct {
    Form small;
    guint count;
    Form cover[LARGEST_COVER]; /* sorted; zero past `count` */
} Claim;

typedef struct {
    Claim claim;
    bool expanded, proved;
    guint first_argument, arguments;
} Goal;

/* For each word of the goal, the argument needs the premise only for words that are `shorter`, or
 * else for words no longer. */
typedef struct {
    guint goal;
    bool shorter;
} Premise;

typedef struct {
    guint goal;
    guint first_premise, premises;
} Argument;

/* Which arguments are looked for. The narrow tactics work from one end of the word, and go much
 * deeper in the same number of steps. */
typedef enum {
    FROM_THE_LEFT,
    FROM_THE_RIGHT,
    ANYWHERE
} Tactic;

typedef struct {
    Forms forms;
    Regular *regular;
    Tactic tactic;
    const bool *general; /* the nonterminals that a part of a form may be generalised to */
    GArray *goals, *arguments, *premises;
    GHashTable *by_claim;
} Goals;

void goals_init(Goals *goals, const Joint *joint, guint64 steps);
void goals_clear(Goals *goals);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Goals, goals_clear)

static inline Goal *goal_at(const Goals *goals, guint index)
{
    return &g_array_index(goals->goals, Goal, index);
}

#define NO_GOAL G_MAXUINT

/* The goal that `small` is within a least part of the cover that seems to suffice; NO_GOAL if the
 * whole does not. Claiming it of a part claims more. */
guint goals_claim(Goals *goals, Form small, const Form *cover, guint count);

/* Adds an argument, unless a premise is NO_GOAL. */
void goals_argue(Goals *goals, guint goal, const Premise *premises, guint count);

/* Adds every argument that the rules of inference give for the goal. */
void goals_expand(Goals *goals, guint goal);

/* Marks the goals that the arguments so far prove. */
void goals_solve(Goals *goals);
