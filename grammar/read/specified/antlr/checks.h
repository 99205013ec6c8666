/* Finds the slips that make an ANTLR grammar reject texts that its author meant it to take. */
#pragma once

#include "grammar/read/specified/expression.h"

/* Reports the errors and likely slips in lexer rules. */
void check_lexer_rules(Specification *specification);

/* Warns of a token that the rules use though the lexicon never gives it. `used` is the set of their
 * terminals. */
void check_used_tokens(Specification *specification, GHashTable *used);
