#include "parse/word.h"

#include "base/decode.h"
#include "base/escape.h"
#include "base/map.h"
#include "grammar/read/read.h"

#include <string.h>

const char *const word_split_names[] = {"auto", "chars", "spaces", NULL};

typedef struct {
    Symbol terminal; /* that ends here, or NO_SYMBOL */
    bool inner;      /* a longer one goes on */
} TrieNode;

/* The terminals as a trie of bytes, whose root is node 0. */
struct Splitter {
    const Grammar *grammar;
    bool by_character;
    GArray *nodes;
    guint after_root[256];
    Symbol by_byte[256];
    Map after; /* from a node and a byte to the next node */
    Budget budget;
};

static bool is_space(char c)
{
    return c == ' ' || c == '\t' || c == '\n' || c == '\r';
}

static const char *character_end(const char *p)
{
    p = g_utf8_next_char(p);
    while ((guchar)*p >= 0x80 && g_unichar_ismark(g_utf8_get_char(p)))
        p = g_utf8_next_char(p);
    return p;
}

static inline bool is_letter(const char *p)
{
    if ((guchar)*p < 0x80)
        return g_ascii_isalnum(*p) || *p == '_';
    return g_unichar_isalnum(g_utf8_get_char(p)) || g_unichar_ismark(g_utf8_get_char(p));
}

static inline guint next_node(const Splitter *splitter, guint node, char byte)
{
    return node ? map_get(&splitter->after, pair_key(node, (guchar)byte))
                : splitter->after_root[(guchar)byte];
}

static void add_terminal(Splitter *splitter, Symbol terminal)
{
    guint node = 0;
    for (const char *p = grammar_name(splitter->grammar, terminal); *p; p++) {
        guint next = next_node(splitter, node, *p);
        g_array_index(splitter->nodes, TrieNode, node).inner = true;
        if (next == MAP_ABSENT) {
            TrieNode added = {NO_SYMBOL, false};
            next = splitter->nodes->len;
            g_array_append_val(splitter->nodes, added);
            if (!node)
                splitter->after_root[(guchar)*p] = next;
            else if (!map_put(&splitter->after, pair_key(node, (guchar)*p), next,
                              &splitter->budget))
                g_error("failed to allocate memory for the terminals");
        }
        node = next;
    }
    g_array_index(splitter->nodes, TrieNode, node).terminal = terminal;
}

/* With 'new', 'york' and 'new york' all terminals, the space wins; quotes give the third. */
static bool is_other_terminals(const Grammar *grammar, const char *name)
{
    if (!strchr(name, ' ') || !name[1])
        return false;
    g_auto(GStrv) pieces = g_strsplit(name, " ", -1);
    for (char **piece = pieces; *piece; piece++)
        if (grammar_find(grammar, *piece, true) == NO_SYMBOL)
            return false;
    return true;
}

Splitter *splitter_new(const Grammar *grammar, WordSplit mode)
{
    Splitter *splitter = g_new0(Splitter, 1);
    splitter->grammar = grammar;
    splitter->budget.limit = G_MAXSIZE;
    splitter->nodes = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(TrieNode)), 1);
    memset(splitter->after_root, 0xFF, sizeof splitter->after_root);
    bool all_single = true;
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++) {
        const SymbolInfo *info = grammar_symbol(grammar, symbol);
        if (!info->terminal)
            continue;
        bool single = !*character_end(info->name);
        all_single &= single;
        if ((single || mode != SPLIT_WORD_CHARS) && !is_other_terminals(grammar, info->name) &&
            !(mode == SPLIT_WORD_SPACES && single && is_space(*info->name)))
            add_terminal(splitter, symbol);
    }
    splitter->by_character = mode == SPLIT_WORD_AUTO ? all_single : mode == SPLIT_WORD_CHARS;
    for (guint byte = 0; byte < 256; byte++) {
        guint node = splitter->after_root[byte];
        bool whole = node != MAP_ABSENT && !g_array_index(splitter->nodes, TrieNode, node).inner &&
                     (splitter->by_character || g_ascii_ispunct(byte)) && byte != '_';
        splitter->by_byte[byte] =
            whole ? g_array_index(splitter->nodes, TrieNode, node).terminal : NO_SYMBOL;
    }
    return splitter;
}

void splitter_free(Splitter *splitter)
{
    if (!splitter)
        return;
    g_array_unref(splitter->nodes);
    map_clear(&splitter->after, &splitter->budget);
    g_free(splitter);
}

bool splitter_joins(const Splitter *splitter)
{
    return splitter->by_character;
}

void word_clear(Word *word)
{
    g_clear_pointer(&word->symbols, g_array_unref);
    g_clear_pointer(&word->unknown, g_ptr_array_unref);
}

/* Whether a symbol that is not empty may end before `p`. */
static inline bool may_end(const Splitter *splitter, const char *p)
{
    if (splitter->by_character)
        return (guchar)*p < 0x80 || !g_unichar_ismark(g_utf8_get_char(p));
    return !is_letter(p) || !is_letter((guchar)p[-1] < 0x80 ? p - 1 : g_utf8_prev_char(p));
}

/* The longest terminal at *p, past which *p is moved; or NO_SYMBOL. */
static inline Symbol take_terminal(const Splitter *splitter, const char **p)
{
    Symbol found = NO_SYMBOL;
    const char *q = *p;
    for (guint node = 0; (node = next_node(splitter, node, *q++)) != MAP_ABSENT;) {
        TrieNode reached = g_array_index(splitter->nodes, TrieNode, node);
        if (reached.terminal != NO_SYMBOL && may_end(splitter, q)) {
            found = reached.terminal;
            *p = q;
        }
        if (!reached.inner)
            break;
    }
    return found;
}

/* A terminal in quotes, as the tools print one that has a space in it. */
static Symbol take_quoted(const Splitter *splitter, const char **p)
{
    enum {
        LONGEST = 1000
    };
    char quote = **p;
    const char *close = *p + 1;
    if (splitter->by_character || (quote != '\'' && quote != '"'))
        return NO_SYMBOL;
    while (*close && *close != quote && close - *p < LONGEST)
        close += *close == '\\' && close[1] ? 2 : 1;
    g_autoptr(GString) name = g_string_new(NULL);
    unescape_quoted(name, *p + 1, (gsize)(close - *p - 1));
    Symbol symbol = *close == quote ? grammar_find(splitter->grammar, name->str, true) : NO_SYMBOL;
    *p = symbol == NO_SYMBOL ? *p : close + 1;
    return symbol;
}

static char *plain_copy(const char *from, const char *to)
{
    GString *plain = g_string_new(NULL);
    for (; from < to; from = g_utf8_next_char(from))
        g_string_append_unichar(plain, decode_plain_character(g_utf8_get_char(from)));
    return g_string_free(plain, FALSE);
}

/* Takes one piece that is no terminal as it stands. It may be one in quotes. */
static Symbol take_other(const Splitter *splitter, const char **p, Word *word)
{
    Symbol symbol = take_quoted(splitter, p);
    if (symbol != NO_SYMBOL)
        return symbol;
    const char *start = *p;
    *p = character_end(start);
    while (!splitter->by_character && is_letter(start) && is_letter(*p))
        *p = g_utf8_next_char(*p);
    g_ptr_array_add(word->unknown, g_strndup(start, (gsize)(*p - start)));
    return NO_SYMBOL;
}

static bool spells_empty(const Splitter *splitter, const char *text)
{
    static const char *const marks[] = {"ε", "ϵ", "λ", "Λ", "\"\"", "''"};
    while (is_space(*text))
        text++;
    for (gsize i = 0; i < G_N_ELEMENTS(marks); i++) {
        gsize length = strlen(marks[i]);
        if (strncmp(text, marks[i], length) == 0 &&
            !text[length + strspn(text + length, " \t\r\n")])
            return grammar_find(splitter->grammar, marks[i], true) == NO_SYMBOL &&
                   ((guchar)*text >= 0x80 ||
                    grammar_find(splitter->grammar, marks[i] + 1, true) == NO_SYMBOL);
    }
    return false;
}

static bool split_text(const Splitter *splitter, const char *p, Word *word, GError **error)
{
    guint capacity = (guint)strnlen(p, LIMIT_WORD_SYMBOLS);
    Symbol *symbols = symbols_data(g_array_set_size(word->symbols, capacity));
    guint count = 0;
    prefer_huge_pages(symbols, capacity * sizeof(Symbol));
    g_ptr_array_set_size(word->unknown, 0);
    while (*p) {
        /* One byte that is a whole terminal, whatever follows it, needs no walk of the trie. */
        Symbol symbol = (guchar)p[1] < 0x80 ? splitter->by_byte[(guchar)*p] : NO_SYMBOL;
        if (symbol != NO_SYMBOL)
            p++;
        else
            symbol = take_terminal(splitter, &p);
        if (symbol == NO_SYMBOL && is_space(*p)) {
            p++;
            continue;
        }
        if (count == capacity)
            return refuse(error, CYK_ERROR_LIMIT, "the word passes the limit of %d symbols",
                          LIMIT_WORD_SYMBOLS);
        symbols[count++] = symbol != NO_SYMBOL ? symbol : take_other(splitter, &p, word);
    }
    g_array_set_size(word->symbols, count);
    return true;
}

bool splitter_split(const Splitter *splitter, const char *text, Word *word, GError **error)
{
    if (!word->symbols)
        *word = (Word){symbols_new(), g_ptr_array_new_with_free_func(g_free)};
    bool may_be_empty = (guchar)*text >= 0x80 || !g_ascii_isalnum(*text);
    if (!split_text(splitter, may_be_empty && spells_empty(splitter, text) ? "" : text, word,
                    error))
        return false;
    if (word->unknown->len && word->symbols->len <= strlen("varepsilon") && spells_empty_word(text))
        return split_text(splitter, "", word, error);
    if (!word->unknown->len || text_is_ascii(text, strlen(text)))
        return true;
    /* don’t is don't, unless the grammar has it as it stands. */
    g_autofree char *plain = plain_copy(text, text + strlen(text));
    g_auto(Word) other = {symbols_new(), g_ptr_array_new_with_free_func(g_free)};
    if (split_text(splitter, plain, &other, NULL) && other.unknown->len < word->unknown->len) {
        Word worse = *word;
        *word = other;
        other = worse;
    }
    return true;
}

const char **word_texts(const Word *word, const Grammar *grammar)
{
    const char **texts = g_new0(const char *, word->symbols->len + 1);
    for (guint i = 0, unknown = 0; i < word->symbols->len; i++) {
        Symbol symbol = symbols_data(word->symbols)[i];
        texts[i] =
            symbol == NO_SYMBOL ? word->unknown->pdata[unknown++] : grammar_name(grammar, symbol);
    }
    return texts;
}
