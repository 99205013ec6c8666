#include "grammar/written.h"

#include "grammar/analysis.h"
#include "grammar/write/write.h"

#include <string.h>

enum {
    LONGEST_NAME = 120, /* in bytes; leaving out the rest also keeps the time linear */
    SHORTEST_RANGE = 5
};

static void append_piece(GString *name, const Grammar *grammar, const Piece *piece);

/* The character, if the piece is a sequence of just one terminal of one character. Else 0. */
static gunichar character_of(const Grammar *grammar, const Piece *piece)
{
    bool is_one_symbol =
        piece->kind == PIECE_SEQUENCE && piece->size == 2 && piece[1].kind == PIECE_SYMBOL;
    if (!is_one_symbol || !grammar_is_terminal(grammar, piece[1].symbol))
        return 0;
    const char *text = grammar_name(grammar, piece[1].symbol);
    return *g_utf8_next_char(text) == '\0' ? g_utf8_get_char(text) : 0;
}

/* The last of the alternatives from `first` on that make a range, such as 'a'..'z'. If they are too
 * few for that, `first` itself. */
static const Piece *end_of_range(const Grammar *grammar, const Piece *first, const Piece *end)
{
    gunichar from = character_of(grammar, first);
    const Piece *last = first;
    guint count = 1;
    while (from && last + last->size < end &&
           character_of(grammar, last + last->size) == from + count) {
        last += last->size;
        count++;
    }
    return count >= SHORTEST_RANGE ? last : first;
}

static void append_children(GString *name, const Grammar *grammar, const Piece *piece)
{
    if (piece->size == 1)
        g_string_append(name, "ε");
    FOR_PIECES (child, piece) {
        if (child > piece + 1)
            g_string_append(name, piece->kind == PIECE_CHOICE ? " | " : " ");
        if (name->len > LONGEST_NAME) {
            g_string_append(name, "…");
            return;
        }
        append_piece(name, grammar, child);

        const Piece *last = end_of_range(grammar, child, piece + piece->size);
        if (last != child) {
            g_string_append(name, "..");
            append_piece(name, grammar, last);
            child = last;
        }
    }
}

static void append_group(GString *name, const Grammar *grammar, const Piece *piece)
{
    g_string_append_c(name, '(');
    append_children(name, grammar, piece);
    g_string_append_c(name, ')');
}

static void append_operand(GString *name, const Grammar *grammar, const Piece *sequence)
{
    const Piece *item = sequence + 1;
    bool has_one_item = sequence->size > 1 && item->size == sequence->size - 1;
    if (has_one_item && (item->kind == PIECE_SYMBOL || item->kind == PIECE_CHOICE))
        append_piece(name, grammar, item);
    else
        append_group(name, grammar, sequence);
}

static void append_piece(GString *name, const Grammar *grammar, const Piece *piece)
{
    static const char signs[] = {[PIECE_OPTION] = '?', [PIECE_STAR] = '*', [PIECE_PLUS] = '+'};
    if (piece->kind == PIECE_SYMBOL) {
        append_symbol(name, grammar, piece->symbol);
    } else if (piece->kind == PIECE_SEQUENCE) {
        append_children(name, grammar, piece);
    } else if (piece->kind == PIECE_CHOICE) {
        append_group(name, grammar, piece);
    } else {
        append_operand(name, grammar, piece + 1);
        g_string_append_c(name, signs[piece->kind]);
    }
}

static Symbol add_named_part(Written *written, const char *name, const Piece *piece, guint rule)
{
    Part part = {piece, rule};
    g_array_append_val(written->parts, part);
    Symbol symbol = grammar_add_part(written->owned, name, piece->place);
    grammar_symbol(written->owned, symbol)->written_class = piece->is_class;
    return symbol;
}

static Symbol add_part(Written *written, const Piece *piece, guint rule)
{
    g_autoptr(GString) name = g_string_new(NULL);
    append_piece(name, written->grammar, piece);
    return add_named_part(written, name->str, piece, rule);
}

/* Sets `right` to the symbols of a sequence, with a new part for each group and operator. */
static void spell_sequence(Written *written, const Piece *sequence, guint rule, GArray *right)
{
    g_array_set_size(right, 0);
    FOR_PIECES (item, sequence) {
        bool is_symbol = item->kind == PIECE_SYMBOL;
        symbols_add(right, is_symbol ? item->symbol : add_part(written, item, rule));
    }
}

/* A grammar holds a rule just once, but ('a' | 'a') has two. The second goes through a part that is
 * a sequence. */
static void add_alternative(Written *written, Symbol left, const Piece *sequence, GArray *right)
{
    Grammar *grammar = written->owned;
    guint before = grammar->rules->len;
    grammar_add_rule(grammar, left, symbols_data(right), right->len, sequence->place);
    if (grammar->rules->len > before)
        return;

    Symbol copy = add_part(written, sequence, written_part(written, left)->rule);
    grammar_add_rule(grammar, left, &copy, 1, sequence->place);
    grammar_add_rule(grammar, copy, symbols_data(right), right->len, sequence->place);
}

/* The α* in α+ -> α α* shares the symbols of α, so that nesting does not double the grammar. */
static Symbol add_star_of_plus(Written *written, Symbol plus, Part part)
{
    g_autofree char *name = g_strdup(grammar_name(written->grammar, plus));
    name[strlen(name) - 1] = '*';
    return add_named_part(written, name, part.piece, part.rule);
}

/* `right` is scratch space. */
static void add_rules_of_part(Written *written, Symbol symbol, GArray *right)
{
    Part part = *written_part(written, symbol);
    PieceKind kind = part.piece->kind;
    if (kind == PIECE_CHOICE) {
        FOR_PIECES (sequence, part.piece) {
            spell_sequence(written, sequence, part.rule, right);
            add_alternative(written, symbol, sequence, right);
        }
        return;
    }

    const Piece *operand = part.piece + 1;
    spell_sequence(written, operand, part.rule, right);
    Symbol optional = kind == PIECE_PLUS ? add_star_of_plus(written, symbol, part) : symbol;
    if (kind != PIECE_OPTION)
        symbols_add(right, optional);
    if (kind == PIECE_PLUS)
        add_alternative(written, symbol, operand, right);
    add_alternative(written, optional, operand, right);
    g_array_set_size(right, 0);
    add_alternative(written, optional, operand, right);
}

/* Parts add more parts, which this loop comes to in turn. Two kinds have their rules already: a
 * sequence, and the α* of an α+, which is the second part with that piece. */
static void add_rules_of_parts(Written *written, GArray *right)
{
    g_autoptr(GHashTable) done = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < written->parts->len; i++) {
        const Piece *piece = g_array_index(written->parts, Part, i).piece;
        if (piece->kind != PIECE_SEQUENCE && g_hash_table_add(done, (void *)piece))
            add_rules_of_part(written, written->first_part + i, right);
    }
}

static void add_definition(Written *written, const Piece *rules, GArray *right)
{
    Grammar *grammar = written->owned;
    Definition definition = {rules, grammar->rules->len};
    g_array_append_val(written->definitions, definition);
    FOR_PIECES (sequence, rules) {
        spell_sequence(written, sequence, grammar->rules->len, right);
        grammar_add_rule(grammar, rules->symbol, symbols_data(right), right->len, sequence->place);
    }
}

/* The definitions take the place of the rules that the reader made of them. */
static void add_own_rules(Written *written, const Grammar *original, GArray *right)
{
    g_autofree const Piece **rules_of = g_new0(const Piece *, grammar_size(original));
    g_autofree bool *added = g_new0(bool, grammar_size(original));
    for (guint i = 0; i < original->pieces->len;) {
        const Piece *rules = &g_array_index(original->pieces, Piece, i);
        rules_of[rules->symbol] = rules;
        i += rules->size;
    }

    FOR_RULES (rule, original->rules) {
        const SymbolInfo *left = grammar_symbol(original, rule->left);
        if (added[rule->left] || left->spelled || (left->hidden && !rules_of[rule->left]))
            continue;
        if (rules_of[rule->left]) {
            add_definition(written, rules_of[rule->left], right);
            added[rule->left] = true;
        } else {
            grammar_keep_rule(written->owned, rule);
        }
    }
}

/* The rules that spell terminals out come after them. */
static guint count_own_rules(const Grammar *grammar)
{
    guint count = grammar->rules->len;
    while (count > 0 && grammar_symbol(grammar, grammar_rule(grammar, count - 1)->left)->spelled)
        count--;
    return count;
}

Written *written_new(const Grammar *original)
{
    Written *written = g_new(Written, 1);
    *written = (Written){.grammar = original,
                         .own_rules = count_own_rules(original),
                         .definitions = g_array_new(FALSE, FALSE, sizeof(Definition)),
                         .parts = g_array_new(FALSE, FALSE, sizeof(Part)),
                         .first_part = grammar_size(original)};

    /* --start can name one of the reader's helpers, which has only the reader's rules. */
    if (!original->pieces || grammar_symbol(original, original->start)->hidden)
        return written;

    g_autoptr(GArray) right = symbols_new();
    written->owned = grammar_copy_symbols(original);
    written->grammar = written->owned;
    add_own_rules(written, original, right);
    written->own_rules = written->owned->rules->len;
    for (guint index = count_own_rules(original); index < original->rules->len; index++)
        grammar_keep_rule(written->owned, grammar_rule(original, index));
    add_rules_of_parts(written, right);
    return written;
}

void written_free(Written *written)
{
    if (!written)
        return;
    grammar_free(written->owned);
    g_array_unref(written->parts);
    g_array_unref(written->definitions);
    g_free(written);
}

const Part *written_part(const Written *written, Symbol symbol)
{
    if (symbol < written->first_part)
        return NULL;
    return &g_array_index(written->parts, Part, symbol - written->first_part);
}

/* A cycle starts at its lowest symbol, so at one of the author's if it has any. One of parts alone
 * is a repetition of something that may be empty. */
GPtrArray *written_cycles(const Written *written)
{
    GPtrArray *cycles = grammar_cycles(written->grammar);
    for (guint i = 0; i < cycles->len; i++) {
        GArray *cycle = cycles->pdata[i];
        Symbol *symbols = symbols_data(cycle);
        guint kept = 0;
        for (guint j = 0; j < cycle->len; j++)
            if (symbols[j] == symbols[0] || !written_part(written, symbols[j]))
                symbols[kept++] = symbols[j];
        g_array_set_size(cycle, kept);
    }
    return cycles;
}
