/* An alternative of the rule e is *binary* if it starts and ends with e, a *suffix* if it only
 * starts with e, and a *prefix* if it only ends with e. Its level is its number counted from the
 * last, so a higher level binds more tightly.
 *
 * ANTLR parses by precedence climbing. The last operand of an operator at level n takes every
 * binary and suffix operator of a level above n, and of level n itself if the operator is a prefix
 * or has <assoc=right>. That says which operators may stand on the two spines of an operand:
 *
 *  - On the left spine of a last operand, only those that it takes.
 *  - On the right spine of a first operand, none whose own last operand would have taken the
 *    operator that follows.
 *
 * So a copy of e is given by the lowest level that it allows for each of the three shapes. For
 * e : e '*' e | e '+' e | N the copies are the textbook's layers:
 *
 *     e -> e_1 '*' e_2 | e '+' e_1 | N        e_1 -> e_1 '*' e_2 | N        e_2 -> N */
#include "grammar/read/specified/antlr/levels.h"

typedef enum {
    SHAPE_BINARY,
    SHAPE_SUFFIX,
    SHAPE_PREFIX,
    SHAPE_PRIMARY,
} Shape;

typedef struct {
    guint lowest[SHAPE_PRIMARY]; /* by shape */
} Allowed;

typedef struct {
    Allowed allowed;
    Definition *definition;
} Copy;

typedef struct {
    Specification *specification;
    const Definition *rule;
    const Expression *body; /* as it was written */
    Shape *shapes;          /* by level, from 1 */
    GArray *copies;
    GHashTable *names; /* from an Allowed, as GBytes, to the name of its copy */
} Layers;

static bool is_name(const Expression *expression, const char *name)
{
    return expression->kind == EXPRESSION_NAME && strcmp(expression->text, name) == 0;
}

static Shape shape_of(const Expression *alternative, const char *name)
{
    guint count = alternative->parts->len;
    if (count < 2)
        return SHAPE_PRIMARY;
    bool ends_open = is_name(expression_part(alternative, count - 1), name);
    if (is_name(expression_part(alternative, 0), name))
        return ends_open ? SHAPE_BINARY : SHAPE_SUFFIX;
    return ends_open ? SHAPE_PREFIX : SHAPE_PRIMARY;
}

/* Whether it is left-recursive, and has operators that could be nested in two ways. */
static bool has_levels(const Definition *rule)
{
    bool has[SHAPE_PRIMARY + 1] = {false};
    FOR_PARTS (alternative, rule->body)
        has[shape_of(alternative, rule->name)] = true;
    return has[SHAPE_BINARY] || (has[SHAPE_SUFFIX] && has[SHAPE_PREFIX]);
}

/* Raises each bound to a level that has that shape, so that equal copies are seen to be so. */
static Allowed tightened(const Layers *layers, Allowed allowed)
{
    for (Shape shape = 0; shape < SHAPE_PRIMARY; shape++)
        while (allowed.lowest[shape] <= layers->body->parts->len &&
               layers->shapes[allowed.lowest[shape]] != shape)
            allowed.lowest[shape]++;
    return allowed;
}

static void add_copy(Layers *layers, Allowed allowed, Definition *definition)
{
    Copy copy = {allowed, definition};
    g_array_append_val(layers->copies, copy);
    g_hash_table_insert(layers->names, g_bytes_new(&allowed, sizeof allowed),
                        (char *)definition->name);
}

static Expression *operand(Layers *layers, Allowed allowed, Place place)
{
    Specification *specification = layers->specification;
    allowed = tightened(layers, allowed);
    g_autoptr(GBytes) key = g_bytes_new(&allowed, sizeof allowed);
    if (!g_hash_table_contains(layers->names, key)) {
        Definition *copy =
            specification_add_helper(specification, layers->rule->name, layers->rule->place);
        copy->hidden = false;
        copy->shown = layers->rule->name;
        add_copy(layers, allowed, copy);
    }
    return expression_new(specification, EXPRESSION_NAME, g_hash_table_lookup(layers->names, key),
                          place);
}

/* The alternative at `level`, with its operands restricted for a copy that allows `outer`. */
static Expression *restricted(Layers *layers, guint level, Allowed outer)
{
    const Expression *alternative = expression_part(layers->body, layers->body->parts->len - level);
    Shape shape = layers->shapes[level];
    bool to_right = shape == SHAPE_PREFIX || expression_mark(alternative, "right");
    guint taken = to_right ? level : level + 1;

    /* Only this operator has this level, so it alone decides whether it may stand to its own left.
     */
    guint to_left = to_right ? level + 1 : level;
    Allowed first = {{to_left, outer.lowest[SHAPE_SUFFIX], level + 1}};
    Allowed last = {{taken, taken, outer.lowest[SHAPE_PREFIX]}};

    Expression *copy =
        expression_new(layers->specification, EXPRESSION_SEQUENCE, NULL, alternative->place);
    FOR_PARTS (part, alternative) {
        if (part_index == 0 && (shape == SHAPE_BINARY || shape == SHAPE_SUFFIX))
            expression_add(copy, operand(layers, first, part->place));
        else if (part_index + 1 == alternative->parts->len &&
                 (shape == SHAPE_BINARY || shape == SHAPE_PREFIX))
            expression_add(copy, operand(layers, last, part->place));
        else
            expression_add(copy, part);
    }
    return copy;
}

static void split_into_layers(Specification *specification, Definition *rule)
{
    guint n_levels = rule->body->parts->len;
    g_autofree Shape *shapes = g_new0(Shape, n_levels + 1);
    FOR_PARTS (alternative, rule->body)
        shapes[n_levels - alternative_index] = shape_of(alternative, rule->name);
    g_autoptr(GArray) copies = g_array_new(FALSE, FALSE, sizeof(Copy));
    g_autoptr(GHashTable) names =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    Layers layers = {specification, rule, rule->body, shapes, copies, names};
    rule->body = expression_new(specification, EXPRESSION_CHOICE, NULL, layers.body->place);
    add_copy(&layers, tightened(&layers, (Allowed){{1, 1, 1}}), rule);

    /* Filling one copy may ask for more. */
    for (guint i = 0; i < copies->len; i++) {
        Copy copy = g_array_index(copies, Copy, i);
        for (guint level = n_levels; level > 0; level--)
            if (shapes[level] == SHAPE_PRIMARY || level >= copy.allowed.lowest[shapes[level]])
                expression_add(copy.definition->body, restricted(&layers, level, copy.allowed));
        if (!specification_spend(specification, copy.definition->body->size + n_levels,
                                 rule->place))
            return;
    }
}

void settle_levels(Specification *specification)
{
    Input *input = specification->input;
    FOR_DEFINITIONS (rule, specification) {
        if (rule->role != ROLE_RULE || rule->shown || !has_levels(rule))
            continue;
        if (input->options->precedence) {
            split_into_layers(specification, rule);
            continue;
        }
        Doubt *doubt = input_doubt(input, "precedence", rule->place,
                                   "the order of the alternatives of %s is not applied, so ANTLR "
                                   "may give a word fewer trees",
                                   rule->name);
        doubt_advise(doubt, "--precedence applies it");
    }
}
