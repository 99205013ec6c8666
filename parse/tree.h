/* Derivation trees, in the rules of the parser's grammar. A tree may be half a million levels deep,
 * so it is a flat array in preorder, and nothing that builds, prints or frees one recurses. */
#pragma once

#include "parse/splits.h"

/* A nonterminal that has no deeper node after it is an ε step. */
typedef struct {
    Symbol symbol;
    guint depth;
} TreeNode;

typedef struct {
    const Grammar *grammar;
    Budget *budget;
    VECTOR(TreeNode) nodes;
} Tree;

/* A zeroed Tree is ready to be built, and may be built again. */
void tree_clear(Tree *tree);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Tree, tree_clear)

static inline bool tree_has_children(const Tree *tree, gsize node)
{
    return node + 1 < tree->nodes.length &&
           tree->nodes.at[node + 1].depth > tree->nodes.at[node].depth;
}

/* Picks the back-pointer to follow from a `span` that may have several. False if memory runs out.
 */
typedef bool SplitChooser(Span span, Split *split, void *data);

/* Follows back-pointers down from the root of a chart that accepts. */
bool tree_build(Tree *tree, Chart *chart, SplitChooser *choose, void *data, GError **error);

/* For each node, the node after its subtree. The caller frees the array. */
guint *tree_subtree_ends(const Tree *tree);

/* The distinct trees of a word, one at a time, without the forest. */
typedef struct TreeWalk TreeWalk;

/* For a chart of CHART_TREES or CHART_TABLE that accepts. It stops after `most` trees. */
TreeWalk *tree_walk_new(Chart *chart, guint64 most);
void tree_walk_free(TreeWalk *walk);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TreeWalk, tree_walk_free)

/* The next tree, which the walk owns. NULL after the last, or with *error set. */
const Tree *tree_walk_next(TreeWalk *walk, GError **error);
