/* The ends of all the ranges cut Unicode into intervals. At first these are all of one kind. Each
 * set in turn then splits every kind into the part that it has and the part that it lacks. */
#include "base/partition.h"

enum {
    MOST_STEPS = 5000000
};

static int by_value(const void *a, const void *b)
{
    guint x = *(const guint *)a;
    guint y = *(const guint *)b;
    return (x > y) - (x < y);
}

static void sort_without_repeats(GArray *numbers)
{
    g_array_sort(numbers, by_value);
    guint kept = 0;
    FOR_ITEMS (guint, number, numbers)
        if (kept == 0 || g_array_index(numbers, guint, kept - 1) != *number)
            g_array_index(numbers, guint, kept++) = *number;
    g_array_set_size(numbers, kept);
}

static void cut_around(GArray *starts, gunichar first, gunichar last)
{
    gunichar ends[] = {first, last + 1};
    g_array_append_vals(starts, ends, last < LAST_CHARACTER ? 2 : 1);
}

static GArray *find_starts(const GPtrArray *sets, const CharSet *singles)
{
    GArray *starts = g_array_new(FALSE, FALSE, sizeof(gunichar));
    cut_around(starts, 0, LAST_CHARACTER);
    for (guint i = 0; i < sets->len; i++) {
        const CharSet *set = sets->pdata[i];
        FOR_ITEMS (CharRange, range, set)
            cut_around(starts, range->first, range->last);
    }
    FOR_ITEMS (CharRange, range, singles)
        for (gunichar c = range->first; c <= range->last; c++)
            cut_around(starts, c, c);
    sort_without_repeats(starts);
    return starts;
}

static guint interval_of(const Partition *partition, gunichar c)
{
    guint low = 0;
    guint high = partition->starts->len;
    while (high - low > 1) {
        guint middle = (low + high) / 2;
        if (g_array_index(partition->starts, gunichar, middle) <= c)
            low = middle;
        else
            high = middle;
    }
    return low;
}

/* The caller frees the array. */
static GArray *intervals_of(const Partition *partition, const CharSet *set)
{
    GArray *intervals = g_array_new(FALSE, FALSE, sizeof(guint));
    FOR_ITEMS (CharRange, range, set) {
        guint last = interval_of(partition, range->last);
        for (guint interval = interval_of(partition, range->first); interval <= last; interval++)
            g_array_append_val(intervals, interval);
    }
    return intervals;
}

/* Gives the intervals new kinds, from n_kinds on: one for each kind that they had. */
static void split_off(Partition *partition, const GArray *intervals)
{
    g_autoptr(GHashTable) successors = g_hash_table_new(NULL, NULL); /* each plus one */
    FOR_ITEMS (guint, interval, intervals) {
        void *old = GUINT_TO_POINTER(partition->kinds[*interval]);
        if (!g_hash_table_contains(successors, old))
            g_hash_table_insert(successors, old, GUINT_TO_POINTER(++partition->n_kinds));
        partition->kinds[*interval] = GPOINTER_TO_UINT(g_hash_table_lookup(successors, old)) - 1;
    }
}

/* Splitting leaves some numbers unused. */
static void renumber(Partition *partition)
{
    g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint interval = 0; interval < partition->starts->len; interval++)
        g_array_append_val(all, interval);
    partition->n_kinds = 0;
    split_off(partition, all);
}

Partition *partition_new(const GPtrArray *sets, const CharSet *singles, GError **error)
{
    g_autoptr(CharSet) none = charset_new();
    singles = singles ? singles : none;
    g_autoptr(Partition) partition = g_new0(Partition, 1);
    partition->starts = find_starts(sets, singles);
    partition->kinds = g_new0(guint, partition->starts->len);
    partition->n_kinds = 1;

    gsize steps = 0;
    for (guint i = 0; i < sets->len; i++) {
        g_autoptr(GArray) intervals = intervals_of(partition, sets->pdata[i]);
        steps += intervals->len;
        if (steps > MOST_STEPS) {
            g_set_error(error, CYK_ERROR, CYK_ERROR_LIMIT,
                        "the classes cut each other into more than the limit of %d pieces",
                        MOST_STEPS);
            return NULL;
        }
        split_off(partition, intervals);
    }
    g_autoptr(GArray) alone = intervals_of(partition, singles);
    FOR_ITEMS (guint, interval, alone)
        partition->kinds[*interval] = partition->n_kinds++;

    renumber(partition);
    for (gunichar c = 0; c < DIRECT_KINDS; c++)
        partition->ascii_kinds[c] = partition_search(partition, c);
    return g_steal_pointer(&partition);
}

void partition_free(Partition *partition)
{
    if (!partition)
        return;
    g_array_unref(partition->starts);
    g_free(partition->kinds);
    g_free(partition);
}

guint partition_search(const Partition *partition, gunichar c)
{
    return partition->kinds[interval_of(partition, c)];
}

GArray *partition_kinds_of(const Partition *partition, const CharSet *set)
{
    GArray *kinds = intervals_of(partition, set);
    FOR_ITEMS (guint, item, kinds)
        *item = partition->kinds[*item];
    sort_without_repeats(kinds);
    return kinds;
}

GPtrArray *partition_sets(const Partition *partition)
{
    GPtrArray *sets = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (guint kind = 0; kind < partition->n_kinds; kind++)
        g_ptr_array_add(sets, charset_new());

    const GArray *starts = partition->starts;
    for (guint interval = 0; interval < starts->len; interval++) {
        gunichar last = LAST_CHARACTER;
        if (interval + 1 < starts->len)
            last = g_array_index(starts, gunichar, interval + 1) - 1;
        charset_add(sets->pdata[partition->kinds[interval]],
                    g_array_index(starts, gunichar, interval), last);
    }
    return sets;
}
