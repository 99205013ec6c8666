/* The methods of proof, and the one grammar that they all work on. */
#pragma once

#include "check/prove/prove.h"

/* Both grammars side by side, with shared terminals. There are no ε rules, unit rules or useless
 * symbols, so each symbol derives a word and each word has a letter. */
typedef struct {
    Grammar *grammar;
    Symbol starts[2];
    Graph *rules; /* by left side */
    double effort;
    Budget *budget;
    GStrv difference;
} Joint;

/* False if the grammars differ on the empty word, or are too large. */
bool joint_init(Joint *joint, const Grammar *first, const Grammar *second);
void joint_clear(Joint *joint);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Joint, joint_clear)

/* Leaves one of each set of terminals that the rules treat alike. */
void drop_twin_terminals(Grammar *grammar);

typedef bool Method(Joint *joint);

Method prove_by_renaming; /* leaves the grammar merged, which helps the others */
Method prove_by_automata;
Method prove_by_induction;
