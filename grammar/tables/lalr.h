/* The LALR(1) lookaheads of an LR(0) automaton. */
#pragma once

#include "grammar/tables/automaton.h"
#include "grammar/tables/bitsets.h"

/* For each of the automaton's reductions, the columns on which the parser makes it. NULL, with a
 * limit error, if that is too much. The caller frees the sets. */
Bitsets *lalr_lookaheads(const LrAutomaton *lr0, GError **error);
