/* The parse table: a row for each state or nonterminal, a column for each lookahead, and for an LR
 * parser the gotos beside those. */
#include "tabulate/render/sections.h"

enum {
    WIDEST_GRID = 60, /* columns */
    WIDEST_GRID_OF_RULES = 20,
};

static void phrase_row(GString *out, const Study *study, guint row)
{
    if (study->lr)
        g_string_append_printf(out, "%u", row);
    else
        phrase_symbol(out, study, row);
}

static void phrase_entries(GString *out, const Study *study, const GArray *actions,
                           const char *separator)
{
    for (guint i = 0; i < actions->len; i++) {
        if (i > 0)
            g_string_append(out, separator);
        phrase_entry(out, study, action_at(actions, i));
    }
}

static void add_grid(GPtrArray *handout, const Study *study)
{
    static const char separator[] = {ACTION_SEPARATOR, '\0'};
    guint columns = basis_columns(study->basis);
    guint gotos = study->lr ? study->nonterminals->len : 0;
    Block *grid = handout_add_grid(handout, 1 + columns + gotos);
    g_string_append(block_next_cell(grid), study->lr ? "state" : "");
    for (guint column = 0; column < columns; column++)
        phrase_symbol(block_next_cell(grid), study, basis_terminal(study->basis, column));
    for (guint i = 0; i < gotos; i++)
        phrase_symbol(block_next_cell(grid), study, symbols_data(study->nonterminals)[i]);

    g_autoptr(GArray) actions = actions_new();
    FOR_ITEMS (guint, row, study->rows) {
        phrase_row(block_next_cell(grid), study, *row);
        for (guint column = 0; column < columns; column++) {
            tables_cell(study->tables, study->method, (Cell){*row, column}, actions);
            phrase_entries(block_next_cell(grid), study, actions, separator);
        }
        for (guint i = 0; i < gotos; i++) {
            GString *cell = block_next_cell(grid);
            const LrAutomaton *automaton = study->lr->automaton;
            guint found = lr_find_goto(automaton, *row, symbols_data(study->nonterminals)[i]);
            if (found != LR_NONE)
                g_string_append_printf(cell, "%u", lr_goto(automaton, found).target);
        }
    }
}

static void begin_entry(Block *list, const Study *study, guint row, const char *entry)
{
    phrase_row(block_next_cell(list), study, row);
    g_string_append(block_next_cell(list), entry);
    block_next_cell(list);
}

/* The columns of a row that have the same entry share a line. */
static void add_entries_of_row(Block *list, const Study *study, guint row)
{
    guint words = study->tables->sets->words;
    g_autofree guint64 *filled = g_new(guint64, words);
    g_autofree guint64 *crowded = g_new(guint64, words);
    tables_row(study->tables, study->method, row, filled, crowded);

    g_autoptr(GPtrArray) entries = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) columns_of = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
    g_autoptr(GArray) actions = actions_new();
    g_autoptr(GString) entry = g_string_new(NULL);
    FOR_MEMBERS (column, filled, words) {
        tables_cell(study->tables, study->method, (Cell){row, column}, actions);
        phrase_entries(g_string_truncate(entry, 0), study, actions, " / ");
        guint64 *columns = g_hash_table_lookup(columns_of, entry->str);
        if (!columns) {
            columns = g_new0(guint64, words);
            g_ptr_array_add(entries, g_strdup(entry->str));
            g_hash_table_insert(columns_of, entries->pdata[entries->len - 1], columns);
        }
        bitset_add(columns, column);
    }

    FOR_POINTERS (const char, text, entries) {
        begin_entry(list, study, row, text);
        phrase_columns(list->text, study, g_hash_table_lookup(columns_of, text));
    }
    if (!study->lr)
        return;
    FOR_RANGE (i, lr_state(study->lr->automaton, row)->gotos) {
        LrTransition transition = lr_goto(study->lr->automaton, i);
        g_string_printf(entry, "%u", transition.target);
        begin_entry(list, study, row, entry->str);
        phrase_symbol(list->text, study, transition.symbol);
    }
}

void add_table(GPtrArray *handout, const Study *study, bool always_as_grid)
{
    g_string_append(handout_add_heading(handout, method_titles[study->method]), " table");
    guint width = basis_columns(study->basis) + (study->lr ? study->nonterminals->len : 0);
    if (always_as_grid || width <= (study->lr ? WIDEST_GRID : WIDEST_GRID_OF_RULES)) {
        add_grid(handout, study);
        return;
    }
    const char *rows = study->lr ? "state" : "nonterminal";
    Block *list = handout_add_list(handout, (const char *const[]){rows, "entry", "columns", NULL});
    FOR_ITEMS (guint, row, study->rows)
        add_entries_of_row(list, study, *row);
}
