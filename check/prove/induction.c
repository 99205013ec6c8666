/* Inclusion each way, by induction on the length of words. inference.c has the rules, each sound by
 * itself, and goals_solve accepts a circle of arguments only through a premise on shorter words.
 * This file only looks for arguments worth having, which cannot make a proof wrong.
 *
 * It searches depth first among the goals up to some size, and raises the size when that fails. A
 * goal that is met again below itself, on shorter words, is the induction hypothesis. */
#include "check/prove/goals.h"
#include "grammar/analysis.h"

enum {
    FIRST_SHARE = 150000, /* steps for each tactic, */
    LAST_SHARE = 1200000, /* and for each again if none has succeeded */
    MOST_RULES = 600,
    DEEPEST = 400,
    LARGEST_GOAL = 60,
};

/* A stretch is a part of the search's path on which words get no shorter. A circle within one
 * stretch proves nothing. */
typedef struct {
    guint failed_at; /* the last size at which it failed */

    guint open_in; /* the stretch in which it is being tried, or 0 */
    guint
        believed; /* one more than the argument that gives it from open and believed goals, or 0 */
    guint visit;
} Attempt;

typedef struct {
    Goals *goals;
    GArray *attempts;
    GArray *believed; /* in order, so that a failure can take back what came after it */
    guint size, depth;
    guint stretch, stretches, visits;

} Search;

static Attempt *attempt_at(const Search *s, guint goal)
{
    return &g_array_index(s->attempts, Attempt, goal);
}

static guint goal_size(const Goals *goals, guint index)
{
    const Claim *claim = &goal_at(goals, index)->claim;
    guint size = 0;
    for (guint i = 0; i < claim->count; i++)
        size = MAX(size, form_length(&goals->forms, claim->cover[i]));
    return 2 * form_length(&goals->forms, claim->small) + size + claim->count - 1;
}

static Premise premise_of(const Search *s, guint argument, guint index)
{
    return g_array_index(s->goals->premises, Premise,
                         g_array_index(s->goals->arguments, Argument, argument).first_premise +
                             index);
}

static guint premise_count(const Search *s, guint argument)
{
    return g_array_index(s->goals->arguments, Argument, argument).premises;
}

/* The size of the premises that would be new work; G_MAXUINT if one is out of reach. */
static guint argument_cost(const Search *s, guint argument)
{
    guint cost = 0;
    for (guint i = 0; i < premise_count(s, argument); i++) {
        guint goal = premise_of(s, argument, i).goal;
        const Attempt *attempt = attempt_at(s, goal);
        if (goal_at(s->goals, goal)->proved || attempt->believed || attempt->open_in)
            continue;
        if (attempt->failed_at == s->size || goal_size(s->goals, goal) > s->size)
            return G_MAXUINT;
        cost += goal_size(s->goals, goal);
    }
    return cost;
}

/* Whether to rely on an open or believed goal would close a circle within this stretch. */
static bool closes_circle(Search *s, guint goal)
{
    Attempt *attempt = attempt_at(s, goal);
    if (attempt->open_in || !attempt->believed || attempt->visit == s->visits)
        return attempt->open_in == s->stretch;
    attempt->visit = s->visits;
    s->goals->forms.store->steps++;
    for (guint i = 0; i < premise_count(s, attempt->believed - 1); i++) {
        Premise premise = premise_of(s, attempt->believed - 1, i);
        if (!premise.shorter && closes_circle(s, premise.goal))
            return true;
    }
    return false;
}

static bool try_goal(Search *s, guint goal);

static bool try_premise(Search *s, Premise premise)
{
    if (!premise.shorter)
        return try_goal(s, premise.goal);
    guint outer = s->stretch;
    s->stretch = ++s->stretches;
    bool holds = try_goal(s, premise.goal);
    s->stretch = outer;
    return holds;
}

static bool try_argument(Search *s, guint argument)
{
    if (argument_cost(s, argument) == G_MAXUINT)
        return false;
    for (guint i = 0; i < premise_count(s, argument); i++)
        if (!try_premise(s, premise_of(s, argument, i)))
            return false;
    return true;
}

typedef struct {
    guint cost, argument;
} Ranked;

/* Gives the value for Attempt.believed. */
static guint try_arguments(Search *s, guint index)
{
    Goals *goals = s->goals;
    if (!goal_at(goals, index)->expanded)
        goals_expand(goals, index);
    g_array_set_size(s->attempts, goals->goals->len);
    const Goal *goal = goal_at(goals, index);
    g_autoptr(GArray) ranked = g_array_new(FALSE, FALSE, sizeof(Ranked));
    for (guint i = goal->first_argument; i < goal->first_argument + goal->arguments; i++) {
        Ranked next = {argument_cost(s, i), i};
        if (next.cost != G_MAXUINT)
            g_array_append_val(ranked, next);
    }
    goals->forms.store->steps += 8 + 2 * (guint64)goal->arguments;
    g_array_sort(ranked, compare_numbers);
    FOR_ITEMS (Ranked, next, ranked)
        if (try_argument(s, next->argument))
            return next->argument + 1;
    return 0;
}

static void take_back(Search *s, guint kept)
{
    for (guint i = kept; i < s->believed->len; i++)
        attempt_at(s, symbols_data(s->believed)[i])->believed = 0;
    g_array_set_size(s->believed, kept);
}

static bool try_goal(Search *s, guint goal)
{
    Attempt *attempt = attempt_at(s, goal);
    if (goal_at(s->goals, goal)->proved)
        return true;
    if (attempt->open_in || attempt->believed) {
        s->visits++;
        return !closes_circle(s, goal);
    }
    if (attempt->failed_at == s->size || s->depth == DEEPEST ||
        diagrams_exhausted(s->goals->forms.store))
        return false;
    guint before = s->believed->len;
    attempt->open_in = s->stretch;
    s->depth++;
    guint believed = try_arguments(s, goal);
    s->depth--;
    *attempt_at(s, goal) = (Attempt){.failed_at = believed ? 0 : s->size, .believed = believed};
    if (believed)
        symbols_add(s->believed, goal);
    else
        take_back(s, before);
    return believed;
}

static void deepen(Goals *goals, guint root)
{
    g_autoptr(GArray) attempts =
        g_array_set_size(g_array_new(FALSE, TRUE, sizeof(Attempt)), goals->goals->len);
    g_autoptr(GArray) believed = symbols_new();
    Search search = {.goals = goals, .attempts = attempts, .believed = believed, .size = 2};
    FOR_ITEMS (Goal, goal, goals->goals)
        goal->expanded = false;
    for (; !goal_at(goals, root)->proved && search.size <= LARGEST_GOAL &&
           !diagrams_exhausted(goals->forms.store);
         search.size++) {
        try_premise(&search, (Premise){root, true});
        if (believed->len)
            goals_solve(goals);
        take_back(&search, 0);
    }
}

/* Each tactic in turn gets a share of the steps; what one proves, the next can use. */
static bool prove_inclusion(Goals *goals, Symbol small, Symbol large)
{
    static const guint shares[] = {FIRST_SHARE, LAST_SHARE};
    Forms *forms = &goals->forms;
    diagrams_allow(forms->store, forms->store->steps + LAST_SHARE);
    Form cover = form_of(forms, &large, 1);
    guint root = goals_claim(goals, form_of(forms, &small, 1), &cover, 1);
    if (root == NO_GOAL)
        return false;
    g_autoptr(Graph) graph = grammar_dependencies(forms->joint->grammar, NULL);
    g_autofree bool *general = graph_reach(graph, large);
    goals->general = general;
    for (gsize round = 0; round < G_N_ELEMENTS(shares); round++) {
        for (goals->tactic = 0; goals->tactic <= ANYWHERE && !goal_at(goals, root)->proved;
             goals->tactic++) {
            diagrams_allow(forms->store,
                           forms->store->steps + (guint64)(forms->joint->effort * shares[round]));
            deepen(goals, root);
        }
    }
    goals->general = NULL;
    return goal_at(goals, root)->proved && !forms->store->out_of_memory;
}

bool prove_by_induction(Joint *joint)
{
    if (joint->grammar->rules->len > MOST_RULES)
        return false;
    g_auto(Goals) goals;
    goals_init(&goals, joint, LAST_SHARE);
    return !goals.forms.store->out_of_memory &&
           prove_inclusion(&goals, joint->starts[0], joint->starts[1]) &&
           prove_inclusion(&goals, joint->starts[1], joint->starts[0]);
}
