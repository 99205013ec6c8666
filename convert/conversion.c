#include "convert/conversion.h"

#include "grammar/sums.h"

/* What a pass's record needs from before the pass. Each is NULL if nothing will read it. */
typedef struct {
    Grammar *before;
    GPtrArray *found;
} Step;

static void step_clear(Step *step)
{
    g_clear_pointer(&step->before, grammar_free);
    g_clear_pointer(&step->found, g_ptr_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Step, step_clear)

void conversion_init(Conversion *conversion, Grammar *grammar, const char *target,
                     PassObserver *observe, void *data)
{
    *conversion = (Conversion){.grammar = grammar,
                               .target = target,
                               .observe = observe,
                               .data = data,
                               .most_rules = LIMIT_RULES};
    if (grammar_has_probabilities(grammar)) {
        g_autoptr(GArray) improper = grammar_improper_symbols(grammar);
        conversion->weighted = true;
        conversion->proper = improper->len == 0;
        weights_fill_in(grammar);
    }
}

void conversion_clear(Conversion *conversion)
{
    g_free(conversion->lost_probabilities);
}

/* Gives the rules that a pass made their probabilities, or goes on without any. */
static void carry_probabilities(Conversion *conversion, Weighing *weigh, const Step *step)
{
    Grammar *grammar = conversion->grammar;
    g_autoptr(GError) error = NULL;
    bool weighed = !weigh || weigh(grammar, step->before, step->found, &error);
    if (weighed && weights_settle(grammar, conversion->proper, &error))
        return;

    weights_drop(grammar);
    conversion->weighted = false;
    conversion->lost_probabilities = g_strdup_printf(
        "the conversion to %s drops the probabilities: %s", conversion->target, error->message);
    if (step->found)
        g_ptr_array_add(step->found, g_strdup(conversion->lost_probabilities));
}

static Step begin_step(Conversion *conversion, Weighing *weigh, const char *title)
{
    Step step = {NULL, NULL};
    conversion->last_title = title;
    if (conversion->observe || (conversion->weighted && weigh))
        step.before = grammar_copy(conversion->grammar);
    if (conversion->observe)
        step.found = g_ptr_array_new_with_free_func(g_free);
    return step;
}

static void end_step(Conversion *conversion, Weighing *weigh, const Step *step)
{
    if (conversion->weighted)
        carry_probabilities(conversion, weigh, step);

    if (conversion->observe) {
        PassRecord record = {.title = conversion->last_title,
                             .before = step->before,
                             .after = conversion->grammar,
                             .found = step->found};
        conversion->observe(&record, conversion->data);
    }
}

bool conversion_run(Conversion *conversion, const Stage *stage)
{
    g_auto(Step) step = begin_step(conversion, stage->weigh, stage->title);
    if (!stage->run(conversion->grammar, step.found, NULL))
        return false;
    if (conversion->grammar->rules->len > conversion->most_rules)
        return false;
    end_step(conversion, stage->weigh, &step);
    return true;
}

bool conversion_rewrite(Conversion *conversion, Rewriting *rewrite, const char *title)
{
    g_auto(Step) step = begin_step(conversion, NULL, title);
    g_autoptr(Alternatives) table =
        alternatives_new(conversion->grammar, conversion->most_rules, step.found);
    rewrite(table);
    if (alternatives_are_full(table))
        return false;

    alternatives_write_back(table);
    if (!grammar_within_limit(conversion->grammar, NULL))
        return false;
    end_step(conversion, NULL, &step);
    return true;
}
