/* Standards let white space belong to either of two neighbours, as in `ws "," ws` and `ws "[" ws`.
 * A run of n spaces can then be shared out in n + 1 ways, which the chart takes quadratic time to
 * go through. For a verdict, the first space is enough.
 *
 * A *loop* is a rule A -> C B in which B has the same rules as A, as EBNF's C* gives. It *takes*
 * the terminal x if C derives x by unit rules alone. Suppose that every x in every tree is taken by
 * a loop. Then
 *
 *  - an x can be deleted from a word of the language, since A can go on as B would have;
 *  - an x can be inserted after a y, if every loop that takes y has a rule that takes x too.
 *
 * So that x is *idle* after that y: the word is in the language with it just if it is without. The
 * same holds for each prefix, so a rejection stays in its place. */
#include "parse/text/idle.h"

#include "grammar/analysis.h"

#include <string.h>

enum {
    MOST_LOOPS = 63
};

/* Stands for all the uses of a symbol that are no loop. */
#define OTHER_USE (G_GUINT64_CONSTANT(1) << MOST_LOOPS)

static bool have_same_rules(const Grammar *grammar, const Graph *by_left, Symbol a, Symbol b)
{
    if (graph_degree(by_left, a) != graph_degree(by_left, b))
        return false;
    for (guint i = 0; a != b && i < graph_degree(by_left, a); i++) {
        const Rule *x = grammar_rule(grammar, by_left->target[by_left->first[a] + i]);
        const Rule *y = grammar_rule(grammar, by_left->target[by_left->first[b] + i]);
        if (x->length != y->length || memcmp(x->right, y->right, x->length * sizeof(Symbol)) != 0)
            return false;
    }
    return true;
}

/* The loop's bit; or OTHER_USE, if the rule is none or the bits have run out. `ends` has the B of
 * each bit. */
static guint64 bit_of_loop(const Grammar *grammar, const Graph *by_left, const Rule *rule,
                           GArray *ends)
{
    enum {
        MOST_RULES = 200 /* of a loop's nonterminal, so that comparing them stays cheap */
    };
    if (rule->length != 2 || graph_degree(by_left, rule->left) > MOST_RULES ||
        !have_same_rules(grammar, by_left, rule->left, rule->right[1]))
        return OTHER_USE;
    guint index = 0;
    while (index < ends->len && symbols_data(ends)[index] != rule->right[1])
        index++;
    if (index == ends->len && index < MOST_LOOPS)
        symbols_add(ends, rule->right[1]);
    return G_GUINT64_CONSTANT(1) << index;
}

guint64 *idle_find_loops(const Grammar *grammar)
{
    g_autoptr(Graph) by_left = grammar_rules_by_left(grammar);
    g_autoptr(GArray) ends = symbols_new();
    g_autofree guint64 *uses = g_new0(guint64, grammar_size(grammar));
    uses[grammar->start] = OTHER_USE;
    Edges *edges = edges_new();
    FOR_RULES (rule, grammar->rules) {
        if (rule->length == 1) {
            edges_add(edges, rule->right[0], rule->left);
            continue;
        }
        for (guint i = 0; i < rule->length; i++)
            uses[rule->right[i]] |= i == 0 ? bit_of_loop(grammar, by_left, rule, ends) : OTHER_USE;
    }

    /* A symbol also has the uses of those that derive it by unit rules. */
    g_autoptr(Graph) upwards = graph_new(grammar_size(grammar), edges);
    g_autoptr(Components) components = graph_components(upwards);
    graph_gather(upwards, components, uses);

    bool found = false;
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++) {
        if (!grammar_is_terminal(grammar, symbol) || (uses[symbol] & OTHER_USE))
            uses[symbol] = 0;
        found |= uses[symbol] != 0;
    }
    return found ? g_steal_pointer(&uses) : NULL;
}

/* *before has the loops of the last letter that was kept, and is brought up to date. */
static inline bool is_idle(const guint64 *loops, Symbol letter, guint64 *before)
{
    guint64 own = letter == NO_SYMBOL ? 0 : loops[letter];
    if (*before != 0 && (*before & ~own) == 0)
        return true;
    *before = own;
    return false;
}

void idle_leave_out(const guint64 *loops, GArray *word)
{
    guint count = 0;
    guint64 before = 0;
    FOR_ITEMS (Symbol, letter, word)
        if (!is_idle(loops, *letter, &before))
            symbols_data(word)[count++] = *letter;
    g_array_set_size(word, count);
}

guint idle_position_in_word(const guint64 *loops, const GArray *word, guint position)
{
    guint count = 0;
    guint64 before = 0;
    for (guint i = 0; i < word->len; i++)
        if (!is_idle(loops, symbols_data(word)[i], &before) && count++ == position)
            return i;
    return word->len;
}
