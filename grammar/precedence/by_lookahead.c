/* Splits copies by their lookahead, so that no rule need bar one.
 *
 * A new copy is an old one in a context: the column that comes after its tree, and a set in which
 * the tree's first terminal must lie. It lacks the rules that bar that column. Of the columns that
 * the old copy cannot tell apart (classes.h), the least stands for all.
 *
 * In a rule A → X Y, what comes after X is the first terminal of Y. So the rule is repeated for
 * each class K of X: once X is given the lookahead K, and Y must begin in K. If Y derives ε, what
 * comes after X is A's own lookahead. To deal with that, ε is one more member of the sets of
 * beginnings. The cases exclude each other, so each tree is still derived in one way.
 *
 * In an operator grammar a terminal follows each nonterminal, and no rule is repeated. */
#include "grammar/precedence/classes.h"
#include "grammar/tables/first_follow.h"

enum {
    SET_OPERATIONS_OF_A_CASE = 8 /* at most, for counting the work */
};

typedef struct {
    guint copy;     /* the old one */
    guint follower; /* a column */
    Set beginnings; /* within the FIRST set of the original */
} Context;

/* A rule with new copies chosen for the symbols before `position`. */
typedef struct {
    guint position;
    guint last_child; /* the choice for the symbol just before */
    Set beginnings;   /* those that the rest of the rule may have */
} Choice;

typedef struct {
    const Copies *old;
    guint epsilon; /* the member that stands for ε; it is above all columns */
    Sets *sets;
    Classes *classes;
    Work *work;
    const Set *first;          /* for each symbol */
    const Graph *suffix_first; /* from each original rule to the FIRST of each suffix, in order */

    Copies *copies;
    GArray *contexts;       /* of Context, for each new copy; also the queue of those to expand */
    GHashTable *by_context; /* from a Context to its new copy plus one */
    GArray *choices;        /* a stack of Choice */
    GArray *children;       /* of the rule that is being chosen */
} Splitter;

static guint context_hash(const void *key)
{
    const Context *context = key;
    guint64 hash = hash_mix(0, pair_key(context->copy, context->follower));
    return (guint)hash_mix(hash, context->beginnings);
}

static gboolean context_equal(const void *a, const void *b)
{
    const Context *x = a;
    const Context *y = b;
    return x->copy == y->copy && x->follower == y->follower && x->beginnings == y->beginnings;
}

static guint find_or_add_copy(const Splitter *splitter, Context context)
{
    guint copy_plus_one = GPOINTER_TO_UINT(g_hash_table_lookup(splitter->by_context, &context));
    if (copy_plus_one > 0)
        return copy_plus_one - 1;

    g_array_append_val(splitter->contexts, context);
    g_hash_table_insert(splitter->by_context, g_memdup2(&context, sizeof context),
                        GUINT_TO_POINTER(splitter->contexts->len));
    return splitter->contexts->len - 1;
}

static Set first_of_suffix(const Splitter *splitter, const CopyRule *rule, guint position)
{
    const Graph *suffixes = splitter->suffix_first;
    return suffixes->target[suffixes->first[rule->origin] + position];
}

static void push_choice(const Splitter *splitter, guint position, guint last_child, Set beginnings)
{
    Choice choice = {position, last_child, beginnings};
    g_array_append_val(splitter->choices, choice);
}

/* Goes on with the child in this context, and with `rest` for the symbols after it. */
static void push_child(const Splitter *splitter, Choice choice, Context child, Set rest)
{
    if (child.beginnings != EMPTY_SET && rest != EMPTY_SET)
        push_choice(splitter, choice.position + 1, find_or_add_copy(splitter, child), rest);
}

/* Chooses the beginnings of a child that has its follower, where what comes after the child must
 * begin in `rest`. If the child derives ε, that must also meet the demand of `choice`. */
static void choose_beginnings(const Splitter *splitter, Choice choice, Context child, Set rest)
{
    Sets *sets = splitter->sets;
    Set first = splitter->first[copy_at(splitter->old, child.copy)->original];
    child.beginnings =
        set_without(sets, set_intersection(sets, choice.beginnings, first), splitter->epsilon);

    if (set_has(sets, first, splitter->epsilon)) {
        Set rest_after_empty = set_intersection(sets, rest, choice.beginnings);
        if (rest_after_empty == rest) {
            child.beginnings = set_with(sets, child.beginnings, splitter->epsilon);
        } else {
            Context empty = {child.copy, child.follower,
                             set_with(sets, EMPTY_SET, splitter->epsilon)};
            push_child(splitter, choice, empty, rest_after_empty);
        }
    }
    push_child(splitter, choice, child, rest);
}

/* Makes a case of each class of the next child that can follow it. `follower` follows the rule. */
static void choose_follower(const Splitter *splitter, const CopyRule *rule, guint follower,
                            Choice choice)
{
    Sets *sets = splitter->sets;
    guint child = copy_rule_child(splitter->old, rule, choice.position);
    Set remaining = first_of_suffix(splitter, rule, choice.position + 1);
    while (remaining != EMPTY_SET) {
        guint next = set_least(sets, remaining);
        if (next == splitter->epsilon)
            next = follower;

        Set alike = class_of(splitter->classes, child, next);
        Context context = {.copy = child, .follower = set_least(sets, alike)};
        if (set_has(sets, alike, follower))
            alike = set_with(sets, alike, splitter->epsilon);
        Set rest = set_intersection(sets, remaining, alike);
        choose_beginnings(splitter, choice, context, rest);
        remaining = set_difference(sets, remaining, rest);
        splitter->work->steps += SET_OPERATIONS_OF_A_CASE * sets->words;
    }
}

/* Adds a rule for each way to choose the children, by a depth-first search. */
static bool split_rule(const Splitter *splitter, Context context, const CopyRule *rule,
                       GError **error)
{
    const Rule *origin = copy_rule_origin(splitter->old, rule);
    GArray *choices = splitter->choices;
    g_array_set_size(splitter->children, origin->length);
    guint *children = symbols_data(splitter->children);

    Set beginnings =
        set_intersection(splitter->sets, context.beginnings, first_of_suffix(splitter, rule, 0));
    if (beginnings != EMPTY_SET)
        push_choice(splitter, 0, NO_COPY, beginnings);

    while (choices->len > 0) {
        Choice choice = g_array_index(choices, Choice, choices->len - 1);
        g_array_set_size(choices, choices->len - 1);
        guint position = choice.position;
        if (position > 0)
            children[position - 1] = choice.last_child;

        if (position == origin->length) {
            copies_add_rule(splitter->copies, rule->origin, EMPTY_SET, children);
            splitter->work->steps += origin->length;
        } else if (copy_rule_child(splitter->old, rule, position) == NO_COPY) {
            /* The set is not empty and is within this terminal's FIRST, so it allows it. */
            push_choice(splitter, position + 1, NO_COPY,
                        first_of_suffix(splitter, rule, position + 1));
        } else {
            choose_follower(splitter, rule, context.follower, choice);
        }
        if (!work_spend(splitter->work, 1, error))
            return false;
    }
    return true;
}

static bool split_copies(const Splitter *splitter, guint end_column, GError **error)
{
    const Copies *old = splitter->old;
    guint end = set_least(splitter->sets, class_of(splitter->classes, old->start, end_column));
    Context start = {old->start, end, splitter->first[old->grammar->start]};
    splitter->copies->start = find_or_add_copy(splitter, start);

    for (guint next = 0; next < splitter->contexts->len; next++) {
        Context context = g_array_index(splitter->contexts, Context, next);
        const Copy *copy = copy_at(old, context.copy);
        copies_add(splitter->copies, copy->original);
        FOR_RANGE (index, copy->rules) {
            const CopyRule *rule = copy_rule_at(old, index);
            if (!work_spend(splitter->work, splitter->sets->words, error))
                return false;
            if (set_has(splitter->sets, rule->barred, context.follower))
                continue;
            if (!split_rule(splitter, context, rule, error))
                return false;
        }
    }
    return true;
}

/* For each symbol its FIRST set, with ε if it is nullable. The caller frees the array. */
static Set *find_first(const Basis *basis, Sets *sets, GError **error)
{
    guint size = grammar_size(basis->grammar);
    if (!basis_allows(basis, (guint64)size * bitset_words(basis_columns(basis)), error))
        return NULL;
    g_autoptr(FirstFollow) rows = first_follow_within(basis, (Range){0, basis_columns(basis)});
    Set *first = g_new(Set, size);
    FOR_ITEMS (Symbol, terminal, basis->terminals)
        first[*terminal] = set_with(sets, EMPTY_SET, basis->column[*terminal]);
    FOR_ITEMS (Symbol, symbol, basis->nonterminals) {
        first[*symbol] = set_from_bits(sets, first_of(rows, *symbol), rows->words);
        if (basis->nullable[*symbol])
            first[*symbol] = set_with(sets, first[*symbol], basis_columns(basis));
    }
    return first;
}

static Graph *find_suffix_first(const Grammar *grammar, const Set *first, guint epsilon, Sets *sets)
{
    Edges *edges = edges_new();
    g_autoptr(GArray) suffixes = g_array_new(FALSE, FALSE, sizeof(Set));
    FOR_RULES (rule, grammar->rules) {
        g_array_set_size(suffixes, rule->length + 1);
        Set *suffix = &g_array_index(suffixes, Set, 0);
        suffix[rule->length] = set_with(sets, EMPTY_SET, epsilon);
        for (guint i = rule->length; i > 0; i--) {
            Set own = first[rule->right[i - 1]];
            if (set_has(sets, own, epsilon))
                own = set_union(sets, set_without(sets, own, epsilon), suffix[i]);
            suffix[i - 1] = own;
        }
        for (guint i = 0; i <= rule->length; i++)
            edges_add(edges, rule_index, suffix[i]);
    }
    return graph_new(grammar->rules->len, edges);
}

Copies *copies_by_lookahead(const Copies *copies, const LrAutomaton *lr0, Sets *sets, Work *work,
                            GError **error)
{
    guint epsilon = lr_columns(lr0);
    const bool *nullable = lr0->basis->nullable;
    g_autofree Set *first = find_first(lr0->basis, sets, error);
    if (!first)
        return NULL;
    g_autoptr(Classes) classes = classes_new(copies, nullable, lr_columns(lr0), sets, work, error);
    if (!classes)
        return NULL;

    g_autoptr(Graph) suffix_first = find_suffix_first(lr0->basis->grammar, first, epsilon, sets);
    g_autoptr(Copies) split = copies_new(lr0->basis->grammar);
    g_autoptr(GArray) contexts = g_array_new(FALSE, FALSE, sizeof(Context));
    g_autoptr(GHashTable) by_context =
        g_hash_table_new_full(context_hash, context_equal, g_free, NULL);
    g_autoptr(GArray) choices = g_array_new(FALSE, FALSE, sizeof(Choice));
    g_autoptr(GArray) children = symbols_new();
    Splitter splitter = {.old = copies,
                         .epsilon = epsilon,
                         .sets = sets,
                         .classes = classes,
                         .work = work,
                         .first = first,
                         .suffix_first = suffix_first,
                         .copies = split,
                         .contexts = contexts,
                         .by_context = by_context,
                         .choices = choices,
                         .children = children};
    if (!split_copies(&splitter, lr0->basis->end_column, error))
        return NULL;
    return g_steal_pointer(&split);
}
