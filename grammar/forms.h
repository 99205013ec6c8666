/* The normal forms that a grammar may have, and for each rule that breaks one, why. To judge
 * EBNF as it was written, pass the grammar of written.h. */
#pragma once

#include "grammar/grammar.h"

typedef struct {
    guint rule;           /* an index into the grammar's rules */
    const char *reason;   /* static, or `written_reason` */
    char *written_reason; /* NULL unless the reason names symbols; the array of offences owns it */
} Offence;

GArray *offences_new(void);

/* Takes over `reason`. */
void offences_add(GArray *offences, guint rule, GString *reason);

/* Each gives an array of Offence, which the caller frees. It is empty if the grammar has the form.
 * Chomsky's and Greibach's forms allow S -> ε for a start symbol that is on no right side. */
GArray *grammar_cnf_offences(const Grammar *grammar);
GArray *grammar_gnf_offences(const Grammar *grammar);

/* Regular: every rule is right-linear, or every rule is left-linear. The offences are against the
 * one of these that fewer rules break. */
GArray *grammar_regular_offences(const Grammar *grammar);

/* No ε rule, but for that of a start symbol that is on no right side. */
GArray *grammar_empty_offences(const Grammar *grammar);

/* No rule A -> B. */
GArray *grammar_unit_offences(const Grammar *grammar);

/* Reduced: each rule is used in the derivation of some word. */
GArray *grammar_useless_offences(const Grammar *grammar);

/* No derivation A ⇒⁺ A α, whether directly, through other nonterminals or behind nullable ones. */
GArray *grammar_left_recursion_offences(const Grammar *grammar);

/* Left-factored: no two alternatives of one nonterminal begin with the same symbol. */
GArray *grammar_common_prefix_offences(const Grammar *grammar);

bool grammar_start_is_on_a_right_side(const Grammar *grammar);

/* Whether the right side has an EBNF choice or operator. */
bool rule_has_part(const Grammar *grammar, const Rule *rule);
