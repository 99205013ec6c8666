/* A grammar's rules by nonterminal, for the passes that rewrite one nonterminal at a time.
 *
 * Such a pass maps the old trees one to one onto the new, so it carries probabilities by
 * multiplying them. Where two new rules turn out equal, theirs are added. Without probabilities the
 * same sums are done on weights of 1, and are left out of the result. */
#pragma once

#include "grammar/grammar.h"

typedef struct {
    Grammar *grammar; /* It gets new symbols at once, but keeps its old rules until the end. */
    GArray *order;    /* the nonterminals that had rules at first, in the order of those */

    /* Only alternatives.c uses the rest. */
    GArray *entries; /* one for each symbol */
    GHashTable *rule_set;
    GPtrArray *found;
    gsize symbols_left; /* that the rules which are yet to be added may cost */
    bool full;
} Alternatives;

/* A part of a right side. */
typedef struct {
    const Symbol *at;
    guint length;
} Symbols;

#define NO_SYMBOLS ((Symbols){NULL, 0})

/* The right side from that position on. */
static inline Symbols right_side_from(const Rule *rule, guint position)
{
    return (Symbols){rule->right + position, rule->length - position};
}

static inline Symbols one_symbol(const Symbol *symbol)
{
    return (Symbols){symbol, 1};
}

static inline bool rule_begins_with(const Rule *rule, Symbol symbol)
{
    return rule->length > 0 && rule->right[0] == symbol;
}

/* A pass that keeps the language. It should stop soon once the table is full. */
typedef void Rewriting(Alternatives *table);

/* The table is full once more than `most_rules` have been added, even if they were taken out again;
 * so that bounds the time too. `found` is as for a Pass. */
Alternatives *alternatives_new(Grammar *grammar, guint most_rules, GPtrArray *found);
void alternatives_free(Alternatives *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Alternatives, alternatives_free)

static inline bool alternatives_are_full(const Alternatives *table)
{
    return table->full;
}

/* Replaces the grammar's rules. A nonterminal's helpers follow it. */
void alternatives_write_back(const Alternatives *table);

/* The rules of `left`. Taking them leaves it none, and the caller frees the array. */
const GPtrArray *alternatives_of(const Alternatives *table, Symbol left);
GPtrArray *alternatives_take(Alternatives *table, Symbol left);

/* Adds left -> first second, unless the table is full. */
void alternatives_add(Alternatives *table, Symbol left, Symbols first, Symbols second,
                      long double weight, Place place);

/* A new nonterminal that helps `owner`. For A it is the first of A', A'', A''', A_1, A_2, ... that
 * is free. The second function tries `name` before those. */
Symbol alternatives_add_helper(Alternatives *table, Symbol owner);
Symbol alternatives_add_named_helper(Alternatives *table, Symbol owner, const char *name);

/* Replaces each rule left -> B γ by left -> δ γ for every rule B -> δ. That is done for the one
 * nonterminal B that is given, or with NO_SYMBOL for all. No such B may be `left` itself. */
void alternatives_substitute(Alternatives *table, Symbol left, Symbol only);

/* Adds a line to `found`: the `action`, the symbol that it concerns, and the rules of `left` as
 * they are now. With a NULL action it has only the rules, and goes on from the line before. */
void alternatives_report(const Alternatives *table, const char *action, Symbol concerned,
                         Symbol left);
