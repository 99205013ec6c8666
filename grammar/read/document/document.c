#include "grammar/read/document/document.h"

#include "base/decode.h"
#include "grammar/read/document/formats.h"
#include "grammar/read/document/html.h"
#include "grammar/read/document/markup.h"
#include "grammar/read/encoding.h"
#include "grammar/read/lexical.h"

/* The transcript's text, in the form that a plain file's text has. */
static GString *text_of_transcript(Document *document, Transcript *transcript, GError **error)
{
    document->caveats = transcript->caveats;
    transcript->caveats = (Caveats){0};
    document->has_latex = transcript->has_latex;
    bool guessed = false;
    return decode_text(transcript->text->str, transcript->text->len, "UTF-8", &guessed, error);
}

static GString *read_format(Document *document, const char *bytes, gsize length, GError **error)
{
    g_auto(Transcript) transcript = transcript_new();
    if (!format_read(bytes, length, &transcript, error))
        return NULL;
    return text_of_transcript(document, &transcript, error);
}

/* For plain text and HTML. */
static GString *read_text(Document *document, const char *bytes, gsize length, const char *encoding,
                          GError **error)
{
    g_autofree char *declared = encoding ? NULL : html_declared_encoding(bytes, length);
    const char *guessed = NULL;
    g_autoptr(GString) text =
        decode_grammar(bytes, length, declared ? declared : encoding, &guessed, error);
    if (!text)
        return NULL;
    if (guessed) {
        document->guessed_encoding = g_strdup(guessed);
        document->bytes = g_bytes_new(bytes, length);
    }
    if (opens_as_own_format(text->str) || !html_recognise(text->str)) {
        document->odd_space = find_odd_space(bytes, length);
        return g_steal_pointer(&text);
    }

    g_auto(Transcript) transcript = transcript_new();
    if (!html_read(text->str, &transcript, error))
        return NULL;
    return text_of_transcript(document, &transcript, error);
}

/* One page may have S_1 in a formula and S with a lowered 1 in its text, which look the same. */
static void join_subscript_digits(GString *text)
{
    gsize kept = 0;
    for (const char *p = text->str; *p; p++) {
        bool follows_capital = kept > 0 && g_ascii_isupper(text->str[kept - 1]);
        if (*p != '_' || !follows_capital || !g_ascii_isdigit(p[1]))
            text->str[kept++] = *p;
    }
    g_string_truncate(text, kept);
}

Document *document_read(const char *name, const char *bytes, gsize length, const char *encoding,
                        GError **error)
{
    Document *document = g_rc_box_new0(Document);
    g_autoptr(GString) text = format_is_known(bytes, length)
                                  ? read_format(document, bytes, length, error)
                                  : read_text(document, bytes, length, encoding, error);
    if (!text || !markup_to_text(name, text, document->has_latex, &document->caveats, error)) {
        document_unref(document);
        return NULL;
    }
    if (document->has_latex)
        join_subscript_digits(text);
    document->text = g_string_free(g_steal_pointer(&text), FALSE);
    return document;
}

Document *document_ref(Document *document)
{
    return g_rc_box_acquire(document);
}

static void document_clear(void *data)
{
    Document *document = data;
    g_free(document->text);
    caveats_clear(&document->caveats);
    g_free(document->guessed_encoding);
    g_bytes_unref(document->bytes);
}

void document_unref(Document *document)
{
    g_rc_box_release_full(document, document_clear);
}
