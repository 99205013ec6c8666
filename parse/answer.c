#include "parse/answer.h"

#include "parse/recognise.h"
#include "parse/text/own_table.h"

Answer *answer_new(const PreparedQuestion *prepared, gsize max_memory)
{
    Answer *answer = g_new0(Answer, 1);
    answer->prepared = prepared;
    answer->budget.limit = max_memory;
    if (answer_shows(answer, SHOWS_FROM_TABLE))
        answer->table_chart = chart_new(prepared->table.parser, &answer->budget);
    return answer;
}

void answer_rewind(Answer *answer)
{
    g_clear_pointer(&answer->walk, tree_walk_free);
    g_clear_pointer(&answer->ranking, ranking_free);
}

static void forget_word(Answer *answer)
{
    answer_rewind(answer);
    forget_rejection(answer);
    leafy_tree_clear(&answer->leafy);
    g_clear_pointer(&answer->count, g_free);
    g_clear_pointer(&answer->families, g_array_unref);
    g_clear_pointer(&answer->table, table_free);
    g_clear_pointer(&answer->own_table, own_table_free);
    g_clear_pointer(&answer->forest, forest_free);
    if (answer->weights)
        weights_trim(answer->weights);

    /* The splitter makes spellings only for some options, and would leave those of a passage. */
    if (answer->cut != CUT_BY_SPLITTER)
        word_clear(&answer->word);
}

void answer_free(Answer *answer)
{
    if (!answer)
        return;
    forget_word(answer);
    word_clear(&answer->word);
    g_free(answer->spelled.spellings);
    passage_clear(&answer->passage);
    lexer_free(answer->lexer);
    for (Grain grain = 0; grain < GRAINS; grain++) {
        weights_free(answer->all_weights[grain]);
        chart_free(answer->charts[grain]);
    }
    chart_free(answer->table_chart);
    g_free(answer);
}

static void label_leaves_with_texts(Answer *answer)
{
    const Passage *passage = &answer->passage;
    FOR_ITEMS (FamilyNode, node, answer->families) {
        if (!node->terminal)
            continue;
        guint last = node->span.end - 1;
        if (symbols_data(passage->symbols)[last] == answer_gap(answer))
            last--;
        g_free(node->label);
        node->label = passage_text(passage, place_span(passage_place(passage, node->span.start),
                                                       passage_place(passage, last)));
    }
}

/* Listing all the trees needs the forest only to see that they end. */
static bool answer_from_forest(Answer *answer, GError **error)
{
    bool lists_all_trees =
        answer_shows(answer, SHOW_TREES) && answer->prepared->question.trees == ALL_TREES;
    if (!lists_all_trees && !answer_shows(answer, SHOW_FOREST))
        return true;

    g_autoptr(Forest) forest = forest_new(answer->chart, answer_shows(answer, SHOW_FOREST), error);
    if (!forest)
        return false;
    if (lists_all_trees && forest->cyclic)
        return refuse(error, CYK_ERROR_INPUT,
                      "this word has infinitely many trees, because a nonterminal derives itself; "
                      "give --trees a number");
    if (!answer_shows(answer, SHOW_FOREST))
        return true;
    answer->families = forest_families(forest, error);
    if (answer->families && answer->cut == CUT_INTO_LETTERS)
        label_leaves_with_texts(answer);
    return answer->families != NULL;
}

static bool find_inside(Answer *answer, GError **error)
{
    const Summer *summer = answer->engine->inside;
    Sum sum = {0};
    bool fits = answer->forest ? weights_fill_forest(answer->weights, summer->logarithms,
                                                     answer->forest, error)
                               : sum_over_trees(answer->weights, summer, &sum, error);
    if (fits)
        answer->inside = sum_logarithm(answer->weights, sum, chart_root(answer->chart));
    return fits;
}

static bool find_best(Answer *answer, GError **error)
{
    Pass pass = {.semiring = answer->engine->best, .terminal = answer->engine->best->one};
    bool fits = answer->forest
                    ? weights_fill_forest(answer->weights, pass.semiring, answer->forest, error)
                    : weights_fill(answer->weights, &pass, error);
    if (fits)
        answer->log_probability = best_logarithm(answer->weights, chart_root(answer->chart));
    return fits;
}

/* The best tree comes last, since its weights must stay for answer_next_tree. */
static bool answer_from_weights(Answer *answer, GError **error)
{
    if (!answer_shows(answer, SHOW_COUNT | SHOW_INSIDE | SHOW_BEST))
        return true;
    if (!choose_what_to_weigh(answer->chart, &answer->forest, error))
        return false;

    if (answer_shows(answer, SHOW_COUNT)) {
        answer->count = answer->forest
                            ? forest_count(answer->forest, error)
                            : count_trees(answer->weights, answer->engine->counter, error);
        if (!answer->count)
            return false;
    }
    if (answer_shows(answer, SHOW_INSIDE) && !find_inside(answer, error))
        return false;
    return !answer_shows(answer, SHOW_BEST) || find_best(answer, error);
}

static bool fill_table(Answer *answer, GError **error)
{
    const GArray *word = answer->word.symbols;
    bool is_drawn = answer->prepared->question.drawn_table || answer_shows(answer, SHOW_STEPS);
    if (is_drawn && word->len > LIMIT_TABLE_SYMBOLS)
        return refuse(error, CYK_ERROR_LIMIT,
                      "a word of %u symbols passes the limit of %d for a drawn table", word->len,
                      LIMIT_TABLE_SYMBOLS);

    Chart *chart = answer->table_chart;
    TableWeigher weigher = answer->prepared->table.weigher;
    if (answer->cut == CUT_INTO_LETTERS) {
        answer->own_table =
            own_table_new(answer->prepared, answer->word.spellings, &answer->budget);
        chart = answer->own_table->chart;
        weigher = answer->own_table->engine.weigher;
        word = answer->own_table->word;
    }
    answer->table = table_new(chart, symbols_data(word), word->len, error);
    return answer->table && table_weigh(answer->table, weigher, error);
}

static bool mark_shown_tree(Answer *answer, GError **error)
{
    if (!answer->table || !answer_shows(answer, SHOW_TREES | SHOW_DERIVATION | SHOW_BEST))
        return true;
    const Tree *tree = answer_next_tree(answer, error);
    bool marked = tree && table_mark(answer->table, tree, error);
    answer_rewind(answer);
    return marked;
}

static const Tree *next_tree(Answer *answer, GError **error)
{
    /* A derivation alone needs one tree, and so does the splitting of a word. */
    guint64 most = answer_shows(answer, SHOW_TREES) ? answer->prepared->question.trees : 1;
    if (answer_shows(answer, SHOW_BEST)) {
        if (!answer->ranking)
            answer->ranking = ranking_new(answer->weights, most);
        return ranking_next(answer->ranking, &answer->tree_log_probability, error);
    }
    if (!answer->walk)
        answer->walk = tree_walk_new(answer->chart, most);
    return tree_walk_next(answer->walk, error);
}

static const Tree *with_texts(Answer *answer, const Tree *tree, Joining joining, GError **error)
{
    if (!leafy_tree_build(&answer->leafy, tree, &answer->passage, answer_gap(answer),
                          prepared_foliage(answer->prepared), joining, error))
        return NULL;
    answer->leafy.tree.leaves_are_texts = answer->cut == CUT_INTO_LETTERS;
    return &answer->leafy.tree;
}

/* A word that is cut into letters is shown as its first tree splits it. */
static bool show_splitting(Answer *answer, GError **error)
{
    const Tree *first = next_tree(answer, error);
    const Tree *tree = first ? with_texts(answer, first, JOIN_NOTHING, error) : NULL;
    answer_rewind(answer);
    for (gsize node = 0; tree && node < tree->nodes.length; node++)
        if (tree_is_terminal(tree, node))
            word_add(&answer->word, tree->nodes.at[node].symbol, g_strdup(tree->spellings[node]));
    return tree != NULL;
}

static void show_symbols(Answer *answer)
{
    const Passage *passage = &answer->passage;
    for (guint i = 0; i < passage->symbols->len; i++) {
        Symbol symbol = symbols_data(passage->symbols)[i];
        if (symbol == NO_SYMBOL || symbol != answer_gap(answer))
            word_add(&answer->word, symbol, passage_text(passage, passage_place(passage, i)));
    }
}

static bool has_only_single_characters(const GPtrArray *texts)
{
    FOR_POINTERS (const char, text, texts)
        if (g_utf8_strlen(text, -1) != 1)
            return false;
    return true;
}

/* Makes the answer's word of its passage. */
static bool show_passage(Answer *answer, GError **error)
{
    word_clear(&answer->word);
    answer->word = word_new();
    answer->word.spellings = g_ptr_array_new_with_free_func(g_free);
    if (answer->file && !answer_shows(answer, SHOWS_FROM_TABLE))
        return true;

    bool is_spelled = answer->cut == CUT_INTO_LETTERS;
    if (!is_spelled || !answer->accepted)
        show_symbols(answer);
    else if (!show_splitting(answer, error))
        return false;
    bool has_gaps = text_has_spaces(answer->passage.text) && answer_gap(answer) != NO_SYMBOL;
    answer->joined =
        is_spelled && (answer->grammar->exact ||
                       (!has_gaps && has_only_single_characters(answer->word.spellings)));
    return true;
}

/* All that follows the verdict. */
static bool complete_answer(Answer *answer, GError **error)
{
    if (!answer->accepted) {
        answer->inside = -HUGE_VAL;
        if (answer_shows(answer, SHOW_COUNT))
            answer->count = g_strdup("0");
    } else if (!answer_from_forest(answer, error) || !answer_from_weights(answer, error)) {
        return false;
    }
    if (answer->cut != CUT_BY_SPLITTER && !show_passage(answer, error))
        return false;
    if (!answer_shows(answer, SHOWS_FROM_TABLE))
        return true;
    return fill_table(answer, error) && (!answer->accepted || mark_shown_tree(answer, error));
}

bool answer_word(Answer *answer, const char *text, GError **error)
{
    forget_word(answer);
    answer->file = NULL;
    return recognise_word(answer, text, error) && complete_answer(answer, error);
}

bool answer_text(Answer *answer, const char *file, const GString *text, GError **error)
{
    forget_word(answer);
    answer->file = file;
    return recognise_text(answer, text, error) && complete_answer(answer, error);
}

/* Runs are joined for a file, and under a grammar that describes every character. But a table and a
 * derivation show each terminal, and among several trees no rule may be hidden, or two of them
 * could look the same.
 */
static Joining joining_of(const Answer *answer)
{
    const PreparedQuestion *prepared = answer->prepared;
    if (answer->cut != CUT_INTO_LETTERS || prepared->question.in_cnf ||
        answer_shows(answer, SHOWS_FROM_TABLE | SHOW_DERIVATION) ||
        (!answer->file && !prepared->grammar->exact))
        return JOIN_NOTHING;
    return prepared->question.trees > 1 ? JOIN_LEAVES : JOIN_RULES;
}

static const Tree *with_spellings(Answer *answer, const Tree *tree)
{
    const char **spellings = g_renew(const char *, answer->spelled.spellings, tree->nodes.length);
    guint position = 0;
    for (gsize node = 0; node < tree->nodes.length; node++)
        spellings[node] =
            tree_is_terminal(tree, node) ? answer->word.spellings->pdata[position++] : NULL;
    answer->spelled = *tree;
    answer->spelled.spellings = spellings;
    return &answer->spelled;
}

const Tree *answer_next_tree(Answer *answer, GError **error)
{
    if (!answer->accepted || !answer_shows(answer, SHOW_TREES | SHOW_DERIVATION | SHOW_BEST))
        return NULL;
    const Tree *tree = next_tree(answer, error);
    if (tree && answer->cut != CUT_BY_SPLITTER)
        return with_texts(answer, tree, joining_of(answer), error);
    return tree && answer->word.spellings ? with_spellings(answer, tree) : tree;
}
