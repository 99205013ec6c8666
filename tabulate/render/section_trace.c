/* The moves of a parser on a word, in the columns of the Dragon Book's figures 4.21 and 4.38. */
#include "tabulate/render/sections.h"

#include <string.h>

enum {
    MOST_SYMBOLS = 30 /* of a stack or an input, next to where the parser works */
};

static void phrase_stretch(GString *out, const Study *study, const Trace *trace, Range stretch)
{
    FOR_RANGE (i, stretch) {
        if (i > stretch.first)
            g_string_append_c(out, ' ');
        phrase_text(out, study, trace->texts[i]);
    }
}

/* Where to begin showing a row that ends at `end`. */
static guint begin_tail(GString *out, guint end)
{
    if (end <= MOST_SYMBOLS)
        return 0;
    g_string_append(out, "… ");
    return end - MOST_SYMBOLS;
}

static void phrase_rest_of_word(GString *out, const Study *study, const Trace *trace, guint from)
{
    guint end = MIN(trace->word->len, from + MOST_SYMBOLS);
    phrase_stretch(out, study, trace, (Range){from, end});
    if (end < trace->word->len)
        g_string_append(out, " …");
}

/* An LL(1) parser's stack has its top on the left. */
static void add_top_down_cells(Block *list, const Study *study, const Trace *trace,
                               const TraceStep *step)
{
    GString *out = block_next_cell(list);
    phrase_stretch(out, study, trace, (Range){begin_tail(out, step->position), step->position});

    block_next_cell(list);
    guint depth = step->symbols->len;
    for (guint i = 0; i < MIN(depth, MOST_SYMBOLS); i++) {
        phrase_symbol(out, study, symbols_data(step->symbols)[depth - 1 - i]);
        g_string_append_c(out, ' ');
    }
    g_string_append(out, depth > MOST_SYMBOLS ? "… $" : "$");
}

static void add_bottom_up_cells(Block *list, const Study *study, const TraceStep *step)
{
    GString *out = block_next_cell(list);
    for (guint i = begin_tail(out, step->states->len); i < step->states->len; i++)
        g_string_append_printf(out, i + 1 < step->states->len ? "%u " : "%u",
                               symbols_data(step->states)[i]);

    block_next_cell(list);
    guint first = begin_tail(out, step->symbols->len);
    if (step->symbols->len > 0)
        phrase_symbols(out, study, symbols_data(step->symbols) + first, step->symbols->len - first);
}

static void add_step(Block *list, const Study *study, const Trace *trace, const TraceStep *step)
{
    if (study->lr)
        add_bottom_up_cells(list, study, step);
    else
        add_top_down_cells(list, study, trace, step);

    GString *out = block_next_cell(list);
    phrase_rest_of_word(out, study, trace, step->position);
    g_string_append(out, step->position < trace->word->len ? " $" : "$");

    phrase_action(block_next_cell(list), study, step->action);
    if (step->action.kind == ACTION_MATCH) {
        g_string_append_c(out, ' ');
        phrase_text(out, study, trace->texts[step->position]);
    }
    if (step->is_choice)
        g_string_append(out, " (first choice at a conflict)");
}

static void phrase_failure(GString *out, const Study *study, const Trace *trace)
{
    if (trace->loops) {
        g_string_append(out, "The parser goes round without reading on.");
        return;
    }
    if (trace->position == trace->word->len) {
        g_string_append(out, "At the end");
    } else {
        g_string_append_printf(out, "At symbol %u, ", trace->position + 1);
        phrase_text(out, study, trace->texts[trace->position]);
        bool is_known = symbols_data(trace->word)[trace->position] != NO_SYMBOL;
        g_string_append(out, is_known ? "," : ", which is no terminal,");
    }
    if (bitset_count(trace->expected, study->tables->sets->words) == 0) {
        g_string_append(out, " the parser has no action at all.");
        return;
    }
    g_string_append(out, " the parser has actions only for: ");
    phrase_columns(out, study, trace->expected);
}

void add_trace(GPtrArray *handout, const Study *study, const Trace *trace)
{
    static const char *const outcomes[] = {[OUTCOME_ACCEPTED] = "Accepted: ",
                                           [OUTCOME_REJECTED] = "Rejected: ",
                                           [OUTCOME_UNDECIDED] = "Undecided: "};
    static const char *const top_down[] = {"matched", "stack", "input", "action", NULL};
    static const char *const bottom_up[] = {"stack", "symbols", "input", "action", NULL};
    GString *heading = handout_add_heading(handout, outcomes[trace->outcome]);
    phrase_rest_of_word(heading, study, trace, 0);
    if (trace->word->len == 0)
        g_string_append(heading, "ε");

    Block *list = handout_add_list(handout, study->lr ? bottom_up : top_down);
    FOR_ITEMS (TraceStep, step, trace->steps)
        add_step(list, study, trace, step);
    if (trace->step_count > trace->steps->len)
        g_string_append_printf(handout_add_sentence(handout),
                               "These are the first %u of %" G_GUINT64_FORMAT " steps.",
                               trace->steps->len, trace->step_count);
    if (trace->outcome != OUTCOME_ACCEPTED)
        phrase_failure(handout_add_sentence(handout), study, trace);
    if (trace->outcome == OUTCOME_UNDECIDED)
        g_string_append(handout_add_sentence(handout),
                        "With such a table that proves nothing; cykparse decides every word.");
    if (trace->position + 1 == trace->word->len &&
        strcmp(trace->texts[trace->position], "$") == 0 &&
        symbols_data(trace->word)[trace->position] == NO_SYMBOL)
        g_string_append(handout_add_sentence(handout), "Give the word without its end marker.");
}
