#include "check/prove/regular.h"

#include "parse/bitrow.h"

typedef struct {
    const Transition *moves;
    Graph *free, *reading; /* from a state to its moves of each kind */
    guint *visit;
    guint visits;
    GHashTable *known;
    Dfa *dfa;
    guint64 steps;
} Builder;

/* The state for all that `pending` reaches by free moves. Empties `pending`. */
static guint state_of(Builder *b, GArray *pending)
{
    g_autoptr(GArray) members = symbols_new();
    b->visits++;
    for (guint i = 0; i < pending->len; i++, b->steps += 4) {
        guint state = symbols_data(pending)[i];
        if (b->visit[state] == b->visits)
            continue;
        b->visit[state] = b->visits;
        if (graph_degree(b->reading, state) || state <= 2)
            symbols_add(members, state);
        GRAPH_FOR (move, b->free, state)
            symbols_add(pending, b->moves[*move].to);
    }
    g_array_set_size(pending, 0);
    g_array_sort(members, compare_numbers);
    g_autoptr(GBytes) key = g_bytes_new(members->data, members->len * sizeof(guint));
    guint known = GPOINTER_TO_UINT(g_hash_table_lookup(b->known, key));
    if (known)
        return known - 1;
    DfaState state = {g_bytes_ref(key),
                      {b->visit[1] == b->visits, b->visit[2] == b->visits},
                      b->dfa->moves->len,
                      0,
                      0};
    g_array_append_val(b->dfa->states, state);
    g_hash_table_insert(b->known, key, GUINT_TO_POINTER(b->dfa->states->len));
    return b->dfa->states->len - 1;
}

static void add_moves(Builder *b, guint from, GArray *pending)
{
    gsize size = 0;
    const guint *members =
        g_bytes_get_data(g_array_index(b->dfa->states, DfaState, from).members, &size);
    g_autoptr(GArray) reads = g_array_new(FALSE, FALSE, sizeof(Transition));
    for (gsize i = 0; i < size / sizeof(guint); i++)
        GRAPH_FOR (move, b->reading, members[i])
            g_array_append_val(reads, b->moves[*move]);
    g_array_sort(reads, compare_numbers);
    guint first = b->dfa->moves->len;
    for (guint i = 0; i < reads->len; b->steps += 8) {
        Transition move = {g_array_index(reads, Transition, i).symbol, from, 0};
        for (; i < reads->len && g_array_index(reads, Transition, i).symbol == move.symbol; i++)
            symbols_add(pending, g_array_index(reads, Transition, i).to);
        move.to = state_of(b, pending);
        g_array_append_val(b->dfa->moves, move);
    }
    g_array_index(b->dfa->states, DfaState, from).first_move = first;
    g_array_index(b->dfa->states, DfaState, from).moves = b->dfa->moves->len - first;
}

static Graph *moves_by_state(const Nfa *nfa, const Grammar *grammar, bool free)
{
    Edges *edges = edges_new();
    for (guint i = 0; i < nfa->moves->len; i++) {
        const Transition *move = &g_array_index(nfa->moves, Transition, i);
        if (move->symbol == FREE_MOVE ? free : !free && grammar_is_terminal(grammar, move->symbol))
            edges_add(edges, move->from, i);
    }
    return graph_new(nfa->states, edges);
}

Dfa *dfa_new(const Nfa *nfa, const Grammar *grammar, guint64 *steps, guint64 limit)
{
    g_autoptr(Dfa) dfa = g_new(Dfa, 1);
    *dfa = (Dfa){g_array_new(FALSE, FALSE, sizeof(DfaState)),
                 g_array_new(FALSE, FALSE, sizeof(Transition))};
    g_autoptr(Graph) free = moves_by_state(nfa, grammar, true);
    g_autoptr(Graph) reading = moves_by_state(nfa, grammar, false);
    g_autofree guint *visit = g_new0(guint, nfa->states);
    g_autoptr(GHashTable) known = g_hash_table_new(g_bytes_hash, g_bytes_equal);
    Builder b = {(Transition *)(void *)nfa->moves->data,
                 free,
                 reading,
                 visit,
                 0,
                 known,
                 dfa,
                 *steps + nfa->moves->len};
    g_autoptr(GArray) pending = symbols_new();
    symbols_add(pending, 0);
    state_of(&b, pending);
    for (guint state = 0; state < dfa->states->len && b.steps <= limit; state++)
        add_moves(&b, state, pending);
    *steps = b.steps;
    return b.steps <= limit ? g_steal_pointer(&dfa) : NULL;
}

void dfa_free(Dfa *dfa)
{
    if (!dfa)
        return;
    FOR_ITEMS (DfaState, state, dfa->states)
        g_bytes_unref(state->members);
    g_array_unref(dfa->states);
    g_array_unref(dfa->moves);
    g_free(dfa);
}

/* For each symbol and state, the states that the symbol's words lead to. One more state than the
 * automaton has stands for rejection. */
typedef struct {
    guint64 *leads;
    gsize states;
} Effects;

static guint64 follow(const Effects *e, guint64 from, const Symbol *symbols, guint count)
{
    for (guint i = 0; i < count; i++) {
        guint64 to = 0;
        for (; from; from &= from - 1)
            to |= e->leads[symbols[i] * e->states + lowest_bit(from)];
        from = to;
    }
    return from;
}

bool dfa_includes(const Dfa *dfa, const Joint *joint, const Symbol *symbols, guint count,
                  guint64 *steps)
{
    const Grammar *grammar = joint->grammar;
    guint dead = dfa->states->len;
    if (dead >= 64)
        return false;
    g_autofree guint64 *leads = g_new(guint64, (gsize)grammar_size(grammar) * (dead + 1));
    Effects effects = {leads, dead + 1};
    for (gsize i = 0; i < grammar_size(grammar) * effects.states; i++)
        leads[i] = grammar_is_terminal(grammar, (Symbol)(i / effects.states)) ? BIT(dead) : 0;
    FOR_ITEMS (Transition, move, dfa->moves)
        leads[move->symbol * effects.states + move->from] = BIT(move->to);
    for (bool grew = true; grew; *steps += grammar->rules->len * effects.states / 2) {
        grew = false;
        FOR_RULES (rule, grammar->rules) {
            for (guint state = 0; state <= dead; state++) {
                guint64 *known = &leads[rule->left * effects.states + state];
                guint64 reached = follow(&effects, BIT(state), rule->right, rule->length);
                grew |= (reached & ~*known) != 0;
                *known |= reached;
            }
        }
    }
    for (guint64 ends = follow(&effects, BIT(0), symbols, count); ends; ends &= ends - 1)
        if (lowest_bit(ends) == dead ||
            !g_array_index(dfa->states, DfaState, lowest_bit(ends)).accepts[0])
            return false;
    return true;
}
