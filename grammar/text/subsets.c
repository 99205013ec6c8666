/* The subset construction, with the two additions that ANTLR 4's lexer has (Parr, Harwell and
 * Fisher, "Adaptive LL(*) Parsing", 2014).
 *
 * A *thread* is a state of the nondeterministic automaton together with a stack of the calls that
 * are open. So a rule for comments may call itself.
 *
 * A subset is a *list* of threads, best first: earlier rules before later ones, and at a fork the
 * first choice before the second. That order gives non-greedy loops their meaning. Once a thread of
 * a rule accepts, the later threads of that rule are dropped if they have been through such a loop.
 * For '<' .*? '>' the thread that leaves the loop is the better one, so the token ends at the first
 * '>'. */
#include "grammar/text/subsets.h"

#include "base/map.h"

#include <string.h>

enum {
    MOST_STEPS = 10000000,
    MOST_THREADS = 500000,   /* that are followed for one subset */
    SUCCESSORS_PER_STEP = 4, /* so that the steps bound the table's memory too */
    EMPTY_STACK = 0,
};

typedef struct {
    guint state;
    guint stack; /* the index of its top Frame */
    guint rule;
    gboolean is_lazy; /* it has been through a non-greedy loop */
} Thread;

typedef struct {
    guint return_state, below, depth;
} Frame;

/* A subset in the making. */
typedef struct {
    Subsets *subsets;
    GArray *threads;
    GArray *pending; /* a stack of threads that are still to be followed */
    GHashTable *seen;
    guint accepting_rule; /* the last one that has accepted; or NO_TOKEN */
    bool failed;
} Closure;

static guint thread_hash(const void *key)
{
    const Thread *thread = key;
    return (guint)hash_mix(hash_mix(1, pair_key(thread->state, thread->stack)), thread->rule);
}

static gboolean thread_equal(const void *a, const void *b)
{
    return memcmp(a, b, sizeof(Thread)) == 0;
}

/* GLib's own hash of 64 bits would give many of these pairs the same value. */
static guint frame_key_hash(const void *key)
{
    return (guint)hash_mix(1, *(const guint64 *)key);
}

static bool spend(Subsets *subsets, gsize steps)
{
    subsets->steps_left -= MIN(steps, subsets->steps_left);
    return subsets->steps_left > 0;
}

static const Frame *frame_at(const Subsets *subsets, guint stack)
{
    return &g_array_index(subsets->frames, Frame, stack);
}

/* Equal stacks get equal numbers, so that equal threads are seen to be so. */
static guint push_frame(Subsets *subsets, guint stack, guint return_state)
{
    guint64 key = pair_key(stack, return_state);
    guint known = GPOINTER_TO_UINT(g_hash_table_lookup(subsets->frame_numbers, &key));
    if (known != EMPTY_STACK)
        return known;

    Frame frame = {return_state, stack, frame_at(subsets, stack)->depth + 1};
    subsets->too_deep |= frame.depth > subsets->deepest;
    g_hash_table_insert(subsets->frame_numbers, g_memdup2(&key, sizeof key),
                        GUINT_TO_POINTER(subsets->frames->len));
    g_array_append_val(subsets->frames, frame);
    return subsets->frames->len - 1;
}

static void go_to(Closure *closure, Thread thread, guint state)
{
    thread.state = state;
    g_array_append_val(closure->pending, thread);
}

static void follow(Closure *closure, Thread thread)
{
    Subsets *subsets = closure->subsets;
    const LexerState *state = lexicon_state(subsets->lexicon, thread.state);
    switch (state->kind) {
    case STATE_READ:
    case STATE_END:
        if (!thread.is_lazy || thread.rule != closure->accepting_rule)
            g_array_append_val(closure->threads, thread);
        break;
    case STATE_ACCEPT:
        g_array_append_val(closure->threads, thread);
        closure->accepting_rule = thread.rule;
        break;
    case STATE_LAZY:
    case STATE_FORK:
        thread.is_lazy |= state->kind == STATE_LAZY;
        go_to(closure, thread, state->other);
        go_to(closure, thread, state->next);
        break;
    case STATE_CALL:
        /* A call at the end of a rule needs no frame, which keeps right recursion finite. */
        if (lexicon_state(subsets->lexicon, state->next)->kind != STATE_RETURN)
            thread.stack = push_frame(subsets, thread.stack, state->next);
        go_to(closure, thread, state->other);
        break;
    case STATE_RETURN: {
        const Frame *top = frame_at(subsets, thread.stack);
        thread.stack = top->below;
        go_to(closure, thread, top->return_state);
        break;
    }
    }
}

/* Adds the threads that `thread` becomes from `state` on without reading, best first. */
static void close_from(Closure *closure, Thread thread, guint state)
{
    go_to(closure, thread, state);
    while (closure->pending->len > 0 && !closure->failed) {
        Thread next = g_array_index(closure->pending, Thread, closure->pending->len - 1);
        g_array_set_size(closure->pending, closure->pending->len - 1);
        if (g_hash_table_add(closure->seen, g_memdup2(&next, sizeof next)))
            follow(closure, next);
        closure->failed = !spend(closure->subsets, 1) || closure->subsets->too_deep ||
                          g_hash_table_size(closure->seen) > MOST_THREADS;
    }
}

static Closure closure_begin(Subsets *subsets)
{
    subsets->too_deep = false;
    return (Closure){.subsets = subsets,
                     .threads = g_array_new(FALSE, FALSE, sizeof(Thread)),
                     .pending = g_array_new(FALSE, FALSE, sizeof(Thread)),
                     .seen = g_hash_table_new_full(thread_hash, thread_equal, g_free, NULL),
                     .accepting_rule = NO_TOKEN};
}

static guint first_accepted(const Lexicon *lexicon, const GArray *threads)
{
    FOR_ITEMS (Thread, thread, threads)
        if (lexicon_state(lexicon, thread->state)->kind == STATE_ACCEPT)
            return lexicon_state(lexicon, thread->state)->other;
    return NO_TOKEN;
}

static guint find_or_add(Subsets *subsets, const GArray *threads)
{
    g_autoptr(GBytes) key = g_bytes_new(threads->data, threads->len * sizeof(Thread));
    void *known = NULL;
    if (g_hash_table_lookup_extended(subsets->numbers, key, NULL, &known))
        return GPOINTER_TO_UINT(known);
    if (!spend(subsets, subsets->width / SUCCESSORS_PER_STEP))
        return FAILED_SUBSET;

    guint number = subsets->threads->len;
    g_ptr_array_add(subsets->threads, g_bytes_ref(key));
    g_hash_table_insert(subsets->numbers, key, GUINT_TO_POINTER(number));
    guint accepted = first_accepted(subsets->lexicon, threads);
    g_array_append_val(subsets->accepted, accepted);
    const guint unknown = UNKNOWN_SUBSET;
    for (guint kind = 0; kind < subsets->width; kind++)
        g_array_append_val(subsets->successors, unknown);
    return number;
}

static guint closure_end(Closure *closure)
{
    guint number =
        closure->failed ? FAILED_SUBSET : find_or_add(closure->subsets, closure->threads);
    g_array_unref(closure->threads);
    g_array_unref(closure->pending);
    g_hash_table_unref(closure->seen);
    return number;
}

guint subsets_start(Subsets *subsets, guint mode)
{
    if (subsets->starts[mode] != UNKNOWN_SUBSET)
        return subsets->starts[mode];
    Closure closure = closure_begin(subsets);
    FOR_ITEMS (Token, token, subsets->lexicon->tokens)
        if (token->mode == mode)
            close_from(&closure, (Thread){.rule = token->rule}, token->entry);
    subsets->starts[mode] = closure_end(&closure);
    return subsets->starts[mode];
}

static bool reads(const Subsets *subsets, const LexerState *state, guint kind)
{
    if (kind == subsets->width - 1)
        return state->kind == STATE_END;
    return state->kind == STATE_READ && charset_has(state->characters, subsets->characters[kind]);
}

guint subsets_make_next(Subsets *subsets, guint state, guint kind)
{
    gsize bytes = 0;
    const Thread *threads = g_bytes_get_data(subsets->threads->pdata[state], &bytes);
    Closure closure = closure_begin(subsets);
    closure.failed = !spend(subsets, bytes / sizeof(Thread) / SUCCESSORS_PER_STEP);
    for (gsize i = 0; i < bytes / sizeof(Thread); i++) {
        const LexerState *from = lexicon_state(subsets->lexicon, threads[i].state);
        bool is_outdone = threads[i].is_lazy && threads[i].rule == closure.accepting_rule;
        if (!is_outdone && reads(subsets, from, kind))
            close_from(&closure, threads[i], from->next);
    }

    guint next = closure_end(&closure);
    if (next != FAILED_SUBSET)
        g_array_index(subsets->successors, guint, (gsize)state * subsets->width + kind) = next;
    return next;
}

Subsets *subsets_new(const Lexicon *lexicon, guint deepest)
{
    const Partition *kinds = lexicon->kinds;
    Subsets *subsets = g_new(Subsets, 1);
    *subsets = (Subsets){
        .lexicon = lexicon,
        .width = kinds->n_kinds + 1,
        .successors = g_array_new(FALSE, FALSE, sizeof(guint)),
        .accepted = g_array_new(FALSE, FALSE, sizeof(guint)),
        .deepest = deepest,
        .steps_left = MOST_STEPS,
        .threads = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref),
        .numbers = g_hash_table_new(g_bytes_hash, g_bytes_equal),
        .frames = g_array_new(FALSE, TRUE, sizeof(Frame)),
        .frame_numbers = g_hash_table_new_full(frame_key_hash, g_int64_equal, g_free, NULL),
        .starts = g_new(guint, lexicon->n_modes),
        .characters = g_new(gunichar, kinds->n_kinds),
    };
    g_array_set_size(subsets->frames, 1);
    for (guint mode = 0; mode < lexicon->n_modes; mode++)
        subsets->starts[mode] = UNKNOWN_SUBSET;
    for (guint i = 0; i < kinds->starts->len; i++)
        subsets->characters[kinds->kinds[i]] = g_array_index(kinds->starts, gunichar, i);

    Closure nothing = closure_begin(subsets);
    guint dead = closure_end(&nothing);
    g_assert(dead == DEAD_SUBSET);
    return subsets;
}

void subsets_free(Subsets *subsets)
{
    if (!subsets)
        return;
    g_array_unref(subsets->successors);
    g_array_unref(subsets->accepted);
    g_hash_table_unref(subsets->numbers);
    g_ptr_array_unref(subsets->threads);
    g_array_unref(subsets->frames);
    g_hash_table_unref(subsets->frame_numbers);
    g_free(subsets->starts);
    g_free(subsets->characters);
    g_free(subsets);
}
