/* A tree is built by just one sequence of a parser's moves. So two trees of a word part at some
 * cell of the table, and that is the conflict which their ambiguity causes. */
#pragma once

#include "grammar/tables/tables.h"
#include "parse/tree.h"

typedef struct {
    Cell cell;
    Action action;
} Move;

/* The moves that build the tree, without an LL(1) parser's matches. NULL if precedence has taken
 * one out of the table. The caller frees the array. */
GArray *moves_of_tree(const Tables *tables, TableMethod method, const Tree *tree);

/* Whether some choice of an LR table's actions reads `input` and comes to the cell. False also if
 * that takes too many steps. */
bool moves_reach(const LrTable *table, const GArray *input, Cell cell);

/* Where the moves for two different trees of a word first differ. */
Cell moves_part_at(const GArray *first, const GArray *second);
