/* Automata for the symbols of the joint grammar that are plainly regular: those below which each
 * group of mutually recursive nonterminals recurs only at the right ends of its rules, or only at
 * the left ends. Such a group is a right- or left-linear grammar over the groups below it, and the
 * textbook construction gives an automaton for exactly its words. */
#pragma once

#include "check/prove/methods.h"

typedef struct {
    const Joint *joint;
    Components *groups;
    bool *leftward; /* for each group, whether it recurs at the left ends */
    bool *regular;  /* for each symbol */
    guint *local;   /* scratch: for each nonterminal, its state in the group being expanded */
} Regular;

Regular *regular_new(const Joint *joint);
void regular_free(Regular *regular);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Regular, regular_free)

#define FREE_MOVE NO_SYMBOL

typedef struct {
    Symbol symbol;
    guint from, to;
} Transition;

/* It starts in state 0 and has two accepting states, 1 and 2, so that one automaton can hold two
 * languages. */
typedef struct {
    GArray *moves; /* of Transition; those over a nonterminal are expanded, and to be ignored */
    guint states;
} Nfa;

Nfa nfa_new(void);
void nfa_clear(Nfa *nfa);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Nfa, nfa_clear)

/* Adds the words of some regular symbols in a row to language `side`, which is 0 or 1. False if
 * that takes more than `most` moves in all. */
bool nfa_add(Nfa *nfa, Regular *regular, const Symbol *symbols, guint count, guint side,
             guint most);

typedef struct {
    GBytes *members;
    bool accepts[2];
    guint entry;             /* the move by which it was first reached */
    guint first_move, moves; /* sorted by symbol; a missing move rejects */
} DfaState;

/* The states are in breadth-first order, from the start. */
typedef struct {
    GArray *states, *moves;
} Dfa;

/* The subset construction. Adds its work to *steps, and gives NULL if that passes `limit`. */
Dfa *dfa_new(const Nfa *nfa, const Grammar *grammar, guint64 *steps, guint64 limit);
void dfa_free(Dfa *dfa);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Dfa, dfa_free)

/* Whether language 0 has every word of the symbols in a row, which need not be regular. False too
 * if the automaton has 64 states or more. */
bool dfa_includes(const Dfa *dfa, const Joint *joint, const Symbol *symbols, guint count,
                  guint64 *steps);
