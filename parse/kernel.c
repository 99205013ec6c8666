/* Fills the chart: CYK, run from left to right on bit vectors, with Earley's prediction as a
 * filter. The method follows Graham, Harrison and Ruzzo, "An Improved Context-Free Recognizer"
 * (1980). The filter drops a symbol that derives part of the word but is not *predicted* there,
 * because no derivation from the start symbol has it right after the terminals read so far.
 *
 * THE GRAMMAR is in binary form (convert/binary.h). A rule A -> B C D is cut into the steps
 *
 *     [B] -> B        [B C] -> [B] C        A -> [B C] D
 *
 * so every step reads "target -> prefix last", and a rule's first step has no prefix. The prefix
 * [B C] is a new symbol, which says that this much of a rule of A has been seen; Earley writes it
 * as A -> B C . D. Rules of A that begin alike share their prefixes, but two nonterminals never
 * share one. A step *waits* for its last symbol where its prefix ends or, if it is a first step,
 * where A is predicted. A symbol is *nullable* if it derives the empty word.
 *
 * THE CHART. Positions lie between the terminals of the word, from 0 to its length n. An item
 * (X, i, j) says that the nonterminal or prefix X derives word[i..j), the terminals from position i
 * to position j. Column j holds the items that end at j, as one set of starts for each symbol:
 *
 *     starts(X, j) = { i : (X, i, j) is an item }
 *
 * Textbook CYK has the same items, but groups them by (i, j) and tries one split k at a time: if
 * X -> P C is a step, and (P, i, k) and (C, k, j) are items, then so is (X, i, j). Grouped by
 * column, that inference covers every i at once, and on bit vectors it is an OR:
 *
 *     for each k in starts(C, j):    starts(X, j) |= starts(P, k)
 *
 * THE OPERATIONS are Earley's three, and one for nullable symbols. For each column j from 1 to n:
 *
 *     predict    Work out which nonterminals can start at j - 1, and so which steps wait there, and
 *                for which last symbol. The result is the plan of column j - 1 (plans.h).
 *     scan       Apply the steps that wait there for the terminal word[j - 1].
 *     complete   For each new item (C, k, j) of a nonterminal, apply the steps that wait for C in
 *                column k. Scanning is the same operation, with a terminal for C.
 *     skip       For each new item (P, i, j) of a prefix, and each step X -> P C in which C is
 *                nullable, add (X, i, j).
 *
 * New items wait on an agenda for their turn, and the column is finished when the agenda is empty.
 * An item enters the agenda at most once, so unit rules and cycles need no special care, and the
 * order in which items leave it does not matter.
 *
 * AN EXAMPLE. S -> a S b | a b has these steps, and parses aabb as below.
 *
 *     [a] -> a        [a S] -> [a] S        S -> [a S] b        S -> [a] b
 *
 *     column  items                                  plan
 *     0                                              on a, [a] gains 0, as S is predicted
 *     1       ([a], 0, 1)    by scanning a           on S, [a S] gains starts([a], 1)
 *                                                    on a, [a] gains 1, as S is predicted
 *     2       ([a], 1, 2)    by scanning a           on b, S gains starts([a], 2)
 *     3       (S, 1, 3)      by scanning b
 *             ([a S], 0, 3)  by completing S at 1    on b, S gains starts([a S], 3)
 *     4       (S, 0, 4)      by scanning b
 *
 * The word is accepted, because (S, 0, n) is an item. Every set here has one start, as is usual for
 * a deterministic grammar. The ORs pay when the grammar is ambiguous. Under S -> S S | a and the
 * word aaa, starts([S], 2) is {0, 1}. So completing (S, 2, 3) gives both (S, 0, 3) and (S, 1, 3)
 * with one OR.
 *
 * INVARIANTS
 *
 * 1. Column j gets the item (X, i, j) exactly if X derives word[i..j), i < j, and two filters pass.
 *    Prediction: the nonterminal X, or the one whose rule X begins, is predicted at i, which means
 *    that the start symbol derives word[0..i) followed by that nonterminal and perhaps more.
 *    Lookahead: word[j], or the end of the word if j = n, is in FOLLOW(X), the set of what can come
 *    right after X in a derivation. Every item that a tree of the whole word uses passes both. The
 *    mode CHART_TABLE (chart.h) turns them off, to give the textbook's table.
 * 2. No item is empty. So completing in column j reads only columns k < j, which are finished and
 *    do not change. A nullable symbol is passed over by skip, or by the plan if it stands at the
 *    start of a rule.
 * 3. Prediction is tested only where a rule begins. Every later step copies starts from a prefix of
 *    the same rule, and those have passed the test already.
 * 4. The *open* column, the one being filled, keeps starts(X, j) in a StartSet for each X. It also
 *    has a list of nonterminals and one of prefixes, and a symbol is listed exactly if its StartSet
 *    is not empty. Between columns every StartSet is empty and so is the agenda, even after memory
 *    has run out.
 *
 * The worst case takes cubic time, divided by the 64 to 512 starts that an instruction handles.
 * On a long word, the aids in parse/long/ save repeated work. They may leave out items that nothing
 * else depends on, and a first reading can pass over every mention of a gear.
 *
 * Read columns.h before the code below: it shows how sets are stored, in rows, blocks and runs. */
#include "parse/kernel.h"

#include "parse/columns.h"

/* What the inner loops need at hand. The whole kernel is inlined into its entry points, so the
 * compiler can keep this in registers, which it could not do with the fields of the chart. */
typedef struct {
    Chart *chart;
    ChartMode mode;
    Gear gear;
    guint column; /* the open one */
    Symbol next_terminal;
    StartSet *start_sets;
    Symbol first_prefix; /* symbols below it are the grammar's own, and the rest are prefixes */
    Filter lookahead;    /* passes the symbols that the next terminal can follow */
    Symbol *nonterminals_end, *prefixes_end; /* of the open column's two lists */
    bool may_be_last;                        /* the word may end at the open column */
    guint64 completions;
} Kernel;

/* Adding items to the open column */

INLINE bool is_nonterminal(const Kernel *kernel, Symbol target)
{
    return target < kernel->first_prefix;
}

INLINE void list_symbol(Kernel *kernel, Symbol symbol)
{
    if (is_nonterminal(kernel, symbol))
        *kernel->nonterminals_end++ = symbol;
    else
        *kernel->prefixes_end++ = symbol;
}

/* A prefix that cannot skip has no effect before the next column, so it stays off the agenda. */
INLINE bool needs_agenda(const Kernel *kernel, Symbol symbol, const StartSet *set)
{
    return is_nonterminal(kernel, symbol) || set->can_skip;
}

INLINE void add_to_agenda(Chart *chart, AgendaItem item)
{
    if (!vector_push(chart->agenda, chart->budget, item))
        chart->failed = true;
}

/* Makes the symbol's set a bit vector, to which the caller then adds at least one start. False if
 * memory runs out. */
INLINE bool ensure_row(Kernel *kernel, Symbol symbol)
{
    StartSet *set = &kernel->start_sets[symbol];
    if (G_LIKELY(set->single == SEVERAL))
        return true;

    bool was_empty = set->single == NO_POSITION;
    if (!start_set_widen(kernel->chart, set))
        return false;
    if (was_empty)
        list_symbol(kernel, symbol);
    return true;
}

/* Adds from 1 to 64 starts to a set that is a bit vector. */
INLINE void add_block(Kernel *kernel, Symbol symbol, guint block, guint64 bits)
{
    StartSet *set = &kernel->start_sets[symbol];
    if (!needs_agenda(kernel, symbol, set)) {
        bitrow_or(&set->row, block, bits);
        return;
    }
    guint64 new_bits = bits & ~set->row.blocks[block];
    if (new_bits != 0) {
        bitrow_or(&set->row, block, new_bits);
        add_to_agenda(kernel->chart, (AgendaItem){symbol, block, new_bits});
    }
}

INLINE void add_start(Kernel *kernel, Symbol symbol, guint start)
{
    StartSet *set = &kernel->start_sets[symbol];
    if (set->single == NO_POSITION) {
        set->single = start;
        list_symbol(kernel, symbol);
        if (needs_agenda(kernel, symbol, set))
            add_to_agenda(kernel->chart, (AgendaItem){symbol, block_of(start), BIT(start)});
    } else if (set->single != start) {
        if (ensure_row(kernel, symbol))
            add_block(kernel, symbol, block_of(start), BIT(start));
    }
}

/* The OR of a stored set into a set that is a bit vector. In a dense chart nearly every block adds
 * nothing, so the loop searches for the blocks that do, and writes only those. */
INLINE void add_runs(Kernel *kernel, Symbol symbol, const Run *first_run)
{
    const Chart *chart = kernel->chart;
    for (const Run *run = first_run;; run++) {
        const guint64 *source = chart->blocks.at + run->offset;
        const guint64 *known = kernel->start_sets[symbol].row.blocks + run->first_block;
        for (guint i = 0; i < run->count; i++) {
            if (run->count > 1)
                i = chart->simd->find_new_bits(source, known, i, run->count);
            if (i < run->count)
                add_block(kernel, symbol, run->first_block + i, source[i]);
        }
        if (run->runs_after == 0)
            return;
    }
}

/* Predict, scan, complete and skip */

/* Gives the column its plan. The column is the one finished last, so its prefixes are still listed.
 * They are the end of the plan's key (plans.h), and the rest of the key is written backwards into
 * the free places before that list. False if the word cannot go on from here, or if memory runs
 * out. */
INLINE bool predict(Kernel *kernel, guint column)
{
    Chart *chart = kernel->chart;
    Symbol *key = chart->open_prefixes;
    if (kernel->mode == CHART_TABLE)
        *--key = PREDICT_ALL;
    else if (G_UNLIKELY(column == 0))
        *--key = chart->parser->binary->grammar->start;
    *--key = chart->word[column];

    guint plan = plans_find(&chart->plans, key, (guint)(kernel->prefixes_end - key));
    chart->columns.at[column].plan = plan;
    if (G_UNLIKELY(plan == NO_PLAN))
        chart->failed = true;
    else if (G_UNLIKELY(chart->plans.slots.at[plan].header.n_merged > 0))
        column_add_merged(chart, column);
    if (chart->failed)
        return false;

    /* The textbook's table is filled to the end, even for a word that has gone wrong. */
    return kernel->mode == CHART_TABLE || plan_can_scan(&chart->plans, plan);
}

/* Applies one move of the plan of column `split`, whose entries end at `entries_end`. */
INLINE void apply_move(Kernel *kernel, Symbol target, guint prefix_from_end, guint split,
                       guint entries_end)
{
    const Chart *chart = kernel->chart;

    /* This is coded as in an Entry: either one position, or a reference to a stored set. */
    guint starts = split;
    if (prefix_from_end != BEGINS_RULE)
        starts = chart->entries.at[entries_end - prefix_from_end].starts;

    if (starts_are_single(starts))
        add_start(kernel, target, starts);
    else if (ensure_row(kernel, target))
        add_runs(kernel, target, starts_first_run(chart, starts));
}

/* Given that `last` derives the word from `split` to the open column, applies every step that
 * waits for it in column `split`. */
INLINE void complete(Kernel *kernel, Symbol last, guint split)
{
    const Chart *chart = kernel->chart;
    Column column = chart->columns.at[split];

    /* The last column needs the item of the start symbol, which a reaction may pass over. */
    if (kernel->gear == GEAR_LIGHT && !kernel->may_be_last) {
        const Reaction *reaction = reactions_find(chart->reactions, &chart->plans, column.plan,
                                                  last, kernel->next_terminal);
        if (G_LIKELY(reaction->n_effects <= MOST_EFFECTS)) {
            for (const Effect *effect = reaction->effects;
                 effect < reaction->effects + reaction->n_effects; effect++)
                apply_move(kernel, effect->target, effect->prefix_from_end, split,
                           column.entries_end);
            return;
        }
    }

    const PlanSlot *slot = plan_first_move(&chart->plans, column.plan, last);
    bool is_large = chart->plans.slots.at[column.plan].header.n_moves > MOVES_IN_BATCH;
    while (G_UNLIKELY(is_large) && slot->move.last == last) {
        const Move *batch[MOVES_IN_BATCH];
        guint count = plan_take_batch(&slot, last, kernel->lookahead, batch);
        for (guint i = 0; i < count; i++)
            apply_move(kernel, batch[i]->target, batch[i]->prefix_from_end, split,
                       column.entries_end);
    }
    for (; slot->move.last == last; slot++)
        if (filter_passes(kernel->lookahead, slot->move.target))
            apply_move(kernel, slot->move.target, slot->move.prefix_from_end, split,
                       column.entries_end);
}

INLINE void scan(Kernel *kernel, guint column)
{
    Symbol terminal = kernel->chart->word[column - 1];

    /* With the filters on, predict has stopped before a terminal that the grammar lacks. */
    if (kernel->mode == CHART_TABLE && terminal == NO_SYMBOL)
        return;
    complete(kernel, terminal, column - 1);
}

/* Passes a prefix's new starts on to the targets that it reaches over a nullable symbol. */
INLINE void skip(Kernel *kernel, AgendaItem item)
{
    GRAPH_FOR (target, kernel->chart->parser->skips, item.symbol) {
        if (!filter_passes(kernel->lookahead, *target))
            continue;
        if (without_lowest_bit(item.starts) == 0)
            add_start(kernel, *target, lowest_member(item.block, item.starts));
        else if (ensure_row(kernel, *target))
            add_block(kernel, *target, item.block, item.starts);
    }
}

/* Heavy gear. Both of these are true if they have done all that completing the item would. */

INLINE bool complete_by_shortcut(Kernel *kernel, AgendaItem item)
{
    OpenItem top = {item.symbol, lowest_member(item.block, item.starts)};
    if (!kernel->chart->may_shortcut || !leo_take_shortcut(kernel->chart, kernel->column, &top))
        return false;
    if (filter_passes(kernel->lookahead, top.symbol))
        add_start(kernel, top.symbol, top.start);
    return true;
}

INLINE bool complete_by_summary(Kernel *kernel, AgendaItem item)
{
    BitBlock columns = {item.block, item.starts};
    const SummaryLine *summary = summaries_find(kernel->chart, item.symbol, columns);
    if (!summary)
        return false;
    for (const SummaryLine *line = summary; line->target != NO_SYMBOL; line++)
        if (filter_passes(kernel->lookahead, line->target) &&
            !summary_line_is_known(kernel->chart, line))
            return false;

    for (const SummaryLine *line = summary; line->target != NO_SYMBOL; line++) {
        guint64 starts = item.starts & line->begins;
        if (starts != 0 && filter_passes(kernel->lookahead, line->target) &&
            ensure_row(kernel, line->target))
            add_block(kernel, line->target, item.block, starts);
    }
    return true;
}

INLINE void complete_each(Kernel *kernel, AgendaItem item)
{
    do {
        complete(kernel, item.symbol, lowest_member(item.block, item.starts));
        kernel->completions++;
        item.starts = without_lowest_bit(item.starts);
    } while (item.starts != 0);
}

/* The latest starts have the fullest prefixes, so a few of those go first. After that the summary
 * may well show that the rest add nothing. */
INLINE void complete_in_heavy_gear(Kernel *kernel, AgendaItem item)
{
    enum {
        WORTH_A_SUMMARY = 8 /* starts */
    };
    if (without_lowest_bit(item.starts) == 0 && complete_by_shortcut(kernel, item)) {
        kernel->completions++;
        return;
    }

    bool is_finished = item.block < block_of(kernel->column);
    for (guint share = WORTH_A_SUMMARY; item.starts != 0; share *= 2) {
        AgendaItem some = item;
        if (is_finished && count_bits(item.starts) >= WORTH_A_SUMMARY) {
            kernel->completions++;
            if (complete_by_summary(kernel, item))
                return;
            some.starts &= G_MAXUINT64 << (BLOCK_BITS - MIN(share, BLOCK_BITS));
        }
        item.starts &= ~some.starts;
        if (some.starts != 0)
            complete_each(kernel, some);
    }
}

INLINE void process_agenda(Kernel *kernel)
{
    Chart *chart = kernel->chart;
    while (chart->agenda.length > 0) {
        AgendaItem item = chart->agenda.at[--chart->agenda.length];
        if (G_UNLIKELY(!is_nonterminal(kernel, item.symbol)))
            skip(kernel, item);
        else if (kernel->gear == GEAR_HEAVY)
            complete_in_heavy_gear(kernel, item);
        else
            complete_each(kernel, item);
    }
}

/* One column after another */

/* Empties the sets of the listed symbols. If `keep` is true they become entries of the chart. */
INLINE void close_sets(Kernel *kernel, Symbol *list, const Symbol *list_end, bool keep)
{
    Chart *chart = kernel->chart;

    /* Queries search a column by symbol. The kernel itself needs no order. */
    if (kernel->mode != CHART_VERDICT && list_end - list > 1)
        column_sort_symbols(chart, list, (gsize)(list_end - list));
    if (keep && !vector_reserve(chart->entries, (gsize)(list_end - list), chart->budget)) {
        chart->failed = true;
        keep = false;
    }

    for (const Symbol *symbol = list; symbol < list_end; symbol++) {
        StartSet *set = &kernel->start_sets[*symbol];
        guint starts = set->single;
        if (G_UNLIKELY(starts == SEVERAL))
            starts = start_set_close_row(chart, set, keep);
        set->single = NO_POSITION;
        if (keep)
            chart->entries.at[chart->entries.length++] = (Entry){*symbol, starts};
    }
}

INLINE void fill_column(Kernel *kernel, guint column)
{
    Chart *chart = kernel->chart;
    kernel->column = column;
    kernel->nonterminals_end = chart->open_nonterminals;
    kernel->prefixes_end = chart->open_prefixes;

    scan(kernel, column);
    process_agenda(kernel);

    if (kernel->may_be_last) {
        Symbol start_symbol = chart->parser->binary->grammar->start;
        chart->could_end = start_set_has_zero(&kernel->start_sets[start_symbol]);
    }

    /* Later columns read only the prefixes. The nonterminals are kept for trees and tables. */
    bool keep_nonterminals = kernel->mode != CHART_VERDICT;
    close_sets(kernel, chart->open_nonterminals, kernel->nonterminals_end, keep_nonterminals);
    close_sets(kernel, chart->open_prefixes, kernel->prefixes_end, true);
    chart->columns.at[column].entries_end = (guint)chart->entries.length;
}

/* The lookahead filter starts out passing everything. */
INLINE Kernel kernel_begin(Chart *chart, ChartMode mode, Gear gear)
{
    return (Kernel){
        .chart = chart,
        .mode = mode,
        .gear = gear,
        .start_sets = chart->start_sets,
        .first_prefix = chart->parser->binary->first_prefix,
        .lookahead = chart->parser->pass_all,
        .prefixes_end = chart->open_prefixes + chart->n_open_prefixes,
        .may_be_last = true,
    };
}

INLINE void kernel_end(const Kernel *kernel)
{
    Chart *chart = kernel->chart;
    chart->n_open_prefixes = (guint)(kernel->prefixes_end - chart->open_prefixes);
    chart->work += kernel->completions;
}

INLINE void fill_columns(Chart *chart, guint last_column, ChartMode mode, Gear gear)
{
    Kernel kernel = kernel_begin(chart, mode, gear);
    guint column = chart->reached;
    while (column < last_column) {
        if (!predict(&kernel, column))
            break;

        column++;
        kernel.may_be_last = column == chart->length;
        if (mode != CHART_TABLE) {
            kernel.next_terminal = kernel.may_be_last ? END_OF_WORD : chart->word[column];
            kernel.lookahead = parser_follow_filter(chart->parser, kernel.next_terminal);
        }
        fill_column(&kernel, column);
    }
    kernel_end(&kernel);

    guint scans = column - chart->reached;
    chart->work += scans;
    chart->reached = column;
    chart->stopped = column < last_column;
}

void kernel_fill(Chart *chart, guint last_column)
{
    /* Each of these is a copy of the code, with the tests on its constants folded away. */
    if (chart->gear == GEAR_HEAVY)
        fill_columns(chart, last_column, chart->mode, GEAR_HEAVY);
    else if (chart->gear == GEAR_LIGHT)
        fill_columns(chart, last_column, CHART_VERDICT, GEAR_LIGHT);
    else if (chart->mode == CHART_VERDICT)
        fill_columns(chart, last_column, CHART_VERDICT, GEAR_PLAIN);
    else
        fill_columns(chart, last_column, chart->mode, GEAR_PLAIN);
}

void kernel_refill(Chart *chart)
{
    g_assert(chart->reached > 0);

    Kernel kernel = kernel_begin(chart, chart->mode, GEAR_PLAIN);
    chart->entries.length = column_first_entry(chart, chart->reached);
    fill_column(&kernel, chart->reached);
    kernel_end(&kernel);
}

bool kernel_try(Chart *chart, guint column, bool is_end)
{
    Kernel kernel = kernel_begin(chart, CHART_VERDICT, GEAR_PLAIN);
    if (column == 0) {
        kernel.prefixes_end = chart->open_prefixes;
        chart->entries.length = chart->columns.at[0].entries_end = 0;
    } else {
        Symbol next = is_end ? END_OF_WORD : chart->word[column];
        kernel.lookahead = parser_follow_filter(chart->parser, next);
        chart->entries.length = column_first_entry(chart, column);
        fill_column(&kernel, column);
    }
    kernel_end(&kernel);
    return is_end ? chart->could_end : predict(&kernel, column);
}
