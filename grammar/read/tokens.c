#include "grammar/read/tokens.h"

#include "grammar/read/lexical.h"

#include <string.h>

enum {
    LONGEST_ODD_TAIL = 80, /* bytes past its letters to seek a name's end, in a longer run */
    LARGEST_CLASS = 1000,
};

static bool is_defined(const Reader *reader, const char *text, gsize length)
{
    g_autofree char *name = g_strndup(text, length);
    return reader_is_nonterminal(reader, name);
}

static bool is_letter(const char *p)
{
    if ((guchar)*p < 0x80)
        return g_ascii_isalnum(*p) || *p == '_';
    return (guchar)*p < 0xF8 &&
           (g_unichar_isalnum(g_utf8_get_char(p)) || g_unichar_ismark(g_utf8_get_char(p)));
}

gsize token_name_length(Reader *reader, const char *run, gsize length)
{
    const char *end = run + length;
    const char *p = run + (*run == '\\' && is_letter(run + 1));
    while (p < end &&
           (is_letter(p) || (p > run && strchr("-/^.", *p) && p + 1 < end && is_letter(p + 1))))
        p = g_utf8_next_char(p);
    gsize plain = (gsize)(p - run);
    /* A left side may have any characters, as PRP$ and E' do. */
    if (plain == length || is_defined(reader, run, length))
        return length;
    for (gsize n = MIN(length - 1, plain + LONGEST_ODD_TAIL); plain && n > plain; n--)
        if (!is_letter(run + n) && is_defined(reader, run, n))
            return n;
    /* In S'b' the mark opens a terminal; before a space it is a prime. */
    gsize primes = 0;
    while (plain && plain + primes < length && run[plain + primes] == '\'')
        primes++;
    return plain + primes == length ? length : plain;
}

bool token_is_bracketed_name(Reader *reader, const char *text, gsize length, Place place)
{
    if (bracketed_name_end(text, text + length) != text + length)
        return false;
    const char *name = reader_unquote(reader, text, length);
    void *in_brackets = NULL;
    if (!g_hash_table_lookup_extended(reader->lefts, name, NULL, &in_brackets))
        return g_hash_table_contains(reader->variables, name) ||
               (reader->directives && !strchr(name, '|')) ||
               (reader->any_bracketed && is_name_byte(*name) && !strchr(name, '|')) ||
               spells_empty_word(name) || g_ascii_strcasecmp(name, "empty") == 0;
    if (in_brackets || !is_short_variable(name))
        return true;
    reader_guess(reader, GUESS_ANGLE, place,
                 "<%s> is read as the terminals < and > around %s; drop the brackets if they "
                 "belong to the name",
                 name, name);
    return false;
}

bool token_is_quoted(const Reader *reader, Place place)
{
    const char *from = reader->text + place.offset;
    const char *to = from + place.length;
    bool apart = !is_name_byte(from[-1]) || from[-1] == "→"[2];
    if (!apart || !strchr(" \t\n|;", *to) || quotes_stand_apart(from, to))
        return false;
    return place.length == 2 ||
           (reader->options->from != NOTATION_COMPACT && (from[1] != '|' || is_blank(from[-1])));
}

bool token_is_class(Reader *reader, const char *text, gsize length)
{
    const char *inside = text + 1;
    const char *end = text + length - 1;
    if (quoted_end(inside, end) || bracketed_name_end(inside, end) || strchr("({", *inside))
        return false;
    g_autofree char *content = g_strndup(inside, length - 2);
    gsize name = token_name_length(reader, inside, length - 2);
    if (is_defined(reader, inside, name) || reader_is_token(reader, content))
        return false;
    if (*inside == '^' || strstr(content, "#x") ||
        g_regex_match_simple("^(\\w-\\w|[^\\w\\s])*(\\w-\\w|[^\\w\\s])[_\\W]*$|^_?(\\w-\\w)+_$",
                             content, 0, 0))
        return true;
    /* Letters alone are a class if they are like [eE] or [abc]; [args] is an option. */
    bool run = length > 3;
    for (const char *p = inside + 1; p < end; p++)
        run &= *p == p[-1] + 1 || (*p ^ p[-1]) == ('a' ^ 'A');
    return run || *inside == '\\';
}

static bool add_range(Reader *reader, Node *choice, gunichar from, gunichar to, guint *count)
{
    if (!from || to < from || !g_unichar_validate(from) || !g_unichar_validate(to)) {
        reader_error(reader, choice->place, "this is not a range of characters");
        return false;
    }
    *count += to - from + 1;
    if (*count > LARGEST_CLASS) {
        reader_error(reader, choice->place,
                     "a class of over %d characters cannot be written out as rules", LARGEST_CLASS);
        return false;
    }
    for (gunichar c = from; c <= to; c++) {
        char bytes[8];
        Node *leaf =
            node_new(NODE_QUOTED, reader_keep(reader, bytes, (gsize)g_unichar_to_utf8(c, bytes)),
                     choice->place);
        node_append(choice, node_append(node_new(NODE_SEQUENCE, NULL, choice->place), leaf));
    }
    return true;
}

static gunichar class_character(const char **p)
{
    const char *at = *p;
    if (at[0] == '#' && at[1] == 'x' && g_ascii_isxdigit(at[2])) {
        char *end = NULL;
        guint64 code = g_ascii_strtoull(at + 2, &end, 16);
        *p = end;
        return (gunichar)MIN(code, G_MAXINT);
    }
    at += at[0] == '\\' && at[1];
    bool escaped = at > *p;
    *p = g_utf8_next_char(at);
    return escaped && strchr("ntr", *at) ? (gunichar) "\n\t\r"[(*at == 't') + 2 * (*at == 'r')]
                                         : g_utf8_get_char(at);
}

Node *token_class(Reader *reader, const char *text, gsize length, Place place)
{
    g_autofree char *content =
        *text == '[' ? g_strndup(text + 1, length - 2) : g_strndup(text, length);
    if (*content == '^') {
        reader_error(reader, place,
                     "a negated class needs an alphabet, which a grammar does not state");
        diagnose_mend(reader->diagnostics, "list the characters that may stand here");
        return NULL;
    }
    Node *choice = node_new(NODE_CHOICE, NULL, place);
    guint count = 0;
    for (const char *p = content; *p;) {
        gunichar from = class_character(&p);
        gunichar to = from;
        if (p[0] == '-' && p[1]) {
            p++;
            to = class_character(&p);
        }
        if (!add_range(reader, choice, from, to, &count)) {
            node_free(choice);
            return NULL;
        }
    }
    return choice;
}

Node *token_range(Reader *reader, const char *from, const char *to, Place place)
{
    Node *choice = node_new(NODE_CHOICE, NULL, place);
    guint count = 0;
    bool single = g_utf8_strlen(from, -1) == 1 && g_utf8_strlen(to, -1) == 1;
    if (add_range(reader, choice, single ? g_utf8_get_char(from) : 0, g_utf8_get_char(to), &count))
        return choice;
    node_free(choice);
    return NULL;
}

Node *sequence_append(Reader *reader, Node *sequence, Node *item)
{
    Node *last = sequence->last;
    guint end = item->place.offset + item->place.length;
    if (!last)
        sequence->place.offset = item->place.offset;
    sequence->place.length = end - sequence->place.offset;
    if (reader->quoted || !last || last->kind != NODE_WORD || item->kind != NODE_WORD ||
        last->place.offset + last->place.length != item->place.offset)
        return node_append(sequence, item);
    last->place.length += item->place.length;
    last->text = NULL; /* draft_add_rule copies the whole word, once */
    node_free(item);
    return sequence;
}

void draft_add_rule(Reader *reader, Node *choice, Place left, double number)
{
    const char *from = reader->text + left.offset;
    const char *to = from + left.length;
    bool in_brackets = bracketed_name_end(from, to) == to;
    choice->text = reader_left_name(reader, from, to);
    choice->place = left;
    choice->probability = number;
    g_ptr_array_add(reader->draft, choice);
    for (Node *sequence = choice->first; sequence; sequence = sequence->next)
        for (Node *item = sequence->first; item; item = item->next)
            if (item->kind == NODE_WORD && !item->text)
                item->text =
                    reader_keep(reader, reader->text + item->place.offset, item->place.length);

    if (in_brackets)
        return;
    if (quoted_end(from, to) == to) {
        reader_error(reader, left, "this rule is not context-free: its left side is a terminal");
    } else if ((strchr(choice->text, ' ') && !reader->long_names) || bracketed_name_end(from, to) ||
               quoted_end(from, to) ||
               (to[-1] == '>' && !strchr(choice->text, '|') && !strchr(choice->text, '^'))) {
        reader_error(reader, left,
                     "this rule is not context-free: its left side has more than one symbol");
        if (!strpbrk(choice->text, "<'\""))
            diagnose_mend(reader->diagnostics, "if that is one name, write it as <%s>",
                          choice->text);
    }
}
