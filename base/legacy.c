/* A sample is decoded in every encoding, and the reading that costs the fewest bits wins. Three
 * things are weighed: how its words are spelled, whether it has what the caller expects, and the
 * vote of uchardet. That library knows the statistics of prose, and is the best judge of a long
 * comment. But a grammar often has just one odd character, such as ε, and there it can only err. */
#include "base/legacy.h"

#include "base/decode.h"
#include "base/library.h"
#include "base/spelling.h"

#include <errno.h>
#include <string.h>
#include <uchardet.h>

#define UCHARDET_FUNCTIONS(F)                                                                      \
    F(uchardet_new)                                                                                \
    F(uchardet_handle_data) F(uchardet_data_end) F(uchardet_get_charset) F(uchardet_delete)
LIBRARY_TABLE(Uchardet, uchardet_load, LIBRARY_UCHARDET, UCHARDET_FUNCTIONS)

enum {
    SAMPLE_BYTES = 8192,
    CONTEXT_BYTES = 200, /* of ASCII, before a line's first odd byte */
    FEWEST_FOR_VOTE = 8, /* odd bytes */
    PLAUSIBLE_BITS = 16, /* beyond the cost of the best */
    MOST_PLAUSIBLE = 6,
};

typedef struct {
    const Encoding *encoding;
    char *text;
    int cost;
} Candidate;

/* With its line end. In all these encodings a byte that ends a line means just that. */
static gsize line_length(const char *line, const char *end)
{
    const char *p = line;
    while (p < end && *p != '\n' && *p != '\r')
        p++;
    return (gsize)(p - line) + (p < end ? 1 : 0);
}

bool legacy_sample(GString *sample, const char *bytes, gsize length)
{
    gsize before = sample->len;
    const char *end = bytes + length;
    const char *invalid = NULL;
    while (sample->len < SAMPLE_BYTES &&
           !g_utf8_validate_len(bytes, (gsize)(end - bytes), &invalid)) {
        const char *line = invalid;
        while (line > bytes && line[-1] != '\n' && line[-1] != '\r')
            line--;
        const char *next = line + line_length(line, end);
        const char *odd = line;
        while (odd < next && (guchar)*odd < 0x80)
            odd++;

        const char *from = odd - MIN(odd - line, CONTEXT_BYTES);
        g_string_append_len(sample, from, MIN(next - from, SAMPLE_BYTES));
        g_string_append_c(sample, '\n');
        bytes = next;
    }
    return sample->len > before;
}

static bool is_open(GIConv converter)
{
    return (gintptr)converter != -1;
}

static void append_converted(GString *out, GIConv converter, const char *bytes, gsize length)
{
    char *in = (char *)bytes;
    bool finished = false;
    while (!finished) {
        char buffer[1024];
        char *filled = buffer;
        gsize room = sizeof buffer;

        /* A last call with no input gives a letter that was held back for its accent. */
        finished = length == 0;
        gsize result = g_iconv(converter, finished ? NULL : &in, &length, &filled, &room);
        bool is_bad_byte = result == (gsize)-1 && errno != E2BIG;
        g_string_append_len(out, buffer, filled - buffer);
        if (is_bad_byte && length > 0) {
            g_string_append(out, "\uFFFD");
            in++;
            length--;
        }
    }
}

/* Many an East Asian character has the bytes of a two-byte character of UTF-8: 猫 in GBK is è. It
 * takes more to show that a valid line is meant as UTF-8, such as → or ε, or the é of café. */
static bool is_surely_utf8(const char *line, gsize length)
{
    guint odd_characters = 0;
    for (const char *p = line; p < line + length; p = g_utf8_next_char(p)) {
        gunichar c = g_utf8_get_char(p);
        if (c < 0x80)
            continue;
        odd_characters++;
        bool follows_letter = p > line && g_ascii_islower(p[-1]);
        if (c >= 0x800 || c == u'ε' || c == u'λ' || follows_letter || odd_characters > 2)
            return true;
    }
    return false;
}

bool legacy_is_mixed(const char *bytes, gsize length)
{
    enum {
        LINES_PER_ACCIDENT = 20
    };
    gsize in_utf8 = 0;
    gsize others = 0;
    const char *end = bytes + length;
    while (bytes < end) {
        gsize size = line_length(bytes, end);
        if (!g_utf8_validate_len(bytes, size, NULL))
            others++;
        else if (is_surely_utf8(bytes, size))
            in_utf8++;
        bytes += size;
    }
    return in_utf8 * LINES_PER_ACCIDENT > others;
}

void legacy_convert(GString *out, const char *bytes, gsize length, const Encoding *encoding,
                    bool mixed)
{
    bool keeps_utf8 = mixed || !encoding_is_double_byte(encoding);
    GIConv converter = g_iconv_open("UTF-8", encoding->name);
    const char *end = bytes + length;
    while (bytes < end) {
        gsize size = line_length(bytes, end);
        if (!is_open(converter) || (keeps_utf8 && g_utf8_validate_len(bytes, size, NULL)))
            g_string_append_len(out, bytes, (gssize)size);
        else
            append_converted(out, converter, bytes, size);
        bytes += size;
    }
    if (is_open(converter))
        g_iconv_close(converter);
}

static int count_odd_bytes(const GString *sample)
{
    int count = 0;
    for (gsize i = 0; i < sample->len; i++)
        if ((guchar)sample->str[i] >= 0x80)
            count++;
    return count;
}

/* The name that uchardet gives, between spaces. NULL if it is not installed: the guess is then
 * made without it. */
static char *ask_uchardet(const GString *sample)
{
    Uchardet library;
    if (!uchardet_load(&library, NULL))
        return NULL;
    uchardet_t detector = library.uchardet_new();
    library.uchardet_handle_data(detector, sample->str, sample->len);
    library.uchardet_data_end(detector);
    char *vote = g_strdup_printf(" %s ", library.uchardet_get_charset(detector));
    library.uchardet_delete(detector);
    return vote;
}

/* Among Latin code pages uchardet goes by the ASCII letters, which in a grammar say little. */
static int weight_of_vote(const Encoding *encoding, int odd_bytes)
{
    if (encoding->languages->script == G_UNICODE_SCRIPT_LATIN)
        return 2;
    return odd_bytes / 2;
}

static int compare_costs(const void *a, const void *b)
{
    return ((const Candidate *)a)->cost - ((const Candidate *)b)->cost;
}

static void candidate_clear(void *candidate)
{
    g_free(((Candidate *)candidate)->text);
}

/* Every encoding that this system can convert, the cheapest first. */
static GArray *weigh_candidates(const GString *sample, Merit *merit, const void *data)
{
    int odd_bytes = count_odd_bytes(sample);
    g_autofree char *vote = odd_bytes >= FEWEST_FOR_VOTE ? ask_uchardet(sample) : NULL;

    GArray *candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
    g_array_set_clear_func(candidates, candidate_clear);
    for (const Encoding *encoding = legacy_encodings; encoding->name; encoding++) {
        GIConv converter = g_iconv_open("UTF-8", encoding->name);
        if (!is_open(converter))
            continue;
        GString *text = g_string_new(NULL);
        append_converted(text, converter, sample->str, sample->len);

        int cost = spelling_cost(text->str, encoding) - (merit ? merit(text->str, data) : 0);
        if (vote && strstr(encoding->votes, vote))
            cost -= weight_of_vote(encoding, odd_bytes);
        Candidate candidate = {encoding, g_string_free(text, FALSE), cost};
        g_array_append_val(candidates, candidate);
        g_iconv_close(converter);
    }
    g_array_sort(candidates, compare_costs);
    return candidates;
}

GPtrArray *legacy_guess(const GString *sample, Merit *merit, const void *data)
{
    g_autoptr(GArray) candidates = weigh_candidates(sample, merit, data);
    g_autoptr(GHashTable) texts = g_hash_table_new(g_str_hash, g_str_equal);
    GPtrArray *plausible = g_ptr_array_new();
    for (guint i = 0; i < candidates->len && plausible->len < MOST_PLAUSIBLE; i++) {
        const Candidate *candidate = &g_array_index(candidates, Candidate, i);
        if (candidate->cost > g_array_index(candidates, Candidate, 0).cost + PLAUSIBLE_BITS)
            break;
        if (g_hash_table_add(texts, candidate->text))
            g_ptr_array_add(plausible, (void *)candidate->encoding);
    }
    if (plausible->len == 0)
        g_ptr_array_add(plausible, (void *)legacy_encodings);
    return plausible;
}

char *legacy_advice(const GPtrArray *plausible)
{
    GString *advice = g_string_new("--encoding names another");
    for (guint i = 1; i < plausible->len && i <= 2; i++) {
        const Encoding *other = plausible->pdata[i];
        g_string_append(advice, i == 1 ? ", such as " : " or ");
        g_string_append(advice, other->name);
    }
    return g_string_free(advice, FALSE);
}
