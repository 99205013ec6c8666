/* Unicode's properties as sets of characters. */
#pragma once

#include "base/charset.h"

/* The characters that have a general category, script, binary property or common block, such as Lu,
 * Letter, Script=Greek, ID_Start or InBasic_Latin. NULL if there is no such property. The caller
 * frees the set. */
CharSet *charset_of_property(const char *name);
