#include "grammar/left_corners.h"

#include "grammar/analysis.h"

LeftCorners *left_corners_new(const Grammar *grammar)
{
    LeftCorners *corners = g_new(LeftCorners, 1);
    corners->nullable = grammar_nullable(grammar);

    Edges *edges = edges_new();
    FOR_RULES (rule, grammar->rules) {
        guint count = left_corners_count(corners, rule);
        for (guint i = 0; i < count; i++)
            edges_add(edges, rule->left, rule->right[i]);
    }
    corners->graph = graph_new(grammar_size(grammar), edges);
    corners->components = graph_components(corners->graph);
    return corners;
}

void left_corners_free(LeftCorners *corners)
{
    if (!corners)
        return;
    g_free(corners->nullable);
    graph_free(corners->graph);
    components_free(corners->components);
    g_free(corners);
}

guint left_corners_count(const LeftCorners *corners, const Rule *rule)
{
    for (guint i = 0; i < rule->length; i++)
        if (!corners->nullable[rule->right[i]])
            return i + 1;
    return rule->length;
}

guint left_corners_find_recursion(const LeftCorners *corners, const Rule *rule, guint from)
{
    const guint *component = corners->components->of;
    guint count = left_corners_count(corners, rule);
    for (guint i = from; i < count; i++)
        if (component[rule->right[i]] == component[rule->left])
            return i;
    return NO_POSITION;
}
