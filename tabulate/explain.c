/* For each action of a conflict, routes.h gives a short word on which that action is right. The
 * chart lists the trees of that word, and moves.h says at which conflict two of them part.
 * Ambiguity is undecidable, so this can miss one; but each that it shows is real. */
#include "tabulate/explain.h"

#include "check/search/exhaustive.h"
#include "tabulate/moves.h"
#include "tabulate/routes.h"

enum {
    MOST_WORK = 50000000,
    WORDS_OF_A_CONFLICT = 8,
    TREES_OF_A_WORD = 16,
    LONGEST_PARSED = 100,
    LARGEST_TREE = 2000,
    WORK_OF_A_NODE = 100,
};

static const double search_effort = 0.05;

typedef struct {
    Tables *tables;
    TableMethod method;
    const LrTable *lr; /* NULL for LL(1) */
    Language *language;
    GArray *explanations; /* sorted by cell */
    guint64 work;         /* for the inputs */
    guint64 parsing;      /* for ambiguities, which may not take the steps of the inputs away */
} Explainer;

static int compare_cells(const void *a, const void *b)
{
    const Cell *x = a;
    const Cell *y = b;
    return x->row != y->row ? compare_numbers(&x->row, &y->row)
                            : compare_numbers(&x->column, &y->column);
}

static GArray *terminals_of(const Language *language, const GArray *word, guint length)
{
    GArray *terminals = symbols_new();
    for (guint i = 0; i < length; i++)
        symbols_add(terminals, language->symbol[symbols_data(word)[i]]);
    return terminals;
}

static void note_ambiguity(const Explainer *explainer, Cell cell, const GArray *word,
                           const Tree *first, const Tree *second)
{
    guint index = 0;
    if (!g_array_binary_search(explainer->explanations, &cell, compare_cells, &index))
        return;
    Explanation *explanation = &g_array_index(explainer->explanations, Explanation, index);
    if (explanation->ambiguous && explanation->ambiguous->len <= word->len)
        return;
    g_clear_pointer(&explanation->ambiguous, g_array_unref);
    explanation->ambiguous = terminals_of(explainer->language, word, word->len);
    const Tree *trees[] = {first, second};
    for (guint i = 0; i < 2; i++) {
        tree_copy_clear(&explanation->trees[i]);
        explanation->trees[i] = tree_copy(trees[i]);
    }
}

static void try_word(Explainer *explainer, const GArray *word)
{
    if (word->len > LONGEST_PARSED || explainer->parsing >= MOST_WORK)
        return;
    explainer->parsing += (guint64)word->len * explainer->language->grammar->rules->len;
    if (language_has(explainer->language, word) != MEMBER_YES)
        return;
    Tree trees[TREES_OF_A_WORD];
    g_autoptr(GPtrArray) moves = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_autoptr(TreeWalk) walk = tree_walk_new(explainer->language->chart, TREES_OF_A_WORD);
    while (true) {
        const Tree *tree = language_next_tree(explainer->language, walk);
        if (!tree || tree->nodes.length > LARGEST_TREE)
            break;
        explainer->parsing += WORK_OF_A_NODE * tree->nodes.length;
        GArray *own = moves_of_tree(explainer->tables, explainer->method, tree);
        if (!own)
            continue;
        FOR_POINTERS (const GArray, earlier, moves)
            note_ambiguity(explainer, moves_part_at(earlier, own), word, &trees[earlier_index],
                           tree);
        trees[moves->len] = tree_copy(tree);
        g_ptr_array_add(moves, own);
    }
    for (guint i = 0; i < moves->len; i++)
        tree_copy_clear(&trees[i]);
}

/* Routes know nothing of the reductions that precedence takes away, so there the table is run. */
static void offer_input(const Explainer *explainer, Explanation *explanation, Example example)
{
    if (explanation->input && explanation->input->len <= example.read)
        return;
    g_autoptr(GArray) input = terminals_of(explainer->language, example.word, example.read);
    const LrTable *lr = explainer->lr;
    if (lr && lr->resolution->lost_any && !moves_reach(lr, input, explanation->cell)) {
        explanation->is_barred = true;
        return;
    }
    g_clear_pointer(&explanation->input, g_array_unref);
    explanation->input = g_steal_pointer(&input);
}

static void try_items(Explainer *explainer, const Routes *routes, Explanation *explanation,
                      bool sees_column)
{
    g_autoptr(GArray) items = g_array_new(FALSE, FALSE, sizeof(LrItem));
    FOR_ITEMS (Action, action, explanation->actions)
        if (action->kind != ACTION_ACCEPT)
            add_items_of_action(explainer->tables->basis->grammar,
                                explainer->lr ? explainer->lr->automaton : NULL, *action, items);
    guint state = explainer->lr ? explanation->cell.row : 0;
    guint tried = 0;
    FOR_ITEMS (LrItem, item, items) {
        if (explainer->work >= MOST_WORK)
            return;
        Example example = routes_example(routes, state, *item, sees_column);
        if (!example.word)
            continue;
        offer_input(explainer, explanation, example);
        if (sees_column && !explanation->ambiguous && tried++ < WORDS_OF_A_CONFLICT)
            try_word(explainer, example.word);
        g_array_unref(example.word);
    }
}

/* LR(0) and SLR(1) also reduce on terminals that cannot come next, so there any word will do that
 * leads to the state. */
static void search_column(Explainer *explainer, const Routes *routes, guint column)
{
    routes_aim(routes, column);
    bool is_blind = explainer->method == METHOD_LR0 || explainer->method == METHOD_SLR;
    FOR_ITEMS (Explanation, explanation, explainer->explanations) {
        if (explanation->cell.column != column)
            continue;
        try_items(explainer, routes, explanation, true);
        if (is_blind)
            try_items(explainer, routes, explanation, false);

        /* An input that is found in part of a search may not be the shortest. */
        explanation->is_searched = explainer->work < MOST_WORK;
        if (!explanation->is_searched)
            g_clear_pointer(&explanation->input, g_array_unref);
    }
}

/* Whether a stronger LR method has one action at most in each cell that stands for this one. */
static bool settles(const LrTable *stronger, Cell cell)
{
    g_autoptr(GArray) actions = actions_new();
    if (!stronger->canonical) {
        lr_cell(stronger, cell, actions);
        return actions->len <= 1;
    }
    const GArray *cores = stronger->canonical->cores;
    for (guint state = 0; state < cores->len && actions->len <= 1; state++)
        if (symbols_data(cores)[state] == cell.row)
            lr_cell(stronger, (Cell){state, cell.column}, actions);
    return actions->len <= 1;
}

/* Some state of LR(1) has each conflict with a shift that LALR(1) has. */
static bool lalr_conflicts_with_shift(const Tables *tables, Cell cell)
{
    g_autoptr(GArray) actions = actions_new();
    tables_cell(tables, METHOD_LALR, cell, actions);
    return action_at(actions, 0).kind != ACTION_REDUCE;
}

static void find_stronger_method(const Explainer *explainer, Explanation *explanation)
{
    Tables *tables = explainer->tables;
    Cell cell = explanation->cell;
    for (TableMethod method = explainer->method + 1; method < N_METHODS; method++) {
        bool is_settled = false;
        if (!explainer->lr) {
            if (!tables_find_class(tables, method, &is_settled, NULL))
                return;
        } else if (method != METHOD_LR1 || !lalr_conflicts_with_shift(tables, cell)) {
            if (!tables_lr(tables, method, NULL))
                return;
            is_settled = settles(tables->lr[method], cell);
        }
        if (is_settled) {
            explanation->settled_by = method;
            return;
        }
    }
    explanation->is_beyond_lr1 = true;
}

static void explanation_clear(void *data)
{
    Explanation *explanation = data;
    g_array_unref(explanation->actions);
    g_clear_pointer(&explanation->input, g_array_unref);
    g_clear_pointer(&explanation->ambiguous, g_array_unref);
    tree_copy_clear(&explanation->trees[0]);
    tree_copy_clear(&explanation->trees[1]);
}

/* The exhaustive search may find a word that no route suggests. */
static void try_shortest_ambiguous_word(Explainer *explainer)
{
    FOR_ITEMS (Explanation, explanation, explainer->explanations) {
        if (explanation->ambiguous || explanation->settled_by != N_METHODS)
            continue;
        g_auto(SearchResult) found =
            search_ambiguity(explainer->language, (Reach){AUTOMATIC_LENGTH, search_effort});
        if (found.ambiguous)
            try_word(explainer, found.ambiguous);
        return;
    }
}

GArray *explain_conflicts(Tables *tables, TableMethod method, const GArray *cells, gsize max_memory)
{
    GArray *explanations = g_array_new(FALSE, FALSE, sizeof(Explanation));
    g_array_set_clear_func(explanations, explanation_clear);
    FOR_ITEMS (Cell, cell, cells) {
        Explanation explanation = {
            .cell = *cell, .actions = actions_new(), .settled_by = N_METHODS};
        tables_cell(tables, method, *cell, explanation.actions);
        g_array_append_val(explanations, explanation);
    }
    if (cells->len == 0)
        return explanations;

    const Grammar *grammar = tables->basis->grammar;
    Budget budget = {.limit = max_memory};
    g_autoptr(GPtrArray) alphabet = alphabet_new(grammar, NULL);
    g_autoptr(Language) language = language_new(grammar, alphabet, &budget);
    language_measure(language);
    Explainer explainer = {tables, method, tables->lr[method], language, explanations, 0, 0};
    g_autoptr(Routes) routes = routes_new(language, tables->basis, explainer.lr, &explainer.work);
    FOR_ITEMS (Explanation, explanation, explanations)
        if (!explanation->is_searched && explainer.work < MOST_WORK)
            search_column(&explainer, routes, explanation->cell.column);

    /* No method settles an ambiguity, so the stronger tables are built only for the rest. */
    FOR_ITEMS (Explanation, explanation, explanations) {
        explanation->is_beyond_lr1 = explanation->ambiguous != NULL;
        if (!explanation->ambiguous)
            find_stronger_method(&explainer, explanation);
    }
    try_shortest_ambiguous_word(&explainer);
    return explanations;
}
