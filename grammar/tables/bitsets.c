#include "grammar/tables/bitsets.h"

#include <string.h>

Bitsets *bitsets_new(guint rows, guint members)
{
    Bitsets *sets = g_new(Bitsets, 1);
    sets->words = bitset_words(members);
    sets->bits = g_new0(guint64, (gsize)rows * sets->words + 1);
    return sets;
}

void bitsets_free(Bitsets *sets)
{
    if (!sets)
        return;
    g_free(sets->bits);
    g_free(sets);
}

/* The nodes of a component all reach each other, so they get one set. It is put together in the row
 * of the first of them, after every other component that they reach is complete. */
void bitsets_gather(Bitsets *sets, const Graph *graph)
{
    g_autoptr(Components) components = graph_components(graph);
    const Graph *members = components->members;
    for (guint component = 0; component < members->nodes; component++) {
        guint first = members->target[members->first[component]];
        guint64 *all = bitsets_row(sets, first);
        GRAPH_FOR (node, members, component) {
            bitset_unite(all, bitsets_row(sets, *node), sets->words);
            GRAPH_FOR (next, graph, *node)
                bitset_unite(all, bitsets_row(sets, *next), sets->words);
        }
        GRAPH_FOR (node, members, component)
            if (*node != first)
                memcpy(bitsets_row(sets, *node), all, sets->words * sizeof *all);
    }
}

guint bitset_count(const guint64 *set, guint words)
{
    guint count = 0;
    for (guint i = 0; i < words; i++)
        count += (guint)__builtin_popcountll(set[i]);
    return count;
}

guint bitset_next(const guint64 *set, guint words, guint from)
{
    guint64 wanted = G_MAXUINT64 << (from % BITS_IN_A_WORD);
    for (guint i = from / BITS_IN_A_WORD; i < words; i++) {
        if (set[i] & wanted)
            return i * BITS_IN_A_WORD + (guint)__builtin_ctzll(set[i] & wanted);
        wanted = G_MAXUINT64;
    }
    return NO_MEMBER;
}
