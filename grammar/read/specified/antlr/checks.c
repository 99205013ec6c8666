#include "grammar/read/specified/antlr/checks.h"

#include "grammar/read/specified/tokens.h"
#include "grammar/text/subsets.h"

enum {
    STEPS_FOR_SHADOWS = 1000000 /* few, since every reading of a grammar pays for them */
};

static void refuse_parser_rule(Expression *expression, void *input)
{
    if (expression->kind == EXPRESSION_NAME && !expression->names_token) {
        input_error((Input *)input, expression->place, "a lexer rule cannot use the parser rule %s",
                    expression->text);
        input_mend((Input *)input, "a rule whose name starts with a capital is a lexer rule");
    }
}

/* Whether the last of several alternatives has commands, and the first has none. */
static bool has_partial_commands(const Expression *body)
{
    guint count = body->parts->len;
    return count > 1 && expression_part(body, count - 1)->marks && !expression_part(body, 0)->marks;
}

void check_lexer_rules(Specification *specification)
{
    FOR_DEFINITIONS (definition, specification) {
        if (definition->role == ROLE_RULE)
            continue;
        expression_visit(definition->body, refuse_parser_rule, specification->input);
        if (has_partial_commands(definition->body)) {
            Doubt *doubt = input_doubt(specification->input, "commands", definition->place,
                                       "the commands of %s apply only to its last alternative",
                                       definition->name);
            doubt_advise(doubt, "put the alternatives in brackets, as ANTLR requires");
            doubt_make_warning(doubt);
        }
    }
}

/* The token that the whole of `text` is in this mode. NULL if there is none, or at a limit. */
static const Token *winner_on(Subsets *subsets, guint mode, const char *text)
{
    guint state = subsets_start(subsets, mode);
    for (const char *p = text; *p && state != FAILED_SUBSET; p = g_utf8_next_char(p))
        state = subsets_next(subsets, state,
                             partition_kind(subsets->lexicon->kinds, g_utf8_get_char(p)));
    if (state == FAILED_SUBSET || subsets_accepted(subsets, state) == NO_TOKEN)
        return NULL;
    return lexicon_token(subsets->lexicon, subsets_accepted(subsets, state));
}

static const Definition *rule_of(const Specification *specification, const Token *token)
{
    return specification->definitions->pdata[token->rule];
}

/* The earlier rule that takes the one text of a token, as ID does that of IF : 'if'. Or NULL. */
static const Definition *shadow_of(const Specification *specification, Subsets *subsets,
                                   const Token *token)
{
    const Definition *rule = rule_of(specification, token);
    if (!token_is_literal(rule) || subsets->steps_left == 0)
        return NULL;
    const Token *winner = winner_on(subsets, token->mode, expression_bare(rule->body)->text);
    return winner && winner->rule != token->rule ? rule_of(specification, winner) : NULL;
}

static void warn_of_token(Input *input, const Definition *rule, const Definition *shadow)
{
    Doubt *doubt = NULL;
    if (shadow) {
        doubt = input_doubt(input, "shadowed token", rule->place,
                            "no text gives the token %s, since the earlier rule %s matches it too",
                            rule->name, shadow->name);
        doubt_advise(doubt, "put it before %s", shadow->name);
    } else {
        doubt = input_doubt(input, "unseen token", rule->place,
                            "a parser rule uses the token %s, which the lexer never passes on",
                            rule->name);
        doubt_advise(doubt, "take it out of the parser rules, or take out its commands");
    }
    doubt_make_warning(doubt);
}

void check_used_tokens(Specification *specification, GHashTable *used)
{
    const Lexicon *lexicon = specification->draft->lexicon;
    g_autoptr(Subsets) subsets = subsets_new(lexicon, LIMIT_NESTING);
    subsets->steps_left = STEPS_FOR_SHADOWS;
    g_autoptr(GHashTable) given = g_hash_table_new(g_str_hash, g_str_equal);
    FOR_ITEMS (Token, token, lexicon->tokens)
        if (token_reaches_parser(token) && !shadow_of(specification, subsets, token))
            g_hash_table_add(given, token->name);

    FOR_ITEMS (Token, token, lexicon->tokens) {
        const Definition *rule = rule_of(specification, token);
        if (g_hash_table_contains(used, rule->terminal) &&
            !g_hash_table_contains(given, rule->terminal))
            warn_of_token(specification->input, rule, shadow_of(specification, subsets, token));
    }
}
