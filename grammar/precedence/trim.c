/* Removes the useless copies in the textbook's two steps: first the rules with a copy that derives
 * no word, and then the copies that the start does not reach. Those that stay are numbered in the
 * order in which a breadth-first search meets them. */
#include "grammar/precedence/copies.h"

typedef struct {
    bool *productive; /* for each copy */
    GArray *agenda;   /* the productive copies, in the order in which they were found */
} Productive;

static void mark_productive(const Productive *found, guint copy)
{
    if (!found->productive[copy])
        symbols_add(found->agenda, copy);
    found->productive[copy] = true;
}

/* For each rule, how many of its children derive no word. The caller frees the array. */
static guint *count_unproductive_children(const Copies *copies)
{
    guint *waiting = g_new0(guint, copies->rules->len + 1);
    g_autofree guint *left = g_new(guint, copies->rules->len + 1);
    g_autofree bool *productive = g_new0(bool, copies->copies->len);
    g_autoptr(GArray) agenda = symbols_new();
    Productive found = {productive, agenda};

    Edges *edges = edges_new();
    for (guint copy = 0; copy < copies->copies->len; copy++) {
        FOR_RANGE (index, copy_at(copies, copy)->rules) {
            const CopyRule *rule = copy_rule_at(copies, index);
            left[index] = copy;
            for (guint i = 0; i < copy_rule_origin(copies, rule)->length; i++) {
                if (copy_rule_child(copies, rule, i) != NO_COPY) {
                    edges_add(edges, copy_rule_child(copies, rule, i), index);
                    waiting[index]++;
                }
            }
            if (waiting[index] == 0)
                mark_productive(&found, copy);
        }
    }

    g_autoptr(Graph) rules_by_child = graph_new(copies->copies->len, edges);
    for (guint i = 0; i < agenda->len; i++) {
        guint child = symbols_data(agenda)[i];
        GRAPH_FOR (index, rules_by_child, child) {
            waiting[*index]--;
            if (waiting[*index] == 0)
                mark_productive(&found, left[*index]);
        }
    }
    return waiting;
}

typedef struct {
    guint *number_plus_one; /* for each old copy, its new number; 0 until it is reached */
    GArray *queue;          /* the old copies, by their new numbers */
} Reached;

static guint reach(const Reached *reached, guint copy)
{
    if (copy == NO_COPY)
        return NO_COPY;
    if (reached->number_plus_one[copy] == 0) {
        symbols_add(reached->queue, copy);
        reached->number_plus_one[copy] = reached->queue->len;
    }
    return reached->number_plus_one[copy] - 1;
}

Copies *copies_trim(const Copies *copies)
{
    g_autofree guint *unproductive = count_unproductive_children(copies);
    g_autofree guint *number_plus_one = g_new0(guint, copies->copies->len);
    g_autoptr(GArray) queue = symbols_new();
    g_autoptr(GArray) children = symbols_new();
    Reached reached = {number_plus_one, queue};

    Copies *trimmed = copies_new(copies->grammar);
    trimmed->start = reach(&reached, copies->start);
    for (guint next = 0; next < queue->len; next++) {
        const Copy *copy = copy_at(copies, symbols_data(queue)[next]);
        copies_add(trimmed, copy->original);
        FOR_RANGE (index, copy->rules) {
            if (unproductive[index] > 0)
                continue;
            const CopyRule *rule = copy_rule_at(copies, index);
            g_array_set_size(children, copy_rule_origin(copies, rule)->length);
            for (guint i = 0; i < children->len; i++)
                symbols_data(children)[i] = reach(&reached, copy_rule_child(copies, rule, i));
            copies_add_rule(trimmed, rule->origin, rule->barred, symbols_data(children));
        }
    }
    return trimmed;
}
