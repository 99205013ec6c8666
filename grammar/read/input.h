/* What a front end is given: the text and the user's options, and where its errors and doubts go.
 */
#pragma once

#include "grammar/read/doubt.h"

typedef struct {
    const char *text; /* UTF-8, in lines that all end with '\n'; every Place points into it */
    gsize length;
    const char *path; /* of the file; NULL if the text came in another way */
    const ReadOptions *options;
    Diagnostics *diagnostics;
    GPtrArray *doubts;
    GArray *outline; /* of OutlinePart; NULL if nobody asks */
    bool marked_up;  /* the text comes from Markdown or LaTeX, whose layout sets blocks off */
} Input;

#define input_error(input, place, ...)                                                             \
    diagnose((input)->diagnostics, SEVERITY_ERROR, place, __VA_ARGS__)

/* Says how to mend the error just made. */
#define input_mend(input, ...) diagnose_mend((input)->diagnostics, __VA_ARGS__)

/* An error that is a stated limit. */
#define input_limit(input, place, ...)                                                             \
    diagnose_failure((input)->diagnostics, place,                                                  \
                     g_error_new(CYK_ERROR, CYK_ERROR_LIMIT, __VA_ARGS__))

/* Gives the new Doubt, or NULL if the topic has one. */
#define input_doubt(input, topic, place, ...) doubts_add((input)->doubts, topic, place, __VA_ARGS__)

static inline bool input_has_errors(const Input *input)
{
    return input->diagnostics->errors > 0;
}

/* Whether --from names this notation. */
static inline bool input_is_from(const Input *input, const char *notation)
{
    return g_strcmp0(input->options->from, notation) == 0;
}

/* The text at a place. */
static inline const char *input_at(const Input *input, Place place)
{
    return input->text + place.offset;
}

static inline const char *input_after(const Input *input, Place place)
{
    return input->text + place_end(place);
}

/* Forgets all that a front end has said, so that another can start afresh. */
static inline void input_reset(Input *input)
{
    g_array_set_size(input->diagnostics->items, 0);
    input->diagnostics->errors = 0;
    g_ptr_array_set_size(input->doubts, 0);
    if (input->outline)
        g_array_set_size(input->outline, 0);
}

/* Takes `text` over, as the text that is read and that messages show. */
static inline void input_set_text(Input *input, char *text)
{
    g_free(input->diagnostics->source.text);
    input->diagnostics->source.text = text;
    input->text = text;
    input->length = strlen(text);
}
