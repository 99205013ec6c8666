/* A - B, and the . for any character, in the notations that describe characters. */
#pragma once

#include "grammar/read/specified/expression.h"

/* Replaces each by a class or by hidden rules. Reports those that it cannot work out. */
void resolve_differences(Specification *specification);
