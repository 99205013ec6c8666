/* The terminal after a tree is the lookahead of each reduction that is made where the tree ends:
 * that of its root, of the root's last child, and so on down, and past children that derive ε. Two
 * columns are in one class of a copy if each rule that can stand there bars both or neither.
 *
 * So the classes of a copy are at least as fine as those of any child that can end its trees. */
#include "grammar/precedence/classes.h"

/* From each copy to the children that can end its trees. */
static Graph *find_last_children(const Copies *copies, const bool *nullable)
{
    Edges *edges = edges_new();
    for (guint copy = 0; copy < copies->copies->len; copy++) {
        FOR_RANGE (index, copy_at(copies, copy)->rules) {
            const CopyRule *rule = copy_rule_at(copies, index);
            const Rule *origin = copy_rule_origin(copies, rule);
            for (guint i = origin->length; i > 0; i--) {
                guint child = copy_rule_child(copies, rule, i - 1);
                if (child != NO_COPY)
                    edges_add(edges, copy, child);
                if (!nullable[origin->right[i - 1]])
                    break;
            }
        }
    }
    return graph_new(copies->copies->len, edges);
}

/* Fills `barred`, and gives for each set its index there plus one. The caller frees the array. */
static guint *list_barred_sets(Classes *classes, const Copies *copies)
{
    guint *index_plus_one = g_new0(guint, classes->sets->bits->len);
    FOR_ITEMS (CopyRule, rule, copies->rules) {
        if (index_plus_one[rule->barred] == 0) {
            g_array_append_val(classes->barred, rule->barred);
            index_plus_one[rule->barred] = classes->barred->len;
        }
    }
    return index_plus_one;
}

static Set numbers_below(Sets *sets, guint count)
{
    g_autofree guint64 *bits = g_new0(guint64, sets->words);
    for (guint number = 0; number < count; number++)
        bitset_add(bits, number);
    return set_from_bits(sets, bits, sets->words);
}

Classes *classes_new(const Copies *copies, const bool *nullable, guint columns, Sets *sets,
                     Work *work, GError **error)
{
    g_autoptr(Classes) classes = g_new(Classes, 1);
    *classes = (Classes){.sets = sets,
                         .work = work,
                         .all_columns = numbers_below(sets, columns),
                         .barred = g_array_new(FALSE, FALSE, sizeof(Set)),
                         .unlimited = {.limit = G_MAXSIZE}};
    g_autofree guint *index_plus_one = list_barred_sets(classes, copies);
    guint64 unions = (guint64)copies->copies->len + copies->children->len;
    if (!work_spend(work, unions * bitset_words(classes->barred->len), error))
        return NULL;

    classes->at_end = bitsets_new(copies->copies->len, classes->barred->len);
    for (guint copy = 0; copy < copies->copies->len; copy++)
        FOR_RANGE (index, copy_at(copies, copy)->rules)
            bitset_add(bitsets_row(classes->at_end, copy),
                       index_plus_one[copy_rule_at(copies, index)->barred] - 1);
    g_autoptr(Graph) last_children = find_last_children(copies, nullable);
    bitsets_gather(classes->at_end, last_children);
    return g_steal_pointer(&classes);
}

void classes_free(Classes *classes)
{
    if (!classes)
        return;
    g_array_unref(classes->barred);
    bitsets_free(classes->at_end);
    map_clear(&classes->known, &classes->unlimited);
    g_free(classes);
}

Set class_of(Classes *classes, guint copy, guint column)
{
    Set alike = map_get(&classes->known, pair_key(copy, column));
    if (alike != MAP_ABSENT)
        return alike;

    Sets *sets = classes->sets;
    alike = classes->all_columns;
    FOR_MEMBERS (index, bitsets_row(classes->at_end, copy), classes->at_end->words) {
        Set barred = g_array_index(classes->barred, Set, index);
        if (set_has(sets, barred, column))
            alike = set_intersection(sets, alike, barred);
        else
            alike = set_difference(sets, alike, barred);
        classes->work->steps += sets->words;
    }

    /* If there is no memory for it, the class is just worked out again. */
    (void)map_put(&classes->known, pair_key(copy, column), alike, &classes->unlimited);
    return alike;
}
