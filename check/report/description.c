/* What a report says of a grammar by itself: how it was read, its symbols, language and forms. */
#include "check/report/writer.h"
#include "grammar/write/write.h"

enum {
    MOST_SYMBOLS = 20,
    MOST_CYCLES = 5
};

static json_t *symbols_to_json(const Grammar *grammar, const GArray *symbols)
{
    json_t *names = json_array();
    FOR_ITEMS (Symbol, symbol, symbols)
        json_array_append_new(names, json_string(grammar_name(grammar, *symbol)));
    return names;
}

/* The symbols under `key`, both in the feedback and in the JSON. */
static void write_symbols(const Writer *writer, const char *key, const GArray *symbols,
                          const char *separator)
{
    const Grammar *grammar = writer->findings->grammar;
    g_autoptr(GString) list = g_string_new(NULL);
    append_symbols(list, grammar, symbols, separator, MOST_SYMBOLS);
    report_say(writer->report, "%s: %s", key, symbols->len > 0 ? list->str : "none");
    report_set(writer->report, key, symbols_to_json(grammar, symbols));
}

static void write_reading(const Writer *writer, const char *notation)
{
    const Grammar *grammar = writer->findings->grammar;
    guint rules = writer->findings->written->own_rules;
    guint nonterminals = 0;
    FOR_ITEMS (SymbolInfo, info, grammar->symbols)
        if (!info->terminal && !info->spelled && !info->hidden)
            nonterminals++;
    g_autoptr(GString) start = g_string_new(NULL);
    append_symbol(start, grammar, grammar->start);

    report_say(writer->report,
               "read as: %s, with %u rule%s, %u nonterminal%s and the start symbol %s", notation,
               rules, plural(rules), nonterminals, plural(nonterminals), start->str);
    report_set(writer->report, "notation", json_string(notation));
    report_set(writer->report, "start", json_string(grammar_name(grammar, grammar->start)));
}

static void write_cycles(const Writer *writer, const GPtrArray *cycles)
{
    const Grammar *grammar = writer->findings->written->grammar;

    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < MIN(cycles->len, MOST_CYCLES); i++) {
        if (i > 0)
            g_string_append(text, "; ");
        append_symbols(text, grammar, cycles->pdata[i], " ⇒ ", MOST_SYMBOLS);
    }
    if (cycles->len > MOST_CYCLES)
        g_string_append(text, "; …");
    report_say(writer->report, "cycles: %s", cycles->len > 0 ? text->str : "none");

    json_t *list = json_array();
    for (guint i = 0; i < cycles->len; i++)
        json_array_append_new(list, symbols_to_json(grammar, cycles->pdata[i]));
    report_set(writer->report, "cycles", list);
}

static void write_size_of_language(Report *report, const Description *description)
{
    if (description->empty)
        report_say(report, "language: empty");
    else if (description->finite)
        report_say(report, "language: finite");
    else
        report_say(report, "language: infinite");
    report_set(report, "empty", json_boolean(description->empty));
    report_set(report, "finite", json_boolean(description->finite));
}

static void write_shortest_words(const Writer *writer, const Description *description)
{
    const GPtrArray *words = description->shortest_words;
    const char *separator = writer->joined ? "  " : "  |  ";
    g_autoptr(GString) text = g_string_new(NULL);
    json_t *list = json_array();

    for (guint i = 0; i < words->len; i++) {
        g_autofree char *word = writer_word_text(writer, words->pdata[i]);
        if (i > 0)
            g_string_append(text, separator);
        g_string_append(text, word);
        json_array_append_new(list, writer_word_json(writer, words->pdata[i]));
    }
    report_set(writer->report, "shortest", list);

    if (description->empty)
        return;
    if (words->len > 0)
        report_say(writer->report, "shortest words: %s", text->str);
    else
        report_say(writer->report, "shortest words: of length %u, but too many steps away to list",
                   description->shortest_length);
}

static void write_forms(const Writer *writer)
{
    g_autoptr(GString) has = g_string_new(NULL);
    g_autoptr(GString) lacks = g_string_new(NULL);
    json_t *forms = json_object();

    for (GrammarForm form = 0; form < N_FORMS; form++) {
        /* Ambiguity has more than two answers, and lines of its own. */
        if (form == FORM_UNAMBIGUOUS)
            continue;
        if (!form_is_always_described(form) && !writer->findings->forms[form].required)
            continue;
        if (writer->findings->forms[form].limit) {
            json_object_set_new(forms, form_names[form], json_null());
            continue;
        }
        bool holds = writer->findings->forms[form].holds;
        GString *list = holds ? has : lacks;
        if (list->len > 0)
            g_string_append(list, ", ");
        g_string_append(list, form_names[form]);
        json_object_set_new(forms, form_names[form], json_boolean(holds));
    }

    if (has->len == 0)
        g_string_append(has, "none");
    if (lacks->len > 0)
        report_say(writer->report, "forms: %s (not %s)", has->str, lacks->str);
    else
        report_say(writer->report, "forms: %s", has->str);
    report_set(writer->report, "forms", forms);
}

void write_description(const Writer *writer, const char *notation)
{
    const Description *description = writer->findings->description;
    write_reading(writer, notation);
    write_symbols(writer, "terminals", description->terminals, " ");
    write_symbols(writer, "undefined", description->undefined, ", ");
    write_symbols(writer, "unreachable", description->unreachable, ", ");
    write_symbols(writer, "unproductive", description->unproductive, ", ");
    write_symbols(writer, "nullable", description->nullable, ", ");
    write_cycles(writer, description->cycles);
    write_size_of_language(writer->report, description);
    write_shortest_words(writer, description);
    write_forms(writer);
}
