/* The sentential forms of a tree's leftmost or rightmost derivation, one at a time. */
#pragma once

#include "parse/tree.h"

typedef struct {
    const Tree *tree;
    bool rightmost;
    guint *ends;  /* as tree_subtree_ends gives them */
    GArray *form; /* the current form, as indexes into the tree's nodes */
} Derivation;

/* `tree` must outlive the derivation. The first form is the start symbol. False past the limit on
 * drawn nodes, since the forms together are quadratic in the tree; the derivation must be cleared
 * either way. */
bool derivation_init(Derivation *derivation, const Tree *tree, bool rightmost, GError **error);
void derivation_clear(Derivation *derivation);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Derivation, derivation_clear)

/* Moves to the next form. False once the form is the word. */
bool derivation_step(Derivation *derivation);

static inline guint derivation_node(const Derivation *derivation, guint place)
{
    return g_array_index(derivation->form, guint, place);
}

static inline Symbol derivation_symbol(const Derivation *derivation, guint index)
{
    return derivation->tree->nodes.at[g_array_index(derivation->form, guint, index)].symbol;
}
