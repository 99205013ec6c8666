#include "base/decode.h"

#include <string.h>

static bool starts_with(const char *bytes, gsize length, const char *mark, gsize size)
{
    return length >= size && memcmp(bytes, mark, size) == 0;
}

const char *decode_wide_encoding(const char *bytes, gsize length)
{
    if (starts_with(bytes, length, "\xFF\xFE\0\0", 4))
        return "UTF-32LE";
    if (starts_with(bytes, length, "\0\0\xFE\xFF", 4))
        return "UTF-32BE";
    if (starts_with(bytes, length, "\xFF\xFE", 2))
        return "UTF-16LE";
    if (starts_with(bytes, length, "\xFE\xFF", 2))
        return "UTF-16BE";

    /* With no mark, ASCII letters and line ends give UTF-16 away by their zero bytes. */
    gsize zeros[2] = {0, 0};
    gsize sample = MIN(length, 4096);
    for (gsize i = 0; i < sample; i++)
        zeros[i % 2] += bytes[i] == 0;
    if (zeros[1] > sample / 8 && zeros[0] * 8 < zeros[1])
        return "UTF-16LE";
    if (zeros[0] > sample / 8 && zeros[1] * 8 < zeros[0])
        return "UTF-16BE";
    return NULL;
}

const char *decode_document_kind(const char *bytes, gsize length)
{
    static const char *const kinds[][2] = {
        {"%PDF-", "a PDF document"},
        {"PK\x03\x04", "a Word document or another ZIP archive"},
        {"\xD0\xCF\x11\xE0", "a Word document"},
        {"{\\rtf", "a rich text (RTF) document"},
        {"\x89PNG", "a PNG picture"},
        {"\xFF\xD8\xFF", "a JPEG picture"},
        {"\x1F\x8B", "a gzip archive"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++)
        if (starts_with(bytes, length, kinds[i][0], strlen(kinds[i][0])))
            return kinds[i][1];
    return NULL;
}

bool text_is_ascii(const char *bytes, gsize length)
{
    guint64 all = 0;
    gsize i = 0;
    for (guint64 eight = 0; i + sizeof eight <= length; i += sizeof eight) {
        memcpy(&eight, bytes + i, sizeof eight);
        all |= eight;
    }
    for (; i < length; i++)
        all |= (guchar)bytes[i];
    return !(all & 0x8080808080808080U);
}

bool text_is_one_of(const char *text, const char *const *list)
{
    for (; *list; list++)
        if (g_ascii_tolower(*text) == g_ascii_tolower(**list) &&
            g_ascii_strcasecmp(text, *list) == 0)
            return true;
    return false;
}

static char *from_windows_1252(const char *bytes, gsize length)
{
    char *text = g_convert(bytes, (gssize)length, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);
    /* Five bytes have no meaning in that code page; Latin-1 gives them one. */
    if (!text)
        text = g_convert(bytes, (gssize)length, "UTF-8", "ISO-8859-1", NULL, NULL, NULL);
    return text ? text : g_utf8_make_valid(bytes, (gssize)length);
}

/* GLib composes in quadratic time, so it gets short pieces, cut where nothing can combine. */
static void append_composed(GString *out, const char *text)
{
    enum {
        PIECE = 64,
        LONGEST_PIECE = 256
    };
    while (*text) {
        const char *end = text;
        for (guint n = 0; *end && n < LONGEST_PIECE; n++, end = g_utf8_next_char(end))
            if (n >= PIECE && !g_unichar_iszerowidth(g_utf8_get_char(end)) &&
                !g_unichar_ismark(g_utf8_get_char(end)))
                break;
        g_autofree char *piece = g_utf8_normalize(text, end - text, G_NORMALIZE_NFC);
        for (const char *p = piece; *p; p = g_utf8_next_char(p)) {
            gunichar c = g_utf8_get_char(p);
            bool invisible = c == 0xFEFF || c == 0x200B || c == 0x2060 || c == 0xAD ||
                             c == 0x200E || c == 0x200F;
            if (!invisible)
                g_string_append_unichar(out,
                                        g_unichar_type(c) == G_UNICODE_SPACE_SEPARATOR ? ' ' : c);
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
    bool guessed = !g_utf8_validate_len(bytes, length, NULL);
    g_autofree char *text = guessed ? from_windows_1252(bytes, length) : g_strndup(bytes, length);
    append_composed(out, text);
    return guessed;
}

/* The length of the line end at `p`, or 0. Word processors also end lines with VT, LS and PS. */
static gsize line_end_length(const char *p, const char *end)
{
    gsize left = (gsize)(end - p);
    if (*p == '\r')
        return starts_with(p, left, "\r\n", 2) ? 2 : 1;
    if (*p == '\xE2')
        return starts_with(p, left, "\u2028", 3) || starts_with(p, left, "\u2029", 3) ? 3 : 0;
    return *p == '\n' || *p == '\v' || *p == '\f';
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
    g_autofree char *converted = NULL;
    if (!encoding)
        encoding = decode_wide_encoding(bytes, length);
    if (encoding) {
        bytes = converted =
            g_convert(bytes, (gssize)length, "UTF-8", encoding, NULL, &length, NULL);
        if (!converted) {
            g_set_error(error, CYK_ERROR, CYK_ERROR_INPUT,
                        "this cannot be decoded as %s; --encoding names another encoding",
                        encoding);
            return NULL;
        }
    }
    if (memchr(bytes, 0, length)) {
        g_set_error(error, CYK_ERROR, CYK_ERROR_INPUT, "this is a binary file, not text");
        return NULL;
    }
    const char *end = bytes + length;
    if (length && end[-1] == '\x1A') /* the end-of-file mark of DOS */
        end--;
    if (starts_with(bytes, length, "\uFEFF", 3))
        bytes += 3;

    GString *text = g_string_sized_new(length + 1);
    while (bytes < end) {
        const char *p = bytes;
        while (p < end && !line_end_length(p, end))
            p++;
        *guessed |= decode_line(text, bytes, (gsize)(p - bytes));
        g_string_append_c(text, '\n');
        bytes = p < end ? p + line_end_length(p, end) : end;
    }
    return text;
}

gunichar decode_plain_character(gunichar c)
{
    if (c >= u'₀' && c <= u'₉')
        return '0' + (c - u'₀');
    gunichar plain[G_UNICHAR_MAX_DECOMPOSITION_LENGTH];
    bool styled = (c >= U'𝐀' && c <= U'𝚣') || c == u'ℎ' || (c >= u'！' && c <= u'～');
    if (styled && g_unichar_fully_decompose(c, TRUE, plain, G_N_ELEMENTS(plain)) == 1)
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
    case u'∗':
        return '*';
    default:
        return c;
    }
}
