/* The forms that a grammar can be converted to. cnf.h has more to say of Chomsky's. */
#pragma once

#include "convert/cnf.h"

typedef enum {
    TARGET_CNF,
    TARGET_GNF,
    TARGET_REDUCED,
    TARGET_NO_EMPTY,
    TARGET_NO_UNIT,
    TARGET_NO_LEFT_RECURSION,
    TARGET_LEFT_FACTORED,
    N_TARGETS
} Target;

/* As --form spells them. Indexed by Target, and NULL-terminated. */
extern const char *const target_names[];

/* What a grammar with the form is, such as "in Greibach normal form" or "left-factored". */
const char *target_description(Target target);

/* As grammar/forms.h gives them. */
GArray *target_offences(Target target, const Grammar *grammar);

typedef struct {
    Target target;
    Order order; /* for TARGET_CNF */

    /* The rules may not derive the empty word, even if the form allows ε rules. Then it is in the
     * language just if `accept_empty` is set, and the caller can drop it. */
    bool empty_word_apart;

    PassObserver *observe; /* or NULL */
    void *data;
} Request;

/* A new grammar with the form and the same language, in which each word keeps its probability. A
 * grammar that has the form already keeps its rules. Adds to `notes` what the user should know:
 * that the method is not the textbook's, or that the probabilities are lost. Fails only at the
 * limit on rules. */
Grammar *convert_to_target(const Grammar *grammar, const Request *request, GPtrArray *notes,
                           GError **error);
