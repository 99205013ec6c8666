/* Answers a list of words on several threads, and writes the answers in the order of the words. */
#pragma once

#include "cli/output.h"
#include "cli/wordlist.h"
#include "parse/render/render.h"

/* Writes the whole output, with the format's beginning and end, to the program's -o. A word that is
 * refused costs only its own answer on standard output, but fails the run, so that no file is
 * written. */
Status answer_words(const Program *program, const PreparedQuestion *prepared,
                    const AnswerFormat *format, WordList *words, char **texts, guint threads);
