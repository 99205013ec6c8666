#include "base/escape.h"

#include "base/decode.h"

#include <string.h>

bool character_is_control(gunichar c)
{
    bool reorders = (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    return c < ' ' || (c >= 0x7F && c < 0xA0) || reorders || c == 0xFFFE || c == 0xFFFF;
}

static void append_code(GString *out, gunichar c)
{
    if (c == '\n' || c == '\t' || c == '\r')
        g_string_append(out, c == '\n' ? "\\n" : c == '\t' ? "\\t" : "\\r");
    else if (c < 0x80)
        g_string_append_printf(out, "\\x%02x", c);
    else if (c < 0x10000)
        g_string_append_printf(out, "\\u%04x", c);
    else
        g_string_append_printf(out, "\\U%08x", c);
}

static void append_visible(GString *out, const char *text, bool keep_lines)
{
    while (*text) {
        if ((*text >= ' ' && *text < 0x7F) || (keep_lines && *text == '\n')) {
            g_string_append_c(out, *text++);
            continue;
        }
        gunichar c = g_utf8_get_char_validated(text, -1);
        if (!g_unichar_validate(c)) {
            g_string_append_printf(out, "\\x%02x", (guchar)*text++);
            continue;
        }
        if (character_is_control(c))
            append_code(out, c);
        else
            g_string_append_unichar(out, c);
        text = g_utf8_next_char(text);
    }
}

void escape_text(GString *out, const char *text)
{
    append_visible(out, text, false);
}

void escape_lines(GString *out, const char *text)
{
    append_visible(out, text, true);
}

char *escape_text_dup(const char *text)
{
    GString *out = g_string_new(NULL);
    escape_text(out, text);
    return g_string_free(out, FALSE);
}

bool decoding_changes(gunichar before, gunichar c)
{
    if (c < 0x80)
        return false;
    GUnicodeType type = g_unichar_type(c);
    gunichar other = 0;
    if (type == G_UNICODE_FORMAT || type == G_UNICODE_SPACE_SEPARATOR ||
        g_unichar_compose(before, c, &other))
        return true;
    if (g_unichar_combining_class(c) && before < 0x80)
        return true;
    char pair[16] = {0};
    int length = g_unichar_to_utf8(before, pair);
    g_unichar_to_utf8(c, pair + length);
    g_autofree char *composed = g_utf8_normalize(pair, -1, G_NORMALIZE_NFC);
    return strcmp(pair, composed) != 0;
}

void escape_quoted(GString *out, const char *text, char open, char close)
{
    g_autofree char *mended = g_utf8_validate(text, -1, NULL) ? NULL : g_utf8_make_valid(text, -1);
    gunichar before = (gunichar)open;
    g_string_append_c(out, open);
    gsize opened = out->len;
    for (const char *p = mended ? mended : text; *p; p = g_utf8_next_char(p)) {
        gunichar c = g_utf8_get_char(p);
        /* At an edge these would read as a lone backslash in quotes, an operator or an arrow. */
        bool first = out->len == opened;
        bool misleads = open == '<' ? (first || !p[1]) && strchr(" -=", *p) : first && *p == close;
        misleads |= open == '<' && (decode_plain_character(c) != c || c == u'″');
        if (character_is_control(c) || decoding_changes(before, c) || misleads) {
            append_code(out, c);
            before = (guchar)out->str[out->len - 1];
            continue;
        }
        if (c == '\\' || c == (gunichar)close || c == (gunichar)open)
            g_string_append_c(out, '\\');
        g_string_append_unichar(out, c);
        before = c;
    }
    g_string_append_c(out, close);
}

/* The character that `digits` hexadecimal digits at `p` name, or 0. */
static gunichar read_code(const char *p, const char *end, int digits)
{
    gunichar c = 0;
    for (int i = 0; i < digits; i++) {
        if (p + i >= end || !g_ascii_isxdigit(p[i]))
            return 0;
        c = c * 16 + (gunichar)g_ascii_xdigit_value(p[i]);
    }
    return g_unichar_validate(c) ? c : 0;
}

/* The byte that three octal digits at `p` name, as in C, or 0. */
static char read_octal(const char *p, const char *end)
{
    if (end - p < 3 || *p < '0' || *p > '3' || p[1] < '0' || p[1] > '7' || p[2] < '0' || p[2] > '7')
        return 0;
    return (char)((*p - '0') * 64 + (p[1] - '0') * 8 + (p[2] - '0'));
}

void unescape_quoted(GString *out, const char *text, gsize length)
{
    const char *end = text + length;
    for (const char *p = text; p < end; p++) {
        if (*p != '\\' || p + 1 == end) {
            g_string_append_c(out, *p);
            continue;
        }
        if (read_octal(p + 1, end)) {
            g_string_append_c(out, read_octal(p + 1, end));
            p += 3;
            continue;
        }
        char kind = p[1];
        int digits = kind == 'x' ? 2 : kind == 'u' ? 4 : kind == 'U' ? 8 : 0;
        gunichar c = read_code(p + 2, end, digits);
        if (kind == 'n' || kind == 't' || kind == 'r')
            c = kind == 'n' ? '\n' : kind == 't' ? '\t' : '\r';
        else if (strchr("\\'\"<>", kind))
            c = (gunichar)kind;
        g_string_append_unichar(out, c ? c : '\\');
        p += c ? 1 + digits : 0;
    }
    g_autofree char *mended =
        g_utf8_validate(out->str, -1, NULL) ? NULL : g_utf8_make_valid(out->str, -1);
    if (mended)
        g_string_assign(out, mended);
}

void escape_dot(GString *out, const char *text)
{
    /* Graphviz cannot scan a string of 16 kB, but joins shorter ones at a plus sign. */
    enum {
        LONGEST_STRING = 8000
    };
    g_autofree char *visible = escape_text_dup(text);
    gsize opened = out->len;
    g_string_append_c(out, '"');
    for (const char *p = visible; *p; p++) {
        if (out->len - opened > LONGEST_STRING && (*p & 0xC0) != 0x80) {
            g_string_append(out, "\" + \"");
            opened = out->len;
        }
        if (*p == '\\' || *p == '"')
            g_string_append_c(out, '\\');
        g_string_append_c(out, *p);
        if (*p == '&')
            g_string_append(out, "amp;");
    }
    g_string_append_c(out, '"');
}

void escape_markup(GString *out, const char *text)
{
    g_autoptr(GString) visible = g_string_new(NULL);
    escape_lines(visible, text);
    g_autofree char *escaped = g_markup_escape_text(visible->str, (gssize)visible->len);
    g_string_append(out, escaped);
}

void escape_csv(GString *out, const char *text)
{
    g_autoptr(GString) cell = g_string_new(NULL);
    escape_text(cell, text);
    /* A spreadsheet takes a cell that starts with an apostrophe as text. One that splits at
     * semicolons starts a cell after each of those too. */
    for (gsize i = 0; i < cell->len; i++) {
        if (i && cell->str[i - 1] != ';')
            continue;
        char first = cell->str[i + strspn(cell->str + i, " \"")];
        if (first && strchr("=+-@", first))
            g_string_insert_c(cell, (gssize)i, '\'');
    }
    bool quoted = strpbrk(cell->str, ",;\" ") != NULL;
    g_string_replace(cell, "\"", "\"\"", 0);
    g_string_append_printf(out, quoted ? "\"%s\"" : "%s", cell->str);
}

void escape_json(GString *out, const json_t *value, bool in_script)
{
    g_autofree char *text = json_dumps(value, JSON_ENCODE_ANY | JSON_REAL_PRECISION(15));
    if (!text)
        g_error("failed to allocate memory for JSON");
    for (const char *p = text; *p; p = g_utf8_next_char(p)) {
        gunichar c = g_utf8_get_char(p);
        if (character_is_control(c) || (in_script && c == '<'))
            g_string_append_printf(out, "\\u%04x", c);
        else
            g_string_append_unichar(out, c);
    }
}

json_t *json_from_text(const char *text)
{
    json_t *string = json_string(text);
    if (string)
        return string;
    g_autofree char *visible = escape_text_dup(text);
    return json_string(visible);
}

void escape_json_string(GString *out, const char *text)
{
    const char *p = text;
    while (*p >= ' ' && *p < 0x7F && *p != '"' && *p != '\\')
        p++;
    if (*p) {
        g_autoptr(json_t) string = json_from_text(text);
        escape_json(out, string, false);
        return;
    }
    g_string_append_c(out, '"');
    g_string_append_len(out, text, p - text);
    g_string_append_c(out, '"');
}

guint text_width(const char *text)
{
    guint width = 0;
    for (; *text; text = g_utf8_next_char(text)) {
        gunichar c = g_utf8_get_char(text);
        width += g_unichar_iszerowidth(c) ? 0 : g_unichar_iswide(c) ? 2 : 1;
    }
    return width;
}
