/* What stands between the brackets of a character class, and the backslash escapes, in every
 * notation that has them. */
#pragma once

#include "grammar/read/draft.h"

typedef struct {
    bool negation;      /* a ^ at the start gives all other characters */
    bool codes;         /* #x41 is A */
    bool raw_backslash; /* as in W3C's EBNF, a backslash before a sign is a character itself */
    bool both_cases;    /* each range is read by add_range_in_both_cases */
} ClassStyle;

typedef struct {
    CharSet *characters; /* the draft's */
    const char *name;    /* likewise; how the tools' own notation spells it */
    GArray *members;     /* likewise; the CharRanges that the text lists, in its order; or NULL */
    bool met_raw_backslash;
} ClassText;

/* Reads the text `inside`. False after an error, which it reports at `place`. */
bool class_read(Input *input, Draft *draft, const char *inside, ClassStyle style, Place place,
                ClassText *result);

/* ANTLR's caseInsensitive, which looks only at the ends of a range. So a-f gains A-F, while A-f and
 * \u0080-\uFFFF gain nothing. */
void add_range_in_both_cases(CharSet *set, gunichar first, gunichar last);

/* Reads the escape that starts at the backslash *p, and moves past it: \n \r \t \f \v \b, \x41,
 * \u0041, \u{41}, \U00000041, or a backslash and a sign. False if it is none of these. The code may
 * be beyond Unicode. */
bool escape_read(const char **p, gunichar *code);
