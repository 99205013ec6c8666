#include "grammar/read/read.h"

#include "base/budget.h"
#include "base/files.h"
#include "grammar/read/build.h"
#include "grammar/read/document/omissions.h"
#include "grammar/read/encoding.h"
#include "grammar/read/end_marker.h"
#include "grammar/read/lexical.h"
#include "grammar/read/notation.h"
#include "grammar/read/start.h"
#include "grammar/warnings.h"

static Reading reading_new(const char *name)
{
    return (Reading){
        .diagnostics = diagnostics_new(name), .doubts = doubts_new(), .outline = outline_new()};
}

Reading reading_refused(const char *name, GError *error)
{
    Reading reading = reading_new(name);
    diagnose_failure(reading.diagnostics, NOWHERE, error);
    return reading;
}

void reading_clear(Reading *reading)
{
    g_clear_pointer(&reading->grammar, grammar_free);
    g_clear_pointer(&reading->diagnostics, diagnostics_free);
    g_clear_pointer(&reading->doubts, g_ptr_array_unref);
    g_clear_pointer(&reading->outline, g_array_unref);
    g_clear_pointer(&reading->declarations, declarations_free);
    g_clear_pointer(&reading->unrefined, grammar_free);
    g_clear_pointer(&reading->document, document_unref);
}

bool reading_offers(const Reading *reading, Setting setting, const char *value)
{
    for (guint i = 0; i < reading->doubts->len; i++) {
        const Doubt *doubt = reading->doubts->pdata[i];
        FOR_ITEMS (Override, other, doubt->others)
            if (other->setting == setting && strcmp(other->value, value) == 0)
                return true;
    }
    return false;
}

static void take_out_end_marker(const Draft *draft, Grammar **grammar)
{
    Symbol marker = draft->end_marker ? grammar_find(*grammar, draft->end_marker, true) : NO_SYMBOL;
    if (marker == NO_SYMBOL)
        return;
    g_autoptr(Grammar) with_marker = *grammar;
    *grammar = grammar_without_end_marker(with_marker, marker);
}

/* Replaces *grammar, if its precedence takes trees away. */
static void apply_precedence(Input *input, Draft *draft, Grammar **grammar, Reading *reading)
{
    Refinement *refinement = &draft->refinement;
    bool is_yacc = g_str_equal(draft->notation, "yacc");
    if (!is_yacc && !g_str_equal(draft->notation, "antlr"))
        diagnose(input->diagnostics, SEVERITY_NOTE, NOWHERE,
                 "--precedence changes nothing here, since the %s notation has no precedence",
                 draft->notation);

    bool applies = refinement->apply && !(is_yacc && input->options->keep_declarations);
    Grammar *refined = applies ? refinement->apply(input, *grammar, refinement->data) : NULL;
    if (is_yacc)
        reading->declarations = g_steal_pointer(&refinement->data);
    if (!refined)
        return;
    if (is_yacc)
        reading->unrefined = *grammar;
    else
        grammar_free(*grammar);
    *grammar = refined;
}

static Unreachable view_of_unreachable(const Input *input, const Draft *draft)
{
    if (!notation_is_specified(draft->notation))
        return UNREACHABLE_WARNED_OF;
    return input->options->start ? UNREACHABLE_EXPECTED : UNREACHABLE_NOTED;
}

/* Sets the grammar and its notation, unless there is an error. */
static void read_grammar(Input *input, Reading *reading)
{
    g_autoptr(Draft) draft = draft_new();
    if (!refuse_unknown_commands(input, reading->document))
        notation_read(input, draft);
    if (input_has_errors(input))
        return;
    doubt_encoding(input, reading->document, draft);
    doubt_omissions(input, reading->document, draft);
    if (notation_is_specified(draft->notation))
        doubt_odd_space(input, reading->document->odd_space);

    g_autoptr(Grammar) grammar = build_grammar(input, draft);
    if (input_has_errors(input))
        return;
    settle_start(input, draft, grammar);
    if (input_has_errors(input))
        return;

    doubts_tell(input->doubts, input->diagnostics);
    grammar_warn(grammar, draft->bare_terminals, view_of_unreachable(input, draft),
                 input->diagnostics);
    take_out_end_marker(draft, &grammar);
    if (input->options->precedence)
        apply_precedence(input, draft, &grammar, reading);
    if (input_has_errors(input))
        return;
    reading->grammar = g_steal_pointer(&grammar);
    reading->notation = draft->notation;
}

/* What lies outside the stretch becomes blanks, so that every place stays where it is. */
static char *text_to_read(const Document *document, Place stretch)
{
    char *text = g_strdup(document->text);
    if (stretch.length > 0) {
        blank_out(text, text + stretch.offset);
        blank_out(text + place_end(stretch), text + strlen(text));
    }
    return text;
}

/* Takes `document` over. */
static Reading read_document(const char *name, bool is_path, Document *document,
                             const ReadOptions *options)
{
    Reading reading = reading_new(name);
    reading.is_file = is_path;
    reading.document = document;
    Input input = {.options = options,
                   .diagnostics = reading.diagnostics,
                   .doubts = reading.doubts,
                   .outline = reading.outline};
    input.path = is_path ? name : NULL;
    input.marked_up = document->caveats.marked_up;
    input_set_text(&input, text_to_read(document, options->stretch));
    read_grammar(&input, &reading);
    diagnostics_finish(reading.diagnostics);
    return reading;
}

static Reading read_bytes(const char *name, bool is_path, const char *bytes, gsize length,
                          const ReadOptions *options)
{
    GError *error = NULL;
    if (length > LIMIT_GRAMMAR_BYTES) {
        error = g_error_new(CYK_ERROR, CYK_ERROR_LIMIT,
                            "the file passes the limit of %d MiB for a grammar",
                            LIMIT_GRAMMAR_BYTES >> 20);
    } else {
        Document *document = document_read(name, bytes, length, options->encoding, &error);
        if (document)
            return read_document(name, is_path, document, options);
    }
    return reading_refused(name, error);
}

Reading grammar_read(const char *name, const char *bytes, gsize length, const ReadOptions *options)
{
    return read_bytes(name, false, bytes, length, options);
}

Reading grammar_read_again(const Reading *first, const ReadOptions *options)
{
    const char *name = first->diagnostics->source.name;
    Document *document = first->document;
    g_assert(document);
    if (!document->guessed_encoding || !options->encoding || options->stretch.length > 0)
        return read_document(name, first->is_file, document_ref(document), options);

    gsize length = 0;
    const char *bytes = g_bytes_get_data(document->bytes, &length);
    return read_bytes(name, first->is_file, bytes, length, options);
}

Reading grammar_read_file(const char *path, const ReadOptions *options)
{
    const char *name = strcmp(path, "-") == 0 ? "<stdin>" : path;
    GError *error = NULL;
    g_autoptr(GBytes) content = file_read_bytes(path, &error);
    if (content)
        return read_bytes(name, name == path, g_bytes_get_data(content, NULL),
                          g_bytes_get_size(content), options);

    Reading reading = reading_refused(name, error);
    bool has_arrow = strstr(path, "->") || strstr(path, "→");
    if (has_arrow && !g_file_test(path, G_FILE_TEST_EXISTS))
        diagnose_mend(reading.diagnostics, "to give the grammar itself, put -e before it");
    return reading;
}
