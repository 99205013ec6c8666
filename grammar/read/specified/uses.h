/* Which definitions use which. */
#pragma once

#include "grammar/read/specified/expression.h"

/* The definitions that may be the start: the first, any that is named as that, and those that no
 * other uses. The caller frees the array. */
GPtrArray *find_roots(const Specification *specification);

/* The set of those definitions, and of all that they use. The caller frees it. */
GHashTable *reached_from(const Specification *specification, const GPtrArray *definitions);

bool has_undefined_name(const Specification *specification);
