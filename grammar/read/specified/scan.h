/* One text on its way through a scanner and the parser, and what all the scanners need for that. */
#pragma once

#include "grammar/read/scanning.h"
#include "grammar/read/specified/expression.h"

typedef struct Scan Scan;
struct Scan {
    Specification *specification;
    const char *notation; /* as messages call it */
    const char *text;

    /* A text that is not the input's has no places of its own. All of it gets `borrowed_place`. */
    const char *file_name; /* or NULL */
    Place borrowed_place;

    /* Says what to do with a definition whose name has one already. Without it, the alternatives of
     * the two are joined. */
    bool (*may_join)(Scan *scan, Definition *earlier, const Definition *later);

    bool beyond_typed; /* it has met something that the reader of hand-typed grammars lacks */

    /* The last match, and the value of the last token. */
    gsize offset, length;
    Expression *atom;
    Definition *definition; /* stays while its rule is read */
    gsize rule_offset, rule_column;
    int last_token;
    int depth; /* of open brackets */

    int (*next_token)(void *scanner);
    void *scanner;
    char *buffer;
};

/* A scan of the input's own text. */
Scan scan_new(Specification *specification, const char *notation);

static inline const char *scan_match(const Scan *scan)
{
    return scan->text + scan->offset;
}

Place scan_place(const Scan *scan);

/* Reports an error at the last match. */
void scan_error(Scan *scan, const char *format, ...) G_GNUC_PRINTF(2, 3);

bool scan_starts_line(const Scan *scan);

/* Whether the match is first on its line, and is not indented below a rule that plainly goes on. */
bool scan_is_stray_line(const Scan *scan);

/* The first name in the text at `p`, made of letters, digits and any of `signs`. */
const char *scan_name_at(const Scan *scan, const char *p, const char *signs);

/* Each of these makes the value of a token. Those that can fail report why, and give NULL. */

Definition *scan_begin_rule(Scan *scan, const char *name);
Expression *scan_leaf(Scan *scan, ExpressionKind kind, const char *text);

typedef enum {
    QUOTES_RAW,
    QUOTES_STRICT,  /* with the escapes of class_text.h, and no others */
    QUOTES_LENIENT, /* an unknown escape keeps its backslash */
    QUOTES_LARK,    /* so do \b, \v and \' */
} Quotes;

/* For a match that is a text in quotes. An i after them means any case. */
Expression *scan_literal(Scan *scan, Quotes quotes);

/* For a match that is a class in its brackets. */
Expression *scan_class(Scan *scan, ClassStyle style);

Expression *scan_range(Scan *scan, gunichar first, gunichar last, Place place);

/* The token for a -. In 'a'-'z' and #x41-#x5A it makes a range, and elsewhere an exception. */
int scan_dash(Scan *scan);

/* For ?, * or +, each perhaps made lazy by a ?; or for any match with one or two numbers. A number
 * that is missing before or after `separator` is 0 or UNLIMITED. */
Expression *scan_operator(Scan *scan);
Expression *scan_count(Scan *scan, char separator);

/* HTTP's #element: so many of them, with commas and optional blanks between. */
Expression *scan_list(Scan *scan, Expression *element, const Expression *count);

/* Adds a definition that has its body. False at a limit. */
bool scan_define(Scan *scan, Definition *definition);
