#include "grammar/read/class_text.h"

#include "base/properties.h"
#include "grammar/read/lexical.h"

#define HEX_DIGITS DIGITS "abcdefABCDEF"

enum {
    MOST_PROPERTIES = 100 /* in one grammar, since each takes a pass over Unicode */
};

static gunichar hex_value(const char *digits, gsize count)
{
    guint64 code = 0;
    for (gsize i = 0; i < count; i++)
        code = MIN(16 * code + (guint64)g_ascii_xdigit_value(digits[i]), G_MAXINT);
    return (gunichar)code;
}

static bool read_digits(const char **p, gsize count, gunichar *code)
{
    const char *digits = *p + strlen("\\x");
    if (strspn(digits, HEX_DIGITS) < count)
        return false;
    *code = hex_value(digits, count);
    *p = digits + count;
    return true;
}

static bool read_braced_digits(const char **p, gunichar *code)
{
    const char *digits = *p + strlen("\\u{");
    gsize count = strspn(digits, HEX_DIGITS);
    if (count == 0 || digits[count] != '}')
        return false;
    *code = hex_value(digits, count);
    *p = digits + count + 1;
    return true;
}

bool escape_read(const char **p, gunichar *code)
{
    static const char letters[] = "nrtfvb";
    static const char meanings[] = "\n\r\t\f\v\b";
    const char *after = *p + 1;
    if (starts_with(after, "u{") || starts_with(after, "x{"))
        return read_braced_digits(p, code);
    if (*after == 'x')
        return read_digits(p, 2, code);
    if (*after == 'u')
        return read_digits(p, 4, code);
    if (*after == 'U')
        return read_digits(p, 8, code);
    if (*after == '\0')
        return false;

    const char *letter = strchr(letters, *after);
    if (!letter && g_ascii_isalnum(*after))
        return false;
    *code = letter ? (gunichar)meanings[letter - letters] : g_utf8_get_char(after);
    *p = g_utf8_next_char(after);
    return true;
}

typedef struct {
    Input *input;
    Draft *draft;
    ClassStyle style;
    Place place;
    const char *at;
    bool met_raw_backslash;

    CharSet *listed;      /* all but the properties */
    CharSet *by_property; /* the others */
    GArray *members;      /* of CharRange: the listed ones, in the order of the text */
    GString *properties;  /* as they were written */
} ClassReader;

/* The character that comes next, which it moves past. False after an error. */
static bool take_character(ClassReader *reader, gunichar *code)
{
    const char *at = reader->at;
    if (reader->style.codes && starts_with(at, "#x") && g_ascii_isxdigit(at[2])) {
        gsize count = strspn(at + 2, HEX_DIGITS);
        *code = hex_value(at + 2, count);
        reader->at += 2 + count;
        return true;
    }

    bool is_escape = at[0] == '\\' && at[1];
    if (is_escape && reader->style.raw_backslash && !g_ascii_isalnum(at[1])) {
        reader->met_raw_backslash = true;
        is_escape = false;
    }
    if (!is_escape) {
        *code = g_utf8_get_char(at);
        reader->at = g_utf8_next_char(at);
        return true;
    }
    if (escape_read(&reader->at, code))
        return true;
    input_error(reader->input, reader->place, "\\%c is not supported in a class", at[1]);
    input_mend(reader->input, "list the characters, and write a backslash as \\\\");
    return false;
}

static void add_set(CharSet *set, const CharSet *other, bool negated)
{
    g_autoptr(CharSet) complement = negated ? charset_complement(other) : NULL;
    charset_add_all(set, negated ? complement : other);
}

/* \d, \w and \s are those of ASCII, and in capitals they are all the other characters. */
static void read_shorthand(ClassReader *reader)
{
    const char *ends = "  \t\r"; /* of each range */
    char letter = reader->at[1];
    if (g_ascii_tolower(letter) == 'd')
        ends = "09";
    else if (g_ascii_tolower(letter) == 'w')
        ends = "azAZ09__";

    g_autoptr(CharSet) set = charset_new();
    for (const char *p = ends; *p; p += 2) {
        CharRange range = {(gunichar)p[0], (gunichar)p[1]};
        charset_add(set, range.first, range.last);
        g_array_append_val(reader->members, range);
    }
    add_set(reader->listed, set, g_ascii_isupper(letter));
    reader->at += strlen("\\d");
}

/* NULL after an error. */
static const CharSet *find_property(const ClassReader *reader, const char *name)
{
    GHashTable *known = reader->draft->properties;
    CharSet *set = g_hash_table_lookup(known, name);
    if (set)
        return set;
    if (g_hash_table_size(known) == MOST_PROPERTIES) {
        input_limit(reader->input, reader->place, "the grammar passes the limit of %d properties",
                    MOST_PROPERTIES);
        return NULL;
    }

    set = charset_of_property(name);
    if (!set) {
        input_error(reader->input, reader->place, "the Unicode property %s is not known", name);
        input_mend(reader->input, "give a category such as Lu, a script such as Greek, or a "
                                  "binary property such as ID_Start; write a block as a range");
        return NULL;
    }
    g_hash_table_insert(known, (char *)name, draft_keep_set(reader->draft, set));
    return set;
}

static bool read_property(ClassReader *reader)
{
    const char *name = reader->at + strlen("\\p{");
    const char *close = strchr(name, '}');
    if (!close) {
        input_error(reader->input, reader->place, "the { of this property is never closed");
        return false;
    }
    const CharSet *set =
        find_property(reader, draft_keep(reader->draft, name, (gsize)(close - name)));
    if (!set)
        return false;
    g_autofree char *written = g_strndup(reader->at, (gsize)(close + 1 - reader->at));
    if (!strstr(reader->properties->str, written)) {
        add_set(reader->by_property, set, reader->at[1] == 'P');
        g_string_append(reader->properties, written);
    }
    reader->at = close + 1;
    return true;
}

void add_range_in_both_cases(CharSet *set, gunichar first, gunichar last)
{
    CharRange lower = {g_unichar_tolower(first), g_unichar_tolower(last)};
    CharRange upper = {g_unichar_toupper(first), g_unichar_toupper(last)};
    bool is_mixed = (lower.first == first) != (lower.last == last);
    bool are_parallel = lower.last - lower.first == upper.last - upper.first;
    if (is_mixed || !are_parallel || lower.first > lower.last) {
        charset_add(set, first, last);
        return;
    }
    charset_add(set, lower.first, lower.last);
    charset_add(set, upper.first, upper.last);
}

/* Reads a character, a range, a shorthand or a property. False after an error. */
static bool read_member(ClassReader *reader)
{
    const char *at = reader->at;
    if (at[0] == '\\' && at[1] && strchr("dwsDWS", at[1])) {
        read_shorthand(reader);
        return true;
    }
    if (starts_with(at, "\\p{") || starts_with(at, "\\P{"))
        return read_property(reader);

    CharRange range = {0};
    if (!take_character(reader, &range.first))
        return false;
    range.last = range.first;
    if (reader->at[0] == '-' && reader->at[1]) {
        reader->at++;
        if (!take_character(reader, &range.last))
            return false;
    }
    if (range.last < range.first || range.last > LAST_CHARACTER) {
        input_error(reader->input, reader->place, "this is not a range of characters");
        return false;
    }
    if (reader->style.both_cases)
        add_range_in_both_cases(reader->listed, range.first, range.last);
    else
        charset_add(reader->listed, range.first, range.last);
    g_array_append_val(reader->members, range);
    return true;
}

/* Written out, a property would have hundreds of ranges, so the name keeps it as it is. */
static char *class_name(const ClassReader *reader, const CharSet *characters, bool negated)
{
    if (reader->properties->len == 0)
        return charset_text(characters);
    GString *name = g_string_new(negated ? "[^" : "[");
    charset_append_ranges(name, reader->listed);
    g_string_append_printf(name, "%s]", reader->properties->str);
    return g_string_free(name, FALSE);
}

bool class_read(Input *input, Draft *draft, const char *inside, ClassStyle style, Place place,
                ClassText *result)
{
    if (strlen(inside) > LIMIT_CLASS_BYTES) {
        input_limit(input, place, "this class passes the limit of %d KiB", LIMIT_CLASS_BYTES >> 10);
        return false;
    }
    bool negated = style.negation && *inside == '^';
    g_autoptr(CharSet) listed = charset_new();
    g_autoptr(CharSet) all = charset_new();
    g_autoptr(GString) properties = g_string_new(NULL);
    ClassReader reader = {.input = input,
                          .draft = draft,
                          .style = style,
                          .place = place,
                          .at = negated ? inside + 1 : inside,
                          .listed = listed,
                          .members = draft_keep_set(draft, charset_new()),
                          .by_property = all,
                          .properties = properties};
    while (*reader.at)
        if (!read_member(&reader))
            return false;

    charset_add_all(all, listed);
    CharSet *characters =
        draft_keep_set(draft, negated ? charset_complement(all) : g_array_ref(all));
    g_autofree char *name = class_name(&reader, characters, negated);
    bool is_list = !negated && charset_size(all) <= LIMIT_WRITTEN_CLASS;
    *result = (ClassText){characters, draft_keep(draft, name, strlen(name)),
                          is_list ? reader.members : NULL, reader.met_raw_backslash};
    return true;
}
