#include "parse/splits.h"

#include "parse/columns.h"

/* The least split from `at` on for a step with a prefix, over a span that is not empty. */
static guint find_split(Chart *chart, const Binary *binary, const Step *step, Span span, guint at)
{
    /* On a right-recursive grammar the last symbol starts nearly everywhere. */
    enum {
        PATIENCE = 4
    };
    for (guint tries = 0; at < span.end; at++, tries++) {
        at = chart_next_start(chart, step->last, at, span.end);
        if (at == NO_POSITION ||
            (tries >= PATIENCE && at > chart_last_prefix_end(chart, span.start)))
            break;
        if (at == span.start ? binary_nullable(binary, step->prefix)
                             : chart_covers(chart, step->prefix, span.start, at))
            return at;
    }
    return NO_POSITION;
}

static guint first_split_from(Chart *chart, const Binary *binary, const Step *step, Span span,
                              guint at)
{
    if (span.start == span.end)
        return at == span.start && binary_nullable(binary, step->prefix) &&
                       binary_nullable(binary, step->last)
                   ? at
                   : NO_POSITION;
    if (step->last == NO_SYMBOL || at > span.end)
        return NO_POSITION;
    if (binary->terminal[step->last]) { /* which is the word's, or the step was not tried */
        guint before = span.end - 1;
        bool fits = before == span.start
                        ? binary_nullable(binary, step->prefix)
                        : step->prefix != NO_SYMBOL &&
                              chart_covers(chart, step->prefix, span.start, before);
        return fits && at <= before ? before : NO_POSITION;
    }
    if (step->prefix == NO_SYMBOL)
        return at == span.start && chart_covers(chart, step->last, span.start, span.end)
                   ? at
                   : NO_POSITION;
    at = find_split(chart, binary, step, span, at);
    if (at == NO_POSITION && binary_nullable(binary, step->last) &&
        chart_covers(chart, step->prefix, span.start, span.end))
        return span.end;
    return at;
}

/* From `index` on, the first step of its group whose last symbol may end the span, or the group's
 * end. One look at the last symbol rules out many steps, and a lexicon is searched by halves. */
static guint first_in_group(const Chart *chart, guint index, Span span)
{
    const Binary *binary = chart->parser->binary;
    guint end = chart->parser->group_end[index];
    Symbol last = binary->steps[index].last;
    if (binary_nullable(binary, last))
        return index;
    if (span.start == span.end)
        return end;
    if (!binary->terminal[last])
        return end == index + 1 ||
                       chart_next_start(chart, last, span.start, span.end) != NO_POSITION
                   ? index
                   : end;
    Symbol wanted = chart->word[span.end - 1];
    for (guint high = end; index < high;) {
        guint middle = index + (high - index) / 2;
        if (binary->steps[middle].last < wanted)
            index = middle + 1;
        else
            high = middle;
    }
    return index < end && binary->steps[index].last == wanted ? index : end;
}

bool split_next(Chart *chart, Span span, Split *split)
{
    const Binary *binary = chart->parser->binary;
    bool fresh = split->step == NO_STEP;
    guint at = fresh ? span.start : split->at + 1;
    for (guint index = fresh ? binary->first_step[span.symbol] : split->step;
         index < binary->first_step[span.symbol + 1]; at = span.start) {
        guint group_end = chart->parser->group_end[index];
        index = first_in_group(chart, index, span);
        if (index == group_end)
            continue;
        *split = (Split){index, first_split_from(chart, binary, &binary->steps[index], span, at)};
        if (split->at != NO_POSITION)
            return true;
        index++;
    }
    return false;
}

/* The span's number or NO_NODE, and the key under which it is or would be kept. */
static guint probe(const SpanIndex *index, Span span, guint64 *key)
{
    for (*key = hash_mix(pair_key(span.start, span.end), (guint64)span.symbol << 20);; ++*key) {
        guint number = map_get(&index->by_hash, *key);
        if (number == MAP_ABSENT)
            return NO_NODE;
        const Span *known = &index->spans.at[number];
        if (known->symbol == span.symbol && known->start == span.start && known->end == span.end)
            return number;
    }
}

guint span_index_find(const SpanIndex *index, Span span)
{
    guint64 key = 0;
    return probe(index, span, &key);
}

guint span_index_add(SpanIndex *index, Span span, Budget *budget)
{
    guint64 key = 0;
    guint number = probe(index, span, &key);
    if (number != NO_NODE)
        return number;
    number = (guint)index->spans.length;
    return vector_push(index->spans, budget, span) && map_put(&index->by_hash, key, number, budget)
               ? number
               : NO_NODE;
}

void span_index_clear(SpanIndex *index, Budget *budget)
{
    vector_free(index->spans, budget);
    map_clear(&index->by_hash, budget);
}
