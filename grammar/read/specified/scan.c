#include "grammar/read/specified/scan.h"

#include "grammar/read/lexical.h"
#include "grammar/read/specified/parser.h"
#include "grammar/read/typed/classes.h"

Scan scan_new(Specification *specification, const char *notation)
{
    return (Scan){
        .specification = specification, .notation = notation, .text = specification->input->text};
}

Place scan_place(const Scan *scan)
{
    if (scan->borrowed_place.length > 0)
        return scan->borrowed_place;
    return (Place){(guint)scan->offset, (guint)scan->length};
}

void scan_error(Scan *scan, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    Input *input = scan->specification->input;
    if (!scan->file_name) {
        input_error(input, scan_place(scan), "%s", message);
    } else if (!input_has_errors(input)) {
        Source other = {.text = (char *)scan->text};
        input_error(input, scan_place(scan), "in line %u of %s, %s",
                    source_line(&other, (Place){(guint)scan->offset, 1}), scan->file_name, message);
    }
}

/* The number of blanks before the match; G_MAXSIZE if it is not first on its line. */
static gsize indent_of_match(const Scan *scan)
{
    gsize start = scan->offset;
    while (start > 0 && (scan->text[start - 1] == ' ' || scan->text[start - 1] == '\t'))
        start--;
    return start == 0 || scan->text[start - 1] == '\n' ? scan->offset - start : G_MAXSIZE;
}

bool scan_starts_line(const Scan *scan)
{
    return indent_of_match(scan) != G_MAXSIZE;
}

bool scan_is_stray_line(const Scan *scan)
{
    if (scan->depth > 0 || scan->last_token == TOKEN_BAR || scan->last_token == TOKEN_LEFT)
        return false;
    return !scan->definition || indent_of_match(scan) <= scan->rule_column;
}

const char *scan_name_at(const Scan *scan, const char *p, const char *signs)
{
    while (*p && !is_name_byte(*p))
        p++;
    const char *end = p;
    while (*end && (is_name_byte(*end) || strchr(signs, *end)))
        end++;
    return draft_keep(scan->specification->draft, p, (gsize)(end - p));
}

Definition *scan_begin_rule(Scan *scan, const char *name)
{
    Place place = scan_place(scan);
    place.length = MIN(place.length, MAX((guint)strlen(name), 1));
    scan->definition = definition_new(scan->specification, name, place);
    scan->definition->file_name = scan->file_name;
    scan->depth = 0;
    gsize indent = indent_of_match(scan);
    scan->rule_column = indent == G_MAXSIZE ? 0 : indent;
    return scan->definition;
}

Expression *scan_leaf(Scan *scan, ExpressionKind kind, const char *text)
{
    return expression_new(scan->specification, kind, text, scan_place(scan));
}

/* Java writes a character beyond U+FFFF as two escapes, each for a surrogate. */
static void append_code(GArray *codes, gunichar code)
{
    gunichar before = codes->len > 0 ? g_array_index(codes, gunichar, codes->len - 1) : 0;
    if (before >= 0xD800 && before < 0xDC00 && code >= 0xDC00 && code < 0xE000) {
        code = 0x10000 + (before - 0xD800) * 0x400 + (code - 0xDC00);
        g_array_set_size(codes, codes->len - 1);
    }
    g_array_append_val(codes, code);
}

/* Whether a lenient reader takes what follows a backslash for an escape. */
static bool is_usual_escape(char c)
{
    return g_ascii_isalpha(c) || c == '\\' || is_quote(c);
}

Expression *scan_literal(Scan *scan, Quotes quotes)
{
    const char *close = scan_match(scan) + scan->length - 1;
    bool any_case = *close == 'i';
    if (any_case)
        close--;

    g_autoptr(GArray) codes = g_array_new(FALSE, FALSE, sizeof(gunichar));
    const char *p = scan_match(scan) + 1;
    while (p < close) {
        gunichar code = g_utf8_get_char(p);
        bool is_escape = *p == '\\' && quotes != QUOTES_RAW;
        if (is_escape && quotes == QUOTES_LENIENT && !is_usual_escape(p[1]))
            is_escape = false;
        if (is_escape && quotes == QUOTES_LARK && !strchr("Uuxnftr\\\"", p[1]))
            is_escape = false;
        bool was_read = is_escape && escape_read(&p, &code);
        if (code > LAST_CHARACTER || (is_escape && !was_read && quotes == QUOTES_STRICT)) {
            scan_error(scan, "this literal has an escape that %s lacks", scan->notation);
            return NULL;
        }
        if (!was_read)
            p = g_utf8_next_char(p);
        append_code(codes, code);
    }
    return expression_of_codes(scan->specification, codes, any_case, scan_place(scan));
}

Expression *scan_class(Scan *scan, ClassStyle style)
{
    Specification *specification = scan->specification;
    g_autofree char *inside = g_strndup(scan_match(scan) + 1, scan->length - 2);
    ClassText class;
    if (!class_read(specification->input, specification->draft, inside, style, scan_place(scan),
                    &class) ||
        !specification_spend_on_set(specification, class.characters, scan_place(scan)))
        return NULL;
    Expression *result =
        expression_of_set(specification, class.characters, class.name, scan_place(scan));
    result->members = class.members;
    return result;
}

Expression *scan_range(Scan *scan, gunichar first, gunichar last, Place place)
{
    if (first > last || last > LAST_CHARACTER) {
        input_error(scan->specification->input, place, "this is not a range of characters");
        return NULL;
    }
    CharSet *set = draft_keep_set(scan->specification->draft, charset_of(first, last));
    if (scan->definition && scan->definition->any_case)
        add_range_in_both_cases(set, first, last);
    return expression_of_set(scan->specification, set, NULL, place);
}

int scan_dash(Scan *scan)
{
    const char *after = scan_match(scan) + 1;
    bool follows_character = scan->last_token == TOKEN_ATOM && scan->atom->code != NO_CODE;
    bool precedes_code = starts_with(after + strspn(after, " \t"), "#x");
    if (follows_character &&
        (precedes_code || dash_makes_range(scan->specification->input, scan_place(scan))))
        return TOKEN_RANGE;
    scan->beyond_typed = true;
    return TOKEN_MINUS;
}

Expression *scan_operator(Scan *scan)
{
    char sign = *scan_match(scan);
    Expression *count = scan_leaf(scan, EXPRESSION_REPEAT, NULL);
    count->least = sign == '+' ? 1 : 0;
    count->most = sign == '?' ? 1 : UNLIMITED;
    count->lazy = scan->length > 1;
    return count;
}

/* The first number in from..to, or `otherwise`. */
static guint number_between(const char *from, const char *to, guint otherwise)
{
    for (const char *p = from; p < to; p++)
        if (g_ascii_isdigit(*p))
            return (guint)MIN(g_ascii_strtoull(p, NULL, 10), G_MAXINT);
    return otherwise;
}

Expression *scan_count(Scan *scan, char separator)
{
    const char *from = scan_match(scan);
    const char *to = from + scan->length;
    const char *middle = find_byte(from, to, separator);
    Expression *count = scan_leaf(scan, EXPRESSION_REPEAT, NULL);
    count->least = number_between(from, middle ? middle : to, 0);
    count->most = middle ? number_between(middle, to, UNLIMITED) : count->least;
    scan->beyond_typed = true;
    if (count->least <= count->most)
        return count;
    scan_error(scan, "this count asks for at least %u and at most %u", count->least, count->most);
    return NULL;
}

Expression *scan_list(Scan *scan, Expression *element, const Expression *count)
{
    Specification *specification = scan->specification;
    if (count->most == 0)
        return expression_repeat(specification, element, 0, 0);
    CharSet *blank = draft_keep_set(specification->draft, charset_of(' ', ' '));
    charset_add(blank, '\t', '\t');
    Expression *blanks = expression_repeat(
        specification, expression_of_set(specification, blank, NULL, count->place), 0, UNLIMITED);

    Expression *next = expression_around(specification, EXPRESSION_SEQUENCE, blanks);
    expression_add(next, expression_new(specification, EXPRESSION_LITERAL, ",", count->place));
    expression_add(expression_add(next, blanks), element);
    guint most = count->most == UNLIMITED ? UNLIMITED : count->most - 1;
    Expression *list = expression_around(specification, EXPRESSION_SEQUENCE, element);
    expression_add(list, expression_repeat(specification, next, MAX(count->least, 1) - 1, most));

    /* The element stands twice, so lists in lists double. */
    specification_spend(specification, element->size, count->place);
    return count->least == 0 ? expression_repeat(specification, list, 0, 1) : list;
}

bool scan_define(Scan *scan, Definition *definition)
{
    enum {
        LEVELS_OF_A_BRACKET = 3 /* a repetition, a choice and a sequence */
    };
    Specification *specification = scan->specification;
    const Expression *body = definition->body;
    if (body->depth > LEVELS_OF_A_BRACKET * LIMIT_NESTING) {
        refuse_nesting(specification->input, definition->place);
        return false;
    }

    /* A rule is taken to spell out as many symbols as it has bytes, and only the rest are added. */
    gsize spelled = scan->offset - scan->rule_offset;
    scan->rule_offset = scan->offset;
    if (!specification_spend(specification, body->size - MIN(body->size, spelled),
                             definition->place))
        return false;

    Definition *earlier = specification_find(specification, definition->name);
    if (!earlier) {
        specification_add(specification, definition);
    } else if (!scan->may_join || scan->may_join(scan, earlier, definition)) {
        FOR_PARTS (alternative, body)
            expression_add(earlier->body, alternative);
    }
    return true;
}
