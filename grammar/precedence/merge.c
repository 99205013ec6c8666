/* Merges the copies that are alike, by partition refinement, as a finite automaton is minimised.
 *
 * At first all the copies of one original are one block. A copy's signature is its block and the
 * set of its rules, with blocks in the place of their children. Each round splits the blocks by
 * signature, until none splits. By induction on the height of a tree, the copies of one block then
 * stand for the same trees, so any one of them can serve for all.
 *
 * Edward Moore, "Gedanken-experiments on sequential machines", 1956. */
#include "base/map.h"
#include "grammar/precedence/copies.h"

/* Numbers sequences of numbers, so that equal sequences get equal numbers. It is a trie. */
typedef struct {
    Map edges; /* from a sequence and one more element to the longer sequence */
    Budget unlimited;
} Sequences;

#define EMPTY_SEQUENCE 0

static guint extend(Sequences *sequences, guint sequence, guint element)
{
    guint64 key = pair_key(sequence, element);
    guint longer = map_get(&sequences->edges, key);
    if (longer == MAP_ABSENT) {
        longer = (guint)sequences->edges.count + 1;
        if (!map_put(&sequences->edges, key, longer, &sequences->unlimited))
            g_error("out of memory");
    }
    return longer;
}

static guint rule_signature(Sequences *sequences, const Copies *copies, const CopyRule *rule,
                            const guint *block)
{
    guint signature = extend(sequences, EMPTY_SEQUENCE, rule->origin);
    signature = extend(sequences, signature, rule->barred);
    for (guint i = 0; i < copy_rule_origin(copies, rule)->length; i++) {
        guint child = copy_rule_child(copies, rule, i);
        if (child != NO_COPY)
            signature = extend(sequences, signature, block[child]);
    }
    return signature;
}

/* One round. A block is known by its first copy. Says whether some block was split. */
static bool split_blocks(const Copies *copies, guint *block)
{
    guint count = copies->copies->len;
    Sequences sequences = {.unlimited = {.limit = G_MAXSIZE}};
    g_autofree guint *signature = g_new(guint, count);
    g_autoptr(GArray) rules = symbols_new();
    for (guint copy = 0; copy < count; copy++) {
        g_array_set_size(rules, 0);
        FOR_RANGE (index, copy_at(copies, copy)->rules)
            symbols_add(rules,
                        rule_signature(&sequences, copies, copy_rule_at(copies, index), block));
        g_array_sort(rules, compare_numbers);

        signature[copy] = extend(&sequences, EMPTY_SEQUENCE, block[copy]);
        FOR_ITEMS (guint, rule, rules)
            signature[copy] = extend(&sequences, signature[copy], *rule);
    }

    bool has_split = false;
    g_autofree guint *first_plus_one = g_new0(guint, sequences.edges.count + 1);
    for (guint copy = 0; copy < count; copy++) {
        if (first_plus_one[signature[copy]] == 0)
            first_plus_one[signature[copy]] = copy + 1;
        guint first = first_plus_one[signature[copy]] - 1;
        if (first != block[copy])
            has_split = true;
        block[copy] = first;
    }
    map_clear(&sequences.edges, &sequences.unlimited);
    return has_split;
}

static guint *blocks_by_original(const Copies *copies)
{
    guint *block = g_new(guint, copies->copies->len);
    g_autofree guint *first_plus_one = g_new0(guint, grammar_size(copies->grammar));
    for (guint copy = 0; copy < copies->copies->len; copy++) {
        Symbol original = copy_at(copies, copy)->original;
        if (first_plus_one[original] == 0)
            first_plus_one[original] = copy + 1;
        block[copy] = first_plus_one[original] - 1;
    }
    return block;
}

Copies *copies_merge(const Copies *copies, Work *work, GError **error)
{
    /* A useless rule would tell apart two copies that have the same trees. */
    g_autoptr(Copies) useful = copies_trim(copies);
    g_autofree guint *block = blocks_by_original(useful);
    guint64 round = useful->copies->len + 3 * (guint64)useful->rules->len + useful->children->len;
    do {
        if (!work_spend(work, round, error))
            return NULL;
    } while (split_blocks(useful, block));

    /* After this, only the first copy of each block can be reached. */
    useful->start = block[useful->start];
    FOR_ITEMS (guint, child, useful->children)
        if (*child != NO_COPY)
            *child = block[*child];
    return copies_trim(useful);
}
