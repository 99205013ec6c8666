#include "parse/plans.h"

#include <string.h>

void plans_init(Plans *plans, const Parser *parser, Budget *budget)
{
    guint n = parser->binary->first_prefix;
    *plans = (Plans){
        .parser = parser,
        .budget = budget,
        .predicted = g_new(Symbol, n),
        .tally = g_new0(guint, n),
        .is_predicted = g_new0(bool, n),
        .lasts = bitrow_new(g_malloc0(bitrow_bytes(n)), n),
    };
}

void plans_forget(Plans *plans)
{
    map_clear(&plans->by_hash, plans->budget);
    memset(plans->recent, 0, sizeof plans->recent);
    vector_free(plans->keys, plans->budget);
    vector_free(plans->items, plans->budget);
    vector_free(plans->unsorted, plans->budget);
}

void plans_clear(Plans *plans)
{
    plans_forget(plans);
    g_free(plans->predicted);
    g_free(plans->tally);
    g_free(plans->is_predicted);
    g_free(plans->lasts.words);
}

typedef struct {
    Plans *plans;
    Symbol terminal;
    Filter first;
    guint n_predicted;
    bool failed;
} Planner;

static void predict(Planner *p, Symbol nonterminal)
{
    if (!p->plans->is_predicted[nonterminal])
        p->plans->predicted[p->n_predicted++] = nonterminal;
    p->plans->is_predicted[nonterminal] = true;
}

static void add_move(Planner *p, const Advance *advance, guint back)
{
    p->failed |= !vector_push(p->plans->unsorted, p->plans->budget,
                              (Move){advance->last, advance->target, back});
}

/* Adds the advances of `source` whose symbol can begin with the next terminal. */
static void add_moves(Planner *p, Symbol source, guint back)
{
    const Parser *parser = p->plans->parser;
    const guint *first = parser->first_advance + 2 * (gsize)source;
    for (const Advance *advance = parser->advances + first[0];
         advance < parser->advances + first[1]; advance++) {
        if (filter_passes(p->first, advance->last)) {
            add_move(p, advance, back);
            predict(p, advance->last);
        }
    }
    guint low = first[1];
    for (guint high = first[2]; low < high;) {
        guint middle = low + (high - low) / 2;
        if (parser->advances[middle].last < p->terminal)
            low = middle + 1;
        else
            high = middle;
    }
    for (; low < first[2] && parser->advances[low].last == p->terminal; low++)
        add_move(p, &parser->advances[low], back);
}

/* A counting sort, onto the end of plans->items. */
static void store_sorted(Plans *plans)
{
    const Move *end = plans->unsorted.at + plans->unsorted.length;
    for (const Move *move = plans->unsorted.at; move < end; move++)
        if (!plans->tally[move->last]++)
            bitrow_or(&plans->lasts, move->last / 64, BIT(move->last));
    guint word = 0;
    for (guint64 bits = 0; (bits = bitrow_take(&plans->lasts, &word));) {
        for (; bits; bits &= bits - 1) {
            guint *tally = &plans->tally[word * 64 + lowest_bit(bits)];
            plans->items.length += *tally;
            *tally = (guint)plans->items.length - *tally;
        }
    }
    for (const Move *move = plans->unsorted.at; move < end; move++)
        plans->items.at[plans->tally[move->last]++].move = *move;
    for (const Move *move = plans->unsorted.at; move < end; move++)
        plans->tally[move->last] = 0;
}

static guint make_plan(Plans *plans, guint64 hash, const Symbol *key, guint length)
{
    const Binary *binary = plans->parser->binary;
    Planner p = {plans, key[0], parser_filter(plans->parser, key[0], false), 0, false};
    plans->unsorted.length = 0;
    for (guint i = 1; i < length; i++) {
        if (key[i] == PREDICT_ALL) {
            for (Symbol symbol = 0; symbol < binary->first_prefix; symbol++)
                if (!binary->terminal[symbol] && filter_passes(p.first, symbol))
                    predict(&p, symbol);
        } else if (key[i] < binary->first_prefix) {
            predict(&p, key[i]);
        } else {
            add_moves(&p, key[i], length - i);
        }
    }
    for (guint i = 0; i < p.n_predicted; i++)
        add_moves(&p, plans->predicted[i], 0);
    for (guint i = 0; i < p.n_predicted; i++)
        plans->is_predicted[plans->predicted[i]] = false;

    Budget *budget = plans->budget;
    guint plan = (guint)plans->items.length;
    guint count = (guint)plans->unsorted.length;
    if (p.failed || !vector_reserve(plans->keys, length + 1, budget) ||
        !vector_reserve(plans->items, count + 2, budget) ||
        !map_put(&plans->by_hash, hash, plan, budget))
        return NO_PLAN;
    PlanItem *heading = &plans->items.at[plans->items.length++];
    heading->heading.count = count;
    heading->heading.key = (guint)plans->keys.length;
    plans->keys.at[plans->keys.length++] = length;
    memcpy(plans->keys.at + plans->keys.length, key, length * sizeof *key);
    plans->keys.length += length;
    if (count)
        store_sorted(plans);
    plans->items.at[plans->items.length++].move = (Move){NO_SYMBOL, NO_SYMBOL, 0};
    heading->heading.reads =
        key[0] != NO_SYMBOL && plan_moves(heading, key[0])->move.last == key[0];
    return plan;
}

guint plans_find_slowly(Plans *plans, guint64 hash, const Symbol *key, guint length)
{
    for (;; hash++) {
        guint plan = map_get(&plans->by_hash, hash);
        if (plan == MAP_ABSENT)
            return make_plan(plans, hash, key, length);
        if (plan_has_key(plans, plan, key, length))
            return plan;
    }
}

GArray *plans_expected(const Parser *parser, const Symbol *waiting, guint count)
{
    const Binary *binary = parser->binary;
    g_autofree bool *seen = g_new0(bool, binary->first_prefix);
    g_autoptr(GArray) pending = g_array_append_vals(symbols_new(), waiting, count);
    GArray *terminals = symbols_new();
    for (guint i = 0; i < pending->len; i++) {
        const guint *first = parser->first_advance + 2 * (gsize)symbols_data(pending)[i];
        for (guint k = first[0]; k < first[2]; k++) {
            Symbol last = parser->advances[k].last;
            if (!seen[last])
                symbols_add(binary->terminal[last] ? terminals : pending, last);
            seen[last] = true;
        }
    }
    grammar_sort_symbols(binary->grammar, terminals);
    return terminals;
}
