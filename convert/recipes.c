/* A recipe follows the textbook while the result stays small, so that it matches a student's work.
 * Three of the textbook's methods can be exponential, and each has a polynomial stand-in:
 *
 *     removing ε rules           long rules are split first
 *     removing left recursion    the left-corner transform of the left-recursive nonterminals
 *     Greibach's form            the left-corner transform of the whole grammar */
#include "convert/recipes.h"

#include "convert/rewritings.h"
#include "grammar/analysis.h"

static const Stage remove_useless = {pass_remove_useless, NULL, "Remove useless symbols"};
static const Stage split_long_rules = {pass_split_factored, NULL, "Split long rules"};
static const Stage remove_empty = {pass_remove_empty, weigh_without_empty, "Remove ε rules"};
static const Stage remove_hiding_empty = {pass_remove_hiding_empty, NULL,
                                          "Remove the ε rules that hide left recursion or a cycle"};
static const Stage remove_units = {pass_remove_units, weigh_without_units, "Remove unit rules"};
static const Stage lift_later_terminals = {
    pass_lift_later_terminals, NULL, "Give terminals after the first symbol rules of their own"};

/* Up to this many rules, the textbook's result is taken without a look at any other. */
static guint small_size(const Grammar *grammar)
{
    enum {
        ALWAYS_SMALL = 1000,
        SMALL_GROWTH = 4
    };
    return MIN(ALWAYS_SMALL + SMALL_GROWTH * grammar->rules->len, LIMIT_RULES);
}

/* Choosing a method. */

typedef bool Method(Conversion *conversion);

#define TOO_MANY G_MAXUINT

/* The number of rules that the method gives on a copy of the grammar; or TOO_MANY, if one of its
 * passes makes more than `most`. */
static guint try_method(const Conversion *conversion, Method *method, guint most)
{
    g_autoptr(Grammar) copy = grammar_copy(conversion->grammar);
    g_auto(Conversion) trial;
    conversion_init(&trial, copy, conversion->target, NULL, NULL);
    trial.most_rules = most;
    return method(&trial) ? copy->rules->len : TOO_MANY;
}

/* The textbook's method, unless that makes many rules, and more than the other does. */
static bool run_better_method(Conversion *conversion, Method *textbook, Method *by_left_corners,
                              GPtrArray *notes)
{
    guint most = small_size(conversion->grammar);
    if (try_method(conversion, textbook, most) != TOO_MANY)
        return textbook(conversion);

    guint other_size = try_method(conversion, by_left_corners, LIMIT_RULES);
    if (other_size == TOO_MANY)
        return textbook(conversion);
    if (other_size > most && try_method(conversion, textbook, other_size) != TOO_MANY)
        return textbook(conversion);

    g_ptr_array_add(
        notes,
        g_strdup_printf("the textbook's method would make over %u rules, so the left-corner "
                        "transform is used: A-B derives the rest of an A that begins with a B",
                        MAX(most, other_size)));
    return by_left_corners(conversion);
}

/* ε rules and cycles. */

/* Runs a stage that removes the ε rules of the symbols in `nullable`. */
static bool run_without_explosion(Conversion *conversion, const Stage *stage, const bool *nullable,
                                  GPtrArray *notes)
{
    const Grammar *grammar = conversion->grammar;
    if (count_empty_variants(grammar, nullable) > small_size(grammar)) {
        g_ptr_array_add(notes, g_strdup_printf("the textbook's removal of ε rules could add over "
                                               "%u rules, so long rules are split first",
                                               small_size(grammar)));
        if (!conversion_run(conversion, &split_long_rules))
            return false;
    }
    return conversion_run(conversion, stage);
}

bool recipe_no_empty(Conversion *conversion, GPtrArray *notes)
{
    g_autofree bool *nullable = grammar_nullable(conversion->grammar);
    return run_without_explosion(conversion, &remove_empty, nullable, notes);
}

static bool has_any(const Grammar *grammar, const bool *set)
{
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++)
        if (set[symbol])
            return true;
    return false;
}

/* Probabilities are only carried through the passes that remove all ε rules, or all unit rules. So
 * the next two functions use those for a grammar that has probabilities. */

static bool remove_hiding_empty_rules(Conversion *conversion, GPtrArray *notes)
{
    g_autofree bool *hiding = hiding_symbols(conversion->grammar);
    if (!has_any(conversion->grammar, hiding))
        return true;
    if (conversion->weighted)
        return recipe_no_empty(conversion, notes);
    return run_without_explosion(conversion, &remove_hiding_empty, hiding, notes);
}

static bool remove_unit_cycles(Conversion *conversion)
{
    g_autoptr(Graph) units = unit_graph(conversion->grammar);
    g_autoptr(Components) cycles = graph_components(units);
    if (!has_any(conversion->grammar, cycles->cyclic))
        return true;
    if (conversion->weighted)
        return conversion_run(conversion, &remove_units);
    return conversion_rewrite(conversion, rewrite_without_unit_cycles,
                              "Remove cycles of unit rules");
}

/* The forms that take one pass. */

bool recipe_reduced(Conversion *conversion, GPtrArray *notes G_GNUC_UNUSED)
{
    return conversion_run(conversion, &remove_useless);
}

bool recipe_no_unit(Conversion *conversion, GPtrArray *notes G_GNUC_UNUSED)
{
    return conversion_run(conversion, &remove_units);
}

bool recipe_left_factored(Conversion *conversion, GPtrArray *notes G_GNUC_UNUSED)
{
    return conversion_rewrite(conversion, rewrite_left_factored, "Factor out common prefixes");
}

/* Left recursion. */

static bool remove_recursion_by_paull(Conversion *conversion)
{
    return conversion_rewrite(conversion, rewrite_by_paull, "Remove left recursion");
}

static bool remove_recursion_by_left_corners(Conversion *conversion)
{
    return conversion_rewrite(conversion, rewrite_recursion_by_left_corners,
                              "Remove left recursion by the left-corner transform");
}

bool recipe_no_left_recursion(Conversion *conversion, GPtrArray *notes)
{
    return remove_hiding_empty_rules(conversion, notes) && remove_unit_cycles(conversion) &&
           run_better_method(conversion, remove_recursion_by_paull,
                             remove_recursion_by_left_corners, notes);
}

/* Greibach's form. */

/* From a grammar without left recursion, in which only new helpers have ε rules. */
static bool finish_greibach(Conversion *conversion)
{
    g_autofree bool *nullable = grammar_nullable(conversion->grammar);
    if (has_any(conversion->grammar, nullable)) {
        conversion->last_title = remove_empty.title;
        if (count_empty_variants(conversion->grammar, nullable) > conversion->most_rules)
            return false;
        Stage stage = remove_empty;
        stage.title = "Remove the ε rules of the new nonterminals";
        if (!conversion_run(conversion, &stage))
            return false;
    }
    return conversion_rewrite(conversion, rewrite_terminals_first,
                              "Substitute until each rule begins with a terminal") &&
           conversion_run(conversion, &remove_useless) &&
           conversion_run(conversion, &lift_later_terminals);
}

static bool greibach_by_paull(Conversion *conversion)
{
    return conversion_run(conversion, &remove_units) &&
           conversion_run(conversion, &remove_useless) && remove_recursion_by_paull(conversion) &&
           finish_greibach(conversion);
}

/* Unit rules stay, since removing them first would give the transform many more rules to copy. */
static bool greibach_by_left_corners(Conversion *conversion)
{
    return remove_unit_cycles(conversion) && conversion_run(conversion, &remove_useless) &&
           conversion_rewrite(conversion, rewrite_all_by_left_corners,
                              "Apply the left-corner transform") &&
           finish_greibach(conversion);
}

bool recipe_greibach(Conversion *conversion, GPtrArray *notes)
{
    return recipe_no_empty(conversion, notes) &&
           run_better_method(conversion, greibach_by_paull, greibach_by_left_corners, notes);
}
