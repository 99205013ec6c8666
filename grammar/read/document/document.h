/* From the bytes of a file to its text, which is all that a notation sees. */
#pragma once

#include "base/error.h"
#include "grammar/read/document/caveats.h"
#include "grammar/read/odd_spaces.h"

/* It does not change, and is counted by reference, so that several readings can share it. */
typedef struct {
    char *text; /* UTF-8, in lines that all end with '\n' */

    /* Where the encoding had to be guessed: its name, and the bytes, to try another. Else NULL. */
    char *guessed_encoding;
    GBytes *bytes;

    OddSpace odd_space; /* of a plain text */
    Caveats caveats;
    bool has_latex; /* as the file's own format says, so that no other sign is needed */
} Document;

/* `name` is that of the file, and `encoding` may be NULL. Fails if the bytes hold no text. */
Document *document_read(const char *name, const char *bytes, gsize length, const char *encoding,
                        GError **error);

Document *document_ref(Document *document);
void document_unref(Document *document);
