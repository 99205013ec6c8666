#include "grammar/read/doubts.h"
#include "grammar/read/lexical.h"

typedef struct {
    Reader *reader;
    bool plain_rules;      /* no bars, and no arithmetic that would explain a slash */
    bool capital_lefts[2]; /* some left side is like NP; like Noun */
    bool small_words;      /* some terminal is in small letters */
    const Node *forgotten;
} Lookout;

static void warn_once(Reader *reader, Guess guess, const Node *word, const char *what,
                      const char *mend)
{
    if (!reader_first_guess(reader, guess))
        return;
    diagnose(reader->diagnostics, SEVERITY_WARNING, word->place,
             "%s is read as it stands, not as %s", word->text, what);
    diagnose_mend(reader->diagnostics, "%s", mend);
}

static bool is_prose(const Reader *reader, const char *text)
{
    return strspn(text, "abcdefghijklmnopqrstuvwxyz") >= 3 && !reader_is_nonterminal(reader, text);
}

static bool opens_remark(const Reader *reader, const Node *word, bool first)
{
    const char *text = word->text;
    if (!first && !word->next && *text == '(' && g_ascii_isdigit(text[1]) &&
        strcmp(text + 1 + strspn(text + 1, "0123456789"), ")") == 0)
        return true; /* the number of an equation */
    gsize mark = strncmp(text, "//", 2) == 0 || strncmp(text, "--", 2) == 0
                     ? 2
                     : *text == '#' || *text == '%';
    if (!mark || first)
        return false;
    if (text[mark])
        return reader->splitting != SPLIT_PUNCTUATION && is_prose(reader, text + mark);
    const Node *next = word->next;
    while (next && !is_prose(reader, next->text))
        next = next->next;
    return next && (*text == '#' || *text == '/' || next->next); /* n % num is arithmetic */
}

static bool is_range(const char *text)
{
    text += *text == '[';
    bool alike = strlen(text) >= 3 && text[1] == '-' && text[0] + 1 < text[2] &&
                 g_ascii_isalnum(*text) && g_ascii_isdigit(*text) == g_ascii_isdigit(text[2]) &&
                 g_ascii_islower(*text) == g_ascii_islower(text[2]);
    return alike && (strchr("0aA1", *text) && (!text[3] || strchr(text, ']')));
}

static bool is_ebnf_operator(const Reader *reader, const Node *before, const Node *word)
{
    const char *text = word->text;
    bool close = before && before->kind == NODE_BRACKETED &&
                 before->place.offset + before->place.length == word->place.offset;
    bool detached =
        !word->next || word->next->place.offset > word->place.offset + word->place.length;
    if (close && detached && strchr("*+?", *text) && !text[1])
        return true;
    return (reader->bracketed || strcmp(reader->arrow, "::=") == 0) && strchr("{[", *text) &&
           (word->next || text[1]);
}

static void note_ebnf(Reader *reader, const Node *word)
{
    if (reader->options->from == NOTATION_AUTO)
        reader_guess(reader, GUESS_EBNF, word->place,
                     "brackets and * + ? are read as terminals, since no terminal is quoted; "
                     "--from ebnf makes them operators");
}

/* 0 for a name like NP, 1 for one like Noun, else 2. */
static guint capital_shape(const char *name)
{
    if (!g_ascii_isupper(*name) || !g_ascii_isalpha(name[1]))
        return 2;
    return g_ascii_islower(name[1]) ? 1 : 0;
}

static void look_at_word(Lookout *l, const Node *before, const Node *word)
{
    Reader *reader = l->reader;
    const char *text = word->text;
    if (reader_is_nonterminal(reader, text) || reader_is_token(reader, text))
        return;
    l->small_words |= g_ascii_islower(*text);
    guint shape = capital_shape(text);
    if (!l->forgotten && shape < 2 && l->capital_lefts[shape] && (before || word->next) &&
        grammar_find(reader->grammar, text, true) != NO_SYMBOL)
        l->forgotten = word;
    if (opens_remark(reader, word, !before))
        warn_once(reader, GUESS_COMMENT, word, "a comment",
                  "where terminals have no quotes, a comment needs a line of its own");
    else if (strcmp(text, "...") == 0 || strcmp(text, "…") == 0 || is_range(text))
        warn_once(reader, GUESS_ELLIPSIS, word, "a range", "write out every alternative");
    else if (l->plain_rules && before && word->next &&
             (strcmp(text, "/") == 0 || strcmp(text, "or") == 0))
        warn_once(reader, GUESS_BAR, word, "a choice", "put | between alternatives");
    else if (strcmp(text, "empty") == 0 && !before && word->next && !word->next->next)
        warn_once(reader, GUESS_EPSILON, word, "the empty word", "write ε for that");
    else if (is_ebnf_operator(reader, before, word))
        note_ebnf(reader, word);
}

/* `open` is a bracket that an earlier alternative left open. Gives the one still open after this.
 */
static const Node *look_at_alternative(Lookout *l, const Node *sequence, const Node *open)
{
    int depth = 0;
    const Node *opener = NULL;
    for (const Node *word = sequence->first, *before = NULL; word;
         before = word, word = word->next) {
        if (word->kind != NODE_WORD)
            continue;
        look_at_word(l, before, word);
        for (const char *p = word->text; sequence->place.length > 1 && *p; p++) {
            opener = *p == '(' && !depth ? word : opener;
            depth += (*p == '(') - (*p == ')');
            if (depth < 0 && open)
                note_ebnf(l->reader, open);
        }
    }
    return depth > 0 ? opener : open;
}

void point_out_lookalikes(Reader *reader)
{
    Lookout l = {.reader = reader,
                 .plain_rules =
                     !strpbrk(reader->marked, "|+*") && !strstr(reader->marked, " and ")};
    for (guint i = 0; i < reader->draft->len; i++) {
        guint shape = capital_shape(((Node *)reader->draft->pdata[i])->text);
        if (shape < 2 && reader->splitting != SPLIT_ALWAYS && !reader->bracketed)
            l.capital_lefts[shape] = true;
    }
    for (guint i = 0; i < reader->draft->len; i++) {
        const Node *open = NULL;
        for (const Node *sequence = ((Node *)reader->draft->pdata[i])->first; sequence;
             sequence = sequence->next) {
            open = look_at_alternative(&l, sequence, open);
            if (!sequence->first && sequence->next &&
                strncmp(reader->text + sequence->place.offset, "||", 2) == 0)
                reader_guess(
                    reader, GUESS_BAR, sequence->place,
                    "|| is read as an empty alternative; put spaces around it if it is a terminal");
        }
    }
    if (l.forgotten && l.small_words)
        reader_guess(reader, GUESS_BARE_TERMINAL, l.forgotten->place,
                     "%s looks like a nonterminal, but has no rule and is read as a terminal; "
                     "%%token %s says that it is one",
                     l.forgotten->text, l.forgotten->text);
}
