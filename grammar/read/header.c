/* The lines around the rules: a title, the start symbol, and lists of variables and terminals with
 * or without labels. */
#include "base/decode.h"
#include "grammar/read/lexical.h"
#include "grammar/read/lines.h"

#include <string.h>

enum {
    LONGEST_HEADER = 500
}; /* lines; each may search the whole file */

typedef enum {
    LABEL_NONE,
    LABEL_START,
    LABEL_VARIABLES,
    LABEL_TERMINALS,
    LABEL_RULES,
    LABEL_GRAMMAR,
} Label;

typedef struct {
    Reader *reader;
    Label open;            /* a label alone on its line governs the next one */
    GHashTable *listed;    /* nonterminals that have stood alone on a line */
    const char *lone_name; /* the start symbol, if no label names one */
} Header;

/* The stems also fit the Romance languages. Letters count only before : = or a bracket. */
static Label label_of(const char *word, bool punctuated)
{
    static const struct {
        const char *stem;
        Label label;
    } stems[] =
        {
            {"start", LABEL_START},         {"axiom", LABEL_START},
            {"initial", LABEL_START},       {"inicial", LABEL_START},
            {"nontermin", LABEL_VARIABLES}, {"notermin", LABEL_VARIABLES},
            {"varia", LABEL_VARIABLES},     {"termin", LABEL_TERMINALS},
            {"alphabet", LABEL_TERMINALS},  {"tokens", LABEL_TERMINALS},
            {"sigma", LABEL_TERMINALS},     {"Σ", LABEL_TERMINALS},
            {"rules", LABEL_RULES},         {"produc", LABEL_RULES},
            {"grammar", LABEL_GRAMMAR},
        },
      letters[] = {
          {"S", LABEL_START},      {"V", LABEL_VARIABLES}, {"N", LABEL_VARIABLES},
          {"VN", LABEL_VARIABLES}, {"T", LABEL_TERMINALS}, {"VT", LABEL_TERMINALS},
          {"P", LABEL_RULES},      {"R", LABEL_RULES},     {"G", LABEL_GRAMMAR},
      };
    for (gsize i = 0; i < G_N_ELEMENTS(stems); i++)
        if (g_ascii_strncasecmp(word, stems[i].stem, strlen(stems[i].stem)) == 0)
            return stems[i].label;
    for (gsize i = 0; punctuated && i < G_N_ELEMENTS(letters); i++)
        if (strcmp(word, letters[i].stem) == 0)
            return letters[i].label;
    return LABEL_NONE;
}

/* *rest is what follows the label. */
static Label find_label(const Line *line, const char **rest)
{
    enum {
        LONGEST_LABEL = 30
    };
    const char *end = line->start + strcspn(line->start, ":=[\n");
    bool punctuated = end < line->end && end - line->start <= LONGEST_LABEL;
    if (!punctuated)
        end = line->start + strcspn(line->start, " \t\n");
    g_autoptr(GString) word = g_string_new(NULL);
    for (const char *p = line->start; p < end; p++)
        if (is_name_byte(*p) && *p != '_')
            g_string_append_c(word, *p);
    Label label = label_of(word->str, punctuated);
    *rest = label == LABEL_NONE ? line->start : MIN(end + punctuated, line->end);
    return label;
}

bool line_has_header_label(const Line *line)
{
    const char *rest = NULL;
    return find_label(line, &rest) != LABEL_NONE;
}

/* Items are parted by spaces and commas, and the list may stand in braces. */
static GPtrArray *list_items(Reader *reader, const char *p, const char *end, const char *separators)
{
    p = skip_blanks(p, end);
    if (end - p > 1 && *p == '{' && end[-1] == '}') {
        p++;
        end--;
    }
    GPtrArray *items = g_ptr_array_new();
    while (p < end) {
        const char *enclosed = *p == '<' ? bracketed_name_end(p, end) : quoted_end(p, end);
        const char *next = enclosed ? enclosed : MIN(p + strcspn(p, separators), end);
        if (next > p)
            g_ptr_array_add(items, (char *)(enclosed ? reader_unquote
                                                     : reader_keep)(reader, p, (gsize)(next - p)));
        p = MAX(next, p + 1);
    }
    return items;
}

static bool is_left(const Header *h, const char *name)
{
    return g_hash_table_contains(h->reader->lefts, name);
}

/* The header is blanked out before this is asked. */
static bool rules_mention(const Header *h, const char *word)
{
    return strstr(h->reader->marked, word) != NULL;
}

static void declare_all(Header *h, const GPtrArray *items, bool terminal)
{
    for (guint i = 0; i < items->len; i++)
        if (!is_left(h, items->pdata[i]) && !spells_empty_word(items->pdata[i]))
            reader_declare(h->reader, items->pdata[i], terminal);
}

static bool read_unlabelled_list(Header *h, const GPtrArray *items, bool commas)
{
    guint lefts = 0;
    guint variables = 0;
    guint terminals = 0;
    for (guint i = 0; i < items->len && i < LONGEST_HEADER; i++) {
        const char *item = items->pdata[i];
        lefts += is_left(h, item);
        variables += is_left(h, item) || is_short_variable(item);
        terminals += !is_left(h, item) && (commas || !*g_utf8_next_char(item)) &&
                     (is_name_byte(*item) || rules_mention(h, item)) &&
                     (!item[1] || rules_mention(h, item));
    }
    if (items->len == 1 && lefts) {
        /* In a list of one name a line, the start symbol is the one that comes again. */
        bool again = !g_hash_table_add(h->listed, items->pdata[0]);
        h->lone_name = again || g_hash_table_size(h->listed) == 1 ? items->pdata[0] : NULL;
        return true;
    }
    bool of_variables = lefts && variables == items->len &&
                        (commas || lefts == g_hash_table_size(h->reader->lefts));
    if (of_variables || terminals == items->len)
        declare_all(h, items, !of_variables);
    return of_variables || terminals == items->len;
}

/* A line that opens with a nonterminal or has a bar, and has no word of its own, has lost its
 * arrow. To skip it as a title would change the grammar. */
static bool is_broken_rule(Header *h, const char *from, const char *to)
{
    const char *bar = memchr(from, '|', (gsize)(to - from));
    if (bar && !memchr(from, '{', (gsize)(bar - from)))
        return true;
    g_autoptr(GPtrArray) words = list_items(h->reader, from, to, " \t\n:=>-.,?");
    if (bar || words->len < 2)
        return false;
    const char *first = words->pdata[0];
    if (is_left(h, first) && !is_short_variable(first))
        return true;
    bool uses_left = false;
    for (guint i = 1; i < words->len && i < LONGEST_HEADER; i++) {
        const char *word = words->pdata[i];
        uses_left |= is_left(h, word);
        if (strcmp(word, first) != 0 && strlen(word) >= 4 &&
            strspn(word + 1, "abcdefghijklmnopqrstuvwxyz") >= 3 && !rules_mention(h, word))
            return false;
    }
    Head head;
    return is_left(h, first) || (uses_left && find_weak_head(from, to, &head)) ||
           (is_short_variable(first) && !memchr(from, '{', (gsize)(to - from)));
}

static bool read_start(Header *h, Label label, const Line *line, const char *rest)
{
    g_autoptr(GPtrArray) items = list_items(h->reader, rest, line->end, " \t\n,;.()[]{}");
    const char *last = items->len ? items->pdata[items->len - 1] : "";
    if (label == LABEL_GRAMMAR) { /* G = (V, T, P, S) or G[S] */
        if (is_left(h, last) && strchr(")]", line->end[-1]))
            h->lone_name = last;
        return !memchr(rest, '|', (gsize)(line->end - rest));
    }
    /* S = A may be a rule with the wrong arrow. */
    bool letter = *line->start == 'S' && !is_name_byte(line->start[1]) && rest > line->start;
    if (!is_left(h, last) ||
        (letter && (items->len > 1 || (is_left(h, "S") && strcmp(last, "S") != 0))))
        return false;
    h->reader->start = last;
    return true;
}

/* False if the line is no header. `line` points into the source text. */
static bool read_line(Header *h, const Line *line)
{
    const char *rest = NULL;
    Label label = find_label(line, &rest);
    g_autoptr(GPtrArray) items = list_items(h->reader, rest, line->end, " \t\n,");
    bool bare_label = label != LABEL_NONE && (!items->len || strcmp(items->pdata[0], "{") == 0);
    if (label == LABEL_NONE)
        label = h->open;
    h->open = bare_label ? label : LABEL_NONE;
    if (bare_label || !items->len)
        return true;

    bool bar = memchr(rest, '|', (gsize)(line->end - rest)) != NULL;
    if ((label == LABEL_VARIABLES && !bar) ||
        (label == LABEL_TERMINALS && (!bar || rest - line->start > 3))) {
        declare_all(h, items, label == LABEL_TERMINALS);
        return true;
    }
    if ((label == LABEL_START || label == LABEL_GRAMMAR) && read_start(h, label, line, rest))
        return true;
    if (label == LABEL_NONE && !bar &&
        read_unlabelled_list(h, items, memchr(rest, ',', (gsize)(line->end - rest))))
        return true;
    return label != LABEL_RULES && !is_broken_rule(h, line->start, line->end);
}

void read_header(Reader *reader, const GPtrArray *lines)
{
    g_autoptr(GHashTable) listed = g_hash_table_new(g_str_hash, g_str_equal);
    Header header = {.reader = reader, .listed = listed};
    for (guint i = 0; i < lines->len; i++) {
        const Line *line = lines->pdata[i];
        blank_out(line->start, line->end);
    }
    for (guint i = 0; i < lines->len; i++) {
        const Line *line = lines->pdata[i];
        Place place = reader_place(reader, line->start, line->end);
        char *start = (char *)reader->text + place.offset;
        if (i >= LONGEST_HEADER ||
            !read_line(&header, &(Line){.start = start, .end = start + place.length})) {
            reader_error(reader, place, "no arrow found on this line");
            diagnose_mend(reader->diagnostics,
                          "the rules have %s after the left side; a comment starts with #",
                          reader->arrow);
        }
    }
    if (!reader->start)
        reader->start = header.lone_name;
    if (!lines->len)
        return;
    const Line *first = lines->pdata[0];
    g_autofree char *which =
        lines->len == 1
            ? g_strdup("this line is read as a title or header, not as a rule")
            : g_strdup_printf("%u lines are read as a title or header, not as rules", lines->len);
    reader_guess(reader, GUESS_HEADER, reader_place(reader, first->start, first->end),
                 "%s, and the start symbol is %s; --start names another", which,
                 reader->start ? reader->start : "the first left side");
}
