/* What the symbols of a grammar can derive. Each result is an array with one item per symbol, which
 * the caller frees. All take time linear in the grammar, or nearly. */
#pragma once

#include "grammar/grammar.h"

bool *grammar_nullable(const Grammar *grammar);   /* derives the empty word */
bool *grammar_productive(const Grammar *grammar); /* derives some word; every terminal does */
bool *grammar_reachable(const Grammar *grammar);  /* stands in a form that the start derives */
bool *grammar_useful(const Grammar *grammar);     /* stands in the derivation of some word */
bool *grammar_nonempty(const Grammar *grammar);   /* derives some word but the empty one */

/* Whether every symbol on the right of `rule` is in `set`. */
bool rule_right_within(const Rule *rule, const bool *set);

/* From each symbol to the rules that have it on the right, once per occurrence. */
Graph *grammar_rules_by_right(const Grammar *grammar);

/* From each nonterminal to the symbols on the right of its rules. With `within`, of only those
 * rules that keep to that set. */
Graph *grammar_dependencies(const Grammar *grammar, const bool *within);

bool grammar_is_empty(const Grammar *grammar);

/* The length of the longest word, which stops counting at LONGEST_KNOWN; or UNBOUNDED. */
guint grammar_longest_word(const Grammar *grammar);

#define LONGEST_KNOWN (1U << 30)
#define UNBOUNDED G_MAXUINT

/* From A to B for each rule A -> α B β in which α and β are nullable. */
Graph *grammar_derives_alone(const Grammar *grammar);

/* A shortest derivation A, B, ..., A of one nonterminal from itself, for each group of nonterminals
 * that derive each other. An array of arrays of Symbol, which the caller frees. */
GPtrArray *grammar_cycles(const Grammar *grammar);
