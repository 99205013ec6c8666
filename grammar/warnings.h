/* Warnings about a grammar that reads well but is probably not what its author meant. */
#pragma once

#include "grammar/grammar.h"

/* Warns of undefined, unproductive and unreachable nonterminals. Past the first few of a kind, one
 * warning stands for the rest. With `bare_terminals`, a terminal that is one typo from a
 * nonterminal gets one too. */
void grammar_warn(const Grammar *grammar, bool bare_terminals, Diagnostics *diagnostics);

/* Warns of each nonterminal whose probabilities do not sum to 1. */
void grammar_warn_of_sums(const Grammar *grammar, Diagnostics *diagnostics);

/* The nonterminal with rules whose name is one typo from `name`, or NO_SYMBOL. */
Symbol grammar_near_miss(const Grammar *grammar, const char *name);
