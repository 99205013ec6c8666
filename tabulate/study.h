/* All that cfgtable finds out about a grammar, as data. render/ puts it into words and tables. */
#pragma once

#include "grammar/precedence/marked.h"
#include "grammar/text/spelling.h"
#include "grammar/written.h"
#include "tabulate/explain.h"
#include "tabulate/trace.h"

#define NO_METHOD N_METHODS

typedef enum {
    CLASS_NO,
    CLASS_YES,
    CLASS_UNKNOWN, /* its table passes a limit */
} ClassVerdict;

typedef struct {
    /* The grammar of the tables has the symbols of the user's, and perhaps more: see study.c. */
    const Grammar *original;
    Grammar *grammar;
    char *start_name; /* of S' */
    GArray
        *nonterminals;  /* those that are shown: in the order of their rules, then the undefined */
    Spelling *spelling; /* or NULL */
    Written *written;   /* NULL unless there is EBNF */
    Basis *basis;
    Tables *tables;

    TableMethod method;              /* or NO_METHOD */
    ClassVerdict classes[N_METHODS]; /* with NO_METHOD; else only that of the method */
    const LrTable *lr;               /* for an LR method */
    GArray *rows;                    /* of the table: its states or nonterminals */
    GArray *conflicts;               /* of Explanation, for the first few */
    guint conflict_count;            /* of all the cells with several actions */
    GPtrArray *traces;               /* of Trace */

    /* Only study.c uses the rest. */
    Grammar *copy;
    Marked *marked;
    Precedences precedences;
    GStringChunk *names;
    Bitsets *lalr_kernels;
} Study;

/* `declarations` may be NULL. The grammar must outlive the result. NULL at a limit. */
Study *study_new(const Grammar *grammar, const Declarations *declarations, GError **error);
void study_free(Study *study);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Study, study_free)

/* Finds the five classes. False, with the first limit that it met, if one stays unknown. */
bool study_classes(Study *study, GError **error);

/* Builds one method's table and explains its first `explained` conflicts. Fails at a limit. */
bool study_method(Study *study, TableMethod method, guint explained, gsize max_memory,
                  GError **error);

/* The items of a state that are shown: all in a small automaton, and else the kernel. */
typedef struct {
    GArray *items; /* of LrItem */
    guint kernel_size;
    Bitsets *lookaheads; /* for each item; NULL for LR(0) and SLR(1) */
} ItemSet;

ItemSet study_items(const Study *study, guint state);
void item_set_clear(ItemSet *set);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ItemSet, item_set_clear)

bool study_shows_closures(const Study *study);
