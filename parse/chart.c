/* A chart's life: its memory, its limits, and the loop that drives the kernel over a word. */
#include "parse/columns.h"
#include "parse/kernel.h"

enum {
    CHECKPOINT_COLUMNS = 256, /* between two looks at the limits and reports of progress */
    HEAVY_WORK = 48,     /* for each column so far, past which the kernel goes into heavy gear */
    ROW_BITS_STEP = 512, /* rows grow by this, so that words of like length can share them */

    /* A word may leave this much allocated for the next, but at most limit / KEPT_SHARE. */
    KEPT_BYTES = 16 << 20,
    KEPT_SHARE = 16,

    /* Room for the usual entries is taken at once, if it is less than limit / RESERVED_SHARE. */
    USUAL_ENTRIES_PER_COLUMN = 2,
    RESERVED_SHARE = 8,
};

Chart *chart_new(const Parser *parser, Budget *budget)
{
    const Binary *binary = parser->binary;
    Chart *chart = g_new0(Chart, 1);
    chart->parser = parser;
    chart->budget = budget;
    chart->work_limit = G_MAXUINT64;
    chart->simd = simd_path(0);
    chart_set_checkpoints(chart, CHECKPOINT_COLUMNS, HEAVY_WORK);
    chart->swept_length = G_MAXUINT;
    plans_init(&chart->plans, parser, budget);

    chart->start_sets = g_new0(StartSet, binary->n_symbols);
    for (Symbol symbol = 0; symbol < binary->n_symbols; symbol++) {
        chart->start_sets[symbol].single = NO_POSITION;
        chart->start_sets[symbol].can_skip = graph_degree(parser->skips, symbol) > 0;
    }
    chart->open_nonterminals = g_new(Symbol, binary->n_symbols + PLAN_KEY_HEAD);
    chart->open_prefixes = chart->open_nonterminals + binary->first_prefix + PLAN_KEY_HEAD;
    chart->sorter = bitrow_new(g_malloc0(bitrow_bytes(binary->n_symbols)), binary->n_symbols);
    return chart;
}

/* Between columns no set has a row, so the spare rows are all that there are. */
static void free_rows(Chart *chart)
{
    for (gsize i = 0; i < chart->spare_rows.length; i++)
        budget_free(chart->budget, chart->spare_rows.at[i].blocks, bitrow_bytes(chart->row_bits));
    vector_free(chart->spare_rows, chart->budget);
    chart->row_bits = 0;
}

/* Gives back all that the chart holds of the budget. It can still be filled again. */
static void free_storage(Chart *chart)
{
    free_rows(chart);
    vector_free(chart->columns, chart->budget);
    vector_free(chart->entries, chart->budget);
    vector_free(chart->runs, chart->budget);
    vector_free(chart->blocks, chart->budget);
    vector_free(chart->last_prefix_end, chart->budget);
    vector_free(chart->agenda, chart->budget);
    summaries_clear(&chart->summaries, chart->budget);
    chains_clear(&chart->chains, chart->budget);
    plans_forget(&chart->plans);
    budget_free(chart->budget, g_steal_pointer(&chart->reactions), REACTIONS_BYTES);
}

void chart_free(Chart *chart)
{
    if (!chart)
        return;
    free_storage(chart);
    plans_clear(&chart->plans);
    g_free(chart->start_sets);
    g_free(chart->open_nonterminals);
    g_free(chart->sorter.blocks);
    g_free(chart);
}

void chart_set_simd(Chart *chart, const SimdPath *path)
{
    chart->simd = path;
}

void chart_set_checkpoints(Chart *chart, guint columns, guint heavy_work)
{
    chart->checkpoint_columns = columns;
    chart->heavy_work = heavy_work;
}

void chart_set_sweeps(Chart *chart, guint length, gsize bytes)
{
    chart->swept_length = length;
    chart->swept_bytes = bytes;
}

void chart_set_progress(Chart *chart, ChartProgress *progress, void *data)
{
    chart->progress = progress;
    chart->progress_data = data;
}

static gsize stored_bytes(const Chart *chart)
{
    return chart->entries.length * sizeof(Entry) + chart->runs.length * sizeof(Run) +
           chart->blocks.length * sizeof(guint64);
}

static bool is_swept(const Chart *chart)
{
    return chart->mode == CHART_VERDICT && chart->length >= chart->swept_length;
}

/* How much the chart held at some column. */
typedef struct {
    guint column;
    gsize bytes;
} Size;

/* A chart that grows quadratically would take hours to reach the memory limit. So it is refused as
 * soon as it would pass the limit twice over, even if the remaining columns were no larger than
 * those since *last, which this moves on. The estimate is left in the budget, for the message. */
static bool will_fit(Chart *chart, Size *last)
{
    if (is_swept(chart)) {
        if (stored_bytes(chart) < last->bytes + chart->swept_bytes)
            return true;
        sweep_columns(chart);
    }
    gsize bytes = stored_bytes(chart);
    gsize bytes_per_column = (bytes - MIN(bytes, last->bytes)) / (chart->reached - last->column);
    *last = (Size){chart->reached, bytes};
    gsize estimate = bytes + bytes_per_column * (chart->length - chart->reached);
    if (estimate / 2 <= chart->budget->limit)
        return true;
    chart->budget->wanted = estimate;
    return false;
}

static bool derives_empty_word(const Chart *chart)
{
    const Binary *binary = chart->parser->binary;
    return binary->grammar->accept_empty || binary_nullable(binary, binary->grammar->start);
}

/* Drops the last word's columns, and makes room for this word's. False if that does not fit. */
static bool prepare_storage(Chart *chart)
{
    Budget *budget = chart->budget;
    if (chart->row_bits <= chart->length) {
        free_rows(chart);
        chart->row_bits = (chart->length / ROW_BITS_STEP + 1) * (gsize)ROW_BITS_STEP;
    }
    chart->entries.length = 0;
    chart->runs.length = 0;
    chart->blocks.length = 0;
    chart->last_prefix_end.length = 0;
    if (chart->gear == GEAR_HEAVY) {
        summaries_clear(&chart->summaries, budget);
        chains_clear(&chart->chains, budget);
    }
    if (!vector_reserve(chart->columns, chart->length + 1, budget))
        return false;

    /* Growing to the usual size step by step would copy the entries several times. */
    gsize usual_entries = USUAL_ENTRIES_PER_COLUMN * (gsize)chart->length;
    if (is_swept(chart) || usual_entries * sizeof(Entry) >= budget->limit / RESERVED_SHARE)
        return true;
    return vector_reserve(chart->entries, usual_entries, budget);
}

/* Heavy gear is kept to the end of the word, since it is what keeps the work small. */
static void change_gear(Chart *chart, guint64 work)
{
    if (chart->gear == GEAR_HEAVY || work > (guint64)chart->heavy_work * chart->reached) {
        chart->gear = GEAR_HEAVY;
        return;
    }

    /* With little more than a scan in each column, there is nothing for reactions to save. */
    if (chart->mode != CHART_VERDICT || 2 * work <= 3 * (guint64)chart->reached)
        return;
    if (!chart->reactions)
        chart->reactions = reactions_new(chart->budget);
    if (chart->reactions)
        chart->gear = GEAR_LIGHT;
}

static void run_kernel(Chart *chart)
{
    /* No item is empty, so column 0 has none. */
    chart->columns.at[0].entries_end = 0;
    chart->n_open_prefixes = 0;
    chart->reached = 0;
    chart->could_end = derives_empty_word(chart);
    chart->stopped = false;
    chart->gear = GEAR_PLAIN;
    chart->unswept = (Unswept){.column = 1};

    guint64 work_before = chart->work;
    Size last_size = {0, 0};
    while (true) {
        kernel_fill(chart, MIN(chart->reached + chart->checkpoint_columns, chart->length));
        g_assert(chart->agenda.length == 0);
        if (chart->failed || chart->stopped || chart->reached == chart->length)
            return;

        /* After a failure here, the kernel stops before its next column. */
        if (!will_fit(chart, &last_size) || chart->work > chart->work_limit)
            chart->failed = true;
        change_gear(chart, chart->work - work_before);
        if (chart->progress)
            chart->progress(chart->reached, chart->length, chart->progress_data);
    }
}

/* A failure leaves the chart with no storage. */
static bool try_fill(Chart *chart)
{
    chart->budget->wanted = 0;
    chart->failed = !prepare_storage(chart);
    if (!chart->failed)
        run_kernel(chart);
    if (chart->failed)
        free_storage(chart);
    return !chart->failed;
}

static bool keeps_too_much(const Chart *chart)
{
    gsize kept = stored_bytes(chart) + chart->plans.slots.capacity * sizeof(PlanSlot) +
                 chart->columns.capacity * sizeof(Column);
    return kept > MIN(KEPT_BYTES, chart->budget->limit / KEPT_SHARE);
}

/* Under a treebank's grammar, nearly every column needs a large plan of its own. Keeping those
 * would only push the chart out of the processor's cache. */
static bool plans_do_not_repeat(const Chart *chart)
{
    enum {
        LARGE_PLAN = 200, /* slots */
        FEW_PLANS = 32
    };
    gsize made = chart->plans.by_hash.count;
    return made > FEW_PLANS && chart->plans.slots.length > made * LARGE_PLAN &&
           2 * made > chart->plans_sought && !chart->reactions;
}

bool chart_fill(Chart *chart, const Symbol *word, guint length, ChartMode mode, GError **error)
{
    chart->word = word;
    chart->length = length;
    chart->mode = mode;
    chart->may_shortcut = mode != CHART_TABLE;
    if (keeps_too_much(chart))
        free_storage(chart);
    if (plans_do_not_repeat(chart))
        plans_restart(&chart->plans);
    chart->plans_sought = (chart->plans.by_hash.count > 0 ? chart->plans_sought : 0) + length;

    bool had_leftovers = chart->columns.capacity > 0;
    if (try_fill(chart))
        return true;

    /* What earlier words left behind must not decide whether this one fits, so it gets a second try
     * without that. This cannot help if its own growth or its work was too great. */
    bool hopeless = chart->budget->wanted > 0 || chart->work > chart->work_limit;
    if (had_leftovers && !hopeless) {
        if (try_fill(chart))
            return true;
    }
    return budget_refuse(chart->budget, "the chart", error);
}

bool chart_has_shortcuts(const Chart *chart)
{
    return chart->chains.shortcuts.length > 0;
}

bool chart_undo_shortcuts(Chart *chart, GError **error)
{
    if (!chart_has_shortcuts(chart))
        return true;
    chart->may_shortcut = false;
    return try_fill(chart) || budget_refuse(chart->budget, "the chart", error);
}

bool chart_accepts(const Chart *chart)
{
    return chart->could_end && !chart->stopped && !chart->failed;
}

guint64 chart_work(const Chart *chart)
{
    return chart->work;
}

void chart_limit_work(Chart *chart, guint64 limit)
{
    chart->work_limit = limit;
}

void chart_begin_trials(Chart *chart, guint most_symbols)
{
    chart->length = most_symbols;
    chart->mode = CHART_VERDICT;
    chart->budget->wanted = 0;
    free_storage(chart);
    chart->failed = !prepare_storage(chart);
}

bool chart_try(Chart *chart, const Symbol *word, guint position, bool is_end)
{
    if (chart->failed)
        return false;
    chart->word = word;
    if (position == 0 && is_end)
        return derives_empty_word(chart);
    return kernel_try(chart, position, is_end);
}

bool chart_end_trials(Chart *chart, GError **error)
{
    return !chart->failed || budget_refuse(chart->budget, "the chart", error);
}
