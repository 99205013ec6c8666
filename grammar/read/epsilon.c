/* What stands for the empty word: spellings that always do, and at most one mark that is guessed.
 */
#include "base/decode.h"
#include "grammar/read/words.h"

#include <string.h>

/* These are the empty word wherever they stand. The others are so only as a whole alternative: in
 * `term -> λ x . term` the λ is a terminal. */
static const char *const epsilon_letters[] = {"ε", "ϵ", "Ɛ", "ɛ",      "𝜀", "𝜖",
                                              "𝛆", "𝜺", "ԑ", "\uF065", NULL};
static const char *const other_letters[] = {"λ", "Λ", "𝜆", "𝛌", NULL};
static const char *const epsilon_words[] = {
    "epsilon",  "eps",         "lambda",         "varepsilon", "lamda",
    "epsilion", "$\\epsilon$", "$\\varepsilon$", "$\\lambda$", NULL};

/* Marks that are taken for the empty word when nothing speaks against it, then marks that are only
 * pointed out. */
static const char *const marks[] = {"$",   "~",       "&",   "?",     ".",     "#",     "€",
                                    "£",   "@",       "e",   "є",     "∈",     "∊",     "^",
                                    "_",   "\\",      "∅",   "empty", "EMPTY", "null",  "NULL",
                                    "nil", "(empty)", "\\e", "/\\",   "∧",     "\uFFFD"};
enum {
    GUESSED_MARKS = 13
};

bool spells_empty_word(const char *text)
{
    if ((guchar)*text >= 0x80)
        return text_is_one_of(text, epsilon_letters) || text_is_one_of(text, other_letters);
    return text_is_one_of(text + (*text == '\\'), epsilon_words);
}

bool leaf_is_empty(Reader *reader, const Node *leaf, bool alone)
{
    const char *text = leaf->text;
    if (leaf->kind == NODE_QUOTED)
        return !*text;
    if (alone && reader->epsilon && strcmp(text, reader->epsilon) == 0)
        return true;
    bool spelled = spells_empty_word(text) ||
                   (leaf->kind == NODE_BRACKETED && g_ascii_strcasecmp(text, "empty") == 0);
    if (!spelled || reader_is_nonterminal(reader, text) ||
        g_hash_table_contains(reader->tokens, text))
        return false;
    if (alone)
        return true;
    bool empty = text_is_one_of(text, epsilon_letters) ||
                 g_ascii_strcasecmp(text, "epsilon") == 0 || g_strcmp0(text, reader->epsilon) == 0;
    if (!reader->quoted || !empty)
        reader_guess(reader, GUESS_EPSILON_INSIDE, leaf->place,
                     empty ? "%s beside other symbols is read as the empty word; declare it with "
                             "%%token %s if it is a terminal"
                           : "%s beside other symbols is read as a symbol; --epsilon %s makes it "
                             "the empty word",
                     text, text);
    return empty;
}

typedef struct {
    const Reader *reader;
    Place alone[G_N_ELEMENTS(marks)]; /* where each is first a whole alternative */
    bool elsewhere[G_N_ELEMENTS(marks)];
    bool spelled, has_d;
} Survey;

static void survey_leaf(Node *leaf, bool alone, void *data)
{
    Survey *survey = data;
    const Reader *reader = survey->reader;
    if (leaf->kind != NODE_WORD || reader_is_nonterminal(reader, leaf->text)) {
        survey->spelled |= !*leaf->text;
        return;
    }
    if (alone && spells_empty_word(leaf->text)) {
        survey->spelled = true;
        return;
    }
    bool compact = reader->splitting == SPLIT_ALWAYS;
    survey->has_d |= compact ? strchr(leaf->text, 'd') != NULL : strcmp(leaf->text, "d") == 0;
    for (gsize i = 0; i < G_N_ELEMENTS(marks); i++) {
        bool is_mark = strcmp(leaf->text, marks[i]) == 0;
        if (is_mark && alone && !survey->alone[i].length)
            survey->alone[i] = leaf->place;
        else if (is_mark ? !alone : compact && strstr(leaf->text, marks[i]))
            survey->elsewhere[i] = true;
    }
}

static bool has_empty_alternative(const Reader *reader)
{
    for (guint i = 0; i < reader->draft->len; i++)
        for (const Node *sequence = ((Node *)reader->draft->pdata[i])->first; sequence;
             sequence = sequence->next)
            if (!sequence->first)
                return true;
    return false;
}

void settle_epsilon(Reader *reader)
{
    const char *chosen = reader->options->epsilon;
    if (chosen || reader->quoted) {
        reader->epsilon = g_strcmp0(chosen, "none") == 0 ? NULL : chosen;
        return;
    }
    Survey survey = {.reader = reader};
    draft_visit_leaves(reader->draft, survey_leaf, &survey);
    if (survey.spelled || has_empty_alternative(reader))
        return;
    gsize first = G_N_ELEMENTS(marks);
    guint candidates = 0;
    for (gsize i = G_N_ELEMENTS(marks); i-- > 0;) {
        if (survey.alone[i].length && !survey.elsewhere[i] && !reader_is_token(reader, marks[i])) {
            first = i;
            candidates += i < GUESSED_MARKS;
        }
    }
    if (first == G_N_ELEMENTS(marks))
        return;
    const char *mark = marks[first];
    bool letter = strcmp(mark, "e") == 0 && survey.has_d && !reader->options->reference;
    if (candidates == 1 && !letter) {
        reader->epsilon = mark;
        reader_guess(reader, GUESS_EPSILON, survey.alone[first],
                     "'%s' is read as the empty word; --epsilon none makes it a terminal", mark);
    } else {
        reader_guess(reader, GUESS_EPSILON, survey.alone[first],
                     "'%s' is not read as the empty word; --epsilon '%s' makes it so", mark, mark);
    }
}
