/* A description is a list of phrases for characters, perhaps with "except" and a second list. Words
 * that say nothing, such as "any" and "character", are passed over. Any other word could change the
 * meaning, so it makes the whole description unknown. */
#include "grammar/read/described.h"

#include "base/decode.h"
#include "grammar/read/lexical.h"

/* Each phrase comes before any that it begins with. */
static const struct {
    const char *phrase, *members;
    const char *in_unicode; /* the members where the description speaks of Unicode; or NULL */
} phrases[] = {
    {"number , decimal digit ", "\\p{Nd}", NULL},
    {"decimal digit ", "0-9", "\\p{Nd}"},
    {"digit ", "0-9", "\\p{Nd}"},
    {"letter ", "a-zA-Z", "\\p{L}"},
    {"white space ", " \\t\\r\\n", "\\p{White_Space}"},
    {"whitespace ", " \\t\\r\\n", "\\p{White_Space}"},
    {"space ", " ", NULL},
    {"horizontal tabulation ", "\\t", NULL},
    {"vertical tabulation ", "\\v", NULL},
    {"tab ", "\\t", NULL},
    {"carriage return ", "\\r", NULL},
    {"line feed ", "\\n", NULL},
    {"form feed ", "\\f", NULL},
    {"newline ", "\\n", NULL},
    {"visible ", "!-~", "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}"},
    {"printable ", " -~", "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Zs}"},
};

static const char *const fillers[] = {"the",  "any",   "all",     "arbitrary",  "character",
                                      "code", "point", "as",      "classified", "categorized",
                                      "iso",  "6429",  "unicode", NULL};
static const char *const articles[] = {"a", "an", NULL};
static const char *const conjunctions[] = {",", "and", "or", NULL};

/* The words in small letters, in the singular, each with a space after it. Any sign but a double
 * quote is a word by itself. */
static GString *plain_words(const char *from, const char *to)
{
    GString *words = g_string_new(NULL);
    const char *p = from;
    while (p < to) {
        const char *end = p;
        while (end < to && (g_ascii_isalnum(*end) || *end == '+'))
            end++;
        if (*p == ',')
            g_string_append(words, ", ");
        else if (end == p && !strchr(" \t\n_", *p) && !(*p == '"' && p[1] != '"'))
            g_string_append(words, "? ");
        if (end > p) {
            bool is_plural = end - p > 3 && end[-1] == 's';
            g_string_append_len(words, p, end - p - (is_plural ? 1 : 0));
            g_string_append_c(words, ' ');
        }
        p = MAX(end, p + 1);
    }
    return g_string_ascii_down(words);
}

/* Takes a phrase, or a code such as U+000A. False if *p starts with neither. */
static bool take_phrase(const char **p, bool in_unicode, GString *members)
{
    for (gsize i = 0; i < G_N_ELEMENTS(phrases); i++) {
        if (starts_with(*p, phrases[i].phrase)) {
            bool is_wider = in_unicode && phrases[i].in_unicode;
            g_string_append(members, is_wider ? phrases[i].in_unicode : phrases[i].members);
            *p += strlen(phrases[i].phrase);
            return true;
        }
    }

    g_autofree char *word = g_strndup(*p, strcspn(*p, " "));
    guint64 code = 0;
    if (!starts_with(word, "u+") ||
        !g_ascii_string_to_unsigned(word + strlen("u+"), 16, 0, LAST_CHARACTER, &code, NULL))
        return false;
    g_string_append_printf(members, "\\U%08x", (guint)code);
    *p += strlen(word) + 1;
    return true;
}

/* Takes one item of the list, up to a conjunction or "except". False unless it has just one phrase,
 * or none: "carriage return line feed" is two characters. */
static bool take_item(const char **p, bool in_unicode, GString *members)
{
    guint n_phrases = 0;
    bool ends_in_article = false; /* then it is the letter a */
    while (**p && !starts_with(*p, "except ")) {
        if (take_phrase(p, in_unicode, members)) {
            n_phrases++;
            ends_in_article = false;
            continue;
        }
        g_autofree char *word = g_strndup(*p, strcspn(*p, " "));
        *p += strlen(word) + 1;
        if (text_is_one_of(word, conjunctions))
            break;
        ends_in_article = text_is_one_of(word, articles);
        if (!ends_in_article && !text_is_one_of(word, fillers))
            return false;
    }
    return n_phrases <= 1 && !ends_in_article;
}

/* The inside of a class, which the caller frees; or NULL. */
static char *class_inside(const char *words)
{
    /* "A letter and a digit" is two characters. */
    if (strstr(words, " and a ") || strstr(words, " and an "))
        return NULL;

    bool in_unicode = strstr(words, "unicode ") != NULL;
    g_autoptr(GString) members = g_string_new(NULL);
    for (const char *p = words; *p;) {
        if (starts_with(p, "except ")) {
            if (members->len > 0)
                return NULL;
            g_string_append_c(members, '^');
            p += strlen("except ");
        } else if (!take_item(&p, in_unicode, members)) {
            return NULL;
        }
    }

    bool says_any = strstr(words, "any ") || strstr(words, "all ") || strstr(words, "arbitrary ");
    if (members->len == 0 && says_any)
        return g_strdup("^");
    return members->len > 1 || *members->str == ' ' ? g_strdup(members->str) : NULL;
}

bool described_class(Input *input, Draft *draft, const char *from, const char *to, Place place,
                     ClassText *result)
{
    enum {
        LONGEST = 200
    };
    if (to - from > LONGEST)
        return false;
    g_autoptr(GString) words = plain_words(from, to);
    g_autofree char *inside = class_inside(words->str);
    if (!inside || !class_read(input, draft, inside, (ClassStyle){.negation = true}, place, result))
        return false;

    /* Each description is a guess of its own, so its class is the topic. */
    Doubt *doubt = input_doubt(input, g_intern_string(result->name), place,
                               "this description is read as one character of %s", result->name);
    doubt_advise(doubt, "if it means others, write out the rule");
    doubt_leave_open(doubt);
    return true;
}
