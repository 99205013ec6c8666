/* What the checks found out about one grammar, as data. check/report/ puts it into words.
 *
 * Findings own all that they point to, but for the grammar and the reference, which must outlive
 * them. Unless a field says otherwise, a word is a GArray of letters, which are indexes into the
 * findings' alphabet, and symbols and rules are those of the grammar. In forms, cycles,
 * sums and overlaps they are those of the grammar as it was written, which has more symbols. */
#pragma once

#include "check/determinism/determinism.h"
#include "check/determinism/overlap.h"
#include "check/search/hints.h"
#include "grammar/text/spelling.h"
#include "grammar/warnings.h"
#include "parse/word.h"

/* Evidence about one word. */

enum {
    MOST_TREES = 2
};

typedef struct {
    Tree at[MOST_TREES]; /* copies, which count against no budget */
    guint count;
    bool too_large; /* the next tree was too large to keep */
} Trees;

/* A word in the grammar's terminals, with the place where the parser got stuck in it. */
typedef struct {
    Word word;
    bool explained; /* else `rejection` is empty */
    Rejection rejection;
} ParsedWord;

/* The comparison with a reference. */

typedef enum {
    VERDICT_NONE,    /* there was no reference */
    VERDICT_INVALID, /* not even the empty word could be compared */
    VERDICT_DIFFERENT,
    VERDICT_SAME_UP_TO,
    VERDICT_EQUAL,
} Verdict;

typedef struct {
    Verdict verdict;
    guint lengths;     /* all words shorter than this were compared */
    const char *proof; /* with VERDICT_EQUAL, the name of the method; static */
    GError *limit;     /* why the search fell short, if it neither refuted nor proved equality */

    /* The terminals that the words of only one language have, sorted by name. */
    GArray *missing_terminals; /* symbols of the reference */
    GArray *extra_terminals;

    /* The rest is for VERDICT_DIFFERENT, which has at least one of the two witnesses. */
    GArray *missing; /* a word that only the reference has, or NULL */
    GArray *extra;   /* a word that only the grammar has, or NULL */
    ParsedWord missing_parse;
    Trees extra_trees;

    /* The empty word is the only difference among the words shorter than `lengths_but_empty`. */
    bool only_empty_word_differs;
    guint lengths_but_empty;

    bool edit_sought; /* so a hint without a mended grammar means that no edit was found */
    Hint hint;
} Comparison;

/* The grammar by itself. */

typedef struct {
    GArray *terminals; /* sorted by name */

    /* Nonterminals, without those that were made up for EBNF operators. */
    GArray *undefined, *unreachable, *unproductive, *nullable;

    GPtrArray *cycles; /* as written_cycles gives them */
    bool empty, finite;
    guint shortest_length;     /* of a word that the rules derive, or UNBOUNDED */
    GPtrArray *shortest_words; /* the first few; none if they are too many steps away */

    /* Both are NULL unless the grammar has probabilities. */
    GArray *wrong_sums;       /* of WrongSum */
    GArray *unweighted_rules; /* the indexes of those that have no probability */
} Description;

typedef enum {
    UNAMBIGUITY_UNPROVED,
    UNAMBIGUITY_LL1,
    UNAMBIGUITY_LR1,
    UNAMBIGUITY_FINITE, /* the search has seen every word of the language */
} UnambiguityProof;

/* At most one of `proof`, `word` and `limit` is set. */
typedef struct {
    UnambiguityProof proof;
    guint lengths; /* all words shorter than this were searched */
    GError *limit; /* why the search fell short */

    GArray *word;  /* one with two trees */
    bool shortest; /* no shorter word has two trees */
    Trees trees;

    /* Of Overlap. One that is in a word rules out `proof` and `limit`. Unless some word has two
     * ordinary trees, `word` then has two that show the EBNF's parts; or it is too long to give. */
    GArray *overlaps;
    bool overlap_in_word;
} Ambiguity;

/* The forms that a grammar may be required to have. */

typedef enum {
    FORM_CNF,
    FORM_GNF,
    FORM_REGULAR,
    FORM_LL1,
    FORM_UNAMBIGUOUS,
    FORM_REDUCED,
    FORM_NO_EMPTY,
    FORM_NO_UNIT,
    FORM_NO_LEFT_RECURSION,
    FORM_LEFT_FACTORED,
    FORM_LR0, /* these four are in the order of TableMethod */
    FORM_SLR,
    FORM_LALR,
    FORM_LR1,
    N_FORMS
} GrammarForm;

/* As --require and the JSON spell them. Indexed by GrammarForm, and NULL-terminated. */
extern const char *const form_names[];

/* Whether a description checks the form even if it is not required. Scripts read the list of those
 * forms, so it does not grow. */
static inline bool form_is_always_described(GrammarForm form)
{
    return form <= FORM_REDUCED;
}

typedef struct {
    guint rule;
    bool productive; /* it derives a word, but no derivation of a word reaches it */
    guint dead_part; /* if only a part of it is useless, that part's rule; else NO_RULE */
} UselessRule;

typedef struct {
    bool required;
    bool holds; /* known only if the form is required, or is part of a Description */

    /* Why it does not hold. For FORM_UNAMBIGUOUS, the Ambiguity says why. */
    GArray *offences;      /* of Offence, for the forms that grammar/forms.h judges, and for LR */
    GArray *useless_rules; /* of UselessRule, for FORM_REDUCED */
    GArray *cycle;         /* for FORM_LL1, symbols A, B, ..., A that derive each other; or NULL */
    Conflict conflict;     /* for FORM_LL1, if there is no `cycle` */
    GError *limit;         /* why it is not known whether it holds; or NULL */
    Written *tabled; /* what the table was made of, if not in the findings' `written`; or NULL */
} FormCheck;

/* A list of words that the grammar must accept, or one that it must reject. */

enum {
    MOST_EXPLAINED = 5
};

typedef struct {
    guint index;      /* in the list */
    char *reason;     /* in place of the explanation, for a word that the splitter did not cut */
    bool joined;      /* it is written with nothing between its symbols */
    ParsedWord parse; /* explained for the first MOST_EXPLAINED words that are wrongly rejected */
} WrongWord;

typedef struct {
    bool must_accept;
    guint total;   /* words in the list */
    guint judged;  /* fewer than `total` only with `limit` */
    GArray *wrong; /* of WrongWord: the judged words that the grammar gets wrong */
    GError *limit;

    /* In a list to reject, the first piece of a word that is no terminal of the grammar, or NULL.
     * Such a word is rejected whatever the rules are, so it tests nothing. */
    char *unknown_piece;
    guint unknown_index; /* of that word in the list */
} WordListCheck;

/* Words of the language that were asked for. */

typedef struct {
    GPtrArray *words; /* NULL with `limit` */
    guint length;     /* of each word of a sample, which fails if it has no words */
    GError *limit;
} Listing;

typedef struct {
    const Grammar *original;
    Spelling *spelling, *reference_spelling; /* NULL unless the next grammars are theirs */
    const Grammar *grammar;
    Written *written;
    const Grammar *reference; /* or NULL */
    GPtrArray *alphabet;      /* the names of the terminals of both, sorted */

    bool passed;  /* every check that was asked for */
    bool limited; /* a check has a `limit`, so the grammar has not passed */

    /* Each is NULL if its check was not asked for. */
    Comparison *comparison;
    Description *description;
    Ambiguity *ambiguity;
    WordListCheck *accept, *reject;
    Listing *first_words, *sample;

    FormCheck forms[N_FORMS];
} Findings;

void findings_free(Findings *findings);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Findings, findings_free)

Verdict findings_verdict(const Findings *findings);

/* Whether every required form holds. */
bool findings_have_required_forms(const Findings *findings);
