/* A grammar made ready for the chart. It does not change, so threads share it. */
#pragma once

#include "convert/binary.h"

/* One column of the FIRST or FOLLOW matrix: which symbols have a given terminal in their set. */
typedef struct {
    const guint64 *sets;
    guint64 bit;
} Filter;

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
    Graph *skips; /* from a prefix to the targets that it reaches over a nullable symbol */
    /* For each step, the next with another target or last symbol; terminals all count as one. */
    guint *group_end;

    /* FIRST and FOLLOW, as lookahead_fill lays them out, block after block. Past 1,023 terminals
     * several share a class, which only makes the filters let more through. */
    guint64 *sets;
    Filter *follows; /* for the end of the word, then for each terminal */
    Filter everything;
} Parser;

/* `grammar` must outlive the parser. */
Parser *parser_new(const Grammar *grammar);
void parser_free(Parser *parser);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Parser, parser_free)

/* `terminal` is NO_SYMBOL for the end of the word. */
static inline Filter parser_filter(const Parser *parser, Symbol terminal, bool follow)
{
    Filter filter = parser->follows[terminal + 1];
    filter.sets -= follow ? 0 : parser->binary->n_symbols;
    return filter;
}

static inline bool filter_passes(Filter filter, Symbol symbol)
{
    return filter.sets[symbol] & filter.bit;
}
