/* EBNF's character classes, such as [a-z], #x41 and 'a'..'z'. Each becomes a node_of_class. */
#pragma once

#include "grammar/read/typed/file.h"

/* Whether `p` starts with two letters or digits of one kind, in order, with a dash between them. */
bool starts_with_range(const char *p);

/* Whether the [...] from..to is a class as OCaml writes it: ['a'-'z' '_']. */
bool is_class_of_quoted(const char *from, const char *to);

/* Whether the word at `place` is no name but a range without brackets, such as a-z. */
bool word_is_range(const TypedFile *file, Place place);

/* Whether `place` starts with the dash of 'a'-'z'. To except one character from another would
 * change nothing. */
bool dash_makes_range(const Input *input, Place place);

/* The choice for the class, bare range or #x code at `place`. NULL after an error. In `w3c`'s EBNF
 * a backslash before a sign is one of the characters. */
Node *class_choice(const TypedFile *file, Place place, bool w3c);

/* The same for a range of two quoted terminals. */
Node *range_choice(const TypedFile *file, const char *from, const char *to, Place place);

/* Adds to `choice` what `'a' | ... | 'z'` leaves out before `next`. False after an error. */
bool fill_ellipsis(const TypedFile *file, Node *choice, const Node *next, Place place);
