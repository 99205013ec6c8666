/* A table knows only plain rules over terminals that exclude each other. So, as in cfgcheck,
 * classes are spelled out over letters, and EBNF gets the rules that textbooks give it. The flag
 * for the empty word becomes a rule, and Yacc's mid-rule actions become markers. */
#include "tabulate/study.h"

#include "convert/passes.h"
#include "grammar/write/write.h"

enum {
    MOST_STATES_WITH_CLOSURES = 200
};

/* Trees must show every rule that a parser uses, and no two nonterminals may look the same. */
static void show_every_symbol(Study *study)
{
    g_autoptr(GHashTable) uses = g_hash_table_new(g_str_hash, g_str_equal);
    for (Symbol symbol = 0; symbol < grammar_size(study->grammar); symbol++) {
        SymbolInfo *info = grammar_symbol(study->grammar, symbol);
        info->hidden = false;
        info->shown = symbol;
        if (!info->part)
            continue;
        guint number = GPOINTER_TO_UINT(g_hash_table_lookup(uses, info->name)) + 1;
        g_hash_table_insert(uses, info->name, GUINT_TO_POINTER(number));
        if (number > 1) {
            g_autofree char *name = g_strdup_printf("%s_%u", info->name, number);
            info->name = g_string_chunk_insert(study->names, name);
        }
    }
}

static bool make_plain_grammar(Study *study, GError **error)
{
    const Grammar *grammar = study->original;
    if (grammar->accept_empty || !grammar->pieces) {
        grammar = study->grammar = study->copy = grammar_copy(grammar);
        grammar_empty_flag_to_rule(study->copy, false);
    }
    if (grammar_is_of_characters(grammar)) {
        study->spelling = spelling_new(grammar, (SpellingOptions){0}, error);
        if (!study->spelling)
            return false;
        grammar = study->grammar = study->spelling->grammar;
    }
    if (grammar->pieces) {
        study->written = written_new(grammar);
        study->grammar = study->written->owned;
    }
    return true;
}

static char *name_new_start(const Grammar *grammar)
{
    GString *name = g_string_new(grammar_name(grammar, grammar->start));
    do
        g_string_append_c(name, '\'');
    while (grammar_has_name(grammar, name->str));
    return g_string_free(name, FALSE);
}

static GArray *list_nonterminals(const Basis *basis)
{
    GArray *nonterminals = grammar_left_sides(basis->grammar);
    g_autofree bool *mentioned = grammar_mentioned(basis->grammar);
    FOR_ITEMS (Symbol, symbol, basis->nonterminals)
        if (mentioned[*symbol] && graph_degree(basis->rules_by_left, *symbol) == 0)
            symbols_add(nonterminals, *symbol);
    return nonterminals;
}

Study *study_new(const Grammar *grammar, const Declarations *declarations, GError **error)
{
    g_autoptr(Study) study = g_new(Study, 1);
    *study = (Study){.original = grammar,
                     .method = NO_METHOD,
                     .traces = g_ptr_array_new_with_free_func((GDestroyNotify)trace_free),
                     .names = g_string_chunk_new(0)};
    if (declarations) {
        study->marked = marked_new(grammar, declarations);
        study->grammar = study->marked->grammar;
        study->precedences = marked_precedences(study->marked);
    } else if (!make_plain_grammar(study, error)) {
        return NULL;
    }
    show_every_symbol(study);
    study->start_name = name_new_start(study->grammar);
    study->basis = basis_new(study->grammar, NULL);
    study->nonterminals = list_nonterminals(study->basis);
    study->tables = tables_new(study->basis, declarations ? &study->precedences : NULL, error);
    return study->tables ? g_steal_pointer(&study) : NULL;
}

void study_free(Study *study)
{
    if (!study)
        return;
    g_ptr_array_unref(study->traces);
    g_clear_pointer(&study->conflicts, g_array_unref);
    g_clear_pointer(&study->rows, g_array_unref);
    g_clear_pointer(&study->nonterminals, g_array_unref);
    bitsets_free(study->lalr_kernels);
    tables_free(study->tables);
    basis_free(study->basis);
    g_clear_pointer(&study->marked, marked_free);
    g_clear_pointer(&study->written, written_free);
    spelling_free(study->spelling);
    grammar_free(study->copy);
    g_string_chunk_free(study->names);
    g_free(study->start_name);
    g_free(study);
}

static bool find_class(Study *study, TableMethod method, GError **error)
{
    bool holds = false;
    bool is_known = tables_find_class(study->tables, method, &holds, error);
    study->classes[method] = holds ? CLASS_YES : CLASS_NO;
    if (!is_known)
        study->classes[method] = CLASS_UNKNOWN;
    return is_known;
}

bool study_classes(Study *study, GError **error)
{
    bool all_known = true;
    for (TableMethod method = 0; method < N_METHODS; method++)
        all_known &= find_class(study, method, all_known ? error : NULL);
    return all_known;
}

bool study_method(Study *study, TableMethod method, guint explained, gsize max_memory,
                  GError **error)
{
    study->method = method;
    if (method != METHOD_LL1) {
        study->lr = tables_lr(study->tables, method, error);
        if (!study->lr)
            return false;
    }

    study->rows = study->lr ? symbols_new() : g_array_ref(study->nonterminals);
    for (guint state = 0; study->lr && state < study->lr->automaton->states->len; state++)
        symbols_add(study->rows, state);

    /* The table is written out cell by cell. */
    if (!basis_allows(study->basis, (guint64)study->rows->len * grammar_size(study->grammar),
                      error) ||
        !find_class(study, method, error))
        return false;
    if (method == METHOD_LALR)
        study->lalr_kernels = lalr_kernel_lookaheads(study->lr->automaton, study->tables->sets);

    g_autoptr(GArray) cells = tables_conflicts(study->tables, method, LIMIT_CONFLICTS + 1);
    if (cells->len > LIMIT_CONFLICTS)
        return refuse(error, CYK_ERROR_LIMIT,
                      "the grammar is far from %s: its table passes the limit of %d conflicts",
                      method_titles[method], LIMIT_CONFLICTS);
    study->conflict_count = cells->len;
    g_array_set_size(cells, MIN(cells->len, explained));
    study->conflicts = explain_conflicts(study->tables, method, cells, max_memory);
    return true;
}

bool study_shows_closures(const Study *study)
{
    return study->lr->automaton->states->len <= MOST_STATES_WITH_CLOSURES;
}

ItemSet study_items(const Study *study, guint state)
{
    const LrAutomaton *automaton = study->lr->automaton;
    Range kernel = lr_state(automaton, state)->kernels;
    ItemSet set = {.kernel_size = kernel.end - kernel.first};
    if (study_shows_closures(study)) {
        set.items = lr_closure(automaton, state);
    } else {
        set.items = g_array_new(FALSE, FALSE, sizeof(LrItem));
        g_array_append_vals(set.items, &g_array_index(automaton->kernels, LrItem, kernel.first),
                            set.kernel_size);
    }

    const Lr1 *canonical = study->lr->canonical;
    const Bitsets *of_kernels = canonical ? canonical->of_kernels : study->lalr_kernels;
    if (of_kernels)
        set.lookaheads =
            lr1_close(study->tables->sets, set.items, bitsets_row(of_kernels, kernel.first));
    return set;
}

void item_set_clear(ItemSet *set)
{
    g_array_unref(set->items);
    bitsets_free(set->lookaheads);
}
