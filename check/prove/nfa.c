#include "check/prove/regular.h"

#include "grammar/analysis.h"

Regular *regular_new(const Joint *joint)
{
    guint size = grammar_size(joint->grammar);
    g_autoptr(Graph) graph = grammar_dependencies(joint->grammar, NULL);
    Regular *r = g_new(Regular, 1);
    *r = (Regular){joint, graph_components(graph), g_new0(bool, size), g_new0(bool, size),
                   g_new0(guint, size)};
    g_autofree bool *rightward = g_new0(bool, size);
    g_autofree guint64 *embeds = g_new0(guint64, size);
    FOR_RULES (rule, joint->grammar->rules) {
        guint group = r->groups->of[rule->left];
        for (guint i = 0; i < rule->length; i++) {
            r->leftward[group] |= r->groups->of[rule->right[i]] == group && i + 1 < rule->length;
            rightward[group] |= r->groups->of[rule->right[i]] == group && i > 0;
        }
        embeds[rule->left] |= r->leftward[group] && rightward[group];
    }
    graph_gather(graph, r->groups, embeds);
    for (Symbol symbol = 0; symbol < size; symbol++)
        r->regular[symbol] = !embeds[symbol];
    return r;
}

void regular_free(Regular *regular)
{
    components_free(regular->groups);
    g_free(regular->leftward);
    g_free(regular->regular);
    g_free(regular->local);
    g_free(regular);
}

Nfa nfa_new(void)
{
    return (Nfa){g_array_new(FALSE, FALSE, sizeof(Transition)), 3};
}

void nfa_clear(Nfa *nfa)
{
    g_array_unref(nfa->moves);
}

static void add_path(Nfa *nfa, guint from, const Symbol *symbols, guint count, guint to)
{
    for (guint i = 0; i < MAX(count, 1); i++) {
        Transition move = {count ? symbols[i] : FREE_MOVE, from,
                           i + 1 < count ? nfa->states++ : to};
        g_array_append_val(nfa->moves, move);
        from = move.to;
    }
}

/* Puts a fresh copy of the nonterminal's group in the place of the move. No path of the copy leads
 * back into move.from or out of move.to. */
static void expand(Nfa *nfa, Regular *r, Transition move)
{
    guint group = r->groups->of[move.symbol];
    bool leftward = r->leftward[group];
    GRAPH_FOR (member, r->groups->members, group)
        r->local[*member] = nfa->states++;
    add_path(nfa, leftward ? r->local[move.symbol] : move.from, NULL, 0,
             leftward ? move.to : r->local[move.symbol]);
    GRAPH_FOR (member, r->groups->members, group) {
        GRAPH_FOR (index, r->joint->rules, *member) {
            const Rule *rule = grammar_rule(r->joint->grammar, *index);
            Symbol end = rule->right[leftward ? 0 : rule->length - 1];
            bool recurs = r->groups->of[end] == group;
            if (leftward)
                add_path(nfa, recurs ? r->local[end] : move.from, rule->right + recurs,
                         rule->length - recurs, r->local[*member]);
            else
                add_path(nfa, r->local[*member], rule->right, rule->length - recurs,
                         recurs ? r->local[end] : move.to);
        }
    }
}

bool nfa_add(Nfa *nfa, Regular *regular, const Symbol *symbols, guint count, guint side, guint most)
{
    for (guint i = 0; i < count; i++)
        if (!regular->regular[symbols[i]])
            return false;
    guint next = nfa->moves->len;
    for (add_path(nfa, 0, symbols, count, 1 + side);
         next < nfa->moves->len && nfa->moves->len <= most; next++) {
        Transition move = g_array_index(nfa->moves, Transition, next);
        if (move.symbol != FREE_MOVE && !grammar_is_terminal(regular->joint->grammar, move.symbol))
            expand(nfa, regular, move);
    }
    return nfa->moves->len <= most;
}
