/* The draft of a grammar, which is what every front end gives: the rules as syntax trees, EBNF's
 * operators and all. A leaf is a word as it was written, together with the symbols that it stands
 * for. So in `S -> aSb | ε` the leaf aSb has three symbols, and the leaf ε has none.
 *
 * The draft owns its nodes and their texts. */
#pragma once

#include "grammar/grammar.h"
#include "grammar/read/input.h"

typedef enum {
    NODE_WORD,      /* bare text */
    NODE_BRACKETED, /* <name> */
    NODE_QUOTED,    /* 'terminal'; with no text, the empty word */
    NODE_SEQUENCE,
    NODE_CHOICE, /* of sequences; a whole rule is one, with its left side as text and symbol */
    NODE_OPTION,
    NODE_STAR,
    NODE_PLUS,
} NodeKind;

typedef struct Node Node;
struct Node {
    NodeKind kind;
    Place place;
    guint first_symbol, symbol_count; /* a stretch of the draft's `symbols` */
    const char *text;
    double probability;  /* of a sequence, or NO_PROBABILITY */
    CharSet *characters; /* of a choice that is a class, with its name as text; else NULL */
    Node *first, *last;  /* the children */
    Node *next;          /* the sibling */
};

#define FOR_CHILDREN(child, node) for (Node *child = (node)->first; child; child = child->next)

/* What a front end leaves to be done for --precedence, once the grammar is built and has its start
 * symbol. `apply` gives a new grammar with just the trees that are allowed; or NULL, to keep the
 * grammar as it is or after an error. */
typedef struct {
    Grammar *(*apply)(Input *input, const Grammar *grammar, const void *data);
    void *data;
    GDestroyNotify free_data;
} Refinement;

typedef struct {
    const char *notation; /* its name, as reports give it */
    Node *rules;          /* their parent */
    const char *start;    /* if the file names it */
    Place start_place;
    bool accept_empty;
    double empty_probability; /* after %accept-empty, or NO_PROBABILITY */
    Place empty_place;
    bool start_is_guess;    /* the notation does not say that the first left side is the start */
    bool bare_terminals;    /* a name with no rule is a terminal, so a typo makes one */
    bool names_in_any_case; /* of nonterminals, so --start takes any case too */
    bool exact;             /* as in Grammar */
    Lexicon *lexicon;       /* or NULL */
    const char *end_marker; /* a terminal that stands for the end of the text; or NULL */
    Refinement refinement;  /* all NULL if there is none */

    Grammar *alphabet;                 /* names the symbols, and has no rules */
    GArray *symbols;                   /* those of the leaves and left sides, end to end */
    GHashTable *declared_terminals;    /* a set of names */
    GHashTable *declared_nonterminals; /* likewise */

    GStringChunk *texts;
    GPtrArray *sets;
    GHashTable *properties; /* from the name of each Unicode property that was used to its set */
    GPtrArray *blocks;      /* of nodes */
    gsize nodes;
} Draft;

Draft *draft_new(void);
void draft_free(Draft *draft);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Draft, draft_free)

/* Makes it as it was when new. */
void draft_reset(Draft *draft);

/* A copy of the text that lives as long as the draft. */
const char *draft_keep(Draft *draft, const char *text, gsize length);
const char *draft_keep_printf(Draft *draft, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The same for what stands between two quotes or brackets, with its escapes undone. */
const char *draft_keep_unquoted(Draft *draft, const char *text, gsize length);

/* The same for a <name>, without any spaces next to its brackets. */
const char *draft_keep_bracketed(Draft *draft, const char *text, gsize length);

/* The same for the name that from..to spells: without its <brackets>, or with single spaces. */
const char *draft_keep_name(Draft *draft, const char *from, const char *to);

/* Takes the set over, and gives it. */
CharSet *draft_keep_set(Draft *draft, CharSet *set);

/* `name` must live as long as the draft. */
void draft_declare(Draft *draft, const char *name, bool terminal);
bool draft_declares(const Draft *draft, const char *name, bool terminal);

/* Makes this a symbol of the grammar even if no rule has it. */
void draft_list_symbol(Draft *draft, const char *name, bool terminal);

/* Adds a symbol to those that `node` stands for. All of one node's must be added in a row. */
void draft_add_symbol(Draft *draft, Node *node, const char *name, bool terminal, Place place);
void draft_add_symbol_like(Draft *draft, Node *node, const SymbolInfo *like);

/* Whether some leaf or left side has been given this symbol. */
bool draft_has_symbol(const Draft *draft, const char *name, bool terminal);

Node *node_new(Draft *draft, NodeKind kind, const char *text, Place place);

/* A class as the choice of its characters, whose leaves have no symbols yet. Unless it can be
 * written out, one character stands for all. build.c may put one terminal in the place of the
 * choice. The set and its name must be the draft's. The characters in `order`, an array of
 * CharRange or NULL, come first. */
Node *node_of_class(Draft *draft, CharSet *set, const GArray *order, const char *name, Place place);

/* Gives `parent`. */
Node *node_append(Node *parent, Node *child);

/* Adds an item to a sequence, whose place grows to take it in. Gives `sequence`. */
Node *sequence_append(Node *sequence, Node *item);

/* Applies ? * or + to `node`. Operators in a row become one, so only brackets make a tree deep. */
Node *node_repeat(Draft *draft, Node *node, NodeKind kind, Place place);

static inline bool node_is_leaf(const Node *node)
{
    return node->kind == NODE_WORD || node->kind == NODE_BRACKETED || node->kind == NODE_QUOTED;
}

static inline bool node_is_repetition(const Node *node)
{
    return node->kind == NODE_OPTION || node->kind == NODE_STAR || node->kind == NODE_PLUS;
}

static inline bool node_has_one_child(const Node *node)
{
    return node->first && node->first == node->last;
}

/* Whether the rule has an EBNF group or operator. */
bool rule_has_operators(const Node *rule);

/* Calls `visit` on each leaf below `node`. `alone` says that the leaf is a whole alternative. */
typedef void LeafVisitor(Node *leaf, bool alone, void *data);
void node_visit_leaves(const Node *node, LeafVisitor *visit, void *data);
