/* For the notations that have a lexer: makes the grammar's rules speak of tokens only. */
#pragma once

#include "grammar/read/specified/expression.h"

/* The terminal that stands for the end of the text until end_marker.h has taken it out. */
#define END_MARKER "<EOF>"

/* Gives each token its `terminal`, and puts that in place of each token, literal and pattern in the
 * rules. A literal or pattern that no token has gets one, ahead of the others in the definitions.
 * `any_case` is for those. */
void name_tokens(Specification *specification, bool any_case);

/* What the grammar calls the token with this name, whether or not it has a definition. */
const char *terminal_of_token(const Specification *specification, const char *name);

/* Whether the token is defined as just a literal. */
bool token_is_literal(const Definition *token);
