/* The lines of a file, sorted into those that open a rule and the rest. */
#pragma once

#include "grammar/read/heads.h"
#include "grammar/read/reader.h"

typedef enum {
    LINE_OTHER,
    LINE_HEAD,
    LINE_CONTINUATION,
    LINE_DIRECTIVE,
} LineKind;

/* A line that is not blank. It points into the reader's marked text. */
typedef struct {
    char *start, *end; /* without the white space around it */
    char *newline;
    guint indent;
    LineKind kind;
    Head head;
} Line;

/* Settles which arrows the file uses, and gives an array of Line. Most continuations
 * are still LINE_OTHER. */
GArray *sort_lines(Reader *reader);

/* Whether the line opens with a label such as "Terminals:" or "Start symbol". */
bool line_has_header_label(const Line *line);

/* Takes the start symbol and the declarations from the lines that are not rules, blanks them out
 * and says so. `lines` holds pointers to Line. */
void read_header(Reader *reader, const GPtrArray *lines);
