/* A hash map from 64-bit keys to 32-bit values for inner loops: flat, inlined, and counted against
 * a Budget. A zeroed Map is empty. Everything else uses GHashTable. */
#pragma once

#include "base/budget.h"

#define MAP_ABSENT G_MAXUINT

typedef struct {
    guint64 key;
    guint successor; /* the value plus one, so that a zeroed slot is free */
} MapSlot;

typedef struct {
    MapSlot *slots;
    gsize capacity, count;
} Map;

static inline guint64 hash_mix(guint64 hash, guint64 value)
{
    hash = (hash ^ value) * 0x9E3779B97F4A7C15U;
    return hash ^ (hash >> 32);
}

static inline guint64 pair_key(guint high, guint low)
{
    return (guint64)high << 32 | low;
}

static inline MapSlot *map_probe(const Map *map, guint64 key)
{
    gsize mask = map->capacity - 1;
    gsize i = hash_mix(key >> 29, key) & mask;
    while (map->slots[i].successor && map->slots[i].key != key)
        i = (i + 1) & mask;
    return &map->slots[i];
}

static inline guint map_get(const Map *map, guint64 key)
{
    return map->count ? map_probe(map, key)->successor - 1 : MAP_ABSENT;
}

/* False if the map cannot grow. */
bool map_put(Map *map, guint64 key, guint value, Budget *budget);

/* Frees the slots and leaves the map empty. */
void map_clear(Map *map, Budget *budget);
