/* The files of --text. */
#pragma once

#include "cli/program.h"

/* The file's characters as UTF-8, and otherwise as they are: its line ends, accents and zero bytes
 * stay. Only a byte order mark at its start is dropped. If the encoding is guessed, `note` gets a
 * message. The caller frees the text. NULL, with *error set, if the file cannot be read. */
GString *text_read(const char *path, const char *encoding, GString *note, GError **error);
