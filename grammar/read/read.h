/* Reads a grammar in any of the notations of cyktools-grammar(5):
 *
 *     bytes → text → one notation's front end → Draft → Grammar, with its doubts
 *
 * A file is read as its author meant it, or the messages say what was guessed or why it was
 * refused. */
#pragma once

#include "grammar/precedence/precedence.h"
#include "grammar/read/document/document.h"
#include "grammar/read/doubt.h"
#include "grammar/read/outline.h"

typedef struct {
    Grammar *grammar;         /* NULL if the diagnostics have an error */
    Diagnostics *diagnostics; /* they keep the text, which every Place points into */
    GPtrArray *doubts;    /* of Doubt; each is among the diagnostics too, unless one is an error */
    GArray *outline;      /* of OutlinePart, in the order of the file */
    const char *notation; /* the name of the notation, if there is a grammar */
    Document *document;   /* NULL if the file gave no text */
    bool is_file;         /* its name is a path, so other grammars may lie beside it */

    /* For a Yacc file that is read with its precedence; else NULL. The declarations are about the
     * rules as they were typed, which are `unrefined` if they are not those of `grammar`. */
    Declarations *declarations;
    Grammar *unrefined;
} Reading;

/* `name` is what the messages call the bytes. */
Reading grammar_read(const char *name, const char *bytes, gsize length, const ReadOptions *options);

/* The same for a file; "-" is standard input. */
Reading grammar_read_file(const char *path, const ReadOptions *options);

/* Reads the same document with other options. `first` must have one. */
Reading grammar_read_again(const Reading *first, const ReadOptions *options);

/* The reading of a file whose bytes could not be had. It frees `error`. */
Reading reading_refused(const char *name, GError *error);

/* Whether one of its doubts offers that other reading. */
bool reading_offers(const Reading *reading, Setting setting, const char *value);

void reading_clear(Reading *reading);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reading, reading_clear)
