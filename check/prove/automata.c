/* Finite and regular languages. One automaton holds both, and they are equal exactly when each of
 * its reachable states accepts for both or for neither. */
#include "check/prove/regular.h"

enum {
    MOST_STEPS = 2000000,
    MOST_MOVES = 200000
};

static GStrv word_to(const Dfa *dfa, const Grammar *grammar, guint state)
{
    g_autoptr(GArray) backward = symbols_new();
    while (state) {
        const Transition *entry = &g_array_index(dfa->moves, Transition,
                                                 g_array_index(dfa->states, DfaState, state).entry);
        symbols_add(backward, entry->symbol);
        state = entry->from;
    }
    GStrv word = g_new0(char *, backward->len + 1);
    for (guint i = 0; i < backward->len; i++)
        word[i] = g_strdup(grammar_name(grammar, symbols_data(backward)[backward->len - 1 - i]));
    return word;
}

bool prove_by_automata(Joint *joint)
{
    g_autoptr(Regular) regular = regular_new(joint);
    g_auto(Nfa) nfa = nfa_new();
    for (guint side = 0; side < 2; side++)
        if (!nfa_add(&nfa, regular, &joint->starts[side], 1, side, MOST_MOVES))
            return false;
    guint64 steps = 0;
    g_autoptr(Dfa) dfa =
        dfa_new(&nfa, joint->grammar, &steps, (guint64)(joint->effort * MOST_STEPS));
    for (guint state = 0; dfa && state < dfa->states->len && !joint->difference; state++) {
        const bool *accepts = g_array_index(dfa->states, DfaState, state).accepts;
        if (accepts[0] != accepts[1])
            joint->difference = word_to(dfa, joint->grammar, state);
    }
    return dfa && !joint->difference;
}
