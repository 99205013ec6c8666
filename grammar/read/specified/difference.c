/* The difference of two sets of characters is a class. Any other is worked out if both sides are
 * regular, as they are in XML's Char* - (Char* '?>' Char*) and in `identifier - keyword`.
 *
 * B and A become the two tokens of a lexer, in that order. Where both match, the earlier token
 * wins. So the words of A - B are those that lead the lexer's deterministic automaton to a state
 * that accepts A. Its states become hidden rules, which are right-linear and unambiguous. */
#include "grammar/read/specified/difference.h"

#include "base/graph.h"
#include "grammar/read/specified/automaton.h"
#include "grammar/read/specified/uses.h"
#include "grammar/text/subsets.h"

enum {
    TOKEN_TAKEN, /* B */
    TOKEN_KEPT,  /* A */
    TOKEN_ALONE, /* A again, in a mode of its own, to see whether B takes anything from it */
};

enum {
    MOST_STEPS = 2000000,  /* of the subset construction, for one difference */
    STEPS_OF_A_SYMBOL = 8, /* so that LIMIT_EXPANSION bounds the steps for all of them */
};

typedef struct {
    Expression *expression;
    const Definition *definition; /* that it stands in */
} Difference;

typedef struct {
    Specification *specification;
    Difference difference;
    Subsets *subsets;
    guint start;
    bool *is_live;      /* by state: it leads to one that accepts A */
    Definition **rules; /* by state */
    GPtrArray *kind_sets;
} Product;

#define ADVICE_ON_DASH "if the - is a terminal, put it in quotes"

static void refuse_empty_difference(Input *input, Place place)
{
    input_error(input, place, "this exception takes away every word");
    input_mend(input, ADVICE_ON_DASH);
}

static void doubt_idle_difference(Input *input, Place place)
{
    Doubt *doubt = input_doubt(input, "idle exception", place, "this exception takes away no word");
    doubt_advise(doubt, ADVICE_ON_DASH);
    doubt_make_warning(doubt);
}

/* Makes every state that the start reaches. False at a limit. */
static bool explore(Product *product)
{
    Subsets *subsets = product->subsets;
    product->start = subsets_start(subsets, 0);
    if (product->start == FAILED_SUBSET)
        return false;
    for (guint state = 0; state < subsets->accepted->len; state++) {
        if (!specification_spend(product->specification, subsets->width,
                                 product->difference.expression->place))
            return false;
        for (guint kind = 0; kind + 1 < subsets->width; kind++)
            if (subsets_next(subsets, state, kind) == FAILED_SUBSET)
                return false;
    }
    return true;
}

static bool *find_live_states(Subsets *subsets)
{
    guint goal = subsets->accepted->len; /* a node after all the states */
    Edges *backwards = edges_new();
    for (guint state = 0; state < goal; state++) {
        if (subsets_accepted(subsets, state) == TOKEN_KEPT)
            edges_add(backwards, goal, state);
        for (guint kind = 0; kind + 1 < subsets->width; kind++)
            edges_add(backwards, subsets_next(subsets, state, kind), state);
    }
    g_autoptr(Graph) graph = graph_new(goal + 1, backwards);
    return graph_reach(graph, goal);
}

static Expression *name_of_state(const Product *product, guint state)
{
    return expression_new(product->specification, EXPRESSION_NAME, product->rules[state]->name,
                          product->difference.expression->place);
}

/* One alternative for each state that follows, with a class of the characters that lead there. */
static void add_alternatives(const Product *product, guint state)
{
    Specification *specification = product->specification;
    Place place = product->difference.expression->place;
    Expression *body = product->rules[state]->body;
    g_autoptr(GHashTable) sets = g_hash_table_new(NULL, NULL); /* by the next state */
    g_autoptr(GArray) nexts = symbols_new();
    for (guint kind = 0; kind < product->kind_sets->len; kind++) {
        guint next = subsets_next(product->subsets, state, kind);
        if (!product->is_live[next])
            continue;
        if (!g_hash_table_contains(sets, GUINT_TO_POINTER(next))) {
            g_hash_table_insert(sets, GUINT_TO_POINTER(next),
                                draft_keep_set(specification->draft, charset_new()));
            symbols_add(nexts, next);
        }
        charset_add_all(g_hash_table_lookup(sets, GUINT_TO_POINTER(next)),
                        product->kind_sets->pdata[kind]);
    }

    FOR_ITEMS (guint, next, nexts) {
        CharSet *set = g_hash_table_lookup(sets, GUINT_TO_POINTER(*next));
        specification_spend_on_set(specification, set, place);
        Expression *class = expression_of_set(specification, set, NULL, place);
        Expression *sequence = expression_around(specification, EXPRESSION_SEQUENCE, class);
        expression_add(body, expression_add(sequence, name_of_state(product, *next)));
    }
    if (subsets_accepted(product->subsets, state) == TOKEN_KEPT)
        expression_add(body, expression_new(specification, EXPRESSION_SEQUENCE, NULL, place));
}

static void become_rules(Product *product)
{
    Specification *specification = product->specification;
    Difference difference = product->difference;
    guint n_states = product->subsets->accepted->len;
    g_autofree bool *is_live = find_live_states(product->subsets);
    g_autofree Definition **rules = g_new0(Definition *, n_states);
    g_autoptr(GPtrArray) kind_sets = partition_sets(product->subsets->lexicon->kinds);
    product->is_live = is_live;
    product->rules = rules;
    product->kind_sets = kind_sets;
    if (!is_live[product->start]) {
        refuse_empty_difference(specification->input, difference.expression->place);
        return;
    }

    for (guint state = 0; state < n_states; state++) {
        if (!is_live[state])
            continue;
        rules[state] = specification_add_helper(specification, difference.definition->name,
                                                difference.expression->place);
        rules[state]->role = difference.definition->role == ROLE_RULE ? ROLE_RULE : ROLE_FRAGMENT;
    }
    for (guint state = 0; state < n_states; state++)
        if (is_live[state] && !input_has_errors(specification->input))
            add_alternatives(product, state);
    expression_become(difference.expression, name_of_state(product, product->start));
}

/* Whether some word is in both A and B. Each state of the product is paired with the state that A
 * alone is in after the same words. A state's number is above that of the one that led to it. */
static bool sides_overlap(const Product *product)
{
    Subsets *subsets = product->subsets;
    guint n_states = subsets->accepted->len;
    g_autofree guint *alone = g_new0(guint, n_states);
    alone[product->start] = subsets_start(subsets, 1);
    for (guint state = product->start; state < n_states; state++) {
        if (alone[state] == FAILED_SUBSET)
            return true;
        if (subsets_accepted(subsets, state) == TOKEN_TAKEN &&
            subsets_accepted(subsets, alone[state]) == TOKEN_ALONE)
            return true;
        for (guint kind = 0; kind + 1 < subsets->width; kind++)
            alone[subsets_next(subsets, state, kind)] = subsets_next(subsets, alone[state], kind);
    }
    return false;
}

static void refuse_recursion(Input *input, Place place)
{
    input_error(input, place,
                "an exception is worked out only between rules that are regular, "
                "and one of these has itself inside");
    input_mend(input, "write out the alternatives that remain; " ADVICE_ON_DASH);
}

/* False if it has to wait for another difference. */
static bool resolve_by_automaton(Specification *specification, Difference difference)
{
    Input *input = specification->input;
    Expression *expression = difference.expression;
    g_autoptr(Lexicon) lexicon = lexicon_new();
    g_auto(Thompson) thompson = thompson_new(specification, lexicon);
    thompson_add_token(&thompson, (Token){.rule = TOKEN_TAKEN}, expression_part(expression, 1));
    thompson_add_token(&thompson, (Token){.rule = TOKEN_KEPT}, expression_part(expression, 0));
    thompson_add_token(&thompson, (Token){.rule = TOKEN_ALONE, .mode = 1},
                       expression_part(expression, 0));
    lexicon->n_modes = 2;
    bool is_ready = thompson_finish(&thompson);
    if (thompson.undefined)
        input_error(input, thompson.undefined->place,
                    "%s has no rule, so the exception that needs "
                    "it cannot be worked out",
                    thompson.undefined->text);
    if (!specification_spend(specification, lexicon->states->len, expression->place) || !is_ready)
        return false;

    /* Calls can be nested deeper than there are rules only if some rule calls itself. */
    g_autoptr(Subsets) subsets = subsets_new(lexicon, thompson.called->len);
    subsets->steps_left = MOST_STEPS;
    Product product = {
        .specification = specification, .difference = difference, .subsets = subsets};
    if (explore(&product)) {
        become_rules(&product);
        if (!sides_overlap(&product))
            doubt_idle_difference(input, expression->place);
    } else if (subsets->too_deep) {
        refuse_recursion(input, expression->place);
    } else if (!input_has_errors(input)) {
        input_limit(input, expression->place, "this exception passes the limit on steps");
    }
    if (!input_has_errors(input))
        specification_spend(specification, (MOST_STEPS - subsets->steps_left) / STEPS_OF_A_SYMBOL,
                            expression->place);
    return true;
}

typedef struct {
    Specification *specification;
    const Definition *definition;
    GArray *pending; /* of Difference, inner ones first */
} Search;

/* For a difference of two sets of characters, of which `left` remain. */
static void check_class(Specification *specification, Expression *difference, const CharSet *left)
{
    g_autoptr(CharSet) kept = expression_characters(specification, expression_part(difference, 0));
    if (left->len == 0)
        refuse_empty_difference(specification->input, difference->place);
    else if (charset_size(left) == charset_size(kept))
        doubt_idle_difference(specification->input, difference->place);
}

static void resolve_class(Expression *expression, void *data)
{
    Search *search = data;
    Specification *specification = search->specification;
    if (expression->kind != EXPRESSION_EXCEPT && expression->kind != EXPRESSION_ANY)
        return;
    if (specification->input->diagnostics->limit)
        return;
    CharSet *set = expression_characters(specification, expression);
    if (set) {
        if (expression->kind == EXPRESSION_EXCEPT)
            check_class(specification, expression, set);
        draft_keep_set(specification->draft, set);
        specification_spend_on_set(specification, set, expression->place);
        expression_become(expression,
                          expression_of_set(specification, set, NULL, expression->place));
    } else {
        Difference difference = {expression, search->definition};
        g_array_append_val(search->pending, difference);
    }
}

static void resolve_all(Specification *specification)
{
    Input *input = specification->input;
    g_autoptr(GArray) pending = g_array_new(FALSE, FALSE, sizeof(Difference));
    FOR_DEFINITIONS (definition, specification)
        expression_visit(definition->body, resolve_class,
                         &(Search){specification, definition, pending});

    /* One difference may use a rule that has another, so this goes round until all are done. */
    while (pending->len > 0 && !input_has_errors(input)) {
        guint left = 0;
        FOR_ITEMS (Difference, difference, pending)
            if (input_has_errors(input) || !resolve_by_automaton(specification, *difference))
                g_array_index(pending, Difference, left++) = *difference;
        if (left == pending->len && !input_has_errors(input))
            refuse_recursion(input, g_array_index(pending, Difference, 0).expression->place);
        g_array_set_size(pending, left);
    }
}

/* A rule that only served an exception has done its work, and is not left as an unreachable one. */
void resolve_differences(Specification *specification)
{
    g_autoptr(GPtrArray) roots = find_roots(specification);
    g_autoptr(GHashTable) before = reached_from(specification, roots);
    resolve_all(specification);
    g_autoptr(GHashTable) after = reached_from(specification, roots);
    FOR_DEFINITIONS (definition, specification)
        if (g_hash_table_contains(before, definition) && !g_hash_table_contains(after, definition))
            definition->role = ROLE_FRAGMENT;
}
