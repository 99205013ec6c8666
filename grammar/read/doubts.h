/* The traps of files with bare terminals, where text that reads well may mean something else. Each
 * is refused, or settled with a note. */
#pragma once

#include "grammar/read/reader.h"

/* Moves probabilities that stand before or after the alternatives onto them. */
void settle_probabilities(Reader *reader);

/* Bars that may be terminals or layout, and words that may be arrows or quotes. */
void settle_punctuation(Reader *reader);

/* Points out what reads as terminals but looks like something else: a comment, a range, EBNF,
 * another mark for alternatives, or a nonterminal whose rule was forgotten. Changes nothing. */
void point_out_lookalikes(Reader *reader);

/* In a compact file, once its grammar is built: left sides that are really several symbols. */
void check_compact_names(Reader *reader);
