#include "convert/lookahead.h"

#include "grammar/analysis.h"

#include <string.h>

Lookahead *lookahead_new(const Binary *binary)
{
    g_autofree bool *useful = grammar_useful(binary->grammar);
    guint follow = binary->n_symbols;
    Edges *edges = edges_new();
    for (const Step *step = binary->steps; step < binary->steps + binary->n_steps; step++) {
        if (step->last == NO_SYMBOL)
            continue;
        if (binary_nullable(binary, step->prefix))
            edges_add(edges, step->target, step->last);
        if (step->prefix != NO_SYMBOL)
            edges_add(edges, step->target, step->prefix);
        if (!useful[binary->owner[step->target]])
            continue;
        edges_add(edges, follow + step->last, follow + step->target);
        if (step->prefix != NO_SYMBOL)
            edges_add(edges, follow + step->prefix, step->last);
        if (step->prefix != NO_SYMBOL && binary_nullable(binary, step->last))
            edges_add(edges, follow + step->prefix, follow + step->target);
    }
    Lookahead *lookahead = g_new(Lookahead, 1);
    lookahead->binary = binary;
    lookahead->flow = graph_new(2 * binary->n_symbols, edges);
    lookahead->components = graph_components(lookahead->flow);
    return lookahead;
}

void lookahead_free(Lookahead *lookahead)
{
    if (!lookahead)
        return;
    graph_free(lookahead->flow);
    components_free(lookahead->components);
    g_free(lookahead);
}

void lookahead_fill(const Lookahead *lookahead, const guint *class, guint block, guint64 *sets)
{
    const Binary *binary = lookahead->binary;
    memset(sets, 0, 2 * (gsize)binary->n_symbols * sizeof *sets);
    for (Symbol symbol = 0; symbol < binary->first_prefix; symbol++)
        if (binary->terminal[symbol] && class[symbol] / 64 == block)
            sets[symbol] = G_GUINT64_CONSTANT(1) << class[symbol] % 64;
    sets[binary->n_symbols + binary->grammar->start] = block == 0;
    graph_gather(lookahead->flow, lookahead->components, sets);
}
