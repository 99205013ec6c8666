/* ANTLR's precedence: in a rule that is left-recursive, an earlier alternative binds more tightly.
 */
#pragma once

#include "grammar/read/specified/expression.h"

/* Under --precedence, rewrites each such rule so that it has only the trees that ANTLR would build.
 * Otherwise it notes that there are more. */
void settle_levels(Specification *specification);
