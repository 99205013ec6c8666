/* A context-free grammar: named symbols, a set of rules in the order they were added, and a start
 * symbol. A terminal and a nonterminal may have the same name. */
#pragma once

#include "base/graph.h"
#include "grammar/source.h"
#include "grammar/text/lexicon.h"

/* An index into a grammar's symbols. A copy or a conversion keeps every index. */
typedef guint Symbol;

#define NO_SYMBOL G_MAXUINT
#define NO_PROBABILITY (-1.0)

typedef struct {
    char *name;
    Place place;  /* where it first stands */
    Symbol shown; /* in its place in trees: itself, or the one of which precedence made it a copy */
    bool terminal;
    bool hidden;        /* made up for an EBNF operator: trees show its children in its place */
    bool part;          /* an EBNF group or operator, named by its text; see written.h */
    bool written_class; /* a part that is a class with its characters written out */

    /* A *pattern* is a terminal that matches more than its name. It is one of these two. */
    CharSet *characters; /* a class, which matches any one of them; else NULL */
    bool any_case;       /* its name in any case */

    bool spelled; /* a terminal that text/spelling.h has made a nonterminal */
} SymbolInfo;

typedef struct {
    Symbol left;
    guint length;
    Place place;        /* of the rule, or of the rule that it came from */
    double probability; /* or NO_PROBABILITY */
    Symbol right[];
} Rule;

typedef struct {
    GArray *symbols;  /* of SymbolInfo */
    GPtrArray *rules; /* of Rule */
    Symbol start;
    bool accept_empty; /* the language holds the empty word, whatever the rules derive */

    /* That of the empty word, if the flag gives it and the rules do not; or NO_PROBABILITY. */
    double empty_probability;

    /* The EBNF that the rules were made of, as pieces.h has it; or NULL. A copy lacks it. */
    GArray *pieces;

    bool exact;        /* it describes every character of a word, so no space is passed over */
    bool spells_names; /* its file had a class with letters, whether or not that was written out */
    Lexicon *lexicon;  /* the lexer rules that cut a text into its terminals; or NULL */

    /* Only grammar.c uses the rest. */
    GStringChunk *names;
    GHashTable *terminals_by_name, *nonterminals_by_name; /* to the symbol plus one */
    GHashTable *classes_by_name, *any_case_by_name;
    GHashTable *rule_set;
} Grammar;

/* A grammar owns its names and its rules. A new one has no symbols, so no start symbol yet. */
Grammar *grammar_new(void);
Grammar *grammar_copy(const Grammar *grammar);
Grammar *grammar_copy_symbols(const Grammar *grammar); /* all but the rules */
void grammar_free(Grammar *grammar);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Grammar, grammar_free)

/* NO_SYMBOL if there is none. It finds no pattern. */
Symbol grammar_find(const Grammar *grammar, const char *name, bool terminal);

/* Whether a terminal or a nonterminal has that name. */
bool grammar_has_name(const Grammar *grammar, const char *name);

/* Finds the symbol, or adds it as first standing at `place`. */
Symbol grammar_intern(Grammar *grammar, const char *name, bool terminal, Place place);

/* The same for a symbol of any kind, such as a pattern or another grammar's symbol. A new one shows
 * as itself. One that is `spelled` or a `part` is always new. */
Symbol grammar_intern_like(Grammar *grammar, const SymbolInfo *like);

/* A new nonterminal, named `stem` and the first number from *next on that no symbol has taken. */
Symbol grammar_add_fresh(Grammar *grammar, const char *stem, guint *next);

/* A new nonterminal that is a `part`. Several may have one text, so grammar_find does not know it.
 */
Symbol grammar_add_part(Grammar *grammar, const char *text, Place place);

/* Adds the rule unless it is there, and gives the grammar's own. */
Rule *grammar_add_rule(Grammar *grammar, Symbol left, const Symbol *right, guint length,
                       Place place);

/* Adds a rule of another grammar with the same symbols, probability and all. */
void grammar_keep_rule(Grammar *grammar, const Rule *rule);

/* Adds `rules`, with each symbol s replaced by renamed[s]. */
void grammar_add_renamed_rules(Grammar *grammar, const GPtrArray *rules, const Symbol *renamed);

bool grammar_has_rule(const Grammar *grammar, const Rule *rule);

/* The grammar's own rule with the same two sides, or NULL. */
const Rule *grammar_find_rule(const Grammar *grammar, const Rule *rule);

/* Hands the rules to the caller and leaves none, so that a pass can add their replacements. */
GPtrArray *grammar_take_rules(Grammar *grammar);

/* Fails with a limit error if the grammar has too many rules. */
bool grammar_within_limit(const Grammar *grammar, GError **error);

bool grammar_has_probabilities(const Grammar *grammar);
bool grammar_has_patterns(const Grammar *grammar);

/* Whether its words are rows of characters, and not of terminals. */
static inline bool grammar_is_of_characters(const Grammar *grammar)
{
    return grammar->exact || grammar_has_patterns(grammar);
}

/* From each symbol to the indexes of the rules that have it on the left. The caller frees it. */
Graph *grammar_rules_by_left(const Grammar *grammar);

static inline guint grammar_size(const Grammar *grammar)
{
    return grammar->symbols->len;
}

static inline SymbolInfo *grammar_symbol(const Grammar *grammar, Symbol symbol)
{
    return &g_array_index(grammar->symbols, SymbolInfo, symbol);
}

static inline const char *grammar_name(const Grammar *grammar, Symbol symbol)
{
    return grammar_symbol(grammar, symbol)->name;
}

static inline bool grammar_is_terminal(const Grammar *grammar, Symbol symbol)
{
    return grammar_symbol(grammar, symbol)->terminal;
}

static inline bool symbol_is_pattern(const SymbolInfo *info)
{
    return info->characters || info->any_case;
}

/* Whether its author wrote it as a terminal. */
static inline bool grammar_was_terminal(const Grammar *grammar, Symbol symbol)
{
    return grammar_symbol(grammar, symbol)->terminal || grammar_symbol(grammar, symbol)->spelled;
}

static inline const Rule *grammar_rule(const Grammar *grammar, guint index)
{
    return g_ptr_array_index(grammar->rules, index);
}

static inline void grammar_set_probability(Grammar *grammar, guint index, double probability)
{
    Rule *rule = g_ptr_array_index(grammar->rules, index);
    rule->probability = probability;
}

static inline bool rule_is_unit(const Grammar *grammar, const Rule *rule)
{
    return rule->length == 1 && !grammar_is_terminal(grammar, rule->right[0]);
}

static inline bool rule_has_probability(const Rule *rule)
{
    return rule->probability >= 0;
}

/* The rule's probability, or 1 if it was given none. */
static inline double rule_weight(const Rule *rule)
{
    return rule_has_probability(rule) ? rule->probability : 1;
}

static inline bool grammar_has_empty_probability(const Grammar *grammar)
{
    return grammar->accept_empty && grammar->empty_probability >= 0;
}

/* What `accept_empty` gives the empty word: its probability, or 1 if it was given none. */
static inline double grammar_empty_weight(const Grammar *grammar)
{
    return grammar_has_empty_probability(grammar) ? grammar->empty_probability : 1;
}

/* An empty set of rules, which are equal if their two sides are. It does not own them. */
GHashTable *rule_set_new(void);

/* Loops over a GPtrArray of rules. `rule##_index` is the rule's index. */
#define FOR_RULES(rule, rules) FOR_POINTERS (const Rule, rule, rules)

/* An empty GArray of Symbol, which the caller frees. It serves for any other guint too. */
GArray *symbols_new(void);
void symbols_add(GArray *symbols, Symbol symbol);

/* For sorting symbols, or any items that start with a guint. */
int compare_numbers(const void *a, const void *b);

/* Orders an array of symbols by name. */
void grammar_sort_symbols(const Grammar *grammar, GArray *symbols);

static inline Symbol *symbols_data(const GArray *symbols)
{
    return (Symbol *)(void *)symbols->data;
}
