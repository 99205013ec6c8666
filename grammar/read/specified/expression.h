/* The notations that have a specification all write a right side as a regular expression over
 * names, literals and classes. So they share one syntax tree and one Bison parser, and each has
 * only a scanner and its own meaning to add:
 *
 *     text → scanner → parser.y → Specification → drafting.c → Draft
 *                                              └→ automaton.c or lark/patterns.c → Lexicon */
#pragma once

#include "grammar/read/class_text.h"

#define UNLIMITED G_MAXUINT

typedef enum {
    EXPRESSION_NAME,
    EXPRESSION_LITERAL, /* with no text, the empty word */
    EXPRESSION_CLASS,   /* its text is its name */
    EXPRESSION_REGEX,   /* as PCRE2 reads it */
    EXPRESSION_ANY,     /* character, or in a parser rule token */
    EXPRESSION_END,     /* of the text */
    EXPRESSION_MARK,    /* on its alternative, such as a probability or ANTLR's `-> skip` */

    /* These have parts. */
    EXPRESSION_SEQUENCE,
    EXPRESSION_CHOICE,   /* of sequences */
    EXPRESSION_REPEAT,   /* its one part, from `least` to `most` times */
    EXPRESSION_NOT,      /* any character or token but its one part */
    EXPRESSION_EXCEPT,   /* what the first part matches and the second does not */
    EXPRESSION_INSTANCE, /* of the template that its text names, with the parts as arguments */
} ExpressionKind;

typedef struct {
    ExpressionKind kind;
    Place place;
    const char *text;
    GPtrArray *parts;

    CharSet *characters;   /* of a class */
    const GArray *members; /* of a class, as in ClassText */
    gunichar code;         /* of a literal or class that was written as one character; or NO_CODE */
    bool any_case;         /* of a literal */
    bool is_terminal;      /* a literal whose text is what the grammar calls a token */
    bool names_token;      /* a name that is spelled as those of tokens are */

    guint least, most;
    bool lazy; /* a repetition that stops as soon as it can */

    GPtrArray *marks;     /* of a sequence; or NULL */
    const char *argument; /* of a mark, or NULL; of a regex, how it was written */

    guint depth;
    gsize size; /* the leaves that it has once its counts are written out */
} Expression;

#define NO_CODE G_MAXUINT

#define FOR_PARTS(part, expression) FOR_POINTERS (Expression, part, (expression)->parts)

typedef enum {
    ROLE_RULE,     /* of the grammar */
    ROLE_TOKEN,    /* of the lexer */
    ROLE_FRAGMENT, /* a part of tokens */
} Role;

typedef struct {
    const char *name;
    Place place;
    const char *file_name; /* if it stands in another file than the input; else NULL */
    Expression *body;      /* a choice */
    Role role;
    bool adds;      /* to the alternatives of an earlier definition */
    bool overrides; /* an earlier definition */

    /* For a rule. */
    bool hidden;           /* made up here, so trees show its children in its place */
    const char *shown;     /* the rule that it is a copy of; or NULL */
    GPtrArray *parameters; /* the names of a template's; or NULL */

    /* For a token. */
    const char *terminal; /* what the grammar calls it */
    const char *mode;     /* or NULL */
    int priority;
    bool skipped, any_case;
    bool is_open; /* it is being written out */

    /* For expression_characters. */
    bool characters_sought;
    CharSet *characters;
} Definition;

/* It owns all its definitions and expressions, and the draft owns their texts and sets. */
typedef struct {
    Input *input;
    Draft *draft;
    GPtrArray *definitions; /* in the order of the file */
    GHashTable *by_name;
    GPtrArray *owned_definitions, *owned_expressions;
    gsize spent;   /* of LIMIT_EXPANSION */
    guint helpers; /* how many names have been made up */
} Specification;

#define FOR_DEFINITIONS(definition, specification)                                                 \
    FOR_POINTERS (Definition, definition, (specification)->definitions)

Specification specification_new(Input *input, Draft *draft);
void specification_clear(Specification *specification);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Specification, specification_clear)

/* NULL if the name has none. */
Definition *specification_find(const Specification *specification, const char *name);

/* Counts symbols that the file does not spell out. False, with an error, past the limit. */
bool specification_spend(Specification *specification, gsize symbols, Place place);

/* The same for the ranges of a set, of which a Unicode property has hundreds. */
bool specification_spend_on_set(Specification *specification, const CharSet *set, Place place);

/* A definition with no alternatives. It counts only once it is added. */
Definition *definition_new(Specification *specification, const char *name, Place place);
void specification_add(Specification *specification, Definition *definition);

/* Adds a hidden rule with no alternatives, and a free name that starts with `stem`. */
Definition *specification_add_helper(Specification *specification, const char *stem, Place place);

Expression *expression_new(Specification *specification, ExpressionKind kind, const char *text,
                           Place place);

/* The same with one part. */
Expression *expression_around(Specification *specification, ExpressionKind kind, Expression *part);

/* A class; or a literal, if the set has one character. A NULL `name` is made from the set, which
 * must be the draft's. */
Expression *expression_of_set(Specification *specification, CharSet *set, const char *name,
                              Place place);

/* What matches these gunichars in a row. */
Expression *expression_of_codes(Specification *specification, const GArray *codes, bool any_case,
                                Place place);

Expression *expression_repeat(Specification *specification, Expression *part, guint least,
                              guint most);

/* Adds a part, or to a sequence a mark, and gives `whole`. */
Expression *expression_add(Expression *whole, Expression *part);

/* Makes `expression` stand for `other` from now on. */
void expression_become(Expression *expression, Expression *other);

/* The mark of a sequence that has this text, or NULL. */
const Expression *expression_mark(const Expression *sequence, const char *text);

/* Looks through brackets around a single item. */
Expression *expression_bare(Expression *expression);

static inline Expression *expression_part(const Expression *expression, guint index)
{
    return expression->parts->pdata[index];
}

/* Calls `visit` on every expression of the tree, parts first. */
typedef void ExpressionVisitor(Expression *expression, void *data);
void expression_visit(Expression *expression, ExpressionVisitor *visit, void *data);
