/* Unicode's properties as sets of characters. */
#pragma once

#include "base/charset.h"

/* The characters that have a general category, script or binary property, such as Lu, Letter,
 * Script=Greek or ID_Start. NULL if PCRE2 knows no such property. The caller frees the set. */
CharSet *charset_of_property(const char *name);
