/* Lexer rules: the patterns that cut a text into a grammar's terminals.
 *
 * ANTLR's and W3C's rules become one nondeterministic automaton, in which a rule may call another,
 * or itself. Lark's are regular expressions with look-arounds, so each is kept as a Regex. */
#pragma once

#include "base/partition.h"
#include "base/regex.h"

#define NO_TOKEN G_MAXUINT

typedef enum {
    STATE_READ,   /* one of `characters`, and then go to `next` */
    STATE_END,    /* go to `next` if the text ends here */
    STATE_FORK,   /* go to `next` or, as the second choice, to `other` */
    STATE_LAZY,   /* the same in a loop that stops as soon as its rule can match */
    STATE_CALL,   /* go to `other`, and when that returns to `next` */
    STATE_RETURN, /* from the last call */
    STATE_ACCEPT, /* the token with the index `other` */
} LexerStateKind;

typedef struct {
    LexerStateKind kind;
    guint next, other;
    CharSet *characters; /* or NULL */
} LexerState;

typedef struct {
    enum {
        MODE_SET,
        MODE_PUSH,
        MODE_POP,
    } kind;
    guint mode; /* to set or push */
} ModeChange;

/* Of two that match the same text, the earlier wins. */
typedef struct {
    char *name;      /* of its terminal, which the grammar need not have */
    bool skip;       /* the parser does not see it */
    bool more;       /* its text becomes the start of the next token, which `skip` then hides */
    bool ends_text;  /* nothing from here on is read */
    GArray *changes; /* of ModeChange, to make once it has matched; or NULL */

    guint mode;  /* in which it is tried; the first is 0 */
    guint rule;  /* the same number for the alternatives of one lexer rule */
    guint entry; /* its first state */

    Regex *regex; /* in place of those three; or NULL */
    int priority; /* a higher one wins even over a longer match */
} Token;

typedef struct {
    GArray *tokens;   /* of Token */
    GArray *states;   /* of LexerState */
    Partition *kinds; /* that the states tell apart; NULL if the tokens have Regexes */
    guint n_modes;
    char *obstacle; /* why these rules cannot cut a text as their author meant; or NULL */
} Lexicon;

/* Once it is made it does not change, so grammars and threads share it. The last two take NULL. */
Lexicon *lexicon_new(void);
Lexicon *lexicon_ref(Lexicon *lexicon);
void lexicon_unref(Lexicon *lexicon);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Lexicon, lexicon_unref)

/* Sets `kinds`, once all the states are there. Fails at a limit. */
bool lexicon_find_kinds(Lexicon *lexicon, GError **error);

static inline const Token *lexicon_token(const Lexicon *lexicon, guint index)
{
    return &g_array_index(lexicon->tokens, Token, index);
}

static inline bool token_reaches_parser(const Token *token)
{
    return !token->skip && !token->more && !token->ends_text;
}

static inline LexerState *lexicon_state(const Lexicon *lexicon, guint index)
{
    return &g_array_index(lexicon->states, LexerState, index);
}
