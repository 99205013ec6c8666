#include "grammar/read/typed/quoted.h"

#include "base/decode.h"
#include "grammar/read/described.h"
#include "grammar/read/empty.h"
#include "grammar/read/lexical.h"
#include "grammar/read/probability.h"
#include "grammar/read/typed/bare/steps.h"
#include "grammar/read/typed/empty_names.h"
#include "grammar/read/typed/layout/heads.h"
#include "grammar/read/typed/rules.h"

/* Brackets that group nothing, as in ( expr ), or an operator set apart, as in expr + term. */
static bool has_doubtful_operator(const Input *input, const Node *node)
{
    FOR_CHILDREN (child, node) {
        const char *last = input_after(input, child->place) - 1;
        bool groups_nothing = node->kind == NODE_SEQUENCE && child->kind == NODE_CHOICE &&
                              *last == ')' && node_has_one_child(child);
        bool set_apart = node_is_repetition(child) && strchr("*+?", *last) && is_blank(last[-1]);
        if (groups_nothing || set_apart || has_doubtful_operator(input, child))
            return true;
    }
    return false;
}

/* NULL if no rule uses EBNF. */
static const Node *first_ebnf_rule(const Draft *draft, bool commas)
{
    FOR_CHILDREN (rule, draft->rules)
        if (commas || rule_has_operators(rule))
            return rule;
    return NULL;
}

static void doubt_ebnf(const TypedFile *file, const Node *example)
{
    if (file->input->options->from)
        return;
    if (!dialect_has_own_arrow(&file->dialect) &&
        !has_doubtful_operator(file->input, file->draft->rules))
        return;
    Doubt *doubt = input_doubt(file->input, "ebnf", example->place,
                               "bare brackets, commas and * + ? are read as EBNF");
    doubt_advise(doubt, "--from spaced makes them terminals");
    doubt_offer(doubt, SETTING_FROM, "spaced");
}

/* ISO EBNF's `3 * "a"` would otherwise be the terminal 3, repeated. */
static void refuse_counts(Input *input, const Node *node)
{
    FOR_CHILDREN (child, node) {
        if (child->kind == NODE_STAR && child->first->kind == NODE_WORD &&
            g_ascii_isdigit(*child->first->text))
            input_error(input, child->place,
                        "a count is read only in a file that keeps to ISO's EBNF; --from iso shows "
                        "what else is in the way");
        refuse_counts(input, child);
    }
}

/* The number that is the whole comment after a rule of one alternative, or NO_PROBABILITY. */
static double number_in_comment(const Input *input, const Node *rule)
{
    const Node *sequence = rule->first;
    if (!node_has_one_child(rule) || sequence->probability >= 0 || rule_has_operators(rule))
        return NO_PROBABILITY;
    const char *p = input_after(input, sequence->place);
    p += strspn(p, sequence->first ? " \t" : " \t>");
    if (*p != '#')
        return NO_PROBABILITY;
    const char *number = p + 1 + strspn(p + 1, " \t");
    const char *after = number + probability_length(number);
    bool is_whole_comment = after > number && after[strspn(after, " \t")] == '\n';
    return is_whole_comment ? probability_parse(number, NULL) : NO_PROBABILITY;
}

/* `N -> 'owls' # 0.25` has a probability if every rule has one there. */
static void settle_numbers_in_comments(const TypedFile *file)
{
    const Node *example = NULL;
    FOR_CHILDREN (rule, file->draft->rules) {
        double number = number_in_comment(file->input, rule);
        if (number < 0 || number > 1)
            return;
        if (!example && is_fraction(number))
            example = rule;
    }
    if (!example)
        return;
    input_doubt(file->input, "probability", example->first->place,
                "the number after each rule's # is read as its probability");
    FOR_CHILDREN (rule, file->draft->rules)
        rule->first->probability = number_in_comment(file->input, rule);
}

static void look_for_quoted_letter(Node *leaf, bool alone G_GNUC_UNUSED, void *data)
{
    bool *found = data;
    if (*found || leaf->kind != NODE_QUOTED)
        return;
    for (const char *p = leaf->text; *p; p++)
        *found |= is_name_byte(*p);
}

/* Where only punctuation is quoted, words such as id are left bare. */
static bool leaves_words_bare(const TypedFile *file)
{
    if (input_is_from(file->input, "ebnf") && !file->dialect.any_quotes)
        return true;
    bool quoted_letter = false;
    node_visit_leaves(file->draft->rules, look_for_quoted_letter, &quoted_letter);
    return !quoted_letter && !file->dialect.directives;
}

static bool is_all_capitals(const char *name)
{
    return strlen(name) > 1 && consists_of(name, CAPITALS DIGITS "_");
}

/* A grammar of a programming language leaves these to its lexer. */
static bool is_usual_token(const char *name)
{
    static const char *const tokens[] = {"id",     "ident", "identifier", "name",      "num",
                                         "number", "int",   "integer",    "string",    "char",
                                         "letter", "digit", "literal",    "character", NULL};
    return text_is_one_of(name, tokens) || g_str_has_suffix(name, "iteral");
}

typedef struct {
    const TypedFile *file;
    bool found;
} TokenSearch;

static void look_for_token(Node *leaf, bool alone G_GNUC_UNUSED, void *data)
{
    TokenSearch *search = data;
    search->found |= leaf->kind == NODE_WORD && is_usual_token(leaf->text) &&
                     !is_all_capitals(leaf->text) &&
                     !is_nonterminal(&search->file->names, leaf->text);
}

/* EBNF that gives `ident` or `number` no rule has its tokens bare. In the tools' own notation and
 * in NLTK's, such a name is a nonterminal whose rules were forgotten. */
static bool leaves_tokens_bare(const TypedFile *file)
{
    if (dialect_has_own_arrow(&file->dialect) || file->dialect.directives)
        return false;
    TokenSearch search = {.file = file};
    node_visit_leaves(file->draft->rules, look_for_token, &search);
    return search.found;
}

/* Fills the empty `sequence` with the class that the comment describes, if it speaks of Unicode. */
static bool read_unicode_description(const TypedFile *file, Node *sequence, const char *comment)
{
    const char *end = comment + strcspn(comment, "*\n");
    Place place = {(guint)(comment - file->input->text), (guint)(end - comment)};
    ClassText class;
    if (*end != '*' || !g_strstr_len(comment, end - comment, "Unicode") ||
        !described_class(file->input, file->draft, comment, end, place, &class))
        return false;
    sequence_append(sequence,
                    node_of_class(file->draft, class.characters, NULL, class.name, place));
    return true;
}

/* Go's specification has `letter = ` and then a comment that says which characters are meant. */
static void doubt_rules_in_words(const TypedFile *file)
{
    Input *input = file->input;
    FOR_CHILDREN (rule, file->draft->rules) {
        if (!node_has_one_child(rule) || rule->first->first)
            continue;
        const char *arrow = input_at(input, rule->first->place);
        const char *right = arrow + strspn(arrow, ":=->");
        right += strspn(right, " \t");
        if (!starts_with(right, "/*") && !starts_with(right, "(*"))
            continue;

        right += strspn(right, "/(* ");
        g_autofree char *word = g_strndup(right, strcspn(right, " *\n"));
        if (spells_empty_word(word) ||
            text_is_one_of(word, (const char *[]){"empty", "nothing", NULL}))
            continue;
        if (read_unicode_description(file, rule->first, right))
            continue;
        Doubt *doubt =
            input_doubt(input, "rule in words", rule->place,
                        "%s has only a comment, so it derives the empty word", rule->text);
        doubt_advise(doubt, "write out what the comment describes, or put a terminal in its place");
        doubt_make_warning(doubt);
    }
}

/* For a bare name that is neither defined nor declared. */
static bool looks_like_terminal(const TypedFile *file, const char *name)
{
    if (file->names.all_bracketed || g_ascii_isdigit(*name) ||
        is_reference_terminal(&file->names, name))
        return true;
    if (file->draft->bare_terminals && !is_short_variable(name))
        return true;
    return !dialect_has_own_arrow(&file->dialect) && is_all_capitals(name);
}

static bool is_terminal(const TypedFile *file, const Node *leaf)
{
    if (leaf->kind != NODE_WORD)
        return leaf->kind == NODE_QUOTED;
    if (is_bare_nonterminal(&file->names, leaf->text))
        return false;
    if (is_declared_terminal(&file->names, leaf->text))
        return true;
    if (input_is_from(file->input, "quoted") || !looks_like_terminal(file, leaf->text))
        return false;

    Doubt *doubt = input_doubt(
        file->input, "bare terminal", leaf->place,
        "names with no rule and no quotes, such as %s, are read as terminals", leaf->text);
    doubt_advise(doubt, "--from quoted makes them nonterminals");
    doubt_offer(doubt, SETTING_FROM, "quoted");
    return true;
}

static void resolve_leaf(Node *leaf, bool alone, void *data)
{
    const TypedFile *file = data;
    if (!word_is_empty(file, leaf, alone, named_empty_mark(file->input)))
        draft_add_symbol(file->draft, leaf, leaf->text, is_terminal(file, leaf), leaf->place);
}

void read_quoted_words(const TypedFile *file, bool commas)
{
    Draft *draft = file->draft;
    settle_final_numbers(file);
    settle_numbers_in_comments(file);
    settle_leading_numbers(file);
    settle_leading_bars(file);
    if (input_has_errors(file->input))
        return;

    draft->bare_terminals = leaves_words_bare(file) || leaves_tokens_bare(file);
    doubt_rules_in_words(file);
    settle_empty_names(file);
    const Node *ebnf_rule = first_ebnf_rule(draft, commas);
    draft->notation = ebnf_rule ? "ebnf" : "quoted";
    if (ebnf_rule)
        doubt_ebnf(file, ebnf_rule);
    if (ebnf_rule && *file->dialect.arrow == '=')
        refuse_counts(file->input, draft->rules);

    FOR_CHILDREN (rule, draft->rules) {
        draft_add_symbol(draft, rule, rule->text, false, rule->place);
        node_visit_leaves(rule, resolve_leaf, (void *)file);
    }
}
