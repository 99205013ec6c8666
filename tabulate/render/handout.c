#include "tabulate/render/handout.h"

static void block_free(void *data)
{
    Block *block = data;
    g_string_free(block->text, TRUE);
    g_array_unref(block->starts);
    g_free(block);
}

GPtrArray *handout_new(void)
{
    return g_ptr_array_new_with_free_func(block_free);
}

static Block *add_block(GPtrArray *handout, BlockKind kind)
{
    Block *block = g_new(Block, 1);
    *block = (Block){.kind = kind,
                     .text = g_string_new(NULL),
                     .starts = g_array_new(FALSE, FALSE, sizeof(gsize))};
    g_ptr_array_add(handout, block);
    return block;
}

GString *handout_add_sentence(GPtrArray *handout)
{
    return add_block(handout, BLOCK_SENTENCE)->text;
}

GString *handout_add_heading(GPtrArray *handout, const char *beginning)
{
    return g_string_append(add_block(handout, BLOCK_HEADING)->text, beginning);
}

void handout_add_tree(GPtrArray *handout, const Tree *tree)
{
    add_block(handout, BLOCK_TREE)->tree = tree;
}

Block *handout_add_list(GPtrArray *handout, const char *const *headings)
{
    Block *list = add_block(handout, BLOCK_LIST);
    for (; headings[list->columns]; list->columns++)
        g_string_append(block_next_cell(list), headings[list->columns]);
    return list;
}

Block *handout_add_grid(GPtrArray *handout, guint columns)
{
    Block *grid = add_block(handout, BLOCK_GRID);
    grid->columns = columns;
    return grid;
}

GString *block_next_cell(Block *table)
{
    if (table->starts->len > 0)
        g_string_append_c(table->text, '\0');
    g_array_append_val(table->starts, table->text->len);
    return table->text;
}
