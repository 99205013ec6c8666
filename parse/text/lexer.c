/* ANTLR's way: at each place the longest match wins, and among those the earlier rule. The rules
 * that are tried are those of the present mode. Lark's way is in contextual.c. */
#include "parse/text/lexer.h"

#include "grammar/text/subsets.h"
#include "parse/characters.h"
#include "parse/text/contextual.h"

enum {
    /* A match may look far ahead in vain, and the next one again. This keeps that linear. */
    STEPS_PER_BYTE = 32,
    MOST_EMPTY_TOKENS = 100, /* in a row; each must change the mode */
    MOST_ENDS = 10,          /* that one token may match at the end of the text */
};

struct Lexer {
    const Lexicon *lexicon;
    Symbol *terminals; /* for each token; NO_SYMBOL if the grammar lacks it */
    Subsets *subsets;  /* NULL if the tokens have regular expressions */
    Matcher *matcher;  /* NULL if they do not */

    /* For the text in hand. */
    GArray *modes; /* a stack, with the present one on top */
    guint64 steps_left;
};

Lexer *lexer_new(const Grammar *grammar)
{
    Lexer *lexer = g_new0(Lexer, 1);
    lexer->lexicon = grammar->lexicon;
    lexer->modes = symbols_new();
    lexer->terminals = g_new(Symbol, lexer->lexicon->tokens->len + 1);
    for (guint i = 0; i < lexer->lexicon->tokens->len; i++)
        lexer->terminals[i] = grammar_find(grammar, lexicon_token(lexer->lexicon, i)->name, true);
    if (!lexer->lexicon->kinds)
        lexer->matcher = matcher_new();
    return lexer;
}

void lexer_free(Lexer *lexer)
{
    if (!lexer)
        return;
    g_free(lexer->terminals);
    g_array_unref(lexer->modes);
    subsets_free(lexer->subsets);
    matcher_free(lexer->matcher);
    g_free(lexer);
}

static guint *present_mode(const Lexer *lexer)
{
    return &symbols_data(lexer->modes)[lexer->modes->len - 1];
}

/* False at a limit. */
static bool match_longest(Lexer *lexer, const Passage *passage, gsize offset, TokenMatch *longest)
{
    Subsets *subsets = lexer->subsets;
    const char *p = passage->text + offset;
    guint state = subsets_start(subsets, *present_mode(lexer));
    *longest = (TokenMatch){.token = NO_TOKEN};
    for (guint ends = 0; state != DEAD_SUBSET && ends < MOST_ENDS; lexer->steps_left--) {
        if (state == FAILED_SUBSET || lexer->steps_left == 0)
            return false;
        if (subsets_accepted(subsets, state) != NO_TOKEN)
            *longest = (TokenMatch){subsets_accepted(subsets, state), (gsize)(p - passage->text)};

        guint kind = subsets->width - 1;
        if (p == passage->text + passage->length) {
            ends++;
        } else {
            gunichar c = is_ascii(*p) ? (gunichar)*p : g_utf8_get_char(p);
            kind = partition_kind(lexer->lexicon->kinds, c);
            p = g_utf8_next_char(p);
        }
        state = subsets_next(subsets, state, kind);
    }
    return true;
}

/* False if there is no mode to go back to. */
static bool change_modes(Lexer *lexer, const Token *token)
{
    if (!token->changes)
        return true;
    FOR_ITEMS (ModeChange, change, token->changes) {
        if (change->kind == MODE_SET)
            *present_mode(lexer) = change->mode;
        else if (change->kind == MODE_PUSH)
            symbols_add(lexer->modes, change->mode);
        else if (lexer->modes->len > 1)
            g_array_set_size(lexer->modes, lexer->modes->len - 1);
        else
            return false;
    }
    return true;
}

static bool refuse_work(Lexer *lexer, GError **error)
{
    bool too_deep = lexer->subsets->too_deep;
    g_clear_pointer(&lexer->subsets, subsets_free);
    if (too_deep)
        return refuse(
            error, CYK_ERROR_LIMIT,
            "lexer rules call each other past the limit of %d deep, as a left-recursive one does",
            LIMIT_NESTING);
    return refuse(error, CYK_ERROR_LIMIT, "the lexer passes its limit on steps");
}

static bool cut_by_longest_match(Lexer *lexer, Passage *passage, GError **error)
{
    g_array_set_size(lexer->modes, 0);
    symbols_add(lexer->modes, 0);
    lexer->steps_left = LIMIT_PATTERN_STEPS + STEPS_PER_BYTE * (guint64)passage->length;
    gsize start = 0; /* of the token, which may take several matches */
    gsize offset = 0;
    guint empty_tokens = 0;
    bool is_hidden = false;
    for (;;) {
        TokenMatch match;
        if (!match_longest(lexer, passage, offset, &match))
            return refuse_work(lexer, error);
        if (match.token == NO_TOKEN)
            break;
        const Token *token = lexicon_token(lexer->lexicon, match.token);
        if (token->ends_text)
            return true;
        empty_tokens = match.end == offset ? empty_tokens + 1 : 0;
        bool may_be_empty = token->changes || offset == passage->length;
        if (empty_tokens > (may_be_empty ? MOST_EMPTY_TOKENS : 0) || !change_modes(lexer, token))
            break;

        offset = match.end;
        is_hidden |= token->skip;
        if (token->more)
            continue;
        if (!is_hidden)
            passage_add(passage, lexer->terminals[match.token], start, offset);
        start = offset;
        is_hidden = false;
        if (offset == passage->length)
            break;
    }

    /* ANTLR drops a token that `more` has begun if the text ends there. */
    if (offset < passage->length)
        passage_add_unmatched(passage, start);
    return true;
}

bool lexer_cut(Lexer *lexer, Passage *passage, Chart *chart, GError **error)
{
    if (lexer->matcher)
        return cut_in_context(lexer->lexicon, lexer->terminals, lexer->matcher, passage, chart,
                              error);

    /* What earlier texts have used up must not decide whether this one fits. */
    if (lexer->subsets && cut_by_longest_match(lexer, passage, NULL))
        return true;
    passage_begin(passage, passage->text, passage->length);
    lexer->subsets = subsets_new(lexer->lexicon, LIMIT_NESTING);
    return cut_by_longest_match(lexer, passage, error);
}
