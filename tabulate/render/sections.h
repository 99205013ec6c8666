/* What a handout says of a study. Each section adds its heading. */
#pragma once

#include "tabulate/render/handout.h"

void add_sets(GPtrArray *handout, const Study *study);
void add_conflicts(GPtrArray *handout, const Study *study);
void add_trace(GPtrArray *handout, const Study *study, const Trace *trace);

/* A table that is too wide to read is otherwise a list of its entries. */
void add_table(GPtrArray *handout, const Study *study, bool always_as_grid);

/* All the sections that the study has. The caller frees the array. */
GPtrArray *handout_of_study(const Study *study);
