/* Memory that is counted against --max-memory, and the growing arrays that live in it.
 * GArray ends the process when memory runs out; these report it, and index without a call. */
#pragma once

#include "base/error.h"

/* For a step of an inner loop, which the compiler might otherwise leave as a call. */
#define INLINE static inline __attribute__((always_inline))

typedef struct {
    gsize limit; /* in bytes, as are the others */
    gsize used;
    gsize wanted; /* after a refusal, an estimate of what the job needs; else 0 */
} Budget;

/* Counts memory that something else allocates. False if it does not fit. */
bool budget_charge(Budget *budget, gsize bytes);
void budget_refund(Budget *budget, gsize bytes);

/* Zeroed memory, or NULL if it does not fit. Freeing takes the same size, and ignores NULL. */
void *budget_alloc(Budget *budget, gsize bytes);
void budget_free(Budget *budget, void *memory, gsize bytes);

/* Sets the error that says `what` did not fit. Always false. */
bool budget_refuse(const Budget *budget, const char *what, GError **error);

/* Filling a large array costs more in page faults than in work. The system may ignore this. */
void prefer_huge_pages(void *memory, gsize bytes);

/* An array that starts zeroed and empty. */
#define VECTOR(Type)                                                                               \
    struct {                                                                                       \
        Type *at;                                                                                  \
        gsize length, capacity;                                                                    \
    }

/* Makes room for `extra` more items. False if they do not fit; the items are then untouched. */
#define vector_reserve(vector, extra, budget)                                                      \
    (G_LIKELY((vector).length + (extra) <= (vector).capacity) ||                                   \
     vector_grow(&(vector).at, &(vector).capacity, (vector).length + (extra), sizeof *(vector).at, \
                 budget))

/* Appends an item, which may be a compound literal with commas. False if it does not fit. */
#define vector_push(vector, budget, ...)                                                           \
    (vector_reserve(vector, 1, budget) && ((vector).at[(vector).length++] = (__VA_ARGS__), true))

#define vector_last(vector) ((vector).at[(vector).length - 1])

/* Frees the items and leaves the vector empty. */
#define vector_free(vector, budget)                                                                \
    (budget_free(budget, (vector).at, (vector).capacity * sizeof *(vector).at),                    \
     (vector).at = NULL, (vector).length = (vector).capacity = 0)

/* For vector_reserve only. */
bool vector_grow(void *items_address, gsize *capacity, gsize needed, gsize item_size,
                 Budget *budget);

/* Loops over a GArray of Type, with `item` pointing at each element. The array must not grow. */
#define FOR_ITEMS(Type, item, array)                                                               \
    for (Type *item = (Type *)(void *)(array)->data,                                               \
              *item##_end = item ? item + (array)->len : NULL;                                     \
         item != item##_end; item++)

/* Loops over a GPtrArray of Type, which may grow meanwhile. `item##_index` is the item's index.
 *
 * One `for` cannot declare variables of two types, so the outer loop counts, and the inner one runs
 * once to declare `item`. A `break` leaves `item##_going` at 0, which ends the outer loop too. */
#define FOR_POINTERS(Type, item, array)                                                            \
    for (guint item##_index = 0, item##_going = 1; item##_going && item##_index < (array)->len;    \
         item##_index++)                                                                           \
        for (Type *item = (item##_going = 0, g_ptr_array_index(array, item##_index));              \
             !item##_going; item##_going = 1)
