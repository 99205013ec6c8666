#include "grammar/source.h"

#include "base/budget.h"
#include "base/escape.h"

#include <string.h>

enum {
    MOST_ERRORS = 200,
    LONGEST_MESSAGE = 400, /* characters; a message may quote a name of any length */
    CONTEXT = 70,          /* characters shown on each side of a place */
};

static const char *const severity_names[] = {"note", "warning", "error"};

static void diagnostic_clear(void *item)
{
    Diagnostic *diagnostic = item;
    g_free(diagnostic->message);
    g_free(diagnostic->mend);
}

Diagnostics *diagnostics_new(const char *name)
{
    Diagnostics *diagnostics = g_new0(Diagnostics, 1);
    diagnostics->source.name = g_strdup(name);
    diagnostics->items = g_array_new(FALSE, FALSE, sizeof(Diagnostic));
    g_array_set_clear_func(diagnostics->items, diagnostic_clear);
    return diagnostics;
}

void diagnostics_free(Diagnostics *diagnostics)
{
    if (!diagnostics)
        return;
    g_free(diagnostics->source.name);
    g_free(diagnostics->source.text);
    g_array_unref(diagnostics->items);
    g_free(diagnostics);
}

G_GNUC_PRINTF(1, 0) static char *format_message(const char *format, va_list arguments)
{
    g_autofree char *raw = g_strdup_vprintf(format, arguments);
    g_autofree char *text = escape_text_dup(raw);
    glong length = g_utf8_strlen(text, -1);
    if (length <= LONGEST_MESSAGE)
        return g_steal_pointer(&text);
    int head = (int)(g_utf8_offset_to_pointer(text, LONGEST_MESSAGE / 4) - text);
    return g_strdup_printf("%.*s…%s", head, text,
                           g_utf8_offset_to_pointer(text, length - LONGEST_MESSAGE / 2));
}

void diagnose(Diagnostics *diagnostics, Severity severity, Place place, const char *format, ...)
{
    if (severity == SEVERITY_ERROR)
        diagnostics->errors++;
    if (diagnostics->errors > MOST_ERRORS)
        return;
    va_list arguments;
    va_start(arguments, format);
    Diagnostic diagnostic = {severity, place, format_message(format, arguments), NULL};
    va_end(arguments);
    g_array_append_val(diagnostics->items, diagnostic);
}

void diagnose_mend(Diagnostics *diagnostics, const char *format, ...)
{
    if (diagnostics->errors > MOST_ERRORS)
        return;
    Diagnostic *last = &g_array_index(diagnostics->items, Diagnostic, diagnostics->items->len - 1);
    va_list arguments;
    va_start(arguments, format);
    g_free(last->mend);
    last->mend = format_message(format, arguments);
    va_end(arguments);
}

void diagnose_failure(Diagnostics *diagnostics, Place place, GError *error)
{
    diagnose(diagnostics, SEVERITY_ERROR, place, "%s", error->message);
    diagnostics->limit |= error_is_limit(error);
    g_error_free(error);
}

/* A message about the whole file comes last. */
static guint sort_key(const Diagnostic *diagnostic)
{
    return diagnostic->place.length > 0 ? diagnostic->place.offset : G_MAXUINT;
}

static int by_place(const void *a, const void *b)
{
    guint first = sort_key(a);
    guint second = sort_key(b);
    if (first == second)
        return 0;
    return first < second ? -1 : 1;
}

static void keep_only_errors(GArray *items)
{
    for (guint i = items->len; i > 0; i--)
        if (g_array_index(items, Diagnostic, i - 1).severity != SEVERITY_ERROR)
            g_array_remove_index(items, i - 1);
}

void diagnostics_finish(Diagnostics *diagnostics)
{
    GArray *items = diagnostics->items;
    if (diagnostics->errors > 0)
        keep_only_errors(items);
    g_array_sort(items, by_place);
    if (diagnostics->errors > MOST_ERRORS) {
        Diagnostic rest = {SEVERITY_NOTE, NOWHERE,
                           g_strdup_printf("more errors follow the first %d", MOST_ERRORS), NULL};
        g_array_append_val(items, rest);
    }
}

guint source_line(const Source *source, Place place)
{
    if (!place.length || !source->text)
        return 0;
    guint line = 1;
    const char *end = source->text + place.offset;
    const char *newline = memchr(source->text, '\n', place.offset);
    while (newline) {
        line++;
        newline = memchr(newline + 1, '\n', (gsize)(end - newline - 1));
    }
    return line;
}

GArray *source_line_starts(const Source *source)
{
    GArray *starts = g_array_new(FALSE, FALSE, sizeof(guint));
    for (const char *p = source->text; *p; p += strcspn(p, "\n") + 1) {
        guint offset = (guint)(p - source->text);
        g_array_append_val(starts, offset);
    }
    return starts;
}

guint line_of_place(const GArray *starts, Place place)
{
    if (place.length == 0)
        return 0;

    /* A binary search. The line is `low` or later, and before `high`. */
    guint low = 0;
    guint high = starts->len;
    while (high - low > 1) {
        guint middle = low + (high - low) / 2;
        if (g_array_index(starts, guint, middle) <= place.offset)
            low = middle;
        else
            high = middle;
    }
    return low + 1;
}

static const char *line_start(const Source *source, const char *p)
{
    while (p > source->text && p[-1] != '\n')
        p--;
    return p;
}

/* Appends from..to as it is shown, and gives its width. */
static guint append_excerpt(GString *out, const char *from, const char *to)
{
    gsize before = out->len;
    g_autofree char *text = g_strdelimit(g_strndup(from, (gsize)(to - from)), "\t", ' ');
    escape_text(out, text);
    return text_width(out->str + before);
}

static const char *advance(const char *p, const char *end, guint characters)
{
    for (; p < end && characters; characters--)
        p = g_utf8_next_char(p);
    return p;
}

void source_append_caret(GString *out, const Source *source, Place place, const char *paint)
{
    const char *at = source->text + place.offset;
    const char *start = line_start(source, at);
    const char *end = at + strcspn(at, "\n");
    const char *marked_end = advance(at, MIN(end, at + place.length), CONTEXT);
    const char *shown_end = advance(marked_end, end, CONTEXT);

    g_string_append_printf(out, "%5u | ", source_line(source, place));
    guint indent = 0;
    if (g_utf8_strlen(start, at - start) > CONTEXT) {
        start = g_utf8_offset_to_pointer(at, -CONTEXT);
        g_string_append(out, "…");
        indent++;
    }
    indent += append_excerpt(out, start, at);
    guint width = append_excerpt(out, at, marked_end);
    append_excerpt(out, marked_end, shown_end);
    if (shown_end < end)
        g_string_append(out, "…");

    g_string_append_printf(out, "\n      | %*s%s^", (int)indent, "", paint);
    for (guint i = 1; i < width; i++)
        g_string_append_c(out, '~');
    g_string_append(out, *paint ? "\033[m\n" : "\n");
}

void diagnostic_format(GString *out, const Source *source, const Diagnostic *diagnostic, bool color)
{
    static const char *const paints[] = {"\033[1;36m", "\033[1;35m", "\033[1;31m"};
    const char *paint = color ? paints[diagnostic->severity] : "";
    guint line = source_line(source, diagnostic->place);
    escape_text(out, source->name);
    if (line) {
        const char *at = source->text + diagnostic->place.offset;
        const char *start = line_start(source, at);
        g_string_append_printf(out, ":%u:%ld", line, g_utf8_strlen(start, at - start) + 1);
    }
    g_string_append_printf(out, ": %s%s:%s %s", paint, severity_names[diagnostic->severity],
                           color ? "\033[m" : "", diagnostic->message);

    /* A note is one line, so that a guess does not bury the answer. */
    if (line == 0 || diagnostic->severity == SEVERITY_NOTE) {
        if (diagnostic->mend)
            g_string_append_printf(out, "; %s", diagnostic->mend);
        g_string_append_c(out, '\n');
        return;
    }
    g_string_append_c(out, '\n');
    source_append_caret(out, source, diagnostic->place, paint);
    if (diagnostic->mend)
        g_string_append_printf(out, "      = %s\n", diagnostic->mend);
}

char *diagnostic_summary(const Source *source, const Diagnostic *diagnostic)
{
    GString *out = g_string_new(NULL);
    guint line = source_line(source, diagnostic->place);
    if (line)
        g_string_append_printf(out, "line %u: ", line);
    g_string_append_printf(out, "%s: %s", severity_names[diagnostic->severity],
                           diagnostic->message);
    if (diagnostic->mend)
        g_string_append_printf(out, "; %s", diagnostic->mend);
    return g_string_free(out, FALSE);
}
