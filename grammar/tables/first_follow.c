/* For each rule A → α X β,
 *
 *     FIRST(A) includes FIRST(X) if α derives ε, where FIRST(t) is {t} for a terminal;
 *     FOLLOW(X) includes FIRST(β), and FOLLOW(A) if β derives ε.
 *
 * The end marker follows the start symbol. Textbooks repeat these until nothing changes. Here
 * "includes" is a graph, and each set is the union over all that its node reaches. */
#include "grammar/tables/first_follow.h"

#include <string.h>

static void add_column(const FirstFollow *sets, guint64 *set, guint column)
{
    if (column >= sets->columns.first && column < sets->columns.end)
        bitset_add(set, column - sets->columns.first);
}

bool add_first(const FirstFollow *sets, const Symbol *symbols, guint length, guint64 *set)
{
    const Basis *basis = sets->basis;
    for (guint i = 0; i < length; i++) {
        if (grammar_is_terminal(basis->grammar, symbols[i]))
            add_column(sets, set, basis->column[symbols[i]]);
        else
            bitset_unite(set, first_of(sets, symbols[i]), sets->words);
        if (!basis->nullable[symbols[i]])
            return false;
    }
    return true;
}

static void note_beginnings(const FirstFollow *sets, const Rule *rule, Edges *includes)
{
    const Basis *basis = sets->basis;
    for (guint i = 0; i < rule->length; i++) {
        Symbol symbol = rule->right[i];
        if (grammar_is_terminal(basis->grammar, symbol))
            add_column(sets, first_of(sets, rule->left), basis->column[symbol]);
        else
            edges_add(includes, basis->column[rule->left], basis->column[symbol]);
        if (!basis->nullable[symbol])
            return;
    }
}

/* Goes from right to left. `behind` is scratch space for the FIRST set of what has been passed. */
static void note_followers(const FirstFollow *sets, const Rule *rule, Edges *includes,
                           guint64 *behind)
{
    const Basis *basis = sets->basis;
    bool is_last = true; /* but for symbols that derive ε */
    for (guint i = rule->length; i > 0; i--) {
        Symbol symbol = rule->right[i - 1];
        if (!grammar_is_terminal(basis->grammar, symbol)) {
            if (i < rule->length)
                bitset_unite(follow_of(sets, symbol), behind, sets->words);
            if (is_last)
                edges_add(includes, basis->column[symbol], basis->column[rule->left]);
        }
        if (i == 1)
            return;
        if (i == rule->length || !basis->nullable[symbol])
            memset(behind, 0, sets->words * sizeof *behind);
        is_last &= add_first(sets, &symbol, 1, behind);
    }
}

static void gather(Bitsets *sets, guint rows, Edges *includes)
{
    g_autoptr(Graph) graph = graph_new(rows, includes);
    bitsets_gather(sets, graph);
}

FirstFollow *first_follow_within(const Basis *basis, Range columns)
{
    guint rows = basis->nonterminals->len;
    guint members = columns.end - columns.first;
    FirstFollow *sets = g_new(FirstFollow, 1);
    *sets = (FirstFollow){basis, columns, bitsets_new(rows, members), bitsets_new(rows, members),
                          bitset_words(members)};

    Edges *includes = edges_new();
    FOR_ITEMS (Symbol, left, basis->nonterminals)
        GRAPH_FOR (rule, basis->rules_by_left, *left)
            note_beginnings(sets, grammar_rule(basis->grammar, *rule), includes);
    gather(sets->first, rows, includes);

    includes = edges_new();
    g_autofree guint64 *behind = g_new(guint64, sets->words);
    add_column(sets, follow_of(sets, basis->grammar->start), basis->end_column);
    FOR_ITEMS (Symbol, left, basis->nonterminals)
        GRAPH_FOR (rule, basis->rules_by_left, *left)
            note_followers(sets, grammar_rule(basis->grammar, *rule), includes, behind);
    gather(sets->follow, rows, includes);
    return sets;
}

FirstFollow *first_follow_new(const Basis *basis, GError **error)
{
    guint64 size = 2 * (guint64)basis->nonterminals->len * bitset_words(basis_columns(basis));
    if (!basis_allows(basis, size, error))
        return NULL;
    return first_follow_within(basis, (Range){0, basis_columns(basis)});
}

void first_follow_free(FirstFollow *sets)
{
    if (!sets)
        return;
    bitsets_free(sets->first);
    bitsets_free(sets->follow);
    g_free(sets);
}
