#include "grammar/read/typed/classes.h"

#include "grammar/read/class_text.h"
#include "grammar/read/lexical.h"
#include "grammar/read/typed/extended/patterns.h"
#include "grammar/text/classes.h"

static bool are_of_one_kind(gunichar a, gunichar b)
{
    return g_unichar_isalnum(a) && g_unichar_isalnum(b) && g_unichar_type(a) == g_unichar_type(b);
}

bool starts_with_range(const char *p)
{
    if (!is_letter_at(p))
        return false;
    const char *dash = g_utf8_next_char(p);
    if (*dash != '-' || !is_letter_at(dash + 1))
        return false;
    gunichar from = g_utf8_get_char(p);
    gunichar to = g_utf8_get_char(dash + 1);
    return from < to && are_of_one_kind(from, to);
}

/* Whether `p` starts with one ASCII character in quotes. */
static bool is_quoted_character(const char *p)
{
    return is_quote(p[0]) && p[1] != '\n' && (guchar)p[1] < 0x80 && p[2] == p[0];
}

bool is_class_of_quoted(const char *from, const char *to)
{
    const char *close = to - 1;
    if (!is_quote(from[1]))
        return false;
    bool has_dash = false;
    for (const char *p = skip_blanks(from + 1, close); p < close; p = skip_blanks(p, close)) {
        const char *next = *p == '-' ? p + 1 : quoted_end(p, close);
        if (!next || (next - p > (gssize)strlen("'a'") && p[1] != '\\'))
            return false;
        has_dash |= *p == '-';
        p = next;
    }
    return has_dash;
}

bool word_is_range(const TypedFile *file, Place place)
{
    const char *text = input_at(file->input, place);
    const char *end = text + place.length;
    const char *p = text;
    while (usual_range_end(p, end) && p[1] == '-')
        p = usual_range_end(p, end);
    bool is_several = p > text + strlen("a-z") && (p == end || (*p == '_' && p + 1 == end));
    bool is_one = place.length == strlen("a-z") && starts_with_range(text);
    if (!(is_one || is_several) || input_is_from(file->input, "quoted"))
        return false;
    g_autofree char *word = g_strndup(text, place.length);
    if (is_nonterminal(&file->names, word) || is_known_terminal(&file->names, word))
        return false;

    Doubt *doubt =
        input_doubt(file->input, "bare range", place, "%s is read as one character from %c to %c%s",
                    word, word[0], word[2], is_several ? ", or of its other ranges" : "");
    doubt_advise(doubt, "--from quoted makes it a name");
    doubt_offer(doubt, SETTING_FROM, "quoted");
    return true;
}

bool dash_makes_range(const Input *input, Place place)
{
    const char *dash = input_at(input, place);
    if (*dash != '-')
        return false;
    const char *before = trim_end(input->text, dash);
    const char *after = dash + 1 + strspn(dash + 1, " \t");
    if (before - input->text < (gssize)strlen("'a'"))
        return false;
    before -= strlen("'a'");
    return is_quoted_character(before) && is_quoted_character(after) && before[1] + 1 < after[1] &&
           are_of_one_kind((gunichar)before[1], (gunichar)after[1]);
}

/* The inside of ['a'-'z' '_'] as other classes have it. The caller frees it. */
static char *without_quotes(const char *from, const char *to)
{
    GString *plain = g_string_new(NULL);
    const char *close = to - 1;
    for (const char *p = skip_blanks(from + 1, close); p < close; p = skip_blanks(p, close)) {
        const char *next = *p == '-' ? p + 1 : quoted_end(p, close);
        if (*p == '-')
            g_string_append_c(plain, '-');
        else if (next == p + strlen("'a'"))
            g_string_append_printf(plain, "\\x%02x", (guchar)p[1]);
        else
            g_string_append_len(plain, p + 1, next - p - 2);
        p = next;
    }
    return g_string_free(plain, FALSE);
}

/* The inside from..to of [a-z, A-Z] or {0..9} as other classes have it. The caller frees it. */
static char *without_separators(const char *from, const char *to)
{
    GString *plain = g_string_new(NULL);
    const char *p = from;
    while (p < to) {
        const char *end = usual_range_end(p, to);
        if (!end) {
            g_string_append_c(plain, *p++);
            continue;
        }
        if (*p == 'a' && end[-1] == 'Z')
            g_string_append(plain, "a-zA-Z");
        else
            g_string_append_printf(plain, "%c-%c", *p, end[-1]);
        const char *next = MIN(end + strspn(end, " ,|"), to);
        p = usual_range_end(next, to) || *next == '_' ? next : end;
    }
    return g_string_free(plain, FALSE);
}

static char *class_content(const TypedFile *file, Place place)
{
    const char *from = input_at(file->input, place);
    const char *to = input_after(file->input, place);
    bool is_loose = file->marked[place.offset] == MARK_CLASS;
    if (*from == '{' || (*from == '[' && is_loose)) {
        bool is_padded = from[1] == ' ' && to[-2] == ' ' && place.length > strlen("[ ]");
        return is_padded ? without_separators(from + 2, to - 2)
                         : without_separators(from + 1, to - 1);
    }
    if (*from != '[')
        return without_separators(from, to);
    if (!is_class_of_quoted(from, to))
        return g_strndup(from + 1, place.length - 2);

    Doubt *doubt = input_doubt(file->input, "class", place,
                               "these brackets are read as a class: exactly one of the characters");
    doubt_advise(doubt, "for an option, write ( )? in place of the brackets");
    return without_quotes(from, to);
}

Node *class_choice(const TypedFile *file, Place place, bool w3c)
{
    g_autofree char *content = class_content(file, place);
    ClassStyle style = {.negation = strlen(content) > 1, .codes = true, .raw_backslash = w3c};
    ClassText class;
    if (!class_read(file->input, file->draft, content, style, place, &class))
        return NULL;
    if (class.met_raw_backslash) {
        Doubt *doubt =
            input_doubt(file->input, "backslash in class", place,
                        "the backslash is read as one of the characters, as in W3C's EBNF");
        doubt_advise(doubt, "if it is an escape, write the character as a #x code");
    }
    return node_of_class(file->draft, class.characters, class.members, class.name, place);
}

static Node *choice_between(const TypedFile *file, gunichar first, gunichar last, Place place)
{
    CharSet *set = draft_keep_set(file->draft, charset_of(first, last));
    g_autofree char *name = charset_text(set);
    return node_of_class(file->draft, set, NULL, draft_keep(file->draft, name, strlen(name)),
                         place);
}

Node *range_choice(const TypedFile *file, const char *from, const char *to, Place place)
{
    if (!is_one_character(from) || !is_one_character(to) ||
        g_utf8_get_char(from) > g_utf8_get_char(to)) {
        input_error(file->input, place, "this is not a range of characters");
        return NULL;
    }
    return choice_between(file, g_utf8_get_char(from), g_utf8_get_char(to), place);
}

/* The character that is the whole of an alternative, or 0. */
static gunichar lone_character(const Node *sequence)
{
    const Node *leaf = sequence->first;
    bool is_lone = node_has_one_child(sequence) && node_is_leaf(leaf) &&
                   leaf->kind != NODE_BRACKETED && is_one_character(leaf->text);
    bool is_terminal = is_lone && (leaf->kind == NODE_QUOTED || g_ascii_isdigit(*leaf->text));
    return is_terminal ? g_utf8_get_char(leaf->text) : 0;
}

bool fill_ellipsis(const TypedFile *file, Node *choice, const Node *next, Place place)
{
    gunichar from = lone_character(choice->last);
    gunichar to = lone_character(next);
    if (from >= to || !are_of_one_kind(from, to)) {
        input_error(file->input, place, "it is not clear what this ellipsis leaves out");
        input_mend(file->input, "write it out, or give two ends of one kind: 'a' | ... | 'z'");
        return false;
    }
    if (from + 1 == to)
        return true;

    Node *between = choice_between(file, from + 1, to - 1, choice->place);
    if (!class_can_be_written_out(between->characters)) {
        node_append(choice,
                    node_append(node_new(file->draft, NODE_SEQUENCE, NULL, place), between));
        return true;
    }
    node_append(choice, between->first);
    choice->last = between->last;
    return true;
}
