/* A word, as a list of a grammar's terminals. */
#pragma once

#include "grammar/grammar.h"

typedef enum {
    SPLIT_WORD_AUTO, /* by characters if every terminal is one, else at spaces */
    SPLIT_WORD_CHARS,
    SPLIT_WORD_SPACES, /* and further at punctuation, never between two letters or digits */
} WordSplit;

/* Indexed by WordSplit, and NULL-terminated. */
extern const char *const word_split_names[];

typedef struct {
    WordSplit split;
    bool ignore_case;    /* for a grammar that grammar_merge_cases has made */
    const char *unknown; /* the name of a terminal that stands in for unknown pieces; or NULL */
} WordOptions;

/* A zeroed Word is empty, and may be split into again and again. */
typedef struct {
    GArray *symbols;      /* a terminal each, or NO_SYMBOL for a piece that is none */
    GPtrArray *unknown;   /* the texts of those pieces, in order */
    GPtrArray *spellings; /* each as it was typed, if that may not be its name; else NULL */
    guint stand_ins;      /* how many pieces --unknown has replaced */
} Word;

Word word_new(void);
void word_clear(Word *word);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Word, word_clear)

/* For a word that has spellings. It takes `spelling` over. */
void word_add(Word *word, Symbol symbol, char *spelling);

/* The texts of the word's symbols as they were typed, and then NULL. The caller frees the array,
 * but not the texts. */
const char **word_texts(const Word *word, const Grammar *grammar);

/* The unknown pieces in order, each once. The caller frees the array, but not the texts. */
GPtrArray *word_distinct_unknown(const Word *word);
