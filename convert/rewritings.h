/* The passes that change how rules begin. Each has a file that explains it. */
#pragma once

#include "convert/alternatives.h"
#include "convert/passes.h"

Rewriting rewrite_left_factored;

/* Left recursion can only be removed once it is *plain*: it never passes a nullable symbol, as in
 * A -> B A c with B ⇒* ε, and no nonterminal derives just itself. These two passes make it so, in
 * this order, and change nothing else. They do not carry probabilities. */
Pass pass_remove_hiding_empty;
Rewriting rewrite_without_unit_cycles;

/* The symbols whose ε rules the first of those removes. The caller frees the array. */
bool *hiding_symbols(const Grammar *grammar);

/* Two ways to remove plain left recursion. The first may be exponential. */
Rewriting rewrite_by_paull, rewrite_recursion_by_left_corners;

/* For a grammar with no ε rules and no cycles. Afterwards each rule of an old nonterminal begins
 * with a terminal, and there is no left recursion. */
Rewriting rewrite_all_by_left_corners;

/* For a grammar with no ε rules and no left recursion. Makes each rule begin with a terminal. */
Rewriting rewrite_terminals_first;
