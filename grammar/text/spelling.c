#include "grammar/text/spelling.h"

#include "grammar/cases.h"
#include "grammar/text/letters.h"

#include <string.h>

typedef struct {
    const Grammar *original;
    Spelling *spelling;
    GPtrArray *kind_sets;
    GHashTable *any_case_helpers; /* from a character to the symbol for it in any case, plus one */
    GArray *right;                /* scratch */
} Speller;

const char *spelling_skip(const Spelling *spelling, const char *p)
{
    return spelling->gap == NO_SYMBOL ? p : p + strspn(p, spelling->options.skipped);
}

/* The key of the run of word letters from..to, which the caller frees; NULL if it is one letter. */
static char *keyword_key(const Spelling *spelling, const char *from, const char *to)
{
    if (!spelling->keywords || to <= g_utf8_next_char(from))
        return NULL;
    g_autofree char *run = g_strndup(from, (gsize)(to - from));
    return spelling->options.ignore_case ? fold_case(run) : g_steal_pointer(&run);
}

bool spelling_find_keyword(const Spelling *spelling, const char *p, const char **end,
                           Symbol *letter)
{
    *end = word_letters_end(p, spelling->is_lexicon);
    g_autofree char *key = keyword_key(spelling, p, *end);
    if (!key)
        return false;

    /* The table holds each letter plus one, so NULL gives NO_SYMBOL. */
    *letter = GPOINTER_TO_UINT(g_hash_table_lookup(spelling->keywords, key)) - 1;
    return *letter != NO_SYMBOL || spelling->is_lexicon;
}

static Symbol letter_of_kind(Speller *speller, guint kind)
{
    Spelling *spelling = speller->spelling;
    if (spelling->letters[kind] == NO_SYMBOL) {
        g_autofree char *name = letter_name(speller->kind_sets->pdata[kind]);
        spelling->letters[kind] = grammar_intern(spelling->grammar, name, true, NOWHERE);
    }
    return spelling->letters[kind];
}

static Symbol letter_of_keyword(Spelling *spelling, const char *key)
{
    Symbol letter = grammar_intern(spelling->grammar, key, true, NOWHERE);
    g_hash_table_insert(spelling->keywords, (char *)grammar_name(spelling->grammar, letter),
                        GUINT_TO_POINTER(letter + 1));
    return letter;
}

/* Adds left -> right, and the same with a gap after it. */
static void add_spelling(Speller *speller, Symbol left, GArray *right, Symbol gap)
{
    Grammar *grammar = speller->spelling->grammar;
    Place place = grammar_symbol(grammar, left)->place;
    grammar_add_rule(grammar, left, symbols_data(right), right->len, place);
    if (gap == NO_SYMBOL)
        return;
    symbols_add(right, gap);
    grammar_add_rule(grammar, left, symbols_data(right), right->len, place);
}

static void spell_set(Speller *speller, Symbol left, const CharSet *set, Symbol gap)
{
    g_autoptr(GArray) kinds = partition_kinds_of(speller->spelling->kinds, set);
    g_autoptr(GArray) right = symbols_new();
    FOR_ITEMS (guint, kind, kinds) {
        g_array_set_size(right, 0);
        symbols_add(right, letter_of_kind(speller, *kind));
        add_spelling(speller, left, right, gap);
    }
}

/* A letter, or else a hidden nonterminal for the letters of the character's cases. */
static Symbol symbol_in_any_case(Speller *speller, gunichar c)
{
    void *known = g_hash_table_lookup(speller->any_case_helpers, GUINT_TO_POINTER(c));
    if (known)
        return GPOINTER_TO_UINT(known) - 1;

    g_autoptr(CharSet) cases = character_in_any_case(c);
    g_autoptr(GArray) kinds = partition_kinds_of(speller->spelling->kinds, cases);
    Symbol symbol = letter_of_kind(speller, symbols_data(kinds)[0]);
    if (kinds->len > 1) {
        g_autofree char *name = charset_text(cases);
        SymbolInfo like = {.name = name, .characters = cases, .hidden = true, .spelled = true};
        symbol = grammar_intern_like(speller->spelling->grammar, &like);
        spell_set(speller, symbol, cases, NO_SYMBOL);
    }
    g_hash_table_insert(speller->any_case_helpers, GUINT_TO_POINTER(c),
                        GUINT_TO_POINTER(symbol + 1));
    return symbol;
}

static void spell_literal(Speller *speller, Symbol left, const SymbolInfo *info)
{
    Spelling *spelling = speller->spelling;
    GArray *right = speller->right;
    g_array_set_size(right, 0);
    const char *p = info->name;
    while (*p) {
        const char *run_end = spelling->keywords ? word_letters_end(p, spelling->is_lexicon) : p;
        g_autofree char *keyword = keyword_key(spelling, p, run_end);
        const char *next = g_utf8_next_char(p);
        gunichar c = g_utf8_get_char(p);
        if (keyword) {
            symbols_add(right, letter_of_keyword(spelling, keyword));
            next = run_end;
        } else if (spelling_skip(spelling, p) > p) {
            symbols_add(right, spelling->gap);
            next = spelling_skip(spelling, p);
        } else if (info->any_case || spelling->options.ignore_case) {
            symbols_add(right, symbol_in_any_case(speller, c));
        } else {
            symbols_add(right, letter_of_kind(speller, partition_kind(spelling->kinds, c)));
        }
        p = next;
    }
    add_spelling(speller, left, right, spelling->gap);
}

static bool is_one_character(const char *name)
{
    return *g_utf8_next_char(name) == '\0';
}

/* A terminal of one character can be a letter itself, unless there is more to say about it. */
static bool needs_spelling(const SymbolInfo *info, SpellingOptions options)
{
    if (!info->terminal)
        return false;
    if (symbol_is_pattern(info) || options.skipped || options.ignore_case)
        return true;
    return !is_one_character(info->name);
}

static Grammar *copy_with_nonterminals(const Grammar *original, SpellingOptions options)
{
    Grammar *grammar = grammar_new();
    FOR_ITEMS (SymbolInfo, info, original->symbols) {
        SymbolInfo like = *info;
        like.spelled = needs_spelling(info, options);
        like.terminal &= !like.spelled;
        Symbol symbol = grammar_intern_like(grammar, &like);
        grammar_symbol(grammar, symbol)->shown = info->shown;
    }
    FOR_RULES (rule, original->rules)
        grammar_keep_rule(grammar, rule);
    grammar->start = original->start;
    grammar->accept_empty = original->accept_empty;
    grammar->empty_probability = original->empty_probability;
    grammar->exact = original->exact;
    grammar->pieces = original->pieces ? g_array_ref(original->pieces) : NULL;
    return grammar;
}

static void spell_terminal(Speller *speller, Symbol symbol)
{
    Spelling *spelling = speller->spelling;
    const SymbolInfo *info = grammar_symbol(speller->original, symbol);
    if (info->characters) {
        g_autoptr(CharSet) set = class_characters(info, spelling->options.ignore_case);
        spell_set(speller, symbol, set, spelling->gap);
    } else if (grammar_symbol(spelling->grammar, symbol)->spelled) {
        spell_literal(speller, symbol, info);
    } else if (is_one_character(info->name)) {
        spelling->letters[partition_kind(spelling->kinds, g_utf8_get_char(info->name))] = symbol;
    }
}

static bool spell_terminals(const Grammar *original, Spelling *spelling, GError **error)
{
    g_autoptr(GPtrArray) kind_sets = partition_sets(spelling->kinds);
    g_autoptr(GHashTable) any_case_helpers = g_hash_table_new(NULL, NULL);
    g_autoptr(GArray) right = symbols_new();
    Speller speller = {original, spelling, kind_sets, any_case_helpers, right};
    for (Symbol symbol = 0; symbol < grammar_size(original); symbol++) {
        if (grammar_is_terminal(original, symbol))
            spell_terminal(&speller, symbol);
        if (!grammar_within_limit(spelling->grammar, error))
            return false;
    }
    return true;
}

Spelling *spelling_new(const Grammar *grammar, SpellingOptions options, GError **error)
{
    g_autoptr(Spelling) spelling = g_new0(Spelling, 1);
    spelling->options = options;
    spelling->kinds =
        letters_partition(grammar, options.other, options.ignore_case, options.own_letters, error);
    if (!spelling->kinds)
        return NULL;

    spelling->grammar = copy_with_nonterminals(grammar, options);
    spelling->letters = g_new(Symbol, spelling->kinds->n_kinds);
    for (guint kind = 0; kind < spelling->kinds->n_kinds; kind++)
        spelling->letters[kind] = NO_SYMBOL;
    spelling->gap = NO_SYMBOL;
    if (options.skipped)
        spelling->gap = grammar_intern(spelling->grammar, "white space", true, NOWHERE);
    spelling->is_lexicon = options.keywords && grammar_is_lexicon(grammar);
    if (options.keywords)
        spelling->keywords = g_hash_table_new(g_str_hash, g_str_equal);
    return spell_terminals(grammar, spelling, error) ? g_steal_pointer(&spelling) : NULL;
}

void spelling_free(Spelling *spelling)
{
    if (!spelling)
        return;
    g_clear_pointer(&spelling->keywords, g_hash_table_unref);
    grammar_free(spelling->grammar);
    partition_free(spelling->kinds);
    g_free(spelling->letters);
    g_free(spelling);
}
