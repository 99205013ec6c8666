/* Lark's lexers try only the terminals that the parser can take next, and its grammars count on
 * that: a KEY and a VALUE may well match the same text. So this asks the chart at each token.
 *
 * The matches at one place are tried in order: the higher priority, the longer match, the earlier
 * token. At a dead end it goes back to the latest place that has another match, as Lark's Earley
 * parser in effect does. That search could take exponential time, so once it has gone over old
 * ground too often it hands the text to lattice.h, which tries all ways at once. */
#include "parse/text/contextual.h"

#include "parse/text/lattice.h"

enum {
    FREE_RETRIES = 200, /* besides one for each byte that the search has passed */
    STEPS_PER_BYTE = 256,
};

typedef struct {
    TokenMatch match;
    int priority;
    bool skip; /* a token that is both ignored and used gives two candidates */
} Candidate;

/* A place in the text, with the tokens before it. */
typedef struct {
    guint offset;
    guint n_tokens;
    guint tried; /* of its candidates */
} Choice;

typedef struct {
    const Lexicon *lexicon;
    const Symbol *terminals;
    Matcher *matcher;
    Passage *passage;
    Chart *chart;
    GArray *candidates; /* at the offset in hand, best first */
    GArray *choices;    /* a stack */
    gsize furthest;     /* offset so far */
    gsize retries;      /* tokens that it has taken without getting further */
    guint64 steps_left; /* for the regular expressions */
    GError *error;
} Search;

static int best_first(const void *a, const void *b)
{
    const Candidate *x = a;
    const Candidate *y = b;
    if (x->priority != y->priority)
        return x->priority > y->priority ? -1 : 1;
    return (x->match.end < y->match.end) - (x->match.end > y->match.end);
}

static void find_candidates(Search *search, gsize offset)
{
    const Passage *passage = search->passage;
    g_array_set_size(search->candidates, 0);
    for (guint i = 0; i < search->lexicon->tokens->len && !search->error; i++) {
        const Token *token = lexicon_token(search->lexicon, i);
        bool is_used = search->terminals[i] != NO_SYMBOL;
        if (!is_used && !token->skip)
            continue;
        gsize length = 0;
        if (!matcher_match_within(search->matcher, token->regex, passage->text, passage->length,
                                  offset, &search->steps_left, &length))
            g_set_error(&search->error, CYK_ERROR, CYK_ERROR_LIMIT,
                        "the regular expression of %s passes the limit on steps", token->name);
        Candidate candidate = {{i, offset + length}, token->priority, false};
        if (length > 0 && is_used)
            g_array_append_val(search->candidates, candidate);
        candidate.skip = true;
        if (length > 0 && token->skip)
            g_array_append_val(search->candidates, candidate);
    }
    g_array_sort(search->candidates, best_first); /* which keeps the order of equal ones */
}

static void keep_tokens(Passage *passage, guint count)
{
    g_array_set_size(passage->symbols, count);
    g_array_set_size(passage->places, count);
}

/* Goes on from the choice by its next candidate that fits. False if it has no more. */
static bool try_next(Search *search, Choice *choice)
{
    Passage *passage = search->passage;
    find_candidates(search, choice->offset);
    while (choice->tried < search->candidates->len) {
        Candidate candidate = g_array_index(search->candidates, Candidate, choice->tried++);
        keep_tokens(passage, choice->n_tokens);
        if (!candidate.skip)
            passage_add(passage, search->terminals[candidate.match.token], choice->offset,
                        candidate.match.end);
        if (candidate.skip ||
            chart_try(search->chart, symbols_data(passage->symbols), choice->n_tokens, false)) {
            Choice next = {(guint)candidate.match.end, passage->symbols->len, 0};
            g_array_append_val(search->choices, next);
            if (next.offset > search->furthest)
                search->furthest = next.offset;
            else
                search->retries++;
            return true;
        }
    }
    return false;
}

static bool gives_up(const Search *search)
{
    return search->retries > FREE_RETRIES + search->furthest;
}

/* True if it finds tokens that the grammar accepts, or comes to the offset `goal`. */
static bool search_tokens(Search *search, gsize goal)
{
    Passage *passage = search->passage;
    GArray *choices = search->choices;
    g_array_set_size(choices, 0);
    g_array_append_val(choices, ((Choice){0, 0, 0}));
    search->furthest = 0;
    search->retries = 0;
    while (choices->len > 0 && !gives_up(search) && !search->error) {
        Choice *choice = &g_array_index(choices, Choice, choices->len - 1);
        keep_tokens(passage, choice->n_tokens);
        bool is_at_end = choice->offset == passage->length;
        if (choice->offset == goal ||
            (is_at_end &&
             chart_try(search->chart, symbols_data(passage->symbols), choice->n_tokens, true)))
            return true;
        if (is_at_end || !try_next(search, choice))
            g_array_set_size(choices, choices->len - 1);
    }
    return false;
}

/* Where the text goes on, this adds the best token there, which the chart will refuse. */
static void stop_at(Search *search, gsize offset)
{
    if (offset == search->passage->length)
        return;
    find_candidates(search, offset);
    if (search->candidates->len == 0) {
        passage_add_unmatched(search->passage, offset);
        return;
    }
    TokenMatch best = g_array_index(search->candidates, Candidate, 0).match;
    passage_add(search->passage, search->terminals[best.token], offset, best.end);
}

static void find_edges(void *data, guint node, GArray *edges)
{
    Search *search = data;
    find_candidates(search, node);
    FOR_ITEMS (Candidate, candidate, search->candidates) {
        Symbol terminal = candidate->skip ? NO_SYMBOL : search->terminals[candidate->match.token];
        LatticeEdge edge = {terminal, node, (guint)candidate->match.end};
        g_array_append_val(edges, edge);
    }
}

static void search_lattice(Search *search)
{
    Lattice lattice = {(guint)search->passage->length, find_edges, search};
    g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(LatticeEdge));
    g_autoptr(GError) error = NULL;
    guint reached = 0;
    if (!lattice_find_path(&lattice, chart_parser(search->chart), chart_budget(search->chart), path,
                           &reached, &error)) {
        if (!search->error)
            search->error = g_steal_pointer(&error);
        return;
    }
    keep_tokens(search->passage, 0);
    FOR_ITEMS (LatticeEdge, edge, path)
        passage_add(search->passage, edge->terminal, edge->from, edge->to);
    stop_at(search, reached);
}

/* Leaves the tokens of an accepted text, or those up to the furthest place. */
static void cut(Search *search)
{
    if (search_tokens(search, G_MAXSIZE) || search->error)
        return;
    if (gives_up(search)) {
        search_lattice(search);
        return;
    }
    gsize furthest = search->furthest;
    search_tokens(search, furthest);
    stop_at(search, furthest);
}

bool cut_in_context(const Lexicon *lexicon, const Symbol *terminals, Matcher *matcher,
                    Passage *passage, Chart *chart, GError **error)
{
    g_autoptr(GArray) candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
    g_autoptr(GArray) choices = g_array_new(FALSE, FALSE, sizeof(Choice));
    Search search = {.lexicon = lexicon,
                     .terminals = terminals,
                     .matcher = matcher,
                     .passage = passage,
                     .chart = chart,
                     .candidates = candidates,
                     .choices = choices,
                     .steps_left = LIMIT_PATTERN_STEPS + STEPS_PER_BYTE * (guint64)passage->length};
    chart_begin_trials(chart, (guint)passage->length);
    cut(&search);
    if (!search.error)
        return chart_end_trials(chart, error);
    chart_end_trials(chart, NULL);
    g_propagate_error(error, search.error);
    return false;
}
