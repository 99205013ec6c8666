#include "base/files.h"

#include "base/decode.h"
#include "base/legacy.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static bool refuse_unread(int number, GError **error)
{
    return refuse(error, CYK_ERROR_INPUT, "cannot read this file: %s", g_strerror(number));
}

static bool read_all(FILE *file, GString *bytes, GError **error)
{
    enum {
        CHUNK = 1 << 16
    };
    gsize got = CHUNK;
    while (got == CHUNK && bytes->len <= LIMIT_GRAMMAR_BYTES) {
        gsize before = bytes->len;
        g_string_set_size(bytes, before + CHUNK);
        got = fread(bytes->str + before, 1, CHUNK, file);
        g_string_truncate(bytes, before + got);
    }
    if (ferror(file))
        return refuse_unread(errno, error);
    if (bytes->len > LIMIT_GRAMMAR_BYTES)
        return refuse(error, CYK_ERROR_LIMIT, "the file passes the limit of %d MiB",
                      LIMIT_GRAMMAR_BYTES >> 20);
    return true;
}

GBytes *file_read_bytes(const char *path, GError **error)
{
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    if (!file) {
        refuse_unread(errno, error);
        return NULL;
    }
    g_autoptr(GString) bytes = g_string_new(NULL);
    bool read = read_all(file, bytes, error);
    if (file != stdin)
        fclose(file);
    return read ? g_string_free_to_bytes(g_steal_pointer(&bytes)) : NULL;
}

char *file_read_text(const char *path, GError **error)
{
    g_autoptr(GBytes) content = file_read_bytes(path, error);
    if (!content)
        return NULL;
    gsize length = 0;
    const char *bytes = g_bytes_get_data(content, &length);
    bool guessed = false;
    g_autoptr(GString) text = decode_text(bytes, length, NULL, &guessed, error);

    g_autoptr(GString) sample = g_string_new(NULL);
    if (text && guessed && legacy_sample(sample, bytes, length)) {
        g_autoptr(GPtrArray) encodings = legacy_guess(sample, NULL, NULL);
        g_autoptr(GString) converted = g_string_new(NULL);
        legacy_convert(converted, bytes, length, encodings->pdata[0],
                       legacy_is_mixed(bytes, length));
        g_string_free(text, TRUE);
        text = decode_text(converted->str, converted->len, "UTF-8", &guessed, error);
    }
    return text ? g_string_free(g_steal_pointer(&text), FALSE) : NULL;
}

int file_open_nameless(GError **error)
{
    g_autofree char *path = g_build_filename(g_get_tmp_dir(), "cyktools-XXXXXX", NULL);
    int descriptor = g_mkstemp_full(path, O_RDWR | O_CLOEXEC, 0600);
    if (descriptor >= 0)
        unlink(path);
    else
        g_set_error(error, CYK_ERROR, CYK_ERROR_OUTPUT, "cannot make a temporary file in %s: %s",
                    g_get_tmp_dir(), g_strerror(errno));
    return descriptor;
}

bool file_write_all(int descriptor, const char *bytes, gsize length)
{
    gsize done = 0;
    while (done < length) {
        ssize_t written = write(descriptor, bytes + done, length - done);
        if (written >= 0)
            done += (gsize)written;
        else if (errno != EINTR)
            return false;
    }
    return true;
}

GBytes *file_read_at(int descriptor, goffset offset, gsize length, GError **error)
{
    g_autofree char *bytes = g_malloc0(length + 1);
    gsize done = 0;
    while (done < length) {
        ssize_t got = pread(descriptor, bytes + done, length - done, offset + (goffset)done);
        if (got > 0) {
            done += (gsize)got;
        } else if (got == 0 || errno != EINTR) {
            refuse_unread(got == 0 ? EIO : errno, error);
            return NULL;
        }
    }
    return g_bytes_new_take(g_steal_pointer(&bytes), length);
}
