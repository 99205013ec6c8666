#include "grammar/read/read.h"

#include "base/decode.h"
#include "grammar/analysis.h"
#include "grammar/read/doubts.h"
#include "grammar/read/lexical.h"
#include "grammar/warnings.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

const char *const notation_names[] = {"auto",  "compact", "spaced", "ebnf",
                                      "jflap", "yacc",    "quoted", NULL};

/* XML and Yacc announce themselves. NOTATION_AUTO stands for all the line-based notations. */
static Notation recognise(const char *text)
{
    const char *first = text + strspn(text, " \t\n");
    static const char *const xml[] = {"<?xml", "<!--", "<!DOCTYPE", "<html", "<structure"};
    for (gsize i = 0; i < G_N_ELEMENTS(xml); i++)
        if (g_ascii_strncasecmp(first, xml[i], strlen(xml[i])) == 0 &&
            (i < 3 || strstr(first, "</")))
            return NOTATION_JFLAP;
    for (const char *p = text; (p = strstr(p, "%%")); p += 2) {
        const char *before = p;
        while (before > text && (before[-1] == ' ' || before[-1] == '\t'))
            before--;
        char after = p[2 + strspn(p + 2, " \t")];
        if ((before == text || before[-1] == '\n') && (after == '\n' || after == '/'))
            return NOTATION_YACC;
    }
    return NOTATION_AUTO;
}

static void read_lines(Reader *reader, bool yacc, bool guessed_encoding)
{
    if (yacc) {
        mark_yacc(reader);
    } else {
        blank_comments(reader);
        mark_layout(reader);
        if (!*reader->arrow && reader->diagnostics->errors)
            return;
    }
    /* Bytes that only a comment has cannot be misread. */
    for (const char *p = reader->marked; guessed_encoding && *p; p++) {
        if ((guchar)*p >= 0x80 && *p != MARK_ARROW && *p != MARK_END) {
            diagnose(
                reader->diagnostics, SEVERITY_NOTE, reader_place(reader, p, p + 1),
                "the file is not UTF-8, and is read as Windows-1252; --encoding names another");
            break;
        }
    }
    parse_draft(reader);
    if (reader->diagnostics->limit)
        return;
    if (yacc)
        join_yacc_aliases(reader);
    settle_probabilities(reader);
    settle_punctuation(reader);
    if (reader->diagnostics->errors)
        return;
    settle_style(reader);
    settle_epsilon(reader);
    resolve_draft(reader);
    if (!reader->quoted)
        point_out_lookalikes(reader);
    if (reader->notation == NOTATION_COMPACT)
        check_compact_names(reader);
}

/* An S that the first left side does not reach gets a warning; one that it does would go unseen. */
static void note_other_start(Reader *reader)
{
    const Grammar *grammar = reader->grammar;
    Symbol usual = grammar_find(grammar, "S", false);
    const char *name = grammar_name(grammar, grammar->start);
    if (reader->quoted || reader->directives || reader->notation == NOTATION_JFLAP ||
        !reader_is_nonterminal(reader, "S") || *name == 'S' || usual == NO_SYMBOL ||
        !is_short_variable(name))
        return;
    g_autofree bool *reachable = grammar_reachable(grammar);
    if (reachable[usual])
        reader_guess(reader, GUESS_HEADER, grammar_symbol(grammar, grammar->start)->place,
                     "the start symbol is %s, the first left side; --start S makes it S", name);
}

static void settle_start(Reader *reader)
{
    Grammar *grammar = reader->grammar;
    const char *chosen = reader->options->start;
    const char *name =
        chosen ? reader_left_name(reader, chosen, chosen + strlen(chosen)) : reader->start;
    if (!name) {
        if (grammar->start == NO_SYMBOL)
            reader_error(reader, NOWHERE, "no rules found");
        else
            note_other_start(reader);
        return;
    }
    grammar->start = reader_is_nonterminal(reader, name)
                         ? grammar_intern(grammar, name, false, NOWHERE)
                         : grammar_find(grammar, name, false);
    if (grammar->start != NO_SYMBOL)
        return;
    reader_error(reader, chosen ? NOWHERE : reader->start_place, "the start symbol %s has no rule",
                 name);
    Symbol meant = grammar_near_miss(grammar, name);
    if (meant != NO_SYMBOL)
        diagnose_mend(reader->diagnostics, "did you mean %s?", grammar_name(grammar, meant));
}

static Grammar *read_text(const ReadOptions *options, Notation notation, bool guessed_encoding,
                          Diagnostics *diagnostics, Notation *read_as)
{
    g_auto(Reader) reader;
    reader_init(&reader, options, diagnostics);
    if (notation == NOTATION_JFLAP)
        read_jflap(&reader);
    else
        read_lines(&reader, notation == NOTATION_YACC, guessed_encoding);
    GError *error = NULL;
    if (!diagnostics->errors && !grammar_within_limit(reader.grammar, &error))
        diagnose_failure(diagnostics, NOWHERE, error);
    if (!diagnostics->errors)
        settle_start(&reader);
    if (diagnostics->errors)
        return NULL;
    grammar_warn(reader.grammar, reader.bare_terminals, diagnostics);
    if (read_as)
        *read_as = reader.notation;
    return g_steal_pointer(&reader.grammar);
}

Grammar *grammar_read(const char *bytes, gsize length, const ReadOptions *options,
                      Diagnostics *diagnostics, Notation *notation)
{
    if (length > LIMIT_GRAMMAR_BYTES) {
        diagnose_failure(diagnostics, NOWHERE,
                         g_error_new(CYK_ERROR, CYK_ERROR_LIMIT,
                                     "the file passes the limit of %d MiB for a grammar",
                                     LIMIT_GRAMMAR_BYTES >> 20));
        return NULL;
    }
    GError *error = NULL;
    bool guessed = false;
    g_autoptr(GString) text = decode_text(bytes, length, options->encoding, &guessed, &error);
    if (!text) {
        diagnose_failure(diagnostics, NOWHERE, error);
        return NULL;
    }
    /* One --from serves a folder of mixed files, so what announces itself is read as that. */
    Notation kind = recognise(text->str);
    if (kind == NOTATION_AUTO || options->from == NOTATION_JFLAP || options->from == NOTATION_YACC)
        kind = options->from;
    bool verbatim = kind == NOTATION_JFLAP || kind == NOTATION_YACC;
    diagnostics->source.text = verbatim ? g_strdup(text->str) : plain_text(text->str, text->len);
    Grammar *grammar = read_text(options, kind, guessed, diagnostics, notation);
    diagnostics_finish(diagnostics);
    return grammar;
}

Grammar *grammar_read_file(const char *path, const ReadOptions *options, Diagnostics *diagnostics,
                           Notation *notation)
{
    enum {
        CHUNK = 1 << 16
    };
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    int failure = file ? 0 : errno;
    g_autoptr(GString) bytes = g_string_new(NULL);
    for (gsize got = CHUNK; file && got == CHUNK && bytes->len <= LIMIT_GRAMMAR_BYTES;) {
        gsize before = bytes->len;
        got = fread(g_string_set_size(bytes, before + CHUNK)->str + before, 1, CHUNK, file);
        failure = ferror(file) ? errno : 0;
        g_string_truncate(bytes, before + got);
    }
    if (file && file != stdin)
        fclose(file);
    if (!failure)
        return grammar_read(bytes->str, bytes->len, options, diagnostics, notation);
    diagnose(diagnostics, SEVERITY_ERROR, NOWHERE, "cannot read this file: %s",
             g_strerror(failure));
    if (failure == ENOENT && (strstr(path, "->") || strstr(path, "→")))
        diagnose_mend(diagnostics, "to give the grammar itself, put -e before it");
    return NULL;
}
