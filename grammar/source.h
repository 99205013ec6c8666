/* The text that a grammar was read from, places in it, and the messages that point at them. */
#pragma once

#include "base/error.h"

/* A stretch of the source, in bytes. Nothing has a place of length 0. */
typedef struct {
    guint offset, length;
} Place;

#define NOWHERE ((Place){0, 0})

static inline guint place_end(Place place)
{
    return place.offset + place.length;
}

static inline bool place_holds(Place outer, Place inner)
{
    return outer.offset <= inner.offset && place_end(inner) <= place_end(outer);
}

/* From the start of `first` to the end of whichever ends later. */
static inline Place place_span(Place first, Place last)
{
    return (Place){first.offset, MAX(place_end(first), place_end(last)) - first.offset};
}

typedef struct {
    char *name;
    char *text; /* decoded; NULL until then */
} Source;

typedef enum {
    SEVERITY_NOTE,
    SEVERITY_WARNING,
    SEVERITY_ERROR,
} Severity;

typedef struct {
    Severity severity;
    Place place;
    char *message;
    char *mend; /* or NULL */
} Diagnostic;

/* A source, with all that there is to say about it. */
typedef struct {
    Source source;
    GArray *items; /* of Diagnostic */
    guint errors;  /* also those too many to keep */
    bool limit;    /* one of the errors is a stated limit */
} Diagnostics;

Diagnostics *diagnostics_new(const char *name);
void diagnostics_free(Diagnostics *diagnostics);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Diagnostics, diagnostics_free)

void diagnose(Diagnostics *diagnostics, Severity severity, Place place, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* Adds the mend to the message just made. */
void diagnose_mend(Diagnostics *diagnostics, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Reports `error` and frees it. */
void diagnose_failure(Diagnostics *diagnostics, Place place, GError *error);

/* Puts the messages in the order of the file. After an error only the errors are kept. */
void diagnostics_finish(Diagnostics *diagnostics);

/* Counts from 1; 0 for NOWHERE. */
guint source_line(const Source *source, Place place);

/* For many places: the offset of each line, and the same number from that. */
GArray *source_line_starts(const Source *source);
guint line_of_place(const GArray *starts, Place place);

/* The line of the place, cut short around it, and a line that underlines the place. `paint` starts
 * a colour, or is empty. */
void source_append_caret(GString *out, const Source *source, Place place, const char *paint);

/* `file:line:column: severity: message`, then the line, a caret and the mend. */
void diagnostic_format(GString *out, const Source *source, const Diagnostic *diagnostic,
                       bool color);

/* The same on one line, without the file's name. The caller frees it. */
char *diagnostic_summary(const Source *source, const Diagnostic *diagnostic);
