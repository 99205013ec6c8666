/* The FIRST sets of a grammar's symbols. */
#pragma once

#include "grammar/tables/bitsets.h"
#include "grammar/tables/lr0.h"

/* For each symbol, the columns of the terminals that can begin a form that it derives. The sets say
 * nothing of ε. NULL, with a limit error, if they are too large. The caller frees them. */
Bitsets *first_sets(const Lr0 *lr0, GError **error);
