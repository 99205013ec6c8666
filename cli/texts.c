#include "cli/texts.h"

#include "base/decode.h"
#include "base/files.h"
#include "base/legacy.h"

#include <string.h>

/* GLib's own test stops at a zero byte. */
static bool is_utf8(const char *bytes, gsize length)
{
    const char *end = bytes + length;
    const char *p = bytes;
    while (!g_utf8_validate_len(p, (gsize)(end - p), &p)) {
        if (*p != '\0')
            return false;
        p++;
    }
    return true;
}

/* NULL if the bytes are not in that encoding. */
static GString *convert(const char *bytes, gsize length, const char *encoding)
{
    gsize written = 0;
    g_autofree char *text =
        g_convert(bytes, (gssize)length, "UTF-8", encoding, NULL, &written, NULL);
    return text && is_utf8(text, written) ? g_string_new_len(text, (gssize)written) : NULL;
}

static GString *guess(const char *bytes, gsize length, GString *note)
{
    g_autoptr(GString) sample = g_string_new(NULL);
    if (!legacy_sample(sample, bytes, length))
        return NULL;
    g_autoptr(GPtrArray) encodings = legacy_guess(sample, NULL, NULL);
    const Encoding *likeliest = encodings->pdata[0];
    GString *text = convert(bytes, length, likeliest->name);
    if (text)
        g_string_printf(note,
                        "this is not UTF-8, and is read as %s; --encoding names another, and "
                        "--encoding UTF-8 refuses the file",
                        likeliest->name);
    return text;
}

static GString *decode(const char *bytes, gsize length, const char *encoding, GString *note)
{
    if (encoding)
        return convert(bytes, length, encoding);

    /* A short text with a zero byte in it may look like UTF-16 by chance. */
    const char *wide = decode_wide_encoding(bytes, length);
    g_autoptr(GString) widened = wide ? convert(bytes, length, wide) : NULL;
    bool is_utf8_too = is_utf8(bytes, length);
    if (widened && (!is_utf8_too || text_is_ascii(widened->str, widened->len)) &&
        strlen(widened->str) == widened->len) {
        if (is_utf8_too)
            g_string_printf(
                note, "this has zero bytes, and is read as %s; --encoding UTF-8 keeps them", wide);
        return g_steal_pointer(&widened);
    }
    return is_utf8_too ? g_string_new_len(bytes, (gssize)length) : guess(bytes, length, note);
}

GString *text_read(const char *path, const char *encoding, GString *note, GError **error)
{
    g_autoptr(GBytes) content = file_read_bytes(path, error);
    if (!content)
        return NULL;
    gsize length = 0;
    const char *bytes = g_bytes_get_data(content, &length);
    const char *kind = length > 0 ? decode_document_kind(bytes, length) : NULL;
    GString *text = length > 0 ? decode(bytes, length, encoding, note) : g_string_new(NULL);
    if (!text && kind)
        g_set_error(error, CYK_ERROR, CYK_ERROR_INPUT, "this is %s, and no text", kind);
    else if (!text)
        g_set_error(error, CYK_ERROR, CYK_ERROR_INPUT,
                    "this is no text in %s; --encoding names another encoding",
                    encoding ? encoding : "UTF-8");
    else if (strncmp(text->str, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) == 0)
        g_string_erase(text, 0, (gssize)strlen(BYTE_ORDER_MARK));
    return text;
}
