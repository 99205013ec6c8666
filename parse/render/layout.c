#include "parse/render/layout.h"

#include "base/escape.h"

enum {
    GAP = 3
}; /* half ems between two names */

guint name_width_in_print(const char *name)
{
    guint quarters = 5 * text_width(name);
    for (const char *p = name; *p; p++)
        quarters += (g_ascii_isupper(*p) ? 1U : 0U) +
                    (*p == 'm' || *p == 'w' || *p == 'M' || *p == 'W' ? 2U : 0U);
    return (quarters + 3) / 4;
}

TreeLayout tree_layout(const Tree *tree, NameWidth *name_width)
{
    guint count = (guint)tree->nodes.length;
    TreeLayout layout = {tree_subtree_ends(tree), g_new0(gsize, count), 0, 0};
    const guint *ends = layout.ends;
    gsize *x = layout.x;
    g_autofree gsize *width = g_new0(gsize, count);
    g_autofree gsize *inner = g_new0(gsize, count); /* of the children together */
    for (guint node = count; node-- > 0;) {
        const SymbolInfo *info = grammar_symbol(tree->grammar, tree->nodes.at[node].symbol);
        for (guint child = node + 1; child < ends[node]; child = ends[child])
            inner[node] += width[child];
        width[node] = MAX(inner[node], name_width(info->name) + GAP);
        layout.levels = MAX(layout.levels, tree->nodes.at[node].depth + !info->terminal);
        layout.width = 2 * width[node];
    }
    /* Left edges on the way down, then middles on the way up. */
    for (guint node = 0; node < count; node++) {
        gsize left = x[node] + width[node] - inner[node];
        for (guint child = node + 1; child < ends[node];
             left += 2 * width[child], child = ends[child])
            x[child] = left;
    }
    for (guint node = count; node-- > 0;) {
        guint last = node;
        for (guint child = node + 1; child < ends[node]; child = ends[child])
            last = child;
        x[node] = last == node ? x[node] + width[node] : (x[node + 1] + x[last]) / 2;
    }
    return layout;
}

void tree_layout_clear(TreeLayout *layout)
{
    g_free(layout->ends);
    g_free(layout->x);
}
