/* What the user has said about how to read a file. */
#pragma once

#include "grammar/grammar.h"

/* Zeroed options leave everything to the reader. They own none of their strings. */
typedef struct {
    const char *from; /* the name of a notation */
    const char *part; /* the label or the place of one of several answers, or "all" */
    const char *start;
    const char *epsilon;     /* a mark, or "none" */
    const char *rule_end;    /* a character, or "none" */
    const char *bar;         /* a mark that parts alternatives as | does, or "none" */
    const char *skip;        /* characters that only part symbols */
    const char *remarks;     /* "keep" or "drop" */
    const char *leading_bar; /* "empty" or "layout" */
    const char *encoding;
    bool precedence;          /* keep only the trees that the file's precedence allows */
    bool keep_declarations;   /* Yacc's precedence is then only handed on, and not applied */
    bool keep_classes;        /* as terminals, even those that release 1.0.0 wrote out as rules */
    Place stretch;            /* of the document's text, the only one to read; NOWHERE for all */
    const Grammar *reference; /* its terminals settle doubts */
} ReadOptions;
