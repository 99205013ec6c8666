#include "grammar/read/typed/bare/groups.h"

#include "base/budget.h"
#include "grammar/read/empty.h"
#include "grammar/read/lexical.h"

typedef struct {
    Node *item;    /* the node in its sequence, which is a leaf for now */
    NodeKind kind; /* what it was: a choice or a repetition */
    Node *rule;    /* has its alternatives */
    Node choice;   /* as it was, since a class has more than its alternatives */
} Group;

struct Groups {
    const TypedFile *file;
    GArray *all; /* of Group */
};

/* The e of (e|E) and the dot of [.] are no marks for the empty word, though they stand alone. */
static void quote_lone_characters(const TypedFile *file, const Node *rule)
{
    FOR_CHILDREN (sequence, rule) {
        Node *word = sequence->first;
        if (node_has_one_child(sequence) && word->kind == NODE_WORD && strlen(word->text) == 1 &&
            !is_nonterminal(&file->names, word->text) &&
            (!g_ascii_isupper(*word->text) || *word->text == 'E') &&
            g_strcmp0(word->text, file->input->options->epsilon) != 0)
            word->kind = NODE_QUOTED;
    }
}

static void set_out(Groups *groups, const Node *owner, Node *item)
{
    Draft *draft = groups->file->draft;
    Node *rule = node_new(draft, NODE_CHOICE, owner->text, owner->place);
    const Node *choice = item->kind == NODE_CHOICE ? item : item->first;
    if (choice->kind == NODE_CHOICE) {
        rule->first = choice->first;
        rule->last = choice->last;
    } else {
        node_append(
            rule, sequence_append(node_new(draft, NODE_SEQUENCE, NULL, item->place), item->first));
    }
    quote_lone_characters(groups->file, rule);
    node_append(draft->rules, rule);

    Group group = {item, item->kind, rule, *choice};
    g_array_append_val(groups->all, group);
    item->kind = NODE_QUOTED;
    item->text = "( )";
    item->first = item->last = NULL;
}

Groups *groups_set_out(const TypedFile *file)
{
    if (!file->dialect.marked_operators)
        return NULL;
    Groups *groups = g_new(Groups, 1);
    *groups = (Groups){file, g_array_new(FALSE, FALSE, sizeof(Group))};

    /* The loop comes to the new rules too, and so to the groups inside groups. */
    FOR_CHILDREN (rule, file->draft->rules)
        FOR_CHILDREN (sequence, rule)
            FOR_CHILDREN (item, sequence)
                if (!node_is_leaf(item))
                    set_out(groups, rule, item);
    return groups;
}

static void put_back(Draft *draft, const Group *group)
{
    Node *item = group->item;
    *item = (Node){.kind = group->kind,
                   .place = item->place,
                   .probability = NO_PROBABILITY,
                   .next = item->next};
    Node *choice = item;
    if (group->kind != NODE_CHOICE) {
        choice = node_new(draft, NODE_CHOICE, NULL, item->place);
        node_append(item, choice);
    }
    choice->characters = group->choice.characters;
    choice->text = group->choice.characters ? group->choice.text : NULL;
    choice->first = group->rule->first;
    choice->last = group->rule->last;
}

void groups_put_back(Groups *groups)
{
    if (!groups)
        return;
    Draft *draft = groups->file->draft;
    g_autoptr(GHashTable) added = g_hash_table_new(NULL, NULL);
    FOR_ITEMS (Group, group, groups->all) {
        put_back(draft, group);
        g_hash_table_add(added, group->rule);
    }

    Node *rule = draft->rules->first;
    draft->rules->first = draft->rules->last = NULL;
    while (rule) {
        Node *next = g_steal_pointer(&rule->next);
        if (!g_hash_table_contains(added, rule))
            node_append(draft->rules, rule);
        rule = next;
    }
    g_array_unref(groups->all);
    g_free(groups);
}
