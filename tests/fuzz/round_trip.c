#include "tests/fuzz/round_trip.h"

#include "convert/passes.h"
#include "grammar/write/write.h"

static void assert_same_rules(const Grammar *grammar, Grammar *again)
{
    g_assert(grammar->rules->len == again->rules->len &&
             grammar->accept_empty == again->accept_empty);
    g_assert_cmpstr(grammar_name(grammar, grammar->start), ==, grammar_name(again, again->start));
    FOR_RULES (rule, grammar->rules) {
        g_autofree Rule *twin = g_memdup2(rule, sizeof(Rule) + rule->length * sizeof(Symbol));
        twin->left = grammar_find(again, grammar_name(grammar, rule->left), false);
        for (guint i = 0; i < rule->length; i++)
            twin->right[i] = grammar_intern_like(again, grammar_symbol(grammar, rule->right[i]));
        g_assert(grammar_has_rule(again, twin));
    }
}

void read_and_write(const char *bytes, gsize length, const ReadOptions *options)
{
    enum {
        MOST_RULES = 3000
    };
    g_auto(Reading) reading = grammar_read("fuzz", bytes, length, options);
    Diagnostics *diagnostics = reading.diagnostics;
    Grammar *grammar = reading.grammar;
    g_autoptr(GString) text = g_string_new(NULL);
    FOR_ITEMS (Diagnostic, diagnostic, diagnostics->items)
        diagnostic_format(text, &diagnostics->source, diagnostic, false);
    g_assert(g_utf8_validate(text->str, -1, NULL) && !grammar == (diagnostics->errors > 0));
    if (!grammar || grammar->rules->len > MOST_RULES)
        return;

    write_text(g_string_truncate(text, 0), grammar, NULL, NULL);
    g_auto(Reading) again =
        grammar_read("written", text->str, text->len, &(ReadOptions){.keep_classes = true});
    FOR_ITEMS (Diagnostic, diagnostic, again.diagnostics->items)
        if (diagnostic->severity != SEVERITY_WARNING)
            g_error("%s\n%s", diagnostic->message, text->str);
    assert_same_rules(grammar, again.grammar);

    grammar_empty_flag_to_rule(grammar, false);
    for (const GrammarFormat *format = grammar_formats; format->name; format++)
        if (format->write(g_string_truncate(text, 0), grammar, diagnostics, NULL))
            g_assert(g_utf8_validate_len(text->str, text->len, NULL));
}
