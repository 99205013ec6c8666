/* How a chart is stored, for the three files that work on it: kernel.c fills a column, chart.c
 * drives it over a word, and query.c reads the result. */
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
    guint end; /* of its entries, which are sorted by symbol, so prefixes come last */
    guint plan;
} Column;

/* The start positions of one symbol in the column being filled. */
typedef struct {
    guint only;  /* NO_POSITION while there is none; SEVERAL once they are in `row` */
    bool active; /* new starts have consequences: it is no prefix, or it has skips */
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
    bool accepted;
    guint64 work, work_limit;
    VECTOR(Column) columns;
    VECTOR(Entry) entries;
    VECTOR(Run) runs;
    VECTOR(guint64) words;
    VECTOR(guint) last_prefix_end;

    /* The column being filled. */
    Cell *cells;
    BitRow touched; /* the symbols whose cells are in use */
    Symbol *key;    /* of its plan */
    guint key_length;
    VECTOR(News) agenda;
    VECTOR(BitRow) spare_rows;
    gsize row_bits;
    bool failed; /* memory ran out */
};

/* Fills and stores column `end`, and leaves its prefixes in chart->key from index 2 on. True if the
 * start symbol covers the word up to there. */
bool kernel_fill_column(Chart *chart, guint end, Filter follow);

/* The first of the plan's moves over `last`, or the end of its moves. */
static inline const Move *plan_moves(const Plans *plans, guint index, Symbol last, const Move **end)
{
    enum {
        SHORT = 8
    };
    const Plan *plan = &plans->plans.at[index];
    const Move *move = plans->moves.at + plan->first_move;
    *end = move + plan->n_moves;
    for (guint count = plan->n_moves; count > SHORT; count -= count / 2)
        move += move[count / 2].last < last ? count / 2 : 0;
    while (move < *end && move->last < last)
        move++;
    return move;
}
