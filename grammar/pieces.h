/* EBNF as it was written. The rules of one nonterminal are a tree of pieces, which lies flat in an
 * array, with each piece before its children. For `S ::= 'a' 'b'* | T` that is
 *
 *     RULES S, SEQUENCE, SYMBOL 'a', STAR, SEQUENCE, SYMBOL 'b', SEQUENCE, SYMBOL T.
 *
 * The depth of a tree is bounded by LIMIT_NESTING. */
#pragma once

#include "grammar/grammar.h"

typedef enum {
    PIECE_SYMBOL,
    PIECE_SEQUENCE, /* of symbols, choices and operators */
    PIECE_RULES,    /* of sequences, no two of them the same; `symbol` is their left side */
    PIECE_CHOICE,   /* of sequences */

    /* The operators. Each has one child, a sequence. */
    PIECE_OPTION,
    PIECE_STAR,
    PIECE_PLUS,
} PieceKind;

typedef struct {
    PieceKind kind;
    Symbol symbol; /* or NO_SYMBOL */
    guint size;    /* how many pieces its tree has, with itself */
    Place place;
    bool is_class; /* a choice that was written as one, such as [a-c] */
} Piece;

#define FOR_PIECES(child, parent)                                                                  \
    for (const Piece *child = (parent) + 1; child < (parent) + (parent)->size; child += child->size)
