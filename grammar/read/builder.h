/* A grammar in the making, as build.c, ebnf.c and record.c share it. */
#pragma once

#include "grammar/pieces.h"
#include "grammar/read/draft.h"
#include "grammar/read/input.h"

typedef struct {
    Input *input;
    const Draft *draft;
    Grammar *grammar;
    Symbol *taken_over; /* for each of the draft's symbols, the grammar's; or NO_SYMBOL */
} Builder;

/* The grammar's symbol for one of the draft's. Symbols are numbered as they are first asked for,
 * so that the helpers of an EBNF rule come right after the symbols of that rule. */
static inline Symbol builder_symbol(Builder *builder, Symbol drafted)
{
    if (builder->taken_over[drafted] == NO_SYMBOL) {
        g_assert(builder->draft->alphabet);
        const SymbolInfo *info = grammar_symbol(builder->draft->alphabet, drafted);
        Symbol symbol = grammar_intern_like(builder->grammar, info);
        builder->taken_over[drafted] = symbol;
        Symbol shown = builder_symbol(builder, info->shown);
        grammar_symbol(builder->grammar, symbol)->shown = shown;
    }
    return builder->taken_over[drafted];
}

/* The same for one of the symbols that a leaf or a left side stands for. */
static inline Symbol builder_symbol_of(Builder *builder, const Node *node, guint index)
{
    g_assert(index < node->symbol_count);
    return builder_symbol(builder,
                          symbols_data(builder->draft->symbols)[node->first_symbol + index]);
}

/* Adds the EBNF `rules` of `left` to the grammar's pieces. The result lasts until the next call. */
const Piece *record_ebnf(Builder *builder, Symbol left, const GPtrArray *rules);

/* Adds rules for `left` that derive what the EBNF `rules` match, each sequence in one way only. */
void expand_ebnf(Builder *builder, Symbol left, const GPtrArray *rules);
