#include "grammar/forms.h"

#include "grammar/analysis.h"

/* Why a rule that is not empty breaks a form, or NULL. */
typedef const char *Objection(const Grammar *grammar, const Rule *rule);

static void offence_clear(void *data)
{
    Offence *offence = data;
    g_free(offence->written_reason);
}

GArray *offences_new(void)
{
    GArray *offences = g_array_new(FALSE, FALSE, sizeof(Offence));
    g_array_set_clear_func(offences, offence_clear);
    return offences;
}

void offences_add(GArray *offences, guint rule, GString *reason)
{
    char *text = g_string_free(reason, FALSE);
    Offence offence = {.rule = rule, .reason = text, .written_reason = text};
    g_array_append_val(offences, offence);
}

bool grammar_start_is_on_a_right_side(const Grammar *grammar)
{
    FOR_RULES (rule, grammar->rules)
        for (guint i = 0; i < rule->length; i++)
            if (rule->right[i] == grammar->start)
                return true;
    return false;
}

typedef enum {
    EMPTY_RULE_FOR_START_ONLY,
    EMPTY_RULES_ANYWHERE
} EmptyRules;

static const char *against_empty_rule(const Grammar *grammar, const Rule *rule, bool start_recurs)
{
    if (rule->left != grammar->start)
        return "only the start symbol may have an ε rule";
    if (start_recurs)
        return "a start symbol with an ε rule may not stand on a right side";
    return NULL;
}

static bool counts_as_terminal(const Grammar *grammar, Symbol symbol)
{
    return grammar_was_terminal(grammar, symbol) || grammar_symbol(grammar, symbol)->written_class;
}

bool rule_has_part(const Grammar *grammar, const Rule *rule)
{
    for (guint i = 0; i < rule->length; i++)
        if (grammar_symbol(grammar, rule->right[i])->part &&
            !counts_as_terminal(grammar, rule->right[i]))
            return true;
    return false;
}

static GArray *find_offences(const Grammar *grammar, Objection *objection, EmptyRules allowed)
{
    bool start_recurs = grammar_start_is_on_a_right_side(grammar);
    GArray *offences = offences_new();
    FOR_RULES (rule, grammar->rules) {
        /* The rule that a part stands in is the offence, and not what the part holds. */
        const SymbolInfo *left = grammar_symbol(grammar, rule->left);
        if (left->part || left->spelled)
            continue;

        Offence offence = {.rule = rule_index};
        if (rule_has_part(grammar, rule))
            offence.reason = "this form has no EBNF choices, options or repetitions";
        else if (rule->length > 0)
            offence.reason = objection(grammar, rule);
        else if (allowed == EMPTY_RULE_FOR_START_ONLY)
            offence.reason = against_empty_rule(grammar, rule, start_recurs);

        if (offence.reason)
            g_array_append_val(offences, offence);
    }
    return offences;
}

/* Counts on the right side, from position `from` up to but not including `to`. */
static guint count_terminals(const Grammar *grammar, const Rule *rule, guint from, guint to)
{
    guint count = 0;
    for (guint i = from; i < to; i++)
        if (counts_as_terminal(grammar, rule->right[i]))
            count++;
    return count;
}

/* A -> B C, or A -> t. */
static const char *against_chomsky(const Grammar *grammar, const Rule *rule)
{
    bool has_terminal = count_terminals(grammar, rule, 0, rule->length) > 0;
    if (rule->length == 1 && !has_terminal)
        return "it is a unit rule";
    if (rule->length == 2 && has_terminal)
        return "a terminal must stand alone";
    if (rule->length > 2 && has_terminal)
        return "it has more than two symbols, and a terminal must stand alone";
    if (rule->length > 2)
        return "it has more than two symbols";
    return NULL;
}

/* A -> t B C ..., with any number of nonterminals. */
static const char *against_greibach(const Grammar *grammar, const Rule *rule)
{
    if (!counts_as_terminal(grammar, rule->right[0]))
        return "it does not start with a terminal";
    if (count_terminals(grammar, rule, 1, rule->length) > 0)
        return "only its first symbol may be a terminal";
    return NULL;
}

/* A -> w B, or A -> w, for a word w. */
static const char *against_right_linear(const Grammar *grammar, const Rule *rule)
{
    if (count_terminals(grammar, rule, 0, rule->length - 1) < rule->length - 1)
        return "in a right-linear grammar only the last symbol may be a nonterminal";
    return NULL;
}

/* A -> B w, or A -> w. */
static const char *against_left_linear(const Grammar *grammar, const Rule *rule)
{
    if (count_terminals(grammar, rule, 1, rule->length) < rule->length - 1)
        return "in a left-linear grammar only the first symbol may be a nonterminal";
    return NULL;
}

static const char *against_unit_rule(const Grammar *grammar, const Rule *rule)
{
    if (rule->length == 1 && !counts_as_terminal(grammar, rule->right[0]))
        return "it is a unit rule";
    return NULL;
}

static const char *against_nothing(const Grammar *grammar G_GNUC_UNUSED,
                                   const Rule *rule G_GNUC_UNUSED)
{
    return NULL;
}

GArray *grammar_cnf_offences(const Grammar *grammar)
{
    return find_offences(grammar, against_chomsky, EMPTY_RULE_FOR_START_ONLY);
}

GArray *grammar_gnf_offences(const Grammar *grammar)
{
    return find_offences(grammar, against_greibach, EMPTY_RULE_FOR_START_ONLY);
}

GArray *grammar_regular_offences(const Grammar *grammar)
{
    g_autoptr(GArray) right = find_offences(grammar, against_right_linear, EMPTY_RULES_ANYWHERE);
    g_autoptr(GArray) left = find_offences(grammar, against_left_linear, EMPTY_RULES_ANYWHERE);
    if (left->len < right->len)
        return g_steal_pointer(&left);
    return g_steal_pointer(&right);
}

GArray *grammar_empty_offences(const Grammar *grammar)
{
    return find_offences(grammar, against_nothing, EMPTY_RULE_FOR_START_ONLY);
}

GArray *grammar_unit_offences(const Grammar *grammar)
{
    return find_offences(grammar, against_unit_rule, EMPTY_RULES_ANYWHERE);
}

GArray *grammar_useless_offences(const Grammar *grammar)
{
    g_autofree bool *productive = grammar_productive(grammar);
    g_autofree bool *useful = grammar_useful(grammar);
    GArray *offences = offences_new();
    FOR_RULES (rule, grammar->rules) {
        /* If a whole part is useless, the rule that it stands in is the offence. */
        if (grammar_symbol(grammar, rule->left)->part && !useful[rule->left])
            continue;

        Offence offence = {.rule = rule_index};
        if (!rule_right_within(rule, productive))
            offence.reason = "it derives no word";
        else if (!useful[rule->left])
            offence.reason = "no derivation of a word reaches it";

        if (offence.reason)
            g_array_append_val(offences, offence);
    }
    return offences;
}
