#include "cli/wordlist.h"

#include "base/decode.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

enum {
    BATCH_BYTES = 2048,
    READ_BYTES = 1 << 16,
    LONGEST_LINE = 256 << 20,
};

/* The first byte of each word in a batch. */
enum {
    FROM_ARGUMENT = 'a',
    FROM_LINE = 'l'
};

struct WordList {
    char **arguments;
    const char *path, *encoding;
    int descriptor;
    bool started, ended;
    GString *pending; /* read, but not yet given out from `taken` on */
    gsize taken;
};

WordList *word_list_open(char **arguments, const char *path, const char *encoding, GError **error)
{
    int descriptor =
        !path || strcmp(path, "-") == 0 ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        g_set_error(error, CYK_ERROR, CYK_ERROR_INPUT, "cannot read %s: %s", path,
                    g_strerror(errno));
        return NULL;
    }
    WordList *list = g_new(WordList, 1);
    *list = (WordList){arguments,
                       descriptor == STDIN_FILENO ? "standard input" : path,
                       encoding,
                       descriptor,
                       false,
                       !path,
                       g_string_new(NULL),
                       0};
    return list;
}

void word_list_free(WordList *list)
{
    if (!list)
        return;
    if (list->descriptor != STDIN_FILENO)
        close(list->descriptor);
    g_string_free(list->pending, TRUE);
    g_free(list);
}

static bool read_more(WordList *list, GError **error)
{
    GString *pending = g_string_erase(list->pending, 0, (gssize)list->taken);
    list->taken = 0;
    gsize before = pending->len;
    if (before > LONGEST_LINE)
        return refuse(error, CYK_ERROR_LIMIT,
                      "a line of %s passes the limit of %d symbols or %d MiB for a word",
                      list->path, LIMIT_WORD_SYMBOLS, LONGEST_LINE >> 20);
    ssize_t got = read(list->descriptor,
                       g_string_set_size(pending, before + READ_BYTES)->str + before, READ_BYTES);
    int failure = got < 0 ? errno : 0;
    g_string_truncate(pending, before + (gsize)MAX(got, 0));
    list->ended = got == 0;
    return !failure || failure == EINTR ||
           refuse(error, CYK_ERROR_INPUT, "cannot read %s: %s", list->path, g_strerror(failure));
}

/* UTF-8 and Windows-1252 are decoded line by line. Anything else is decoded here, as a whole. */
static bool start_file(WordList *list, GError **error)
{
    list->started = true;
    if (!read_more(list, error))
        return false;
    GString *pending = list->pending;
    bool document = decode_document_kind(pending->str, pending->len);
    if (!document && !list->encoding && !decode_wide_encoding(pending->str, pending->len))
        return true;
    while (!document && !list->ended)
        if (!read_more(list, error))
            return false;
    bool guessed = false;
    GString *text = decode_text(pending->str, pending->len, list->encoding, &guessed, error);
    if (!text) {
        g_prefix_error(error, "%s: ", list->path);
        return false;
    }
    g_string_free(pending, TRUE);
    list->pending = text;
    return true;
}

/* Reads until a line is whole, and gives its length. */
static bool find_line(WordList *list, bool may_wait, gsize *length, GError **error)
{
    for (*length = 0;;) {
        const char *line = list->pending->str + list->taken;
        *length += strcspn(line + *length, "\r\n");
        if (line[*length])
            return true;
        if (list->taken + *length < list->pending->len)
            return may_wait && refuse(error, CYK_ERROR_INPUT, "%s: this is a binary file, not text",
                                      list->path);
        if (list->ended)
            return *length > 0;
        if (!may_wait || !read_more(list, error))
            return false;
    }
}

bool word_list_next(WordList *list, GString *batch, GError **error)
{
    g_string_truncate(batch, 0);
    for (; *list->arguments && batch->len < BATCH_BYTES; list->arguments++)
        g_string_append_c(
            g_string_append(g_string_append_c(batch, FROM_ARGUMENT), *list->arguments), '\0');
    if (batch->len || (!list->started && !list->ended && !start_file(list, error)))
        return batch->len > 0;
    for (gsize length = 0;
         batch->len < BATCH_BYTES && find_line(list, !batch->len, &length, error);) {
        const char *line = list->pending->str + list->taken;
        list->taken = MIN(list->taken + length + 1, list->pending->len);
        if (length && strcmp(line, "\x1A") != 0)
            g_string_append_c(
                g_string_append_len(g_string_append_c(batch, FROM_LINE), line, (gssize)length),
                '\0');
    }
    return batch->len > 0;
}

bool word_list_has_more(const WordList *list)
{
    return *list->arguments || !list->ended || list->taken < list->pending->len;
}

const char *batch_next_word(const GString *batch, gsize *cursor, const char *blanks,
                            GString *scratch)
{
    while (*cursor < batch->len) {
        bool from_line = batch->str[*cursor] == FROM_LINE;
        const char *word = batch->str + *cursor + 1;
        gsize length = strlen(word);
        *cursor += length + 2;
        if (!text_is_ascii(word, length)) {
            decode_line(g_string_truncate(scratch, 0), word, length);
            word = scratch->str;
        }
        if (!from_line || word[strspn(word, blanks)])
            return word;
    }
    return NULL;
}

const char *grammar_blanks(const Grammar *grammar)
{
    return grammar_find(grammar, " ", true) == NO_SYMBOL &&
                   grammar_find(grammar, "\t", true) == NO_SYMBOL
               ? " \t"
               : "";
}
