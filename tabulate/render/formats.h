/* Writes a study in each of the formats that cfgtable offers. A new format is one file and one row
 * of the table in formats.c. */
#pragma once

#include "tabulate/study.h"

/* Appends to `out`. Fails at a limit of the format. */
typedef bool StudyWriter(GString *out, const Study *study, GError **error);

enum {
    CONFLICTS_FOR_PEOPLE = 50,
    CONFLICTS_IN_JSON = 1000,
};

typedef struct {
    const char *name;
    const char *extensions; /* each with its dot and a space after it */
    StudyWriter *write;
    guint conflicts; /* how many it explains */
    bool picture;    /* the DOT goes through Graphviz */
} StudyFormat;

/* Ends with a row whose name is NULL. */
extern const StudyFormat study_formats[];

StudyWriter study_to_text, study_to_json, study_to_csv, study_to_latex, study_to_html;

/* The automaton, for a study of an LR method. */
StudyWriter study_to_dot;
