#include "grammar/tables/automaton.h"

#include "base/map.h"

#include <stdlib.h>

LrAutomaton *lr_new(const Basis *basis)
{
    LrAutomaton *lr = g_new(LrAutomaton, 1);
    *lr = (LrAutomaton){.basis = basis,
                        .states = g_array_new(FALSE, FALSE, sizeof(LrState)),
                        .kernels = g_array_new(FALSE, FALSE, sizeof(LrItem)),
                        .shifts = g_array_new(FALSE, FALSE, sizeof(LrTransition)),
                        .gotos = g_array_new(FALSE, FALSE, sizeof(LrTransition)),
                        .reductions = symbols_new()};
    return lr;
}

void lr_free(LrAutomaton *lr)
{
    if (!lr)
        return;
    g_array_unref(lr->states);
    g_array_unref(lr->kernels);
    g_array_unref(lr->shifts);
    g_array_unref(lr->gotos);
    g_array_unref(lr->reductions);
    g_free(lr);
}

/* GLib's own hash of bytes has many collisions on small numbers. */
static guint hash_numbers(const void *bytes)
{
    gsize size = 0;
    const guint *numbers = g_bytes_get_data((GBytes *)bytes, &size);
    guint64 hash = 0;
    for (gsize i = 0; i < size / sizeof(guint); i++)
        hash = hash_mix(hash, numbers[i]);
    return (guint)hash;
}

GHashTable *lr_kernel_table_new(void)
{
    return g_hash_table_new_full(hash_numbers, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
}

guint lr_add_state(LrAutomaton *lr, const LrItem *kernel, guint length)
{
    LrState state = {.kernels = {lr->kernels->len, lr->kernels->len + length}};
    g_array_append_vals(lr->kernels, kernel, length);
    g_array_append_val(lr->states, state);
    return lr->states->len - 1;
}

void lr_add_transition(LrAutomaton *lr, Symbol symbol, guint target)
{
    LrTransition transition = {symbol, target};
    GArray *kind = grammar_is_terminal(lr->basis->grammar, symbol) ? lr->shifts : lr->gotos;
    g_array_append_val(kind, transition);
}

static char *element_at(GArray *array, guint index)
{
    return array->data + (gsize)index * g_array_get_element_size(array);
}

/* Sorts the elements from `first` on by the number that each starts with, and gives their range. */
static Range sort_from(GArray *array, guint first)
{
    if (first < array->len)
        qsort(element_at(array, first), array->len - first, g_array_get_element_size(array),
              compare_numbers);
    return (Range){first, array->len};
}

void lr_finish_state(LrAutomaton *lr, guint number)
{
    LrState before = number > 0 ? *lr_state(lr, number - 1) : (LrState){0};
    LrState *state = &g_array_index(lr->states, LrState, number);
    state->shifts = sort_from(lr->shifts, before.shifts.end);
    state->gotos = sort_from(lr->gotos, before.gotos.end);
    state->reductions = sort_from(lr->reductions, before.reductions.end);
}

bool lr_within_limits(const LrAutomaton *lr, guint64 items, GError **error)
{
    if (lr->states->len > LIMIT_LR_STATES)
        return refuse(error, CYK_ERROR_LIMIT, "the LR automaton passes the limit of %d states",
                      LIMIT_LR_STATES);
    return basis_allows(lr->basis, items + lr->kernels->len + lr->shifts->len + lr->gotos->len,
                        error);
}

int compare_items(const void *a, const void *b)
{
    const LrItem *x = a;
    const LrItem *y = b;
    /* Adding 1 takes S' → S round to the front. */
    guint rules[] = {x->rule + 1, y->rule + 1};
    if (rules[0] != rules[1])
        return compare_numbers(&rules[0], &rules[1]);
    return compare_numbers(&x->dot, &y->dot);
}

GArray *close_kernel(const Basis *basis, const LrItem *kernel, guint length)
{
    g_autoptr(GHashTable) predicted = g_hash_table_new(NULL, NULL);
    GArray *items = g_array_new(FALSE, FALSE, sizeof(LrItem));
    g_array_append_vals(items, kernel, length);
    for (guint i = 0; i < items->len; i++) {
        Symbol next = symbol_after_dot(basis->grammar, g_array_index(items, LrItem, i));
        if (next == NO_SYMBOL || grammar_is_terminal(basis->grammar, next) ||
            !g_hash_table_add(predicted, GUINT_TO_POINTER(next)))
            continue;
        GRAPH_FOR (rule, basis->rules_by_left, next) {
            LrItem item = {*rule, 0};
            g_array_append_val(items, item);
        }
    }
    return items;
}

GArray *lr_closure(const LrAutomaton *lr, guint state)
{
    Range kernel = lr_state(lr, state)->kernels;
    return close_kernel(lr->basis, &g_array_index(lr->kernels, LrItem, kernel.first),
                        kernel.end - kernel.first);
}

static guint find_in_range(GArray *array, Range range, const void *key, GCompareFunc compare)
{
    if (range.first == range.end)
        return LR_NONE;
    gsize size = g_array_get_element_size(array);
    const char *found =
        bsearch(key, element_at(array, range.first), range.end - range.first, size, compare);
    return found ? (guint)((gsize)(found - array->data) / size) : LR_NONE;
}

guint lr_find_kernel(const LrAutomaton *lr, guint state, LrItem item)
{
    return find_in_range(lr->kernels, lr_state(lr, state)->kernels, &item, compare_items);
}

guint lr_find_shift(const LrAutomaton *lr, guint state, Symbol terminal)
{
    return find_in_range(lr->shifts, lr_state(lr, state)->shifts, &terminal, compare_numbers);
}

guint lr_find_goto(const LrAutomaton *lr, guint state, Symbol nonterminal)
{
    return find_in_range(lr->gotos, lr_state(lr, state)->gotos, &nonterminal, compare_numbers);
}

guint lr_find_reduction(const LrAutomaton *lr, guint state, guint rule)
{
    return find_in_range(lr->reductions, lr_state(lr, state)->reductions, &rule, compare_numbers);
}

guint lr_successor(const LrAutomaton *lr, guint state, Symbol symbol)
{
    if (grammar_is_terminal(lr->basis->grammar, symbol))
        return lr_shift(lr, lr_find_shift(lr, state, symbol)).target;
    return lr_goto(lr, lr_find_goto(lr, state, symbol)).target;
}
