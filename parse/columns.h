/* How a chart is stored, for the files that work on it: kernel.c fills columns, chart.c drives it
 * over a word, and query.c and splits.c read the result. */
#pragma once

#include "parse/chart.h"
#include "parse/plans.h"

/* The start positions of one symbol in one column. On a deterministic grammar there is nearly
 * always just one, and it stands here. Otherwise `starts` is SEVERAL plus the index of the first
 * Run. */
typedef struct {
    Symbol symbol;
    guint starts;
} Entry;

#define SEVERAL (1U << 31)

/* A stretch of a bit vector: words first..first + count, stored from chart->words.at[offset] on.
 * The zero words between two runs are not stored. */
typedef struct {
    guint first, count, offset;
    guint more; /* runs of this entry after this one */
} Run;

typedef struct {
    guint end; /* of its entries: prefixes last, and sorted by symbol unless for a verdict only */
    guint plan;
} Column;

/* The start positions of one symbol in the column being filled. */
typedef struct {
    guint only; /* NO_POSITION while there is none; SEVERAL once they are in `row` */
    bool skips; /* it is a prefix that can go on over a nullable symbol */
    BitRow row;
} Cell;

/* Start positions that a symbol has gained, whose consequences are still to be drawn. */
typedef struct {
    Symbol symbol;
    guint word;
    guint64 bits;
} News;

struct Chart {
    const Parser *parser;
    Budget *budget;
    FindNews *find_news;
    ChartProgress *progress;
    void *progress_data;
    Plans plans;

    const Symbol *word;
    guint length;
    ChartMode mode;
    guint reached; /* the last column that was filled */
    bool covered;  /* the start symbol derives the word up to there */
    bool stopped;  /* no word of the language goes on as this one does */
    guint64 work, work_limit;
    VECTOR(Column) columns;
    VECTOR(Entry) entries;
    VECTOR(Run) runs;
    VECTOR(guint64) words;
    VECTOR(guint) last_prefix_end;

    /* The column being filled. */
    Cell *cells;
    Symbol *completed; /* the nonterminals whose cells are in use */
    Symbol *prefixes; /* likewise; two places before them are free for the rest of the plan's key */
    guint n_prefixes;
    BitRow sorter;
    VECTOR(News) agenda;
    VECTOR(BitRow) spare_rows;
    gsize row_bits;
    bool failed; /* memory ran out */
};

/* Fills the columns after chart->reached up to `last`, until the word stops or memory runs out. */
void kernel_fill(Chart *chart, guint last);

/* Fills column chart->reached again, without the filter on what follows. */
void kernel_refill(Chart *chart);
