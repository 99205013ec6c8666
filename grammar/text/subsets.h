/* The deterministic automaton of a lexicon. Its states are made as a text reaches them, since a
 * rule that calls itself has infinitely many. A state is known by its number. */
#pragma once

#include "grammar/text/lexicon.h"

#define DEAD_SUBSET 0U                 /* no token goes on this way */
#define FAILED_SUBSET (G_MAXUINT - 1U) /* a limit was reached */
#define UNKNOWN_SUBSET G_MAXUINT

typedef struct {
    const Lexicon *lexicon;
    guint width;        /* the kinds of character, and one more for the end of the text */
    GArray *successors; /* `width` for each state; UNKNOWN_SUBSET until one is asked for */
    GArray *accepted;   /* for each state, the token that wins there, or NO_TOKEN */
    bool too_deep;      /* it has failed because calls were nested more than `deepest` */
    gsize steps_left;   /* before it fails; a caller may lower it */

    /* Only subsets.c uses the rest. */
    guint deepest;
    GPtrArray *threads;  /* for each state, as GBytes */
    GHashTable *numbers; /* from those to the state's number */
    GArray *frames;
    GHashTable *frame_numbers;
    guint *starts;        /* for each mode */
    gunichar *characters; /* one of each kind */
} Subsets;

/* `lexicon` must outlive it. */
Subsets *subsets_new(const Lexicon *lexicon, guint deepest);
void subsets_free(Subsets *subsets);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Subsets, subsets_free)

guint subsets_start(Subsets *subsets, guint mode);

/* The slow path of subsets_next. */
guint subsets_make_next(Subsets *subsets, guint state, guint kind);

/* The state after a character of that kind. The kind width - 1 is the end of the text. */
static inline guint subsets_next(Subsets *subsets, guint state, guint kind)
{
    guint next = g_array_index(subsets->successors, guint, (gsize)state * subsets->width + kind);
    return next != UNKNOWN_SUBSET ? next : subsets_make_next(subsets, state, kind);
}

static inline guint subsets_accepted(const Subsets *subsets, guint state)
{
    return g_array_index(subsets->accepted, guint, state);
}
