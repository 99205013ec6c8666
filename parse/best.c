/* The most probable tree, by costs -log p. One sweep, children first, settles a forest without
 * cycles; with cycles the sweeps go on until none improves. No cost is negative and only a strict
 * gain changes a choice, so the choices never form a cycle themselves. */
#include "parse/forest.h"

#include <math.h>

/* The cost of a rule of probability 0: finite, so that such a tree is still found, and greater than
 * that of any tree that fits in memory. */
static const double impossible = 1e15;

typedef struct {
    double cost;
    const Pack *pack; /* NULL until the node has a finite tree */
} Choice;

typedef struct {
    const Forest *forest;
    Choice *choices;
} Best;

static double step_cost(const Binary *binary, guint step)
{
    guint rule = binary->steps[step].rule;
    double probability =
        rule == NO_RULE ? NO_PROBABILITY : grammar_rule(binary->grammar, rule)->probability;
    return probability < 0 ? 0 : probability == 0 ? impossible : -log(probability);
}

static double part_cost(const Best *best, guint node)
{
    return node == NO_NODE ? 0 : best->choices[node].pack ? best->choices[node].cost : HUGE_VAL;
}

static bool sweep(Best *best)
{
    const Forest *forest = best->forest;
    const Binary *binary = chart_parser(forest->chart)->binary;
    bool improved = false;
    for (gsize i = 0; i < forest->order.length; i++) {
        guint node = forest->order.at[i];
        PackRange range = forest->ranges.at[node];
        for (guint k = range.first; k < range.first + range.count; k++) {
            const Pack *pack = &forest->packs.at[k];
            double cost = step_cost(binary, pack->split.step) + part_cost(best, pack->prefix) +
                          part_cost(best, pack->last);
            if (cost < part_cost(best, node)) {
                best->choices[node] = (Choice){cost, pack};
                improved = true;
            }
        }
    }
    return improved;
}

static bool choose_best(Span span, Split *split, void *data)
{
    const Best *best = data;
    *split = best->choices[span_index_find(&best->forest->nodes, span)].pack->split;
    return true;
}

bool forest_best(const Forest *forest, Tree *tree, double *log_probability, GError **error)
{
    Budget *budget = chart_budget(forest->chart);
    gsize bytes = forest->order.length * sizeof(Choice);
    Best best = {forest, budget_alloc(budget, bytes)};
    if (!best.choices)
        return budget_refuse(budget, "the search for the best tree", error);
    while (sweep(&best) && forest->cyclic)
        continue;
    *log_probability = best.choices[0].cost >= impossible ? -HUGE_VAL : 0.0 - best.choices[0].cost;
    bool built = tree_build(tree, forest->chart, choose_best, &best, error);
    budget_free(budget, best.choices, bytes);
    return built;
}
