#include "parse/families.h"

typedef struct {
    const Forest *forest;
    const Binary *binary;
    GArray *nodes;
    SpanIndex shown;
    Budget budget;
    gsize drawn; /* nodes, and the dots that stand for the families of ambiguous ones */
    gsize edges;
} Builder;

static void node_clear(void *item)
{
    FamilyNode *node = item;
    g_free(node->label);
    g_ptr_array_unref(node->families);
}

static bool is_partial(const Binary *binary, Symbol symbol)
{
    return symbol >= binary->first_prefix || grammar_symbol(binary->grammar, symbol)->hidden;
}

static char *label_of(const Binary *binary, Symbol symbol)
{
    enum {
        LONGEST = 60
    };
    if (symbol < binary->first_prefix)
        return g_strdup(is_partial(binary, symbol) ? "…" : grammar_name(binary->grammar, symbol));
    GString *label = g_string_new("…");
    for (; symbol != NO_SYMBOL && label->len < LONGEST;
         symbol = binary->steps[binary->first_step[symbol]].prefix) {
        Symbol last = binary->steps[binary->first_step[symbol]].last;
        g_string_prepend(g_string_prepend_c(label, ' '),
                         is_partial(binary, last) ? "…" : grammar_name(binary->grammar, last));
    }
    return g_string_free(label, FALSE);
}

static guint show(Builder *b, Span span)
{
    guint index = span_index_add(&b->shown, span, &b->budget);
    if (index == b->nodes->len) {
        FamilyNode node = {span, label_of(b->binary, span.symbol), b->binary->terminal[span.symbol],
                           is_partial(b->binary, span.symbol),
                           g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref)};
        g_array_append_val(b->nodes, node);
        b->drawn++;
    }
    return index;
}

static bool fits(const Builder *b)
{
    return b->drawn <= LIMIT_DRAWN_NODES && b->edges <= 100 * (gsize)LIMIT_DRAWN_NODES;
}

static void push_parts(const Builder *b, GArray *stack, Span span, const Pack *pack)
{
    Span parts[] = {split_last(b->binary, span, pack->split),
                    split_prefix(b->binary, span, pack->split)};
    g_array_append_vals(stack, parts, G_N_ELEMENTS(parts));
}

static PackRange packs_of(const Builder *b, Span span)
{
    return b->forest->ranges.at[span_index_find(&b->forest->nodes, span)];
}

static GArray *family_of(Builder *b, Span span, const Pack *pack)
{
    GArray *children = symbols_new();
    g_autoptr(GArray) stack = g_array_new(FALSE, FALSE, sizeof(Span));
    for (push_parts(b, stack, span, pack); stack->len && fits(b); b->edges++) {
        Span part = g_array_index(stack, Span, stack->len - 1);
        g_array_set_size(stack, stack->len - 1);
        if (part.symbol == NO_SYMBOL)
            continue;
        if (is_partial(b->binary, part.symbol) && packs_of(b, part).count == 1)
            push_parts(b, stack, part, &b->forest->packs.at[packs_of(b, part).first]);
        else
            symbols_add(children, show(b, part));
    }
    return children;
}

GArray *forest_families(const Forest *forest, GError **error)
{
    g_autoptr(GArray) nodes = g_array_new(FALSE, FALSE, sizeof(FamilyNode));
    g_array_set_clear_func(nodes, node_clear);
    Builder b = {.forest = forest,
                 .binary = chart_parser(forest->chart)->binary,
                 .nodes = nodes,
                 .budget.limit = G_MAXSIZE};
    show(&b, chart_root(forest->chart));
    for (guint i = 0; i < nodes->len && fits(&b); i++) {
        FamilyNode node = g_array_index(nodes, FamilyNode, i);
        if (node.terminal)
            continue;
        PackRange range = packs_of(&b, node.span);
        for (guint k = 0; k < range.count; k++)
            g_ptr_array_add(node.families,
                            family_of(&b, node.span, &forest->packs.at[range.first + k]));
        if (!range.count) /* %accept-empty */
            g_ptr_array_add(node.families, symbols_new());
        b.drawn += range.count > 1 ? range.count : 0;
    }
    span_index_clear(&b.shown, &b.budget);
    return fits(&b) || forest_refuse_drawing(error) ? g_steal_pointer(&nodes) : NULL;
}
