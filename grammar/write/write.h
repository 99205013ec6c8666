/* Writes a grammar in each of the formats that cnfconv offers. A new format is one file and one row
 * of the table in formats.c. */
#pragma once

#include "grammar/grammar.h"

#include <jansson.h>

/* Appends to `out`. What the format cannot keep, such as a name, is told in `notes`. Fails
 * if the format cannot hold the grammar at all, and `out` may then have a part of it. The text,
 * JSON and LaTeX writers never fail and make no notes, so they take NULL for both. */
typedef bool GrammarWriter(GString *out, const Grammar *grammar, Diagnostics *notes,
                           GError **error);

typedef struct {
    const char *name;
    const char *extensions; /* each with its dot and a space after it */
    GrammarWriter *write;
    bool has_empty_flag; /* without one, the empty word must be a rule */
    bool has_probabilities;
    bool has_patterns; /* without them, classes and literals in any case are written out */
} GrammarFormat;

/* Ends with a row whose name is NULL. */
extern const GrammarFormat grammar_formats[];

GrammarWriter write_text, write_json, write_jflap, write_pda, write_nltk, write_yacc, write_latex;

/* Whether a nonterminal reads back without angle brackets. */
bool name_may_stand_bare(const char *name);

/* A text in quotes, one symbol, a right side or a rule, as the tools' own notation spells it. */
void append_literal(GString *out, const char *text);
void append_symbol(GString *out, const Grammar *grammar, Symbol symbol);
void append_right_side(GString *out, const Grammar *grammar, const Rule *rule);
void append_rule(GString *out, const Grammar *grammar, const Rule *rule);
char *rule_text(const Grammar *grammar, const Rule *rule); /* The caller frees it. */

/* Symbols parted by `separator`; past `most`, the rest are counted. */
void append_symbols(GString *out, const Grammar *grammar, const GArray *symbols,
                    const char *separator, guint most);

/* Digits and a point, with no exponent, that read back as the same number. */
void append_probability(GString *out, double probability);

/* The same as it follows a right side: a space, and then the number in square brackets. */
void append_bracketed_probability(GString *out, double probability);

/* The caller owns these values. */
json_t *grammar_to_json(const Grammar *grammar);
json_t *rule_to_json(const Grammar *grammar, const Rule *rule);

/* A name or a symbol for LaTeX's text mode, and the rules as a tabular. */
void append_latex_name(GString *out, const char *name, bool terminal);
void append_latex_symbol(GString *out, const Grammar *grammar, Symbol symbol);
void append_latex_rules(GString *out, const Grammar *grammar);

/* The nonterminals that have rules, in the order of their first ones. The caller frees it. */
GArray *grammar_left_sides(const Grammar *grammar);

/* Which symbols stand in a rule or are the start symbol. The caller frees the array. */
bool *grammar_mentioned(const Grammar *grammar);

/* For a format with rules for names: an array with each symbol's name in it. A nonterminal that
 * `fits` refuses gets a new name, and one note lists the changes. The caller frees the array. */
GPtrArray *grammar_fitting_names(const Grammar *grammar, bool (*fits)(const char *name),
                                 Diagnostics *notes);
