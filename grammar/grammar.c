#include "grammar/grammar.h"

#include "base/map.h"

#include <string.h>

static guint rule_hash(const void *key)
{
    const Rule *rule = key;
    guint64 hash = hash_mix(rule->length, (guint64)rule->left << 32);
    for (guint i = 0; i < rule->length; i++)
        hash = hash_mix(hash, rule->right[i]);
    return (guint)hash;
}

static gboolean rule_equal(const void *a, const void *b)
{
    const Rule *x = a;
    const Rule *y = b;
    return x->left == y->left && x->length == y->length &&
           memcmp(x->right, y->right, x->length * sizeof(Symbol)) == 0;
}

GHashTable *rule_set_new(void)
{
    return g_hash_table_new(rule_hash, rule_equal);
}

static GHashTable *name_table(const Grammar *grammar, bool terminal)
{
    return terminal ? grammar->terminals_by_name : grammar->nonterminals_by_name;
}

Grammar *grammar_new(void)
{
    enum {
        NAME_CHUNK_BYTES = 1024
    };
    Grammar *grammar = g_new0(Grammar, 1);
    grammar->symbols = g_array_new(FALSE, FALSE, sizeof(SymbolInfo));
    grammar->rules = g_ptr_array_new_with_free_func(g_free);
    grammar->start = NO_SYMBOL;
    grammar->empty_probability = NO_PROBABILITY;
    grammar->names = g_string_chunk_new(NAME_CHUNK_BYTES);
    grammar->nonterminals_by_name = g_hash_table_new(g_str_hash, g_str_equal);
    grammar->terminals_by_name = g_hash_table_new(g_str_hash, g_str_equal);
    grammar->classes_by_name = g_hash_table_new(g_str_hash, g_str_equal);
    grammar->any_case_by_name = g_hash_table_new(g_str_hash, g_str_equal);
    grammar->rule_set = rule_set_new();
    return grammar;
}

Grammar *grammar_copy_symbols(const Grammar *grammar)
{
    Grammar *copy = grammar_new();
    FOR_ITEMS (SymbolInfo, info, grammar->symbols) {
        g_assert(!info->part);
        Symbol symbol = grammar_intern_like(copy, info);
        grammar_symbol(copy, symbol)->shown = info->shown;
    }
    copy->start = grammar->start;
    copy->exact = grammar->exact;
    copy->spells_names = grammar->spells_names;
    copy->lexicon = lexicon_ref(grammar->lexicon);
    copy->accept_empty = grammar->accept_empty;
    copy->empty_probability = grammar->empty_probability;
    return copy;
}

Grammar *grammar_copy(const Grammar *grammar)
{
    Grammar *copy = grammar_copy_symbols(grammar);
    FOR_RULES (rule, grammar->rules)
        grammar_keep_rule(copy, rule);
    return copy;
}

void grammar_free(Grammar *grammar)
{
    if (!grammar)
        return;
    g_hash_table_unref(grammar->rule_set);
    g_hash_table_unref(grammar->nonterminals_by_name);
    g_hash_table_unref(grammar->terminals_by_name);
    g_hash_table_unref(grammar->classes_by_name);
    g_hash_table_unref(grammar->any_case_by_name);
    FOR_ITEMS (SymbolInfo, info, grammar->symbols)
        g_clear_pointer(&info->characters, g_array_unref);
    lexicon_unref(grammar->lexicon);
    g_string_chunk_free(grammar->names);
    g_ptr_array_unref(grammar->rules);
    g_clear_pointer(&grammar->pieces, g_array_unref);
    g_array_unref(grammar->symbols);
    g_free(grammar);
}

Symbol grammar_find(const Grammar *grammar, const char *name, bool terminal)
{
    guint symbol_plus_one =
        GPOINTER_TO_UINT(g_hash_table_lookup(name_table(grammar, terminal), name));
    return symbol_plus_one > 0 ? symbol_plus_one - 1 : NO_SYMBOL;
}

bool grammar_has_name(const Grammar *grammar, const char *name)
{
    return grammar_find(grammar, name, false) != NO_SYMBOL ||
           grammar_find(grammar, name, true) != NO_SYMBOL;
}

/* NULL for a symbol that is not known by its name. */
static GHashTable *table_of(const Grammar *grammar, const SymbolInfo *info)
{
    if (info->part || info->spelled)
        return NULL;
    if (info->characters)
        return grammar->classes_by_name;
    if (info->any_case)
        return grammar->any_case_by_name;
    return name_table(grammar, info->terminal);
}

Symbol grammar_intern_like(Grammar *grammar, const SymbolInfo *like)
{
    GHashTable *table = table_of(grammar, like);
    guint known_plus_one = table ? GPOINTER_TO_UINT(g_hash_table_lookup(table, like->name)) : 0;
    if (known_plus_one > 0)
        return known_plus_one - 1;

    SymbolInfo info = *like;
    info.name = g_string_chunk_insert(grammar->names, like->name);
    info.shown = grammar_size(grammar);
    if (info.characters)
        g_array_ref(info.characters);
    g_array_append_val(grammar->symbols, info);
    if (table)
        g_hash_table_insert(table, info.name, GUINT_TO_POINTER(info.shown + 1));
    return info.shown;
}

Symbol grammar_intern(Grammar *grammar, const char *name, bool terminal, Place place)
{
    SymbolInfo like = {.name = (char *)name, .place = place, .terminal = terminal};
    return grammar_intern_like(grammar, &like);
}

Symbol grammar_add_fresh(Grammar *grammar, const char *stem, guint *next)
{
    while (true) {
        g_autofree char *name = g_strdup_printf("%s%u", stem, *next);
        (*next)++;
        if (!grammar_has_name(grammar, name))
            return grammar_intern(grammar, name, false, NOWHERE);
    }
}

Symbol grammar_add_part(Grammar *grammar, const char *text, Place place)
{
    SymbolInfo like = {.name = (char *)text, .place = place, .part = true};
    return grammar_intern_like(grammar, &like);
}

Rule *grammar_add_rule(Grammar *grammar, Symbol left, const Symbol *right, guint length,
                       Place place)
{
    Rule *rule = g_malloc(sizeof(Rule) + length * sizeof(Symbol));
    *rule = (Rule){.left = left, .length = length, .place = place, .probability = NO_PROBABILITY};
    if (length > 0)
        memcpy(rule->right, right, length * sizeof(Symbol));

    Rule *known = g_hash_table_lookup(grammar->rule_set, rule);
    if (known) {
        g_free(rule);
        return known;
    }

    g_hash_table_add(grammar->rule_set, rule);
    g_ptr_array_add(grammar->rules, rule);
    return rule;
}

void grammar_keep_rule(Grammar *grammar, const Rule *rule)
{
    Rule *kept = grammar_add_rule(grammar, rule->left, rule->right, rule->length, rule->place);
    kept->probability = rule->probability;
}

void grammar_add_renamed_rules(Grammar *grammar, const GPtrArray *rules, const Symbol *renamed)
{
    g_autoptr(GArray) right = symbols_new();
    FOR_RULES (rule, rules) {
        g_array_set_size(right, rule->length);
        for (guint i = 0; i < rule->length; i++)
            symbols_data(right)[i] = renamed[rule->right[i]];
        grammar_add_rule(grammar, renamed[rule->left], symbols_data(right), right->len,
                         rule->place);
    }
}

bool grammar_has_rule(const Grammar *grammar, const Rule *rule)
{
    return g_hash_table_contains(grammar->rule_set, rule);
}

const Rule *grammar_find_rule(const Grammar *grammar, const Rule *rule)
{
    return g_hash_table_lookup(grammar->rule_set, rule);
}

GPtrArray *grammar_take_rules(Grammar *grammar)
{
    GPtrArray *rules = grammar->rules;
    grammar->rules = g_ptr_array_new_with_free_func(g_free);
    g_hash_table_remove_all(grammar->rule_set);
    return rules;
}

bool grammar_within_limit(const Grammar *grammar, GError **error)
{
    if (grammar->rules->len > LIMIT_RULES)
        return refuse(error, CYK_ERROR_LIMIT, "the grammar passes the limit of %d rules",
                      LIMIT_RULES);
    return true;
}

bool grammar_has_probabilities(const Grammar *grammar)
{
    FOR_RULES (rule, grammar->rules)
        if (rule_has_probability(rule))
            return true;
    return grammar_has_empty_probability(grammar);
}

bool grammar_has_patterns(const Grammar *grammar)
{
    return g_hash_table_size(grammar->classes_by_name) > 0 ||
           g_hash_table_size(grammar->any_case_by_name) > 0;
}

Graph *grammar_rules_by_left(const Grammar *grammar)
{
    Edges *edges = edges_new();
    FOR_RULES (rule, grammar->rules)
        edges_add(edges, rule->left, rule_index);
    return graph_new(grammar_size(grammar), edges);
}

GArray *symbols_new(void)
{
    return g_array_sized_new(FALSE, FALSE, sizeof(Symbol), 4);
}

void symbols_add(GArray *symbols, Symbol symbol)
{
    g_array_append_val(symbols, symbol);
}

int compare_numbers(const void *a, const void *b)
{
    guint x = *(const guint *)a;
    guint y = *(const guint *)b;
    if (x == y)
        return 0;
    return x < y ? -1 : 1;
}

static int compare_names(const void *a, const void *b, void *symbol_infos)
{
    const SymbolInfo *infos = symbol_infos;
    Symbol x = *(const Symbol *)a;
    Symbol y = *(const Symbol *)b;
    return strcmp(infos[x].name, infos[y].name);
}

void grammar_sort_symbols(const Grammar *grammar, GArray *symbols)
{
    g_array_sort_with_data(symbols, compare_names, grammar->symbols->data);
}
