/* The table of notations. It drives dispatch, --from, --help and the messages, so a new notation is
 * its own files, a row in notation.c, and its entry in cyktools-grammar(5). */
#pragma once

#include "grammar/read/draft.h"
#include "grammar/read/recognise/excerpt.h"

typedef struct {
    const char *name;       /* for --from; in a row with no `read`, what the refusal calls it */
    const char *extensions; /* each with its dot and a space after it; or NULL */

    /* How much the text looks like this notation. NULL for the hand-typed ones. */
    Likeness (*recognise)(const Excerpt *excerpt);

    /* The front end. It fills in the draft, or reports errors through `input`. A notation that has
     * none is refused by name, and `mend` says what to do instead. */
    void (*read)(Input *input, Draft *draft);
    const char *mend;
} Notation;

/* Finds the row for this input, and runs its front end or refuses the input. */
void notation_read(Input *input, Draft *draft);

/* Whether the notation with that name has a specification, and its front end in specified/. */
bool notation_is_specified(const char *name);

/* What --from takes, "auto" first. The caller frees the list. */
GStrv notation_names(void);
