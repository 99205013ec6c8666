/* The draft of a grammar: the syntax tree that the parser builds, whose leaves are still words.
 * Which of them are terminals, and how many symbols each holds, is settled afterwards. */
#pragma once

#include "grammar/source.h"

typedef enum {
    NODE_WORD,      /* bare text */
    NODE_BRACKETED, /* <name> */
    NODE_QUOTED,    /* 'terminal'; with no text, the empty word */
    NODE_SEQUENCE,
    NODE_CHOICE, /* of sequences; a whole rule is one, with its left side as the text */
    NODE_OPTION,
    NODE_STAR,
    NODE_PLUS,
} NodeKind;

typedef struct Node Node;
struct Node {
    NodeKind kind;
    Place place;
    const char *text;   /* not owned */
    double probability; /* of a sequence; negative if it has none */
    Node *first, *last, *next;
};

Node *node_new(NodeKind kind, const char *text, Place place);
void node_free(Node *node);

/* Gives `parent`, which takes `child` over. */
Node *node_append(Node *parent, Node *child);

/* Applies ? * or + to `node`. Operators in a row become one, so only brackets make a tree deep. */
Node *node_repeat(Node *node, NodeKind kind);

static inline bool node_is_leaf(const Node *node)
{
    return node->kind <= NODE_QUOTED;
}

/* Whether the rule has an EBNF group or operator. */
bool rule_has_operators(const Node *rule);

/* Calls `visit` on each leaf of each rule. `alone` says that the leaf is a whole alternative. */
typedef void LeafVisitor(Node *leaf, bool alone, void *data);
void draft_visit_leaves(const GPtrArray *draft, LeafVisitor *visit, void *data);
