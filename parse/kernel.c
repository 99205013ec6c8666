/* The columns of the chart. When C is found to cover k..j, each step A -> B C ORs B's starts in
 * column k into A's starts in column j, 64 to 512 splits at a time. Every start that is new goes on
 * the agenda once, so the order does not matter and cycles need no care. */
#include "parse/columns.h"

enum {
    LONGEST_GAP = 4, /* zero words that are stored rather than start a new run */
    FEW = 8,         /* symbols that are sorted by insertion */
};

#define HOT static inline __attribute__((always_inline))

/* What the inner loop needs at hand. It is never passed to a function that is not inlined, so the
 * compiler can keep it in registers. */
typedef struct {
    Chart *chart;
    ChartMode mode;
    Cell *cells;
    Symbol first_prefix;
    Filter follow;
    Symbol *completed, *prefixes; /* the ends of the two lists */
    bool may_be_last;
    guint64 work;
} Fill;

HOT void announce(Chart *chart, Symbol symbol, guint word, guint64 bits)
{
    if (!vector_push(chart->agenda, chart->budget, (News){symbol, word, bits}))
        chart->failed = true;
}

HOT void touch(Fill *f, Symbol symbol)
{
    if (symbol < f->first_prefix)
        *f->completed++ = symbol;
    else
        *f->prefixes++ = symbol;
}

/* Moves the cell to a row of its own, so that it can hold more than one start. */
static bool widen(Chart *chart, Cell *cell)
{
    if (chart->spare_rows.length)
        cell->row = chart->spare_rows.at[--chart->spare_rows.length];
    else
        cell->row =
            bitrow_new(budget_alloc(chart->budget, bitrow_bytes(chart->row_bits)), chart->row_bits);
    if (!cell->row.words) {
        chart->failed = true;
        return false;
    }
    if (cell->only != NO_POSITION)
        bitrow_or(&cell->row, cell->only / 64, BIT(cell->only));
    cell->only = SEVERAL;
    return true;
}

HOT bool has_row(Fill *f, Symbol symbol)
{
    guint only = f->cells[symbol].only;
    if (G_LIKELY(only == SEVERAL))
        return true;
    if (!widen(f->chart, &f->cells[symbol]))
        return false;
    if (only == NO_POSITION)
        touch(f, symbol);
    return true;
}

/* For a cell that has a row. */
HOT void add_word(Fill *f, Symbol symbol, guint word, guint64 bits)
{
    Cell *cell = &f->cells[symbol];
    bits &= ~cell->row.words[word];
    if (!bits)
        return;
    bitrow_or(&cell->row, word, bits);
    if (symbol < f->first_prefix || cell->skips)
        announce(f->chart, symbol, word, bits);
}

HOT void add_start(Fill *f, Symbol symbol, guint start)
{
    Cell *cell = &f->cells[symbol];
    if (cell->only == NO_POSITION) {
        cell->only = start;
        touch(f, symbol);
        if (symbol < f->first_prefix || cell->skips)
            announce(f->chart, symbol, start / 64, BIT(start));
    } else if (cell->only != start && has_row(f, symbol)) {
        add_word(f, symbol, start / 64, BIT(start));
    }
}

HOT void add_runs(Fill *f, Symbol symbol, const Run *run)
{
    const Chart *chart = f->chart;
    do {
        const guint64 *words = chart->words.at + run->offset;
        const guint64 *known = f->cells[symbol].row.words + run->first;
        for (guint i = 0;
             i < run->count && (i = chart->find_news(words, known, i, run->count)) < run->count;
             i++)
            add_word(f, symbol, run->first + i, words[i]);
    } while (run++->more);
}

/* `last` covers the word from `split` up to the column being filled. */
HOT void complete(Fill *f, Symbol last, guint split)
{
    const Chart *chart = f->chart;
    Column column = chart->columns.at[split];
    for (const PlanItem *item = plan_moves(chart->plans.items.at + column.plan, last);
         item->move.last == last; item++) {
        Move move = item->move;
        if (!filter_passes(f->follow, move.target))
            continue;
        guint starts = move.back ? chart->entries.at[column.end - move.back].starts : split;
        if (starts < SEVERAL)
            add_start(f, move.target, starts);
        else if (has_row(f, move.target))
            add_runs(f, move.target, &chart->runs.at[starts - SEVERAL]);
    }
}

/* A prefix reaches on over a nullable symbol without moving. */
HOT void skip(Fill *f, News news)
{
    GRAPH_FOR (target, f->chart->parser->skips, news.symbol) {
        if (!filter_passes(f->follow, *target))
            continue;
        if (!(news.bits & (news.bits - 1)))
            add_start(f, *target, news.word * 64 + lowest_bit(news.bits));
        else if (has_row(f, *target))
            add_word(f, *target, news.word, news.bits);
    }
}

/* Appends one word to the runs of an entry that begin at `first_run`. */
static bool store_word(Chart *chart, gsize first_run, guint word, guint64 bits)
{
    if (!vector_reserve(chart->words, LONGEST_GAP + 1, chart->budget))
        return false;
    bool apart =
        chart->runs.length == first_run ||
        word > vector_last(chart->runs).first + vector_last(chart->runs).count + LONGEST_GAP;
    if (apart &&
        !vector_push(chart->runs, chart->budget, (Run){word, 0, (guint)chart->words.length, 0}))
        return false;
    Run *run = &vector_last(chart->runs);
    for (; run->first + run->count <= word; run->count++)
        chart->words.at[chart->words.length++] = run->first + run->count == word ? bits : 0;
    return true;
}

/* Empties the cell's row, into runs if `keep`, and gives the entry's `starts`. */
static guint store_row(Chart *chart, Cell *cell, bool keep)
{
    gsize first_run = chart->runs.length;
    guint word = 0;
    for (guint64 bits = 0; (bits = bitrow_take(&cell->row, &word));)
        chart->failed |= keep && !chart->failed && !store_word(chart, first_run, word, bits);
    for (gsize i = first_run; i < chart->runs.length; i++)
        chart->runs.at[i].more = (guint)(chart->runs.length - i - 1);
    if (!vector_push(chart->spare_rows, chart->budget, cell->row))
        budget_free(chart->budget, cell->row.words, bitrow_bytes(chart->row_bits));
    return SEVERAL + (guint)first_run;
}

static void sort_symbols(Chart *chart, Symbol *symbols, const Symbol *end)
{
    for (Symbol *next = symbols + 1; end - symbols <= FEW && next < end; next++) {
        Symbol symbol = *next;
        Symbol *at = next;
        for (; at > symbols && at[-1] > symbol; at--)
            *at = at[-1];
        *at = symbol;
    }
    if (end - symbols <= FEW)
        return;
    for (const Symbol *symbol = symbols; symbol < end; symbol++)
        bitrow_or(&chart->sorter, *symbol / 64, BIT(*symbol));
    guint word = 0;
    for (guint64 bits = 0; (bits = bitrow_take(&chart->sorter, &word));)
        for (; bits; bits &= bits - 1)
            *symbols++ = word * 64 + lowest_bit(bits);
}

/* Empties the cells of the listed symbols, into entries if `keep`. */
HOT void store_cells(Fill *f, Symbol *symbols, const Symbol *end, bool keep)
{
    Chart *chart = f->chart;
    if (f->mode != CHART_VERDICT && end - symbols > 1)
        sort_symbols(chart, symbols, end);
    if (keep && !vector_reserve(chart->entries, (gsize)(end - symbols), chart->budget)) {
        chart->failed = true;
        keep = false;
    }
    for (; symbols < end; symbols++) {
        Cell *cell = &f->cells[*symbols];
        guint starts =
            G_UNLIKELY(cell->only == SEVERAL) ? store_row(chart, cell, keep) : cell->only;
        cell->only = NO_POSITION;
        if (keep)
            chart->entries.at[chart->entries.length++] = (Entry){*symbols, starts};
    }
}

HOT void draw_consequences(Fill *f, News news)
{
    if (G_UNLIKELY(news.symbol >= f->first_prefix)) {
        skip(f, news);
        return;
    }
    do {
        complete(f, news.symbol, news.word * 64 + lowest_bit(news.bits));
        f->work++;
    } while (news.bits &= news.bits - 1);
}

HOT void fill_column(Fill *f, guint end)
{
    Chart *chart = f->chart;
    f->completed = chart->completed;
    f->prefixes = chart->prefixes;
    if (f->mode != CHART_TABLE || chart->word[end - 1] != NO_SYMBOL)
        complete(f, chart->word[end - 1], end - 1);
    while (chart->agenda.length)
        draw_consequences(f, chart->agenda.at[--chart->agenda.length]);
    if (f->may_be_last) {
        const Cell *start = &f->cells[chart->parser->binary->grammar->start];
        chart->covered = start->only == SEVERAL ? start->row.words[0] & 1 : start->only == 0;
    }
    store_cells(f, chart->completed, f->completed, f->mode != CHART_VERDICT);
    store_cells(f, chart->prefixes, f->prefixes, true);
    chart->columns.at[end].end = (guint)chart->entries.length;
}

/* Gives column `end`, whose prefixes are still listed, its plan. False if the word stops there. */
HOT bool plan_column(Fill *f, guint end)
{
    Chart *chart = f->chart;
    Symbol *key = chart->prefixes - 1;
    if (f->mode == CHART_TABLE || G_UNLIKELY(!end))
        *key-- = f->mode == CHART_TABLE ? PREDICT_ALL : chart->parser->binary->grammar->start;
    *key = chart->word[end];
    guint plan = plans_find(&chart->plans, key, (guint)(f->prefixes - key));
    chart->columns.at[end].plan = plan;
    if (G_UNLIKELY(plan == NO_PLAN))
        chart->failed = true;
    return !chart->failed && (f->mode == CHART_TABLE || chart->plans.items.at[plan].heading.reads);
}

HOT Fill start_filling(Chart *chart, ChartMode mode)
{
    return (Fill){.chart = chart,
                  .mode = mode,
                  .cells = chart->cells,
                  .first_prefix = chart->parser->binary->first_prefix,
                  .follow = chart->parser->everything,
                  .prefixes = chart->prefixes + chart->n_prefixes,
                  .may_be_last = true};
}

HOT void finish_filling(const Fill *f)
{
    f->chart->n_prefixes = (guint)(f->prefixes - f->chart->prefixes);
    f->chart->work += f->work;
}

HOT void fill_columns(Chart *chart, guint last, ChartMode mode)
{
    Fill f = start_filling(chart, mode);
    guint end = chart->reached;
    while (end < last && plan_column(&f, end)) {
        f.may_be_last = ++end == chart->length;
        if (mode != CHART_TABLE)
            f.follow =
                parser_filter(chart->parser, f.may_be_last ? NO_SYMBOL : chart->word[end], true);
        fill_column(&f, end);
    }
    finish_filling(&f);
    chart->work += end - chart->reached;
    chart->reached = end;
    chart->stopped = end < last;
}

/* The commonest mode gets a copy of its own, with the tests on the mode folded away. */
void kernel_fill(Chart *chart, guint last)
{
    if (chart->mode == CHART_VERDICT)
        fill_columns(chart, last, CHART_VERDICT);
    else
        fill_columns(chart, last, chart->mode);
}

void kernel_refill(Chart *chart)
{
    Fill f = start_filling(chart, chart->mode);
    chart->entries.length = chart->columns.at[chart->reached - 1].end;
    fill_column(&f, chart->reached);
    finish_filling(&f);
}
