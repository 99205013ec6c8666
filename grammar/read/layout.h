/* The layout of a file: where each rule starts and ends. It leaves the marked text with MARK_ARROW
 * on each arrow and MARK_END between rules, so that one scanner fits every dialect. */
#pragma once

#include "grammar/read/lexical.h"
#include "grammar/read/lines.h"

typedef struct {
    Reader *reader;
    GArray *lines;
    GPtrArray *header;
    bool weak;       /* the arrow is one of : = > */
    bool in_braces;  /* P = { S -> ... } */
    bool terminated; /* some line ends with a semicolon */
    guint heads;
} Layout;

static inline char *right_side(const Line *line)
{
    return line->kind == LINE_HEAD ? MIN(line->head.arrow + strlen(line->head.spelling), line->end)
                                   : line->start;
}

static inline bool ends_rule(const Layout *l, const Line *line)
{
    bool last = line == &g_array_index(l->lines, Line, l->lines->len - 1);
    return (line->kind == LINE_HEAD || line->kind == LINE_CONTINUATION) &&
           (last || line[1].kind != LINE_CONTINUATION);
}

/* Marks the arrows, and the punctuation that ends rules. */
void mark_rules(Layout *l);
