/* Proves two grammars equal. Each method is sound by itself, without the bounded search; its file
 * says why. Work is counted in steps, and running out proves nothing. */
#pragma once

#include "grammar/grammar.h"

typedef struct {
    const char *method; /* of the proof, or NULL */
    GStrv difference;   /* a word of just one language, if a method came upon one; or NULL */
} Proof;

Proof prove_equal(const Grammar *first, const Grammar *second, double effort, Budget *budget);
