/* Turns a grammar with Yacc's precedence into a plain grammar with just the trees that it allows:
 * those that the LALR(1) parser can build once precedence has settled its conflicts. A conflict
 * that is not settled stays open, so the trees of both its actions are kept. */
#pragma once

#include "grammar/tables/conflicts.h"

/* What a Yacc file says beside its rules. */
typedef struct {
    GArray *of_symbol;     /* of Precedence; a symbol beyond its end has none */
    GArray *level_of_rule; /* of guint, for each rule */

    /* From each rule to its mid-rule actions in order, each as the number of symbols before it. */
    Graph *actions;
} Declarations;

void declarations_free(Declarations *declarations);

typedef struct {
    /* It has the symbols of the original, and more copies of those, which are `shown` as them. One
     * of its trees is one tree of the original. NULL if the original would be the same. */
    Grammar *grammar;

    ConflictCount open;
    guint lost_rules;            /* that stood in some tree, and now stand in none */
    const Rule *first_lost_rule; /* the original's; or NULL */
} Refined;

/* Fails only with a limit error. The caller frees refined->grammar. */
bool precedence_apply(const Grammar *grammar, const Declarations *declarations, Refined *refined,
                      GError **error);
