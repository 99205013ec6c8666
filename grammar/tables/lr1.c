/* An LR(1) item [A → α · β, L] says that the parser has read α, and will reduce by that rule after
 * β if the next terminal is in L. The closure of [A → α · B γ, L] has [B → · δ, FIRST(γ L)].
 *
 * Without their lookaheads, the items of an LR(1) state are those of an LR(0) state, its *core*. So
 * a state is known here by its core and the lookaheads of its kernel, and has the transitions of
 * its core. LALR(1) keeps one state for each core, with the union of the lookaheads.
 *
 * Donald Knuth, "On the translation of languages from left to right", 1965. */
#include "grammar/tables/lr1.h"

#include <string.h>

/* True if that added any. */
static bool grow(guint64 *set, const guint64 *other, guint words)
{
    guint64 added = 0;
    for (guint i = 0; i < words; i++)
        added |= other[i] & ~set[i];
    bitset_unite(set, other, words);
    return added != 0;
}

/* The rules of one nonterminal stand together in a closure. Gives where those of each begin. */
static GHashTable *index_predictions(const Grammar *grammar, const GArray *items, guint kernel_size)
{
    GHashTable *first_item = g_hash_table_new(NULL, NULL);
    for (guint i = items->len; i > kernel_size; i--) {
        Symbol left = grammar_rule(grammar, g_array_index(items, LrItem, i - 1).rule)->left;
        g_hash_table_insert(first_item, GUINT_TO_POINTER(left), GUINT_TO_POINTER(i - 1));
    }
    return first_item;
}

static guint count_kernel(const GArray *items)
{
    guint count = 0;
    FOR_ITEMS (LrItem, item, items)
        if (item->dot > 0 || item->rule == START_RULE)
            count++;
    return count;
}

/* The first item of each predicted nonterminal gets the terminals that stand behind it. It includes
 * the lookaheads of the items in which nothing need follow it, and the nonterminal's other items
 * include its own. */
Bitsets *lr1_close(const FirstFollow *sets, const GArray *items, const guint64 *kernel)
{
    const Grammar *grammar = sets->basis->grammar;
    guint kernel_size = count_kernel(items);
    g_autoptr(GHashTable) first_item = index_predictions(grammar, items, kernel_size);
    Bitsets *lookaheads = bitsets_new(items->len, basis_columns(sets->basis));
    memcpy(lookaheads->bits, kernel, (gsize)kernel_size * sets->words * sizeof *kernel);

    Edges *includes = edges_new();
    for (guint i = 0; i < items->len; i++) {
        LrItem item = g_array_index(items, LrItem, i);
        if (i >= kernel_size) {
            void *left = GUINT_TO_POINTER(grammar_rule(grammar, item.rule)->left);
            edges_add(includes, i, GPOINTER_TO_UINT(g_hash_table_lookup(first_item, left)));
        }

        void *next = GUINT_TO_POINTER(symbol_after_dot(grammar, item));
        guint predicted = GPOINTER_TO_UINT(g_hash_table_lookup(first_item, next));
        if (predicted == 0)
            continue;
        guint length = 0;
        const Symbol *right = item_right_side(grammar, item, &length);
        if (add_first(sets, right + item.dot + 1, length - item.dot - 1,
                      bitsets_row(lookaheads, predicted)))
            edges_add(includes, predicted, i);
    }
    g_autoptr(Graph) graph = graph_new(items->len, includes);
    bitsets_gather(lookaheads, graph);
    return lookaheads;
}

/* Passes the lookaheads of a state's items on to the same items with the dot moved, among the
 * kernels of the LR(0) automaton. With `grown`, it adds the states whose sets have grown to that.
 */
static void pass_on(const LrAutomaton *lr0, guint core, const GArray *items,
                    const Bitsets *lookaheads, Bitsets *of_kernels, GArray *grown)
{
    for (guint i = 0; i < items->len; i++) {
        LrItem item = g_array_index(items, LrItem, i);
        Symbol next = symbol_after_dot(lr0->basis->grammar, item);
        if (next == NO_SYMBOL)
            continue;
        guint target = lr_successor(lr0, core, next);
        guint moved = lr_find_kernel(lr0, target, (LrItem){item.rule, item.dot + 1});
        if (grow(bitsets_row(of_kernels, moved), bitsets_row(lookaheads, i), lookaheads->words) &&
            grown)
            symbols_add(grown, target);
    }
}

Bitsets *lalr_kernel_lookaheads(const LrAutomaton *lr0, const FirstFollow *sets)
{
    Bitsets *of_kernels = bitsets_new(lr0->kernels->len, lr_columns(lr0));
    bitset_add(bitsets_row(of_kernels, 0), lr0->basis->end_column);

    g_autofree bool *is_settled = g_new0(bool, lr0->states->len);
    g_autoptr(GArray) grown = symbols_new();
    bool has_grown = true;
    while (has_grown) {
        has_grown = false;
        for (guint state = 0; state < lr0->states->len; state++) {
            if (is_settled[state])
                continue;
            is_settled[state] = true;
            g_autoptr(GArray) items = lr_closure(lr0, state);
            const guint64 *kernel = bitsets_row(of_kernels, lr_state(lr0, state)->kernels.first);
            g_autoptr(Bitsets) lookaheads = lr1_close(sets, items, kernel);
            g_array_set_size(grown, 0);
            pass_on(lr0, state, items, lookaheads, of_kernels, grown);
            FOR_ITEMS (guint, target, grown)
                is_settled[*target] = false;
            has_grown |= grown->len > 0;
        }
    }
    return of_kernels;
}

typedef struct {
    const LrAutomaton *lr0;
    const FirstFollow *sets;
    Lr1 *lr1;
    GHashTable *by_kernel; /* from a core and its lookaheads, as bytes, to the state plus one */
    GArray *kernel_words;  /* of guint64; these two become the automaton's lookaheads */
    GArray *reduction_words;
    Bitsets *passed; /* to the kernels of the LR(0) automaton; empty between states */
    guint64 size;
} Builder;

/* Takes the lookaheads out of `passed`. */
static guint find_or_add_state(Builder *builder, guint core)
{
    Range kernel = lr_state(builder->lr0, core)->kernels;
    guint words = (kernel.end - kernel.first) * builder->sets->words;
    guint64 *passed = bitsets_row(builder->passed, kernel.first);
    GByteArray *bytes = g_byte_array_new();
    g_byte_array_append(bytes, (const guint8 *)&core, sizeof core);
    g_byte_array_append(bytes, (const guint8 *)passed, words * (guint)sizeof *passed);
    g_autoptr(GBytes) key = g_byte_array_free_to_bytes(bytes);

    LrAutomaton *automaton = builder->lr1->automaton;
    guint state_plus_one = GPOINTER_TO_UINT(g_hash_table_lookup(builder->by_kernel, key));
    if (state_plus_one == 0) {
        state_plus_one =
            1 + lr_add_state(automaton, &g_array_index(builder->lr0->kernels, LrItem, kernel.first),
                             kernel.end - kernel.first);
        symbols_add(builder->lr1->cores, core);
        g_array_append_vals(builder->kernel_words, passed, words);
        g_hash_table_insert(builder->by_kernel, g_steal_pointer(&key),
                            GUINT_TO_POINTER(state_plus_one));
    }
    memset(passed, 0, words * sizeof *passed);
    return state_plus_one - 1;
}

static void add_reductions(const Builder *builder, guint core, const GArray *items,
                           const Bitsets *lookaheads)
{
    FOR_RANGE (reduction, lr_state(builder->lr0, core)->reductions) {
        guint rule = lr_reduced_rule(builder->lr0, reduction);
        guint length = grammar_rule(builder->lr0->basis->grammar, rule)->length;
        guint i = 0;
        while (g_array_index(items, LrItem, i).rule != rule ||
               g_array_index(items, LrItem, i).dot != length)
            i++;
        symbols_add(builder->lr1->automaton->reductions, rule);
        g_array_append_vals(builder->reduction_words, bitsets_row(lookaheads, i),
                            lookaheads->words);
    }
}

static void expand_state(Builder *builder, guint state)
{
    const LrAutomaton *lr0 = builder->lr0;
    LrAutomaton *automaton = builder->lr1->automaton;
    guint core = symbols_data(builder->lr1->cores)[state];
    gsize first_word = (gsize)lr_state(automaton, state)->kernels.first * builder->sets->words;
    g_autoptr(GArray) items = lr_closure(lr0, core);
    g_autoptr(Bitsets) lookaheads =
        lr1_close(builder->sets, items, &g_array_index(builder->kernel_words, guint64, first_word));
    pass_on(lr0, core, items, lookaheads, builder->passed, NULL);
    builder->size += (guint64)items->len * builder->sets->words;

    /* In the order of the items, as textbooks number the states. */
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    FOR_ITEMS (LrItem, item, items) {
        Symbol next = symbol_after_dot(lr0->basis->grammar, *item);
        if (next != NO_SYMBOL && g_hash_table_add(seen, GUINT_TO_POINTER(next)))
            lr_add_transition(automaton, next,
                              find_or_add_state(builder, lr_successor(lr0, core, next)));
    }
    add_reductions(builder, core, items, lookaheads);
    lr_finish_state(automaton, state);
    if (core == lr0->accepting)
        automaton->accepting = state;
}

/* Takes `words` over. */
static Bitsets *bitsets_of_words(GArray *words, guint words_in_a_row)
{
    Bitsets *sets = g_new(Bitsets, 1);
    *sets = (Bitsets){words_in_a_row, (guint64 *)(void *)g_array_free(words, FALSE)};
    return sets;
}

Lr1 *lr1_new(const LrAutomaton *lr0, const FirstFollow *sets, GError **error)
{
    if (!basis_allows(lr0->basis, (guint64)lr0->kernels->len * sets->words, error))
        return NULL;
    g_autoptr(Lr1) lr1 = g_new0(Lr1, 1);
    lr1->automaton = lr_new(lr0->basis);
    lr1->cores = symbols_new();
    g_autoptr(GHashTable) by_kernel = lr_kernel_table_new();
    g_autoptr(Bitsets) passed = bitsets_new(lr0->kernels->len, lr_columns(lr0));
    Builder builder = {.lr0 = lr0,
                       .sets = sets,
                       .lr1 = lr1,
                       .by_kernel = by_kernel,
                       .kernel_words = g_array_new(FALSE, FALSE, sizeof(guint64)),
                       .reduction_words = g_array_new(FALSE, FALSE, sizeof(guint64)),
                       .passed = passed};

    bitset_add(bitsets_row(passed, 0), lr0->basis->end_column);
    find_or_add_state(&builder, 0);
    bool fits = true;
    for (guint state = 0; fits && state < lr1->automaton->states->len; state++) {
        expand_state(&builder, state);
        fits = lr_within_limits(lr1->automaton, builder.size, error);
    }
    lr1->of_kernels = bitsets_of_words(builder.kernel_words, sets->words);
    lr1->of_reductions = bitsets_of_words(builder.reduction_words, sets->words);
    return fits ? g_steal_pointer(&lr1) : NULL;
}

void lr1_free(Lr1 *lr1)
{
    if (!lr1)
        return;
    lr_free(lr1->automaton);
    g_array_unref(lr1->cores);
    bitsets_free(lr1->of_kernels);
    bitsets_free(lr1->of_reductions);
    g_free(lr1);
}
