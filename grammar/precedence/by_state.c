/* Turns an LR table back into a grammar.
 *
 * An LR parser builds a tree by exactly one sequence of actions. If it is in state p where a
 * subtree of A begins, then the rule at the subtree's root fixes the states in which it shifts that
 * rule's terminals, begins the subtrees of its nonterminals, and reduces. So let the goto (p, A) be
 * a copy of A. It lacks each rule that needs a shift which the table has lost. The lookaheads that
 * the rule's reduction has lost are noted with the rule, for by_lookahead.c to apply. */
#include "grammar/precedence/copies.h"

typedef struct {
    const LrAutomaton *lr0;
    const Resolution *resolution;
    const Set *barred; /* for each reduction */
    Copies *copies;
    GArray *children; /* scratch */
} Builder;

static void add_rule_from(const Builder *builder, guint state, guint rule_index)
{
    const LrAutomaton *lr0 = builder->lr0;
    const Rule *rule = grammar_rule(lr0->basis->grammar, rule_index);
    g_array_set_size(builder->children, rule->length);
    guint *children = symbols_data(builder->children);

    for (guint i = 0; i < rule->length; i++) {
        Symbol symbol = rule->right[i];
        if (grammar_is_terminal(lr0->basis->grammar, symbol)) {
            guint shift = lr_find_shift(lr0, state, symbol);
            if (builder->resolution->lost_shifts[shift])
                return;
            children[i] = NO_COPY;
            state = lr_shift(lr0, shift).target;
        } else {
            children[i] = lr_find_goto(lr0, state, symbol);
            state = lr_goto(lr0, children[i]).target;
        }
    }

    Set barred = builder->barred[lr_find_reduction(lr0, state, rule_index)];
    copies_add_rule(builder->copies, rule_index, barred, children);
}

Copies *copies_by_state(const LrAutomaton *lr0, const Resolution *resolution, Sets *sets,
                        Work *work, GError **error)
{
    const Bitsets *lost = resolution->lost_lookaheads;
    g_autofree Set *barred = g_new(Set, lr0->reductions->len + 1);
    for (guint i = 0; i < lr0->reductions->len; i++)
        barred[i] = set_from_bits(sets, bitsets_row(lost, i), lost->words);

    g_autoptr(Copies) copies = copies_new(lr0->basis->grammar);
    g_autoptr(GArray) children = symbols_new();
    Builder builder = {lr0, resolution, barred, copies, children};
    for (guint state = 0; state < lr0->states->len; state++) {
        guint size_before = copies->rules->len + copies->children->len;
        FOR_RANGE (i, lr_state(lr0, state)->gotos) {
            Symbol left = lr_goto(lr0, i).symbol;
            copies_add(copies, left);
            GRAPH_FOR (rule, lr0->basis->rules_by_left, left)
                add_rule_from(&builder, state, *rule);
        }
        if (!work_spend(work, copies->rules->len + copies->children->len - size_before, error))
            return NULL;
    }

    copies->start = lr_find_goto(lr0, 0, lr0->basis->grammar->start);
    return g_steal_pointer(&copies);
}
