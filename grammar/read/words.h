/* From a leaf of the draft to the symbols that it stands for. */
#pragma once

#include "grammar/read/reader.h"

/* Appends the leaf's symbols, which it adds to the reader's grammar. `alone` says that the leaf is
 * a whole alternative. */
void resolve_leaf(Reader *reader, const Node *leaf, bool alone, GArray *symbols);

/* The length of the longest known name that starts `text`, or 0. */
gsize longest_known_name(const Reader *reader, const char *text, bool *nonterminal);

/* Whether the word glues one-letter variables to letters or each other, as aSb and AB do. */
bool word_glues_variables(const Reader *reader, const char *word);

/* Whether the leaf stands for the empty word. */
bool leaf_is_empty(Reader *reader, const Node *leaf, bool alone);

/* Rules for `left` that derive what the EBNF `rules` match, each sequence in one way only. */
void expand_ebnf(Reader *reader, Symbol left, const GPtrArray *rules);
