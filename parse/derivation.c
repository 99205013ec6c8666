#include "parse/derivation.h"

bool derivation_init(Derivation *derivation, const Tree *tree, bool rightmost, GError **error)
{
    *derivation = (Derivation){tree, rightmost, tree_subtree_ends(tree), symbols_new()};
    symbols_add(derivation->form, 0);
    return tree->nodes.length <= LIMIT_DRAWN_NODES ||
           refuse(
               error, CYK_ERROR_LIMIT,
               "the derivation passes the limit of %d nodes that can be shown; --tree still works",
               LIMIT_DRAWN_NODES);
}

void derivation_clear(Derivation *derivation)
{
    g_free(derivation->ends);
    g_array_unref(derivation->form);
}

bool derivation_step(Derivation *derivation)
{
    GArray *form = derivation->form;
    for (guint k = 0; k < form->len; k++) {
        guint at = derivation->rightmost ? form->len - 1 - k : k;
        if (grammar_is_terminal(derivation->tree->grammar, derivation_symbol(derivation, at)))
            continue;
        guint node = g_array_index(form, guint, at);
        g_autoptr(GArray) children = symbols_new();
        for (guint child = node + 1; child < derivation->ends[node];
             child = derivation->ends[child])
            symbols_add(children, child);
        g_array_insert_vals(g_array_remove_index(form, at), at, children->data, children->len);
        return true;
    }
    return false;
}
