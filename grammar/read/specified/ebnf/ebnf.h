/* The notations that describe characters with EBNF: that of W3C's standards, ISO 14977, llama.cpp's
 * GBNF, and version 2 of the tools' own. */
#pragma once

#include "grammar/read/recognise/excerpt.h"
#include "grammar/read/specified/scan.h"

Likeness w3c_recognise(const Excerpt *excerpt);
Likeness gbnf_recognise(const Excerpt *excerpt);

void own_read(Input *input, Draft *draft);
void w3c_read(Input *input, Draft *draft);
void iso_read(Input *input, Draft *draft);
void gbnf_read(Input *input, Draft *draft);

/* For a file that the reader of hand-typed grammars has been through. If it keeps to W3C's or ISO's
 * syntax, and has something that that reader refused or took for terminals, this reads it afresh.
 */
void ebnf_read_if_specified(Input *input, Draft *draft);

/* What the two scanners know besides a Scan. */

typedef enum {
    DIALECT_W3C,
    DIALECT_GBNF,
    DIALECT_OWN,
    DIALECT_ISO,
} EbnfDialect;

typedef struct {
    Scan scan; /* first, so that a pointer to it is a pointer to this */
    EbnfDialect dialect;
    bool is_trial;
    bool has_codes;    /* the text has #x41, so as in W3C's standards a backslash escapes nothing */
    bool has_commas;   /* they part the symbols, so a name may have several words */
    bool in_terminals; /* after W3C's @terminals */
    bool has_terminals;  /* there was such a line */
    gsize class_members; /* of all the classes so far */
    GPtrArray *brackets; /* in a trial, the inside of each class */
} EbnfScan;

void w3c_parse_text(Scan *scan);
void iso_parse_text(Scan *scan);
