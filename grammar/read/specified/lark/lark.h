/* Lark. Its rules are the grammar, and its terminals the lexicon. */
#pragma once

#include "grammar/read/specified/scan.h"

void lark_read(Input *input, Draft *draft);

/* What the scanner knows besides a Scan. */
typedef struct LarkScan LarkScan;
struct LarkScan {
    Scan scan;            /* first, so that a pointer to it is a pointer to this */
    bool adds, overrides; /* said of the next definition by %extend and %override */
    const char *module;   /* of the %import in hand */

    const char *path;         /* of this file; or NULL */
    const char *prefix;       /* of all its names; "" in the input itself */
    const LarkScan *importer; /* or NULL */

    /* All files share these sets. */
    GHashTable *declared; /* the names that %declare has */
    GHashTable *prefixes; /* of the modules that have been read */
};

void lark_parse_text(Scan *scan);

/* Defines `alias` as what the module in hand calls `name`. False after an error. */
bool lark_import(LarkScan *lark, const char *name, const char *alias);

/* The same for a terminal of one of Lark's own modules. False, with no error, if there is none. */
bool lark_define_standard(Scan *scan, const char *module, const char *name, const char *alias);

/* Once all files are read, this makes the modules call each definition by its imported name. */
void lark_settle_names(Specification *specification);

/* Leaves the input's own definitions, and after them those of modules that they use. */
void lark_drop_unused_imports(Specification *specification);

/* For a match that is a regular expression between slashes, with its flags. NULL after an error. */
Expression *lark_regex(Scan *scan);

/* Replaces each use of a template by a rule of its own. */
void lark_expand_templates(Specification *specification);

/* Gives the draft its lexicon, once the tokens have their terminals. */
void lark_build_lexicon(Specification *specification);
