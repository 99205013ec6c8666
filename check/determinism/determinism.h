/* The LL and LR conditions, by the tables of grammar/tables/. A grammar that meets one has a
 * deterministic parser, and so is unambiguous. */
#pragma once

#include "grammar/precedence/precedence.h"
#include "grammar/tables/ll1.h"
#include "grammar/tables/lr_table.h"
#include "grammar/written.h"

/* True if the rules that derive a word are LL(1). Otherwise sets *conflict. */
bool grammar_is_ll1(const Grammar *grammar, Conflict *conflict);

/* The same for the rules that keep to the symbols `within`, or for all if that is NULL. */
bool grammar_is_ll1_within(const Grammar *grammar, const bool *within, Conflict *conflict);

/* For a grammar that has passed grammar_is_ll1: whether it also does with the rules that derive no
 * word, which a table includes. Otherwise sets *conflict. */
bool grammar_stays_ll1(const Grammar *grammar, Conflict *conflict);

/* True only if the useful rules are LR(1). False may also mean that the tables grew too large.
 * `effort` multiplies the size that they may have. */
bool grammar_is_lr1(const Grammar *grammar, double effort);

/* An array of Offence, which the caller frees: the first conflict in the table of an LR method, if
 * it has any. Every rule takes part, unless there are Yacc's `declarations`. NULL at a limit. */
GArray *written_lr_offences(const Written *written, const Declarations *declarations,
                            TableMethod method, GError **error);
