/* The left-corner transform. A tree of A has a spine that goes down its left edge. The new rules
 * climb that spine from its foot, with a helper A-B that derives the rest of an A after a B:
 *
 *     B -> β      at the foot     gives    A   -> β A-B
 *     B -> C γ    on the spine    gives    A-C -> γ A-B
 *                 at the top               A-A -> ε
 *
 * A-A is named A', since for immediate left recursion this is the textbook's result. Each
 * nonterminal A copies each rule at most once, so the result is at most quadratic. An A that stands
 * only on spines needs no rules at all.
 *
 * To remove left recursion, a spine keeps to nonterminals that are left-recursive through each
 * other. For Greibach's form, it goes all the way down to a terminal.
 *
 * Rosenkrantz and Lewis, "Deterministic left corner parsing", 1970. Moore, "Removing left recursion
 * from context-free grammars", 2000. */
#include "convert/rewritings.h"
#include "grammar/left_corners.h"

typedef struct {
    Alternatives *table;
    const Components *within; /* to one of which a spine keeps; or NULL */
    Graph *old_rules;         /* from each nonterminal to the indexes of the grammar's rules */

    /* For the A that is being transformed. */
    GArray *spine;   /* each B that has a helper A-B */
    Symbol *helpers; /* for each old symbol, its helper; or NO_SYMBOL */
} Transform;

static bool is_on_spine(const Transform *transform, const Rule *rule)
{
    if (rule->length == 0 || grammar_is_terminal(transform->table->grammar, rule->right[0]))
        return false;
    const Components *within = transform->within;
    return !within || within->of[rule->right[0]] == within->of[rule->left];
}

/* The start symbol, and the symbols that stand anywhere but on a spine. */
static bool *needed_symbols(const Transform *transform)
{
    const Grammar *grammar = transform->table->grammar;
    bool *needed = g_new0(bool, grammar_size(grammar));
    needed[grammar->start] = true;
    FOR_RULES (rule, grammar->rules) {
        guint first = is_on_spine(transform, rule) ? 1 : 0;
        for (guint i = first; i < rule->length; i++)
            needed[rule->right[i]] = true;
    }
    return needed;
}

/* The helper top-corner, which is made when it is first asked for. */
static Symbol helper_for(Transform *transform, Symbol top, Symbol corner)
{
    if (transform->helpers[corner] != NO_SYMBOL)
        return transform->helpers[corner];

    Alternatives *table = transform->table;
    if (corner == top) {
        transform->helpers[corner] = alternatives_add_helper(table, top);
    } else {
        g_autofree char *name = g_strconcat(grammar_name(table->grammar, top), "-",
                                            grammar_name(table->grammar, corner), NULL);
        transform->helpers[corner] = alternatives_add_named_helper(table, top, name);
    }
    symbols_add(transform->spine, corner);
    return transform->helpers[corner];
}

static void transform_nonterminal(Transform *transform, Symbol top)
{
    Alternatives *table = transform->table;
    Symbol at_top = helper_for(transform, top, top);
    for (guint i = 0; i < transform->spine->len; i++) {
        Symbol left = symbols_data(transform->spine)[i];
        Symbols rest = one_symbol(&transform->helpers[left]);
        GRAPH_FOR (index, transform->old_rules, left) {
            const Rule *rule = grammar_rule(table->grammar, *index);
            if (is_on_spine(transform, rule))
                alternatives_add(table, helper_for(transform, top, rule->right[0]),
                                 right_side_from(rule, 1), rest, rule_weight(rule), rule->place);
            else
                alternatives_add(table, top, right_side_from(rule, 0), rest, rule_weight(rule),
                                 rule->place);
        }
    }
    alternatives_add(table, at_top, NO_SYMBOLS, NO_SYMBOLS, 1, NOWHERE);

    FOR_ITEMS (Symbol, corner, transform->spine)
        transform->helpers[*corner] = NO_SYMBOL;
    g_array_set_size(transform->spine, 0);
}

static void transform_grammar(Alternatives *table, const Components *within)
{
    g_autoptr(Graph) old_rules = grammar_rules_by_left(table->grammar);
    g_autoptr(GArray) spine = symbols_new();
    g_autofree Symbol *helpers = g_new(Symbol, grammar_size(table->grammar));
    for (Symbol symbol = 0; symbol < grammar_size(table->grammar); symbol++)
        helpers[symbol] = NO_SYMBOL;
    Transform transform = {table, within, old_rules, spine, helpers};

    g_autofree bool *needed = needed_symbols(&transform);
    FOR_ITEMS (Symbol, left, table->order) {
        if (within && !within->cyclic[*left])
            continue;
        g_ptr_array_unref(alternatives_take(table, *left));
        if (needed[*left] && !alternatives_are_full(table))
            transform_nonterminal(&transform, *left);
    }
}

void rewrite_recursion_by_left_corners(Alternatives *table)
{
    g_autoptr(LeftCorners) corners = left_corners_new(table->grammar);
    transform_grammar(table, corners->components);
}

void rewrite_all_by_left_corners(Alternatives *table)
{
    transform_grammar(table, NULL);
}
