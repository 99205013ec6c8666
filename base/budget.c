#include "base/budget.h"

#include <string.h>
#include <sys/mman.h>

bool budget_charge(Budget *budget, gsize bytes)
{
    if (bytes > budget->limit - budget->used)
        return false;
    budget->used += bytes;
    return true;
}

void budget_refund(Budget *budget, gsize bytes)
{
    budget->used -= bytes;
}

void *budget_alloc(Budget *budget, gsize bytes)
{
    if (!budget_charge(budget, bytes))
        return NULL;
    void *memory = g_try_malloc0(MAX(bytes, 1));
    if (!memory)
        budget_refund(budget, bytes);
    return memory;
}

void budget_free(Budget *budget, void *memory, gsize bytes)
{
    if (memory)
        budget_refund(budget, bytes);
    g_free(memory);
}

bool budget_refuse(const Budget *budget, const char *what, GError **error)
{
    g_autofree char *limit = g_format_size_full(budget->limit, G_FORMAT_SIZE_IEC_UNITS);
    if (budget->wanted <= budget->limit)
        return refuse(error, CYK_ERROR_LIMIT,
                      "%s passes the memory limit of %s; --max-memory raises it", what, limit);
    g_autofree char *wanted = g_format_size_full(budget->wanted, G_FORMAT_SIZE_IEC_UNITS);
    return refuse(
        error, CYK_ERROR_LIMIT,
        "%s is growing to %s or more, past the memory limit of %s; --max-memory raises it", what,
        wanted, limit);
}

void prefer_huge_pages(void *memory, gsize bytes)
{
#ifdef MADV_HUGEPAGE
    enum {
        PAGE = 1 << 12,
        LARGE = 3 << 20
    };
    if (bytes >= LARGE)
        madvise((char *)memory - (guintptr)memory % PAGE, bytes + (guintptr)memory % PAGE,
                MADV_HUGEPAGE);
#else
    (void)memory, (void)bytes;
#endif
}

bool vector_grow(void *items_address, gsize *capacity, gsize needed, gsize size, Budget *budget)
{
    /* Items are indexed with 31 bits. Near the limit, take half of what is left, not double. */
    gsize spare = MIN((budget->limit - budget->used) / size, G_MAXINT32 - *capacity);
    gsize grown = MAX(needed, *capacity + MIN(MAX(*capacity, 16), spare / 2));
    if (grown - *capacity > spare)
        return false;
    void *items = NULL;
    memcpy(&items, items_address, sizeof items);
    items = g_try_realloc_n(items, grown, size);
    if (!items)
        return false;
    memcpy(items_address, &items, sizeof items);
    prefer_huge_pages(items, grown * size);
    budget->used += (grown - *capacity) * size;
    *capacity = grown;
    return true;
}
