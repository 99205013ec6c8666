#include "parse/columns.h"

enum {
    CHECKPOINT = 256,      /* columns between two looks at progress and growth */
    KEPT_BYTES = 16 << 20, /* what one word may leave allocated for the next */
};

Chart *chart_new(const Parser *parser, Budget *budget)
{
    const Binary *binary = parser->binary;
    Chart *chart = g_new0(Chart, 1);
    chart->parser = parser;
    chart->budget = budget;
    chart->work_limit = G_MAXUINT64;
    chart->find_news = simd_path(0)->find_news;
    plans_init(&chart->plans, parser, budget);
    chart->cells = g_new0(Cell, binary->n_symbols);
    for (Symbol symbol = 0; symbol < binary->n_symbols; symbol++) {
        chart->cells[symbol].only = NO_POSITION;
        chart->cells[symbol].skips = graph_degree(parser->skips, symbol);
    }
    chart->sorter = bitrow_new(g_malloc0(bitrow_bytes(binary->n_symbols)), binary->n_symbols);
    chart->completed = g_new(Symbol, binary->n_symbols + 2);
    chart->prefixes = chart->completed + binary->first_prefix + 2;
    return chart;
}

static void free_rows(Chart *chart)
{
    for (gsize i = 0; i < chart->spare_rows.length; i++)
        budget_free(chart->budget, chart->spare_rows.at[i].words, bitrow_bytes(chart->row_bits));
    vector_free(chart->spare_rows, chart->budget);
    chart->row_bits = 0;
}

static void free_storage(Chart *chart)
{
    free_rows(chart);
    vector_free(chart->columns, chart->budget);
    vector_free(chart->entries, chart->budget);
    vector_free(chart->runs, chart->budget);
    vector_free(chart->words, chart->budget);
    vector_free(chart->last_prefix_end, chart->budget);
    vector_free(chart->agenda, chart->budget);
    plans_forget(&chart->plans);
}

void chart_free(Chart *chart)
{
    if (!chart)
        return;
    free_storage(chart);
    plans_clear(&chart->plans);
    g_free(chart->cells);
    g_free(chart->sorter.words);
    g_free(chart->completed);
    g_free(chart);
}

void chart_set_simd(Chart *chart, const SimdPath *path)
{
    chart->find_news = path->find_news;
}

void chart_set_progress(Chart *chart, ChartProgress *progress, void *data)
{
    chart->progress = progress;
    chart->progress_data = data;
}

static gsize stored_bytes(const Chart *chart)
{
    return chart->entries.length * sizeof(Entry) + chart->runs.length * sizeof(Run) +
           chart->words.length * sizeof(guint64);
}

/* A chart that is quadratic would take hours to reach the limit. It is refused as soon as columns
 * no larger than the latest ones would pass it twice over. */
static bool will_fit(Chart *chart, guint end, gsize *bytes_before)
{
    gsize bytes = stored_bytes(chart);
    gsize wanted = bytes + (bytes - *bytes_before) / CHECKPOINT * (chart->length - end);
    *bytes_before = bytes;
    if (wanted / 2 > chart->budget->limit)
        chart->budget->wanted = wanted;
    return wanted / 2 <= chart->budget->limit;
}

static bool derives_empty_word(const Chart *chart)
{
    const Binary *binary = chart->parser->binary;
    return binary->grammar->accept_empty || binary_nullable(binary, binary->grammar->start);
}

static void fill_columns(Chart *chart)
{
    gsize bytes = 0;
    chart->columns.at[0].end = chart->reached = chart->n_prefixes = 0;
    chart->covered = derives_empty_word(chart);
    chart->stopped = false;
    for (;;) {
        kernel_fill(chart, MIN(chart->reached + CHECKPOINT, chart->length));
        if (chart->failed || chart->stopped || chart->reached == chart->length)
            return;
        chart->failed = !will_fit(chart, chart->reached, &bytes) || chart->work > chart->work_limit;
        if (chart->progress)
            chart->progress(chart->reached, chart->length, chart->progress_data);
    }
}

static bool try_fill(Chart *chart)
{
    if (chart->row_bits <= chart->length) {
        free_rows(chart);
        chart->row_bits = (chart->length | 511) + 1;
    }
    chart->budget->wanted = 0;
    chart->entries.length = chart->runs.length = chart->words.length =
        chart->last_prefix_end.length = 0;
    chart->failed = !vector_reserve(chart->columns, chart->length + 1, chart->budget);
    /* Most charts come to an entry or two a column, and growing to that would copy them. */
    if (!chart->failed && 2 * (gsize)chart->length * sizeof(Entry) < chart->budget->limit / 8)
        chart->failed = !vector_reserve(chart->entries, 2 * (gsize)chart->length, chart->budget);
    if (!chart->failed)
        fill_columns(chart);
    return !chart->failed;
}

bool chart_fill(Chart *chart, const Symbol *word, guint length, ChartMode mode, GError **error)
{
    chart->word = word;
    chart->length = length;
    chart->mode = mode;
    gsize kept = chart->plans.items.capacity * sizeof(PlanItem) + stored_bytes(chart) +
                 chart->columns.capacity * sizeof(Column);
    if (kept > MIN(KEPT_BYTES, chart->budget->limit / 16))
        free_storage(chart);
    /* What earlier words left behind must not decide whether this one fits. */
    bool fresh = !chart->columns.capacity;
    if (try_fill(chart))
        return true;
    free_storage(chart);
    if (!fresh && !chart->budget->wanted && chart->work <= chart->work_limit && try_fill(chart))
        return true;
    free_storage(chart);
    return budget_refuse(chart->budget, "the chart", error);
}

bool chart_accepts(const Chart *chart)
{
    return chart->covered && !chart->stopped && !chart->failed;
}

guint64 chart_work(const Chart *chart)
{
    return chart->work;
}

void chart_limit_work(Chart *chart, guint64 limit)
{
    chart->work_limit = limit;
}

void rejection_clear(Rejection *rejection)
{
    g_clear_pointer(&rejection->expected, g_array_unref);
}

/* The filter kept only what fits the terminal that came, so the last column is filled again. */
bool chart_explain(Chart *chart, Rejection *rejection, GError **error)
{
    guint end = chart->reached;
    const Parser *parser = chart->parser;
    *rejection = (Rejection){.position = end};
    if (!end) {
        rejection->could_end = derives_empty_word(chart);
        rejection->expected = plans_expected(parser, &parser->binary->grammar->start, 1);
        return true;
    }
    kernel_refill(chart);
    rejection->could_end = chart->covered;
    rejection->expected = plans_expected(parser, chart->prefixes, chart->n_prefixes);
    return !chart->failed || budget_refuse(chart->budget, "the chart", error);
}
