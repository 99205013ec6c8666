/* Turns the binary forest back into the user's rules.
 *
 * In the forest, a node A of the rule A -> B C D has the two parts [B C] and D. Prefixes and the
 * helper symbols of EBNF rules are called partial here. A partial node that has just one pack is
 * replaced by its own parts, so A gets the family B C D. One that has several packs stays, labelled
 * "B C …", because spelling out every combination could take exponentially many families. */
#include "parse/families.h"

enum {
    MOST_EDGES = 100 * LIMIT_DRAWN_NODES,
    LONGEST_LABEL = 60, /* bytes, after which the earlier symbols of a prefix are left out */
};

typedef struct {
    const Forest *forest;
    const Binary *binary;
    GArray *nodes;   /* of FamilyNode; also the queue of the nodes that still need families */
    SpanIndex index; /* from a span to its place in `nodes` */
    Budget unlimited;
    gsize drawn; /* nodes, and the dots that stand for the families of ambiguous ones */
    gsize edges; /* parts looked at, which bounds the edges and the time */
} Builder;

static void family_node_clear(void *item)
{
    FamilyNode *node = item;
    g_free(node->label);
    g_ptr_array_unref(node->families);
}

static bool is_partial(const Binary *binary, Symbol symbol)
{
    return symbol >= binary->first_prefix || grammar_symbol(binary->grammar, symbol)->hidden;
}

static bool is_terminal(const Binary *binary, Symbol symbol)
{
    return symbol < binary->first_prefix && grammar_was_terminal(binary->grammar, symbol);
}

static const char *shown_name(const Binary *binary, Symbol symbol)
{
    if (is_partial(binary, symbol))
        return "…";
    return grammar_name(binary->grammar, grammar_symbol(binary->grammar, symbol)->shown);
}

static char *make_label(const Binary *binary, Symbol symbol)
{
    if (symbol < binary->first_prefix)
        return g_strdup(shown_name(binary, symbol));

    /* A prefix has exactly one step, which gives its last symbol and the prefix before that. */
    GString *label = g_string_new("…");
    Symbol prefix = symbol;
    while (prefix != NO_SYMBOL && label->len < LONGEST_LABEL) {
        const Step *step = &binary->steps[binary->first_step[prefix]];
        g_string_prepend_c(label, ' ');
        g_string_prepend(label, shown_name(binary, step->last));
        prefix = step->prefix;
    }
    return g_string_free(label, FALSE);
}

static guint find_or_add_node(Builder *builder, Span span)
{
    guint place = span_index_add(&builder->index, span, &builder->unlimited);
    if (place == builder->nodes->len) {
        FamilyNode node = {
            .span = span,
            .label = make_label(builder->binary, span.symbol),
            .terminal = is_terminal(builder->binary, span.symbol),
            .partial = is_partial(builder->binary, span.symbol),
            .families = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref),
        };
        g_array_append_val(builder->nodes, node);
        builder->drawn++;
    }
    return place;
}

static bool within_limits(const Builder *builder)
{
    return builder->drawn <= LIMIT_DRAWN_NODES && builder->edges <= MOST_EDGES;
}

static PackRange packs_of(const Builder *builder, Span span)
{
    guint node = span_index_find(&builder->forest->nodes, span);
    g_assert(node != NO_NODE);
    return builder->forest->ranges.at[node];
}

/* The prefix goes on top, so that parts leave the stack from left to right. */
static void push_parts(const Builder *builder, GArray *stack, Span span, guint pack)
{
    Split split = builder->forest->packs.at[pack].split;
    Span parts[] = {split_last(builder->binary, span, split),
                    split_prefix(builder->binary, span, split)};
    g_array_append_vals(stack, parts, G_N_ELEMENTS(parts));
}

/* The children that one pack gives the span, as places in builder->nodes. */
static GArray *make_family(Builder *builder, Span span, guint pack)
{
    GArray *children = symbols_new();
    g_autoptr(GArray) stack = g_array_new(FALSE, FALSE, sizeof(Span));
    push_parts(builder, stack, span, pack);
    while (stack->len > 0 && within_limits(builder)) {
        Span part = g_array_index(stack, Span, stack->len - 1);
        g_array_set_size(stack, stack->len - 1);
        builder->edges++;
        if (part.symbol == NO_SYMBOL)
            continue;

        if (is_partial(builder->binary, part.symbol) && packs_of(builder, part).count == 1)
            push_parts(builder, stack, part, packs_of(builder, part).first);
        else
            symbols_add(children, find_or_add_node(builder, part));
    }
    return children;
}

/* The node is passed by value, since adding its children can move the array that it is in. */
static void add_families(Builder *builder, FamilyNode node)
{
    PackRange range = packs_of(builder, node.span);
    for (guint pack = range.first; pack < range.first + range.count; pack++)
        g_ptr_array_add(node.families, make_family(builder, node.span, pack));

    /* A root that only %accept-empty gives has no pack, and is shown as if it had an ε rule. */
    if (range.count == 0)
        g_ptr_array_add(node.families, symbols_new());
    if (range.count > 1)
        builder->drawn += range.count;
}

GArray *forest_families(const Forest *forest, GError **error)
{
    g_autoptr(GArray) nodes = g_array_new(FALSE, FALSE, sizeof(FamilyNode));
    g_array_set_clear_func(nodes, family_node_clear);
    Builder builder = {
        .forest = forest,
        .binary = chart_parser(forest->chart)->binary,
        .nodes = nodes,
        .unlimited = {.limit = G_MAXSIZE},
    };

    find_or_add_node(&builder, chart_root(forest->chart));
    for (guint i = 0; i < nodes->len && within_limits(&builder); i++) {
        FamilyNode node = g_array_index(nodes, FamilyNode, i);
        if (!node.terminal)
            add_families(&builder, node);
    }
    span_index_clear(&builder.index, &builder.unlimited);

    if (!within_limits(&builder)) {
        forest_refuse_drawing(error);
        return NULL;
    }
    return g_steal_pointer(&nodes);
}
