/* Which forms a grammar has, and why it lacks the others. */
#include "grammar/forms.h"
#include "check/examine/subject.h"
#include "grammar/analysis.h"

static void check_shape_of_rules(FormCheck *check, GArray *offences)
{
    check->offences = offences;
    check->holds = offences->len == 0;
}

/* For each of the author's rules, the first rule of one of its parts that derives no word; or
 * NO_RULE. The caller frees the array. */
static guint *find_dead_parts(const Written *written, const bool *productive)
{
    guint *dead_part = g_new(guint, written->own_rules + 1);
    for (guint rule = 0; rule < written->own_rules; rule++)
        dead_part[rule] = NO_RULE;
    FOR_RULES (rule, written->grammar->rules) {
        const Part *part = written_part(written, rule->left);
        if (part && dead_part[part->rule] == NO_RULE && !rule_right_within(rule, productive))
            dead_part[part->rule] = rule_index;
    }
    return dead_part;
}

/* A grammar is reduced if each rule, and each part of one, is used in the derivation of some word.
 */
static void check_reduced(FormCheck *check, const Written *written)
{
    const Grammar *grammar = written->grammar;
    g_autofree bool *productive = grammar_productive(grammar);
    g_autofree bool *useful = grammar_useful(grammar);
    g_autofree guint *dead_part = find_dead_parts(written, productive);

    check->useless_rules = g_array_new(FALSE, FALSE, sizeof(UselessRule));
    for (guint index = 0; index < written->own_rules; index++) {
        const Rule *rule = grammar_rule(grammar, index);
        UselessRule candidate = {index, rule_right_within(rule, productive), NO_RULE};
        bool is_used = candidate.productive && useful[rule->left];
        if (is_used)
            candidate.dead_part = dead_part[index];
        if (!is_used || candidate.dead_part != NO_RULE)
            g_array_append_val(check->useless_rules, candidate);
    }
    check->holds = check->useless_rules->len == 0;
}

/* A grammar that is spelled out only for its reference's sake looks ahead by whole terminals. */
static const Written *written_for_tables(FormCheck *check, const Subject *subject)
{
    const Grammar *unrefined = subject->checks->unrefined;
    const Grammar *original = unrefined ? unrefined : subject->original;
    if (subject->language->grammar == original || grammar_is_of_characters(original))
        return subject->written;
    check->tabled = written_new(original);
    return check->tabled;
}

static bool find_ll1_conflict(FormCheck *check, Subject *subject, const Written *written)
{
    if (written != subject->written)
        return !grammar_is_ll1(written->grammar, &check->conflict);
    bool is_ll1 = subject_is_ll1(subject);
    check->conflict = subject->conflict;
    return !is_ll1;
}

static void check_ll1(FormCheck *check, Subject *subject)
{
    const Written *written = written_for_tables(check, subject);
    if (subject->checks->declarations) {
        /* As Yacc does, it leaves the useless rules out. */
        g_autofree bool *useful = grammar_useful(written->grammar);
        check->holds = grammar_is_ll1_within(written->grammar, useful, &check->conflict);
        return;
    }
    if (find_ll1_conflict(check, subject, written))
        return;

    /* A cycle that derives no word has no conflict, but no LL(1) grammar is left-recursive. */
    g_autoptr(GPtrArray) cycles = written_cycles(subject->written);
    if (cycles->len > 0)
        check->cycle = g_array_ref(cycles->pdata[0]);
    else
        check->holds = grammar_stays_ll1(written->grammar, &check->conflict);
}

static void check_lr(FormCheck *check, const Subject *subject, TableMethod method)
{
    GArray *offences = written_lr_offences(written_for_tables(check, subject),
                                           subject->checks->declarations, method, &check->limit);
    if (offences)
        check_shape_of_rules(check, offences);
}

static void check_form(Subject *subject, GrammarForm form, Findings *findings)
{
    const Grammar *grammar = subject->written->grammar;
    FormCheck *check = &findings->forms[form];

    switch (form) {
    case FORM_CNF:
        check_shape_of_rules(check, grammar_cnf_offences(grammar));
        break;
    case FORM_GNF:
        check_shape_of_rules(check, grammar_gnf_offences(grammar));
        break;
    case FORM_REGULAR:
        check_shape_of_rules(check, grammar_regular_offences(grammar));
        break;
    case FORM_LL1:
        check_ll1(check, subject);
        break;
    case FORM_UNAMBIGUOUS:
        /* Unambiguity cannot always be proved, so it holds unless a word refutes it. */
        g_assert(findings->ambiguity);
        check->holds = !findings->ambiguity->word && !findings->ambiguity->overlap_in_word;
        break;
    case FORM_REDUCED:
        check_reduced(check, subject->written);
        break;
    case FORM_NO_EMPTY:
        check_shape_of_rules(check, grammar_empty_offences(grammar));
        break;
    case FORM_NO_UNIT:
        check_shape_of_rules(check, grammar_unit_offences(grammar));
        break;
    case FORM_NO_LEFT_RECURSION:
        check_shape_of_rules(check, grammar_left_recursion_offences(grammar));
        break;
    case FORM_LEFT_FACTORED:
        check_shape_of_rules(check, grammar_common_prefix_offences(grammar));
        break;
    case FORM_LR0:
    case FORM_SLR:
    case FORM_LALR:
    case FORM_LR1:
        check_lr(check, subject, (TableMethod)(METHOD_LR0 + form - FORM_LR0));
        break;
    case N_FORMS:
        g_assert_not_reached();
    }
}

void check_forms(Subject *subject, Findings *findings)
{
    const Checks *checks = subject->checks;
    for (GrammarForm form = 0; form < N_FORMS; form++) {
        findings->forms[form].required = checks->required[form];
        if (checks->required[form] || (checks->describe && form_is_always_described(form)))
            check_form(subject, form, findings);
    }
}

void form_check_clear(FormCheck *check)
{
    g_clear_pointer(&check->offences, g_array_unref);
    g_clear_pointer(&check->useless_rules, g_array_unref);
    g_clear_pointer(&check->cycle, g_array_unref);
    g_clear_error(&check->limit);
    g_clear_pointer(&check->tabled, written_free);
}
