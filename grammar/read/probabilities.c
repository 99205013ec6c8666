#include "grammar/read/doubts.h"
#include "grammar/read/heads.h"

#include <string.h>

/* The probability that the last word of an alternative spells, as [0.5], (0.5) or 0.5; else -1. */
static double final_number(const Node *sequence, bool brackets)
{
    const Node *last = sequence->last;
    if (!last || last->kind != NODE_WORD || (*last->text == '[' || *last->text == '(') != brackets)
        return -1;
    const char *number = last->text + brackets;
    gsize length = probability_length(number);
    bool whole = length && strcmp(number + length, !brackets            ? ""
                                                   : *last->text == '[' ? "]"
                                                                        : ")") == 0;
    return whole && (*last->text == '[' || last != sequence->first) ? g_ascii_strtod(number, NULL)
                                                                    : -1;
}

static void drop_last(Node *sequence)
{
    Node **link = &sequence->first;
    Node *before = NULL;
    for (; *link != sequence->last; link = &(*link)->next)
        before = *link;
    node_free(*link);
    *link = NULL;
    sequence->last = before;
}

static bool is_fraction(double number)
{
    return number > 0 && number < 1;
}

/* In brackets, one fraction is proof. Bare, every alternative must end in a number as well. */
static void take_final_numbers(Reader *reader, bool brackets)
{
    const Node *fraction = NULL;
    bool all = true;
    for (guint i = 0; i < reader->draft->len; i++) {
        for (Node *s = ((Node *)reader->draft->pdata[i])->first; s; s = s->next) {
            double number = final_number(s, brackets);
            all &= number >= 0 && number <= 1;
            if (!fraction && s->last && number >= 0 &&
                (is_fraction(number) || strchr(s->last->text, '.')))
                fraction = s->last;
        }
    }
    if (!fraction || !(brackets || all))
        return;
    if (!brackets)
        reader_guess(reader, GUESS_PROBABILITY, fraction->place,
                     "the number after each alternative is read as its probability; put it in "
                     "quotes if it is a terminal");
    for (guint i = 0; i < reader->draft->len; i++) {
        for (Node *s = ((Node *)reader->draft->pdata[i])->first; s; s = s->next) {
            if (final_number(s, brackets) >= 0) {
                s->probability = final_number(s, brackets);
                drop_last(s);
            }
        }
    }
}

/* A number before a rule is its probability if any such number is a fraction; else it counts. */
static void take_leading_numbers(Reader *reader)
{
    bool fractions = false;
    for (guint i = 0; i < reader->draft->len; i++)
        fractions |= is_fraction(((Node *)reader->draft->pdata[i])->probability);
    for (guint i = 0; fractions && i < reader->draft->len; i++) {
        Node *rule = reader->draft->pdata[i];
        if (rule->probability >= 0 && rule->first != rule->last)
            reader_error(reader, rule->place, "one probability stands before several alternatives");
        else if (rule->probability >= 0)
            rule->first->probability = rule->probability;
    }
}

void settle_probabilities(Reader *reader)
{
    if (!reader->quoted) {
        take_final_numbers(reader, true);
        take_final_numbers(reader, false);
    }
    take_leading_numbers(reader);
}
