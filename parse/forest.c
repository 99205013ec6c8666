#include "parse/forest.h"

typedef enum {
    UNSEEN,
    OPEN,
    CLOSED
} Mark;

typedef struct {
    guint node;
    guint next; /* child to visit: twice the pack's index, plus one for its last symbol */
} Frame;

typedef struct {
    Forest *forest;
    Budget *budget;
    gsize choices, most_choices; /* packs of ambiguous nodes */
    VECTOR(guint8) marks;
    VECTOR(Frame) path;
} Builder;

static bool add_node(Builder *b, Span span, guint *node)
{
    Forest *forest = b->forest;
    *node = NO_NODE;
    if (span.symbol == NO_SYMBOL || chart_parser(forest->chart)->binary->terminal[span.symbol])
        return true;
    *node = span_index_add(&forest->nodes, span, b->budget);
    if (*node != NO_NODE && *node < b->marks.length)
        return true;
    return *node != NO_NODE && vector_push(b->marks, b->budget, UNSEEN) &&
           vector_push(forest->ranges, b->budget, (PackRange){0, 0});
}

static bool open_node(Builder *b, guint node)
{
    Forest *forest = b->forest;
    const Binary *binary = chart_parser(forest->chart)->binary;
    Span span = forest->nodes.spans.at[node];
    guint first = (guint)forest->packs.length;
    for (Pack pack = {.split = BEFORE_FIRST_SPLIT}; split_next(forest->chart, span, &pack.split);)
        if (!add_node(b, split_prefix(binary, span, pack.split), &pack.prefix) ||
            !add_node(b, split_last(binary, span, pack.split), &pack.last) ||
            !vector_push(forest->packs, b->budget, pack))
            return false;
    forest->ranges.at[node] = (PackRange){first, (guint)forest->packs.length - first};
    b->marks.at[node] = OPEN;
    b->choices += forest->ranges.at[node].count > 1 ? forest->ranges.at[node].count : 0;
    return b->choices <= b->most_choices && vector_push(b->path, b->budget, (Frame){node, 0});
}

static bool search(Builder *b, Span root)
{
    Forest *forest = b->forest;
    guint node = 0;
    if (!add_node(b, root, &node) || !forest->ranges.at || !open_node(b, node))
        return false;
    while (b->path.length) {
        Frame *frame = &vector_last(b->path);
        PackRange range = forest->ranges.at[frame->node];
        if (frame->next == 2 * range.count) {
            b->marks.at[frame->node] = CLOSED;
            b->path.length--;
            if (!vector_push(forest->order, b->budget, frame->node))
                return false;
            continue;
        }
        const Pack *pack = &forest->packs.at[range.first + frame->next / 2];
        guint child = frame->next++ % 2 ? pack->last : pack->prefix;
        if (child == NO_NODE)
            continue;
        forest->cyclic |= b->marks.at[child] == OPEN;
        if (b->marks.at[child] == UNSEEN && !open_node(b, child))
            return false;
    }
    return true;
}

bool forest_refuse_drawing(GError **error)
{
    return refuse(
        error, CYK_ERROR_LIMIT,
        "the forest passes the limit of %d nodes that can be shown; --count and --trees still work",
        LIMIT_DRAWN_NODES);
}

/* NULL if memory runs out, or with *choices past `most_choices`. */
static Forest *build(Chart *chart, gsize most_choices, gsize *choices)
{
    g_autoptr(Forest) forest = g_new0(Forest, 1);
    forest->chart = chart;
    Builder builder = {
        .forest = forest, .budget = chart_budget(chart), .most_choices = most_choices};
    bool built = search(&builder, chart_root(chart));
    vector_free(builder.marks, builder.budget);
    vector_free(builder.path, builder.budget);
    *choices = builder.choices;
    return built ? g_steal_pointer(&forest) : NULL;
}

Forest *forest_new(Chart *chart, bool to_draw, GError **error)
{
    gsize choices = 0;
    Forest *forest = build(chart, to_draw ? LIMIT_DRAWN_NODES : G_MAXSIZE, &choices);
    if (!forest && to_draw && choices > LIMIT_DRAWN_NODES)
        forest_refuse_drawing(error);
    else if (!forest)
        budget_refuse(chart_budget(chart), "the parse forest", error);
    return forest;
}

bool forest_is_ambiguous(Chart *chart)
{
    gsize choices = 0;
    forest_free(build(chart, 0, &choices));
    return choices > 0;
}

void forest_free(Forest *forest)
{
    if (!forest)
        return;
    Budget *budget = chart_budget(forest->chart);
    span_index_clear(&forest->nodes, budget);
    vector_free(forest->ranges, budget);
    vector_free(forest->packs, budget);
    vector_free(forest->order, budget);
    g_free(forest);
}
