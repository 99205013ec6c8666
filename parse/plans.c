/* Makes plans and keeps them. plans.h says what a plan is.
 *
 * Making one is Earley's predictor, run as a closure with a work list: add the moves of the
 * column's prefixes, predict the nonterminals that those moves wait for, add the moves that begin
 * their rules, and so on until no new nonterminal is predicted. The moves are made from the
 * advances of parser.h, which list the steps that can come next for each prefix and nonterminal. */
#include "parse/plans.h"

#include "parse/merge.h"

#include <string.h>

static void forget_recent(Plans *plans)
{
    for (gsize i = 0; i < G_N_ELEMENTS(plans->recent); i++)
        plans->recent[i] = NO_PLAN;
}

void plans_init(Plans *plans, const Parser *parser, Budget *budget)
{
    guint n_symbols = grammar_size(parser->binary->grammar);
    guint n_buckets = n_symbols * MOVE_KINDS;
    *plans = (Plans){
        .parser = parser,
        .budget = budget,
        .predicted = g_new(Symbol, n_symbols),
        .is_predicted = g_new0(bool, n_symbols),
        .bucket = g_new0(guint, n_buckets),
        .buckets_in_use = bitrow_new(g_malloc0(bitrow_bytes(n_buckets)), n_buckets),
    };
    forget_recent(plans);
}

void plans_restart(Plans *plans)
{
    forget_recent(plans);
    map_clear(&plans->by_hash, plans->budget);
    plans->keys.length = 0;
    plans->slots.length = 0;
}

void plans_forget(Plans *plans)
{
    plans_restart(plans);
    vector_free(plans->keys, plans->budget);
    vector_free(plans->slots, plans->budget);
    vector_free(plans->unsorted, plans->budget);
    vector_free(plans->sorted, plans->budget);
}

void plans_clear(Plans *plans)
{
    plans_forget(plans);
    g_free(plans->predicted);
    g_free(plans->is_predicted);
    g_free(plans->bucket);
    g_free(plans->buckets_in_use.blocks);
}

/* Finding the moves */

typedef struct {
    Plans *plans;
    Symbol next_terminal;
    Filter can_begin;  /* passes the symbols that can begin with the next terminal */
    guint n_predicted; /* the length of the work list, plans->predicted */
} Predictor;

static void predict(Predictor *predictor, Symbol nonterminal)
{
    Plans *plans = predictor->plans;
    if (plans->is_predicted[nonterminal])
        return;
    plans->is_predicted[nonterminal] = true;
    plans->predicted[predictor->n_predicted++] = nonterminal;
}

static void predict_all(Predictor *predictor)
{
    const Binary *binary = predictor->plans->parser->binary;
    for (Symbol symbol = 0; symbol < binary->first_prefix; symbol++)
        if (!binary->terminal[symbol] && filter_passes(predictor->can_begin, symbol))
            predict(predictor, symbol);
}

static inline bool add_move(Plans *plans, const Advance *advance, guint prefix_from_end)
{
    Move move = {advance->last, advance->target, prefix_from_end, advance->step};
    return vector_push(plans->unsorted, plans->budget, move);
}

/* The first advance whose terminal is not less than `terminal`. In a grammar of English, Noun may
 * have a rule for each of thousands of terminals, so this is a binary search. */
static const Advance *find_terminal(Advances advances, Symbol terminal)
{
    const Advance *first = advances.first;
    gsize low = 0;
    gsize high = (gsize)(advances.end - first);
    while (low < high) {
        gsize middle = (low + high) / 2;
        if (first[middle].last < terminal)
            low = middle + 1;
        else
            high = middle;
    }
    return first + low;
}

/* Adds the moves that continue the prefix `source`, or begin a rule of the nonterminal `source`,
 * and predicts the nonterminals that they wait for. False if memory runs out. */
static bool add_moves(Predictor *predictor, Symbol source, guint prefix_from_end)
{
    Plans *plans = predictor->plans;
    Advances advances = parser_advances_over_nonterminals(plans->parser, source);
    for (const Advance *advance = advances.first; advance < advances.end; advance++) {
        if (!filter_passes(predictor->can_begin, advance->last))
            continue;
        if (!add_move(plans, advance, prefix_from_end))
            return false;
        predict(predictor, advance->last);
    }

    advances = parser_advances_over_terminals(plans->parser, source);
    const Advance *advance = find_terminal(advances, predictor->next_terminal);
    for (; advance < advances.end && advance->last == predictor->next_terminal; advance++)
        if (!add_move(plans, advance, prefix_from_end))
            return false;
    return true;
}

static bool close_under_prediction(Predictor *predictor, const Symbol *key, guint length)
{
    const Plans *plans = predictor->plans;
    for (guint i = 1; i < length; i++) {
        if (key[i] == PREDICT_ALL)
            predict_all(predictor);
        else if (key[i] < plans->parser->binary->first_prefix)
            predict(predictor, key[i]);
        else if (!add_moves(predictor, key[i], length - i))
            return false;
    }

    /* The work list grows while this loop runs. */
    for (guint i = 0; i < predictor->n_predicted; i++)
        if (!add_moves(predictor, plans->predicted[i], BEGINS_RULE))
            return false;
    return true;
}

/* Puts the key's moves into plans->unsorted. False if memory runs out. */
static bool find_moves(Plans *plans, const Symbol *key, guint length)
{
    Predictor predictor = {
        .plans = plans,
        .next_terminal = key[0],
        .can_begin = parser_first_filter(plans->parser, key[0]),
    };
    plans->unsorted.length = 0;
    bool fits = close_under_prediction(&predictor, key, length);

    for (guint i = 0; i < predictor.n_predicted; i++)
        plans->is_predicted[plans->predicted[i]] = false;
    return fits;
}

/* Storing a plan */

static inline guint bucket_of(const Plans *plans, Move move)
{
    return move.last * MOVE_KINDS + move_kind(plans->parser->binary, move);
}

/* Puts the unsorted moves into plans->sorted, which has room, by `last` and kind. It is a counting
 * sort that visits only the buckets in use, so its time does not depend on the grammar's size. */
static void sort_moves(Plans *plans)
{
    const Move *moves = plans->unsorted.at;
    gsize n_moves = plans->unsorted.length;
    guint *bucket = plans->bucket;

    /* First a bucket counts its moves. */
    for (gsize i = 0; i < n_moves; i++) {
        if (bucket[bucket_of(plans, moves[i])] == 0)
            bitrow_add(&plans->buckets_in_use, bucket_of(plans, moves[i]));
        bucket[bucket_of(plans, moves[i])]++;
    }

    /* Then it holds the place for the next of them. */
    plans->sorted.length = 0;
    BitBlock block;
    while (bitrow_take(&plans->buckets_in_use, &block)) {
        for (guint64 bits = block.bits; bits != 0; bits = without_lowest_bit(bits)) {
            guint index = lowest_member(block.index, bits);
            guint count = bucket[index];
            bucket[index] = (guint)plans->sorted.length;
            plans->sorted.length += count;
        }
    }
    for (gsize i = 0; i < n_moves; i++)
        plans->sorted.at[bucket[bucket_of(plans, moves[i])]++] = moves[i];

    for (gsize i = 0; i < n_moves; i++)
        bucket[bucket_of(plans, moves[i])] = 0;
}

/* Appends the key to the keys, which have room, and returns its place. */
static guint append_key(Plans *plans, const Symbol *key, guint length)
{
    guint place = (guint)plans->keys.length;
    plans->keys.at[place] = length;
    memcpy(plans->keys.at + place + 1, key, length * sizeof *key);
    plans->keys.length += 1 + length;
    return place;
}

static guint make_plan(Plans *plans, guint64 hash, const Symbol *key, guint length)
{
    if (!find_moves(plans, key, length))
        return NO_PLAN;

    /* All the memory is taken first, so that a failure leaves no half of a plan in the cache. */
    guint plan = (guint)plans->slots.length;
    gsize n_moves = plans->unsorted.length;
    plans->sorted.length = 0;
    if (!vector_reserve(plans->keys, 1 + length, plans->budget) ||
        !vector_reserve(plans->sorted, n_moves, plans->budget))
        return NO_PLAN;
    if (!vector_reserve(plans->slots, most_slots_of_plan(n_moves), plans->budget))
        return NO_PLAN;
    if (!map_put(&plans->by_hash, hash, plan, plans->budget))
        return NO_PLAN;

    sort_moves(plans);
    PlanHeader *header = append_merged_plan(plans);
    header->key = append_key(plans, key, length);

    Symbol next_terminal = key[0];
    if (next_terminal != NO_SYMBOL)
        header->can_scan = plan_first_move(plans, plan, next_terminal)->move.last == next_terminal;
    return plan;
}

guint plans_find_or_make(Plans *plans, guint64 hash, const Symbol *key, guint length)
{
    while (true) {
        guint plan = map_get(&plans->by_hash, hash);
        if (plan == MAP_ABSENT)
            return make_plan(plans, hash, key, length);
        if (plan_has_key(plans, plan, key, length))
            return plan;
        hash++;
    }
}
