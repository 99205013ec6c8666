/* Letters that a verdict can do without, such as all but the first space of an indentation. */
#pragma once

#include "grammar/grammar.h"

/* For each symbol, one bit for each loop that can take it, if it is a terminal that only loops
 * take; else 0. The caller frees the array. NULL if there is no such terminal. */
guint64 *idle_find_loops(const Grammar *grammar);

/* Takes the idle letters out of the word, which stays in the language or outside it. */
void idle_leave_out(const guint64 *loops, GArray *word);

/* Where in the whole word the letter stands that would be left at `position`. The end gives the
 * end. */
guint idle_position_in_word(const guint64 *loops, const GArray *word, guint position);
