#include "grammar/read/doubts.h"

#include "grammar/read/heads.h"
#include "grammar/read/lexical.h"
#include "grammar/read/words.h"

#include <string.h>

/* `A:` with `| x` on the next line. Yacc means an empty alternative; other tools mean layout. */
static bool opens_with_bar_below(const Reader *reader, const Node *rule)
{
    const Node *first = rule->first;
    if (first->first || !first->next || !first->next->first)
        return false;
    const char *p = reader->text + first->place.offset + strlen(reader->arrow);
    return p < reader->text + reader->length && p[strspn(p, " \t")] == '\n';
}

static void settle_leading_bars(Reader *reader)
{
    const Node *example = NULL;
    guint leading = 0;
    guint choices = 0;
    for (guint i = 0; i < reader->draft->len; i++) {
        const Node *rule = reader->draft->pdata[i];
        choices += rule->first != rule->last;
        if (opens_with_bar_below(reader, rule) && !leading++)
            example = rule;
    }
    if (!example)
        return;
    bool layout = leading == choices && leading > 1;
    reader_guess(reader, GUESS_LEADING_BAR, example->place, "%s",
                 layout ? "the | before each first alternative is read as layout; write ε before "
                          "it for an empty alternative"
                        : "nothing stands before the first |, which is read as an empty "
                          "alternative; drop the | if it is only layout");
    for (guint i = 0; layout && i < reader->draft->len; i++) {
        Node *rule = reader->draft->pdata[i];
        if (opens_with_bar_below(reader, rule)) {
            Node *empty = rule->first;
            rule->first = empty->next;
            node_free(empty);
        }
    }
}

static void note_bar_terminal(Reader *reader, Place place)
{
    reader_guess(reader, GUESS_BAR, place,
                 "a | or || that parts no two alternatives is read as a terminal; write ε for an "
                 "empty alternative");
}

/* Nobody writes `Op -> |` for two empty alternatives. */
static void settle_lone_bar(Reader *reader, Node *rule)
{
    Node *second = rule->first->next;
    if (rule->first->first || !second || second->first || second->next)
        return;
    note_bar_terminal(reader, second->place);
    node_append(rule->first, node_new(NODE_QUOTED, "|", second->place));
    node_free(second);
    rule->first->next = NULL;
    rule->last = rule->first;
}

/* A second arrow is a terminal in `type -> type -> type`, but in `S -> a A  A -> b` two rules have
 * run together. */
static void check_arrow(Reader *reader, const Node *before, const Node *word)
{
    const char *arrow = strong_arrow_at(reader->arrow) ? strstr(word->text, reader->arrow) : NULL;
    if (!arrow)
        return;
    bool apart = strcmp(word->text, reader->arrow) == 0;
    g_autofree char *glued = g_strndup(word->text, (gsize)(arrow - word->text));
    const char *left = arrow > word->text || !before ? glued : before->text;
    bool plausible = !*left || reader_is_nonterminal(reader, left) ||
                     (apart && !g_unichar_isupper(g_utf8_get_char(left)));
    if (plausible || reader->options->from != NOTATION_AUTO) {
        reader_guess(reader, GUESS_ARROW_TERMINAL, word->place,
                     "the second %s in this rule is read as a terminal; if another rule starts "
                     "here, give it its own line",
                     reader->arrow);
        return;
    }
    reader_error(reader, word->place, "a second arrow in one rule");
    diagnose_mend(reader->diagnostics, "put each rule on its own line, or end it with ; (--from "
                                       "spaced reads the arrow as a terminal)");
}

static void check_word(Reader *reader, Node *word)
{
    const char *text = word->text;
    if ((*text == '\'' || *text == '"') && is_name_byte(text[1]) && !strchr(text + 1, *text) &&
        reader->options->from == NOTATION_AUTO) {
        reader_error(reader, word->place, "this quote is never closed");
        diagnose_mend(
            reader->diagnostics,
            "close it; if the mark is part of the terminal, use --from spaced or --from compact");
    } else if (strcmp(text, "||") == 0) {
        word->kind = NODE_QUOTED;
        note_bar_terminal(reader, word->place);
    }
}

/* In a file of -> rules, S => aSb => aabb is a derivation. */
static void check_derivation(Reader *reader, const Node *rule)
{
    const char *after_left = reader->text + rule->place.offset + rule->place.length;
    const char *arrow = strong_arrow_at(skip_blanks(after_left, reader->text + reader->length));
    for (const Node *word = rule->first->first; arrow && arrow != reader->arrow && word;
         word = word->next) {
        if (strstr(word->text, arrow)) {
            reader_error(reader, word->place, "this line looks like a derivation, not a rule");
            diagnose_mend(reader->diagnostics, "start it with # to make it a comment");
            return;
        }
    }
}

void settle_punctuation(Reader *reader)
{
    if (reader->notation != NOTATION_YACC)
        settle_leading_bars(reader);
    for (guint i = 0; !reader->quoted && i < reader->draft->len; i++) {
        Node *rule = reader->draft->pdata[i];
        settle_lone_bar(reader, rule);
        check_derivation(reader, rule);
        for (const Node *sequence = rule->first; sequence; sequence = sequence->next) {
            for (Node *word = sequence->first, *before = NULL; word;
                 before = word, word = word->next) {
                if (word->kind == NODE_WORD) {
                    check_arrow(reader, before, word);
                    check_word(reader, word);
                }
            }
        }
    }
}

/* Whether a left side such as AS or aB has a one-letter variable in it beside other letters. */
static bool is_several_symbols(const Reader *reader, const Node *rule)
{
    const char *name = rule->text;
    const Node *only = rule->first == rule->last ? rule->first->first : NULL;
    if (is_short_variable(name) || !*g_utf8_next_char(name) || strlen(name) > 5 ||
        strpbrk(name, "_'"))
        return false;
    if (only && only->kind == NODE_WORD && strcmp(only->text, g_utf8_next_char(name)) == 0 &&
        !g_ascii_isupper(*only->text))
        return false; /* Xa -> a */
    bool variable = false;
    for (const char *p = name; *p; p = g_utf8_next_char(p)) {
        g_autofree char *letter = g_strndup(p, (gsize)(g_utf8_next_char(p) - p));
        bool known = reader_is_nonterminal(reader, letter) ||
                     grammar_find(reader->grammar, letter, false) != NO_SYMBOL;
        variable |= known || (!g_ascii_isupper(*name) && g_ascii_isupper(*p) && strlen(name) <= 3);
        if (!known && g_ascii_islower(*p) && p > name + 1 &&
            grammar_find(reader->grammar, letter, true) == NO_SYMBOL)
            return false; /* a word, such as Stmt */
    }
    return variable;
}

/* With both S and S1 defined and 1 a terminal, 0S1 can be read two ways. */
static void check_longest_name(Reader *reader, const Node *rule)
{
    const char *name = rule->text;
    gsize stem = strlen(name) - 1;
    g_autofree char *shorter = g_strndup(name, stem);
    if (stem && g_ascii_isdigit(name[stem]) && reader_is_nonterminal(reader, shorter) &&
        grammar_find(reader->grammar, name + stem, true) != NO_SYMBOL)
        reader_guess(reader, GUESS_LONGEST_NAME, rule->place,
                     "%s is always read as one name, never as %s and the terminal %s; put spaces "
                     "between the symbols to tell them apart",
                     name, shorter, name + stem);
}

void check_compact_names(Reader *reader)
{
    guint short_names = 0;
    for (guint i = 0; i < reader->draft->len; i++)
        short_names += is_short_variable(((Node *)reader->draft->pdata[i])->text);
    for (guint i = 0; short_names && i < reader->draft->len; i++) {
        const Node *rule = reader->draft->pdata[i];
        if (reader->text[rule->place.offset] == '<')
            continue;
        check_longest_name(reader, rule);
        if (!g_hash_table_contains(reader->variables, rule->text) &&
            is_several_symbols(reader, rule)) {
            reader_error(reader, rule->place,
                         "this rule is not context-free: its left side has more than one symbol");
            diagnose_mend(reader->diagnostics,
                          "if %s is one name, declare it with %%nonterminal %s", rule->text,
                          rule->text);
        }
    }
}
