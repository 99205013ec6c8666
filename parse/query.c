/* Reads a filled chart. */
#include "parse/columns.h"

const Parser *chart_parser(const Chart *chart)
{
    return chart->parser;
}

const Symbol *chart_word(const Chart *chart, guint *length)
{
    *length = chart->length;
    return chart->word;
}

Budget *chart_budget(const Chart *chart)
{
    return chart->budget;
}

static const Entry *find_entry(const Chart *chart, Symbol symbol, guint end)
{
    guint first = chart->columns.at[end - 1].end;
    guint count = chart->columns.at[end].end - first;
    if (!count)
        return NULL;
    const Entry *entry = chart->entries.at + first;
    for (; count > 1; count -= count / 2)
        entry += entry[count / 2].symbol <= symbol ? count / 2 : 0;
    return entry->symbol == symbol ? entry : NULL;
}

/* The last run that starts at or before `word`, or the first. */
static const Run *find_run(const Chart *chart, const Entry *entry, guint word)
{
    const Run *run = &chart->runs.at[entry->starts - SEVERAL];
    for (guint count = run->more + 1; count > 1; count -= count / 2)
        run += run[count / 2].first <= word ? count / 2 : 0;
    return run;
}

bool chart_covers(const Chart *chart, Symbol symbol, guint start, guint end)
{
    const Entry *entry = find_entry(chart, symbol, end);
    if (!entry)
        return symbol == chart->word[start] && end == start + 1;
    if (entry->starts < SEVERAL)
        return entry->starts == start;
    const Run *run = find_run(chart, entry, start / 64);
    guint index = start / 64 - run->first;
    return index < run->count && chart->words.at[run->offset + index] & BIT(start);
}

guint chart_next_start(const Chart *chart, Symbol symbol, guint from, guint end)
{
    if (chart->parser->binary->terminal[symbol])
        return symbol == chart->word[end - 1] && from < end ? end - 1 : NO_POSITION;
    const Entry *entry = find_entry(chart, symbol, end);
    if (!entry || entry->starts < SEVERAL)
        return entry && entry->starts >= from ? entry->starts : NO_POSITION;
    const Run *run = find_run(chart, entry, from / 64);
    do {
        for (guint word = MAX(run->first, from / 64); word < run->first + run->count; word++) {
            guint64 bits = chart->words.at[run->offset + word - run->first];
            if (word == from / 64)
                bits &= ~(BIT(from) - 1);
            if (bits)
                return word * 64 + lowest_bit(bits);
        }
    } while (run++->more);
    return NO_POSITION;
}

static void note_end(Chart *chart, guint64 *seen, guint word, guint64 bits, guint end)
{
    for (bits &= ~seen[word], seen[word] |= bits; bits; bits &= bits - 1)
        chart->last_prefix_end.at[word * 64 + lowest_bit(bits)] = end;
}

static void find_last_prefix_ends(Chart *chart)
{
    g_autofree guint64 *seen = g_new0(guint64, chart->length / 64 + 1);
    for (guint start = 0; start < chart->length; start++)
        chart->last_prefix_end.at[chart->last_prefix_end.length++] = start;
    for (guint end = chart->length; end > 0; end--) {
        for (guint i = chart->columns.at[end - 1].end; i < chart->columns.at[end].end; i++) {
            Entry entry = chart->entries.at[i];
            if (entry.symbol < chart->parser->binary->first_prefix)
                continue;
            if (entry.starts < SEVERAL) {
                note_end(chart, seen, entry.starts / 64, BIT(entry.starts), end);
                continue;
            }
            const Run *run = &chart->runs.at[entry.starts - SEVERAL];
            do {
                for (guint k = 0; k < run->count; k++)
                    note_end(chart, seen, run->first + k, chart->words.at[run->offset + k], end);
            } while (run++->more);
        }
    }
}

guint chart_last_prefix_end(Chart *chart, guint start)
{
    if (!chart->last_prefix_end.length) {
        if (!vector_reserve(chart->last_prefix_end, chart->length, chart->budget))
            return chart->length;
        find_last_prefix_ends(chart);
    }
    return chart->last_prefix_end.at[start];
}

GArray *chart_cell(const Chart *chart, guint start, guint end)
{
    const Binary *binary = chart->parser->binary;
    GArray *symbols = symbols_new();
    for (guint i = chart->columns.at[end - 1].end; i < chart->columns.at[end].end; i++) {
        Symbol symbol = chart->entries.at[i].symbol;
        if (symbol < binary->first_prefix && chart_covers(chart, symbol, start, end))
            symbols_add(symbols, symbol);
    }
    grammar_sort_symbols(binary->grammar, symbols);
    return symbols;
}
