/* An ANTLR grammar may be spread over files that lie side by side. */
#pragma once

#include "grammar/read/specified/antlr/antlr.h"

typedef struct {
    bool any_case;             /* of the first file */
    const char *missing_lexer; /* the name of a lexer grammar that is not there; or NULL */
    GHashTable *declared;      /* the set of names in tokens { }; the caller's */
} AntlrFiles;

/* Parses the input, the grammars that it imports, and the lexer grammar that it names. */
void antlr_parse_files(Specification *specification, AntlrFiles *files);
