/* From bytes, however an editor saved them, to UTF-8 in composed form with '\n' line ends.
 * Grammars and files of words both come through here. */
#pragma once

#include "base/error.h"

#define BYTE_ORDER_MARK "\uFEFF"

/* The byte that DOS editors put after the last line. */
#define DOS_END_OF_FILE '\x1A'

/* The name of the encoding if `bytes` start as UTF-16 or UTF-32 does, else NULL. */
const char *decode_wide_encoding(const char *bytes, gsize length);

/* What kind of document `bytes` start, such as "a PDF document", or NULL if it may be text. */
const char *decode_document_kind(const char *bytes, gsize length);

/* Decodes a whole file. With no `encoding`, a line that is not UTF-8 is taken as Windows-1252,
 * which sets *guessed; legacy.h can then make a better guess. The caller frees the text. NULL, with
 * *error set, if the bytes are not text or not in that encoding. */
GString *decode_text(const char *bytes, gsize length, const char *encoding, bool *guessed,
                     GError **error);

/* Appends one line, given without its end. Invisible marks are dropped and every kind of space
 * becomes ' '. True if the line was taken as Windows-1252. */
bool decode_line(GString *out, const char *bytes, gsize length);

/* Whether decode_line drops `c`, or makes a ' ' of it. */
bool decode_blanks_out(gunichar c);

/* The plain character that a word processor's `c` stands for, such as ' for a curly quote or 1
 * for a subscript; `c` itself if there is none. */
gunichar decode_plain_character(gunichar c);

bool text_is_ascii(const char *bytes, gsize length);

/* Whether `text` is one of the NULL-terminated `list`, ignoring the case of ASCII letters. */
bool text_is_one_of(const char *text, const char *const *list);
