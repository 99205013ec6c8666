#include "parse/parser.h"

#include "convert/lookahead.h"

#include <string.h>

static void index_advances(Parser *parser)
{
    const Binary *binary = parser->binary;
    Edges *edges = edges_new();
    for (guint i = 0; i < binary->n_steps; i++)
        if (binary->steps[i].last != NO_SYMBOL)
            edges_add(edges, binary->steps[i].last, i);
    g_autoptr(Graph) by_last = graph_new(binary->first_prefix, edges);

    edges = edges_new();
    Edges *skips = edges_new();
    for (guint i = 0; i < by_last->first[by_last->nodes]; i++) {
        const Step *step = &binary->steps[by_last->target[i]];
        bool terminal = binary->terminal[step->last];
        if (step->prefix != NO_SYMBOL)
            edges_add(edges, 2 * step->prefix + terminal, by_last->target[i]);
        if (binary_nullable(binary, step->prefix))
            edges_add(edges, 2 * binary->owner[step->target] + terminal, by_last->target[i]);
        if (step->prefix != NO_SYMBOL && binary_nullable(binary, step->last))
            edges_add(skips, step->prefix, step->target);
    }
    parser->skips = graph_new(binary->n_symbols, skips);
    g_autoptr(Graph) by_source = graph_new(2 * binary->n_symbols, edges);
    guint count = by_source->first[by_source->nodes];
    parser->advances = g_new(Advance, count + 1);
    for (guint i = 0; i < count; i++) {
        const Step *step = &binary->steps[by_source->target[i]];
        parser->advances[i] = (Advance){step->last, step->target};
    }
    parser->first_advance = g_steal_pointer(&by_source->first);
}

static bool ends_in_terminal(const Binary *binary, const Step *step)
{
    return step->last != NO_SYMBOL && binary->terminal[step->last];
}

static void index_groups(Parser *parser)
{
    const Binary *binary = parser->binary;
    parser->group_end = g_new0(guint, binary->n_steps + 1);
    for (guint i = binary->n_steps; i-- > 0;) {
        const Step *step = &binary->steps[i];
        bool same = i + 1 < binary->n_steps && step[1].target == step->target &&
                    (step[1].last == step->last ||
                     (ends_in_terminal(binary, step) && ends_in_terminal(binary, step + 1)));
        parser->group_end[i] = same ? parser->group_end[i + 1] : i + 1;
    }
}

static void fill_filters(Parser *parser)
{
    enum {
        MOST_BLOCKS = 16,
        MOST_WORDS = 1 << 22
    };
    const Binary *binary = parser->binary;
    guint classes = 64 * CLAMP(MOST_WORDS / binary->n_symbols, 1, MOST_BLOCKS) - 1;
    guint terminals = 0;
    g_autofree guint *class = g_new0(guint, binary->first_prefix);
    for (Symbol symbol = 0; symbol < binary->first_prefix; symbol++)
        if (binary->terminal[symbol])
            class[symbol] = 1 + terminals++ % classes;
    guint blocks = MIN(terminals, classes) / 64 + 1;
    gsize block_size = 2 * (gsize)binary->n_symbols;
    g_autoptr(Lookahead) lookahead = lookahead_new(binary);
    parser->sets = g_new(guint64, blocks * block_size + binary->n_symbols);
    parser->everything = (Filter){
        memset(parser->sets + blocks * block_size, 0xFF, binary->n_symbols * sizeof(guint64)), 1};
    for (guint block = 0; block < blocks; block++)
        lookahead_fill(lookahead, class, block, parser->sets + block * block_size);
    parser->follows = g_new(Filter, binary->first_prefix + 1);
    for (guint i = 0; i <= binary->first_prefix; i++) {
        guint own = i ? class[i - 1] : 0;
        parser->follows[i] = (Filter){parser->sets + own / 64 * block_size + binary->n_symbols,
                                      G_GUINT64_CONSTANT(1) << own % 64};
    }
}

Parser *parser_new(const Grammar *grammar)
{
    Parser *parser = g_new0(Parser, 1);
    parser->binary = binary_new(grammar);
    index_advances(parser);
    index_groups(parser);
    fill_filters(parser);
    return parser;
}

void parser_free(Parser *parser)
{
    if (!parser)
        return;
    binary_free(parser->binary);
    g_free(parser->first_advance);
    g_free(parser->advances);
    graph_free(parser->skips);
    g_free(parser->group_end);
    g_free(parser->follows);
    g_free(parser->sets);
    g_free(parser);
}
