/* Everything that was asked about one word, worked out and ready for a renderer. */
#pragma once

#include "parse/families.h"
#include "parse/question.h"
#include "parse/text/lexer.h"
#include "parse/weights/ranking.h"

/* How the text became the chart's symbols. */
typedef enum {
    CUT_BY_SPLITTER, /* into the answer's `word` */
    CUT_BY_LEXER,    /* into its `passage`, as is the next */
    CUT_INTO_LETTERS,
} Cut;

/* Where a passage was rejected. */
typedef struct {
    Place place;   /* of what stands there; of length 0 at the end of the text */
    Symbol found;  /* the token there, or NO_SYMBOL */
    GArray *named; /* what was expected, with a rule such as DIGIT in place of its terminals */
} Stop;

/* One thread's answer to word after word. What was not asked for is NULL. */
typedef struct {
    const PreparedQuestion *prepared;
    Budget budget;
    const Engine *engines[GRAINS]; /* each is set when it is first needed, as are the next three */
    Chart *charts[GRAINS];
    Weights *all_weights[GRAINS];
    Lexer *lexer;
    ChartProgress *progress; /* for those charts; the owner may set it */
    void *progress_data;

    /* Those of the word in hand. */
    const Engine *engine;
    const Grammar *grammar; /* the chart's, which has the symbols of the trees */
    Chart *chart;
    Weights *weights;

    const char *file; /* whose text it is; NULL for a word */
    Cut cut;
    Passage passage;
    Word word;   /* as it is shown; for a file, only if there is a table */
    bool joined; /* it is written with nothing between its symbols */

    bool accepted;
    Rejection rejection;    /* if it is not accepted */
    Stop stop;              /* likewise, unless it is cut by the splitter */
    char *count;            /* of the trees, in decimal, or "infinite" */
    GArray *families;       /* of FamilyNode */
    double log_probability; /* of the best tree */
    double inside;          /* the logarithm of the sum over the trees; HUGE_VAL if it diverges */
    Forest *forest;         /* if the weights are those of its nodes */

    Table *table;
    Chart *table_chart;
    struct OwnTable *own_table; /* for a word that is cut into letters */

    /* How far answer_next_tree has come. */
    TreeWalk *walk;
    Ranking *ranking;
    Tree spelled;                /* the last tree again, with the word's own spellings */
    LeafyTree leafy;             /* the same for a passage */
    double tree_log_probability; /* with SHOW_BEST, of the tree that it gave last */
} Answer;

/* `prepared` must outlive the answer. `max_memory` is in bytes. */
Answer *answer_new(const PreparedQuestion *prepared, gsize max_memory);
void answer_free(Answer *answer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Answer, answer_free)

/* Replaces the answer by that for `text`, which must stay until the next call. Fails at a limit, or
 * if all of infinitely many trees are asked for. */
bool answer_word(Answer *answer, const char *text, GError **error);

/* The same for the whole text of a file, which is UTF-8 and may have zero bytes. */
bool answer_text(Answer *answer, const char *file, const GString *text, GError **error);

/* The trees to show, one at a time; with SHOW_BEST, the most probable first. NULL after the last,
 * or with *error set. answer_rewind starts them again. */
const Tree *answer_next_tree(Answer *answer, GError **error);
void answer_rewind(Answer *answer);

/* Whether any of `shows` was asked for. */
static inline bool answer_shows(const Answer *answer, guint shows)
{
    return (answer->prepared->question.shows & shows) != 0;
}

/* The letter for skipped white space in the passage, or NO_SYMBOL. */
static inline Symbol answer_gap(const Answer *answer)
{
    return answer->engine->spelling ? answer->engine->spelling->gap : NO_SYMBOL;
}
