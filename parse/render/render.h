/* Writes an Answer in each of the formats that cykparse offers. A new format is one file and one
 * row of the table in formats.c. */
#pragma once

#include "parse/answer.h"

/* Where a renderer writes. A result may be far larger than memory, so a renderer calls sink_relieve
 * as it goes, and the owner may take the text away. */
typedef struct Sink Sink;
struct Sink {
    GString *text;
    void (*drain)(Sink *sink); /* or NULL */
};

static inline void sink_relieve(Sink *sink)
{
    enum {
        FULL_BYTES = 1 << 20
    };
    if (sink->text->len > FULL_BYTES && sink->drain)
        sink->drain(sink);
}

/* Writes one word's answer. Fails at a limit, perhaps after part of it is written. `error` must not
 * be NULL, since that is how the end of the trees is told from a failure. */
typedef bool Renderer(Sink *sink, Answer *answer, GError **error);

typedef struct {
    const char *name;
    const char *extensions; /* each with its dot and a space after it */
    Renderer *render;
    void (*begin)(GString *out,
                  const PreparedQuestion *prepared); /* around all the words; or NULL */
    void (*end)(GString *out);
    guint can_show;     /* of Show */
    guint by_default;   /* shown when nothing is asked for */
    bool says_rejected; /* else a rejection is told on standard error */
    bool picture;       /* the DOT goes through Graphviz */
} AnswerFormat;

/* Ends with a row whose name is NULL. */
extern const AnswerFormat answer_formats[];

Renderer render_text, render_json, render_dot, render_brackets, render_latex, render_html;
void render_latex_begin(GString *out, const PreparedQuestion *prepared);
void render_html_begin(GString *out, const PreparedQuestion *prepared);
void render_html_end(GString *out);

/* Pieces that several formats and cfgcheck share. None ends its line, but for trees and tables. */

/* A word for people, or ε if it is empty. If `joined`, nothing stands between its symbols. */
void append_word(GString *out, const char *const *texts, guint length, bool joined);

/* The same for an answer's word, which is cut short if it is long. */
void append_answer_word(GString *out, const Answer *answer);

/* Where a word stops and what was expected there. */
void append_rejection(GString *out, const Grammar *grammar, const Word *word,
                      const Rejection *rejection, bool joined);

/* The end of that, from "; expected" on. `whole` is "word" or "text". */
void append_expected(GString *out, const Grammar *grammar, const Rejection *rejection,
                     const char *whole);

/* The same as append_rejection for any rejected answer. */
void append_reason(GString *out, const Answer *answer);

/* "accepted" or "rejected", the word, and the reason, count or probability. The second ends the
 * line, and shows the place at which a file is rejected. */
void append_verdict(GString *out, const Answer *answer);
void append_verdict_lines(GString *out, const Answer *answer);

/* For an answer that has a Stop: the reason, its line with a caret, and where that is. */
typedef struct {
    guint line, column; /* from 1 */
} TextPosition;

void append_stop(GString *out, const Answer *answer);
void append_stop_caret(GString *out, const Answer *answer);
TextPosition answer_stop_position(const Answer *answer);

/* The probability that has this natural logarithm, even one that is too small for a double, such
 * as 3.2e-5000. */
void append_log_probability(GString *out, double log_probability, int digits);

enum {
    DIGITS_FOR_PEOPLE = 6
};

/* A space and the symbol's probability in that cell, if the table has any. */
void append_cell_probability(GString *out, const Table *table, Symbol symbol, guint start,
                             guint end);

/* `margin` begins each line. */
void tree_to_text(Sink *sink, const Tree *tree, const char *margin);
void tree_to_brackets(Sink *sink, const Tree *tree);
void tree_to_json(Sink *sink, const Tree *tree);
void tree_to_svg(GString *out, const Tree *tree);

/* With the probability below it, unless that is NULL. Fails if it is too large for TeX. */
bool tree_to_tikz(GString *out, const Tree *tree, const double *log_probability, GError **error);

/* These need an answer that has a table. */
void table_to_text(Sink *sink, const Answer *answer);
void steps_to_text(Sink *sink, const Answer *answer);
