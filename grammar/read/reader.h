/* What the stages of the reader share. For line-based text they run in this order:
 *
 *   lexical.c, comments.c   plain characters; comments blanked out
 *   layout.h, header.c      arrows and rule ends marked; the lines above the rules taken apart
 *   scanner.l, parser.y     the draft: a syntax tree of words
 *   style.c, epsilon.c      how words split into symbols; what stands for the empty word
 *   resolve.c, ebnf.c       the Grammar
 *
 * yacc.c takes the place of the first two rows. jflap.c goes straight to the Grammar. */
#pragma once

#include "grammar/read/draft.h"
#include "grammar/read/read.h"

/* Bytes that UTF-8 never has. The scanner knows them by these values. */
#define MARK_ARROW '\xF8'
#define MARK_END '\xFA'

/* Each kind of guess is told once per file. */
typedef enum {
    GUESS_ANGLE,
    GUESS_ARROW_TERMINAL,
    GUESS_BAR,
    GUESS_BARE_TERMINAL,
    GUESS_COMMENT,
    GUESS_EBNF,
    GUESS_ELLIPSIS,
    GUESS_EPSILON,
    GUESS_EPSILON_INSIDE,
    GUESS_GLUE,
    GUESS_HEADER,
    GUESS_LABEL,
    GUESS_LEADING_BAR,
    GUESS_LONGEST_NAME,
    GUESS_PRECEDENCE,
    GUESS_PROBABILITY,
    GUESS_REFERENCE,
    GUESS_RULE_END,
    GUESS_STRAY_END,
    GUESS_STYLE,
    GUESS_WRAPPED,
} Guess;

typedef enum {
    SPLIT_NEVER,       /* every word is one symbol */
    SPLIT_PUNCTUATION, /* where a known name is glued to punctuation */
    SPLIT_GLUED,       /* also words such as aSb */
    SPLIT_ALWAYS,      /* the compact style */
} Splitting;

typedef struct {
    const ReadOptions *options;
    Diagnostics *diagnostics;
    const char *text;
    char *marked; /* the text, with marks put in and all but rules and directives blanked out */
    gsize length;
    guint guesses;

    /* The dialect. */
    Notation notation;
    const char *arrow;   /* of the first rule */
    bool quoted;         /* terminals are in quotes, and punctuation is syntax */
    bool bracketed;      /* every left side is in angle brackets */
    bool any_bracketed;  /* or some left side is */
    bool long_names;     /* a name may be several words, as in ISO EBNF */
    bool directives;     /* the file has a % line */
    bool bare_terminals; /* a name with no rule is a terminal */
    Splitting splitting;
    const char *epsilon; /* the mark that was named or guessed, or NULL */

    /* Sets of names, which live in `strings`. */
    GStringChunk *strings;
    GHashTable *lefts;     /* from each left side to whether it stands in brackets */
    GHashTable *variables; /* declared nonterminals */
    GHashTable *tokens;    /* declared terminals */
    GHashTable *words;     /* the texts of the draft's leaves, where a stage needs them */
    GHashTable *aliases;   /* in Yacc, from a token's name to its string */
    guint64 name_lengths;  /* bit n - 1: a compact word may hold a name of n bytes */

    GPtrArray *draft; /* of Node, one per rule */
    guint alternatives;
    const char *start;
    Place start_place;
    Grammar *grammar;
} Reader;

void reader_init(Reader *reader, const ReadOptions *options, Diagnostics *diagnostics);
void reader_clear(Reader *reader);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, reader_clear)

/* True the first time that it is asked about `guess`. */
bool reader_first_guess(Reader *reader, Guess guess);

/* Notes a guess, unless one of its kind has been noted. */
#define reader_guess(reader, guess, place, ...)                                                    \
    (reader_first_guess(reader, guess)                                                             \
         ? diagnose((reader)->diagnostics, SEVERITY_NOTE, place, __VA_ARGS__)                      \
         : (void)0)

#define reader_error(reader, place, ...)                                                           \
    diagnose((reader)->diagnostics, SEVERITY_ERROR, place, __VA_ARGS__)

/* The place of from..to, which point into `marked`. */
Place reader_place(const Reader *reader, const char *from, const char *to);

/* A copy that lives as long as the reader. */
const char *reader_keep(Reader *reader, const char *text, gsize length);

/* The same for what stands between two quotes or brackets, with its escapes undone. */
const char *reader_unquote(Reader *reader, const char *text, gsize length);

/* The name that the left side from..to spells. */
const char *reader_left_name(Reader *reader, const char *from, const char *to);

void reader_add_left(Reader *reader, const char *name, bool in_brackets);
void reader_declare(Reader *reader, const char *name, bool terminal);
bool reader_is_nonterminal(const Reader *reader, const char *name);

/* Whether `name` is a nonterminal when it stands without brackets. In BNF it is not, and in a
 * compact file AB is two symbols even if <AB> is one. */
bool reader_is_bare_nonterminal(const Reader *reader, const char *name);

/* Whether the arrow is that of the tools' own notation, where EBNF is not the custom. */
bool reader_has_own_arrow(const Reader *reader);

/* Declared a terminal, or a terminal of the reference grammar. */
bool reader_is_token(const Reader *reader, const char *name);
bool reader_reference_has(const Reader *reader, const char *name);

/* The stages. Each reports through the diagnostics. */
void blank_comments(Reader *reader);
void mark_layout(Reader *reader);
void mark_yacc(Reader *reader);
void parse_draft(Reader *reader);
void settle_style(Reader *reader);
void settle_epsilon(Reader *reader);
void resolve_draft(Reader *reader);
void read_jflap(Reader *reader);

/* A Yacc token that the rules ever write as its string is known by that string throughout. */
void join_yacc_aliases(Reader *reader);
