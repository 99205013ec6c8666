/* The canonical collection of LR(0) item sets, by the subset construction.
 *
 * A state is known by its kernel: the items whose dot is not at the start, and S' → · S. Its
 * closure adds B → · γ for each nonterminal B that stands after a dot. Moving the dot over X, in
 * all the items that have X there, gives the kernel of the state that X leads to. States are
 * numbered breadth first, and the successors of one state in the order in which its items name
 * their symbols.
 *
 * Donald Knuth, "On the translation of languages from left to right", 1965. */
#include "grammar/tables/lr0.h"

typedef struct {
    LrAutomaton *lr0;
    GHashTable *by_kernel; /* from the bytes of a kernel to its state plus one */
    guint64 size;          /* of all the closures so far */

    /* For the state that is being expanded: */
    GArray *closure; /* of LrItem */
    GArray *symbols; /* those that stand after a dot */
    GArray **moved;  /* for each symbol, the items with the dot moved over it; or NULL */
} Builder;

static guint find_or_add_state(Builder *builder, GArray *kernel)
{
    g_array_sort(kernel, compare_items);
    g_autoptr(GBytes) key = g_bytes_new(kernel->data, kernel->len * sizeof(LrItem));
    guint state_plus_one = GPOINTER_TO_UINT(g_hash_table_lookup(builder->by_kernel, key));
    if (state_plus_one > 0)
        return state_plus_one - 1;

    guint state = lr_add_state(builder->lr0, &g_array_index(kernel, LrItem, 0), kernel->len);
    g_hash_table_insert(builder->by_kernel, g_steal_pointer(&key), GUINT_TO_POINTER(state + 1));
    return state;
}

/* The first item with this symbol after its dot brings the symbol's rules into the closure. */
static void move_dot(Builder *builder, LrItem item, Symbol symbol)
{
    if (!builder->moved[symbol])
        builder->moved[symbol] = g_array_new(FALSE, FALSE, sizeof(LrItem));
    if (builder->moved[symbol]->len == 0) {
        symbols_add(builder->symbols, symbol);
        GRAPH_FOR (rule, builder->lr0->basis->rules_by_left, symbol) {
            LrItem predicted = {*rule, 0};
            g_array_append_val(builder->closure, predicted);
        }
    }
    item.dot++;
    g_array_append_val(builder->moved[symbol], item);
}

/* Sorts the items of the state's closure into `moved` and the automaton's reductions. */
static void close_state(Builder *builder, guint state)
{
    LrAutomaton *lr0 = builder->lr0;
    g_array_set_size(builder->closure, 0);
    g_array_set_size(builder->symbols, 0);
    FOR_RANGE (i, lr_state(lr0, state)->kernels)
        g_array_append_val(builder->closure, g_array_index(lr0->kernels, LrItem, i));

    for (guint i = 0; i < builder->closure->len; i++) {
        LrItem item = g_array_index(builder->closure, LrItem, i);
        Symbol symbol = symbol_after_dot(lr0->basis->grammar, item);
        if (symbol != NO_SYMBOL)
            move_dot(builder, item, symbol);
        else if (item.rule == START_RULE)
            lr0->accepting = state;
        else
            g_array_append_val(lr0->reductions, item.rule);
    }
    builder->size += builder->closure->len;
}

static void expand_state(Builder *builder, guint state)
{
    close_state(builder, state);
    FOR_ITEMS (Symbol, symbol, builder->symbols) {
        lr_add_transition(builder->lr0, *symbol,
                          find_or_add_state(builder, builder->moved[*symbol]));
        g_array_set_size(builder->moved[*symbol], 0);
    }
    lr_finish_state(builder->lr0, state);
}

static bool add_states(LrAutomaton *lr0, GError **error)
{
    const Grammar *grammar = lr0->basis->grammar;
    g_autoptr(GHashTable) by_kernel = lr_kernel_table_new();
    g_autoptr(GArray) closure = g_array_new(FALSE, FALSE, sizeof(LrItem));
    g_autoptr(GArray) symbols = symbols_new();
    g_autofree GArray **moved = g_new0(GArray *, grammar_size(grammar));
    Builder builder = {
        .lr0 = lr0, .by_kernel = by_kernel, .closure = closure, .symbols = symbols, .moved = moved};

    LrItem start = {START_RULE, 0};
    g_array_append_val(closure, start);
    find_or_add_state(&builder, closure);

    bool fits = true;
    for (guint state = 0; fits && state < lr0->states->len; state++) {
        expand_state(&builder, state);
        fits = lr_within_limits(lr0, builder.size, error);
    }

    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++)
        g_clear_pointer(&moved[symbol], g_array_unref);
    return fits;
}

LrAutomaton *lr0_new(const Basis *basis, GError **error)
{
    g_autoptr(LrAutomaton) lr0 = lr_new(basis);
    return add_states(lr0, error) ? g_steal_pointer(&lr0) : NULL;
}
