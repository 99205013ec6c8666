/* The rules, the sets, the states and the classes, and the order of all the sections. */
#include "tabulate/render/sections.h"

static void add_rules(GPtrArray *handout, const Study *study)
{
    handout_add_heading(handout, "Rules");
    Block *list = handout_add_list(handout, (const char *const[]){"number", "rule", NULL});
    g_string_append_c(block_next_cell(list), '0');
    phrase_rule(block_next_cell(list), study, START_RULE);
    for (guint rule = 0; rule < study->grammar->rules->len; rule++) {
        g_string_append_printf(block_next_cell(list), "%u", rule_number(rule));
        phrase_rule(block_next_cell(list), study, rule);
    }
}

void add_sets(GPtrArray *handout, const Study *study)
{
    const FirstFollow *sets = study->tables->sets;
    handout_add_heading(handout, "FIRST and FOLLOW");
    Block *list = handout_add_list(
        handout, (const char *const[]){"nonterminal", "nullable", "FIRST", "FOLLOW", NULL});
    FOR_ITEMS (Symbol, symbol, study->nonterminals) {
        phrase_symbol(block_next_cell(list), study, *symbol);
        g_string_append(block_next_cell(list), study->basis->nullable[*symbol] ? "yes" : "no");
        phrase_columns(block_next_cell(list), study, first_of(sets, *symbol));
        phrase_columns(block_next_cell(list), study, follow_of(sets, *symbol));
    }
}

/* A letter is named by one of the characters that it stands for. */
static void add_letters(GPtrArray *handout, const Study *study)
{
    handout_add_heading(handout, "Letters");
    Block *list = handout_add_list(handout, (const char *const[]){"letter", "stands for", NULL});
    g_autoptr(GPtrArray) kinds = partition_sets(study->spelling->kinds);
    FOR_POINTERS (const CharSet, kind, kinds) {
        Symbol letter = study->spelling->letters[kind_index];
        if (letter == NO_SYMBOL)
            continue;
        g_autofree char *members = charset_text(kind);
        phrase_symbol(block_next_cell(list), study, letter);
        phrase_text(block_next_cell(list), study, members);
    }
}

static void add_state(Block *list, const Study *study, guint state)
{
    g_auto(ItemSet) set = study_items(study, state);
    for (guint i = 0; i < set.items->len; i++) {
        LrItem item = g_array_index(set.items, LrItem, i);
        GString *number = block_next_cell(list);
        if (i == 0)
            g_string_append_printf(number, "%u", state);
        phrase_item(block_next_cell(list), study, item);

        GString *target = block_next_cell(list);
        Symbol next = symbol_after_dot(study->grammar, item);
        if (next != NO_SYMBOL)
            g_string_append_printf(target, "%u", lr_successor(study->lr->automaton, state, next));
        if (set.lookaheads)
            phrase_columns(block_next_cell(list), study, bitsets_row(set.lookaheads, i));
    }
}

static void add_states(GPtrArray *handout, const Study *study)
{
    handout_add_heading(handout,
                        study_shows_closures(study) ? "States" : "States, by their kernels");
    const char *last = study->method >= METHOD_LALR ? "lookaheads" : NULL;
    Block *list =
        handout_add_list(handout, (const char *const[]){"state", "item", "goes to", last, NULL});
    for (guint state = 0; state < study->lr->automaton->states->len; state++)
        add_state(list, study, state);
}

static void add_classes(GPtrArray *handout, const Study *study)
{
    static const char *const verdicts[] = {
        [CLASS_NO] = "no", [CLASS_YES] = "yes", [CLASS_UNKNOWN] = "unknown"};
    handout_add_heading(handout, "Classes");
    Block *list = handout_add_list(handout, (const char *const[]){"class", "holds", NULL});
    for (TableMethod method = 0; method < N_METHODS; method++) {
        g_string_append(block_next_cell(list), method_titles[method]);
        g_string_append(block_next_cell(list), verdicts[study->classes[method]]);
    }
}

GPtrArray *handout_of_study(const Study *study)
{
    GPtrArray *handout = handout_new();
    if (study->spelling)
        add_letters(handout, study);
    if (study->lr)
        add_rules(handout, study);
    if (!study->lr || study->method == METHOD_SLR)
        add_sets(handout, study);
    if (study->method == NO_METHOD) {
        add_classes(handout, study);
        return handout;
    }

    if (study->lr)
        add_states(handout, study);
    add_table(handout, study, false);
    add_conflicts(handout, study);
    FOR_POINTERS (const Trace, trace, study->traces)
        add_trace(handout, study, trace);
    return handout;
}
