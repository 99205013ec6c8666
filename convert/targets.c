/* The table of forms, and what is the same for a conversion to any of them. */
#include "convert/targets.h"

#include "convert/recipes.h"
#include "grammar/analysis.h"
#include "grammar/forms.h"

const char *const target_names[] = {
    [TARGET_CNF] = "cnf",
    [TARGET_GNF] = "gnf",
    [TARGET_REDUCED] = "reduced",
    [TARGET_NO_EMPTY] = "no-empty",
    [TARGET_NO_UNIT] = "no-unit",
    [TARGET_NO_LEFT_RECURSION] = "no-left-recursion",
    [TARGET_LEFT_FACTORED] = "left-factored",
    [N_TARGETS] = NULL,
};

typedef struct {
    const char *description;
    GArray *(*offences)(const Grammar *grammar);
    Recipe *recipe;
    bool allows_empty_rules;
} TargetInfo;

static const TargetInfo targets[] = {
    [TARGET_CNF] = {"in Chomsky normal form", grammar_cnf_offences, NULL, false},
    [TARGET_GNF] = {"in Greibach normal form", grammar_gnf_offences, recipe_greibach, false},
    [TARGET_REDUCED] = {"reduced", grammar_useless_offences, recipe_reduced, true},
    [TARGET_NO_EMPTY] = {"free of ε rules", grammar_empty_offences, recipe_no_empty, false},
    [TARGET_NO_UNIT] = {"free of unit rules", grammar_unit_offences, recipe_no_unit, true},
    [TARGET_NO_LEFT_RECURSION] = {"free of left recursion", grammar_left_recursion_offences,
                                  recipe_no_left_recursion, true},
    [TARGET_LEFT_FACTORED] = {"left-factored", grammar_common_prefix_offences, recipe_left_factored,
                              true},
};

const char *target_description(Target target)
{
    return targets[target].description;
}

GArray *target_offences(Target target, const Grammar *grammar)
{
    return targets[target].offences(grammar);
}

static bool has_form(Target target, const Grammar *grammar)
{
    g_autoptr(GArray) offences = target_offences(target, grammar);
    return offences->len == 0;
}

static bool rules_derive_empty_word(const Grammar *grammar)
{
    g_autofree bool *nullable = grammar_nullable(grammar);
    return nullable[grammar->start];
}

/* For a grammar whose only ε rule, if any, is that of a start symbol on no right side. */
static void empty_rule_to_flag(Grammar *grammar)
{
    g_autoptr(GPtrArray) rules = grammar_take_rules(grammar);
    FOR_RULES (rule, rules) {
        if (rule->length > 0) {
            grammar_keep_rule(grammar, rule);
        } else {
            grammar->accept_empty = true;
            grammar->empty_probability = rule->probability;
        }
    }
}

static Grammar *convert_to_cnf(const Grammar *grammar, const Request *request, GPtrArray *notes,
                               GError **error)
{
    g_autoptr(Cnf) cnf =
        cnf_convert(grammar, request->order, request->observe, request->data, error);
    if (!cnf)
        return NULL;
    if (cnf->lost_probabilities)
        g_ptr_array_add(notes, g_strdup(cnf->lost_probabilities));
    return cnf_to_grammar(cnf);
}

Grammar *convert_to_target(const Grammar *grammar, const Request *request, GPtrArray *notes,
                           GError **error)
{
    if (request->target == TARGET_CNF)
        return convert_to_cnf(grammar, request, notes, error);

    const TargetInfo *info = &targets[request->target];
    g_autoptr(Grammar) result = grammar_copy(grammar);
    bool empty_rules_go_first =
        info->allows_empty_rules && request->empty_word_apart && rules_derive_empty_word(grammar);
    if (!empty_rules_go_first && has_form(request->target, grammar)) {
        if (!info->allows_empty_rules)
            empty_rule_to_flag(result);
        return g_steal_pointer(&result);
    }

    g_autofree char *name = g_strconcat("the form ", target_names[request->target], NULL);
    g_auto(Conversion) conversion;
    conversion_init(&conversion, result, name, request->observe, request->data);
    bool done = !empty_rules_go_first || recipe_no_empty(&conversion, notes);
    if (!done || !info->recipe(&conversion, notes)) {
        g_set_error(error, CYK_ERROR, CYK_ERROR_LIMIT,
                    "the conversion passes the limit of %d rules at the step \"%s\"", LIMIT_RULES,
                    conversion.last_title);
        return NULL;
    }

    if (conversion.lost_probabilities)
        g_ptr_array_add(notes, g_strdup(conversion.lost_probabilities));
    return g_steal_pointer(&result);
}
