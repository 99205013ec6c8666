#include "check/report/writer.h"

#include "grammar/write/write.h"
#include "parse/render/render.h"

enum {
    MOST_WORD_SYMBOLS = 100,
    MOST_RULE_CHARACTERS = 200,
    MOST_DRAWN_NODES = 200,
};

void report_say(Report *report, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_string_append_vprintf(report->feedback, format, arguments);
    va_end(arguments);
    g_string_append_c(report->feedback, '\n');
}

void report_note(Report *report, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *note = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    report_say(report, "%s", note);
    json_array_append_new(json_object_get(report->json, "notes"), json_from_text(note));
}

void report_mistake(Report *report, const char *format, ...)
{
    if (report->mistake)
        return;

    va_list arguments;
    va_start(arguments, format);
    report->mistake = g_strdup_vprintf(format, arguments);
    va_end(arguments);
}

void report_limit(Report *report, const GError *limit)
{
    report_note(report, "not finished: %s", limit->message);
    report_mistake(report, "a limit was reached");
}

void report_set(Report *report, const char *key, json_t *value)
{
    json_object_set_new(report->json, key, value ? value : json_null());
}

char *writer_word_text(const Writer *writer, const GArray *word)
{
    g_auto(GStrv) names = alphabet_spell(writer->findings->alphabet, word);
    GString *text = g_string_new(NULL);
    append_word(text, (const char *const *)names, MIN(word->len, MOST_WORD_SYMBOLS),
                writer->joined);

    /* A space at either end would not be seen. */
    if (*text->str == ' ' || g_str_has_suffix(text->str, " ")) {
        g_string_prepend_c(text, '"');
        g_string_append_c(text, '"');
    }
    if (word->len > MOST_WORD_SYMBOLS)
        g_string_append_printf(text, "… (%u symbols)", word->len);
    return g_string_free(text, FALSE);
}

json_t *writer_word_json(const Writer *writer, const GArray *word)
{
    if (!word)
        return json_null();

    json_t *names = json_array();
    FOR_ITEMS (guint, letter, word)
        json_array_append_new(names, json_string(writer->findings->alphabet->pdata[*letter]));
    return names;
}

char *writer_rule_text(const Writer *writer, const Rule *rule)
{
    g_autofree char *text = rule_text(writer->findings->written->grammar, rule);
    guint line = source_line(writer->source, rule->place);
    if (g_utf8_strlen(text, -1) <= MOST_RULE_CHARACTERS)
        return g_strdup_printf("%s (line %u)", text, line);

    g_autofree char *beginning = g_utf8_substring(text, 0, MOST_RULE_CHARACTERS);
    return g_strdup_printf("%s… (line %u)", beginning, line);
}

static json_t *tree_as_brackets(const Tree *tree)
{
    g_autoptr(GString) brackets = g_string_new(NULL);
    tree_to_brackets(&(Sink){.text = brackets}, tree);
    return json_string(brackets->str);
}

static void draw_tree(Report *report, const Tree *tree)
{
    gsize from = report->feedback->len;
    tree_to_text(&(Sink){.text = report->feedback}, tree, "    ");
    if (!report->figures)
        return;

    GString *svg = g_string_new(NULL);
    tree_to_svg(svg, tree);
    Figure figure = {from, report->feedback->len, g_string_free(svg, FALSE)};
    g_array_append_val(report->figures, figure);
}

json_t *writer_show_trees(const Writer *writer, const Trees *trees)
{
    Report *report = writer->report;
    json_t *list = json_array();

    for (guint i = 0; i < trees->count; i++) {
        const Tree *tree = &trees->at[i];
        json_array_append_new(list, tree_as_brackets(tree));
        if (tree->nodes.length <= MOST_DRAWN_NODES)
            draw_tree(report, tree);
        else
            report_say(report, "    (a tree of %zu nodes, which cykparse can draw)",
                       tree->nodes.length);
    }
    if (trees->too_large)
        report_say(report, "    (a tree too large to show)");
    return list;
}

json_t *json_from_lengths(guint lengths)
{
    return lengths > 0 ? json_integer(lengths - 1) : json_null();
}

json_t *json_from_names(const char *const *names)
{
    json_t *list = json_array();
    for (const char *const *name = names; *name; name++)
        json_array_append_new(list, json_string(*name));
    return list;
}
