/* Cuts a text into a grammar's terminals by its lexer rules. */
#pragma once

#include "parse/chart.h"
#include "parse/text/passage.h"

/* It learns as it goes, so each thread has its own. */
typedef struct Lexer Lexer;

/* The grammar has a lexicon, and must outlive the lexer. */
Lexer *lexer_new(const Grammar *grammar);
void lexer_free(Lexer *lexer);

/* Fills a passage that has been begun. A text that the rules cannot cut is no failure; only a limit
 * is. It may use `chart`, whose grammar has the same terminals, to ask what can come next. */
bool lexer_cut(Lexer *lexer, Passage *passage, Chart *chart, GError **error);
