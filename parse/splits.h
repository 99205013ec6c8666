/* The back-pointers of a chart entry, found on demand: each step and split that derives it. */
#pragma once

#include "base/map.h"
#include "parse/chart.h"

/* A symbol of the binary form over word[start..end), which may be empty. */
typedef struct {
    Symbol symbol;
    guint start, end;
} Span;

/* The step's prefix covers start..at, and its last symbol at..end. */
typedef struct {
    guint step, at;
} Split;

#define BEFORE_FIRST_SPLIT ((Split){NO_STEP, 0})

/* Moves `split` on to the span's next one. False after the last. */
bool split_next(Chart *chart, Span span, Split *split);

static inline Span split_prefix(const Binary *binary, Span span, Split split)
{
    return (Span){binary->steps[split.step].prefix, span.start, split.at};
}

static inline Span split_last(const Binary *binary, Span span, Split split)
{
    return (Span){binary->steps[split.step].last, split.at, span.end};
}

/* Numbers spans in the order in which they are first seen. A zeroed SpanIndex is empty. */
typedef struct {
    VECTOR(Span) spans;
    Map by_hash;
} SpanIndex;

#define NO_NODE G_MAXUINT

/* The span's number; NO_NODE if it is new and does not fit. */
guint span_index_add(SpanIndex *index, Span span, Budget *budget);
guint span_index_find(const SpanIndex *index, Span span);
void span_index_clear(SpanIndex *index, Budget *budget);

/* The start symbol over the whole word. */
static inline Span chart_root(const Chart *chart)
{
    Span root = {chart_parser(chart)->binary->grammar->start, 0, 0};
    chart_word(chart, &root.end);
    return root;
}
