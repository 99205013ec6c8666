/* What the fuzzers of the notations that have classes or lexer rules all check. */
#pragma once

#include "tests/fuzz/round_trip.h"

/* The last line of the bytes is a text, and the rest a grammar. The grammar goes through
 * read_and_write, and then parses the text, for a verdict and for a tree. Aborts if they disagree.
 */
void read_and_parse(const char *bytes, gsize length, ReadOptions options);
