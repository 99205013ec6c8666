/* Where results go. A file is written whole or not at all: under another name, and renamed at the
 * end. Devices and pipes are written in place. A write that fails ends the process. */
#pragma once

#include "cli/program.h"

typedef struct Output Output;

/* NULL or "-" is standard output. At most one file is open at a time. */
Output *output_open(const Program *program, const char *path);
void output_write(Output *output, const char *bytes, gsize length);

/* Writes the text and empties it. */
void output_flush(Output *output, GString *text);

bool output_is_terminal(const Output *output);

/* Both free the output. Discarding leaves a file as it was. */
void output_close(Output *output);
void output_discard(Output *output);

/* Ends the process from any thread, and leaves no partial file. */
G_NORETURN void output_abort(Status status);

/* Sees that signals, and libraries that run out of memory, end the process in that way too. */
void output_guard_process(void);
