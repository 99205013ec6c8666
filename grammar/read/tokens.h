/* The judgements that the scanner and the parser call on, where a pattern alone cannot decide. */
#pragma once

#include "grammar/read/reader.h"

/* The state of one scan. */
typedef struct {
    Reader *reader;
    guint depth;    /* of open brackets */
    guint last_end; /* where the last token ended */
} Scan;

/* How much of a run of non-blank text is one name, in a file with quoted terminals; or 0. */
gsize token_name_length(Reader *reader, const char *run, gsize length);

/* Whether `<...>` is a name, in a file with bare terminals. */
bool token_is_bracketed_name(Reader *reader, const char *text, gsize length, Place place);

/* Whether `'...'` is a quoted terminal, in a file with bare terminals. */
bool token_is_quoted(const Reader *reader, Place place);

/* Whether `[...]` is a character class of W3C's EBNF, not an option. */
bool token_is_class(Reader *reader, const char *text, gsize length);

/* The choice of the characters in a class, in a range or of one #x code. NULL after an error. */
Node *token_class(Reader *reader, const char *text, gsize length, Place place);
Node *token_range(Reader *reader, const char *from, const char *to, Place place);

/* Adds an item to a sequence. Bare text that touches the word before it joins that word. */
Node *sequence_append(Reader *reader, Node *sequence, Node *item);

/* Adds a rule to the draft, and checks its left side. `number` stood before it, or is -1. */
void draft_add_rule(Reader *reader, Node *choice, Place left, double number);
