/* The LL(1) table. A top-down parser expands A by the rule A → α when the next terminal is in
 *
 *     PREDICT(A → α) = FIRST(α), together with FOLLOW(A) if α derives ε.
 *
 * So the cell of A and t holds the rules of A that t predicts, and a cell with two is a conflict.
 * For example, in S → A a with A → a | ε, the terminal a predicts both rules of A. */
#pragma once

#include "grammar/tables/first_follow.h"

/* Sets `rules` to the indexes of those in a cell. The sets must have the column. */
void ll1_cell(const FirstFollow *sets, Symbol left, guint column, GArray *rules);

/* Sets `filled` to the cells in the row of `left` that hold a rule, and `crowded` to those that
 * hold several. */
void ll1_row(const FirstFollow *sets, Symbol left, guint64 *filled, guint64 *crowded);

/* Two rules of one nonterminal that one terminal of lookahead cannot tell apart. */
typedef struct {
    guint rules[2];  /* their indexes in the grammar, the earlier first */
    Symbol terminal; /* that lookahead; NO_SYMBOL for the end of the word */
} Conflict;

/* False if the table has none. It never holds the table, so it works on a grammar of any size. */
bool ll1_find_conflict(const Basis *basis, Conflict *conflict);

/* The same, with the sets of only `width` columns in memory at a time. */
bool ll1_find_conflict_in_strips(const Basis *basis, guint width, Conflict *conflict);
