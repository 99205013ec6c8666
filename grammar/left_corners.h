/* Left corners. X is a left corner of the rule A -> α X β if α derives the empty word. A is
 * left-recursive, A ⇒⁺ A γ, just if it is on a cycle of the graph that leads from each nonterminal
 * to the left corners of its rules. The nonterminals of one strongly connected component of that
 * graph are left-recursive through each other. */
#pragma once

#include "grammar/grammar.h"

typedef struct {
    bool *nullable;
    Graph *graph;
    Components *components;
} LeftCorners;

/* It describes the symbols and rules that the grammar has now. */
LeftCorners *left_corners_new(const Grammar *grammar);
void left_corners_free(LeftCorners *corners);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LeftCorners, left_corners_free)

/* How many of the first symbols of the right side are left corners. */
guint left_corners_count(const LeftCorners *corners, const Rule *rule);

#define NO_POSITION G_MAXUINT

/* The first position from `from` on with a left corner that leads back to the rule's left side;
 * or NO_POSITION. */
guint left_corners_find_recursion(const LeftCorners *corners, const Rule *rule, guint from);
