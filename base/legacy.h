/* Guesses the encoding of lines that are not UTF-8, and turns them into UTF-8. */
#pragma once

#include "base/encodings.h"

/* Adds to `sample` the lines of `bytes` that are not UTF-8, until it has enough for a guess. False
 * if it adds nothing. */
bool legacy_sample(GString *sample, const char *bytes, gsize length);

/* How many bits likelier a decoded sample is, for having what the caller expects of it. It may be
 * NULL. */
typedef int Merit(const char *text, const void *data);

/* The plausible encodings of a sample, the best first; at least one, and no two that give the same
 * text. The caller frees the array, whose items are static Encodings. */
GPtrArray *legacy_guess(const GString *sample, Merit *merit, const void *data);

/* How to get another of them than the first. The caller frees it. */
char *legacy_advice(const GPtrArray *plausible);

/* Whether some lines are in UTF-8 on purpose, as in a file that has been through two editors. */
bool legacy_is_mixed(const char *bytes, gsize length);

/* Appends `bytes` in UTF-8. If they are `mixed`, lines that are valid UTF-8 stay as they are. A
 * byte that has no meaning in the encoding becomes U+FFFD. */
void legacy_convert(GString *out, const char *bytes, gsize length, const Encoding *encoding,
                    bool mixed);
