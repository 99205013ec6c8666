/* Whether some word has two trees. That is undecidable, so three incomplete methods take turns:
 *
 *   1. An LL(1) or LR(1) grammar is unambiguous.
 *   2. The exhaustive search finds a shortest ambiguous word, if there is one within its reach. If
 *      it sees the whole of a finite language and finds none, that is a proof too.
 *   3. Probes try longer words.
 *
 * Trees do not show how an EBNF rule matched, so none of these sees the two ways of A* A*. Such
 * overlaps are decidable, and are looked for besides. */
#include "check/examine/evidence.h"
#include "check/examine/subject.h"
#include "check/search/confirm.h"
#include "check/search/probe.h"

static UnambiguityProof prove_deterministic(Subject *subject)
{
    if (subject_is_ll1(subject))
        return UNAMBIGUITY_LL1;

    /* EBNF that is LL(1) only when it is left-factored may not be called so, but it is LR(1). */
    if (subject->written->owned && grammar_is_ll1(subject->language->grammar, &(Conflict){0}))
        return UNAMBIGUITY_LR1;
    if (grammar_is_lr1(subject->language->grammar, subject->checks->reach.effort))
        return UNAMBIGUITY_LR1;
    return UNAMBIGUITY_UNPROVED;
}

static bool probe_longer_words(Subject *subject, SearchResult *found, GError **error)
{
    found->ambiguous = probe_ambiguity(subject->language, subject->checks->reach.effort);
    return !found->ambiguous || confirm_beyond_search(found->ambiguous, found->lengths, error);
}

/* A word that the parser cannot confirm within its limits is dropped. */
static bool confirm_witness(Language *language, SearchResult *found, GError **error)
{
    GError *failure = NULL;
    if (!found->ambiguous || confirm_ambiguous(language, found->ambiguous, &failure))
        return true;
    search_result_drop(found, &found->ambiguous);
    return tolerate_limit(failure, error);
}

static bool seek_ambiguous_word(Subject *subject, Reach reach, Ambiguity *ambiguity, GError **error)
{
    Language *language = subject->language;

    g_auto(SearchResult) found = search_ambiguity(language, reach);
    bool found_by_search = found.ambiguous != NULL;
    if (!found_by_search && grammar_longest_word(language->grammar) < found.lengths) {
        ambiguity->proof = UNAMBIGUITY_FINITE;
        ambiguity->lengths = found.lengths;
        return true;
    }

    bool may_probe = !found_by_search && reach.length == AUTOMATIC_LENGTH;
    if (may_probe && !probe_longer_words(subject, &found, error))
        return false;
    if (!confirm_witness(language, &found, error))
        return false;

    ambiguity->lengths = found.lengths;
    if (!found.ambiguous) {
        if (found.fell_short)
            search_refuse(found.lengths, &ambiguity->limit);
        return true;
    }
    ambiguity->word = g_steal_pointer(&found.ambiguous);
    ambiguity->shortest = found_by_search || ambiguity->word->len == found.lengths;
    return collect_trees(language, ambiguity->word, 2, &ambiguity->trees, error);
}

/* A shortest word around the overlap's symbols; NULL if that is too long to show. */
static GArray *word_of_overlap(Language *language, const Overlap *overlap)
{
    language_measure(language);
    Symbol left = grammar_rule(language->grammar, overlap->rules[0])->left;
    guint64 length = language->context[left];
    FOR_ITEMS (Symbol, symbol, overlap->symbols)
        length += language->shortest[*symbol];
    if (length > LIMIT_SEARCH_LENGTH)
        return NULL;

    g_autoptr(GArray) inner = symbols_new();
    FOR_ITEMS (Symbol, symbol, overlap->symbols)
        language_append_shortest(language, *symbol, inner);
    return language_embed(language, left, inner);
}

/* In the grammar as it was written, the two matches are two trees. The search finds a shortest such
 * word, if that is within its reach. */
static bool show_overlap(Subject *subject, const Overlap *overlap, Ambiguity *ambiguity,
                         GError **error)
{
    g_autoptr(Language) language =
        language_new(subject->written->grammar, subject->language->alphabet,
                     chart_budget(subject->language->chart));
    g_auto(SearchResult) found = search_ambiguity(language, subject->checks->reach);
    ambiguity->shortest = found.ambiguous != NULL;
    if (!found.ambiguous)
        found.ambiguous = word_of_overlap(language, overlap);
    if (!confirm_witness(language, &found, error))
        return false;

    ambiguity->lengths = found.lengths;
    ambiguity->word = g_steal_pointer(&found.ambiguous);
    return !ambiguity->word ||
           collect_trees(language, ambiguity->word, 2, &ambiguity->trees, error);
}

static const Overlap *first_overlap_in_word(const GArray *overlaps)
{
    FOR_ITEMS (Overlap, overlap, overlaps)
        if (overlap->in_word)
            return overlap;
    return NULL;
}

Ambiguity *check_ambiguity(Subject *subject, Reach reach, GError **error)
{
    g_autoptr(Ambiguity) ambiguity = g_new0(Ambiguity, 1);
    ambiguity->proof = prove_deterministic(subject);
    if (ambiguity->proof == UNAMBIGUITY_UNPROVED &&
        !seek_ambiguous_word(subject, reach, ambiguity, error))
        return NULL;

    ambiguity->overlaps = find_overlaps(subject->written);
    const Overlap *overlap = first_overlap_in_word(ambiguity->overlaps);
    ambiguity->overlap_in_word = overlap != NULL;
    if (overlap && !ambiguity->word) {
        ambiguity->proof = UNAMBIGUITY_UNPROVED;
        g_clear_error(&ambiguity->limit);
        if (!show_overlap(subject, overlap, ambiguity, error))
            return NULL;
    }
    return g_steal_pointer(&ambiguity);
}

void ambiguity_free(Ambiguity *ambiguity)
{
    if (!ambiguity)
        return;
    g_clear_error(&ambiguity->limit);
    g_clear_pointer(&ambiguity->word, g_array_unref);
    g_clear_pointer(&ambiguity->overlaps, g_array_unref);
    trees_clear(&ambiguity->trees);
    g_free(ambiguity);
}
