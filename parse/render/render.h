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
        FULL = 1 << 20
    };
    if (sink->text->len > FULL && sink->drain)
        sink->drain(sink);
}

/* `error` must not be NULL. */
typedef bool Renderer(Sink *sink, Answer *answer, GError **error);

typedef struct {
    const char *name;
    const char *extensions; /* each with its dot and a space after it */
    Renderer *render;
    void (*begin)(GString *out, const Inquiry *inquiry); /* around all the words; or NULL */
    void (*end)(GString *out);
    guint can_show;     /* of Show */
    guint by_default;   /* shown when nothing is asked for */
    bool says_rejected; /* else a rejection is told on standard error */
    bool picture;       /* the DOT goes through Graphviz */
} AnswerFormat;

/* Ends with a row whose name is NULL. */
extern const AnswerFormat answer_formats[];

Renderer render_text, render_json, render_dot, render_brackets, render_latex, render_html;
void render_latex_begin(GString *out, const Inquiry *inquiry);
void render_html_begin(GString *out, const Inquiry *inquiry);
void render_html_end(GString *out);

/* Pieces that several formats and cfgcheck share. None ends its line, but for trees and tables. */

/* A word for people: ε if it is empty, and cut short if it is long. */
void append_word(GString *out, const char *const *texts, guint length, bool joined);
void append_answer_word(GString *out, const Answer *answer);

/* Where a word stops and what was expected there. */
void append_rejection(GString *out, const Grammar *grammar, const Word *word,
                      const Rejection *rejection, bool joined);

/* "accepted" or "rejected", the word, and the reason, count or probability. */
void append_verdict(GString *out, const Answer *answer);

/* Also one that is too small for a double, such as 3.2e-5000. */
void append_log_probability(GString *out, double log_probability, int digits);

/* {A,B} */
void append_cell(GString *out, const Table *table, guint start, guint end);

void tree_to_text(Sink *sink, const Tree *tree, const char *margin);
void tree_to_brackets(Sink *sink, const Tree *tree);
void table_to_text(Sink *sink, const Answer *answer);
void steps_to_text(Sink *sink, const Answer *answer);
