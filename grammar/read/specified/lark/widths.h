/* How many characters a regular expression can match. */
#pragma once

#include <glib.h>

#define ENDLESS_WIDTH G_MAXINT

typedef struct {
    guint64 least, most; /* neither is above ENDLESS_WIDTH */
} Width;

/* For Python's syntax, with PCRE2's \x{41} and \z. A malformed pattern gets some width too. */
Width regex_width(const char *pattern);
