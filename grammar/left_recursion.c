/* The left-recursive rules of a grammar, each with a shortest chain of left corners that leads from
 * its left side back to it: S -> A a and A -> S d give S ⇒ A … ⇒ S …. */
#include "grammar/forms.h"
#include "grammar/left_corners.h"
#include "grammar/write/write.h"

enum {
    MOST_CHAINS = 100, /* Each costs a search of the grammar, so later rules go without. */
    MOST_SYMBOLS = 8
};

/* The symbols of a shortest path from `from` to `to`, last first. They must be in one component. */
static GArray *shortest_path(const LeftCorners *corners, Symbol from, Symbol to)
{
    g_autofree Symbol *parent = g_new(Symbol, corners->graph->nodes);
    for (Symbol symbol = 0; symbol < corners->graph->nodes; symbol++)
        parent[symbol] = NO_SYMBOL;
    parent[from] = from;

    g_autoptr(GArray) queue = symbols_new();
    symbols_add(queue, from);
    for (guint i = 0; parent[to] == NO_SYMBOL; i++) {
        g_assert(i < queue->len);
        Symbol symbol = symbols_data(queue)[i];
        GRAPH_FOR (next, corners->graph, symbol) {
            if (parent[*next] == NO_SYMBOL) {
                parent[*next] = symbol;
                symbols_add(queue, *next);
            }
        }
    }

    GArray *path = symbols_new();
    for (Symbol symbol = to; symbol != from; symbol = parent[symbol])
        symbols_add(path, symbol);
    symbols_add(path, from);
    return path;
}

/* The middle of a long chain is left out. */
static void append_chain(GString *out, const Grammar *grammar, const LeftCorners *corners,
                         Symbol left, Symbol corner)
{
    g_autoptr(GArray) path = shortest_path(corners, corner, left);
    append_symbol(out, grammar, left);
    for (guint step = 1; step <= path->len; step++) {
        if (step > MOST_SYMBOLS && step < path->len)
            continue;
        bool follows_gap = step > MOST_SYMBOLS + 1;
        g_string_append(out, follows_gap ? " ⇒* " : " ⇒ ");
        append_symbol(out, grammar, symbols_data(path)[path->len - step]);
        g_string_append(out, " …");
    }
}

static GString *explain(const Grammar *grammar, const LeftCorners *corners, const Rule *rule,
                        guint position, bool with_chain)
{
    GString *reason = g_string_new("it is left-recursive");
    if (with_chain) {
        g_string_append(reason, ": ");
        append_chain(reason, grammar, corners, rule->left, rule->right[position]);
    } else if (rule->right[position] != rule->left) {
        g_string_append(reason, " through ");
        append_symbol(reason, grammar, rule->right[position]);
    }

    if (position > 0) {
        g_autoptr(GArray) before = symbols_new();
        g_array_append_vals(before, rule->right, position);
        g_string_append(reason, ", since ");
        append_symbols(reason, grammar, before, " ", MOST_SYMBOLS);
        g_string_append(reason, " derives ε");
    }
    return reason;
}

GArray *grammar_left_recursion_offences(const Grammar *grammar)
{
    g_autoptr(LeftCorners) corners = left_corners_new(grammar);
    const Components *components = corners->components;
    g_autofree bool *has_own_symbol = g_new0(bool, components->members->nodes);
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++)
        if (!grammar_symbol(grammar, symbol)->part)
            has_own_symbol[components->of[symbol]] = true;

    GArray *offences = offences_new();
    FOR_RULES (rule, grammar->rules) {
        /* An EBNF part is blamed only for a cycle that has no rule of the author's, which is a
         * repetition of something that may be empty. */
        if (grammar_symbol(grammar, rule->left)->part && has_own_symbol[components->of[rule->left]])
            continue;

        guint position = left_corners_find_recursion(corners, rule, 0);
        if (position == NO_POSITION)
            continue;
        bool with_chain = offences->len < MOST_CHAINS;
        offences_add(offences, rule_index, explain(grammar, corners, rule, position, with_chain));
    }
    return offences;
}
