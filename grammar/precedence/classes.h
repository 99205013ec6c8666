/* Which lookaheads a copy cannot tell apart. */
#pragma once

#include "base/map.h"
#include "grammar/precedence/copies.h"

typedef struct {
    Sets *sets;
    Work *work;
    Set all_columns;
    GArray *barred;  /* of Set: the different sets that rules bar */
    Bitsets *at_end; /* for each copy, the indexes of those that can apply where its trees end */
    Map known;       /* from a copy and a column to its class */
    Budget unlimited;
} Classes;

/* `nullable` is that of the originals. NULL, with a limit error, if there are too many. */
Classes *classes_new(const Copies *copies, const bool *nullable, guint columns, Sets *sets,
                     Work *work, GError **error);
void classes_free(Classes *classes);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Classes, classes_free)

/* A set of columns, with this one among them, before each of which the copy has the same trees. The
 * classes of one copy are a partition of the columns. */
Set class_of(Classes *classes, guint copy, guint column);
