/* A *lattice* has all the ways to cut a text into tokens. Its nodes are offsets in the text, and
 * its edges are the matches. This finds a path whose tokens the grammar accepts. */
#pragma once

#include "base/budget.h"
#include "parse/parser.h"

typedef struct {
    Symbol terminal; /* NO_SYMBOL for text that is ignored */
    guint from, to;  /* from < to */
} LatticeEdge;

typedef struct {
    guint end; /* the last node; the first is 0 */

    /* Appends the LatticeEdges that leave a node. It is called once for each node that is reached.
     */
    void (*find_edges)(void *data, guint node, GArray *edges);
    void *data;
} Lattice;

/* Fills `path` with the LatticeEdges of an accepted path, without the ignored ones. If there is
 * none, it gives a path that gets furthest while the grammar could still go on. Sets *reached to
 * the node where the path stops. False at a limit. */
bool lattice_find_path(const Lattice *lattice, const Parser *parser, Budget *budget, GArray *path,
                       guint *reached, GError **error);
