/* The LALR(1) lookaheads of an LR(0) automaton. */
#pragma once

#include "grammar/tables/bitsets.h"
#include "grammar/tables/lr0.h"

/* For each of the automaton's reductions, the columns on which the parser makes it. NULL, with a
 * limit error, if that is too much. The caller frees the sets. */
Bitsets *lalr_lookaheads(const Lr0 *lr0, GError **error);
