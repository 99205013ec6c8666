/* The shared packed parse forest: one node for each chart entry that the root reaches, with all its
 * back-pointers. It can be cubic in the word, so a single tree does without it. */
#pragma once

#include "parse/tree.h"

/* One way to derive a node. A part that is missing or a terminal is NO_NODE. */
typedef struct {
    Split split;
    guint prefix, last;
} Pack;

typedef struct {
    guint first, count; /* of its packs */
} PackRange;

typedef struct {
    Chart *chart;
    SpanIndex nodes; /* node 0 is the root */
    VECTOR(PackRange) ranges;
    VECTOR(Pack) packs;
    VECTOR(guint) order; /* every node, children first but for cycles */
    bool cyclic;         /* so there are infinitely many trees */
} Forest;

/* For a chart of CHART_TREES that accepts. The root has no pack if only %accept-empty gives the
 * word. NULL if the budget runs out, or if it is `to_draw` and plainly too large for that. */
Forest *forest_new(Chart *chart, bool to_draw, GError **error);
void forest_free(Forest *forest);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Forest, forest_free)

/* Whether the word has two trees. It stops at the first node that has two back-pointers. */
bool forest_is_ambiguous(Chart *chart);

/* Sets the error for a forest that is too large to draw. Always false. */
bool forest_refuse_drawing(GError **error);

/* The number of trees in decimal, or "infinite". The caller frees it. */
char *forest_count(const Forest *forest, GError **error);

/* The most probable tree, and the natural logarithm of its probability. A rule with no probability
 * has 1. */
bool forest_best(const Forest *forest, Tree *tree, double *log_probability, GError **error);
