/* The regular expressions that users write, by way of PCRE2. GLib's
 * GRegex wraps the same library, but cannot bound the steps of a match. */
#pragma once

#include "base/error.h"

/* It does not change, so threads share it. */
typedef struct Regex Regex;

/* NULL, with PCRE2's own words in *error, if the pattern is malformed or too large. */
Regex *regex_new(const char *pattern, GError **error);
void regex_free(Regex *regex);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Regex, regex_free)

/* One thread's room for matching. */
typedef struct Matcher Matcher;

Matcher *matcher_new(void);
void matcher_free(Matcher *matcher);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Matcher, matcher_free)

/* The length of the match that starts at `offset`, or 0. `text` is UTF-8. This is for the tools'
 * own patterns, which take linear time. */
gsize matcher_match(Matcher *matcher, const Regex *regex, const char *text, gsize length,
                    gsize offset);

/* The same for a user's pattern, with the length in *matched. All but a short match is charged to
 * *steps_left. False if those run out. */
bool matcher_match_within(Matcher *matcher, const Regex *regex, const char *text, gsize length,
                          gsize offset, guint64 *steps_left, gsize *matched);
