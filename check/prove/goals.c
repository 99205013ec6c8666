#include "check/prove/goals.h"

#include <string.h>

void goals_init(Goals *goals, const Joint *joint, guint64 steps)
{
    forms_init(&goals->forms, joint, steps);
    goals->regular = regular_new(joint);
    goals->goals = g_array_new(FALSE, FALSE, sizeof(Goal));
    goals->arguments = g_array_new(FALSE, FALSE, sizeof(Argument));
    goals->premises = g_array_new(FALSE, FALSE, sizeof(Premise));
    goals->by_claim =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
}

void goals_clear(Goals *goals)
{
    forms_clear(&goals->forms);
    regular_free(goals->regular);
    g_array_unref(goals->goals);
    g_array_unref(goals->arguments);
    g_array_unref(goals->premises);
    g_hash_table_unref(goals->by_claim);
}

static int by_length(const void *a, const void *b, void *forms)
{
    guint x = form_length(forms, *(const Form *)a);
    guint y = form_length(forms, *(const Form *)b);
    return x != y ? (x > y) - (x < y) : compare_numbers(a, b);
}

/* Drops the forms that add nothing, longest first. */
static bool narrow(Forms *forms, Form small, GArray *cover)
{
    g_array_sort_with_data(cover, by_length, forms);
    FOR_ITEMS (Form, form, cover) {
        if (form_seems_within(forms, small, *form)) {
            symbols_data(cover)[0] = *form;
            g_array_set_size(cover, 1);
            return true;
        }
    }
    if (cover->len < 2 || !form_seems_covered(forms, small, symbols_data(cover), cover->len))
        return false;
    for (guint i = cover->len; i-- > 0;) {
        Form dropped = symbols_data(cover)[i];
        g_array_remove_index(cover, i);
        if (!form_seems_covered(forms, small, symbols_data(cover), cover->len))
            g_array_insert_val(cover, i, dropped);
    }
    return cover->len <= LARGEST_COVER;
}

guint goals_claim(Goals *goals, Form small, const Form *cover, guint count)
{
    Forms *forms = &goals->forms;
    g_autoptr(GArray) kept = symbols_new();
    forms->store->steps += 8;
    for (guint i = 0; small != EMPTY_FORM && i < count; i++) {
        if (cover[i] == small) {
            symbols_add(g_array_set_size(kept, 0), small);
            break;
        }
        if (count == 1 || form_meets(forms, small, cover[i]))
            symbols_add(kept, cover[i]);
    }
    if (!narrow(forms, small, kept))
        return NO_GOAL;
    Goal goal = {.claim = {.small = small, .count = kept->len}};
    memcpy(goal.claim.cover, kept->data, kept->len * sizeof(Form));
    g_autoptr(GBytes) key = g_bytes_new(&goal.claim, (2 + kept->len) * sizeof(guint));
    guint known = GPOINTER_TO_UINT(g_hash_table_lookup(goals->by_claim, key));
    if (known)
        return known - 1;
    goal.proved = goal.claim.count && goal.claim.cover[0] == small;
    g_array_append_val(goals->goals, goal);
    g_hash_table_insert(goals->by_claim, g_bytes_ref(key), GUINT_TO_POINTER(goals->goals->len));
    return goals->goals->len - 1;
}

void goals_argue(Goals *goals, guint goal, const Premise *premises, guint count)
{
    for (guint i = 0; i < count; i++)
        if (premises[i].goal == NO_GOAL)
            return;
    if (goals->forms.store->out_of_memory) /* its forms may be wrong */
        return;
    Argument argument = {goal, goals->premises->len, count};
    if (!goal_at(goals, goal)->arguments++)
        goal_at(goals, goal)->first_argument = goals->arguments->len;
    g_array_append_val(goals->arguments, argument);
    g_array_append_vals(goals->premises, premises, count);
}

/* The goals that follow, without a circle, once `assumed` holds for all shorter words. */
static bool *derive(const Goals *goals, const Graph *users, const bool *assumed)
{
    bool *holds = g_new0(bool, goals->goals->len);
    g_autofree guint *waiting = g_new0(guint, goals->arguments->len + 1);
    g_autoptr(GArray) found = symbols_new();
    for (guint goal = 0; goal < goals->goals->len; goal++)
        if (goal_at(goals, goal)->proved)
            symbols_add(found, goal);
    for (guint i = 0; i < goals->arguments->len; i++) {
        const Argument *argument = &g_array_index(goals->arguments, Argument, i);
        for (guint k = 0; k < argument->premises; k++) {
            Premise premise = g_array_index(goals->premises, Premise, argument->first_premise + k);
            waiting[i] += !premise.shorter || !assumed[premise.goal];
        }
        if (!waiting[i])
            symbols_add(found, argument->goal);
    }
    for (guint i = 0; i < found->len; i++) {
        guint goal = symbols_data(found)[i];
        if (holds[goal])
            continue;
        holds[goal] = true;
        GRAPH_FOR (user, users, goal)
            if (--waiting[*user] == 0)
                symbols_add(found, g_array_index(goals->arguments, Argument, *user).goal);
    }
    return holds;
}

/* Finds the greatest set of goals that follows from itself on shorter words. By induction on the
 * length of words, every goal of such a set is true. */
void goals_solve(Goals *goals)
{
    guint count = goals->goals->len;
    Edges *edges = edges_new();
    for (guint i = 0; i < goals->arguments->len; i++) {
        const Argument *argument = &g_array_index(goals->arguments, Argument, i);
        for (guint k = 0; k < argument->premises; k++) {
            Premise premise = g_array_index(goals->premises, Premise, argument->first_premise + k);
            if (!premise.shorter)
                edges_add(edges, premise.goal, i);
        }
    }
    g_autoptr(Graph) users = graph_new(count, edges);
    g_autofree bool *assumed = g_new(bool, count);
    for (guint goal = 0; goal < count; goal++)
        assumed[goal] = true;
    for (bool stable = false; !stable;) {
        g_autofree bool *holds = derive(goals, users, assumed);
        stable = memcmp(holds, assumed, count) == 0;
        memcpy(assumed, holds, count);
        goals->forms.store->steps += goals->premises->len / 8;
    }
    for (guint goal = 0; goal < count; goal++)
        goal_at(goals, goal)->proved = assumed[goal];
}
