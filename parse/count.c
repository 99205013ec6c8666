/* The exact number of trees: for each node, the sum over its packs of the product of their parts.
 */
#include "parse/forest.h"

#include <gmp.h>

typedef struct {
    Budget *budget;
    mpz_t *counts; /* the one after the last node's is 1, for a missing part */
    gsize nodes, charged;
} Counter;

static bool count_node(Counter *c, const Forest *forest, guint node)
{
    PackRange range = forest->ranges.at[node];
    for (const Pack *pack = forest->packs.at + range.first; range.count--; pack++) {
        mpz_srcptr prefix = c->counts[MIN(pack->prefix, c->nodes)];
        mpz_srcptr last = c->counts[MIN(pack->last, c->nodes)];
        /* Nullable symbols can square a count at every level, so room is checked beforehand. */
        if ((mpz_size(prefix) + mpz_size(last)) * sizeof(mp_limb_t) >
            (c->budget->limit - c->budget->used) / 64)
            return false;
        mpz_addmul(c->counts[node], prefix, last);
    }
    gsize bytes = (mpz_size(c->counts[node]) + 3) * sizeof(mp_limb_t);
    bool fits = budget_charge(c->budget, bytes);
    c->charged += fits ? bytes : 0;
    return fits;
}

char *forest_count(const Forest *forest, GError **error)
{
    if (forest->cyclic || !forest->packs.length)
        return g_strdup(forest->cyclic ? "infinite" : "1");
    Counter c = {.budget = chart_budget(forest->chart), .nodes = forest->order.length};
    c.counts = budget_alloc(c.budget, (c.nodes + 1) * sizeof(mpz_t));
    if (!c.counts) {
        budget_refuse(c.budget, "the count of trees", error);
        return NULL;
    }
    for (gsize i = 0; i <= c.nodes; i++)
        mpz_init(c.counts[i]);
    mpz_set_ui(c.counts[c.nodes], 1);
    bool fits = true;
    for (gsize i = 0; fits && i < c.nodes; i++)
        fits = count_node(&c, forest, forest->order.at[i]);
    char *digits =
        fits ? mpz_get_str(g_malloc(mpz_sizeinbase(c.counts[0], 10) + 2), 10, c.counts[0]) : NULL;
    if (!fits)
        budget_refuse(c.budget, "the count of trees", error);
    for (gsize i = 0; i <= c.nodes; i++)
        mpz_clear(c.counts[i]);
    budget_refund(c.budget, c.charged);
    budget_free(c.budget, c.counts, (c.nodes + 1) * sizeof(mpz_t));
    return digits;
}
