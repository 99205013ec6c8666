/* A grammar made ready for the chart. It does not change, so threads share it. */
#pragma once

#include "convert/binary.h"

/* After a symbol `last`, the symbol `target` is complete. */
typedef struct {
    Symbol last, target;
} Advance;

typedef struct {
    Binary *binary;

    /* What carries a prefix on, or opens a rule of a nonterminal. For symbol s, the advances over
     * nonterminals start at first_advance[2s]; those over terminals, sorted, at [2s + 1]. */
    guint *first_advance;
    Advance *advances;
    Graph *skips;     /* from a prefix to the targets that it reaches over a nullable symbol */
    guint *group_end; /* for each step, the next with another target or last symbol */

    /* FIRST and FOLLOW, as lookahead_fill lays them out, block after block. Past 1,023 terminals
     * several share a class, which only makes the filters let more through. */
    guint *class;
    guint64 *sets;
} Parser;

/* `grammar` must outlive the parser. */
Parser *parser_new(const Grammar *grammar);
void parser_free(Parser *parser);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Parser, parser_free)

/* One column of the FIRST or FOLLOW matrix: which symbols have a given terminal in their set. */
typedef struct {
    const guint64 *sets;
    guint64 bit;
} Filter;

/* `terminal` is NO_SYMBOL for the end of the word. */
static inline Filter parser_filter(const Parser *parser, Symbol terminal, bool follow)
{
    guint class = terminal == NO_SYMBOL ? 0 : parser->class[terminal];
    gsize row = (gsize)(class / 64) * 2 + follow;
    return (Filter){parser->sets + row * parser->binary->n_symbols, G_GUINT64_CONSTANT(1)
                                                                        << class % 64};
}

static inline bool filter_passes(Filter filter, Symbol symbol)
{
    return !filter.sets || filter.sets[symbol] & filter.bit;
}
