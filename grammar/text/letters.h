/* Which characters a grammar's terminals have, and how they fall into the letters of spelling.h. */
#pragma once

#include "grammar/grammar.h"

/* The kinds of character that the terminals of one or two grammars tell apart. `second` may be
 * NULL. Of each kind, the first `own_letters` that can be printed are split off as kinds of their
 * own. NULL at a limit. */
Partition *letters_partition(const Grammar *first, const Grammar *second, bool ignore_case,
                             guint own_letters, GError **error);

/* The character of a kind that is easiest to read and to type, as a text. The caller frees it. */
char *letter_name(const CharSet *kind);

/* The caller frees these two sets. */
CharSet *character_in_any_case(gunichar c);
CharSet *class_characters(const SymbolInfo *class, bool ignore_case);

/* The end of the run of *word letters* at `p`: those of a script that puts spaces between words. */
const char *word_letters_end(const char *p, bool with_digits);
bool charset_has_word_letter(const CharSet *set);

/* Whether a terminal matches the whole of `text`. */
bool terminal_matches(const SymbolInfo *terminal, const char *text, bool ignore_case);

/* Whether a class has the character, or a terminal begins or ends with it. */
bool grammar_uses_character(const Grammar *grammar, gunichar c);

/* Whether it has so many words that it is a natural language's, where a piece that is no terminal
 * is an unknown word, and not a name or a number that is spelled out. */
bool grammar_is_lexicon(const Grammar *grammar);
