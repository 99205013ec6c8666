/* Names in ISO's EBNF, in which a space means nothing and a dash is no letter. */
#pragma once

#include "grammar/read/specified/expression.h"

/* Gives a meaning to each name that has no rule as it is written, if the other rules allow one. */
void resolve_iso_names(Specification *specification);
