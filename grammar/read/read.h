/* Reads a grammar in any of the notations of cyktools-grammar(5). A file is read as its author
 * meant it, or the diagnostics say what was guessed or why it was refused. */
#pragma once

#include "grammar/grammar.h"

typedef enum {
    NOTATION_AUTO,
    NOTATION_COMPACT,
    NOTATION_SPACED,
    NOTATION_EBNF,
    NOTATION_JFLAP,
    NOTATION_YACC,
    NOTATION_QUOTED,
} Notation;

/* Indexed by Notation, and NULL-terminated. */
extern const char *const notation_names[];

/* Zeroed options leave everything to the reader. */
typedef struct {
    Notation from;
    const char *start;
    const char *epsilon;  /* a mark, or "none" */
    const char *rule_end; /* a character, or "none" */
    const char *encoding;
    const Grammar *reference; /* its terminals settle doubts */
} ReadOptions;

/* NULL if `diagnostics` got an error. They keep the decoded text, which every Place points into.
 * *notation, if asked for, is how the text was read. */
Grammar *grammar_read(const char *bytes, gsize length, const ReadOptions *options,
                      Diagnostics *diagnostics, Notation *notation);

/* The same for a file; "-" is standard input. */
Grammar *grammar_read_file(const char *path, const ReadOptions *options, Diagnostics *diagnostics,
                           Notation *notation);

/* Whether `text` is one of the spellings that always mean the empty word. */
bool spells_empty_word(const char *text);
