/* Derivation trees, in the rules of the parser's grammar. A tree may be half a million levels deep,
 * so it is a flat array in preorder, and nothing that builds, prints or frees one recurses.
 *
 * The tree (S a (S a b) b) is the array of symbols and depths S 0, a 1, S 1, a 2, b 2, b 1. */
#pragma once

#include "parse/splits.h"

/* A nonterminal without children stands for an ε rule. */
typedef struct {
    Symbol symbol;
    guint depth;
} TreeNode;

typedef struct {
    const Grammar *grammar;
    Budget *budget;
    VECTOR(TreeNode) nodes;
    const char **spellings; /* not owned; NULL, or by node the text that a terminal has matched */
    bool leaves_are_texts;  /* a leaf goes by that text, and not by the name of its terminal */
} Tree;

/* A zeroed Tree is ready to be built, and may be built again. */
void tree_clear(Tree *tree);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Tree, tree_clear)

/* A copy has the nodes alone, and counts against no budget. */
Tree tree_copy(const Tree *tree);
void tree_copy_clear(Tree *copy);

static inline bool tree_has_children(const Tree *tree, gsize node)
{
    return node + 1 < tree->nodes.length &&
           tree->nodes.at[node + 1].depth > tree->nodes.at[node].depth;
}

static inline bool tree_is_terminal(const Tree *tree, gsize node)
{
    return grammar_is_terminal(tree->grammar, tree->nodes.at[node].symbol);
}

/* That of the node's symbol, or the text that a leaf goes by. */
const char *tree_name(const Tree *tree, gsize node);

/* The text of a terminal, if that is not its name. Else NULL. */
const char *tree_other_spelling(const Tree *tree, gsize node);

/* What a drawing shows for the node. */
const char *tree_label(const Tree *tree, gsize node);

/* Whether the node stands for an ε rule. Drawings put a leaf ε below it. */
static inline bool tree_is_empty_rule(const Tree *tree, gsize node)
{
    return !tree_has_children(tree, node) && !tree_is_terminal(tree, node);
}

/* How many subtrees of nonterminals have this node as their last, its own included. */
static inline guint tree_subtrees_ending_at(const Tree *tree, gsize node)
{
    guint open_now = tree->nodes.at[node].depth;
    if (!tree_is_terminal(tree, node))
        open_now++;
    guint open_next = node + 1 < tree->nodes.length ? tree->nodes.at[node + 1].depth : 0;
    return open_now - open_next;
}

/* Picks the back-pointer to follow from a span that may have several. False if out of memory. */
typedef bool SplitChooser(const Span *span, Split *split, void *data);

/* Replaces the tree by the one that `choose` picks, from the root of a chart that accepts. The tree
 * counts against the chart's budget, and the call fails if that runs out. */
bool tree_build(Tree *tree, Chart *chart, SplitChooser *choose, void *data, GError **error);

/* For each node, the node after its subtree. The caller frees the array. The children of a node are
 *
 *     for (guint child = node + 1; child < ends[node]; child = ends[child])
 */
guint *tree_subtree_ends(const Tree *tree);

/* The distinct trees of a word, one at a time, without the forest. */
typedef struct TreeWalk TreeWalk;

/* For a chart of CHART_TREES or CHART_TABLE that accepts. It stops after `most` trees. */
TreeWalk *tree_walk_new(Chart *chart, guint64 most);
void tree_walk_free(TreeWalk *walk);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TreeWalk, tree_walk_free)

/* The next tree, which the walk owns. NULL after the last, or with *error set. */
const Tree *tree_walk_next(TreeWalk *walk, GError **error);
