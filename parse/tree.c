/* Builds a tree in the user's rules from back-pointers in the binary form.
 *
 * The node A of a rule A -> B C D has a split into [B C] and D. Splitting [B C] gives [B] and C,
 * and splitting [B] gives B. So following the chain of prefixes yields A's children from right to
 * left. They go on a stack, and come off it from left to right, which is preorder. */
#include "parse/tree.h"

void tree_clear(Tree *tree)
{
    if (tree->budget)
        vector_free(tree->nodes, tree->budget);
}

Tree tree_copy(const Tree *tree)
{
    Tree copy = {.grammar = tree->grammar};
    copy.nodes.at = g_memdup2(tree->nodes.at, tree->nodes.length * sizeof(TreeNode));
    copy.nodes.length = tree->nodes.length;
    copy.nodes.capacity = tree->nodes.length;
    return copy;
}

void tree_copy_clear(Tree *copy)
{
    g_free(copy->nodes.at);
    *copy = (Tree){0};
}

const char *tree_name(const Tree *tree, gsize node)
{
    if (tree->leaves_are_texts && tree->spellings[node])
        return tree->spellings[node];
    return grammar_name(tree->grammar, tree->nodes.at[node].symbol);
}

const char *tree_other_spelling(const Tree *tree, gsize node)
{
    const char *spelling = tree->spellings ? tree->spellings[node] : NULL;
    return spelling && !g_str_equal(spelling, tree_name(tree, node)) ? spelling : NULL;
}

const char *tree_label(const Tree *tree, gsize node)
{
    const char *spelling = tree_other_spelling(tree, node);
    return spelling ? spelling : tree_name(tree, node);
}

typedef struct {
    Span span;
    guint depth;
} PendingNode;

typedef struct {
    Tree *tree;
    const Binary *binary;
    SplitChooser *choose;
    void *choose_data;
    VECTOR(PendingNode) stack;
} Builder;

/* The chart need not be asked if the symbol has just one step, and that step can split a span in
 * just one place. */
static inline bool find_forced_split(const Binary *binary, Span span, Split *split)
{
    guint index = binary->first_step[span.symbol];
    if (binary->first_step[span.symbol + 1] != index + 1)
        return false;

    const Step *step = &binary->steps[index];
    if (step->prefix == NO_SYMBOL) {
        *split = (Split){index, span.start};
        return true;
    }
    if (binary->terminal[step->last]) {
        *split = (Split){index, span.end - 1};
        return true;
    }
    return false;
}

static bool push_children(Builder *builder, Span parent, guint depth)
{
    const Binary *binary = builder->binary;
    Span span = parent;
    while (span.symbol != NO_SYMBOL) {
        Split split;
        if (!find_forced_split(binary, span, &split)) {
            if (!builder->choose(&span, &split, builder->choose_data))
                return false;
        }

        PendingNode child = {split_last(binary, span, split), depth};
        if (child.span.symbol != NO_SYMBOL) {
            if (!vector_push(builder->stack, builder->tree->budget, child))
                return false;
        }
        span = split_prefix(binary, span, split);
    }
    return true;
}

static bool expand(Builder *builder, PendingNode node)
{
    Tree *tree = builder->tree;
    Symbol symbol = node.span.symbol;

    /* A helper symbol of an EBNF rule gets no node, and its children take its place. */
    guint children_depth = node.depth;
    bool is_root = node.depth == 0;
    const SymbolInfo *info = grammar_symbol(tree->grammar, symbol);
    if (is_root || !info->hidden) {
        if (!vector_push(tree->nodes, tree->budget, (TreeNode){info->shown, node.depth}))
            return false;
        children_depth++;
    }

    if (builder->binary->terminal[symbol])
        return true;
    return push_children(builder, node.span, children_depth);
}

static bool build(Builder *builder, Span root)
{
    Tree *tree = builder->tree;

    /* If only %accept-empty gives the word, no rule derives it, and the tree is just its root. */
    if (root.end == 0 && !binary_nullable(builder->binary, root.symbol))
        return vector_push(tree->nodes, tree->budget, (TreeNode){root.symbol, 0});

    if (!vector_push(builder->stack, tree->budget, (PendingNode){root, 0}))
        return false;
    while (builder->stack.length > 0) {
        PendingNode node = builder->stack.at[--builder->stack.length];
        if (!expand(builder, node))
            return false;
    }
    return true;
}

bool tree_build(Tree *tree, Chart *chart, SplitChooser *choose, void *data, GError **error)
{
    g_assert(chart_accepts(chart));

    const Binary *binary = chart_parser(chart)->binary;
    tree->grammar = binary->grammar;
    tree->budget = chart_budget(chart);
    tree->nodes.length = 0;

    Builder builder = {.tree = tree, .binary = binary, .choose = choose, .choose_data = data};
    bool fits = build(&builder, chart_root(chart));
    vector_free(builder.stack, tree->budget);
    if (!fits)
        return budget_refuse(tree->budget, "the tree", error);
    return true;
}

/* Going backwards, the ends of a node's children are known, so it can jump from child to child. */
guint *tree_subtree_ends(const Tree *tree)
{
    guint count = (guint)tree->nodes.length;
    guint *ends = g_new(guint, count);
    for (guint next = count; next > 0; next--) {
        guint node = next - 1;
        guint end = next;
        while (end < count && tree->nodes.at[end].depth > tree->nodes.at[node].depth)
            end = ends[end];
        ends[node] = end;
    }
    return ends;
}
