/* Small questions about the text of one line. As with strchr, a result points into the argument. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <string.h>

#define SMALL_LETTERS "abcdefghijklmnopqrstuvwxyz"
#define CAPITALS "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define DIGITS "0123456789"

static inline bool is_blank(char c)
{
    return c == ' ' || c == '\t' || c == '\n';
}

static inline bool is_quote(char c)
{
    return c == '\'' || c == '"';
}

/* A letter, digit or underscore, or a byte of any character outside ASCII. */
static inline bool is_name_byte(char c)
{
    return g_ascii_isalnum(c) || c == '_' || (guchar)c >= 0x80;
}

/* Whether the character at `p` is a letter or digit of any script, an accent, or an underscore. */
bool is_letter_at(const char *p);

/* Whether `text` starts with `prefix`. Unlike g_str_has_prefix, it never measures `text`. */
static inline bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

/* Whether every byte of `text` is one of `bytes`. */
static inline bool consists_of(const char *text, const char *bytes)
{
    return text[strspn(text, bytes)] == '\0';
}

static inline bool is_one_character(const char *text)
{
    return *text && *g_utf8_next_char(text) == '\0';
}

/* The first `c` in from..to, or NULL. */
static inline char *find_byte(const char *from, const char *to, char c)
{
    return memchr(from, c, (gsize)(to - from));
}

char *skip_blanks(const char *p, const char *end);
char *trim_end(const char *from, const char *to);
char *line_end(const char *p);

/* Whether any of `marks`, which must include a newline, stands in the rest of the line. Most lines
 * of a large grammar have none, and need not be taken apart. */
static inline bool line_has(const char *p, const char *marks)
{
    char found = p[strcspn(p, marks)];
    return found != '\n' && found != '\0';
}

/* Spaces over from..to, but for the line ends. */
void blank_out(char *from, const char *to);

/* Just past the quoted terminal or the <name> that starts at `p`, or NULL. */
char *quoted_end(const char *p, const char *end);
char *bracketed_name_end(const char *p, const char *end);

/* Just past the name at `p` as NLTK reads it, such as NP^<S>; `p` itself if none starts there. */
char *nltk_name_end(const char *p);

/* Just past the quoted terminal or <name> at `p`, whichever it is; or NULL. */
char *enclosed_end(const char *p, const char *end);

/* Just past the `terminal` at `p`, as Go writes it, or the `terminal' as TeX does; or NULL. */
char *backquoted_end(const char *p, const char *end);

/* Just past the [...] at `p` if it is taken as a character class, in which no quote or [ opens
 * anything; or NULL. */
char *class_end(const char *p, const char *end);

/* Whether the [...] from..to has a quote mark that can only stand for itself, as in ["']. `end` is
 * that of the line. */
bool class_has_quote_mark(const char *from, const char *to, const char *end);

/* Just past the piece that starts at `p`: a quoted terminal, a <name>, a run of name bytes with its
 * primes, a `sign` or a class that would upset the rest, or else one character. Stepping so never
 * takes a prime for a quote or looks inside a terminal. */
char *piece_end(const char *p, const char *end);

/* Whether the text opens as the tools' own files do: with %start or %version, below any comments.
 * Whatever its terminals are, such a text is no markup and no foreign notation. */
bool opens_as_own_format(const char *text);

/* The same for a file of version 2 or later, which opens with %version. */
bool opens_with_version(const char *text);

/* Whether any piece of from..to is a quoted terminal. */
bool has_quoted_terminal(const char *from, const char *to);

/* Whether the quoted from..to is rather two quote marks around other symbols, as in `" text "`. */
bool quotes_stand_apart(const char *from, const char *to);

/* Whether the two quote marks of from..to rather belong to different alternatives, as in (E)'|T'
 * and in `' A '| b | ' '`. */
bool quotes_span_bar(const char *from, const char *to);

/* A capital letter, with any digits, primes or subscript: S, A1, E' or T_a. */
bool is_short_variable(const char *name);
