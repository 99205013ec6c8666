/* A study as one line of JSON, in which null is the end marker. It is written as text, since a
 * table may have millions of entries. */
#include "base/escape.h"
#include "grammar/write/write.h"
#include "parse/render/render.h"
#include "tabulate/render/formats.h"
#include "tabulate/render/phrases.h"

/* Puts a comma before any member but the first of its list or object. */
static void separate(GString *out)
{
    char last = out->str[out->len - 1];
    if (last != '[' && last != '{')
        g_string_append(out, ", ");
}

static void append_key(GString *out, const char *key)
{
    separate(out);
    escape_json_string(out, key);
    g_string_append(out, ": ");
}

static void open_list(GString *out, const char *key)
{
    append_key(out, key);
    g_string_append_c(out, '[');
}

static void open_object(GString *out)
{
    separate(out);
    g_string_append_c(out, '{');
}

static void append_name(GString *out, const Study *study, Symbol symbol)
{
    if (symbol == NO_SYMBOL)
        g_string_append(out, "null");
    else
        escape_json_string(out, grammar_name(study->grammar, symbol));
}

/* NULL gives null. */
static void append_names(GString *out, const Study *study, const char *key, const GArray *symbols)
{
    append_key(out, key);
    if (!symbols) {
        g_string_append(out, "null");
        return;
    }
    g_string_append_c(out, '[');
    FOR_ITEMS (Symbol, symbol, symbols) {
        separate(out);
        append_name(out, study, *symbol);
    }
    g_string_append_c(out, ']');
}

/* Sorted by name, with the end marker last. */
static void append_columns(GString *out, const Study *study, const char *key, const guint64 *set)
{
    g_autoptr(GArray) terminals = symbols_new();
    FOR_MEMBERS (column, set, study->tables->sets->words)
        if (column != study->basis->end_column)
            symbols_add(terminals, basis_terminal(study->basis, column));
    grammar_sort_symbols(study->grammar, terminals);
    if (bitset_has(set, study->basis->end_column))
        symbols_add(terminals, NO_SYMBOL);
    append_names(out, study, key, terminals);
}

static void append_sets(GString *out, const Study *study)
{
    g_autoptr(GArray) nullable = symbols_new();
    FOR_ITEMS (Symbol, symbol, study->nonterminals)
        if (study->basis->nullable[*symbol])
            symbols_add(nullable, *symbol);
    grammar_sort_symbols(study->grammar, nullable);
    append_names(out, study, "nullable", nullable);

    const FirstFollow *sets = study->tables->sets;
    g_string_append(out, ", \"first\": {");
    FOR_ITEMS (Symbol, symbol, study->nonterminals)
        append_columns(out, study, grammar_name(study->grammar, *symbol), first_of(sets, *symbol));
    g_string_append(out, "}, \"follow\": {");
    FOR_ITEMS (Symbol, symbol, study->nonterminals)
        append_columns(out, study, grammar_name(study->grammar, *symbol), follow_of(sets, *symbol));
    g_string_append_c(out, '}');
}

static void append_classes(GString *out, const Study *study)
{
    static const char *const verdicts[] = {
        [CLASS_NO] = "false", [CLASS_YES] = "true", [CLASS_UNKNOWN] = "null"};
    g_string_append(out, ", \"classes\": {");
    for (TableMethod method = 0; method < N_METHODS; method++) {
        append_key(out, method_names[method]);
        g_string_append(out, verdicts[study->classes[method]]);
    }
    g_string_append_c(out, '}');
}

/* Into an object that is open. */
static void append_action(GString *out, Action action)
{
    append_key(out, "action");
    escape_json_string(out, action_names[action.kind]);
    if (action.kind == ACTION_SHIFT)
        g_string_append_printf(out, ", \"state\": %u", action.number);
    else if (action.kind == ACTION_REDUCE || action.kind == ACTION_EXPAND)
        g_string_append_printf(out, ", \"rule\": %u", rule_number(action.number));
}

static void append_row(GString *out, const Study *study, guint row)
{
    append_key(out, study->lr ? "state" : "nonterminal");
    if (study->lr)
        g_string_append_printf(out, "%u", row);
    else
        append_name(out, study, row);
}

static void append_cell(GString *out, const Study *study, guint column, const GArray *actions)
{
    append_key(out, "lookahead");
    append_name(out, study, basis_terminal(study->basis, column));
    open_list(out, "actions");
    FOR_ITEMS (Action, action, actions) {
        open_object(out);
        append_action(out, *action);
        g_string_append_c(out, '}');
    }
    g_string_append_c(out, ']');
}

static void append_conflict(GString *out, const Study *study, const Explanation *conflict)
{
    open_object(out);
    append_row(out, study, conflict->cell.row);
    append_cell(out, study, conflict->cell.column, conflict->actions);
    append_names(out, study, "input", conflict->input);
    append_names(out, study, "ambiguous", conflict->ambiguous);
    open_list(out, "trees");
    for (guint i = 0; conflict->ambiguous && i < G_N_ELEMENTS(conflict->trees); i++) {
        separate(out);
        tree_to_json(&(Sink){.text = out}, &conflict->trees[i]);
    }
    g_string_append(out, "], \"settled_by\": ");
    if (conflict->settled_by == NO_METHOD)
        g_string_append(out, "null");
    else
        escape_json_string(out, method_names[conflict->settled_by]);
    g_string_append_c(out, '}');
}

static void append_conflicts(GString *out, const Study *study)
{
    open_list(out, "conflicts");
    FOR_ITEMS (Explanation, conflict, study->conflicts)
        append_conflict(out, study, conflict);
    g_string_append_printf(out, "], \"conflict_count\": %u", study->conflict_count);
    if (study->lr) {
        ConflictCount count = lr_count_conflicts(study->lr);
        g_string_append_printf(out, ", \"shift_reduce\": %u, \"reduce_reduce\": %u",
                               count.shift_reduce, count.reduce_reduce);
    }
}

static void append_rules(GString *out, const Study *study)
{
    g_autoptr(json_t) rules = json_array();
    json_array_append_new(rules, json_pack("{ss s[{ss}]}", "left", study->start_name, "right",
                                           "nonterminal",
                                           grammar_name(study->grammar, study->grammar->start)));
    FOR_RULES (rule, study->grammar->rules)
        json_array_append_new(rules, rule_to_json(study->grammar, rule));
    append_key(out, "rules");
    escape_json(out, rules, false);
}

static void append_items_and_gotos(GString *out, const Study *study, guint state)
{
    g_auto(ItemSet) set = study_items(study, state);
    open_list(out, "items");
    for (guint i = 0; i < set.items->len; i++) {
        LrItem item = g_array_index(set.items, LrItem, i);
        open_object(out);
        g_string_append_printf(out, "\"rule\": %u, \"dot\": %u", rule_number(item.rule), item.dot);
        if (set.lookaheads)
            append_columns(out, study, "lookaheads", bitsets_row(set.lookaheads, i));
        g_string_append_c(out, '}');
    }

    g_string_append(out, "], \"gotos\": {");
    FOR_RANGE (i, lr_state(study->lr->automaton, state)->gotos) {
        LrTransition transition = lr_goto(study->lr->automaton, i);
        append_key(out, grammar_name(study->grammar, transition.symbol));
        g_string_append_printf(out, "%u", transition.target);
    }
    g_string_append_c(out, '}');
}

static void append_table(GString *out, const Study *study)
{
    guint words = study->tables->sets->words;
    g_autofree guint64 *filled = g_new(guint64, words);
    g_autofree guint64 *crowded = g_new(guint64, words);
    g_autoptr(GArray) actions = actions_new();
    open_list(out, "table");
    FOR_ITEMS (guint, row, study->rows) {
        open_object(out);
        append_row(out, study, *row);
        if (study->lr)
            append_items_and_gotos(out, study, *row);
        open_list(out, "cells");
        tables_row(study->tables, study->method, *row, filled, crowded);
        FOR_MEMBERS (column, filled, words) {
            tables_cell(study->tables, study->method, (Cell){*row, column}, actions);
            open_object(out);
            append_cell(out, study, column, actions);
            g_string_append_c(out, '}');
        }
        g_string_append(out, "]}");
    }
    g_string_append_c(out, ']');
}

static void append_step(GString *out, const Study *study, const TraceStep *step)
{
    open_object(out);
    append_names(out, study, "symbols", step->symbols);
    if (study->lr) {
        open_list(out, "stack");
        FOR_ITEMS (guint, state, step->states) {
            separate(out);
            g_string_append_printf(out, "%u", *state);
        }
        g_string_append_c(out, ']');
    }
    g_string_append_printf(out, ", \"position\": %u", step->position);
    append_action(out, step->action);
    g_string_append(out, step->is_choice ? ", \"conflict\": true}" : "}");
}

static void append_trace(GString *out, const Study *study, const Trace *trace)
{
    static const char *const outcomes[] = {
        [OUTCOME_ACCEPTED] = "true", [OUTCOME_REJECTED] = "false", [OUTCOME_UNDECIDED] = "null"};
    open_object(out);
    open_list(out, "word");
    for (char **text = trace->texts; *text; text++) {
        separate(out);
        escape_json_string(out, *text);
    }
    g_string_append_printf(out, "], \"accepted\": %s", outcomes[trace->outcome]);
    if (trace->expected) {
        g_string_append_printf(out, ", \"error\": {\"position\": %u", trace->position);
        append_columns(out, study, "expected", trace->expected);
        g_string_append_c(out, '}');
    }
    g_string_append_printf(out, ", \"step_count\": %" G_GUINT64_FORMAT, trace->step_count);
    open_list(out, "trace");
    FOR_ITEMS (TraceStep, step, trace->steps)
        append_step(out, study, step);
    g_string_append(out, "]}");
}

bool study_to_json(GString *out, const Study *study, GError **error G_GNUC_UNUSED)
{
    g_string_append_c(out, '{');
    if (study->method == NO_METHOD) {
        append_sets(out, study);
        append_classes(out, study);
        g_string_append(out, "}\n");
        return true;
    }

    g_string_append_printf(out, "\"method\": \"%s\"", method_names[study->method]);
    append_sets(out, study);
    if (study->lr)
        g_string_append_printf(out, ", \"states\": %u", study->lr->automaton->states->len);
    append_conflicts(out, study);
    append_rules(out, study);
    append_table(out, study);
    open_list(out, "words");
    FOR_POINTERS (const Trace, trace, study->traces)
        append_trace(out, study, trace);
    g_string_append(out, "]}\n");
    return true;
}
