#include "check/examine/subject.h"

Checks checks_quick(const Checks *checks)
{
    enum {
        QUICK_LENGTH = 4
    };
    return (Checks){.reference = checks->reference,
                    .accept = checks->accept,
                    .reject = checks->reject,
                    .terse = true,
                    .reach = {MIN(QUICK_LENGTH, checks->reach.length), checks->reach.effort},
                    .max_memory = checks->max_memory};
}

/* A grammar of the wrong language has failed already, so a brisk check tries only short words. */
static Ambiguity *check_ambiguity_as_needed(Subject *subject, const Comparison *comparison,
                                            GError **error)
{
    enum {
        SHORT_LENGTH = 8
    };
    const Checks *checks = subject->checks;
    bool is_wrong = comparison && comparison->verdict == VERDICT_DIFFERENT &&
                    !comparison->only_empty_word_differs;
    Reach reach = checks->reach;
    if (checks_are_brisk(checks) && is_wrong)
        reach.length = SHORT_LENGTH;
    return check_ambiguity(subject, reach, error);
}

/* The checks share one memory budget, and a chart keeps some memory from word to word. So their
 * order can decide which of them meets a limit. */
static bool run_checks(Subject *subject, Findings *findings, GError **error)
{
    const Checks *checks = subject->checks;

    if (checks->reference) {
        findings->comparison = compare_with_reference(subject, error);
        if (!findings->comparison)
            return false;
    }
    if (checks->describe)
        findings->description = describe_grammar(subject);
    if (checks->describe || checks->required[FORM_UNAMBIGUOUS]) {
        findings->ambiguity = check_ambiguity_as_needed(subject, findings->comparison, error);
        if (!findings->ambiguity)
            return false;
    }
    check_forms(subject, findings);
    if (!check_word_lists(subject, findings, error))
        return false;

    if (checks->list)
        findings->first_words = list_first_words(subject);
    if (checks->sample) {
        findings->sample = sample_words(subject, error);
        if (!findings->sample)
            return false;
    }
    return true;
}

static bool met_a_limit(const Findings *findings)
{
    if (findings->comparison && findings->comparison->limit)
        return true;
    if (findings->ambiguity && findings->ambiguity->limit)
        return true;
    for (GrammarForm form = 0; form < N_FORMS; form++)
        if (findings->forms[form].limit)
            return true;
    if (findings->accept && findings->accept->limit)
        return true;
    if (findings->reject && findings->reject->limit)
        return true;
    if (findings->first_words && findings->first_words->limit)
        return true;
    return findings->sample && findings->sample->limit;
}

static bool passes(const Findings *findings)
{
    if (findings->limited || findings_verdict(findings) == VERDICT_DIFFERENT)
        return false;
    if (findings->accept && findings->accept->wrong->len > 0)
        return false;
    if (findings->reject && findings->reject->wrong->len > 0)
        return false;
    if (findings->sample && findings->sample->words->len == 0)
        return false;
    return findings_have_required_forms(findings);
}

/* So that a list or a sample has more than one character of each kind. */
static guint own_letters_for(const Checks *checks)
{
    enum {
        FOR_A_SAMPLE = 100,
        FOR_A_DESCRIPTION = 5
    };
    guint wanted = checks->describe ? FOR_A_DESCRIPTION : 0;
    if (checks->sample)
        wanted = FOR_A_SAMPLE;
    return MIN(MAX(wanted, checks->list), LIMIT_LISTED_CHARACTERS);
}

/* The searches know no patterns, so both grammars are spelled over the same letters. As in the
 * parser, "ab" is then the same as "a" "b". Fails at a limit. */
static bool spell_grammars(Findings *findings, const Checks *checks, GError **error)
{
    const Grammar *grammar = findings->grammar;
    const Grammar *reference = findings->reference;
    if (!grammar_is_of_characters(grammar) && !(reference && grammar_is_of_characters(reference)))
        return true;

    SpellingOptions options = {.other = reference, .own_letters = own_letters_for(checks)};
    findings->spelling = spelling_new(grammar, options, error);
    if (!findings->spelling)
        return false;
    findings->grammar = findings->spelling->grammar;
    if (!reference)
        return true;

    options.other = grammar;
    findings->reference_spelling = spelling_new(reference, options, error);
    if (findings->reference_spelling)
        findings->reference = findings->reference_spelling->grammar;
    return findings->reference_spelling != NULL;
}

Findings *examine(const Grammar *grammar, const Checks *checks, GError **error)
{
    g_autoptr(Findings) findings = g_new0(Findings, 1);
    findings->original = grammar;
    findings->grammar = grammar;
    findings->reference = checks->reference;
    if (!spell_grammars(findings, checks, error))
        return NULL;
    findings->written = written_new(findings->grammar);
    findings->alphabet = alphabet_new(findings->grammar, findings->reference);

    Checks spelled = *checks;
    spelled.reference = findings->reference;
    Budget budget = {.limit = checks->max_memory};
    g_autoptr(Language) language = language_new(findings->grammar, findings->alphabet, &budget);
    Subject subject = {.checks = &spelled,
                       .original = grammar,
                       .language = language,
                       .written = findings->written};
    if (!run_checks(&subject, findings, error))
        return NULL;

    findings->limited = met_a_limit(findings);
    findings->passed = passes(findings);
    return g_steal_pointer(&findings);
}
