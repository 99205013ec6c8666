/* Symbols, rules and items as a textbook prints them, for every format but JSON.
 *
 * A *phrase* is text with a mark before and after each name, so that a format can set terminals and
 * nonterminals in their own fonts. Names have their control characters escaped, so the marks are
 * the only ones. */
#pragma once

#include "tabulate/study.h"

enum {
    MARK_TERMINAL = '\1',
    MARK_NONTERMINAL = '\2',
    MARK_END = '\3',
};

/* A terminal stands bare unless it could be taken for something else. NO_SYMBOL is the end marker.
 */
void phrase_symbol(GString *out, const Study *study, Symbol symbol);

/* These part their symbols by spaces, and append nothing for none. */
void phrase_symbols(GString *out, const Study *study, const Symbol *symbols, guint length);
void phrase_columns(GString *out, const Study *study, const guint64 *set);

/* The text of a word's symbol, as it was typed. */
void phrase_text(GString *out, const Study *study, const char *text);

void phrase_rule(GString *out, const Study *study, guint rule);
void phrase_item(GString *out, const Study *study, LrItem item);

/* In full, as "reduce by E → T", and as a table's cell has it, such as "r2". */
void phrase_action(GString *out, const Study *study, Action action);
void phrase_entry(GString *out, const Study *study, Action action);

/* Without its marks. The caller frees the text. */
char *phrase_plain(const char *phrase);

/* Appends a phrase with each stretch of it passed through `set`, which gets the mark before that
 * stretch, or MARK_END. */
typedef void PhraseSetter(GString *out, char mark, const char *text);
void phrase_set(GString *out, const char *phrase, PhraseSetter *set);

/* Rules are numbered from 1, and S' → S is 0. */
static inline guint rule_number(guint rule)
{
    return rule + 1;
}
