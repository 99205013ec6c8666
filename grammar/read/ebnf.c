/* EBNF to plain rules. The right sides of one nonterminal are a regular expression over symbols. It
 * becomes a deterministic automaton whose states are the helper symbols, so each sequence of
 * symbols has one derivation: `a* a*` is no more ambiguous than its trees look. */
#include "grammar/read/words.h"

#include <string.h>

enum {
    MOST_WORK = 50000000
};

/* A state of Thompson's automaton: it reads one symbol, or moves on freely to one or two others. */
typedef struct {
    Symbol symbol;
    guint next, other;
    Place place;
    guint visit;
} Position;

enum {
    FINAL = 0,
    NO_POSITION = G_MAXINT
};

typedef struct {
    Symbol symbol;
    guint to;
    Place place;
} Move;

typedef struct {
    GBytes *positions; /* sorted; those that read, and FINAL */
    guint first_move, moves, entries;
    bool final;
    Symbol helper;
} State;

typedef struct {
    Reader *reader;
    GArray *positions, *states, *moves;
    GHashTable *by_positions;
    guint visit;
    gsize work;
} Expansion;

static Position *position(const Expansion *e, guint index)
{
    return &g_array_index(e->positions, Position, index);
}

static State *state(const Expansion *e, guint index)
{
    return &g_array_index(e->states, State, index);
}

static guint add_position(Expansion *e, Symbol symbol, guint next, guint other, Place place)
{
    Position added = {symbol, next, other, place, 0};
    g_array_append_val(e->positions, added);
    return e->positions->len - 1;
}

/* Makes the blank position `from` match `node` and go on at `to`. */
static void build(Expansion *e, const Node *node, bool alone, guint from, guint to)
{
    if (node->probability >= 0 && node->kind == NODE_SEQUENCE)
        reader_error(e->reader, node->place, "a probability cannot go with EBNF's operators");
    if (node_is_leaf(node)) {
        g_autoptr(GArray) symbols = symbols_new();
        resolve_leaf(e->reader, node, alone, symbols);
        *position(e, from) = (Position){symbols->len ? symbols_data(symbols)[0] : NO_SYMBOL, to,
                                        NO_POSITION, node->place, 0};
        return;
    }
    if (node->kind == NODE_SEQUENCE) {
        for (const Node *item = node->first; item; item = item->next) {
            guint after = add_position(e, NO_SYMBOL, NO_POSITION, NO_POSITION, NOWHERE);
            build(e, item, node->first == node->last, from, after);
            from = after;
        }
        position(e, from)->next = to;
        return;
    }
    if (node->kind == NODE_STAR && node->first->kind == NODE_WORD &&
        g_ascii_isdigit(*node->first->text) && *e->reader->arrow == '=')
        reader_error(e->reader, node->place,
                     "a counted repetition is not supported; write the repeated part out");
    for (const Node *child = node->first; child; child = child->next) {
        guint inner = add_position(e, NO_SYMBOL, NO_POSITION, NO_POSITION, NOWHERE);
        bool repeats = node->kind == NODE_STAR || node->kind == NODE_PLUS;
        bool optional = node->kind == NODE_STAR || node->kind == NODE_OPTION;
        guint rest = add_position(e, NO_SYMBOL, optional ? to : NO_POSITION, NO_POSITION, NOWHERE);
        build(e, child, false, inner,
              repeats ? add_position(e, NO_SYMBOL, inner, to, NOWHERE) : to);
        position(e, from)->next = inner;
        position(e, from)->other = rest;
        from = rest;
    }
}

/* The state of all that `pending` reaches freely. Empties `pending`. */
static guint state_of(Expansion *e, GArray *pending)
{
    g_autoptr(GArray) found = symbols_new();
    for (e->visit++; pending->len; e->work++) {
        guint index = symbols_data(pending)[pending->len - 1];
        g_array_set_size(pending, pending->len - 1);
        if (index == NO_POSITION || position(e, index)->visit == e->visit)
            continue;
        Position *p = position(e, index);
        p->visit = e->visit;
        if (p->symbol != NO_SYMBOL || index == FINAL) {
            symbols_add(found, index);
        } else {
            symbols_add(pending, p->next);
            symbols_add(pending, p->other);
        }
    }
    g_array_sort(found, compare_numbers);
    g_autoptr(GBytes) key = g_bytes_new(found->data, found->len * sizeof(guint));
    guint known = GPOINTER_TO_UINT(g_hash_table_lookup(e->by_positions, key));
    if (known)
        return known - 1;
    State added = {.positions = key,
                   .final = found->len && symbols_data(found)[0] == FINAL,
                   .helper = NO_SYMBOL};
    g_array_append_val(e->states, added);
    g_hash_table_insert(e->by_positions, g_bytes_ref(key), GUINT_TO_POINTER(e->states->len));
    return e->states->len - 1;
}

static void add_moves(Expansion *e, guint from)
{
    gsize size = 0;
    const guint *members = g_bytes_get_data(state(e, from)->positions, &size);
    g_autoptr(GArray) reads = g_array_new(FALSE, FALSE, sizeof(Move));
    for (gsize i = 0; i < size / sizeof(guint); i++) {
        const Position *p = position(e, members[i]);
        Move read = {p->symbol, p->next, p->place};
        if (members[i] != FINAL)
            g_array_append_val(reads, read);
    }
    g_array_sort(reads, compare_numbers);
    state(e, from)->first_move = e->moves->len;
    g_autoptr(GArray) pending = symbols_new();
    for (guint i = 0; i < reads->len && e->work <= MOST_WORK;) {
        Move move = g_array_index(reads, Move, i);
        for (; i < reads->len && g_array_index(reads, Move, i).symbol == move.symbol; i++)
            symbols_add(pending, g_array_index(reads, Move, i).to);
        move.to = state_of(e, pending);
        state(e, move.to)->entries++;
        state(e, from)->moves++;
        g_array_append_val(e->moves, move);
    }
}

/* A state needs no helper if it is the end, or one way leads in and one out. */
static bool is_passage(const State *s)
{
    return !s->final && s->moves == 1 && s->entries == 1;
}

static Symbol new_helper(Reader *reader, Symbol left, guint *number)
{
    g_autofree char *stem = g_strconcat(grammar_name(reader->grammar, left), "_", NULL);
    for (;; ++*number) {
        g_autofree char *name = g_strdup_printf("%s%u", stem, *number);
        if (!g_hash_table_contains(reader->words, name) &&
            grammar_find(reader->grammar, name, false) == NO_SYMBOL)
            break;
    }
    Symbol helper = grammar_add_fresh(reader->grammar, stem, number);
    grammar_symbol(reader->grammar, helper)->hidden = true;
    return helper;
}

static void add_rules(Expansion *e, const State *from, Symbol left, Place place)
{
    g_autoptr(GArray) right = symbols_new();
    for (guint i = 0; i < from->moves; i++) {
        const Move *first = &g_array_index(e->moves, Move, from->first_move + i);
        const State *to = state(e, first->to);
        symbols_add(g_array_set_size(right, 0), first->symbol);
        while (is_passage(to)) {
            const Move *move = &g_array_index(e->moves, Move, to->first_move);
            symbols_add(right, move->symbol);
            to = state(e, move->to);
        }
        if (to->moves)
            symbols_add(right, to->helper);
        grammar_add_rule(e->reader->grammar, left, symbols_data(right), right->len, first->place);
    }
    if (from->final)
        grammar_add_rule(e->reader->grammar, left, NULL, 0, place);
}

void expand_ebnf(Reader *reader, Symbol left, const GPtrArray *rules)
{
    g_autoptr(GArray) positions = g_array_new(FALSE, FALSE, sizeof(Position));
    g_autoptr(GArray) states = g_array_new(FALSE, FALSE, sizeof(State));
    g_autoptr(GArray) moves = g_array_new(FALSE, FALSE, sizeof(Move));
    g_autoptr(GHashTable) by_positions =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    Expansion e = {reader, positions, states, moves, by_positions, 0, 0};
    Place place = ((Node *)rules->pdata[0])->place;

    g_autoptr(GArray) entries = symbols_new();
    add_position(&e, NO_SYMBOL, NO_POSITION, NO_POSITION, NOWHERE);
    for (guint i = 0; i < rules->len; i++) {
        symbols_add(entries, add_position(&e, NO_SYMBOL, NO_POSITION, NO_POSITION, NOWHERE));
        build(&e, rules->pdata[i], false, positions->len - 1, FINAL);
    }
    state_of(&e, entries);
    for (guint i = 0; i < states->len; i++) {
        add_moves(&e, i);
        if (e.work > MOST_WORK || reader->grammar->rules->len + moves->len > LIMIT_RULES) {
            reader->diagnostics->limit = true;
            reader_error(reader, place, "written out, this EBNF passes the limit of %d rules",
                         LIMIT_RULES);
            return;
        }
    }

    /* The first state is `left` itself. Where a move leads back to it, it needs a helper too, or
     * trees would show `left` nested in itself. */
    guint number = 1;
    state(&e, 0)->entries *= 2;
    FOR_ITEMS (State, s, states)
        if (s->entries && s->moves && !is_passage(s))
            s->helper = new_helper(reader, left, &number);
    add_rules(&e, state(&e, 0), left, place);
    FOR_ITEMS (State, s, states)
        if (s->helper != NO_SYMBOL)
            add_rules(&e, s, s->helper, place);
}
