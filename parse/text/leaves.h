/* Turns a tree over letters or tokens into one whose leaves are the author's terminals, each with
 * the text that it has matched. */
#pragma once

#include "parse/text/passage.h"
#include "parse/tree.h"

typedef enum {
    JOIN_NOTHING,
    JOIN_LEAVES, /* characters side by side under one node become one leaf */
    JOIN_RULES,  /* so do characters that each have a rule above them, such as DIGIT */
} Joining;

/* What to know of the author's grammar for that. It does not change, so threads share it. */
typedef struct {
    const Grammar *grammar;
    bool *is_character; /* by symbol: each of its words is a single character */
    bool *is_recursive;
} Foliage;

Foliage foliage_new(const Grammar *grammar);
void foliage_clear(Foliage *foliage);

/* A zeroed one is ready for leafy_tree_build, which may be called again and again. */
typedef struct {
    Tree tree;
    GArray *places; /* by node; for a leaf, where its text stands */
    GStringChunk *texts;
} LeafyTree;

void leafy_tree_clear(LeafyTree *leafy);

/* `gap` is the letter for skipped white space, or NO_SYMBOL. Fails if the tree's budget runs out.
 */
bool leafy_tree_build(LeafyTree *leafy, const Tree *tree, const Passage *passage, Symbol gap,
                      const Foliage *foliage, Joining joining, GError **error);
