/* From the rules of a specification to a draft. */
#pragma once

#include "grammar/read/specified/expression.h"

/* Every name in a rule is a nonterminal by now, and no difference, negation or template is left.
 * With `as_released`, a small class is written out, unless the options or a large class say no. */
void draft_rules(Specification *specification, bool as_released);
