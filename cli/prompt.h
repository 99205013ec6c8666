/* cykparse on a terminal: asks for a grammar if it has none, then for word after word. */
#pragma once

#include "cli/program.h"
#include "parse/answer.h"

/* `path` is the grammar's file, or NULL for the program's -e or for none. */
Status run_prompt(const Program *program, const char *path, const Question *question);
