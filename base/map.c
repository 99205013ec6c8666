#include "base/map.h"

static bool map_grow(Map *map, Budget *budget)
{
    Map grown = {.capacity = MAX(map->capacity * 2, 64), .count = map->count};
    grown.slots = budget_alloc(budget, grown.capacity * sizeof(MapSlot));
    if (!grown.slots)
        return false;
    for (gsize i = 0; i < map->capacity; i++)
        if (map->slots[i].successor)
            *map_probe(&grown, map->slots[i].key) = map->slots[i];
    map_clear(map, budget);
    *map = grown;
    return true;
}

bool map_put(Map *map, guint64 key, guint value, Budget *budget)
{
    if (map->count * 2 >= map->capacity && !map_grow(map, budget))
        return false;
    MapSlot *slot = map_probe(map, key);
    map->count += !slot->successor;
    *slot = (MapSlot){key, value + 1};
    return true;
}

void map_clear(Map *map, Budget *budget)
{
    budget_free(budget, map->slots, map->capacity * sizeof(MapSlot));
    *map = (Map){0};
}
