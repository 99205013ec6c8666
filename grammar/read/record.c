/* Records the EBNF rules of a nonterminal as pieces, which outlive the draft.
 *
 * What only looks like EBNF is dropped here: brackets that hold no choice, as in A (B C), and those
 * around a whole alternative, as in S ::= ('a' | 'b'). A repeated rule counts once, as it does
 * without EBNF, and so does a character that a class such as [a-fa-z] has twice.
 *
 * The depth of the recursion is bounded by LIMIT_NESTING. */
#include "grammar/read/builder.h"

static Piece *piece_at(const Builder *builder, guint index)
{
    return &g_array_index(builder->grammar->pieces, Piece, index);
}

static guint open_piece(Builder *builder, PieceKind kind, Symbol symbol, Place place)
{
    Piece piece = {.kind = kind, .symbol = symbol, .size = 1, .place = place};
    g_array_append_val(builder->grammar->pieces, piece);
    return builder->grammar->pieces->len - 1;
}

static void close_piece(Builder *builder, guint index)
{
    piece_at(builder, index)->size = builder->grammar->pieces->len - index;
}

static GHashTable *shapes_new(void)
{
    return g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
}

/* Takes the last tree of pieces back, if the set `shapes` has one like it. It starts at `first`. */
static void drop_if_repeated(Builder *builder, guint first, GHashTable *shapes)
{
    GArray *pieces = builder->grammar->pieces;
    g_autoptr(GArray) shape = symbols_new();
    for (guint i = first; i < pieces->len; i++) {
        const Piece *piece = piece_at(builder, i);
        guint numbers[] = {piece->kind, piece->symbol, piece->size};
        g_array_append_vals(shape, numbers, G_N_ELEMENTS(numbers));
    }
    if (!g_hash_table_add(shapes, g_bytes_new(shape->data, shape->len * sizeof(guint))))
        g_array_set_size(pieces, first);
}

static void refuse_probability(Builder *builder, const Node *sequence)
{
    if (sequence->probability >= 0)
        input_error(builder->input, sequence->place,
                    "a probability cannot go with EBNF's operators");
}

static void record_items(Builder *builder, const Node *node);

static guint record_sequence(Builder *builder, const Node *node, Place place)
{
    guint sequence = open_piece(builder, PIECE_SEQUENCE, NO_SYMBOL, place);
    record_items(builder, node);
    close_piece(builder, sequence);
    return sequence;
}

static void record_choice(Builder *builder, const Node *node)
{
    g_autoptr(GHashTable) members = shapes_new();
    guint choice = open_piece(builder, PIECE_CHOICE, NO_SYMBOL, node->place);
    piece_at(builder, choice)->is_class = node->characters != NULL;
    FOR_CHILDREN (child, node) {
        guint sequence = record_sequence(builder, child, child->place);

        /* The members of a class all have one place. */
        Place first = node->first->place;
        if (child->place.offset == first.offset && child->place.length == first.length)
            drop_if_repeated(builder, sequence, members);
    }
    close_piece(builder, choice);
}

static void record_operator(Builder *builder, const Node *node, PieceKind kind)
{
    guint piece = open_piece(builder, kind, NO_SYMBOL, node->place);
    record_sequence(builder, node->first, node->first->place);
    close_piece(builder, piece);
}

/* Adds what `node` stands for to the sequence that is open. */
static void record_items(Builder *builder, const Node *node)
{
    if (node_is_leaf(node)) {
        for (guint i = 0; i < node->symbol_count; i++)
            open_piece(builder, PIECE_SYMBOL, builder_symbol_of(builder, node, i), node->place);
    } else if (node->kind == NODE_SEQUENCE) {
        refuse_probability(builder, node);
        FOR_CHILDREN (item, node)
            record_items(builder, item);
    } else if (node->kind == NODE_OPTION) {
        record_operator(builder, node, PIECE_OPTION);
    } else if (node->kind == NODE_STAR) {
        record_operator(builder, node, PIECE_STAR);
    } else if (node->kind == NODE_PLUS) {
        record_operator(builder, node, PIECE_PLUS);
    } else if (node_has_one_child(node)) {
        record_items(builder, node->first);
    } else {
        record_choice(builder, node);
    }
}

/* `choice` is a whole rule, or a group that is a whole alternative of one. */
static void record_alternatives(Builder *builder, const Node *choice, GHashTable *shapes)
{
    FOR_CHILDREN (sequence, choice) {
        if (node_has_one_child(sequence) && sequence->first->kind == NODE_CHOICE) {
            refuse_probability(builder, sequence);
            record_alternatives(builder, sequence->first, shapes);
            continue;
        }

        /* The first alternative's place takes in the left side. */
        Place place = sequence->place;
        if (sequence == choice->first || place.length == 0)
            place = place_span(choice->place, place);
        drop_if_repeated(builder, record_sequence(builder, sequence, place), shapes);
    }
}

const Piece *record_ebnf(Builder *builder, Symbol left, const GPtrArray *rules)
{
    if (!builder->grammar->pieces)
        builder->grammar->pieces = g_array_new(FALSE, FALSE, sizeof(Piece));

    const Node *first_rule = rules->pdata[0];
    g_autoptr(GHashTable) shapes = shapes_new();
    guint top = open_piece(builder, PIECE_RULES, left, first_rule->place);
    for (guint i = 0; i < rules->len; i++)
        record_alternatives(builder, rules->pdata[i], shapes);
    close_piece(builder, top);
    return piece_at(builder, top);
}
