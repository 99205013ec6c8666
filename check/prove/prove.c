#include "check/prove/methods.h"

Proof prove_equal(const Grammar *first, const Grammar *second, double effort, Budget *budget)
{
    static const struct {
        Method *run;
        const char *name;
    } methods[] = {
        {prove_by_renaming, "renaming"},
        {prove_by_automata, "automata"},
        {prove_by_induction, "induction"},
    };
    g_auto(Joint) joint = {.effort = effort, .budget = budget};
    if (!joint_init(&joint, first, second))
        return (Proof){0};
    for (gsize i = 0; i < G_N_ELEMENTS(methods) && !joint.difference; i++)
        if (methods[i].run(&joint))
            return (Proof){methods[i].name, NULL};
    return (Proof){NULL, g_steal_pointer(&joint.difference)};
}
