/* Headings, sentences, tables and trees, which text, CSV, LaTeX and HTML each set in
 * their own way. Every text in it is a phrase. */
#pragma once

#include "tabulate/render/phrases.h"

typedef enum {
    BLOCK_HEADING,
    BLOCK_SENTENCE,
    BLOCK_LIST, /* a table that is read along its rows */
    BLOCK_GRID, /* one whose cells are looked up, and may hold several actions */
    BLOCK_TREE,
} BlockKind;

typedef struct {
    BlockKind kind;
    GString *text;
    const Tree *tree;

    /* A table's cells lie end to end in `text`, row by row, each with a zero byte after it. The
     * first row has the headings. */
    guint columns;
    GArray *starts; /* of gsize: where each cell begins */
} Block;

/* It parts the actions of a cell in a grid. */
#define ACTION_SEPARATOR '\n'

/* An array of Block, which the caller frees. */
GPtrArray *handout_new(void);

/* These two give the block's text, to append to. */
GString *handout_add_heading(GPtrArray *handout, const char *beginning);
GString *handout_add_sentence(GPtrArray *handout);

void handout_add_tree(GPtrArray *handout, const Tree *tree);

/* `headings` is NULL-terminated. A grid has none, and gets its first row as any other. */
Block *handout_add_list(GPtrArray *handout, const char *const *headings);
Block *handout_add_grid(GPtrArray *handout, guint columns);

/* Begins the table's next cell, and gives the text to append to. */
GString *block_next_cell(Block *table);

static inline guint block_rows(const Block *table)
{
    return table->starts->len / table->columns;
}

static inline const char *block_cell(const Block *table, guint row, guint column)
{
    return table->text->str + g_array_index(table->starts, gsize, row * table->columns + column);
}
