/* One column of the chart. When C is found to cover k..j, each step A -> B C ORs B's starts in
 * column k into A's starts in column j, 64 to 512 splits at a time. Every start that is new goes on
 * the agenda once, so the order does not matter and cycles need no care. */
#include "parse/columns.h"

enum {
    LONGEST_GAP = 4
}; /* zero words that are stored rather than start a new run */

static inline void announce(Chart *chart, Symbol symbol, guint word, guint64 bits)
{
    if (chart->cells[symbol].active &&
        !vector_push(chart->agenda, chart->budget, (News){symbol, word, bits}))
        chart->failed = true;
}

/* Moves the cell to a row of its own, so that it can hold more than one start. */
static bool widen(Chart *chart, Symbol symbol)
{
    Cell *cell = &chart->cells[symbol];
    if (chart->spare_rows.length)
        cell->row = chart->spare_rows.at[--chart->spare_rows.length];
    else
        cell->row =
            bitrow_new(budget_alloc(chart->budget, bitrow_bytes(chart->row_bits)), chart->row_bits);
    if (!cell->row.words) {
        chart->failed = true;
        return false;
    }
    if (cell->only == NO_POSITION)
        bitrow_or(&chart->touched, symbol / 64, BIT(symbol));
    else
        bitrow_or(&cell->row, cell->only / 64, BIT(cell->only));
    cell->only = SEVERAL;
    return true;
}

static inline void add_word(Chart *chart, Symbol symbol, guint word, guint64 bits)
{
    Cell *cell = &chart->cells[symbol];
    if (cell->only != SEVERAL && !widen(chart, symbol))
        return;
    bits &= ~cell->row.words[word];
    if (bits) {
        bitrow_or(&cell->row, word, bits);
        announce(chart, symbol, word, bits);
    }
}

static inline void add_start(Chart *chart, Symbol symbol, guint start)
{
    Cell *cell = &chart->cells[symbol];
    if (cell->only == NO_POSITION) {
        cell->only = start;
        bitrow_or(&chart->touched, symbol / 64, BIT(symbol));
        announce(chart, symbol, start / 64, BIT(start));
    } else if (cell->only != start) {
        add_word(chart, symbol, start / 64, BIT(start));
    }
}

static inline void add_runs(Chart *chart, Symbol symbol, const Run *run)
{
    Cell *cell = &chart->cells[symbol];
    if (cell->only != SEVERAL && !widen(chart, symbol))
        return;
    do {
        const guint64 *words = chart->words.at + run->offset;
        const guint64 *known = cell->row.words + run->first;
        for (guint i = 0;
             i < run->count && (i = chart->find_news(words, known, i, run->count)) < run->count;
             i++)
            add_word(chart, symbol, run->first + i, words[i]);
    } while (run++->more);
}

/* `last` covers split..end. */
static inline void complete(Chart *chart, Symbol last, guint split, Filter follow)
{
    const Column *column = &chart->columns.at[split];
    const Move *end = NULL;
    for (const Move *move = plan_moves(&chart->plans, column->plan, last, &end);
         move < end && move->last == last; move++) {
        if (!filter_passes(follow, move->target))
            continue;
        guint starts = move->back ? chart->entries.at[column->end - move->back].starts : split;
        if (starts < SEVERAL)
            add_start(chart, move->target, starts);
        else
            add_runs(chart, move->target, &chart->runs.at[starts - SEVERAL]);
    }
}

/* A prefix reaches on over a nullable symbol without moving. */
static void skip(Chart *chart, News news, Filter follow)
{
    GRAPH_FOR (target, chart->parser->skips, news.symbol) {
        if (!filter_passes(follow, *target))
            continue;
        if (news.bits & (news.bits - 1))
            add_word(chart, *target, news.word, news.bits);
        else
            add_start(chart, *target, news.word * 64 + lowest_bit(news.bits));
    }
}

/* Appends one word to the runs of an entry that begin at `first_run`. */
static bool store_word(Chart *chart, gsize first_run, guint word, guint64 bits)
{
    if (!vector_reserve(chart->words, LONGEST_GAP + 1, chart->budget))
        return false;
    Run *run = chart->runs.length > first_run ? &vector_last(chart->runs) : NULL;
    if (!run || word > run->first + run->count + LONGEST_GAP) {
        if (!vector_push(chart->runs, chart->budget, (Run){word, 0, (guint)chart->words.length, 0}))
            return false;
        run = &vector_last(chart->runs);
    }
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

static inline void store_column(Chart *chart, guint end)
{
    guint first_prefix = chart->parser->binary->first_prefix;
    guint key_length = 2;
    guint word = 0;
    for (guint64 bits = 0; (bits = bitrow_take(&chart->touched, &word));) {
        for (; bits; bits &= bits - 1) {
            Symbol symbol = word * 64 + lowest_bit(bits);
            Cell *cell = &chart->cells[symbol];
            bool keep = symbol >= first_prefix || chart->mode != CHART_VERDICT;
            guint starts = cell->only == SEVERAL ? store_row(chart, cell, keep) : cell->only;
            cell->only = NO_POSITION;
            if (keep && !vector_push(chart->entries, chart->budget, (Entry){symbol, starts}))
                chart->failed = true;
            if (symbol >= first_prefix)
                chart->key[key_length++] = symbol;
        }
    }
    chart->key_length = key_length;
    chart->columns.at[end].end = (guint)chart->entries.length;
}

bool kernel_fill_column(Chart *chart, guint end, Filter follow)
{
    const Binary *binary = chart->parser->binary;
    News news = {chart->word[end - 1], (end - 1) / 64, BIT(end - 1)};
    guint64 work = 0;
    for (;; news = chart->agenda.at[--chart->agenda.length]) {
        if (news.symbol < binary->first_prefix)
            for (guint64 bits = news.bits; bits; bits &= bits - 1, work++)
                complete(chart, news.symbol, news.word * 64 + lowest_bit(bits), follow);
        else if (news.symbol != NO_SYMBOL)
            skip(chart, news, follow);
        if (!chart->agenda.length)
            break;
    }
    chart->work += work;
    const Cell *start = &chart->cells[binary->grammar->start];
    bool covered = start->only == SEVERAL ? start->row.words[0] & 1 : start->only == 0;
    store_column(chart, end);
    return covered;
}
