/* The two drivers of Aho, Lam, Sethi and Ullman, "Compilers", algorithms 4.34 and 4.44. */
#include "tabulate/trace.h"

enum {
    SHOWN_OF_A_LOOP = 8 /* steps after the last terminal was read */
};

typedef struct {
    const Tables *tables;
    TableMethod method;
    Trace *trace;
    GArray *symbols, *states;
    GArray *actions; /* scratch */
    bool has_chosen;
} Driver;

static guint top(const GArray *stack)
{
    return symbols_data(stack)[stack->len - 1];
}

/* NO_MEMBER for a piece that is no terminal. */
static guint next_column(const Driver *driver)
{
    const Trace *trace = driver->trace;
    if (trace->position == trace->word->len)
        return driver->tables->basis->end_column;
    Symbol next = symbols_data(trace->word)[trace->position];
    return next == NO_SYMBOL ? NO_MEMBER : driver->tables->basis->column[next];
}

/* The one column that an LL(1) parser can go on with, unless a nonterminal is on top. */
static guint column_to_match(const Driver *driver)
{
    const Basis *basis = driver->tables->basis;
    if (driver->method != METHOD_LL1)
        return NO_MEMBER;
    if (driver->symbols->len == 0)
        return basis->end_column;
    Symbol symbol = top(driver->symbols);
    return grammar_is_terminal(basis->grammar, symbol) ? basis->column[symbol] : NO_MEMBER;
}

static guint current_row(const Driver *driver)
{
    return top(driver->method == METHOD_LL1 ? driver->symbols : driver->states);
}

static void find_actions(const Driver *driver)
{
    guint column = next_column(driver);
    guint wanted = column_to_match(driver);
    g_array_set_size(driver->actions, 0);
    if (column != NO_MEMBER && wanted == NO_MEMBER)
        tables_cell(driver->tables, driver->method, (Cell){current_row(driver), column},
                    driver->actions);
    else if (column != NO_MEMBER && column == wanted)
        actions_add(driver->actions, driver->symbols->len == 0 ? ACTION_ACCEPT : ACTION_MATCH, 0);

    if (driver->actions->len == 0)
        actions_add(driver->actions, ACTION_ERROR, 0);
}

static void perform(const Driver *driver, Action action)
{
    Trace *trace = driver->trace;
    GArray *symbols = driver->symbols;
    GArray *states = driver->states;
    if (action.kind == ACTION_MATCH) {
        g_array_set_size(symbols, symbols->len - 1);
        trace->position++;
        return;
    }
    if (action.kind == ACTION_SHIFT) {
        symbols_add(symbols, symbols_data(trace->word)[trace->position++]);
        symbols_add(states, action.number);
        return;
    }

    const Rule *rule = grammar_rule(driver->tables->basis->grammar, action.number);
    if (action.kind == ACTION_EXPAND) {
        g_array_set_size(symbols, symbols->len - 1);
        for (guint i = rule->length; i > 0; i--)
            symbols_add(symbols, rule->right[i - 1]);
        return;
    }
    const LrAutomaton *automaton = driver->tables->lr[driver->method]->automaton;
    g_array_set_size(symbols, symbols->len - rule->length);
    g_array_set_size(states, states->len - rule->length);
    symbols_add(symbols, rule->left);
    symbols_add(states, lr_successor(automaton, top(states), rule->left));
}

static void record(const Driver *driver, Action action)
{
    Trace *trace = driver->trace;
    trace->step_count++;
    if (trace->steps->len == MOST_TRACED_STEPS)
        return;
    TraceStep step = {g_array_copy(driver->symbols), g_array_copy(driver->states), trace->position,
                      action, driver->actions->len > 1};
    g_array_append_val(trace->steps, step);
}

static void find_expected(const Driver *driver)
{
    guint words = driver->tables->sets->words;
    g_autofree guint64 *crowded = g_new(guint64, words);
    driver->trace->expected = g_new0(guint64, words);
    if (column_to_match(driver) != NO_MEMBER)
        bitset_add(driver->trace->expected, column_to_match(driver));
    else
        tables_row(driver->tables, driver->method, current_row(driver), driver->trace->expected,
                   crowded);
}

/* Left recursion or a cycle can make a parser with conflicts go round for ever. */
static bool give_up(const Driver *driver, guint64 last_read, GError **error)
{
    Trace *trace = driver->trace;
    g_autoptr(GArray) conflicts = tables_conflicts(driver->tables, driver->method, 1);
    if (conflicts->len == 0 && !driver->tables->precedences)
        return refuse(error, CYK_ERROR_LIMIT,
                      "the parser passes the limit of %d steps without reading a terminal",
                      LIMIT_IDLE_STEPS);
    trace->loops = true;
    trace->outcome = OUTCOME_UNDECIDED;
    trace->step_count = last_read + SHOWN_OF_A_LOOP;
    g_array_set_size(trace->steps, (guint)MIN(trace->steps->len, trace->step_count));
    return true;
}

static bool drive(Driver *driver, GError **error)
{
    Trace *trace = driver->trace;
    guint64 last_read = 0;
    guint depth_then = 0; /* undoing that stack is no loop */
    while (true) {
        find_actions(driver);
        Action action = action_at(driver->actions, 0);
        driver->has_chosen |= driver->actions->len > 1;
        record(driver, action);
        if (action.kind == ACTION_ACCEPT) {
            trace->outcome = OUTCOME_ACCEPTED;
            return true;
        }

        trace->outcome = driver->has_chosen ? OUTCOME_UNDECIDED : OUTCOME_REJECTED;
        if (action.kind == ACTION_ERROR) {
            find_expected(driver);
            return true;
        }
        perform(driver, action);
        if (action.kind == ACTION_SHIFT || action.kind == ACTION_MATCH ||
            driver->symbols->len < depth_then) {
            last_read = trace->step_count;
            depth_then = driver->symbols->len;
        } else if (trace->step_count - last_read > LIMIT_IDLE_STEPS) {
            return give_up(driver, last_read, error);
        }
    }
}

static void step_clear(void *data)
{
    TraceStep *step = data;
    g_array_unref(step->symbols);
    g_array_unref(step->states);
}

Trace *trace_new(const Tables *tables, TableMethod method, GStrv texts, GArray *word,
                 GError **error)
{
    g_autoptr(Trace) trace = g_new0(Trace, 1);
    trace->texts = texts;
    trace->word = word;
    trace->steps = g_array_new(FALSE, FALSE, sizeof(TraceStep));
    g_array_set_clear_func(trace->steps, step_clear);

    g_autoptr(GArray) symbols = symbols_new();
    g_autoptr(GArray) states = symbols_new();
    g_autoptr(GArray) actions = actions_new();
    if (method == METHOD_LL1)
        symbols_add(symbols, tables->basis->grammar->start);
    else
        symbols_add(states, 0);
    Driver driver = {tables, method, trace, symbols, states, actions, false};
    return drive(&driver, error) ? g_steal_pointer(&trace) : NULL;
}

void trace_free(Trace *trace)
{
    if (!trace)
        return;
    g_strfreev(trace->texts);
    g_array_unref(trace->word);
    g_array_unref(trace->steps);
    g_free(trace->expected);
    g_free(trace);
}
