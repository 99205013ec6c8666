/* Small questions about the text of one line, for the stages that come before the scanner. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <string.h>

static inline bool is_blank(char c)
{
    return c == ' ' || c == '\t' || c == '\n';
}

/* A letter, digit or underscore, or a byte of any character outside ASCII. */
static inline bool is_name_byte(char c)
{
    return g_ascii_isalnum(c) || c == '_' || (guchar)c >= 0x80;
}

char *skip_blanks(const char *p, const char *end);
char *trim_end(const char *from, const char *to);
char *line_end(const char *p);

/* Whether any of `marks`, which must end with a newline, stands in the rest of the line. Most lines
 * of a large grammar have none, and need not be taken apart. */
static inline bool line_has(const char *p, const char *marks)
{
    return (guchar)p[strcspn(p, marks)] > '\n';
}

/* Spaces over from..to, but for the line ends. */
void blank_out(char *from, const char *to);

/* Just past the quoted terminal or the <name> that starts at `p`, or NULL. */
char *quoted_end(const char *p, const char *end);
char *bracketed_name_end(const char *p, const char *end);

/* Just past what starts at `p`: a quoted terminal, a <name>, a run of name bytes with its primes,
 * or else one byte. Stepping so never takes a prime for a quote or looks inside a terminal. */
char *piece_end(const char *p, const char *end);

/* Whether the quoted from..to is rather two quote marks around other symbols, as in `" text "`. */
bool quotes_stand_apart(const char *from, const char *to);

/* A capital letter, with any digits, primes or subscript. */
bool is_short_variable(const char *name);

/* `text`, with a word processor's characters made plain outside straight quotes and <names>. */
char *plain_text(const char *text, gsize length);
