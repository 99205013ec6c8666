/* The front end for a text that no notation has recognised as its own. */
#pragma once

#include "grammar/read/draft.h"

void read_typed_or_specified(Input *input, Draft *draft);
