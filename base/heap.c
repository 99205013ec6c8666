#include "base/heap.h"

GArray *heap_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(guint64));
}

void heap_push(GArray *heap, guint64 item)
{
    guint at = heap->len;
    g_array_append_val(heap, item);
    guint64 *items = &g_array_index(heap, guint64, 0);
    for (; at && items[(at - 1) / 2] > item; at = (at - 1) / 2)
        items[at] = items[(at - 1) / 2];
    items[at] = item;
}

guint64 heap_pop(GArray *heap)
{
    guint64 *items = &g_array_index(heap, guint64, 0);
    guint64 least = items[0];
    guint count = heap->len - 1;
    guint at = 0;
    for (guint child = 1; child < count; at = child, child = 2 * at + 1) {
        child += child + 1 < count && items[child + 1] < items[child];
        if (items[child] >= items[count])
            break;
        items[at] = items[child];
    }
    items[at] = items[count];
    g_array_set_size(heap, count);
    return least;
}
