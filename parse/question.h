/* What is asked about words, and a grammar made ready for that. */
#pragma once

#include "parse/splitter.h"
#include "parse/table.h"
#include "parse/text/leaves.h"
#include "parse/weights/totals.h"

typedef enum {
    SHOW_TREES = 1 << 0,
    SHOW_COUNT = 1 << 1,
    SHOW_FOREST = 1 << 2,
    SHOW_TABLE = 1 << 3,
    SHOW_STEPS = 1 << 4,
    SHOW_DERIVATION = 1 << 5,
    SHOW_BEST = 1 << 6,
    SHOW_INSIDE = 1 << 7,

    /* These need the textbook's table, and all the others need back-pointers. */
    SHOWS_FROM_TABLE = SHOW_TABLE | SHOW_STEPS
} Show;

#define ALL_TREES G_MAXUINT64

typedef struct {
    guint shows;      /* of Show */
    guint64 trees;    /* at most this many */
    bool rightmost;   /* derivations; else leftmost */
    bool in_cnf;      /* trees, counts and forests use the CNF grammar, as the table always does */
    bool drawn_table; /* the table is for people, so the limit on its size holds */
    bool of_texts;    /* whole files are parsed, besides any words */
    WordOptions words;
} Question;

/* What the chart's symbols are. */
typedef enum {
    GRAIN_TERMINALS, /* the grammar's own, from the splitter or the lexer */
    GRAIN_LETTERS,   /* of grammar/text/spelling.h, so that every splitting counts */
    GRAIN_KEYWORDS,  /* the same, but a run of word letters that a terminal has stays whole */
    GRAINS
} Grain;

/* The grammar of the trees at one grain. A pointer is NULL unless the question needs it. */
typedef struct {
    Spelling *spelling;
    Parser *parser;
    Semiring *best;
    Summer *inside, *counter;
    guint64 *idle_loops; /* as text/idle.h has them, for a verdict on a text */
} Engine;

/* A CNF grammar made ready for the textbook's table. */
typedef struct {
    Parser *parser;
    TableWeigher weigher;
} TableEngine;

TableEngine table_engine_new(const Grammar *cnf, guint shows);
void table_engine_clear(TableEngine *engine);

/* Threads share it. Only its `lazy` part changes, under a lock. */
typedef struct {
    Question question;
    const Grammar *grammar; /* of the trees */
    Grammar *written_out;   /* with --split spaces, in the place of one with patterns */
    Grammar *merged;        /* with --ignore-case, in the place of the user's */
    char *note;             /* why the CNF grammar lacks the user's probabilities; or NULL */
    Grammar *cnf;           /* only if the question needs it */
    TableEngine table;
    Splitter *splitter;             /* NULL if the grammar is parsed by letters only */
    char skipped[sizeof " \t\r\n"]; /* the white space that may stand between terminals */
    struct LazyParts *lazy;
} PreparedQuestion;

/* `grammar` must outlive it. Fails at a limit, or if the grammar lacks what the question needs. */
PreparedQuestion *prepared_question_new(const Grammar *grammar, const Question *question,
                                        GError **error);
void prepared_question_free(PreparedQuestion *prepared);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PreparedQuestion, prepared_question_free)

/* Each is made when it is first asked for, since most runs need just one engine. NULL at a limit.
 */
const Engine *prepared_engine(const PreparedQuestion *prepared, Grain grain, GError **error);
const Foliage *prepared_foliage(const PreparedQuestion *prepared);

/* The grain at which to find all the splittings of this text. */
Grain prepared_grain_of(const PreparedQuestion *prepared, const char *text);
