/* The action table of an LR parser. The four methods differ in where a state reduces: LR(0) in
 * every column, SLR(1) on the FOLLOW set of the rule's left side, LALR(1) on what can follow it in
 * that state, and canonical LR(1) likewise, in an automaton with more states. */
#pragma once

#include "grammar/tables/conflicts.h"
#include "grammar/tables/lr1.h"

/* Each LR method has a table without conflicts for every grammar for which the one before has. */
typedef enum {
    METHOD_LL1,
    METHOD_LR0,
    METHOD_SLR,
    METHOD_LALR,
    METHOD_LR1,
    N_METHODS
} TableMethod;

/* Indexed by TableMethod, and NULL-terminated: "slr" for flags and JSON, and "SLR(1)" for people.
 */
extern const char *const method_names[];
extern const char *const method_titles[];

typedef enum {
    ACTION_SHIFT,
    ACTION_ACCEPT,
    ACTION_REDUCE,
    ACTION_EXPAND, /* these two are an LL(1) parser's */
    ACTION_MATCH,
    ACTION_ERROR,
} ActionKind;

typedef struct {
    ActionKind kind;
    guint number; /* the state of a shift, the rule of a reduction or an expansion */
} Action;

extern const char *const action_names[]; /* indexed by ActionKind */

/* An empty array of Action, which the caller frees. */
GArray *actions_new(void);
void actions_add(GArray *actions, ActionKind kind, guint number);

static inline Action action_at(const GArray *actions, guint index)
{
    return g_array_index(actions, Action, index);
}

typedef struct {
    guint row; /* a state, or in an LL(1) table a nonterminal */
    guint column;
} Cell;

typedef struct {
    TableMethod method;
    const LrAutomaton *automaton;
    Lr1 *canonical;         /* for METHOD_LR1, which then owns the automaton; else NULL */
    Bitsets *lookaheads;    /* for each of the automaton's reductions */
    Resolution *resolution; /* of the conflicts that precedence has settled */
} LrTable;

/* `precedences` may be NULL. NULL, with a limit error, if the table is too large. The LR(0)
 * automaton must outlive it. */
LrTable *lr_table_new(const LrAutomaton *lr0, const FirstFollow *sets, TableMethod method,
                      const Precedences *precedences, GError **error);
void lr_table_free(LrTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LrTable, lr_table_free)

/* Sets `actions` to those of a cell. Yacc would take the first. */
void lr_cell(const LrTable *table, Cell cell, GArray *actions);

/* Sets `filled` to the cells of a state that hold an action, and `crowded` to those with several.
 */
void lr_row(const LrTable *table, guint state, guint64 *filled, guint64 *crowded);

/* Appends the items that ask for an action; several may ask for a shift. `automaton` is NULL for an
 * LL(1) parser's. */
void add_items_of_action(const Grammar *grammar, const LrAutomaton *automaton, Action action,
                         GArray *items);

/* As Bison counts them. */
static inline ConflictCount lr_count_conflicts(const LrTable *table)
{
    return conflicts_count(table->automaton, table->lookaheads, table->resolution);
}
