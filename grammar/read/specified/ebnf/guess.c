/* The reader of hand-typed grammars goes first, so that whatever it has always read keeps its
 * meaning. The text is read afresh in a dialect of EBNF that it fits, in three cases:
 *
 *   - It is a whole grammar in GBNF, and that reader had to guess.
 *   - That reader refused something that W3C's or ISO's EBNF has.
 *   - That reader took the signs of [^a], \p{L}, [0-9]{4}, #x41, name - 'if' or 'if'i for symbols.
 */
#include "grammar/read/specified/ebnf/guess.h"

#include "grammar/read/lexical.h"
#include "grammar/read/specified/ebnf/fit.h"
#include "grammar/read/typed/typed.h"

static void read_afresh(Input *input, Draft *draft, void (*read)(Input *, Draft *))
{
    input_reset(input);
    draft_reset(draft);
    read(input, draft);
}

/* The place of the first match, or NOWHERE. The key spares most texts the regular expression. */
static Place find_pattern(const char *text, const char *key, const char *pattern)
{
    if (!strstr(text, key))
        return NOWHERE;
    GRegexCompileFlags flags = G_REGEX_MULTILINE | G_REGEX_RAW | G_REGEX_NEWLINE_LF;
    g_autoptr(GRegex) regex = g_regex_new(pattern, flags, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    int from = 0;
    int to = 0;
    if (g_regex_match(regex, text, 0, &match))
        g_match_info_fetch_pos(match, 0, &from, &to);
    return (Place){(guint)from, (guint)(to - from)};
}

static bool has_pattern(const char *text, const char *key, const char *pattern)
{
    return find_pattern(text, key, pattern).length > 0;
}

static bool may_be_gbnf(const Input *input)
{
    return !input->options->from && strstr(input->text, "root") &&
           has_pattern(input->text, "::=", "^\\h*+root\\h*+::=");
}

/* `original` is the text as it was before its curly quotes and long dashes were made plain. */
static bool read_if_gbnf(Input *input, Draft *draft, const char *original)
{
    Input unchanged = {.text = original, .length = strlen(original), .options = input->options};
    Fit fit = fit_of_dialect(&unchanged, DIALECT_GBNF);
    if (!fit.has_root || !fit.is_complete || (fit.has_doubtful_sign && !strchr(original, '"')))
        return false;
    bool was_sure = !input_has_errors(input) && input->doubts->len == 0 && fit.opens_with_root &&
                    strcmp(input->text, original) == 0;
    if (was_sure)
        return false;
    input_set_text(input, g_strdup(original));
    read_afresh(input, draft, gbnf_read);
    return true;
}

static void doubt_brackets(Input *input)
{
    Doubt *doubt = input_doubt(input, "ebnf", NOWHERE,
                               "square brackets are read as classes, as in W3C's EBNF");
    doubt_advise(doubt, "--from spaced makes them terminals");
    doubt_offer(doubt, SETTING_FROM, "spaced");
}

/* For a sign that someone who writes -> may have meant as a terminal. */
static void doubt_sign(Input *input, Place place, const char *sign, const char *meaning)
{
    if (place.length == 0 || strstr(input->text, "::="))
        return;
    Doubt *doubt = input_doubt(input, meaning, place, "the %s is read as %s", sign, meaning);
    doubt_advise(doubt, "put it in quotes if it is a terminal");
    doubt_leave_open(doubt);
}

static void read_as_w3c(Input *input, Draft *draft, Fit fit)
{
    read_afresh(input, draft, w3c_read);
    doubt_sign(input, fit.exception, "-", "an exception");
    doubt_sign(input, fit.any_character, ".", "any character");
    if (fit.has_word_in_brackets)
        doubt_brackets(input);
}

/* ABNF's 1*DIGIT is no count of ISO's, whose rules have commas or end in a sign. */
static bool is_punctuated(const char *text)
{
    return has_pattern(text, "", "^[^;\\n]*?[;.]\\h*+($|\\(\\*)|['\"\\w]\\h*+,\\s*+['\"\\w\\[({]");
}

static void read_what_was_refused(Input *input, Draft *draft)
{
    const char *text = input->text;
    bool has_w3c_arrow = strstr(text, "::=") || strstr(text, "->") || strstr(text, "→");
    Fit w3c = fit_of_dialect(input, DIALECT_W3C);
    if (w3c.beyond_typed && has_w3c_arrow) {
        read_as_w3c(input, draft, w3c);
        return;
    }
    bool has_count_of_abnf = has_pattern(text, "*", "\\d\\*[A-Za-z(\\[\"]") && !is_punctuated(text);
    if (!has_count_of_abnf && fit_of_dialect(input, DIALECT_ISO).beyond_typed)
        read_afresh(input, draft, iso_read);
    else if (w3c.beyond_typed)
        read_as_w3c(input, draft, w3c);
}

/* The first thing that a file with few quotes has for a class, but was read as terminals. */
static Place find_misread_class(const char *text)
{
    static const struct {
        const char *key, *pattern;
    } signs[] = {
        {"[^", "\\[\\^[^]\\n]++\\]"},
        {"\\p{", "\\[[^][\\s]*?\\\\p\\{\\w++\\}"},
        {"]{", "\\[[^][\\s]{2,}+\\]\\{\\d++(,\\d*+)?\\}"},
        {"] - ", "\\[[^][\\s]*?\\w-\\w\\] - (\\[[^]\\s]++\\]|'.'|\".\")"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(signs); i++) {
        Place place = find_pattern(text, signs[i].key, signs[i].pattern);
        if (place.length > 0)
            return place;
    }
    return NOWHERE;
}

/* Whether the draft has a sign of the class at `place` as a terminal. */
static bool was_taken_apart(const Input *input, const Draft *draft, Place place)
{
    const char *class = input_at(input, place);
    if (input_after(input, place)[-1] == '}')
        return draft_has_symbol(draft, "{", true);
    return draft_has_symbol(draft, class[1] == '^' ? "^" : "-", true);
}

/* Whether every bare sign was taken for a terminal. */
static bool has_no_operators(const Draft *draft)
{
    return g_strcmp0(draft->notation, "compact") == 0 || g_strcmp0(draft->notation, "spaced") == 0;
}

/* Whether the draft has lost something else that only W3C's EBNF has. */
static bool has_lost_sign_of_w3c(const char *text, const Draft *draft)
{
    bool has_i = draft_has_symbol(draft, "i", false) || draft_has_symbol(draft, "i", true);
    if (has_i && has_pattern(text, "i", "[A-Za-z]['\"]i\\b"))
        return true;
    if (g_hash_table_size(draft->properties) == 0 && has_pattern(text, "\\", "\\\\[pP]\\{\\w"))
        return true;
    if (!draft->bare_terminals || !strstr(text, "::="))
        return false;
    return has_pattern(text, " - ", "([\\w\\])][*+?]?|'\\w++') - \\(*+['\"]") ||
           (has_no_operators(draft) && has_pattern(text, "#x", "[\\s(\\[^]#x[0-9A-F]"));
}

/* With few quotes, ISO's (/ x /), (: x :) and ? special sequence ? were taken for terminals. */
static bool has_lost_sign_of_iso(const Input *input, const Draft *draft)
{
    if (!has_no_operators(draft) ||
        !has_pattern(input->text, "=", "[=,|]\\s*+(\\(/\\h|\\(:\\h|\\?\\h\\w[\\w ]++\\?)"))
        return false;
    Fit fit = fit_of_dialect(input, DIALECT_ISO);
    return fit.is_complete && is_punctuated(input->text);
}

static bool is_meant_as_w3c(const Input *input, const Draft *draft, Fit fit)
{
    if (!fit.is_complete || (draft->bare_terminals && fit.has_doubtful_sign))
        return false;
    return fit.exception.length == 0 || exceptions_make_sense(input);
}

static void read_what_was_misread(Input *input, Draft *draft)
{
    if (has_lost_sign_of_iso(input, draft)) {
        read_afresh(input, draft, iso_read);
        return;
    }
    Place class = draft->bare_terminals ? find_misread_class(input->text) : NOWHERE;
    bool has_lost_class = class.length > 0 && was_taken_apart(input, draft, class);
    if (!has_lost_class && !has_lost_sign_of_w3c(input->text, draft))
        return;

    /* A sign inside quotes or a comment was not lost. */
    Fit fit = fit_of_dialect(input, DIALECT_W3C);
    bool is_needed = has_lost_class || fit.beyond_typed || has_no_operators(draft);
    if (is_needed && is_meant_as_w3c(input, draft, fit)) {
        read_as_w3c(input, draft, fit);
        if (has_lost_class)
            doubt_brackets(input);
    } else if (has_lost_class) {
        Doubt *doubt = input_doubt(input, "class of terminals", class,
                                   "the signs of %.*s are read as terminals", (int)class.length,
                                   input_at(input, class));
        doubt_advise(doubt, "for a class, put the grammar's terminals in quotes");
        doubt_leave_open(doubt);
    }
}

void read_typed_or_specified(Input *input, Draft *draft)
{
    g_autofree char *original = may_be_gbnf(input) ? g_strdup(input->text) : NULL;
    typed_read(input, draft);
    if (input->options->part || input->diagnostics->limit)
        return;
    if (original && read_if_gbnf(input, draft, original))
        return;
    if (!strpbrk(input->text, "'\"[\\#"))
        return;

    if (input_has_errors(input))
        read_what_was_refused(input, draft);
    else if (!input->options->from && !opens_as_own_format(input->text))
        read_what_was_misread(input, draft);
}
