/* Which passes lead to each form but Chomsky's. */
#pragma once

#include "convert/conversion.h"

/* False at the limit on rules. It adds a line to `notes` where it leaves the textbook's method. */
typedef bool Recipe(Conversion *conversion, GPtrArray *notes);

Recipe recipe_reduced, recipe_no_empty, recipe_no_unit, recipe_left_factored;
Recipe recipe_no_left_recursion, recipe_greibach;
