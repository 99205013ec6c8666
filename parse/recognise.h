/* The first half of an answer: cuts the text into symbols, fills the chart, and gives the verdict,
 * with the reason for a rejection. This is private to answer.c. */
#pragma once

#include "parse/answer.h"

bool recognise_word(Answer *answer, const char *text, GError **error);
bool recognise_text(Answer *answer, const GString *text, GError **error);
void forget_rejection(Answer *answer);
