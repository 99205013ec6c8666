/* Splits words as cykparse does, and traces them. */
#pragma once

#include "parse/word.h"
#include "tabulate/study.h"

/* Adds a trace for each of the NULL-terminated `texts`, which are UTF-8. The study must have a
 * method. Fails at a limit. */
bool study_words(Study *study, const char *const *texts, WordSplit split, gsize max_memory,
                 GError **error);
