#include "grammar/read/draft.h"

Node *node_new(NodeKind kind, const char *text, Place place)
{
    Node *node = g_new(Node, 1);
    *node = (Node){.kind = kind, .text = text, .place = place, .probability = -1};
    return node;
}

void node_free(Node *node)
{
    for (Node *child = node->first, *next = NULL; child; child = next) {
        next = child->next;
        node_free(child);
    }
    g_free(node);
}

Node *node_append(Node *parent, Node *child)
{
    *(parent->last ? &parent->last->next : &parent->first) = child;
    parent->last = child;
    return parent;
}

Node *node_repeat(Node *node, NodeKind kind)
{
    if (node->kind < NODE_OPTION)
        return node_append(node_new(kind, NULL, node->place), node);
    node->kind = node->kind == kind ? kind : NODE_STAR;
    return node;
}

bool rule_has_operators(const Node *rule)
{
    for (const Node *sequence = rule->first; sequence; sequence = sequence->next)
        for (const Node *item = sequence->first; item; item = item->next)
            if (!node_is_leaf(item))
                return true;
    return false;
}

static void visit_leaves(Node *node, LeafVisitor *visit, void *data)
{
    for (Node *child = node->first; child; child = child->next) {
        if (node_is_leaf(child))
            visit(child, node->kind == NODE_SEQUENCE && node->first == node->last, data);
        else
            visit_leaves(child, visit, data);
    }
}

void draft_visit_leaves(const GPtrArray *draft, LeafVisitor *visit, void *data)
{
    for (guint i = 0; i < draft->len; i++)
        visit_leaves(draft->pdata[i], visit, data);
}
