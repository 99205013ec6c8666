/* The prediction filter. The prefixes that wait in a column, and the terminal after it, fix which
 * nonterminals may start there and what each completed symbol carries on. That is the column's
 * plan. Columns mostly repeat, so each plan is made once and kept. */
#pragma once

#include "base/map.h"
#include "parse/bitrow.h"
#include "parse/parser.h"

/* When `last` starts at this column, `target` gets the starts of the prefix that stands `back`
 * entries from the column's end; or, if `back` is 0, this column itself. */
typedef struct {
    Symbol last, target;
    guint back;
} Move;

typedef struct {
    guint first_key, n_keys;
    guint first_move, n_moves; /* sorted by `last` */
} Plan;

typedef struct {
    const Parser *parser;
    Budget *budget;
    Map by_hash;
    VECTOR(Plan) plans;
    VECTOR(Symbol) keys;
    VECTOR(Move) moves;

    /* Scratch for making a plan. */
    VECTOR(Move) unsorted;
    Symbol *predicted;
    guint *tally;
    bool *is_predicted;
    BitRow lasts;
} Plans;

void plans_init(Plans *plans, const Parser *parser, Budget *budget);
void plans_clear(Plans *plans);

/* Frees the plans made so far. */
void plans_forget(Plans *plans);

/* Stands in a key for the prediction of every nonterminal. */
#define PREDICT_ALL (NO_SYMBOL - 1)

#define NO_PLAN G_MAXUINT

guint plans_make(Plans *plans, guint64 hash, const Symbol *key, guint length);

/* The plan for a key: the next terminal, then any nonterminal to predict outright, then the
 * column's prefixes in their order. NO_PLAN if memory runs out. */
static inline guint plans_find(Plans *plans, const Symbol *key, guint length)
{
    guint64 hash = 0;
    for (guint i = 0; i < length; i++)
        hash = (hash + key[i] + 1) * 0x9E3779B97F4A7C15U;
    for (;; hash++) {
        guint index = map_get(&plans->by_hash, hash);
        if (index == MAP_ABSENT)
            return plans_make(plans, hash, key, length);
        const Plan *plan = &plans->plans.at[index];
        const Symbol *known = plans->keys.at + plan->first_key;
        bool same = plan->n_keys == length;
        for (guint i = 0; same && i < length; i++)
            same = known[i] == key[i];
        if (same)
            return index;
    }
}

/* The terminals that could come next after the nonterminals and prefixes in `waiting`. */
GArray *plans_expected(const Parser *parser, const Symbol *waiting, guint count);
