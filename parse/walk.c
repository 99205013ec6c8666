/* A tree is the list of the splits chosen on the way down. The next tree comes as on an odometer:
 * the last choice that has another split takes it, and all after it start over with their default.
 * Defaults lead out of every cycle, so each tree is finite even when there are infinitely many. */
#include "parse/tree.h"

typedef struct {
    Span span;
    Split split, preferred;
    bool moved; /* `split` has left the default, and runs through the others in order */
} Choice;

struct TreeWalk {
    Chart *chart;
    const Binary *binary;
    Budget *budget;
    guint64 remaining;
    bool started;
    Tree tree;
    VECTOR(Choice) choices;
    gsize replayed;

    /* The defaults that have been settled for spans on a cycle. */
    SpanIndex settled;
    VECTOR(Split) ways_out;
};

TreeWalk *tree_walk_new(Chart *chart, guint64 most)
{
    TreeWalk *walk = g_new0(TreeWalk, 1);
    walk->chart = chart;
    walk->binary = chart_parser(chart)->binary;
    walk->budget = chart_budget(chart);
    walk->remaining = most;
    return walk;
}

void tree_walk_free(TreeWalk *walk)
{
    if (!walk)
        return;
    tree_clear(&walk->tree);
    vector_free(walk->choices, walk->budget);
    span_index_clear(&walk->settled, walk->budget);
    vector_free(walk->ways_out, walk->budget);
    g_free(walk);
}

/* The part of the split that stays on the span's cycle, or one with NO_SYMBOL. */
static Span part_on_cycle(const Binary *binary, Span span, Split split)
{
    Span part = split.at == span.start ? split_last(binary, span, split)
                                       : split_prefix(binary, span, split);
    if (part.end - part.start < span.end - span.start ||
        binary->same_span->of[part.symbol] != binary->same_span->of[span.symbol])
        part.symbol = NO_SYMBOL;
    return part;
}

typedef struct {
    guint parent;
    Split from_parent;
} Visit;

typedef struct {
    SpanIndex seen;
    VECTOR(Visit) visits;
} Search;

/* Breadth first around the cycle, to a split that leaves it or reaches a settled span. */
static bool find_way_out(TreeWalk *walk, Search *search, Span root, Visit *way)
{
    if (span_index_add(&search->seen, root, walk->budget) == NO_NODE ||
        !vector_push(search->visits, walk->budget, (Visit){NO_NODE, BEFORE_FIRST_SPLIT}))
        return false;
    for (guint i = 0; i < search->visits.length; i++) {
        Span span = search->seen.spans.at[i];
        for (*way = (Visit){i, BEFORE_FIRST_SPLIT};
             split_next(walk->chart, span, &way->from_parent);) {
            Span part = part_on_cycle(walk->binary, span, way->from_parent);
            if (part.symbol == NO_SYMBOL || span_index_find(&walk->settled, part) != NO_NODE)
                return true;
            guint number = span_index_add(&search->seen, part, walk->budget);
            if (number == NO_NODE || (number == search->visits.length &&
                                      !vector_push(search->visits, walk->budget, *way)))
                return false;
        }
    }
    g_assert_not_reached(); /* every entry of the chart has a finite derivation */
}

static bool settle_cycle(TreeWalk *walk, Span root)
{
    Search search = {0};
    Visit way = {NO_NODE, BEFORE_FIRST_SPLIT};
    bool fits = find_way_out(walk, &search, root, &way);
    for (; fits && way.parent != NO_NODE; way = search.visits.at[way.parent])
        fits = span_index_add(&walk->settled, search.seen.spans.at[way.parent], walk->budget) !=
                   NO_NODE &&
               vector_push(walk->ways_out, walk->budget, way.from_parent);
    span_index_clear(&search.seen, walk->budget);
    vector_free(search.visits, walk->budget);
    return fits;
}

static bool default_split(TreeWalk *walk, Span span, Split *split)
{
    if (span.start == span.end) {
        *split = (Split){walk->binary->empty_step[span.symbol], span.start};
        return true;
    }
    *split = BEFORE_FIRST_SPLIT;
    if (!walk->binary->same_span->cyclic[span.symbol])
        return split_next(walk->chart, span, split);
    if (span_index_find(&walk->settled, span) == NO_NODE && !settle_cycle(walk, span))
        return false;
    *split = walk->ways_out.at[span_index_find(&walk->settled, span)];
    return true;
}

static bool choose(Span span, Split *split, void *data)
{
    TreeWalk *walk = data;
    if (walk->replayed < walk->choices.length) {
        *split = walk->choices.at[walk->replayed++].split;
        return true;
    }
    if (!default_split(walk, span, split))
        return false;
    if (!walk->remaining) /* no tree follows, so nothing needs to be remembered */
        return true;
    walk->replayed++;
    return vector_push(walk->choices, walk->budget, (Choice){span, *split, *split, false});
}

static bool advance(TreeWalk *walk, Choice *choice)
{
    if (!choice->moved)
        choice->split = BEFORE_FIRST_SPLIT;
    choice->moved = true;
    while (split_next(walk->chart, choice->span, &choice->split))
        if (choice->split.step != choice->preferred.step ||
            choice->split.at != choice->preferred.at)
            return true;
    return false;
}

const Tree *tree_walk_next(TreeWalk *walk, GError **error)
{
    while (walk->choices.length && walk->remaining && !advance(walk, &vector_last(walk->choices)))
        walk->choices.length--;
    if (!walk->remaining || (walk->started && !walk->choices.length))
        return NULL;
    walk->started = true;
    walk->remaining--;
    walk->replayed = 0;
    return tree_build(&walk->tree, walk->chart, choose, walk, error) ? &walk->tree : NULL;
}
