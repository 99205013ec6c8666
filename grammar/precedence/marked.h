/* The grammar from which Yacc builds its tables. It lacks the useless rules, and each mid-rule
 * action is a marker: a nonterminal of its own, which derives ε. Both change the conflicts. */
#pragma once

#include "grammar/precedence/precedence.h"

#define MARKER_RULE G_MAXUINT

typedef struct {
    const Grammar *plain;
    bool *is_useful_rule; /* for each rule of `plain` */

    Grammar *grammar;      /* its markers come after the symbols of `plain` */
    GArray *of_symbol;     /* of Precedence, for each symbol */
    GArray *level_of_rule; /* of guint, for each rule */
    GArray *plain_rule;    /* of guint, for each rule: its index in `plain`, or MARKER_RULE */
} Marked;

Marked *marked_new(const Grammar *plain, const Declarations *declarations);
void marked_free(Marked *marked);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Marked, marked_free)

static inline Precedences marked_precedences(const Marked *marked)
{
    return (Precedences){&g_array_index(marked->of_symbol, Precedence, 0),
                         symbols_data(marked->level_of_rule)};
}

static inline bool symbol_is_marker(const Marked *marked, Symbol symbol)
{
    return symbol >= grammar_size(marked->plain);
}
