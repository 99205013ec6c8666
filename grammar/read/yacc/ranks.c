#include "grammar/read/yacc/ranks.h"

static void annotations_free(void *data)
{
    Annotations *annotations = data;
    g_array_unref(annotations->actions);
    g_free(annotations);
}

Ranks *ranks_new(void)
{
    Ranks *ranks = g_new0(Ranks, 1);
    ranks->tokens = g_array_new(FALSE, FALSE, sizeof(RankedToken));
    ranks->annotations = g_hash_table_new_full(NULL, NULL, NULL, annotations_free);
    return ranks;
}

void ranks_free(Ranks *ranks)
{
    g_array_unref(ranks->tokens);
    g_hash_table_unref(ranks->annotations);
    g_free(ranks);
}

void ranks_open_level(Ranks *ranks, Associativity associativity)
{
    ranks->current = (Precedence){ranks->current.level + 1, associativity};
}

void ranks_add_token(Ranks *ranks, const Node *token)
{
    RankedToken ranked = {token, ranks->current};
    g_array_append_val(ranks->tokens, ranked);
}

static Annotations *annotate(Ranks *ranks, const Node *alternative)
{
    Annotations *annotations = g_hash_table_lookup(ranks->annotations, alternative);
    if (!annotations) {
        annotations = g_new0(Annotations, 1);
        annotations->actions = symbols_new();
        g_hash_table_insert(ranks->annotations, (void *)alternative, annotations);
    }
    return annotations;
}

void ranks_set_prec(Ranks *ranks, const Node *alternative, const Node *token)
{
    annotate(ranks, alternative)->prec = token;
}

void ranks_add_action(Ranks *ranks, const Node *alternative, Place place)
{
    symbols_add(annotate(ranks, alternative)->actions, place.offset);
}
