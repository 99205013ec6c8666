/* What Yacc's scanner and parser share. */
#pragma once

#include "grammar/read/scanning.h"
#include "grammar/read/yacc/ranks.h"

/* A file for ocamlyacc or Menhir has other comments and strings, may name its symbols as in
 * `left = sum`, and gives no meaning to a | before a rule's first alternative. */
typedef enum {
    ACTIONS_C,
    ACTIONS_UNKNOWN, /* read as C */
    ACTIONS_LIKELY_OCAML,
    ACTIONS_OCAML,
} ActionLanguage;

typedef struct {
    Input *input;
    Draft *draft;
    ActionLanguage language;
    bool only_rules; /* the file has no %% */

    GHashTable *aliases;            /* from a token's name to its string, as in %token PLUS "+" */
    GHashTable *aliased_names;      /* from the string to the name */
    GHashTable *aliased_characters; /* from the string to the character, as in %token '+' "plus" */
    Ranks *ranks;

    /* The scanner's. */
    char *buffer;
    bool has_begun;      /* it has given a token */
    guint sections;      /* how many %% it has met */
    guint groups;        /* how many ( are open */
    guint depth;         /* of the brackets around code that is being skipped */
    guint comment_depth; /* OCaml's comments nest */
    Place opener;        /* the outermost of those brackets */
    Place comment;       /* the start of the last comment */
    Place name;          /* the last name, while it is open whether a colon follows */

    /* The parser's. */
    guint alternatives;
    const char *unreported; /* the end of the last line that has an error */
} YaccScan;

/* Adds the rules and declarations to the draft. Its leaves have no symbols yet. */
void yacc_parse_text(YaccScan *scan);

static inline bool scan_is_ocaml(const YaccScan *scan)
{
    return scan->language == ACTIONS_OCAML || scan->language == ACTIONS_LIKELY_OCAML;
}
