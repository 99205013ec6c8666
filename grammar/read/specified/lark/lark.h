/* Lark. Its rules are the grammar, and its terminals the lexicon. */
#pragma once

#include "grammar/read/specified/scan.h"

void lark_read(Input *input, Draft *draft);

/* What the scanner knows besides a Scan. */
typedef struct {
    Scan scan;            /* first, so that a pointer to it is a pointer to this */
    bool adds, overrides; /* said of the next definition by %extend and %override */
    GHashTable *declared; /* the set of names that %declare has */
    const char *module;   /* of the %import in hand */
} LarkScan;

void lark_parse_text(Scan *scan);

/* Defines `alias` as the terminal `name` of one of Lark's own modules. False if there is none. */
bool lark_import(Scan *scan, const char *module, const char *name, const char *alias);

/* For a match that is a regular expression between slashes, with its flags. NULL after an error. */
Expression *lark_regex(Scan *scan);

/* Replaces each use of a template by a rule of its own. */
void lark_expand_templates(Specification *specification);

/* Gives the draft its lexicon, once the tokens have their terminals. */
void lark_build_lexicon(Specification *specification);
