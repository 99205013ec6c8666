/* A grammar spelled out over single characters, so that the chart and the searches need to know
 * nothing of patterns, and find every way to split a text.
 *
 * Its terminals are *letters*: one for each kind of character that the grammar tells apart
 * (base/partition.h), named by a character of that kind. The author's terminals become nonterminals
 * that are marked `spelled`:
 *
 *     S -> 'if' [a-z]        S -> 'if' [a-z]      'if' -> i f      [a-z] -> a | f | i
 *
 * Here the letter a stands for all that [a-z] has but f and i. Every symbol and rule of the
 * original keeps its index, and a word has as many trees as it had. */
#pragma once

#include "grammar/grammar.h"

typedef struct {
    bool keywords; /* a run of word letters in a terminal is a single letter */
    bool ignore_case;
    const char *skipped; /* the white space that may follow any terminal; or NULL */

    /* For comparing and listing. */
    const Grammar *other; /* or NULL; spelled against this one, it gets the same letters */
    guint own_letters;    /* so many characters of each kind get a letter each */
} SpellingOptions;

typedef struct {
    Grammar *grammar;
    SpellingOptions options;
    Partition *kinds;
    Symbol *letters;      /* for each kind; NO_SYMBOL if no terminal has it */
    Symbol gap;           /* the letter for a run of skipped white space; or NO_SYMBOL */
    GHashTable *keywords; /* from a run of word letters to its letter; or NULL */
    bool is_lexicon;      /* as letters.h says; then digits are word letters too */
} Spelling;

/* Fails at a limit. `options.skipped` must outlive the result. */
Spelling *spelling_new(const Grammar *grammar, SpellingOptions options, GError **error);
void spelling_free(Spelling *spelling);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Spelling, spelling_free)

/* The end of the run of skipped white space at `p`; `p` itself if there is none. */
const char *spelling_skip(const Spelling *spelling, const char *p);

/* Sets *end to the end of the run of word letters at `p`, and says whether that run is one letter.
 * In a lexicon an unknown word is one too, with NO_SYMBOL. */
bool spelling_find_keyword(const Spelling *spelling, const char *p, const char **end,
                           Symbol *letter);
