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

/* A plan is the index of its heading in `items`. After that come its moves, sorted by `last`, and
 * one whose `last` is NO_SYMBOL.  */
typedef union {
    Move move;
    struct {
        guint count; /* of the moves */
        guint key;   /* where its key stands in `keys`, after the key's length */
        bool reads;  /* some move is over the next terminal */
    } heading;
} PlanItem;

enum {
    RECENT_PLANS = 256
};

typedef struct {
    const Parser *parser;
    Budget *budget;
    Map by_hash;
    guint
        recent[RECENT_PLANS]; /* by the hash's top bits, each plus one; looked at before the map */
    VECTOR(Symbol) keys;
    VECTOR(PlanItem) items;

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

static inline bool plan_has_key(const Plans *plans, guint plan, const Symbol *key, guint length)
{
    const Symbol *known = plans->keys.at + plans->items.at[plan].heading.key;
    if (*known++ != length)
        return false;
    for (guint i = 0; i < length; i++)
        if (known[i] != key[i])
            return false;
    return true;
}

guint plans_find_slowly(Plans *plans, guint64 hash, const Symbol *key, guint length);

/* The plan for a key: the next terminal, then any nonterminal to predict outright, then the
 * column's prefixes in their order. NO_PLAN if memory runs out. */
static inline guint plans_find(Plans *plans, const Symbol *key, guint length)
{
    guint64 hash = 0;
    for (guint i = 0; i < length; i++)
        hash = (hash + key[i] + 1) * 0x9E3779B97F4A7C15U;
    guint *recent = &plans->recent[hash >> 56];
    if (!*recent || !plan_has_key(plans, *recent - 1, key, length))
        *recent = plans_find_slowly(plans, hash, key, length) + 1;
    return *recent - 1;
}

/* The first of the plan's moves whose `last` is not less than that. */
static inline const PlanItem *plan_moves(const PlanItem *plan, Symbol last)
{
    enum {
        SHORT = 8
    };
    const PlanItem *item = plan + 1;
    for (guint count = plan->heading.count; count > SHORT; count -= count / 2)
        item += item[count / 2].move.last < last ? count / 2 : 0;
    while (item->move.last < last)
        item++;
    return item;
}

/* The terminals that could come next after the nonterminals and prefixes in `waiting`. */
GArray *plans_expected(const Parser *parser, const Symbol *waiting, guint count);
