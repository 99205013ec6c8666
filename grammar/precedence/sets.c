#include "grammar/precedence/sets.h"

#include <string.h>

static const guint64 *bits_of(const Sets *sets, Set set)
{
    return g_bytes_get_data(sets->bits->pdata[set], NULL);
}

static Set intern_scratch(Sets *sets)
{
    g_autoptr(GBytes) bits = g_bytes_new(sets->scratch, sets->words * sizeof(guint64));
    guint set_plus_one = GPOINTER_TO_UINT(g_hash_table_lookup(sets->by_bits, bits));
    if (set_plus_one > 0)
        return set_plus_one - 1;

    g_ptr_array_add(sets->bits, g_bytes_ref(bits));
    g_hash_table_insert(sets->by_bits, bits, GUINT_TO_POINTER(sets->bits->len));
    return sets->bits->len - 1;
}

static void load_scratch(Sets *sets, Set set)
{
    memcpy(sets->scratch, bits_of(sets, set), sets->words * sizeof(guint64));
}

Sets *sets_new(guint members)
{
    Sets *sets = g_new(Sets, 1);
    sets->words = bitset_words(members);
    sets->bits = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    sets->by_bits = g_hash_table_new(g_bytes_hash, g_bytes_equal);
    sets->scratch = g_new0(guint64, sets->words);
    intern_scratch(sets); /* which is EMPTY_SET */
    return sets;
}

void sets_free(Sets *sets)
{
    g_hash_table_unref(sets->by_bits);
    g_ptr_array_unref(sets->bits);
    g_free(sets->scratch);
    g_free(sets);
}

Set set_from_bits(Sets *sets, const guint64 *bits, guint words)
{
    g_assert(words <= sets->words);
    load_scratch(sets, EMPTY_SET);
    bitset_unite(sets->scratch, bits, words);
    return intern_scratch(sets);
}

Set set_with(Sets *sets, Set set, guint member)
{
    load_scratch(sets, set);
    bitset_add(sets->scratch, member);
    return intern_scratch(sets);
}

Set set_without(Sets *sets, Set set, guint member)
{
    if (!set_has(sets, set, member))
        return set;
    load_scratch(sets, set);
    bitset_remove(sets->scratch, member);
    return intern_scratch(sets);
}

Set set_union(Sets *sets, Set a, Set b)
{
    load_scratch(sets, a);
    bitset_unite(sets->scratch, bits_of(sets, b), sets->words);
    return intern_scratch(sets);
}

Set set_intersection(Sets *sets, Set a, Set b)
{
    if (a == b)
        return a;
    load_scratch(sets, a);
    const guint64 *other = bits_of(sets, b);
    for (guint i = 0; i < sets->words; i++)
        sets->scratch[i] &= other[i];
    return intern_scratch(sets);
}

Set set_difference(Sets *sets, Set a, Set b)
{
    if (a == b)
        return EMPTY_SET;
    load_scratch(sets, a);
    const guint64 *other = bits_of(sets, b);
    for (guint i = 0; i < sets->words; i++)
        sets->scratch[i] &= ~other[i];
    return intern_scratch(sets);
}

bool set_has(const Sets *sets, Set set, guint member)
{
    return bitset_has(bits_of(sets, set), member);
}

guint set_least(const Sets *sets, Set set)
{
    return bitset_next(bits_of(sets, set), sets->words, 0);
}
