/* ANTLR 4. Its parser rules are the grammar, and its lexer rules the lexicon. */
#pragma once

#include "grammar/read/specified/scan.h"

void antlr_read(Input *input, Draft *draft);

/* Another grammar that a file names. */
typedef struct {
    const char *name;
    Place place;
} Mention;

/* What the scanner finds in one file, besides its rules. */
typedef struct {
    Scan scan; /* first, so that a pointer to it is a pointer to this */
    bool is_lexer_grammar;
    bool any_case;        /* options { caseInsensitive = true; } */
    Mention vocabulary;   /* options { tokenVocab = ...; }; its name may be NULL */
    GArray *imports;      /* of Mention */
    GHashTable *declared; /* the set of names in tokens { }, which all files share */
    const char *mode;     /* of the lexer rules that follow; or NULL */
    int after_options;    /* the scanner's state to go back to */
} AntlrScan;

void antlr_parse_text(Scan *scan);

/* The scanner's helpers. */

bool antlr_is_token_name(const char *name);

/* A warning at the last match. A file gets one on each topic. */
void antlr_warn(const Scan *scan, const char *topic, const char *what, const char *advice);

/* Just past the block of the target's code that opens at `p` with { or [; or NULL. */
const char *antlr_code_end(const char *p);

/* For a match that is an action or a predicate, a command such as pushMode(STRING), or an option
 * such as tokenVocab = Lexer. The second gives its mark, or NULL after an error. */
void antlr_meet_code(AntlrScan *antlr);
Expression *antlr_command(AntlrScan *antlr);
void antlr_meet_option(AntlrScan *antlr, bool of_rule);
