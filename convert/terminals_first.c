/* Makes every rule begin with a terminal. Without left recursion, the nonterminals can be ordered
 * so that each one's rules begin only with terminals and earlier nonterminals. Those are done by
 * the time that it is reached, so one substitution is enough:
 *
 *     A -> B c,  B -> a | b B    gives    A -> a c | b B c */
#include "convert/rewritings.h"
#include "grammar/left_corners.h"

static bool has_nonterminal_corner(const Grammar *grammar, const LeftCorners *corners, Symbol left)
{
    GRAPH_FOR (corner, corners->graph, left)
        if (!grammar_is_terminal(grammar, *corner))
            return true;
    return false;
}

void rewrite_terminals_first(Alternatives *table)
{
    g_autoptr(LeftCorners) corners = left_corners_new(table->grammar);
    const Symbol *bottom_up = corners->components->members->target;
    for (guint i = 0; i < grammar_size(table->grammar) && !alternatives_are_full(table); i++) {
        Symbol left = bottom_up[i];
        g_assert(!corners->components->cyclic[left]);
        if (has_nonterminal_corner(table->grammar, corners, left)) {
            alternatives_substitute(table, left, NO_SYMBOL);
            alternatives_report(table, "substitute in", left, left);
        }
    }
}
