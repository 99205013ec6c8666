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

#include "base/map.h"

#include <stdlib.h>

typedef struct {
    Lr0 *lr0;
    GHashTable *by_kernel; /* from the bytes of a kernel to its state plus one */
    guint64 size;          /* of all the closures so far */

    /* For the state that is being expanded: */
    GArray *closure; /* of LrItem */
    GArray *symbols; /* those that stand after a dot */
    GArray **moved;  /* for each symbol, the items with the dot moved over it; or NULL */
} Builder;

bool lr_within_limit(guint64 size, GError **error)
{
    if (size > (guint64)LIMIT_LR_MILLIONS * 1000000)
        return refuse(error, CYK_ERROR_LIMIT,
                      "the LR automaton passes the limit of %d million items and table entries",
                      LIMIT_LR_MILLIONS);
    return true;
}

static bool is_start_item(const Grammar *grammar, LrItem item)
{
    return item.rule == grammar->rules->len;
}

/* NO_SYMBOL if the item is complete. */
static Symbol symbol_after_dot(const Grammar *grammar, LrItem item)
{
    if (is_start_item(grammar, item))
        return item.dot == 0 ? grammar->start : NO_SYMBOL;
    const Rule *rule = grammar_rule(grammar, item.rule);
    return item.dot < rule->length ? rule->right[item.dot] : NO_SYMBOL;
}

static int compare_items(const void *a, const void *b)
{
    const LrItem *x = a;
    const LrItem *y = b;
    if (x->rule != y->rule)
        return compare_numbers(&x->rule, &y->rule);
    return compare_numbers(&x->dot, &y->dot);
}

/* GLib's own hash of bytes has many collisions on small numbers. */
static guint hash_kernel(const void *bytes)
{
    gsize size = 0;
    const LrItem *items = g_bytes_get_data((GBytes *)bytes, &size);
    guint64 hash = 0;
    for (gsize i = 0; i < size / sizeof(LrItem); i++)
        hash = hash_mix(hash, pair_key(items[i].rule, items[i].dot));
    return (guint)hash;
}

static guint find_or_add_state(Builder *builder, GArray *kernel)
{
    g_array_sort(kernel, compare_items);
    g_autoptr(GBytes) key = g_bytes_new(kernel->data, kernel->len * sizeof(LrItem));
    guint state_plus_one = GPOINTER_TO_UINT(g_hash_table_lookup(builder->by_kernel, key));
    if (state_plus_one > 0)
        return state_plus_one - 1;

    Lr0 *lr0 = builder->lr0;
    LrState state = {.kernels = {lr0->kernels->len, lr0->kernels->len + kernel->len}};
    g_array_append_vals(lr0->kernels, kernel->data, kernel->len);
    g_array_append_val(lr0->states, state);
    g_hash_table_insert(builder->by_kernel, g_steal_pointer(&key),
                        GUINT_TO_POINTER(lr0->states->len));
    return lr0->states->len - 1;
}

/* The first item with this symbol after its dot brings the symbol's rules into the closure. */
static void move_dot(Builder *builder, LrItem item, Symbol symbol)
{
    if (!builder->moved[symbol])
        builder->moved[symbol] = g_array_new(FALSE, FALSE, sizeof(LrItem));
    if (builder->moved[symbol]->len == 0) {
        symbols_add(builder->symbols, symbol);
        GRAPH_FOR (rule, builder->lr0->rules_by_left, symbol) {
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
    Lr0 *lr0 = builder->lr0;
    g_array_set_size(builder->closure, 0);
    g_array_set_size(builder->symbols, 0);
    FOR_RANGE (i, lr0_state(lr0, state)->kernels)
        g_array_append_val(builder->closure, g_array_index(lr0->kernels, LrItem, i));

    for (guint i = 0; i < builder->closure->len; i++) {
        LrItem item = g_array_index(builder->closure, LrItem, i);
        Symbol symbol = symbol_after_dot(lr0->grammar, item);
        if (symbol != NO_SYMBOL)
            move_dot(builder, item, symbol);
        else if (is_start_item(lr0->grammar, item))
            lr0->accepting = state;
        else
            g_array_append_val(lr0->reductions, item.rule);
    }
    builder->size += builder->closure->len;
}

static char *element_at(GArray *array, guint index)
{
    return array->data + (gsize)index * g_array_get_element_size(array);
}

/* Sorts the elements from `first` on by the number that each starts with, and gives their range. */
static LrRange sort_from(GArray *array, guint first)
{
    if (first < array->len)
        qsort(element_at(array, first), array->len - first, g_array_get_element_size(array),
              compare_numbers);
    return (LrRange){first, array->len};
}

static void expand_state(Builder *builder, guint number)
{
    Lr0 *lr0 = builder->lr0;
    guint first_shift = lr0->shifts->len;
    guint first_goto = lr0->gotos->len;
    guint first_reduction = lr0->reductions->len;

    close_state(builder, number);
    FOR_ITEMS (Symbol, symbol, builder->symbols) {
        LrTransition transition = {*symbol, find_or_add_state(builder, builder->moved[*symbol])};
        g_array_set_size(builder->moved[*symbol], 0);
        if (grammar_is_terminal(lr0->grammar, *symbol))
            g_array_append_val(lr0->shifts, transition);
        else
            g_array_append_val(lr0->gotos, transition);
    }
    builder->size += builder->symbols->len;

    LrState *state = &g_array_index(lr0->states, LrState, number);
    state->shifts = sort_from(lr0->shifts, first_shift);
    state->gotos = sort_from(lr0->gotos, first_goto);
    state->reductions = sort_from(lr0->reductions, first_reduction);
}

static bool add_states(Lr0 *lr0, GError **error)
{
    const Grammar *grammar = lr0->grammar;
    g_autoptr(GHashTable) by_kernel =
        g_hash_table_new_full(hash_kernel, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    g_autoptr(GArray) closure = g_array_new(FALSE, FALSE, sizeof(LrItem));
    g_autoptr(GArray) symbols = symbols_new();
    g_autofree GArray **moved = g_new0(GArray *, grammar_size(grammar));
    Builder builder = {
        .lr0 = lr0, .by_kernel = by_kernel, .closure = closure, .symbols = symbols, .moved = moved};

    LrItem start = {grammar->rules->len, 0};
    g_array_append_val(closure, start);
    find_or_add_state(&builder, closure);

    bool fits = true;
    for (guint state = 0; fits && state < lr0->states->len; state++) {
        expand_state(&builder, state);
        fits = lr_within_limit(builder.size + lr0->kernels->len, error);
    }

    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++)
        g_clear_pointer(&moved[symbol], g_array_unref);
    return fits;
}

Lr0 *lr0_new(const Grammar *grammar, GError **error)
{
    g_autoptr(Lr0) lr0 = g_new(Lr0, 1);
    *lr0 = (Lr0){.grammar = grammar,
                 .states = g_array_new(FALSE, FALSE, sizeof(LrState)),
                 .kernels = g_array_new(FALSE, FALSE, sizeof(LrItem)),
                 .shifts = g_array_new(FALSE, FALSE, sizeof(LrTransition)),
                 .gotos = g_array_new(FALSE, FALSE, sizeof(LrTransition)),
                 .reductions = symbols_new(),
                 .rules_by_left = grammar_rules_by_left(grammar),
                 .column = g_new0(guint, grammar_size(grammar))};
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++)
        if (grammar_is_terminal(grammar, symbol))
            lr0->column[symbol] = lr0->end_column++;

    if (!add_states(lr0, error))
        return NULL;
    return g_steal_pointer(&lr0);
}

void lr0_free(Lr0 *lr0)
{
    if (!lr0)
        return;
    g_array_unref(lr0->states);
    g_array_unref(lr0->kernels);
    g_array_unref(lr0->shifts);
    g_array_unref(lr0->gotos);
    g_array_unref(lr0->reductions);
    graph_free(lr0->rules_by_left);
    g_free(lr0->column);
    g_free(lr0);
}

/* Binary search for the element that starts with `number`. */
static guint find_in_range(GArray *array, LrRange range, guint number)
{
    gsize size = g_array_get_element_size(array);
    const char *found = bsearch(&number, element_at(array, range.first), range.end - range.first,
                                size, compare_numbers);
    g_assert(found);
    return (guint)((gsize)(found - array->data) / size);
}

guint lr0_find_shift(const Lr0 *lr0, guint state, Symbol terminal)
{
    return find_in_range(lr0->shifts, lr0_state(lr0, state)->shifts, terminal);
}

guint lr0_find_goto(const Lr0 *lr0, guint state, Symbol nonterminal)
{
    return find_in_range(lr0->gotos, lr0_state(lr0, state)->gotos, nonterminal);
}

guint lr0_find_reduction(const Lr0 *lr0, guint state, guint rule)
{
    return find_in_range(lr0->reductions, lr0_state(lr0, state)->reductions, rule);
}
