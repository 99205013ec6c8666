/* Earley's prediction, worked out once for each distinct column.
 *
 * The plan of column k answers the one question that the kernel asks of it: if the symbol C turns
 * out to start at k, which steps go forward? Each answer is a Move, which *waits* for C. There are
 * two kinds (kernel.c explains steps, prefixes and starts):
 *
 *  - A prefix P ends at k, and X -> P C is a step. Then X gains the starts of P.
 *  - A nonterminal is predicted at k, and its step X -> C begins a rule. Then X gains the start k.
 *    The same goes for a step X -> P C whose prefix derives the empty word.
 *
 * A nonterminal is predicted at k if a move waits for it, so one prediction leads to the next. The
 * start symbol is predicted at 0. A move is left out unless its C can begin with word[k].
 *
 * For example, take S -> a S b | a b, and a column in which the prefix [a] ends. If the next
 * terminal is a, the plan has a move for [a S] -> [a] S. That predicts S, which adds a move for
 * [a] -> a. If the next terminal is b, the only move is for S -> [a] b.
 *
 * So a plan depends on which prefixes end in the column and on the next terminal, but not on where
 * the prefixes start. Those symbols are the plan's key. Keys repeat, within a word and from word to
 * word, so plans are kept in a cache, and predicting mostly costs one look-up.
 *
 * MERGING. A treebank has hundreds of rules X -> … C, and C may end in many later columns. Rather
 * than apply all those moves each time, the column gets one more entry, with the starts of all
 * their prefixes together, and the plan has one move from that. This is the "hook trick" of Eisner
 * and Satta (1999). */
#pragma once

#include "base/map.h"
#include "parse/bitrow.h"
#include "parse/parser.h"

/* A key is an array of symbols:
 *
 *     the next terminal, or NO_SYMBOL for one that the grammar lacks
 *     the start symbol in column 0, or PREDICT_ALL in every column of CHART_TABLE, or nothing
 *     the column's prefixes, in the order of their entries (columns.h)
 */
#define PREDICT_ALL (NO_SYMBOL - 1)

enum {
    PLAN_KEY_HEAD = 2 /* the most symbols that stand before the prefixes */
};

/* When `last` starts at the plan's column, `target` gains starts. */
typedef struct {
    Symbol last, target;

    /* Which prefix they come from, counted back from the end of the column's entries, where 1 is
     * the last entry. Counted so, it is the same in every column that has this key. BEGINS_RULE if
     * the one start is the column itself. */
    guint prefix_from_end;
    guint step; /* NO_STEP if it comes from a merged entry */
} Move;

#define BEGINS_RULE 0U

/* The moves that wait for one symbol stand in this order. Those of one kind take the same branches
 * in the kernel, so the processor can foresee them. */
typedef enum {
    MOVE_ENDS_RULE, /* only these can share a target, since a prefix has just one step */
    MOVE_CONTINUES_RULE,
    MOVE_BEGINS_RULE,
    MOVE_KINDS
} MoveKind;

static inline MoveKind move_kind(const Binary *binary, Move move)
{
    if (move.prefix_from_end == BEGINS_RULE)
        return MOVE_BEGINS_RULE;
    return move.target < binary->first_prefix ? MOVE_ENDS_RULE : MOVE_CONTINUES_RULE;
}

typedef struct {
    guint n_moves;
    guint key;      /* the place in plans->keys of the key's length, which the key follows */
    guint n_merged; /* entries, which follow the column's prefixes */
    bool can_scan;  /* some move waits for the next terminal */
} PlanHeader;

typedef struct {
    guint first, count; /* of the slots with its moves */
} Merge;

/* A plan is a stretch of slots: its header, its moves sorted by `last`, and a sentinel move whose
 * `last` is NO_SYMBOL, which is greater than any symbol. Then come a Merge for each merged entry,
 * and the moves that those stand for. A plan is known by the index of its header. */
typedef union {
    PlanHeader header;
    Merge merge;
    Move move;
} PlanSlot;

#define NO_PLAN G_MAXUINT

enum {
    RECENT_PLAN_BITS = 11
};

typedef struct {
    const Parser *parser;
    Budget *budget;
    VECTOR(PlanSlot) slots;
    VECTOR(Symbol) keys;
    Map by_hash; /* from the hash of a key to its plan; a hash that is taken moves up by one */

    /* The plan last found for each value of a hash's top bits, or NO_PLAN. It is tried first. */
    guint recent[1 << RECENT_PLAN_BITS];

    /* Scratch for making a plan. The last three are all zero between plans. */
    VECTOR(Move) unsorted, sorted;
    Symbol *predicted;
    bool *is_predicted;
    guint *bucket; /* for the counting sorts */
    BitRow buckets_in_use;
} Plans;

/* `parser` and `budget` must outlive the plans. */
void plans_init(Plans *plans, const Parser *parser, Budget *budget);
void plans_clear(Plans *plans);

/* Empties the cache and gives its memory back to the budget. The plans in it become invalid. */
void plans_forget(Plans *plans);

/* The same, but it keeps the memory for the next plans. */
void plans_restart(Plans *plans);

static inline bool plan_has_key(const Plans *plans, guint plan, const Symbol *key, guint length)
{
    const Symbol *stored = plans->keys.at + plans->slots.at[plan].header.key;
    if (stored[0] != length)
        return false;

    const Symbol *stored_key = stored + 1;
    for (guint i = 0; i < length; i++)
        if (stored_key[i] != key[i])
            return false;
    return true;
}

/* The slow path of plans_find. */
guint plans_find_or_make(Plans *plans, guint64 hash, const Symbol *key, guint length);

/* The plan for a key, which is made if it is new. NO_PLAN if memory runs out. */
static inline guint plans_find(Plans *plans, const Symbol *key, guint length)
{
    guint64 hash = ((guint64)key[0] + 1) * GOLDEN_MULTIPLIER;
    for (guint i = 1; i < length; i++)
        hash = (hash + key[i] + 1) * GOLDEN_MULTIPLIER;

    guint *recent = &plans->recent[hash >> (64 - RECENT_PLAN_BITS)];
    if (*recent == NO_PLAN || !plan_has_key(plans, *recent, key, length))
        *recent = plans_find_or_make(plans, hash, key, length);
    return *recent;
}

/* If it cannot, then no word of the language goes on with the next terminal. */
static inline bool plan_can_scan(const Plans *plans, guint plan)
{
    return plans->slots.at[plan].header.can_scan;
}

/* That of the column's entry with this place from its end, which is at most n_merged. */
static inline Merge plan_merge(const Plans *plans, guint plan, guint from_end)
{
    const PlanHeader *header = &plans->slots.at[plan].header;
    return plans->slots.at[plan + header->n_moves + 1 + from_end].merge;
}

/* The first of the plan's moves that waits for `last`. If there is none, a move that waits for a
 * greater symbol, which may be the sentinel. */
static inline const PlanSlot *plan_first_move(const Plans *plans, guint plan, Symbol last)
{
    enum {
        FEW_MOVES = 8 /* are searched faster one by one than by halves */
    };
    const PlanSlot *header = plans->slots.at + plan;
    const PlanSlot *slot = header + 1;
    guint count = header->header.n_moves;
    while (count > FEW_MOVES) {
        guint half = count / 2;
        if (slot[half].move.last < last)
            slot += half;
        count -= half;
    }
    while (slot->move.last < last)
        slot++;
    return slot;
}

enum {
    MOVES_IN_BATCH = 64
};

/* Puts into `batch` the next of the moves from *slot on that wait for `last` and pass the filter,
 * and gives their number. *slot moves past them. In a large grammar, whether a move passes is as
 * good as random, so this has no branch on that. */
static inline guint plan_take_batch(const PlanSlot **slot, Symbol last, Filter filter,
                                    const Move **batch)
{
    guint count = 0;
    for (; (*slot)->move.last == last && count < MOVES_IN_BATCH; (*slot)++) {
        batch[count] = &(*slot)->move;
        count += filter_passes(filter, (*slot)->move.target) ? 1 : 0;
    }
    return count;
}
