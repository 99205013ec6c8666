/* Splits long rules with few helpers. The rules of one nonterminal that begin alike share a helper
 * for all their endings, and equal sets of endings share one across the grammar. That leaves fewer
 * rules for the removal of unit rules to copy.
 *
 * Past the first few symbols a rule is split in halves. A chain of n nullable helpers would give
 * n² rules later; a balanced tree gives n log n. */
#include "convert/passes.h"

enum {
    FACTORED_SYMBOLS = 12
};

/* Marks the index of a helper that has no symbol yet. */
#define HELPER (1U << 31)

typedef struct {
    guint first, second;
} Pair;

typedef struct {
    GBytes *pairs;
    Place place;
    Symbol symbol;
} Helper;

typedef struct {
    Grammar *grammar;
    GArray *helpers;
    GHashTable *by_pairs;
    guint named, number;
} Factoring;

static GArray *pairs_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(Pair));
}

static GArray *add_pair(GArray *pairs, guint first, guint second)
{
    Pair pair = {first, second};
    return g_array_append_val(pairs, pair);
}

/* Frees `pairs`. */
static guint helper_for(Factoring *f, GArray *pairs, Place place)
{
    gsize size = pairs->len * sizeof(Pair);
    g_autoptr(GBytes) key = g_bytes_new_take(g_array_free(pairs, FALSE), size);
    guint known = GPOINTER_TO_UINT(g_hash_table_lookup(f->by_pairs, key));
    if (known)
        return known;
    Helper helper = {key, place, NO_SYMBOL};
    guint index = f->helpers->len | HELPER;
    g_array_append_val(f->helpers, helper);
    g_hash_table_insert(f->by_pairs, g_bytes_ref(key), GUINT_TO_POINTER(index));
    return index;
}

static guint halves(Factoring *f, const Rule *rule, guint from, guint to)
{
    if (to - from == 1 || f->helpers->len > LIMIT_RULES)
        return rule->right[from];
    guint middle = from + (to - from) / 2;
    guint second = halves(f, rule, middle, to);
    return helper_for(f, add_pair(pairs_new(), halves(f, rule, from, middle), second), rule->place);
}

/* The pairs that derive the endings, from `at` on, of sorted rules that agree before `at`. */
static GArray *endings(Factoring *f, const Rule **rules, guint count, guint at)
{
    GArray *pairs = pairs_new();
    g_autofree const Rule **longer = g_new(const Rule *, count);
    for (guint i = 0; i < count;) {
        Symbol first = rules[i]->right[at];
        guint n = 0;
        for (; i < count && rules[i]->right[at] == first; i++) {
            if (rules[i]->length == at + 2 || at == FACTORED_SYMBOLS)
                add_pair(pairs, first, halves(f, rules[i], at + 1, rules[i]->length));
            else
                longer[n++] = rules[i];
        }
        if (n)
            add_pair(pairs, first, helper_for(f, endings(f, longer, n, at + 1), longer[0]->place));
    }
    return pairs;
}

static Symbol symbol_of(const Factoring *f, guint part)
{
    return part & HELPER ? g_array_index(f->helpers, Helper, part & ~HELPER).symbol : part;
}

static void add_rules(Factoring *f, Symbol left, const Pair *pairs, gsize count, Place place)
{
    for (gsize i = 0; i < count; i++)
        grammar_add_rule(f->grammar, left,
                         (Symbol[]){symbol_of(f, pairs[i].first), symbol_of(f, pairs[i].second)}, 2,
                         place);
}

static int by_right_side(const void *a, const void *b)
{
    const Rule *x = *(const Rule *const *)a;
    const Rule *y = *(const Rule *const *)b;
    for (guint i = 0; i < MIN(x->length, y->length); i++)
        if (x->right[i] != y->right[i])
            return x->right[i] < y->right[i] ? -1 : 1;
    return (x->length > y->length) - (x->length < y->length);
}

/* Helpers are found innermost first, and named outermost first, as a reader meets them. */
static void split_rules(Factoring *f, GPtrArray *rules)
{
    const Rule *first = rules->pdata[0];
    g_ptr_array_sort(rules, by_right_side);
    g_autoptr(GArray) pairs = endings(f, (const Rule **)rules->pdata, rules->len, 0);
    for (guint i = f->helpers->len; i-- > f->named;)
        g_array_index(f->helpers, Helper, i).symbol =
            grammar_add_fresh(f->grammar, "X", &f->number);
    add_rules(f, first->left, (Pair *)(void *)pairs->data, pairs->len, first->place);
    for (guint i = f->helpers->len; i-- > f->named;) {
        const Helper *helper = &g_array_index(f->helpers, Helper, i);
        gsize size = 0;
        const Pair *own = g_bytes_get_data(helper->pairs, &size);
        add_rules(f, helper->symbol, own, size / sizeof(Pair), helper->place);
    }
    f->named = f->helpers->len;
}

bool pass_split_factored(Grammar *grammar, GPtrArray *found G_GNUC_UNUSED, GError **error)
{
    g_autoptr(Graph) by_left = grammar_rules_by_left(grammar);
    g_autoptr(GPtrArray) rules = grammar_take_rules(grammar);
    g_autoptr(GPtrArray) longer = g_ptr_array_new();
    g_autoptr(GArray) helpers = g_array_new(FALSE, FALSE, sizeof(Helper));
    g_autoptr(GHashTable) by_pairs =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    Factoring factoring = {grammar, helpers, by_pairs, 0, 1};
    for (Symbol left = 0; left < by_left->nodes && grammar->rules->len <= LIMIT_RULES; left++) {
        g_ptr_array_set_size(longer, 0);
        GRAPH_FOR (index, by_left, left) {
            Rule *rule = rules->pdata[*index];
            if (rule->length > 2)
                g_ptr_array_add(longer, rule);
            else
                grammar_keep_rule(grammar, rule);
        }
        if (longer->len)
            split_rules(&factoring, longer);
    }
    return grammar_within_limit(grammar, error);
}
