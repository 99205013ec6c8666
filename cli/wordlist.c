/* A batch is one string of words, each between a tag that says where it came from and a zero byte.
 * Only one thread at a time can fill a batch, so decoding is left to the thread that takes it. */
#include "cli/wordlist.h"

#include "base/budget.h"
#include "base/decode.h"
#include "cli/wordcoding.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

enum {
    BATCH_BYTES = 2048,
    READ_BYTES = 1 << 16,
    LONGEST_LINE_MIB = 256,
};

/* A blank argument is the empty word, but a blank line is no word at all. */
typedef enum {
    TAG_ARGUMENT = 'a',
    TAG_LINE = 'l'
} Tag;

struct WordList {
    char **arguments; /* those not yet given out */
    const char *name; /* of the file, for messages */
    const char *encoding;
    int descriptor;
    bool started;       /* the start of the file has been read, and its encoding is settled */
    bool ended;         /* there is nothing more to read, though `buffer` may still hold lines */
    GString *buffer;    /* what has been read */
    gsize taken;        /* how many bytes of `buffer` have been given out */
    bool surveyed;      /* `coding` has seen the whole lines of `buffer` */
    WordCoding *coding; /* or NULL */
};

WordList *word_list_open(char **arguments, const char *path, const char *encoding, GError **error)
{
    int descriptor = STDIN_FILENO;
    if (path && strcmp(path, "-") != 0)
        descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        g_set_error(error, CYK_ERROR, CYK_ERROR_INPUT, "cannot read %s: %s", path,
                    g_strerror(errno));
        return NULL;
    }

    WordList *list = g_new0(WordList, 1);
    list->arguments = arguments;
    list->name = descriptor == STDIN_FILENO ? "standard input" : path;
    list->encoding = encoding;
    list->descriptor = descriptor;
    list->ended = path == NULL;
    list->buffer = g_string_new(NULL);
    return list;
}

void word_list_guess_encoding(WordList *list, const Program *program, const Grammar *grammar)
{
    g_assert(!list->started && !list->coding);
    list->coding = word_coding_new(program, list->name, grammar);
}

void word_list_free(WordList *list)
{
    if (!list)
        return;
    if (list->descriptor != STDIN_FILENO)
        close(list->descriptor);
    word_coding_free(list->coding);
    g_string_free(list->buffer, TRUE);
    g_free(list);
}

/* Drops what has been given out, and reads once. That may add nothing, if a signal interrupts. */
static bool read_more(WordList *list, GError **error)
{
    GString *buffer = list->buffer;
    g_string_erase(buffer, 0, (gssize)list->taken);
    list->taken = 0;
    list->surveyed = false;

    gsize kept = buffer->len;
    if (kept > (gsize)LONGEST_LINE_MIB << 20)
        return refuse(error, CYK_ERROR_LIMIT,
                      "a line of %s passes the limit of %d symbols or %d MiB for a word",
                      list->name, LIMIT_WORD_SYMBOLS, LONGEST_LINE_MIB);

    g_string_set_size(buffer, kept + READ_BYTES);
    ssize_t count = read(list->descriptor, buffer->str + kept, READ_BYTES);
    int failure = errno;
    g_string_truncate(buffer, kept + (gsize)MAX(count, 0));
    list->ended = count == 0;

    if (count < 0 && failure != EINTR)
        return refuse(error, CYK_ERROR_INPUT, "cannot read %s: %s", list->name,
                      g_strerror(failure));
    return true;
}

static bool read_to_end(WordList *list, GError **error)
{
    while (!list->ended)
        if (!read_more(list, error))
            return false;
    return true;
}

static bool decode_buffer(WordList *list, GError **error)
{
    bool guessed = false;
    GString *text =
        decode_text(list->buffer->str, list->buffer->len, list->encoding, &guessed, error);
    if (!text) {
        g_prefix_error(error, "%s: ", list->name);
        return false;
    }
    g_string_free(list->buffer, TRUE);
    list->buffer = text;
    g_clear_pointer(&list->coding, word_coding_free);
    return true;
}

/* UTF-16, UTF-32 and an encoding that the user names are decoded here, whole. Anything else is
 * decoded later, line by line. */
static bool start_file(WordList *list, GError **error)
{
    list->started = true;
    if (!read_more(list, error))
        return false;

    /* The first bytes are enough for the decoder to refuse a PDF or the like by name. */
    const GString *start = list->buffer;
    if (decode_document_kind(start->str, start->len))
        return decode_buffer(list, error);

    if (!list->encoding && !decode_wide_encoding(start->str, start->len))
        return true;
    if (!read_to_end(list, error))
        return false;
    return decode_buffer(list, error);
}

/* Whether a whole line starts at `taken`; if so, *length is its length without its end. Unless
 * `may_wait`, this neither reads nor fails, so that the words in hand are answered first. */
static bool find_line(WordList *list, bool may_wait, gsize *length, GError **error)
{
    *length = 0;
    while (true) {
        const char *line = list->buffer->str + list->taken;
        *length += strcspn(line + *length, "\r\n");
        if (line[*length] != '\0')
            return true;

        /* The search stopped at a zero byte, which either ends the buffer or is in the file. */
        bool zero_in_file = list->taken + *length < list->buffer->len;
        if (list->ended && !zero_in_file)
            return *length > 0;
        if (!may_wait)
            return false;
        if (zero_in_file)
            return refuse(error, CYK_ERROR_INPUT, "%s: this is a binary file, not text",
                          list->name);
        if (!read_more(list, error))
            return false;
    }
}

static void take_arguments(WordList *list, GString *batch)
{
    while (*list->arguments && batch->len < BATCH_BYTES) {
        g_string_append_c(batch, TAG_ARGUMENT);
        g_string_append(batch, *list->arguments);
        g_string_append_c(batch, '\0');
        list->arguments++;
    }
}

/* Shows `coding` all the whole lines in hand, since the more it sees the better it guesses. A line
 * that is cut short might end inside a character. */
static void survey_lines(WordList *list)
{
    const char *from = list->buffer->str + list->taken;
    gsize length = list->buffer->len - list->taken;
    while (!list->ended && length > 0 && from[length - 1] != '\n' && from[length - 1] != '\r')
        length--;
    word_coding_survey(list->coding, from, length);
    list->surveyed = true;
}

static void add_line(WordList *list, GString *batch, const char *line, gsize length)
{
    g_string_append_c(batch, TAG_LINE);
    if (length > READ_BYTES) {
        gsize filled = batch->len;
        prefer_huge_pages(g_string_set_size(batch, filled + length + 1)->str, length);
        g_string_truncate(batch, filled);
    }
    if (list->coding)
        word_coding_append(list->coding, batch, line, length);
    else
        g_string_append_len(batch, line, (gssize)length);
    g_string_append_c(batch, '\0');
}

/* Can fail only while the batch is empty. */
static void take_lines(WordList *list, GString *batch, GError **error)
{
    while (batch->len < BATCH_BYTES) {
        bool may_wait = batch->len == 0;
        gsize length = 0;
        if (!find_line(list, may_wait, &length, error))
            return;
        if (list->coding && !list->surveyed)
            survey_lines(list);

        const char *line = list->buffer->str + list->taken;
        list->taken = MIN(list->taken + length + 1, list->buffer->len);
        bool is_end_mark = line[0] == DOS_END_OF_FILE && line[1] == '\0';
        if (length > 0 && !is_end_mark)
            add_line(list, batch, line, length);
    }
}

bool word_list_next(WordList *list, GString *batch, GError **error)
{
    g_string_truncate(batch, 0);
    if (*list->arguments) {
        take_arguments(list, batch);
        return true;
    }

    bool must_start = !list->started && !list->ended;
    if (must_start && !start_file(list, error))
        return false;
    take_lines(list, batch, error);
    return batch->len > 0;
}

bool word_list_has_more(const WordList *list)
{
    return *list->arguments || !list->ended || list->taken < list->buffer->len;
}

const char *batch_next_word(const GString *batch, gsize *cursor, const char *blanks,
                            GString *scratch)
{
    while (*cursor < batch->len) {
        char tag = batch->str[*cursor];
        const char *word = batch->str + *cursor + 1;
        gsize length = strlen(word);
        *cursor += 1 + length + 1;

        if (!text_is_ascii(word, length)) {
            g_string_truncate(scratch, 0);
            decode_line(scratch, word, length);
            word = scratch->str;
        }

        bool is_blank_line = tag == TAG_LINE && word[strspn(word, blanks)] == '\0';
        if (!is_blank_line)
            return word;
    }
    return NULL;
}

const char *grammar_blanks(const Grammar *grammar)
{
    if (grammar->exact || grammar_find(grammar, " ", true) != NO_SYMBOL ||
        grammar_find(grammar, "\t", true) != NO_SYMBOL)
        return "";
    return " \t";
}
