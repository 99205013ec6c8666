#include "grammar/read/words.h"

#include "grammar/read/lexical.h"

#include <string.h>

gsize longest_known_name(const Reader *reader, const char *text, bool *nonterminal)
{
    char name[65];
    gsize length = strnlen(text, sizeof name - 1);
    memcpy(name, text, length);
    for (; length; length--) {
        name[length] = '\0';
        if (!(reader->name_lengths >> (length - 1) & 1) && !reader->options->reference)
            continue;
        *nonterminal = reader_is_bare_nonterminal(reader, name);
        if (*nonterminal || reader_is_token(reader, name))
            return length;
    }
    *nonterminal = false;
    return 0;
}

bool word_glues_variables(const Reader *reader, const char *word)
{
    if (reader->bracketed || reader_is_nonterminal(reader, word) || reader_is_token(reader, word) ||
        is_short_variable(word))
        return false;
    /* Int and Print are words, whatever I and P are. */
    if (g_ascii_isupper(*word) && strlen(word) >= 3 &&
        !word[1 + strspn(word + 1, "abcdefghijklmnopqrstuvwxyz")] &&
        strpbrk(word + 1, "eghijklmnopqrstu"))
        return false;
    bool glued = false;
    for (const char *p = word; *p;) {
        bool nonterminal = false;
        gsize length = longest_known_name(reader, p, &nonterminal);
        if (!length && g_unichar_isupper(g_utf8_get_char(p)))
            return false;
        if (nonterminal && g_unichar_isupper(g_utf8_get_char(p)) && length <= 3)
            glued |= (p > word && g_ascii_isalnum(p[-1])) || g_ascii_isalnum(p[length]);
        p = length ? p + length : g_utf8_next_char(p);
    }
    return glued;
}

typedef struct {
    Reader *reader;
    const Node *leaf;
    GArray *symbols;
} Cut;

static bool is_all_capitals(const char *name)
{
    return name[0] && name[1] && !name[strspn(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_")];
}

static bool names_a_terminal(Reader *reader, const char *name, Place place)
{
    if (reader_is_bare_nonterminal(reader, name))
        return false;
    if (g_hash_table_contains(reader->tokens, name) || reader->notation == NOTATION_YACC)
        return true;
    if (!reader->quoted)
        return reader->bracketed || !is_short_variable(name) || reader_reference_has(reader, name);

    bool terminal =
        reader->options->from != NOTATION_QUOTED &&
        (reader->bracketed || g_ascii_isdigit(*name) || reader_reference_has(reader, name) ||
         (reader->bare_terminals && !is_short_variable(name)) ||
         (!reader_has_own_arrow(reader) && is_all_capitals(name)));
    if (terminal)
        reader_guess(reader, GUESS_BARE_TERMINAL, place,
                     "names with no rule and no quotes, such as %s, are read as terminals; --from "
                     "quoted makes them nonterminals",
                     name);
    return terminal;
}

static void add_piece(Cut *cut, const char *from, gsize length)
{
    const Node *leaf = cut->leaf;
    bool whole = from == leaf->text && !from[length];
    g_autofree char *piece = whole ? NULL : g_strndup(from, length);
    const char *name = whole ? from : piece;
    Place place = whole ? leaf->place
                        : (Place){leaf->place.offset + (guint)(from - leaf->text), (guint)length};
    if (!whole &&
        leaf_is_empty(cut->reader, &(Node){.kind = NODE_WORD, .text = name, .place = place}, false))
        return;
    Grammar *grammar = cut->reader->grammar;
    symbols_add(cut->symbols,
                grammar_intern(grammar, name, names_a_terminal(cut->reader, name, place), place));
}

/* One character, with its combining marks. A capital also keeps its primes. */
static gsize character_length(const char *text)
{
    const char *p = g_utf8_next_char(text);
    while (*p && g_unichar_ismark(g_utf8_get_char(p)))
        p = g_utf8_next_char(p);
    if (g_unichar_isupper(g_utf8_get_char(text)))
        p += strspn(p, "'");
    return (gsize)(p - text);
}

static void cut_compact(Cut *cut)
{
    for (const char *p = cut->leaf->text; *p;) {
        bool nonterminal = false;
        gsize length = longest_known_name(cut->reader, p, &nonterminal);
        length = MAX(length, character_length(p));
        add_piece(cut, p, length);
        p += length;
    }
}

static bool is_letter(const char *p)
{
    gunichar c = g_utf8_get_char(p);
    return g_unichar_isalnum(c) || g_unichar_ismark(c) || c == '_';
}

/* A known name, a run of letters, one bracket or separator, or a run of operator signs. */
static gsize spaced_piece_length(const Reader *reader, const char *text, bool *nonterminal)
{
    gsize length = longest_known_name(reader, text, nonterminal);
    if (length && !(is_letter(text) && is_letter(text + length)) && text[length] != '\'')
        return length;
    *nonterminal = false;
    if (strchr("()[]{};,", *text))
        return 1;
    const char *p = g_utf8_next_char(text);
    while (*p && (is_letter(text) ? is_letter(p) || *p == '\''
                                  : !is_letter(p) && !strchr("()[]{};,", *p)))
        p = g_utf8_next_char(p);
    return (gsize)(p - text);
}

/* (expr), stmt; and E-T are glued, and so is (id). NP-sg and x.y are not: a hyphen or a full stop
 * inside a word parts only known names. */
static bool glues_punctuation(const Reader *reader, const char *word)
{
    guint pieces = 0;
    guint names = 0;
    guint unknown = 0;
    for (const char *p = word; *p; pieces++) {
        bool nonterminal = false;
        gsize length = spaced_piece_length(reader, p, &nonterminal);
        names += nonterminal;
        unknown += !nonterminal && is_letter(p) && length > 1;
        p += length;
    }
    bool brackets = strpbrk(word, "()[]{};,") != NULL;

    return pieces > 1 && (brackets || (names && !(unknown && strpbrk(word, "-.")) && *word != '#'));
}

/* Whether the word is made of names that the reference has, though it has no such word. */
static bool reference_splits(const Reader *reader, const char *word)
{
    if (!reader->options->reference)
        return false;
    for (gsize length = 0; *word; word += length) {
        bool nonterminal = false;
        length = longest_known_name(reader, word, &nonterminal);
        if (!length)
            return false;
    }
    return true;
}

static void cut_spaced(Cut *cut)
{
    Reader *reader = cut->reader;
    const Node *leaf = cut->leaf;
    if (reader->splitting == SPLIT_GLUED && word_glues_variables(reader, leaf->text)) {
        cut_compact(cut);
    } else if (reference_splits(reader, leaf->text)) {
        reader_guess(reader, GUESS_REFERENCE, leaf->place,
                     "%s is split into the terminals that the exercise uses; put it in quotes to "
                     "keep it whole",
                     leaf->text);
        cut_compact(cut);
    } else if (glues_punctuation(reader, leaf->text) && reader->options->from == NOTATION_AUTO) {
        reader_guess(
            reader, GUESS_GLUE, leaf->place,
            "words such as %s are split at their punctuation; --from spaced keeps them whole",
            leaf->text);
        for (const char *p = leaf->text; *p;) {
            bool nonterminal = false;
            gsize length = spaced_piece_length(reader, p, &nonterminal);
            add_piece(cut, p, length);
            p += length;
        }
    } else {
        add_piece(cut, leaf->text, strlen(leaf->text));
    }
}

void resolve_leaf(Reader *reader, const Node *leaf, bool alone, GArray *symbols)
{
    if (leaf_is_empty(reader, leaf, alone))
        return;
    if (leaf->kind != NODE_WORD) {
        symbols_add(symbols, grammar_intern(reader->grammar, leaf->text, leaf->kind == NODE_QUOTED,
                                            leaf->place));
        return;
    }
    Cut cut = {reader, leaf, symbols};
    if (reader->splitting == SPLIT_NEVER || reader_is_bare_nonterminal(reader, leaf->text) ||
        reader_is_token(reader, leaf->text))
        add_piece(&cut, leaf->text, strlen(leaf->text));
    else if (reader->splitting == SPLIT_ALWAYS)
        cut_compact(&cut);
    else
        cut_spaced(&cut);
}
