#include "parse/tree.h"

void tree_clear(Tree *tree)
{
    if (tree->budget)
        vector_free(tree->nodes, tree->budget);
}

typedef struct {
    Span span;
    guint depth;
} Pending;

typedef struct {
    Tree *tree;
    const Binary *binary;
    SplitChooser *choose;
    void *data;
    VECTOR(Pending) stack;
} Builder;

/* A symbol with one step, of one symbol or ending in a terminal, needs no look at the chart. */
static inline bool is_forced(const Binary *binary, Span span, Split *split)
{
    guint index = binary->first_step[span.symbol];
    const Step *step = &binary->steps[index];
    *split = (Split){index, step->prefix == NO_SYMBOL ? span.start : span.end - 1};
    return binary->first_step[span.symbol + 1] == index + 1 &&
           (step->prefix == NO_SYMBOL || binary->terminal[step->last]);
}

/* The chain of prefixes gives a rule's symbols right to left, so they come off the stack in order.
 */
static bool expand(Builder *b, Pending node)
{
    Tree *tree = b->tree;
    bool hidden = node.depth && grammar_symbol(tree->grammar, node.span.symbol)->hidden;
    if (!hidden &&
        !vector_push(tree->nodes, tree->budget, (TreeNode){node.span.symbol, node.depth++}))
        return false;
    if (b->binary->terminal[node.span.symbol])
        return true;
    for (Span span = node.span; span.symbol != NO_SYMBOL;) {
        Split split;
        if (!is_forced(b->binary, span, &split) && !b->choose(span, &split, b->data))
            return false;
        Pending child = {split_last(b->binary, span, split), node.depth};
        if (child.span.symbol != NO_SYMBOL && !vector_push(b->stack, tree->budget, child))
            return false;
        span = split_prefix(b->binary, span, split);
    }
    return true;
}

bool tree_build(Tree *tree, Chart *chart, SplitChooser *choose, void *data, GError **error)
{
    Builder b = {
        .tree = tree, .binary = chart_parser(chart)->binary, .choose = choose, .data = data};
    tree->grammar = b.binary->grammar;
    tree->budget = chart_budget(chart);
    tree->nodes.length = 0;
    Span root = chart_root(chart);
    bool fits = true;
    if (!root.end && !binary_nullable(b.binary, root.symbol)) /* %accept-empty */
        fits = vector_push(tree->nodes, tree->budget, (TreeNode){root.symbol, 0});
    else
        fits = vector_push(b.stack, tree->budget, (Pending){root, 0});
    while (fits && b.stack.length)
        fits = expand(&b, b.stack.at[--b.stack.length]);
    vector_free(b.stack, tree->budget);
    return fits || budget_refuse(tree->budget, "the tree", error);
}

guint *tree_subtree_ends(const Tree *tree)
{
    guint count = (guint)tree->nodes.length;
    guint *ends = g_new(guint, count);
    for (guint node = count; node-- > 0;) {
        guint end = node + 1;
        while (end < count && tree->nodes.at[end].depth > tree->nodes.at[node].depth)
            end = ends[end];
        ends[node] = end;
    }
    return ends;
}
