/* The kernel reads column k only to complete an item that starts at k, and every start that it will
 * ever see is copied from a column that it reads, or is new. So a column is *live* if it is the
 * last, or if a live column has it as a start. In JSON that leaves the columns of the brackets that
 * are still open.
 *
 * Starts lie before their column, so one pass from right to left finds all the live ones. A second
 * pass moves their entries together. As in a generational garbage collector, each column is looked
 * at once: one that outlives its first sweep stays for good. */
#include "parse/long/sweep.h"

#include "parse/columns.h"

#include <string.h>

/* A bit for each column, from the block of the first unswept one on. */
typedef struct {
    guint64 *bits;
    guint first_block;
} Marks;

static void mark(Marks marks, guint block, guint64 bits)
{
    if (block >= marks.first_block)
        marks.bits[block - marks.first_block] |= bits;
}

static bool is_marked(Marks marks, guint column)
{
    return (marks.bits[block_of(column) - marks.first_block] & BIT(column)) != 0;
}

static void mark_starts(const Chart *chart, Marks marks, guint starts)
{
    if (starts_are_single(starts)) {
        mark(marks, block_of(starts), BIT(starts));
        return;
    }
    const Run *first_run = starts_first_run(chart, starts);
    for (const Run *run = first_run; run <= first_run + first_run->runs_after; run++)
        for (guint block = run->first_block; block < run_end(run); block++)
            mark(marks, block, run_bits(chart, run, block));
}

/* To explain a rejection, the last column is filled again from the one before it. */
static void mark_live_columns(const Chart *chart, Marks marks, guint first)
{
    mark(marks, block_of(chart->reached), BIT(chart->reached));
    mark(marks, block_of(chart->reached - 1), BIT(chart->reached - 1));
    for (guint column = chart->reached; column >= first; column--) {
        if (!is_marked(marks, column))
            continue;
        for (guint i = column_first_entry(chart, column); i < chart->columns.at[column].entries_end;
             i++)
            mark_starts(chart, marks, chart->entries.at[i].starts);
    }
}

/* The runs and blocks that stay, until they are copied back. */
typedef struct {
    Unswept from;
    GArray *runs, *blocks;
} Survivors;

/* Gives the `starts` that the set will have. */
static guint keep_starts(const Chart *chart, const Survivors *kept, guint starts)
{
    if (starts_are_single(starts))
        return starts;
    guint moved = SEVERAL + (guint)kept->from.runs + kept->runs->len;
    const Run *first_run = starts_first_run(chart, starts);
    for (const Run *run = first_run; run <= first_run + first_run->runs_after; run++) {
        Run copy = *run;
        copy.offset = (guint)kept->from.blocks + kept->blocks->len;
        g_array_append_val(kept->runs, copy);
        g_array_append_vals(kept->blocks, chart->blocks.at + run->offset, run->count);
    }
    return moved;
}

void sweep_columns(Chart *chart)
{
    Unswept from = chart->unswept;
    g_assert(chart->mode == CHART_VERDICT && from.column > 0);
    g_autofree guint64 *bits =
        g_new0(guint64, block_of(chart->reached) - block_of(from.column) + 1);
    Marks marks = {bits, block_of(from.column)};
    mark_live_columns(chart, marks, from.column);

    g_autoptr(GArray) runs = g_array_new(FALSE, FALSE, sizeof(Run));
    g_autoptr(GArray) blocks = g_array_new(FALSE, FALSE, sizeof(guint64));
    Survivors kept = {from, runs, blocks};
    gsize read = from.entries;
    gsize written = from.entries;
    for (guint column = from.column; column <= chart->reached; column++) {
        /* The last column is still to get its merged entries, so it is swept again next time. */
        if (column == chart->reached)
            chart->unswept =
                (Unswept){column, written, from.runs + runs->len, from.blocks + blocks->len};
        guint end = chart->columns.at[column].entries_end;
        for (; is_marked(marks, column) && read < end; read++) {
            Entry entry = chart->entries.at[read];
            chart->entries.at[written++] =
                (Entry){entry.symbol, keep_starts(chart, &kept, entry.starts)};
        }
        read = end;
        chart->columns.at[column].entries_end = (guint)written;
    }

    chart->entries.length = written;
    chart->runs.length = from.runs + runs->len;
    chart->blocks.length = from.blocks + blocks->len;
    if (runs->len > 0) {
        memcpy(chart->runs.at + from.runs, runs->data, runs->len * sizeof(Run));
        memcpy(chart->blocks.at + from.blocks, blocks->data, blocks->len * sizeof(guint64));
    }

    /* Summaries have runs of their own, which were not kept. */
    summaries_clear(&chart->summaries, chart->budget);
}
