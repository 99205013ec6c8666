/* The rules of inference for "every word of α is a word of a form in B". No symbol derives the
 * empty word, so a word's part for a proper part of α is shorter than the word. */
#include "check/prove/goals.h"

enum {
    MOST_VIEWS = 48,
    DEEPEST_VIEW = 3,
};

static Form symbol_form(Forms *forms, Symbol symbol)
{
    return form_of(forms, &symbol, 1);
}

/* Cases: a word of α A γ is a word of α δ γ for some rule A -> δ. */
static void argue_by_cases(Goals *goals, guint goal, const Claim *claim, guint at, Symbol symbol,
                           const Form *bodies)
{
    Forms *forms = &goals->forms;
    g_autoptr(GArray) premises = g_array_new(FALSE, FALSE, sizeof(Premise));
    GRAPH_FOR (rule, forms->joint->rules, symbol) {
        Premise premise = {goals_claim(goals,
                                       form_replace(forms, claim->small, at, at + 1, bodies[*rule]),
                                       claim->cover, claim->count),
                           false};
        if (premise.goal == NO_GOAL)
            return;
        g_array_append_val(premises, premise);
    }
    goals_argue(goals, goal, (Premise *)(void *)premises->data, premises->len);
}

/* Generalising: if γ is within A, and α A δ within B, then so is α γ δ. This is where lemmas such
 * as "S S is within S" come from. */
static void argue_by_generalising(Goals *goals, guint goal, const Claim *claim, guint from,
                                  guint to)
{
    Forms *forms = &goals->forms;
    Form part = form_part(forms, claim->small, from, to);
    for (Symbol symbol = 0; symbol < forms->joint->rules->nodes; symbol++) {
        if (!goals->general[symbol] || !graph_degree(forms->joint->rules, symbol))
            continue;
        Form general = symbol_form(forms, symbol);
        if (general == part || !form_seems_within(forms, part, general))
            continue;
        guint rest = goals_claim(goals, form_replace(forms, claim->small, from, to, general),
                                 claim->cover, claim->count);
        if (rest != NO_GOAL)
            goals_argue(goals, goal,
                        (Premise[]){{goals_claim(goals, part, &general, 1), true}, {rest, false}},
                        2);
    }
}

static bool holds(const GArray *forms, Form wanted)
{
    FOR_ITEMS (Form, form, forms)
        if (*form == wanted)
            return true;
    return false;
}

static void add_views(Forms *forms, Form small, Form form, guint at, Symbol symbol, GArray *views)
{
    GRAPH_FOR (rule, forms->joint->rules, symbol) {
        Form bodies[] = {forms->bodies[*rule], forms->mirrors[*rule]};
        for (guint i = 0; i <= forms->mirrored[symbol] && views->len < MOST_VIEWS; i++) {
            Form view = form_replace(forms, form, at, at + 1, bodies[i]);
            if (view != EMPTY_FORM && !holds(views, view) && form_meets(forms, small, view))
                symbols_add(views, view);
        }
    }
}

/* Forms that the cover derives, whose words are therefore its words. They are expanded at one end
 * only, or at every place if `end` is 0, and only where they still meet the claim's own form. */
static GArray *views_of(Forms *forms, const Claim *claim, int end)
{
    GArray *views = g_array_append_vals(symbols_new(), claim->cover, claim->count);
    for (guint depth = 0, i = 0; depth < (end ? DEEPEST_VIEW : 1); depth++) {
        for (guint stop = views->len; i < stop; i++) {
            Symbol symbols[LONGEST_FORM] = {0};
            Form form = symbols_data(views)[i];
            guint length = form_symbols(forms, form, symbols);
            for (guint at = 0; at < length; at++)
                if (!end || at == (end < 0 ? 0 : length - 1))
                    add_views(forms, claim->small, form, at, symbols[at], views);
        }
    }
    return views;
}

/* A view cut in two: the side that is to take the anchor's words, and the other. */
typedef struct {
    Form anchor, rest;
} Halves;

static GArray *cut_views(Forms *forms, Form anchor, const GArray *views, bool anchor_first)
{
    GArray *cuts = g_array_new(FALSE, FALSE, sizeof(Halves));
    FOR_ITEMS (Form, view, views) {
        guint length = form_length(forms, *view);
        for (guint size = 1; size < length; size++) {
            Halves halves = {anchor_first ? form_part(forms, *view, 0, size)
                                          : form_part(forms, *view, length - size, length),
                             EMPTY_FORM};
            if (!form_meets(forms, anchor, halves.anchor))
                continue;
            halves.rest = anchor_first ? form_part(forms, *view, size, length)
                                       : form_part(forms, *view, 0, length - size);
            g_array_append_val(cuts, halves);
        }
    }
    return cuts;
}

/* The forms that make a view with each one of `anchors`. */
static GArray *common_rests(const GArray *cuts, const Form *anchors, guint count)
{
    GArray *rests = symbols_new();
    FOR_ITEMS (Halves, cut, cuts) {
        guint partners = 0;
        for (guint i = 0; cut->anchor == anchors[0] && i < count && partners == i; i++)
            FOR_ITEMS (Halves, other, cuts)
                partners += other->anchor == anchors[i] && other->rest == cut->rest;
        if (partners == count)
            symbols_add(rests, cut->rest);
    }
    return rests;
}

static void argue_with_anchors(Goals *goals, guint goal, Halves own, const GArray *cuts,
                               const Form *anchors, guint count)
{
    g_autoptr(GArray) rests = common_rests(cuts, anchors, count);
    guint rest = goals_claim(goals, own.rest, symbols_data(rests), rests->len);
    if (rest != NO_GOAL)
        goals_argue(
            goals, goal,
            (Premise[]){{goals_claim(goals, own.anchor, anchors, count), true}, {rest, true}}, 2);
}

/* Splitting: if α is within some forms and γ within others, and each of the first with each of the
 * second is a view, then α γ is within the cover. With α a terminal this takes a derivative. */
static void argue_by_splitting(Goals *goals, guint goal, Halves own, const GArray *views,
                               bool anchor_first)
{
    Forms *forms = &goals->forms;
    g_autoptr(GArray) cuts = cut_views(forms, own.anchor, views, anchor_first);
    g_autoptr(GArray) tried = symbols_new();
    FOR_ITEMS (Halves, cut, cuts) {
        if (!holds(tried, cut->anchor) && form_seems_within(forms, own.anchor, cut->anchor)) {
            symbols_add(tried, cut->anchor);
            argue_with_anchors(goals, goal, own, cuts, &cut->anchor, 1);
        }
    }
    /* Where no one form takes the anchor, those that stand beside one and the same rest may. */
    g_autoptr(GArray) anchors = symbols_new();
    for (guint i = 0, seen = tried->len ? cuts->len : 0; seen + i < cuts->len; i++) {
        Form rest = g_array_index(cuts, Halves, i).rest;
        if (holds(tried, rest) || !form_meets(forms, own.rest, rest))
            continue;
        symbols_add(tried, rest);
        g_array_set_size(anchors, 0);
        FOR_ITEMS (Halves, cut, cuts)
            if (cut->rest == rest)
                symbols_add(anchors, cut->anchor);
        guint narrowed = anchors->len > 1
                             ? goals_claim(goals, own.anchor, symbols_data(anchors), anchors->len)
                             : NO_GOAL;
        if (narrowed != NO_GOAL) {
            Claim claim = goal_at(goals, narrowed)->claim;
            argue_with_anchors(goals, goal, own, cuts, claim.cover, claim.count);
        }
    }
}

/* Whether a context-free language is within a regular one can be decided outright. */
static bool holds_by_automaton(Goals *goals, const Claim *claim)
{
    enum {
        MOST_MOVES = 400,
        MOST_STEPS = 20000
    };
    Forms *forms = &goals->forms;
    Symbol symbols[LONGEST_FORM] = {0};
    g_auto(Nfa) nfa = nfa_new();
    bool regular = true;
    for (guint i = 0; regular && i < claim->count; i++)
        regular = nfa_add(&nfa, goals->regular, symbols,
                          form_symbols(forms, claim->cover[i], symbols), 0, MOST_MOVES);
    guint64 *steps = &forms->store->steps;
    *steps += regular ? 0 : nfa.moves->len;
    if (!regular)
        return false;
    g_autoptr(Dfa) dfa = dfa_new(&nfa, forms->joint->grammar, steps, *steps + MOST_STEPS);
    return dfa && dfa_includes(dfa, forms->joint, symbols,
                               form_symbols(forms, claim->small, symbols), steps);
}

/* Splits from one end. True if the form is itself a view, which needs no further argument. */
static bool argue_from_end(Goals *goals, guint goal, const Claim *claim, bool left)
{
    Forms *forms = &goals->forms;
    g_autoptr(GArray) views = views_of(forms, claim, left ? -1 : 1);
    g_autoptr(GArray) inner = views_of(forms, claim, 0);
    FOR_ITEMS (Form, view, inner)
        if (!holds(views, *view))
            symbols_add(views, *view);
    if (holds(views, claim->small))
        return true;
    guint length = form_length(forms, claim->small);
    for (guint cut = 1; cut < length; cut++) {
        Form first = form_part(forms, claim->small, 0, cut);
        Form second = form_part(forms, claim->small, cut, length);
        argue_by_splitting(goals, goal, left ? (Halves){first, second} : (Halves){second, first},
                           views, left);
    }
    return false;
}

void goals_expand(Goals *goals, guint goal)
{
    Forms *forms = &goals->forms;
    Tactic tactic = goals->tactic;
    Claim claim = goal_at(goals, goal)->claim;
    Symbol symbols[LONGEST_FORM] = {0};
    guint length = form_symbols(forms, claim.small, symbols);
    goal_at(goals, goal)->expanded = true;
    goal_at(goals, goal)->arguments = 0;
    if (holds_by_automaton(goals, &claim) ||
        (tactic != FROM_THE_RIGHT && argue_from_end(goals, goal, &claim, true)) ||
        (tactic != FROM_THE_LEFT && argue_from_end(goals, goal, &claim, false))) {
        goals_argue(goals, goal, NULL, 0);
        return;
    }
    for (guint from = 0; from < length; from++) {
        bool at_work = tactic == ANYWHERE || from == (tactic == FROM_THE_LEFT ? 0 : length - 1);
        if (at_work && !grammar_is_terminal(forms->joint->grammar, symbols[from]))
            argue_by_cases(goals, goal, &claim, from, symbols[from], forms->bodies);
        if (at_work && forms->mirrored[symbols[from]])
            argue_by_cases(goals, goal, &claim, from, symbols[from], forms->mirrors);
        for (guint to = from + 1; to <= length && to - from < length; to++)
            argue_by_generalising(goals, goal, &claim, from, to);
    }
}
