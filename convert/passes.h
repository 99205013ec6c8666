/* The passes of the conversions to normal forms. Each changes a grammar in place and keeps
 * its language, with the empty word in `accept_empty`. A new rule has the place of the rule it came
 * from. weights.h says what becomes of probabilities. */
#pragma once

#include "grammar/grammar.h"

/* If `found` is not NULL, a pass adds to it a line for each set that it computed. It fails only at
 * the limit on rules, and leaves the grammar half done. */
typedef bool Pass(Grammar *grammar, GPtrArray *found, GError **error);

Pass pass_new_start; /* S0 -> S */
Pass pass_remove_useless;
Pass pass_lift_terminals;       /* in rules of two symbols or more */
Pass pass_lift_later_terminals; /* all but a rule's first symbol */
Pass pass_split_chains;         /* as textbooks do, with equal ends shared */
Pass pass_split_factored;       /* with equal beginnings shared too */
Pass pass_remove_empty;
Pass pass_remove_units;         /* for every nonterminal */
Pass pass_remove_reached_units; /* for only those that the result needs */

/* Towards the limit on rules, a longer rule than this counts as several. */
enum {
    SYMBOLS_PER_RULE = 50
};

/* Removes the ε rules of the symbols in `nullable`, which empty.c says more of. The count is at
 * most how many rules that adds. */
bool remove_empty_of(Grammar *grammar, const bool *nullable, GError **error);
double count_empty_variants(const Grammar *grammar, const bool *nullable);

/* From A to B for each unit rule A -> B. The caller frees it. */
Graph *unit_graph(const Grammar *grammar);

/* Adds "title: A, B" to `found`, unless that is NULL. The list is of the nonterminals that
 * the grammar mentions and whose item of `set` is `wanted`. */
void pass_report(GPtrArray *found, const char *title, const Grammar *grammar, const bool *set,
                 bool wanted);

/* The probability of a helper's only rule. */
static inline double helper_probability(bool weighted)
{
    return weighted ? 1 : NO_PROBABILITY;
}

/* Replaces the start symbol by a new one with the same rules, which is on no right side. */
void grammar_copy_start(Grammar *grammar);

/* Turns `accept_empty` into an ε rule of a start symbol that is on no right side. A grammar without
 * the empty word gets such a start symbol only if `always`. */
void grammar_empty_flag_to_rule(Grammar *grammar, bool always);
