/* The one GError domain of the project, and every limit that the man pages state. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define CYK_ERROR (g_quark_from_static_string("cyktools-error"))

typedef enum {
    CYK_ERROR_INPUT,    /* bad usage, or input that cannot be read */
    CYK_ERROR_DAMAGED,  /* an archive that cannot be unpacked */
    CYK_ERROR_OUTPUT,   /* a result cannot be written */
    CYK_ERROR_LIMIT,    /* a stated limit was reached */
    CYK_ERROR_INTERNAL, /* two parts of cyktools contradict each other, which is a bug */
} CykError;

enum {
    LIMIT_GRAMMAR_BYTES = 64 << 20,
    LIMIT_RULES = 2000000,
    LIMIT_NESTING = 1000, /* of brackets in a grammar */
    LIMIT_MARKDOWN_BYTES = 1 << 20,
    LIMIT_MACRO_BYTES = 4 << 20, /* that LaTeX's macros may add */
    LIMIT_MACRO_DEPTH = 50,
    LIMIT_DOCUMENT_TAGS = 500000,     /* with their attributes, in one piece of XML or HTML */
    LIMIT_DOCUMENT_ATTRIBUTES = 1000, /* of one tag */
    LIMIT_DOCUMENT_DEPTH = 250,
    LIMIT_PDF_SECONDS = 20,
    LIMIT_ZIP_RATIO = 200, /* by which a file of an export may grow when it is unpacked, */
    LIMIT_ZIP_FREE_BYTES = 64 << 10, /* once it has this size */
    LIMIT_STUDENT_BYTES = 256 << 20, /* that one student's own zips hold */
    LIMIT_STUDENT_FILES = 200,
    LIMIT_FILE_SECONDS = 20, /* of processor time, to grade one file */
    LIMIT_WORD_SYMBOLS = 10000000,
    LIMIT_CLASS_BYTES = 64 << 10,    /* between a class's brackets */
    LIMIT_WRITTEN_CLASS = 1000,      /* characters that are written out as rules */
    LIMIT_LISTED_CHARACTERS = 2000,  /* of one class, in a list of words */
    LIMIT_EXPANSION = 500000,        /* symbols that counts, templates and differences add */
    LIMIT_PATTERN_STEPS = 100000000, /* for one token */
    LIMIT_TABLE_SYMBOLS = 200,       /* of a word whose table is drawn */
    LIMIT_COUNT_BILLIONS = 500, /* of multiplications, for the exact number of a word's trees */
    LIMIT_DRAWN_NODES = 50000,
    LIMIT_SEARCH_LENGTH = 5000, /* of the words in an exhaustive search */
    LIMIT_CYCLE_SYMBOLS = 1000, /* whose probabilities all depend on each other */
    LIMIT_LR_STATES = 100000,
    LIMIT_CONFLICTS = 25000, /* of a table that is shown */
    LIMIT_DRAWN_STATES = 300,
    LIMIT_IDLE_STEPS = 100000,      /* of an LL or LR parser, between two terminals */
    LIMIT_LR_MILLIONS = 20,         /* of items and table entries, in an LR automaton */
    LIMIT_PRECEDENCE_MILLIONS = 50, /* of steps, to turn Yacc's table back into a grammar */
};

/* Sets *error and is false, so that `return refuse(...)` ends a function that returns bool. */
#define refuse(error, code, ...) (g_set_error(error, CYK_ERROR, code, __VA_ARGS__), false)

static inline bool error_is_limit(const GError *error)
{
    return g_error_matches(error, CYK_ERROR, CYK_ERROR_LIMIT);
}
