/* How a chart is stored. This is private to parse/: kernel.c fills the columns and says what they
 * mean, chart.c drives it over a word, and query.c and splits.c read the result.
 *
 * A column gives each symbol X that ends there the set of its start positions, starts(X, j). The
 * open column, which is being filled, has a StartSet for every symbol, so that adding a start takes
 * constant time. A finished column is packed into arrays that all the columns share:
 *
 *     columns   for each position, where its entries end, and its plan
 *     entries   for each set that is not empty, the symbol, and its one start or its first run
 *     runs      the stretches of a bit vector that are not zero
 *     blocks    the bits of those stretches, 64 at a time
 *
 * For example, the set {3} is just an entry. The set {3, 70, 6400} has bits in blocks 0, 1 and 100
 * of its vector, so it is an entry, two runs and three blocks. Whole vectors would take quadratic
 * space under E -> E + E | ( E ) | x on a word such as ((x+x)+x), where the sets have two starts
 * that lie far apart. */
#pragma once

#include "parse/chart.h"
#include "parse/long/leo.h"
#include "parse/long/reactions.h"
#include "parse/long/summaries.h"
#include "parse/long/sweep.h"
#include "parse/plans.h"

/* Finished columns */

/* Positions are below this, so a value from here up can stand for a set of several. */
#define SEVERAL (1U << 31)
G_STATIC_ASSERT(LIMIT_WORD_SYMBOLS < SEVERAL);

typedef struct {
    Symbol symbol;
    guint starts; /* the one start, or SEVERAL plus the index of the first Run */
} Entry;

/* `count` consecutive blocks of a bit vector. An entry's runs are adjacent and in rising order. */
typedef struct {
    guint first_block; /* its place in the bit vector */
    guint count;
    guint offset;     /* its place in chart->blocks */
    guint runs_after; /* how many more runs the entry has */
} Run;

/* A column's entries begin where those of the column before it end. Nonterminals come first,
 * then prefixes, and last the merged entries of its plan, which have NO_SYMBOL. They are sorted by
 * symbol, except in a chart of CHART_VERDICT. */
typedef struct {
    guint entries_end;
    guint plan;
} Column;

/* The open column */

/* The starts of one symbol. On a deterministic grammar there is nearly always at most one, so a set
 * gets a bit vector only when it needs one. */
typedef struct {
    guint single;  /* the one start; NO_POSITION if there is none; SEVERAL if `row` holds them */
    bool can_skip; /* the symbol is a prefix that a nullable symbol can follow */
    BitRow row;
} StartSet;

/* Up to 64 new items of one symbol, which are still to be completed or skipped. */
typedef struct {
    Symbol symbol;
    guint block;
    guint64 starts; /* bit b stands for the start 64 * block + b */
} AgendaItem;

/* Which of the aids in parse/long/ the kernel uses. Each costs more than it saves on a short word,
 * so chart.c changes gear on the way. */
typedef enum {
    GEAR_PLAIN,
    GEAR_LIGHT, /* reactions, for a verdict while the columns take little work */
    GEAR_HEAVY, /* summaries and Leo's shortcuts, once they have taken much */
} Gear;

struct Chart {
    const Parser *parser;
    Budget *budget;
    const SimdPath *simd;
    ChartProgress *progress;
    void *progress_data;
    Plans plans;        /* kept from word to word */
    gsize plans_sought; /* since there were none */
    guint64 work, work_limit;
    guint checkpoint_columns, heavy_work;
    guint swept_length;
    gsize swept_bytes;

    /* The word, and how far it has been read. */
    const Symbol *word;
    guint length;
    ChartMode mode;
    guint reached;  /* the last column that was filled */
    bool could_end; /* the start symbol derives word[0..reached); set where the word may end */
    bool stopped;   /* the kernel could not go on after column `reached` */
    bool failed;    /* memory or the work allowed ran out, so the columns are incomplete */

    Gear gear;
    bool may_shortcut;
    Reaction *reactions; /* NULL until they are needed, and then kept with the plans */
    Summaries summaries;
    Chains chains;
    Unswept unswept;

    /* The finished columns. */
    VECTOR(Column) columns;
    VECTOR(Entry) entries;
    VECTOR(Run) runs;
    VECTOR(guint64) blocks;
    VECTOR(guint) last_prefix_end; /* empty until chart_last_prefix_end is first called */

    /* The open column. The two lists name the symbols whose sets are not empty. They share one
     * array, with PLAN_KEY_HEAD free places before the prefixes, and they stay as they are from
     * the end of one column until the next is opened. */
    StartSet *start_sets; /* by symbol */
    Symbol *open_nonterminals;
    Symbol *open_prefixes;
    guint n_open_prefixes;
    VECTOR(AgendaItem) agenda;
    VECTOR(BitRow) spare_rows; /* all zero, for the next sets that need one */
    gsize row_bits;            /* the size of every such row, which is more than `length` */
    BitRow sorter;             /* scratch for column_sort_symbols; all zero between calls */
};

/* Column 0 has no entries, and must not be asked about. */
static inline guint column_first_entry(const Chart *chart, guint column)
{
    return chart->columns.at[column - 1].entries_end;
}

static inline bool starts_are_single(guint starts)
{
    return starts < SEVERAL;
}

static inline const Run *starts_first_run(const Chart *chart, guint starts)
{
    return &chart->runs.at[starts - SEVERAL];
}

/* The index of the first block after the run. */
static inline guint run_end(const Run *run)
{
    return run->first_block + run->count;
}

/* `block` must lie in the run. */
static inline guint64 run_bits(const Chart *chart, const Run *run, guint block)
{
    return chart->blocks.at[run->offset + (block - run->first_block)];
}

/* The symbol's entry in column `end`, or NULL. The chart is not of CHART_VERDICT. */
static inline const Entry *column_find_entry(const Chart *chart, Symbol symbol, guint end)
{
    guint first = column_first_entry(chart, end);
    guint count = chart->columns.at[end].entries_end - first;
    if (count == 0)
        return NULL;

    /* If the symbol has an entry, it is among the `count` from `entry` on. */
    const Entry *entry = chart->entries.at + first;
    while (count > 1) {
        guint half = count / 2;
        if (entry[half].symbol <= symbol)
            entry += half;
        count -= half;
    }
    return entry->symbol == symbol ? entry : NULL;
}

bool entry_has_start(const Chart *chart, const Entry *entry, guint start);

static inline bool start_set_has_zero(const StartSet *set)
{
    if (set->single == SEVERAL)
        return (set->row.blocks[0] & BIT(0)) != 0;
    return set->single == 0;
}

/* Gives a set with at most one start a row, and moves that start into it. If memory runs out, it
 * sets chart->failed and returns false, and the set keeps its start. */
bool start_set_widen(Chart *chart, StartSet *set);

/* Takes the set's row away, to be used again. If `keep` is true the starts are first stored as
 * runs, and the result is the `starts` of their Entry. Sets chart->failed if memory runs out. */
guint start_set_close_row(Chart *chart, StartSet *set, bool keep);

/* Adds to a set outside the open column the starts of a finished entry, and then gives their union
 * in the same code, which leaves the set empty. Both set chart->failed if memory runs out. */
void start_set_gather(Chart *chart, StartSet *set, guint starts);
guint start_set_close(Chart *chart, StartSet *set);

/* Appends the merged entries of the plan of the column that was finished last. Sets chart->failed
 * if memory runs out. */
void column_add_merged(Chart *chart, guint column);

/* Sorts distinct symbols by number. */
void column_sort_symbols(Chart *chart, Symbol *symbols, gsize count);
