/* Words of the language for the user: the first few, or a uniform sample of one length. */
#include "check/examine/subject.h"
#include "check/language/diagram.h"

/* A listed word is held as letters, as text and as JSON. These estimate what the three take. */
enum {
    BYTES_PER_SYMBOL = 100,
    BYTES_PER_WORD = 200,
};

static bool words_fit(const Subject *subject, guint count, guint length, GError **error)
{
    const Budget *budget = chart_budget(subject->language->chart);
    double bytes = count * (BYTES_PER_WORD + (double)length * BYTES_PER_SYMBOL);
    if (bytes > (double)budget->limit)
        return budget_refuse(budget, "the list of words", error);
    return true;
}

static guint length_of_last(const GPtrArray *words)
{
    if (words->len == 0)
        return 0;
    const GArray *last = words->pdata[words->len - 1];
    return last->len;
}

/* Only so many characters of a class have letters of their own, so a longer list would have gaps.
 */
static bool classes_fit(const Subject *subject, GError **error)
{
    if (subject->checks->list <= LIMIT_LISTED_CHARACTERS)
        return true;
    FOR_ITEMS (SymbolInfo, info, subject->original->symbols)
        if (info->characters && charset_size(info->characters) > LIMIT_LISTED_CHARACTERS)
            return refuse(error, CYK_ERROR_LIMIT,
                          "with a class as large as %s, the list passes the limit of %d words",
                          info->name, LIMIT_LISTED_CHARACTERS);
    return true;
}

Listing *list_first_words(Subject *subject)
{
    const Checks *checks = subject->checks;
    Listing *listing = g_new0(Listing, 1);
    g_autoptr(GPtrArray) words = words_new();

    if (!classes_fit(subject, &listing->limit) ||
        !search_first_words(subject->language, checks->list, checks->reach, true, words,
                            &listing->limit))
        return listing;
    if (words_fit(subject, words->len, length_of_last(words), &listing->limit))
        listing->words = g_steal_pointer(&words);
    return listing;
}

Listing *sample_words(Subject *subject, GError **error)
{
    const Checks *checks = subject->checks;
    g_autoptr(Listing) listing = g_new0(Listing, 1);
    listing->length = checks->sample_length;
    if (!words_fit(subject, checks->sample, listing->length, &listing->limit))
        return g_steal_pointer(&listing);

    g_autoptr(GPtrArray) words = words_new();
    Reach reach = {listing->length, checks->reach.effort};
    GError *failure = NULL;
    if (search_sample(subject->language, checks->sample, reach, checks->seed, words, &failure)) {
        listing->words = g_steal_pointer(&words);
    } else if (error_is_limit(failure)) {
        listing->limit = failure;
    } else {
        g_propagate_error(error, failure);
        return NULL;
    }
    return g_steal_pointer(&listing);
}

void listing_free(Listing *listing)
{
    if (!listing)
        return;
    g_clear_pointer(&listing->words, g_ptr_array_unref);
    g_clear_error(&listing->limit);
    g_free(listing);
}
