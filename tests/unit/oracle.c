#include "tests/unit/oracle.h"

#include <math.h>
#include <string.h>

static GHashTable *word_set_new(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
}

static GHashTable *concatenate(GHashTable *firsts, GHashTable *seconds, guint longest)
{
    GHashTable *words = word_set_new();
    g_autofree char **a = (char **)g_hash_table_get_keys_as_array(firsts, NULL);
    g_autofree char **b = (char **)g_hash_table_get_keys_as_array(seconds, NULL);
    for (char **first = a; *first; first++)
        for (char **second = b; *second; second++)
            if (strlen(*first) + strlen(*second) <= longest)
                g_hash_table_add(words, g_strconcat(*first, *second, NULL));
    return words;
}

static bool apply_rule(GPtrArray *sets, const Rule *rule, guint longest)
{
    g_autoptr(GHashTable) words = word_set_new();
    g_hash_table_add(words, g_strdup(""));
    for (guint i = 0; i < rule->length; i++) {
        g_autoptr(GHashTable) shorter = words;
        words = concatenate(shorter, sets->pdata[rule->right[i]], longest);
    }
    bool grew = false;
    g_autofree char **list = (char **)g_hash_table_get_keys_as_array(words, NULL);
    for (char **word = list; *word; word++)
        grew |= g_hash_table_add(sets->pdata[rule->left], g_strdup(*word));
    return grew;
}

GHashTable *oracle_words(const Grammar *grammar, guint longest)
{
    g_autoptr(GPtrArray) sets = g_ptr_array_new_with_free_func((GDestroyNotify)g_hash_table_unref);
    FOR_ITEMS (SymbolInfo, info, grammar->symbols) {
        g_ptr_array_add(sets, word_set_new());
        if (info->terminal)
            g_hash_table_add(sets->pdata[sets->len - 1], g_strdup(info->name));
    }
    for (bool grew = true; grew;) {
        grew = false;
        FOR_RULES (rule, grammar->rules)
            grew |= apply_rule(sets, rule, longest);
    }
    if (grammar->accept_empty)
        g_hash_table_add(sets->pdata[grammar->start], g_strdup(""));
    return g_hash_table_ref(sets->pdata[grammar->start]);
}

bool same_words(GHashTable *a, GHashTable *b)
{
    g_autofree char **words = (char **)g_hash_table_get_keys_as_array(a, NULL);
    for (char **word = words; *word; word++)
        if (!g_hash_table_contains(b, *word))
            return false;
    return g_hash_table_size(a) == g_hash_table_size(b);
}

/* For each symbol and span, a value over the trees up to some height: their number, or with `best`
 * their greatest probability. */
typedef struct {
    const Grammar *grammar;
    const char *word;
    gsize size; /* positions */
    bool best;
    double *values;
} Heights;

static double *value_at(const Heights *h, double *values, Symbol symbol, gsize from, gsize to)
{
    return &values[(symbol * h->size + from) * h->size + to];
}

static double combine(const Heights *h, double a, double b)
{
    return h->best ? MAX(a, b) : a + b;
}

static double value_of_rest(const Heights *h, const Rule *rule, guint at, gsize from, gsize to)
{
    if (at == rule->length)
        return from == to;
    double total = 0;
    for (gsize split = from; split <= to; split++) {
        Symbol symbol = rule->right[at];
        double first = grammar_is_terminal(h->grammar, symbol)
                           ? split == from + 1 && h->word[from] == *grammar_name(h->grammar, symbol)
                           : *value_at(h, h->values, symbol, from, split);
        double rest = first > 0 ? value_of_rest(h, rule, at + 1, split, to) : 0;
        total = rest > 0 ? combine(h, total, first * rest) : total;
    }
    return total;
}

/* Allows trees one level higher. False if that changes nothing. */
static bool raise_height(Heights *h)
{
    gsize count = grammar_size(h->grammar) * h->size * h->size;
    g_autofree double *old = h->values;
    double *next = g_new0(double, count);
    FOR_RULES (rule, h->grammar->rules) {
        for (gsize from = 0; from < h->size; from++) {
            for (gsize to = from; to < h->size; to++) {
                double *value = value_at(h, next, rule->left, from, to);
                *value = combine(h, *value,
                                 value_of_rest(h, rule, 0, from, to) *
                                     (h->best ? rule->probability : 1));
            }
        }
    }
    h->values = next;
    return memcmp(old, next, count * sizeof(double)) != 0;
}

/* A tree that repeats no symbol over one span is no higher than `bound`. If there is any other,
 * there is one of at most twice that height. */
static double root_value(const Grammar *grammar, const char *word, bool best)
{
    Heights h = {grammar, word, strlen(word) + 1, best, NULL};
    h.values = g_new0(double, grammar_size(grammar) * h.size * h.size);
    gsize bound = grammar_size(grammar) * h.size;
    double values[2];
    for (gsize round = 0; round < 2; round++) {
        for (gsize height = 0; height < bound && raise_height(&h); height++)
            continue;
        values[round] = *value_at(&h, h.values, grammar->start, 0, h.size - 1);
    }
    g_free(h.values);
    return values[0] == values[1] ? values[0] : INFINITY;
}

double oracle_count(const Grammar *grammar, const char *word)
{
    double count = root_value(grammar, word, false);
    return count == 0 && !*word && grammar->accept_empty ? 1 : count;
}

double oracle_best(const Grammar *grammar, const char *word)
{
    return root_value(grammar, word, true);
}

/* The automaton that reads the prefix and then anything has the states 0 to its length. For each
 * symbol and state, `leads` has a bit for each state that a word of the symbol leads to. */
bool oracle_is_prefix(const Grammar *grammar, const char *prefix)
{
    gsize last = strlen(prefix);
    g_autofree guint *leads = g_new0(guint, grammar_size(grammar) * (last + 1));
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++)
        for (gsize state = 0; grammar_is_terminal(grammar, symbol) && state <= last; state++)
            leads[symbol * (last + 1) + state] =
                state == last
                    ? 1U << last
                    : (guint)(prefix[state] == *grammar_name(grammar, symbol)) << (state + 1);
    for (bool grew = true; grew;) {
        grew = false;
        FOR_RULES (rule, grammar->rules) {
            for (gsize state = 0; state <= last; state++) {
                guint reached = 1U << state;
                for (guint i = 0; i < rule->length; i++) {
                    guint next = 0;
                    for (gsize from = 0; from <= last; from++)
                        next |= reached >> from & 1 ? leads[rule->right[i] * (last + 1) + from] : 0;
                    reached = next;
                }
                grew |= (reached & ~leads[rule->left * (last + 1) + state]) != 0;
                leads[rule->left * (last + 1) + state] |= reached;
            }
        }
    }
    return leads[grammar->start * (last + 1)] >> last & 1 || (!last && grammar->accept_empty);
}
