#include "grammar/precedence/copies.h"

Copies *copies_new(const Grammar *grammar)
{
    Copies *copies = g_new(Copies, 1);
    *copies = (Copies){.grammar = grammar,
                       .copies = g_array_new(FALSE, FALSE, sizeof(Copy)),
                       .rules = g_array_new(FALSE, FALSE, sizeof(CopyRule)),
                       .children = symbols_new()};
    return copies;
}

void copies_free(Copies *copies)
{
    if (!copies)
        return;
    g_array_unref(copies->copies);
    g_array_unref(copies->rules);
    g_array_unref(copies->children);
    g_free(copies);
}

void copies_add(Copies *copies, Symbol original)
{
    Copy copy = {original, {copies->rules->len, copies->rules->len}};
    g_array_append_val(copies->copies, copy);
}

void copies_add_rule(Copies *copies, guint origin, Set barred, const guint *children)
{
    Copy *left = &g_array_index(copies->copies, Copy, copies->copies->len - 1);
    const Rule *original = grammar_rule(copies->grammar, origin);
    g_assert(original->left == left->original);

    CopyRule rule = {origin, barred, copies->children->len};
    g_array_append_val(copies->rules, rule);
    g_array_append_vals(copies->children, children, original->length);
    left->rules.end++;
}

bool work_spend(Work *work, guint64 steps, GError **error)
{
    work->steps += steps;
    if (work->steps > (guint64)LIMIT_PRECEDENCE_MILLIONS * 1000000)
        return refuse(error, CYK_ERROR_LIMIT,
                      "applying the precedence passes the limit of %d million steps",
                      LIMIT_PRECEDENCE_MILLIONS);
    return true;
}
