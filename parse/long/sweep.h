/* Frees the columns that no later column can read, so that a verdict on a long text needs little
 * more memory than the text. This is private to parse/. */
#pragma once

#include "parse/chart.h"

/* Where the columns begin that have not been swept yet. */
typedef struct {
    guint column;
    gsize entries, runs, blocks;
} Unswept;

/* For a chart of CHART_VERDICT, between two columns. */
void sweep_columns(Chart *chart);
