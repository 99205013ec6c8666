/* A grammar whose nonterminals are copies of those of another, and the passes over it.
 *
 * Each rule of a copy is a rule of its original, with a copy chosen for each nonterminal on the
 * right. So a tree of copies *stands for* the tree that has the originals in their place. Every
 * pass keeps this invariant: no two trees of one copy stand for the same tree. */
#pragma once

#include "grammar/precedence/sets.h"
#include "grammar/tables/conflicts.h"

#define NO_COPY G_MAXUINT

typedef struct {
    Symbol original;
    Range rules;
} Copy;

typedef struct {
    guint origin;      /* the index of the original rule */
    Set barred;        /* the columns that must not come right after what the rule derives */
    guint first_child; /* an index into `children` */
} CopyRule;

typedef struct {
    const Grammar *grammar; /* of the originals */
    GArray *copies;         /* of Copy */
    GArray *rules;          /* of CopyRule, those of one copy together */
    GArray *children; /* of guint: for each symbol of each rule a copy, or NO_COPY for a terminal */
    guint start;
} Copies;

Copies *copies_new(const Grammar *grammar);
void copies_free(Copies *copies);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Copies, copies_free)

/* Adds a copy. Its rules are those that are added before the next copy is. */
void copies_add(Copies *copies, Symbol original);
void copies_add_rule(Copies *copies, guint origin, Set barred, const guint *children);

static inline const Copy *copy_at(const Copies *copies, guint index)
{
    return &g_array_index(copies->copies, Copy, index);
}

static inline const CopyRule *copy_rule_at(const Copies *copies, guint index)
{
    return &g_array_index(copies->rules, CopyRule, index);
}

static inline const Rule *copy_rule_origin(const Copies *copies, const CopyRule *rule)
{
    return grammar_rule(copies->grammar, rule->origin);
}

static inline guint copy_rule_child(const Copies *copies, const CopyRule *rule, guint position)
{
    return g_array_index(copies->children, guint, rule->first_child + position);
}

/* The work of all passes. One step is about as long as a look-up in a hash table. */
typedef struct {
    guint64 steps;
} Work;

/* Counts the steps, and fails with a limit error once they are too many. */
bool work_spend(Work *work, guint64 steps, GError **error);

/* The passes. Each gives new copies, which the caller frees, or NULL with a limit error. */

/* One copy for each goto of the automaton, with the rules that the resolved table can reduce by. */
Copies *copies_by_state(const LrAutomaton *lr0, const Resolution *resolution, Sets *sets,
                        Work *work, GError **error);

/* Copies with no barred columns, for just the trees that respect them. */
Copies *copies_by_lookahead(const Copies *copies, const LrAutomaton *lr0, Sets *sets, Work *work,
                            GError **error);

/* Without the copies and rules that stand in no tree of the start. The start itself stays. */
Copies *copies_trim(const Copies *copies);

/* Trimmed, and with one copy in the place of all those that are alike. */
Copies *copies_merge(const Copies *copies, Work *work, GError **error);
