#include "grammar/read/specified/ebnf/ebnf.h"

#include "grammar/read/lexical.h"
#include "grammar/read/specified/difference.h"
#include "grammar/read/specified/drafting.h"
#include "grammar/read/specified/ebnf/names.h"
#include "grammar/read/specified/ebnf/terminals.h"

static const struct {
    const char *name;  /* in reports */
    const char *title; /* in messages */
} dialects[] = {
    [DIALECT_W3C] = {"w3c", "W3C's EBNF"},
    [DIALECT_GBNF] = {"gbnf", "GBNF"},
    [DIALECT_OWN] = {"quoted", "version 2 of the tools' notation"},
    [DIALECT_ISO] = {"iso", "ISO's EBNF"},
};

Likeness w3c_recognise(const Excerpt *excerpt)
{
    bool has_directive =
        strstr(excerpt->text, "@terminals") &&
        g_regex_match_simple("^\\h*@terminals\\b", excerpt->text, G_REGEX_MULTILINE, 0);
    return has_directive && strstr(excerpt->text, "::=") ? LIKENESS_SURE : LIKENESS_NONE;
}

Likeness gbnf_recognise(const Excerpt *excerpt)
{
    return strstr(excerpt->code, "::=") ? LIKENESS_POSSIBLE : LIKENESS_NONE;
}

static bool has_character_code(const char *text)
{
    for (const char *p = strstr(text, "#x"); p; p = strstr(p + 1, "#x"))
        if (g_ascii_isxdigit(p[2]))
            return true;
    return false;
}

/* Whether a comma stands outside quotes, comments and counts. */
static bool has_bare_comma(const char *text)
{
    for (const char *p = text; *p; p++) {
        const char *close = NULL;
        if (strchr("'\"`", *p))
            close = find_byte(p + 1, line_end(p), *p);
        else if (starts_with(p, "(*") || starts_with(p, "/*"))
            close = strstr(p, *p == '(' ? "*)" : "*/");
        else if (*p == ',' && p > text && !g_ascii_isdigit(p[-1]))
            return true;
        if (close)
            p = close;
        else if (p[1] == '*' && strchr("(/", *p))
            return false;
    }
    return false;
}

/* llama.cpp keeps the last rule for a name. */
static bool replace_earlier_rule(Scan *scan, Definition *earlier, const Definition *later)
{
    Doubt *doubt =
        input_doubt(scan->specification->input, "defined twice", later->place,
                    "%s is defined again, and in GBNF only its last rule counts", later->name);
    doubt_advise(doubt, "to keep both, join them with |");
    doubt_make_warning(doubt);
    earlier->body = later->body;
    return false;
}

static void parse(EbnfScan *ebnf, Specification *specification)
{
    ebnf->scan = scan_new(specification, dialects[ebnf->dialect].title);
    if (ebnf->dialect == DIALECT_GBNF)
        ebnf->scan.may_join = replace_earlier_rule;
    if (ebnf->dialect == DIALECT_ISO) {
        iso_parse_text(&ebnf->scan);
        resolve_iso_names(specification);
    } else {
        w3c_parse_text(&ebnf->scan);
    }
}

void trial_run(Trial *trial, const Input *input, EbnfScan settings)
{
    *trial = (Trial){.input = {.text = input->text,
                               .length = input->length,
                               .options = input->options,
                               .diagnostics = diagnostics_new(""),
                               .doubts = doubts_new()},
                     .ebnf = settings};
    trial->specification = specification_new(&trial->input, draft_new());
    trial->ebnf.brackets = g_ptr_array_new_with_free_func(g_free);
    parse(&trial->ebnf, &trial->specification);
}

void trial_clear(Trial *trial)
{
    g_ptr_array_unref(trial->ebnf.brackets);
    specification_clear(&trial->specification);
    draft_free(trial->specification.draft);
    g_ptr_array_unref(trial->input.doubts);
    diagnostics_free(trial->input.diagnostics);
}

static bool keeps_to_w3c(const Input *input, bool raw_backslash)
{
    g_auto(Trial) trial;
    trial_run(&trial, input, (EbnfScan){.dialect = DIALECT_W3C, .raw_backslash = raw_backslash});
    return !input_has_errors(&trial.input);
}

/* In W3C's standards a backslash escapes nothing, but many who borrow their notation write \n and
 * \'. Codes such as #xA speak for the standards, unless only the other way reads the text. */
static bool backslash_is_raw(const Input *input)
{
    bool likelier = has_character_code(input->text);
    if (!strchr(input->text, '\\') || keeps_to_w3c(input, likelier))
        return likelier;
    return keeps_to_w3c(input, !likelier) ? !likelier : likelier;
}

EbnfScan ebnf_settings(const Input *input, EbnfDialect dialect)
{
    return (EbnfScan){.dialect = dialect,
                      .has_commas = dialect == DIALECT_ISO && has_bare_comma(input->text),
                      .raw_backslash = dialect == DIALECT_W3C && backslash_is_raw(input)};
}

/* Whether from..to is nothing but \n, \r, \t and \\. */
static bool has_only_escapes(const char *from, const char *to)
{
    for (const char *p = from; p < to; p += strlen("\\n"))
        if (*p != '\\' || p + 1 == to || !strchr("nrt\\", p[1]))
            return false;
    return from < to;
}

Expression *ebnf_raw_literal(EbnfScan *ebnf)
{
    Scan *scan = &ebnf->scan;
    Input *input = scan->specification->input;
    const char *name = dialects[ebnf->dialect].name;
    const char *match = scan_match(scan);
    if (input_is_from(input, name) || *match == '`' ||
        !has_only_escapes(match + 1, match + scan->length - 1))
        return scan_literal(scan, QUOTES_RAW);

    Doubt *doubt =
        input_doubt(input, "escape", scan_place(scan), "the backslash in %.*s is read as an escape",
                    (int)scan->length, match);
    doubt_advise(doubt, "--from %s makes it a character", name);
    doubt_offer(doubt, SETTING_FROM, name);
    return scan_literal(scan, QUOTES_LENIENT);
}

/* XPath and XQuery mark the rules that allow no white space, since all their others do. */
static void doubt_implied_white_space(Input *input)
{
    const char *mark = strstr(input->text, "ws: explicit");
    if (!mark)
        return;
    Place place = {(guint)(mark - input->text), strlen("ws: explicit")};
    Doubt *doubt =
        input_doubt(input, "implied white space", place,
                    "this grammar allows white space between tokens, but its rules do not say so");
    doubt_advise(doubt, "put a line of @terminals before the rules for tokens");
    doubt_make_warning(doubt);
}

static void read_dialect(Input *input, Draft *draft, EbnfDialect dialect)
{
    g_auto(Specification) specification = specification_new(input, draft);
    EbnfScan ebnf = ebnf_settings(input, dialect);
    draft->notation = dialects[dialect].name;
    parse(&ebnf, &specification);
    if (dialect == DIALECT_GBNF) {
        draft->exact = true;
        draft->start = specification_find(&specification, "root") ? "root" : NULL;
    }
    if (!input_has_errors(input))
        resolve_differences(&specification);
    if (!input_has_errors(input) && ebnf.has_terminals)
        read_terminals(&specification);
    if (input_has_errors(input))
        return;

    if (dialect == DIALECT_W3C && !ebnf.has_terminals)
        doubt_implied_white_space(input);
    draft->start_is_guess = dialect != DIALECT_OWN;
    draft_rules(&specification, dialect == DIALECT_GBNF && !ebnf.scan.beyond_typed);
}

void own_read(Input *input, Draft *draft)
{
    read_dialect(input, draft, DIALECT_OWN);
}

void w3c_read(Input *input, Draft *draft)
{
    read_dialect(input, draft, DIALECT_W3C);
}

void iso_read(Input *input, Draft *draft)
{
    read_dialect(input, draft, DIALECT_ISO);
}

void gbnf_read(Input *input, Draft *draft)
{
    read_dialect(input, draft, DIALECT_GBNF);
}
