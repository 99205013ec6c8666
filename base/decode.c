#include "base/decode.h"

#include <string.h>

/* Whether `bytes` start with the string literal `mark`, which may hold zero bytes. */
#define STARTS_WITH(bytes, length, mark) starts_with(bytes, length, mark, sizeof(mark) - 1)

#define LINE_SEPARATOR "\u2028"
#define PARAGRAPH_SEPARATOR "\u2029"

static bool starts_with(const char *bytes, gsize length, const char *mark, gsize mark_length)
{
    return length >= mark_length && memcmp(bytes, mark, mark_length) == 0;
}

/* In UTF-16 an ASCII character has a zero byte: the second of its two in little-endian order, and
 * the first in big-endian. So such text has many zeros, and nearly all are on one side. */
static const char *guess_unmarked_utf16(const char *bytes, gsize length)
{
    enum {
        SAMPLE_BYTES = 4096,
        RATIO = 8
    };
    gsize sample = MIN(length, SAMPLE_BYTES);
    gsize even_zeros = 0;
    gsize odd_zeros = 0;
    for (gsize i = 0; i < sample; i++) {
        if (bytes[i] != 0)
            continue;
        if (i % 2 == 0)
            even_zeros++;
        else
            odd_zeros++;
    }

    if (odd_zeros > sample / RATIO && odd_zeros > even_zeros * RATIO)
        return "UTF-16LE";
    if (even_zeros > sample / RATIO && even_zeros > odd_zeros * RATIO)
        return "UTF-16BE";
    return NULL;
}

const char *decode_wide_encoding(const char *bytes, gsize length)
{
    /* UTF-32 comes first, because its little-endian mark starts with that of UTF-16. */
    if (STARTS_WITH(bytes, length, "\xFF\xFE\0\0"))
        return "UTF-32LE";
    if (STARTS_WITH(bytes, length, "\0\0\xFE\xFF"))
        return "UTF-32BE";
    if (STARTS_WITH(bytes, length, "\xFF\xFE"))
        return "UTF-16LE";
    if (STARTS_WITH(bytes, length, "\xFE\xFF"))
        return "UTF-16BE";
    return guess_unmarked_utf16(bytes, length);
}

const char *decode_document_kind(const char *bytes, gsize length)
{
    static const struct {
        const char *signature, *kind;
    } documents[] = {
        {"%PDF-", "a PDF document"},
        {"PK\x03\x04", "a Word document or another ZIP archive"},
        {"\xD0\xCF\x11\xE0", "a Word document"},
        {"{\\rtf", "a rich text (RTF) document"},
        {"\x89PNG", "a PNG picture"},
        {"\xFF\xD8\xFF", "a JPEG picture"},
        {"\x1F\x8B", "a gzip archive"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(documents); i++) {
        const char *signature = documents[i].signature;
        if (starts_with(bytes, length, signature, strlen(signature)))
            return documents[i].kind;
    }
    return NULL;
}

/* Every word that is parsed comes through here, so the bytes are taken eight at a time. */
bool text_is_ascii(const char *bytes, gsize length)
{
    static const guint64 top_bit_of_each_byte = 0x8080808080808080U;
    guint64 bits_seen = 0;
    gsize i = 0;
    for (; i + sizeof(guint64) <= length; i += sizeof(guint64)) {
        guint64 eight_bytes = 0;
        memcpy(&eight_bytes, bytes + i, sizeof eight_bytes);
        bits_seen |= eight_bytes;
    }
    for (; i < length; i++)
        bits_seen |= (guchar)bytes[i];
    return (bits_seen & top_bit_of_each_byte) == 0;
}

bool text_is_one_of(const char *text, const char *const *list)
{
    for (; *list; list++) {
        bool same_initial = g_ascii_tolower(*text) == g_ascii_tolower(**list);
        if (same_initial && g_ascii_strcasecmp(text, *list) == 0)
            return true;
    }
    return false;
}

static char *from_windows_1252(const char *bytes, gsize length)
{
    char *text = g_convert(bytes, (gssize)length, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);
    /* Five bytes have no meaning in that code page; Latin-1 gives them one. */
    if (!text)
        text = g_convert(bytes, (gssize)length, "UTF-8", "ISO-8859-1", NULL, NULL, NULL);
    if (!text)
        text = g_utf8_make_valid(bytes, (gssize)length);
    return text;
}

static bool is_invisible(gunichar c)
{
    switch (c) {
    case 0x00AD: /* soft hyphen */
    case 0x200B: /* zero width space */
    case 0x200E: /* left-to-right mark */
    case 0x200F: /* right-to-left mark */
    case 0x2060: /* word joiner */
    case 0xFEFF: /* byte order mark */
        return true;
    default:
        return false;
    }
}

bool decode_blanks_out(gunichar c)
{
    return is_invisible(c) || (c != ' ' && g_unichar_type(c) == G_UNICODE_SPACE_SEPARATOR);
}

static bool may_combine_with_previous(gunichar c)
{
    return g_unichar_iszerowidth(c) || g_unichar_ismark(c);
}

/* GLib composes in quadratic time, so it gets the text in short pieces. A piece ends where nothing
 * can combine across the cut, unless there is no such place for a long way. */
static const char *end_of_piece(const char *text)
{
    enum {
        USUAL_CHARACTERS = 64,
        MOST_CHARACTERS = 256
    };
    const char *end = text;
    for (guint count = 0; *end && count < MOST_CHARACTERS; count++) {
        if (count >= USUAL_CHARACTERS && !may_combine_with_previous(g_utf8_get_char(end)))
            break;
        end = g_utf8_next_char(end);
    }
    return end;
}

/* Whether the text is in composed form already, as is known of text that has only Latin and Greek
 * letters and arrows. That is nearly every grammar, and composing is slow. */
static bool is_surely_composed(const char *text, const char *end)
{
    enum {
        FIRST_COMBINING = 0x300
    };
    for (const char *p = text; p < end; p = g_utf8_next_char(p)) {
        gunichar c = g_utf8_get_char(p);
        bool is_greek = c >= u'Α' && c <= u'ω';
        if (c >= FIRST_COMBINING && !is_greek && c != u'→')
            return false;
    }
    return true;
}

/* Appends `text` in Unicode's composed form (NFC), where e and a combining acute accent are é. */
static void append_composed(GString *out, const char *text)
{
    while (*text) {
        const char *end = end_of_piece(text);
        g_autofree char *piece = is_surely_composed(text, end)
                                     ? g_strndup(text, (gsize)(end - text))
                                     : g_utf8_normalize(text, end - text, G_NORMALIZE_NFC);
        for (const char *p = piece; *p; p = g_utf8_next_char(p)) {
            gunichar c = g_utf8_get_char(p);
            if (is_invisible(c))
                continue;
            if (g_unichar_type(c) == G_UNICODE_SPACE_SEPARATOR)
                c = ' ';
            g_string_append_unichar(out, c);
        }
        text = end;
    }
}

bool decode_line(GString *out, const char *bytes, gsize length)
{
    if (text_is_ascii(bytes, length)) {
        g_string_append_len(out, bytes, (gssize)length);
        return false;
    }

    bool is_utf8 = g_utf8_validate_len(bytes, length, NULL);
    g_autofree char *text = is_utf8 ? g_strndup(bytes, length) : from_windows_1252(bytes, length);
    append_composed(out, text);
    return !is_utf8;
}

/* The length of the line end at `p`, or 0 if there is none. Word processors also end lines with a
 * vertical tab, or with one of Unicode's two separators. */
static inline gsize line_end_length(const char *p, const char *end)
{
    gsize left = (gsize)(end - p);
    switch (*p) {
    case '\n':
    case '\v':
    case '\f':
        return 1;
    case '\r':
        return STARTS_WITH(p, left, "\r\n") ? 2 : 1;
    case '\xE2': /* the first byte of both separators */
        if (STARTS_WITH(p, left, LINE_SEPARATOR) || STARTS_WITH(p, left, PARAGRAPH_SEPARATOR))
            return strlen(LINE_SEPARATOR);
        return 0;
    default:
        return 0;
    }
}

static GString *decode_lines(const char *bytes, gsize length, bool *guessed)
{
    const char *line = bytes;
    const char *end = bytes + length;
    if (STARTS_WITH(bytes, length, BYTE_ORDER_MARK))
        line += strlen(BYTE_ORDER_MARK);
    if (length > 0 && end[-1] == DOS_END_OF_FILE)
        end--;

    GString *text = g_string_sized_new(length + 1);
    while (line < end) {
        const char *line_end = line;
        while (line_end < end && line_end_length(line_end, end) == 0)
            line_end++;

        if (decode_line(text, line, (gsize)(line_end - line)))
            *guessed = true;
        g_string_append_c(text, '\n');

        if (line_end == end)
            break;
        line = line_end + line_end_length(line_end, end);
    }
    return text;
}

GString *decode_text(const char *bytes, gsize length, const char *encoding, bool *guessed,
                     GError **error)
{
    const char *kind = decode_document_kind(bytes, length);
    if (kind) {
        g_set_error(error, CYK_ERROR, CYK_ERROR_INPUT,
                    "this is %s, not text; save it as plain text", kind);
        return NULL;
    }

    if (!encoding)
        encoding = decode_wide_encoding(bytes, length);
    g_autofree char *converted = NULL;
    if (encoding) {
        gsize converted_length = 0;
        converted =
            g_convert(bytes, (gssize)length, "UTF-8", encoding, NULL, &converted_length, NULL);
        if (!converted) {
            g_set_error(error, CYK_ERROR, CYK_ERROR_INPUT,
                        "this cannot be decoded as %s; --encoding names another encoding",
                        encoding);
            return NULL;
        }
        bytes = converted;
        length = converted_length;
    }

    if (memchr(bytes, 0, length)) {
        g_set_error(error, CYK_ERROR, CYK_ERROR_INPUT, "this is a binary file, not text");
        return NULL;
    }
    return decode_lines(bytes, length, guessed);
}

/* Equation editors write letters in bold, italic and other styles, and East Asian keyboards write
 * ASCII at full width. The italic h stands apart in Unicode, as Planck's constant. */
static bool is_styled(gunichar c)
{
    bool mathematical = (c >= U'𝐀' && c <= U'𝚣') || c == u'ℎ';
    bool full_width = c >= u'！' && c <= u'～';
    return mathematical || full_width;
}

gunichar decode_plain_character(gunichar c)
{
    if (c >= u'₀' && c <= u'₉')
        return '0' + (c - u'₀');

    gunichar plain[G_UNICHAR_MAX_DECOMPOSITION_LENGTH];
    if (is_styled(c) && g_unichar_fully_decompose(c, TRUE, plain, G_N_ELEMENTS(plain)) == 1)
        return plain[0];

    switch (c) {
    case u'‘':
    case u'’':
    case u'‚':
    case u'′':
    case u'ʼ':
    case u'´':
        return '\'';
    case u'“':
    case u'”':
    case u'„':
        return '"';
    case u'∣':
    case u'│':
    case u'¦':
        return '|';
    case u'⟨':
    case u'〈':
        return '<';
    case u'⟩':
    case u'〉':
        return '>';
    case u'−':
    case u'–':
    case u'—':
    case u'‐':
    case u'‑':
        return '-';
    case u'。':
        return '.';
    case u'∗':
        return '*';
    default:
        return c;
    }
}
