/* Characters that a specification describes in words, such as ISO EBNF's ? any character ?, or the
 * comments in which Go's says what a letter is. */
#pragma once

#include "grammar/read/class_text.h"

/* Reads the description from..to as a class, with a note that says which. False, with no message,
 * unless every word of it is understood. */
bool described_class(Input *input, Draft *draft, const char *from, const char *to, Place place,
                     ClassText *result);
