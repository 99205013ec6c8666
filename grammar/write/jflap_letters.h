/* JFLAP spells each symbol with one character: a capital letter for a variable, and any other for a
 * terminal. */
#pragma once

#include "grammar/grammar.h"

/* What an automaton's stack holds at first. */
#define JFLAP_STACK_BOTTOM "Z"

typedef enum {
    JFLAP_GRAMMAR,  /* The variables are A to Z, and the start symbol is S. */
    JFLAP_AUTOMATON /* A variable is any capital letter but the bottom of the stack. */
} JflapFile;

/* A different character for each symbol that the grammar mentions, which is its name if that will
 * do. Notes list the others. The caller frees the array. NULL if there are too many symbols. */
gunichar *jflap_letters(const Grammar *grammar, JflapFile file, Diagnostics *notes, GError **error);
