/* Warnings about a grammar that reads well but is probably not what its author meant. */
#pragma once

#include "grammar/grammar.h"

typedef enum {
    UNREACHABLE_WARNED_OF,
    UNREACHABLE_NOTED, /* all in one line */
    UNREACHABLE_EXPECTED,
} Unreachable;

/* Warns of undefined, unproductive and unreachable nonterminals. Past the first few of a kind, one
 * warning stands for the rest. With `bare_terminals`, a terminal that is one typo from a
 * nonterminal gets one too. */
void grammar_warn(const Grammar *grammar, bool bare_terminals, Unreachable unreachable,
                  Diagnostics *diagnostics);

typedef struct {
    Symbol left;
    double sum;  /* in which a rule with no probability counts as 1 */
    Place place; /* of its first rule */
} WrongSum;

/* A WrongSum for each nonterminal whose probabilities do not sum to 1, allowing for rounded
 * decimals. The caller frees the array. */
GArray *grammar_wrong_sums(const Grammar *grammar);

/* Warns of each of those. */
void grammar_warn_of_sums(const Grammar *grammar, Diagnostics *diagnostics);

/* The nonterminal with rules whose name is one typo from `name`, or NO_SYMBOL. */
Symbol grammar_near_miss(const Grammar *grammar, const char *name);
