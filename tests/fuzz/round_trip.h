/* What the fuzzers of the readers all check. */
#pragma once

#include "grammar/read/read.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Reads the bytes and formats every message. If they are a grammar, every writer runs, and the text
 * must read back as the same grammar with no note. Aborts otherwise. */
void read_and_write(const char *bytes, gsize length, const ReadOptions *options);
