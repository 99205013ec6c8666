/* Makes left recursion plain, as rewritings.h defines it. Textbooks remove all ε rules and cycles
 * for that. Here only those go that stand in the way, so the rest of a grammar stays as it was. */
#include "convert/rewritings.h"
#include "grammar/analysis.h"
#include "grammar/left_corners.h"

static bool is_nullable_after(const Rule *rule, guint position, const bool *nullable)
{
    for (guint i = position + 1; i < rule->length; i++)
        if (!nullable[rule->right[i]])
            return false;
    return true;
}

/* Lists the symbols before the rule's last recursive corner. If the rule is a step of a cycle
 * A ⇒⁺ A, it lists those after the corner as well. */
static void list_hiding(const Rule *rule, const LeftCorners *corners, const Components *cycles,
                        GArray *hiding)
{
    guint last = NO_POSITION;
    bool may_be_on_cycle = false;
    guint count = left_corners_count(corners, rule);
    for (guint i = 0; i < count; i++) {
        if (corners->components->of[rule->right[i]] == corners->components->of[rule->left])
            last = i;
        if (cycles->of[rule->right[i]] == cycles->of[rule->left])
            may_be_on_cycle = true;
    }
    if (last == NO_POSITION)
        return;

    g_array_append_vals(hiding, rule->right, last);
    if (may_be_on_cycle && is_nullable_after(rule, last, corners->nullable)) {
        g_array_append_vals(hiding, rule->right + last + 1, rule->length - last - 1);

        /* The cycle may go through an earlier corner, and then it needs this one to vanish. */
        if (last > 0 && corners->nullable[rule->right[last]])
            symbols_add(hiding, rule->right[last]);
    }
}

bool *hiding_symbols(const Grammar *grammar)
{
    g_autoptr(LeftCorners) corners = left_corners_new(grammar);
    g_autoptr(Graph) derives_alone = grammar_derives_alone(grammar);
    g_autoptr(Components) cycles = graph_components(derives_alone);
    g_autoptr(GArray) queue = symbols_new();
    FOR_RULES (rule, grammar->rules)
        list_hiding(rule, corners, cycles, queue);

    /* A symbol stays nullable unless those through which it derives ε lose their ε rules too. */
    g_autoptr(Graph) derives_empty_through = grammar_dependencies(grammar, corners->nullable);
    bool *hiding = g_new0(bool, grammar_size(grammar));
    for (guint i = 0; i < queue->len; i++) {
        Symbol symbol = symbols_data(queue)[i];
        if (hiding[symbol])
            continue;
        hiding[symbol] = true;
        GRAPH_FOR (next, derives_empty_through, symbol)
            symbols_add(queue, *next);
    }
    return hiding;
}

bool pass_remove_hiding_empty(Grammar *grammar, GPtrArray *found, GError **error)
{
    g_autofree bool *hiding = hiding_symbols(grammar);
    pass_report(found, "nullable, and in the way", grammar, hiding, true);
    return remove_empty_of(grammar, hiding, error);
}

/* The nonterminals on a cycle of unit rules have one language. So the first of them gets the other
 * rules of all, and the rest get a unit rule that leads to it. */
static void merge_cycle(Alternatives *table, const Components *cycles, Symbol first)
{
    guint cycle = cycles->of[first];
    GRAPH_FOR (member, cycles->members, cycle) {
        if (*member == first)
            continue;
        g_autoptr(GPtrArray) rules = alternatives_take(table, *member);
        FOR_RULES (rule, rules)
            alternatives_add(table, first, right_side_from(rule, 0), NO_SYMBOLS, 1, rule->place);
        Place place = grammar_symbol(table->grammar, *member)->place;
        alternatives_add(table, *member, one_symbol(&first), NO_SYMBOLS, 1, place);
    }

    g_autoptr(GPtrArray) rules = alternatives_take(table, first);
    FOR_RULES (rule, rules) {
        bool is_on_cycle = rule->length == 1 && cycles->of[rule->right[0]] == cycle;
        if (!is_on_cycle)
            alternatives_add(table, first, right_side_from(rule, 0), NO_SYMBOLS, 1, rule->place);
    }
    alternatives_report(table, "break the cycle through", first, first);
}

void rewrite_without_unit_cycles(Alternatives *table)
{
    g_autoptr(Graph) units = unit_graph(table->grammar);
    g_autoptr(Components) cycles = graph_components(units);
    g_autofree bool *merged = g_new0(bool, cycles->members->nodes);
    FOR_ITEMS (Symbol, left, table->order) {
        if (cycles->cyclic[*left] && !merged[cycles->of[*left]]) {
            merged[cycles->of[*left]] = true;
            merge_cycle(table, cycles, *left);
        }
    }
}
