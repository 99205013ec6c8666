/* Settles, once per file, whether a word on a right side is one symbol or several. */
#include "grammar/read/lexical.h"
#include "grammar/read/words.h"

#include <string.h>

typedef struct {
    Reader *reader;
    bool spaces;            /* some alternative has white space inside */
    bool short_names;       /* most left sides are like S, A1 or E' */
    bool quoted_letter;     /* some quoted terminal has a letter or digit */
    bool long_word;         /* a word of three small letters or more */
    const Node *unknown;    /* the first word of several characters that is no known name */
    bool holds_name;        /* some nonterminal is set close to another symbol */
    const Node *glued;      /* the first such as aSb */
    const Node *letter_run; /* the first with a keyword in it */
    bool letters[128];      /* which characters are words of their own */
    bool all_spelled_out;   /* each unknown word is made of those, or of a textbook's */
} Survey;

static bool is_unknown_word(const Reader *reader, const Node *leaf)
{
    const char *word = leaf->text;
    return leaf->kind == NODE_WORD && *g_utf8_next_char(word) && !spells_empty_word(word) &&
           !reader_is_bare_nonterminal(reader, word) &&
           !g_hash_table_contains(reader->tokens, word) &&
           g_strcmp0(word, reader->options->epsilon) != 0;
}

/* The s in "yes" is no sign of a nonterminal s. */
static bool holds_nonterminal(const Reader *reader, const char *word, bool short_names)
{
    for (const char *p = word; *p; p = g_utf8_next_char(p)) {
        bool nonterminal = false;
        gsize length = longest_known_name(reader, p, &nonterminal);
        if (short_names && p > word && g_ascii_isupper(*p) && g_ascii_islower(p[-1]))
            return true;
        if (nonterminal && (!g_ascii_islower(*p) ||
                            !((p > word && g_ascii_islower(p[-1])) || g_ascii_islower(p[length]))))
            return true;
    }
    return false;
}

/* Whether small letters in a row look like a keyword, as id does and abba does not. */
static bool has_letter_run(const Reader *reader, const char *word)
{
    guint run = 0;
    bool wordlike = false;
    for (const char *p = word; *p && !(run >= 2 && wordlike);) {
        bool nonterminal = false;
        gsize length = longest_known_name(reader, p, &nonterminal);
        run = !length && g_ascii_islower(*p) ? run + 1 : 0;
        wordlike = run && (wordlike || (*p >= 'f' && *p <= 'u'));
        p = length ? p + length : g_utf8_next_char(p);
    }
    return run >= 2 && wordlike;
}

static void survey_leaf(Node *leaf, bool alone, void *data)
{
    Survey *s = data;
    const char *word = leaf->text;
    s->spaces |= leaf->next && leaf->next->place.offset > leaf->place.offset + leaf->place.length;
    if (leaf->kind == NODE_WORD && (guchar)word[0] < 0x80 && !word[1])
        s->letters[(guchar)word[0]] = true;
    s->holds_name |= leaf->kind == NODE_BRACKETED && !alone;
    if (!is_unknown_word(s->reader, leaf))
        return;
    if (!s->unknown)
        s->unknown = leaf;
    s->holds_name = s->holds_name || holds_nonterminal(s->reader, word, s->short_names);
    if (!s->glued && s->short_names && word_glues_variables(s->reader, word))
        s->glued = leaf;
    if (!s->letter_run && has_letter_run(s->reader, word))
        s->letter_run = leaf;
    s->long_word |= !alone && strlen(word) >= 2 &&
                    !word[strspn(word, "abcdefghijklmnopqrstuvwxyz")] &&
                    strpbrk(word, "efghijklmnopqrstuvw");
}

static void survey_spelling(Node *leaf, bool alone G_GNUC_UNUSED, void *data)
{
    Survey *s = data;
    if (is_unknown_word(s->reader, leaf))
        for (const char *p = leaf->text; *p; p++)
            s->all_spelled_out &=
                g_ascii_isalnum(*p) && (s->letters[(guchar)*p] || strchr("abc012", *p));
}

static void survey_quoted(Node *leaf, bool alone G_GNUC_UNUSED, void *data)
{
    Survey *s = data;
    if (leaf->kind == NODE_QUOTED)
        for (const char *p = leaf->text; *p && !s->quoted_letter; p++)
            s->quoted_letter = is_name_byte(*p);
}

static bool names_are_short(const Reader *reader)
{
    GHashTableIter iter;
    void *name = NULL;
    guint short_names = 0;
    g_hash_table_iter_init(&iter, reader->lefts);
    while (g_hash_table_iter_next(&iter, &name, NULL))
        short_names += is_short_variable(name) || g_utf8_strlen(name, -1) == 1 ||
                       (strlen(name) == 2 && strpbrk(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ"));
    return short_names * 2 > g_hash_table_size(reader->lefts);
}

static Splitting guess_without_spaces(const Survey *s)
{
    Reader *reader = s->reader;
    if (s->holds_name && (!reader->bracketed || (s->short_names && !s->letter_run))) {
        if (s->letter_run)
            reader_guess(reader, GUESS_STYLE, s->letter_run->place,
                         "no alternative has a space in it, so each letter of %s is a terminal of "
                         "its own; to keep words whole, declare them with %%token or part the "
                         "symbols by spaces for --from spaced",
                         s->letter_run->text);
        return SPLIT_ALWAYS;
    }
    bool compact = s->short_names && !s->holds_name;
    if (compact)
        reader_guess(
            reader, GUESS_STYLE, s->unknown->place,
            "%s is read as one symbol per character; --from spaced reads it as one terminal",
            s->unknown->text);
    else
        reader_guess(reader, GUESS_STYLE, s->unknown->place,
                     "words such as %s are not cut into letters; --from compact reads one symbol "
                     "per character",
                     s->unknown->text);
    return compact ? SPLIT_ALWAYS : SPLIT_PUNCTUATION;
}

static Splitting guess_with_spaces(Survey *s)
{
    Reader *reader = s->reader;
    s->all_spelled_out = s->short_names;
    draft_visit_leaves(reader->draft, survey_spelling, s);
    const Node *example = s->glued ? s->glued : s->all_spelled_out ? s->unknown : NULL;
    if (!example)
        return SPLIT_PUNCTUATION;
    reader_guess(reader, GUESS_STYLE, example->place,
                 "this file mixes two styles, and words such as %s are read as one symbol per "
                 "character; --from spaced keeps them whole",
                 example->text);
    return s->glued && s->long_word ? SPLIT_GLUED : SPLIT_ALWAYS;
}

/* Brackets that group nothing, as in ( expr ), or an operator set apart, as in expr + term. */
static bool has_doubtful_operator(const Reader *reader, const Node *node)
{
    for (const Node *child = node->first; child; child = child->next) {
        const char *last = reader->text + child->place.offset + child->place.length - 1;
        bool idle = node->kind == NODE_SEQUENCE && child->kind == NODE_CHOICE && *last == ')' &&
                    child->first == child->last;
        bool apart = child->kind >= NODE_OPTION && strchr("*+?", *last) && is_blank(last[-1]);
        if (idle || apart || has_doubtful_operator(reader, child))
            return true;
    }
    return false;
}

static void settle_quoted(Survey *s)
{
    Reader *reader = s->reader;
    if (reader->notation == NOTATION_YACC)
        return;
    /* Where only punctuation is quoted, words such as id are left bare. */
    draft_visit_leaves(reader->draft, survey_quoted, s);
    reader->bare_terminals |= !s->quoted_letter && !reader->directives;
    const Node *extended = NULL;
    for (guint i = 0; !extended && i < reader->draft->len; i++)
        if (rule_has_operators(reader->draft->pdata[i]) || reader->notation == NOTATION_EBNF)
            extended = reader->draft->pdata[i];
    reader->notation = extended ? NOTATION_EBNF : NOTATION_QUOTED;
    bool doubtful = reader_has_own_arrow(reader);
    for (guint i = 0; extended && !doubtful && i < reader->draft->len; i++)
        doubtful = has_doubtful_operator(reader, reader->draft->pdata[i]);
    if (extended && doubtful && reader->options->from == NOTATION_AUTO)
        reader_guess(
            reader, GUESS_EBNF, extended->place,
            "bare brackets, commas and * + ? are read as EBNF; --from spaced makes them terminals");
}

void settle_style(Reader *reader)
{
    Survey survey = {.reader = reader};
    if (reader->quoted) {
        settle_quoted(&survey);
        return;
    }
    survey.short_names = names_are_short(reader);
    draft_visit_leaves(reader->draft, survey_leaf, &survey);
    Notation from = reader->options->from;
    if (from != NOTATION_AUTO)
        reader->splitting = from == NOTATION_COMPACT ? SPLIT_ALWAYS : SPLIT_PUNCTUATION;
    else if (!survey.unknown) /* both styles read the same */
        reader->splitting = survey.spaces || reader->directives || !survey.short_names
                                ? SPLIT_PUNCTUATION
                                : SPLIT_ALWAYS;
    else
        reader->splitting =
            survey.spaces ? guess_with_spaces(&survey) : guess_without_spaces(&survey);
    reader->notation = reader->splitting == SPLIT_ALWAYS ? NOTATION_COMPACT : NOTATION_SPACED;
    reader->bare_terminals = true;
}
