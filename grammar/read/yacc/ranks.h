/* What a Yacc file says about precedence, as its scanner and parser note it. */
#pragma once

#include "grammar/read/draft.h"
#include "grammar/tables/conflicts.h"

/* A token in a line such as %left '+' '-'. */
typedef struct {
    const Node *token;
    Precedence precedence;
} RankedToken;

/* What an alternative has beside its symbols. */
typedef struct {
    const Node *prec; /* the token after %prec, or NULL */
    GArray *actions;  /* of guint: the offset of each action, mid-rule or not */
} Annotations;

typedef struct {
    Precedence current;      /* of the last line such as %left */
    GArray *tokens;          /* of RankedToken */
    GHashTable *annotations; /* from an alternative's node to its Annotations, if it has any */
    bool no_default;         /* %no-default-prec: only %prec gives a rule a precedence */
    Place other_table;       /* a directive by which the table is not that of LALR(1) */
} Ranks;

Ranks *ranks_new(void);
void ranks_free(Ranks *ranks);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Ranks, ranks_free)

void ranks_open_level(Ranks *ranks, Associativity associativity);
void ranks_add_token(Ranks *ranks, const Node *token);
void ranks_set_prec(Ranks *ranks, const Node *alternative, const Node *token);
void ranks_add_action(Ranks *ranks, const Node *alternative, Place place);
