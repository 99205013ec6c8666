/* The lexer for tokens that have regular expressions, as Lark's do. This is private to lexer.c. */
#pragma once

#include "parse/chart.h"
#include "parse/text/passage.h"

typedef struct {
    guint token;
    gsize end; /* in the text */
} TokenMatch;

/* `terminals` has that of each token. The rest is as for lexer_cut. */
bool cut_in_context(const Lexicon *lexicon, const Symbol *terminals, Matcher *matcher,
                    Passage *passage, Chart *chart, GError **error);
