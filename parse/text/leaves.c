#include "parse/text/leaves.h"

#include "grammar/analysis.h"

static bool rules_are_characters(const Grammar *grammar, const Graph *by_left, Symbol symbol,
                                 const bool *is_character)
{
    GRAPH_FOR (index, by_left, symbol) {
        const Rule *rule = grammar_rule(grammar, *index);
        if (rule->length != 1 || !is_character[rule->right[0]])
            return false;
    }
    return graph_degree(by_left, symbol) > 0;
}

/* The components come with the symbols that a rule uses before its own left side. */
Foliage foliage_new(const Grammar *grammar)
{
    g_autoptr(Graph) by_left = grammar_rules_by_left(grammar);
    g_autoptr(Graph) uses = grammar_dependencies(grammar, NULL);
    g_autoptr(Components) components = graph_components(uses);
    bool *is_character = g_new0(bool, grammar_size(grammar));
    for (guint i = 0; i < grammar_size(grammar); i++) {
        Symbol symbol = components->members->target[i];
        const SymbolInfo *info = grammar_symbol(grammar, symbol);
        if (info->terminal)
            is_character[symbol] = info->characters || *g_utf8_next_char(info->name) == '\0';
        else
            is_character[symbol] = rules_are_characters(grammar, by_left, symbol, is_character);
    }
    return (Foliage){grammar, is_character, g_steal_pointer(&components->cyclic)};
}

void foliage_clear(Foliage *foliage)
{
    g_free(foliage->is_character);
    g_free(foliage->is_recursive);
}

void leafy_tree_clear(LeafyTree *leafy)
{
    tree_clear(&leafy->tree);
    g_free(leafy->tree.spellings);
    g_clear_pointer(&leafy->places, g_array_unref);
    g_clear_pointer(&leafy->texts, g_string_chunk_free);
    *leafy = (LeafyTree){0};
}

static Place *place_of(const LeafyTree *leafy, guint node)
{
    return &g_array_index(leafy->places, Place, node);
}

/* Copies the tree down to the author's terminals, and gives each the place of the letters below it.
 */
static bool copy_down_to_terminals(LeafyTree *leafy, const Tree *tree, const Passage *passage,
                                   Symbol gap)
{
    guint position = 0;
    guint leaf_depth = G_MAXUINT; /* of the terminal that the nodes are inside */
    for (gsize i = 0; i < tree->nodes.length; i++) {
        TreeNode node = tree->nodes.at[i];
        if (node.depth <= leaf_depth) {
            leaf_depth = grammar_was_terminal(tree->grammar, node.symbol) ? node.depth : G_MAXUINT;
            if (!vector_push(leafy->tree.nodes, leafy->tree.budget, node))
                return false;
            g_array_append_val(leafy->places, NOWHERE);
        }
        if (!tree_is_terminal(tree, i))
            continue;

        Place letter = passage_place(passage, position++);
        Place *leaf = place_of(leafy, leafy->places->len - 1);
        if (node.symbol != gap)
            *leaf = leaf->length == 0 ? letter : place_span(*leaf, letter);
    }
    return true;
}

typedef struct {
    LeafyTree *leafy;
    const Passage *passage;
    const Foliage *foliage;
    Joining joining;
    const guint *ends;
} Joiner;

/* If the subtree is a chain down to a leaf of one character, the index of that leaf; else 0. */
static guint character_below(const Joiner *joiner, guint node)
{
    enum {
        LONGEST_CHAIN = 20
    };
    const Tree *tree = &joiner->leafy->tree;
    guint leaf = joiner->ends[node] - 1;
    guint length = leaf - node;
    if (length > (joiner->joining == JOIN_RULES ? LONGEST_CHAIN : 0) ||
        !tree_is_terminal(tree, leaf) ||
        tree->nodes.at[leaf].depth != tree->nodes.at[node].depth + length)
        return 0;
    Place place = *place_of(joiner->leafy, leaf);
    const char *start = joiner->passage->text + place.offset;
    return g_utf8_next_char(start) == start + place.length ? leaf : 0;
}

/* Whether the sibling after `node` goes on with its run of characters. Where a rule can match more
 * than one character, as `char` does with an escape, only a row of that rule is a run. */
static bool run_goes_on(const Joiner *joiner, guint node)
{
    const Tree *tree = &joiner->leafy->tree;
    guint next = joiner->ends[node];
    if (next == tree->nodes.length || tree->nodes.at[next].depth != tree->nodes.at[node].depth)
        return false;
    guint leaf = character_below(joiner, node);
    guint next_leaf = leaf > 0 ? character_below(joiner, next) : 0;
    if (next_leaf == 0 ||
        place_end(*place_of(joiner->leafy, leaf)) != place_of(joiner->leafy, next_leaf)->offset)
        return false;

    const Foliage *foliage = joiner->foliage;
    Symbol symbol = tree->nodes.at[node].symbol;
    Symbol next_symbol = tree->nodes.at[next].symbol;
    if (symbol == next_symbol)
        return !foliage->is_recursive[symbol];
    return foliage->is_character[symbol] && foliage->is_character[next_symbol];
}

/* It works in place, since it writes no node beyond those that it has read. */
static void join_runs(LeafyTree *leafy, const Passage *passage, const Foliage *foliage,
                      Joining joining)
{
    Tree *tree = &leafy->tree;
    g_autofree guint *ends = tree_subtree_ends(tree);
    Joiner joiner = {leafy, passage, foliage, joining, ends};
    guint kept = 0;
    for (guint node = 0; node < tree->nodes.length; kept++) {
        guint last = node;
        while (run_goes_on(&joiner, last))
            last = ends[last];

        TreeNode copy = tree->nodes.at[node];
        Place place = *place_of(leafy, node);
        if (last > node) {
            copy.symbol = tree->nodes.at[ends[node] - 1].symbol;
            place = place_span(*place_of(leafy, ends[node] - 1), *place_of(leafy, ends[last] - 1));
        }
        tree->nodes.at[kept] = copy;
        *place_of(leafy, kept) = place;
        node = last > node ? ends[last] : node + 1;
    }
    tree->nodes.length = kept;
}

bool leafy_tree_build(LeafyTree *leafy, const Tree *tree, const Passage *passage, Symbol gap,
                      const Foliage *foliage, Joining joining, GError **error)
{
    enum {
        TEXT_CHUNK_BYTES = 4096
    };
    leafy_tree_clear(leafy);
    leafy->tree = (Tree){.grammar = foliage->grammar, .budget = tree->budget};
    leafy->places = g_array_new(FALSE, FALSE, sizeof(Place));
    leafy->texts = g_string_chunk_new(TEXT_CHUNK_BYTES);
    if (!copy_down_to_terminals(leafy, tree, passage, gap))
        return budget_refuse(tree->budget, "the tree", error);
    if (joining != JOIN_NOTHING)
        join_runs(leafy, passage, foliage, joining);

    leafy->tree.spellings = g_new0(const char *, leafy->tree.nodes.length);
    for (guint node = 0; node < leafy->tree.nodes.length; node++) {
        if (!tree_is_terminal(&leafy->tree, node))
            continue;
        g_autofree char *text = passage_text(passage, *place_of(leafy, node));
        leafy->tree.spellings[node] = g_string_chunk_insert_const(leafy->texts, text);
    }
    return true;
}
