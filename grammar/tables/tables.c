#include "grammar/tables/tables.h"

#include "grammar/analysis.h"
#include "grammar/tables/ll1.h"
#include "grammar/tables/lr0.h"

Tables *tables_new(const Basis *basis, const Precedences *precedences, GError **error)
{
    FirstFollow *sets = first_follow_new(basis, error);
    if (!sets)
        return NULL;
    Tables *tables = g_new(Tables, 1);
    *tables = (Tables){.basis = basis, .precedences = precedences, .sets = sets};
    return tables;
}

void tables_free(Tables *tables)
{
    if (!tables)
        return;
    for (TableMethod method = 0; method < N_METHODS; method++) {
        lr_table_free(tables->lr[method]);
        g_clear_error(&tables->limits[method]);
    }
    lr_free(tables->lr0);
    first_follow_free(tables->sets);
    g_free(tables);
}

static void build(Tables *tables, TableMethod method)
{
    GError *error = NULL;
    if (!tables->lr0)
        tables->lr0 = lr0_new(tables->basis, &error);
    if (tables->lr0) {
        tables->lr[method] = lr_table_new(tables->lr0, tables->sets, method, tables->precedences,
                                          &tables->limits[method]);
        return;
    }
    for (TableMethod each = METHOD_LR0; each < N_METHODS; each++)
        tables->limits[each] = g_error_copy(error);
    g_error_free(error);
}

const LrTable *tables_lr(Tables *tables, TableMethod method, GError **error)
{
    if (!tables->lr[method] && !tables->limits[method])
        build(tables, method);
    if (tables->limits[method])
        g_propagate_error(error, g_error_copy(tables->limits[method]));
    return tables->lr[method];
}

static bool has_conflict(const Tables *tables, TableMethod method)
{
    g_autoptr(GArray) cells = tables_conflicts(tables, method, 1);
    return cells->len > 0;
}

/* Merging the states of LR(1) never makes a conflict with a shift. So the canonical automaton,
 * which may be far larger, is needed only where all the conflicts of LALR(1) are between
 * reductions. */
static bool lalr_decides_lr1(const LrTable *lalr)
{
    ConflictCount count = lr_count_conflicts(lalr);
    return count.reduce_reduce == 0 || count.shift_reduce > 0;
}

bool tables_find_class(Tables *tables, TableMethod method, bool *holds, GError **error)
{
    /* A cycle that derives no word has no conflict, but no LL(1) grammar is left-recursive. */
    if (method == METHOD_LL1) {
        g_autoptr(GPtrArray) cycles = grammar_cycles(tables->basis->grammar);
        *holds = cycles->len == 0 && !has_conflict(tables, method);
        return true;
    }

    if (method == METHOD_LR1 && !tables->lr[method]) {
        const LrTable *lalr = tables_lr(tables, METHOD_LALR, error);
        if (!lalr)
            return false;
        if (lalr_decides_lr1(lalr))
            method = METHOD_LALR;
    }
    if (!tables_lr(tables, method, error))
        return false;
    *holds = !has_conflict(tables, method);
    return true;
}

void tables_cell(const Tables *tables, TableMethod method, Cell cell, GArray *actions)
{
    if (method != METHOD_LL1) {
        lr_cell(tables->lr[method], cell, actions);
        return;
    }
    g_autoptr(GArray) rules = symbols_new();
    ll1_cell(tables->sets, cell.row, cell.column, rules);
    g_array_set_size(actions, 0);
    FOR_ITEMS (guint, rule, rules)
        actions_add(actions, ACTION_EXPAND, *rule);
}

void tables_row(const Tables *tables, TableMethod method, guint row, guint64 *filled,
                guint64 *crowded)
{
    if (method == METHOD_LL1)
        ll1_row(tables->sets, row, filled, crowded);
    else
        lr_row(tables->lr[method], row, filled, crowded);
}

/* The states that can still be reached, or the nonterminals. The caller frees the array. */
static GArray *live_rows(const Tables *tables, TableMethod method)
{
    if (method == METHOD_LL1)
        return g_array_ref(tables->basis->nonterminals);
    const LrTable *table = tables->lr[method];
    g_autofree bool *reachable = resolution_reachable_states(table->automaton, table->resolution);
    GArray *states = symbols_new();
    for (guint state = 0; state < table->automaton->states->len; state++)
        if (reachable[state])
            symbols_add(states, state);
    return states;
}

GArray *tables_conflicts(const Tables *tables, TableMethod method, guint most)
{
    guint words = tables->sets->words;
    g_autoptr(GArray) rows = live_rows(tables, method);
    g_autofree guint64 *filled = g_new(guint64, words);
    g_autofree guint64 *crowded = g_new(guint64, words);
    GArray *cells = g_array_new(FALSE, FALSE, sizeof(Cell));
    for (guint i = 0; i < rows->len && cells->len < most; i++) {
        guint row = symbols_data(rows)[i];
        tables_row(tables, method, row, filled, crowded);
        FOR_MEMBERS (column, crowded, words) {
            Cell cell = {row, column};
            g_array_append_val(cells, cell);
        }
    }
    return g_array_set_size(cells, MIN(cells->len, most));
}
