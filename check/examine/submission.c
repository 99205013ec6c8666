#include "check/examine/submission.h"

#include "grammar/read/readings.h"

/* False only if the grammar is sure to fail. */
static bool may_pass(const Grammar *grammar, const Checks *checks)
{
    const Checks quick = checks_quick(checks);
    g_autoptr(Findings) findings = examine(grammar, &quick, NULL);
    return !findings || findings->passed || findings->limited;
}

/* Takes `reading` over. */
static Submission *examine_reading(Reading reading, const Checks *checks)
{
    Submission *submission = g_new0(Submission, 1);
    submission->reading = reading;
    Checks own = *checks;
    own.declarations = reading.declarations;
    own.unrefined = reading.unrefined;
    if (reading.grammar)
        submission->findings = examine(reading.grammar, &own, &submission->error);
    return submission;
}

static bool has_passed(const Submission *submission)
{
    return submission->findings && submission->findings->passed;
}

/* The first doubt that bears on a grammar with this result, or NULL. */
static const Doubt *first_open_doubt(const Reading *reading, bool passed)
{
    for (guint i = 0; i < reading->doubts->len; i++) {
        const Doubt *doubt = reading->doubts->pdata[i];
        if (doubt->grave || (doubt->open && !passed))
            return doubt;
    }
    return NULL;
}

/* The name of a symbol that is surely a sign of a misreading, or NULL. A list of words need not
 * have every terminal, so only the reference can tell. */
static const char *sign_of_misreading(const Reading *reading, const Checks *checks)
{
    if (!reading->grammar)
        return NULL;
    return first_strange_symbol(reading->grammar, &(Expectation){.reference = checks->reference});
}

/* For the first reading, if no other takes its place. */
static void settle_review(Submission *submission, bool judged_by_words, bool cut_short)
{
    if (!submission->reading.grammar) {
        submission->review = REVIEW_UNREADABLE;
        return;
    }
    bool passed = has_passed(submission);
    submission->doubt = first_open_doubt(&submission->reading, passed);
    const char *undefined =
        judged_by_words ? first_undefined_symbol(submission->reading.grammar) : NULL;
    if (submission->doubt) {
        submission->review = REVIEW_DOUBT;
    } else if (submission->symbol) {
        submission->review = REVIEW_STRANGE_SYMBOL;
    } else if (undefined) {
        submission->review = REVIEW_UNDEFINED_SYMBOL;
        submission->symbol = undefined;
    } else if (cut_short && !passed) {
        submission->review = REVIEW_TOO_MANY_READINGS;
    }
}

/* The first other reading that passes. Failing that, with `misread`, the first of all, since its
 * mistakes are the student's own. Else NULL. */
static Submission *try_other_readings(Readings *readings, bool misread, const Checks *checks)
{
    g_autoptr(Submission) fallback = NULL;
    Reading next;
    while (readings_next(readings, &next)) {
        bool is_fallback = misread && !fallback;
        if (!is_fallback && !may_pass(next.grammar, checks)) {
            reading_clear(&next);
            continue;
        }

        g_autoptr(Submission) other = examine_reading(next, checks);
        other->review = REVIEW_OTHER_READING;
        other->departure = readings_describe_last(readings);
        if (has_passed(other) || other->error)
            return g_steal_pointer(&other);
        if (is_fallback)
            fallback = g_steal_pointer(&other);
    }
    return g_steal_pointer(&fallback);
}

Submission *examine_submission(Reading *first, const ReadOptions *options, const Checks *checks)
{
    g_autoptr(Submission) submission = examine_reading(*first, checks);
    *first = (Reading){0};
    if (submission->error)
        return g_steal_pointer(&submission);

    bool judged_by_words = checks->reference || checks->accept;
    if (judged_by_words)
        submission->symbol = sign_of_misreading(&submission->reading, checks);

    /* A misread grammar can also pass by luck: with E undefined, S -> aSb | ab | E has no ε. */
    bool passed = has_passed(submission);
    bool misread = submission->symbol != NULL;
    bool cut_short = false;
    if (judged_by_words && (!passed || misread)) {
        const Expectation expected = {checks->reference, checks->accept};
        g_autoptr(Readings) readings =
            readings_new(&submission->reading, options, &expected, passed);
        Submission *other = try_other_readings(readings, misread, checks);
        if (other)
            return other;
        cut_short = readings_were_cut_short(readings);
    }
    settle_review(submission, judged_by_words, cut_short);
    return g_steal_pointer(&submission);
}

void submission_free(Submission *submission)
{
    findings_free(submission->findings);
    reading_clear(&submission->reading);
    g_clear_error(&submission->error);
    g_free(submission->departure);
    g_free(submission);
}
