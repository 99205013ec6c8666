/* Yacc's precedence is no property of trees as such: it takes actions out of an LALR(1) table. A
 * tree is allowed if the parser needs none of those to build it. Whether it does depends only on
 * the state in which each subtree begins and on the terminal after it. Those are finitely many, so
 * they can be made part of the nonterminals:
 *
 *     grammar → marked grammar → table → copies by state → copies by lookahead → grammar
 *
 * Each of the two splits is followed by a merge of the copies that have come out alike.
 * What is left of a calculator is the textbook's grammar in layers, without its unit rules. */
#include "grammar/precedence/precedence.h"

#include "grammar/precedence/naming.h"
#include "grammar/tables/lalr.h"
#include "grammar/tables/lr0.h"

void declarations_free(Declarations *declarations)
{
    g_array_unref(declarations->of_symbol);
    g_array_unref(declarations->level_of_rule);
    graph_free(declarations->actions);
    g_free(declarations);
}

/* Frees `copies`, which is NULL after an error. */
static Copies *merge_and_free(Copies *copies, Work *work, GError **error)
{
    if (!copies)
        return NULL;
    Copies *merged = copies_merge(copies, work, error);
    copies_free(copies);
    return merged;
}

static Copies *copies_of_table(const LrAutomaton *lr0, const Resolution *resolution, GError **error)
{
    Work work = {0};
    g_autoptr(Sets) sets = sets_new(lr_columns(lr0) + 1); /* the one more is ε */
    g_autoptr(Copies) by_state =
        merge_and_free(copies_by_state(lr0, resolution, sets, &work, error), &work, error);
    if (!by_state)
        return NULL;
    return merge_and_free(copies_by_lookahead(by_state, lr0, sets, &work, error), &work, error);
}

static void count_lost_rules(const Copies *copies, const Marked *marked, Refined *refined)
{
    g_autofree bool *is_kept = g_new0(bool, marked->plain_rule->len + 1);
    FOR_ITEMS (CopyRule, rule, copies->rules)
        is_kept[rule->origin] = true;

    for (guint i = 0; i < marked->plain_rule->len; i++) {
        guint plain_rule = symbols_data(marked->plain_rule)[i];
        if (is_kept[i] || plain_rule == MARKER_RULE)
            continue;
        if (refined->lost_rules == 0)
            refined->first_lost_rule = grammar_rule(marked->plain, plain_rule);
        refined->lost_rules++;
    }
}

bool precedence_apply(const Grammar *grammar, const Declarations *declarations, Refined *refined,
                      GError **error)
{
    *refined = (Refined){0};
    g_autoptr(Marked) marked = marked_new(grammar, declarations);
    g_autoptr(Basis) basis = basis_new(marked->grammar, NULL);
    g_autoptr(LrAutomaton) lr0 = lr0_new(basis, error);
    if (!lr0)
        return false;
    g_autoptr(Bitsets) lookaheads = lalr_lookaheads(lr0, error);
    if (!lookaheads)
        return false;

    g_autoptr(Resolution) resolution =
        conflicts_resolve(lr0, lookaheads, marked_precedences(marked));
    refined->open = conflicts_count(lr0, lookaheads, resolution);
    if (!resolution->lost_any)
        return true;

    g_autoptr(Copies) copies = copies_of_table(lr0, resolution, error);
    if (!copies)
        return false;
    count_lost_rules(copies, marked, refined);

    /* LALR(1) lookaheads are generous, so a table can lose an action that no tree needs. */
    if (refined->lost_rules == 0 && copies->rules->len == marked->grammar->rules->len)
        return true;

    g_autoptr(Grammar) result = copies_to_grammar(copies, marked);
    if (!grammar_within_limit(result, error))
        return false;
    refined->grammar = g_steal_pointer(&result);
    return true;
}
