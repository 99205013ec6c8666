/* The grammar under examination, and the checks that examine() runs on it. Each check is a file. */
#pragma once

#include "check/examine/examine.h"

typedef struct {
    const Checks *checks;
    const Grammar *original;
    Language *language; /* of the grammar, spelled out if it or the reference has patterns */
    const Written *written;

    /* Two checks ask whether the grammar is LL(1), so subject_is_ll1 keeps the answer here. */
    bool ll1_known, ll1;
    Conflict conflict;
} Subject;

/* As it was written. If it is not, the subject's `conflict` says why. */
bool subject_is_ll1(Subject *subject);

/* The caller frees what a check returns. One that takes `error` fails as examine() does. */

Comparison *compare_with_reference(Subject *subject, GError **error);
void comparison_free(Comparison *comparison);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Comparison, comparison_free)

Description *describe_grammar(Subject *subject);
void description_free(Description *description);

Ambiguity *check_ambiguity(Subject *subject, Reach reach, GError **error);
void ambiguity_free(Ambiguity *ambiguity);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Ambiguity, ambiguity_free)

/* Fills findings->forms. It reads findings->ambiguity, so it must run after that check. */
void check_forms(Subject *subject, Findings *findings);
void form_check_clear(FormCheck *check);

/* Sets findings->accept and findings->reject, for the lists that there are. */
bool check_word_lists(Subject *subject, Findings *findings, GError **error);
void word_list_check_free(WordListCheck *check);

Listing *list_first_words(Subject *subject);
Listing *sample_words(Subject *subject, GError **error);
void listing_free(Listing *listing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Listing, listing_free)
