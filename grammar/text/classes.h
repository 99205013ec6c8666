/* Patterns written out as rules, for the formats that have none. */
#pragma once

#include "grammar/grammar.h"

/* Whether it has a few characters, each of which can be a terminal. */
static inline bool class_can_be_written_out(const CharSet *set)
{
    return set->len > 0 && charset_size(set) <= LIMIT_WRITTEN_CLASS && !charset_has(set, 0) &&
           !charset_is_open(set);
}

/* The same language with no patterns. A rule A -> [ab] becomes A -> 'a' | 'b', so Chomsky normal
 * form is kept, and a pattern beside other symbols gets a nonterminal. The caller frees the result.
 * NULL, with an error that names `format`, if a pattern matches too many texts. */
Grammar *grammar_without_patterns(const Grammar *grammar, const char *format, GError **error);
