/* The CYK chart of a word: which symbols derive which of its subwords. It is filled from left to
 * right, one column for each end position, and a column holds the start positions of each symbol
 * that ends there. word[start..end) is the subword that includes `start` and leaves out `end`.
 *
 * Two filters keep only the items that can matter: a symbol must be predicted at its start, as in
 * Earley's parser, and the next terminal must be able to follow it.
 *
 * To learn how it works, read kernel.c, then plans.h and columns.h. */
#pragma once

#include "parse/parser.h"
#include "parse/simd.h"

#define NO_POSITION G_MAXUINT

typedef enum {
    CHART_VERDICT, /* keeps only what later columns need; cannot be queried */
    CHART_TREES,   /* keeps every item that passes the filters */
    CHART_TABLE,   /* no filters: the textbook's table */
} ChartMode;

typedef struct Chart Chart;

/* Called now and then during a long parse. */
typedef void ChartProgress(guint done, guint total, void *data);

/* A chart serves word after word, on one thread. `parser` and `budget` must outlive it. */
Chart *chart_new(const Parser *parser, Budget *budget);
void chart_free(Chart *chart);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Chart, chart_free)

/* A new chart uses the machine's best path, and changes gear only on long words. Tests choose
 * otherwise. */
void chart_set_simd(Chart *chart, const SimdPath *path);
void chart_set_checkpoints(Chart *chart, guint columns, guint heavy_work); /* see chart.c */

/* From now on, a verdict on a word of this length sweeps its columns whenever they have taken so
 * many bytes; see long/sweep.h. */
void chart_set_sweeps(Chart *chart, guint length, gsize bytes);
void chart_set_progress(Chart *chart, ChartProgress *progress, void *data);

/* `word` holds terminals, or NO_SYMBOL for one that the grammar lacks. It is not copied, and must
 * stay until the next fill. Fails with a limit error when the budget or the work allowed runs out;
 * a word that is rejected is no failure. */
bool chart_fill(Chart *chart, const Symbol *word, guint length, ChartMode mode, GError **error);

/* The kernel may leave items of a long right recursion out of the columns. The queries below still
 * find them. If it has, this fills the chart again with all of them in place. */
bool chart_has_shortcuts(const Chart *chart);
bool chart_undo_shortcuts(Chart *chart, GError **error);

bool chart_accepts(const Chart *chart);

/* Terminals scanned and items completed since the chart was made. It is a measure of work that is
 * the same on every machine. */
guint64 chart_work(const Chart *chart);

/* A fill fails once the work has passed `limit`. That is tested only every few hundred columns. */
void chart_limit_work(Chart *chart, guint64 limit);

/* Why a word was rejected. */
typedef struct {
    guint position;   /* the symbols before it are the longest prefix of a word of the language */
    GArray *expected; /* the terminals that could stand there, sorted by name */
    GArray *begun; /* in a spelled grammar, the terminals that it stops in the middle of; or NULL */
    bool could_end; /* that prefix is itself a word */
} Rejection;

void rejection_clear(Rejection *rejection);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Rejection, rejection_clear)

/* For a rejected word and a filtered chart, which cannot be queried afterwards. Fails if the budget
 * runs out. The caller clears the rejection either way. */
bool chart_explain(Chart *chart, Rejection *rejection, GError **error);

/* After chart_explain: the same as `expected`, but with the nonterminals that are `named` in the
 * place of what they begin with. The caller frees the array. */
GArray *chart_expected(const Chart *chart, const bool *named);

/* For a lexer that asks what can come next. chart_try says whether a word of the language goes on
 * with word[position], or with `is_end` whether it can end there. The last trial of each earlier
 * position must have been a yes, for the same terminal. The third call fails if the budget has run
 * out. */
void chart_begin_trials(Chart *chart, guint most_symbols);
bool chart_try(Chart *chart, const Symbol *word, guint position, bool is_end);
bool chart_end_trials(Chart *chart, GError **error);

/* The next four queries are for a chart of CHART_TABLE, or one of CHART_TREES that accepts. */

/* Whether the symbol, which may be a prefix, derives word[start..end). Needs start < end. */
bool chart_covers(const Chart *chart, Symbol symbol, guint start, guint end);

/* The symbol's least start position from `from` on in column `end`, or NO_POSITION. */
guint chart_next_start(const Chart *chart, Symbol symbol, guint from, guint end);

/* No prefix that starts at `start` ends after this. The first call takes a pass over the chart. */
guint chart_last_prefix_end(Chart *chart, guint start);

/* The nonterminals that derive word[start..end), sorted by name. The caller frees the array. */
GArray *chart_cell(const Chart *chart, guint start, guint end);

const Parser *chart_parser(const Chart *chart);
const Symbol *chart_word(const Chart *chart, guint *length);
Budget *chart_budget(const Chart *chart);
