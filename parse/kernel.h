/* The recogniser's inner loop, for chart.c. kernel.c explains the algorithm. When memory runs out,
 * these functions set chart->failed, and chart.c turns that into an error. */
#pragma once

#include "parse/chart.h"

/* Fills the columns after chart->reached, up to and including `last_column`. It stops early, and
 * sets chart->stopped, if no word of the language goes on as this one does or memory runs out. */
void kernel_fill(Chart *chart, guint last_column);

/* Fills column chart->reached again without the lookahead filter, so that it shows everything that
 * could have come next. That column must not be column 0. */
void kernel_refill(Chart *chart);

/* Fills that column, perhaps again, for the terminal that the word now has after it or for the end
 * of the word. True if that can follow. */
bool kernel_try(Chart *chart, guint column, bool is_end);
