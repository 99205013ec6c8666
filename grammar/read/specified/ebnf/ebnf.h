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
    bool raw_backslash;  /* as in W3C's standards, it escapes nothing */
    bool has_commas;     /* they part the symbols, so a name may have several words */
    bool in_terminals;   /* after W3C's @terminals */
    bool has_terminals;  /* there was such a line */
    bool has_infix_sign; /* a + or * that stands as in E + T or E*T */
    gsize class_members; /* of all the classes so far */
    GPtrArray *brackets; /* in a trial, the inside of each class */
} EbnfScan;

/* What the text as a whole tells the scanner. */
EbnfScan ebnf_settings(const Input *input, EbnfDialect dialect);

/* For a match in quotes, where the notation has no escapes. Unless --from names the notation, '\n'
 * is a line break all the same, as it is in a hand-typed grammar. */
Expression *ebnf_raw_literal(EbnfScan *ebnf);

/* A reading on the side, whose messages nobody sees. */
typedef struct {
    Input input;
    Specification specification;
    EbnfScan ebnf;
} Trial;

void trial_run(Trial *trial, const Input *input, EbnfScan settings);
void trial_clear(Trial *trial);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Trial, trial_clear)

void w3c_parse_text(Scan *scan);
void iso_parse_text(Scan *scan);
