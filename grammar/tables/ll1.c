#include "grammar/tables/ll1.h"

#include <string.h>

enum {
    WORDS_AT_A_TIME = 1 << 20 /* in the FIRST sets, when a conflict is looked for */
};

/* Most rules of a lexicon begin with a terminal, and those need no set. NO_MEMBER for any other. */
static guint leading_column(const Basis *basis, const Rule *rule)
{
    bool is_led = rule->length > 0 && grammar_is_terminal(basis->grammar, rule->right[0]);
    return is_led ? basis->column[rule->right[0]] : NO_MEMBER;
}

static void find_predict(const FirstFollow *sets, const Rule *rule, guint64 *predict)
{
    memset(predict, 0, sets->words * sizeof *predict);
    if (add_first(sets, rule->right, rule->length, predict))
        bitset_unite(predict, follow_of(sets, rule->left), sets->words);
}

void ll1_cell(const FirstFollow *sets, Symbol left, guint column, GArray *rules)
{
    const Basis *basis = sets->basis;
    g_autofree guint64 *predict = g_new(guint64, sets->words);
    g_array_set_size(rules, 0);
    GRAPH_FOR (index, basis->rules_by_left, left) {
        const Rule *rule = grammar_rule(basis->grammar, *index);
        guint leader = leading_column(basis, rule);
        if (leader == NO_MEMBER)
            find_predict(sets, rule, predict);
        if (leader == NO_MEMBER ? bitset_has(predict, column - sets->columns.first)
                                : leader == column)
            symbols_add(rules, *index);
    }
}

void ll1_row(const FirstFollow *sets, Symbol left, guint64 *filled, guint64 *crowded)
{
    const Basis *basis = sets->basis;
    g_autofree guint64 *predict = g_new(guint64, sets->words);
    memset(filled, 0, sets->words * sizeof *filled);
    memset(crowded, 0, sets->words * sizeof *crowded);
    GRAPH_FOR (index, basis->rules_by_left, left) {
        const Rule *rule = grammar_rule(basis->grammar, *index);
        guint leader = leading_column(basis, rule);
        if (leader == NO_MEMBER) {
            find_predict(sets, rule, predict);
            bitset_tally(filled, crowded, predict, sets->words);
        } else if (leader >= sets->columns.first && leader < sets->columns.end) {
            guint member = leader - sets->columns.first;
            bitset_add(bitset_has(filled, member) ? crowded : filled, member);
        }
    }
}

static bool find_conflict_within(const FirstFollow *sets, Conflict *conflict)
{
    const Basis *basis = sets->basis;
    g_autofree guint64 *filled = g_new(guint64, sets->words);
    g_autofree guint64 *crowded = g_new(guint64, sets->words);
    FOR_ITEMS (Symbol, left, basis->nonterminals) {
        if (graph_degree(basis->rules_by_left, *left) < 2)
            continue;
        ll1_row(sets, *left, filled, crowded);
        guint member = bitset_next(crowded, sets->words, 0);
        if (member == NO_MEMBER)
            continue;

        guint column = sets->columns.first + member;
        g_autoptr(GArray) rules = symbols_new();
        ll1_cell(sets, *left, column, rules);
        *conflict = (Conflict){{symbols_data(rules)[0], symbols_data(rules)[1]},
                               basis_terminal(basis, column)};
        return true;
    }
    return false;
}

bool ll1_find_conflict_in_strips(const Basis *basis, guint width, Conflict *conflict)
{
    for (guint first = 0; first < basis_columns(basis); first += width) {
        Range strip = {first, MIN(first + width, basis_columns(basis))};
        g_autoptr(FirstFollow) sets = first_follow_within(basis, strip);
        if (find_conflict_within(sets, conflict))
            return true;
    }
    return false;
}

/* A lexicon may have 100,000 terminals, so the table is made a strip of columns at a time. */
bool ll1_find_conflict(const Basis *basis, Conflict *conflict)
{
    guint width = MAX(WORDS_AT_A_TIME / basis->nonterminals->len, 1) * BITS_IN_A_WORD;
    return ll1_find_conflict_in_strips(basis, width, conflict);
}
