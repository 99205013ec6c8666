#include "grammar/read/draft.h"

#include "base/escape.h"
#include "grammar/read/lexical.h"
#include "grammar/text/classes.h"

enum {
    NODES_IN_A_BLOCK = 256
};

Draft *draft_new(void)
{
    Draft *draft = g_new0(Draft, 1);
    draft->empty_probability = NO_PROBABILITY;
    draft->alphabet = grammar_new();
    draft->symbols = symbols_new();
    draft->declared_terminals = g_hash_table_new(g_str_hash, g_str_equal);
    draft->declared_nonterminals = g_hash_table_new(g_str_hash, g_str_equal);
    draft->texts = g_string_chunk_new(4096);
    draft->sets = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    draft->properties = g_hash_table_new(g_str_hash, g_str_equal);
    draft->blocks = g_ptr_array_new_with_free_func(g_free);
    draft->rules = node_new(draft, NODE_CHOICE, NULL, NOWHERE);
    return draft;
}

void draft_free(Draft *draft)
{
    if (draft->refinement.data && draft->refinement.free_data)
        draft->refinement.free_data(draft->refinement.data);
    grammar_free(draft->alphabet);
    g_array_unref(draft->symbols);
    g_hash_table_unref(draft->declared_terminals);
    g_hash_table_unref(draft->declared_nonterminals);
    g_string_chunk_free(draft->texts);
    g_ptr_array_unref(draft->blocks);
    g_ptr_array_unref(draft->sets);
    g_hash_table_unref(draft->properties);
    lexicon_unref(draft->lexicon);
    g_free(draft);
}

void draft_reset(Draft *draft)
{
    g_autoptr(Draft) other = draft_new();
    Draft fresh = *other;
    *other = *draft;
    *draft = fresh;
}

const char *draft_keep(Draft *draft, const char *text, gsize length)
{
    return g_string_chunk_insert_len(draft->texts, text, (gssize)length);
}

const char *draft_keep_printf(Draft *draft, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return draft_keep(draft, text, strlen(text));
}

CharSet *draft_keep_set(Draft *draft, CharSet *set)
{
    g_ptr_array_add(draft->sets, set);
    return set;
}

const char *draft_keep_unquoted(Draft *draft, const char *text, gsize length)
{
    g_assert(length >= 2);
    if (!memchr(text, '\\', length))
        return draft_keep(draft, text + 1, length - 2);
    g_autoptr(GString) plain = g_string_new(NULL);
    unescape_quoted(plain, text + 1, length - 2);
    return draft_keep(draft, plain->str, plain->len);
}

const char *draft_keep_bracketed(Draft *draft, const char *text, gsize length)
{
    const char *close = text + length - 1;
    const char *first = skip_blanks(text + 1, close);
    const char *end = trim_end(first, close);
    if (first == end)
        return draft_keep_unquoted(draft, text, length);

    /* The bytes next to the name take the place of its brackets. */
    return draft_keep_unquoted(draft, first - 1, (gsize)(end - first) + 2);
}

const char *draft_keep_name(Draft *draft, const char *from, const char *to)
{
    to = trim_end(from, to);
    if (bracketed_name_end(from, to) == to)
        return draft_keep_bracketed(draft, from, (gsize)(to - from));

    char *name = g_string_chunk_insert_len(draft->texts, from, to - from);
    char *out = name;
    for (const char *p = name; *p; p++) {
        if (!is_blank(*p))
            *out++ = *p;
        else if (!is_blank(p[1]))
            *out++ = ' ';
    }
    *out = '\0';
    return name;
}

static GHashTable *declared(const Draft *draft, bool terminal)
{
    return terminal ? draft->declared_terminals : draft->declared_nonterminals;
}

void draft_declare(Draft *draft, const char *name, bool terminal)
{
    g_hash_table_add(declared(draft, terminal), (char *)name);
}

bool draft_declares(const Draft *draft, const char *name, bool terminal)
{
    return g_hash_table_contains(declared(draft, terminal), name);
}

void draft_list_symbol(Draft *draft, const char *name, bool terminal)
{
    grammar_intern(draft->alphabet, name, terminal, NOWHERE);
}

void draft_add_symbol_like(Draft *draft, Node *node, const SymbolInfo *like)
{
    if (node->symbol_count == 0)
        node->first_symbol = draft->symbols->len;
    g_assert(node->first_symbol + node->symbol_count == draft->symbols->len);
    symbols_add(draft->symbols, grammar_intern_like(draft->alphabet, like));
    node->symbol_count++;
}

void draft_add_symbol(Draft *draft, Node *node, const char *name, bool terminal, Place place)
{
    SymbolInfo like = {.name = (char *)name, .place = place, .terminal = terminal};
    draft_add_symbol_like(draft, node, &like);
}

bool draft_has_symbol(const Draft *draft, const char *name, bool terminal)
{
    return grammar_find(draft->alphabet, name, terminal) != NO_SYMBOL;
}

Node *node_new(Draft *draft, NodeKind kind, const char *text, Place place)
{
    gsize index = draft->nodes % NODES_IN_A_BLOCK;
    if (index == 0)
        g_ptr_array_add(draft->blocks, g_new(Node, NODES_IN_A_BLOCK));
    draft->nodes++;

    Node *block = draft->blocks->pdata[draft->blocks->len - 1];
    block[index] =
        (Node){.kind = kind, .text = text, .place = place, .probability = NO_PROBABILITY};
    return &block[index];
}

static void append_character(Draft *draft, Node *choice, gunichar c)
{
    char bytes[8];
    const char *text = draft_keep(draft, bytes, (gsize)g_unichar_to_utf8(c, bytes));
    Node *sequence = node_new(draft, NODE_SEQUENCE, NULL, choice->place);
    node_append(choice, node_append(sequence, node_new(draft, NODE_QUOTED, text, choice->place)));
}

/* Appends those characters of the class that are in the `ranges`, unless they are `done`. */
static void append_members(Draft *draft, Node *choice, const GArray *ranges, CharSet *done)
{
    FOR_ITEMS (CharRange, range, ranges) {
        for (gunichar c = range->first; c <= range->last; c++) {
            if (charset_has(choice->characters, c) && !charset_has(done, c)) {
                append_character(draft, choice, c);
                charset_add(done, c, c);
            }
        }
    }
}

Node *node_of_class(Draft *draft, CharSet *set, const GArray *order, const char *name, Place place)
{
    Node *choice = node_new(draft, NODE_CHOICE, name, place);
    choice->characters = set;
    if (!class_can_be_written_out(set)) {
        append_character(draft, choice, '\x01');
        return choice;
    }
    g_autoptr(CharSet) done = charset_new();
    if (order)
        append_members(draft, choice, order, done);
    append_members(draft, choice, set, done);
    return choice;
}

Node *node_append(Node *parent, Node *child)
{
    if (parent->last)
        parent->last->next = child;
    else
        parent->first = child;
    parent->last = child;
    return parent;
}

Node *sequence_append(Node *sequence, Node *item)
{
    sequence->place = sequence->first ? place_span(sequence->place, item->place) : item->place;
    return node_append(sequence, item);
}

Node *node_repeat(Draft *draft, Node *node, NodeKind kind, Place place)
{
    if (!node_is_repetition(node))
        return node_append(node_new(draft, kind, NULL, place), node);

    /* x?? is x? and x++ is x+. Any other pair is x*. */
    if (node->kind != kind)
        node->kind = NODE_STAR;
    node->place = place;
    return node;
}

bool rule_has_operators(const Node *rule)
{
    FOR_CHILDREN (sequence, rule)
        FOR_CHILDREN (item, sequence)
            if (!node_is_leaf(item))
                return true;
    return false;
}

/* The depth of the recursion is bounded by LIMIT_NESTING. */
void node_visit_leaves(const Node *node, LeafVisitor *visit, void *data)
{
    bool alone = node->kind == NODE_SEQUENCE && node_has_one_child(node);
    FOR_CHILDREN (child, node) {
        if (node_is_leaf(child))
            visit(child, alone, data);
        else
            node_visit_leaves(child, visit, data);
    }
}
