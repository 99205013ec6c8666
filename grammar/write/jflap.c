/* JFLAP 7's .jff, where a variable is one capital letter, a terminal is any other character, and
 * the start symbol is the left side of the first production. JFLAP 8 opens these files too, but
 * starts at S wherever that stands, so the start symbol is both first and named S. */
#include "base/escape.h"
#include "grammar/write/jflap_letters.h"
#include "grammar/write/write.h"

static void append_production(GString *out, const gunichar *letters, Symbol left,
                              const Symbol *right, guint length)
{
    g_string_append_printf(out, "\t<production>\n\t\t<left>%c</left>\n", (char)letters[left]);
    if (length == 0) {
        g_string_append(out, "\t\t<right/>\n");
    } else {
        g_autoptr(GString) text = g_string_new(NULL);
        for (guint i = 0; i < length; i++)
            g_string_append_unichar(text, letters[right[i]]);
        g_string_append(out, "\t\t<right>");
        escape_markup(out, text->str);
        g_string_append(out, "</right>\n");
    }
    g_string_append(out, "\t</production>\n");
}

/* A start symbol without rules gets S -> SS, which names it and derives nothing. */
static void append_start_productions(GString *out, const Grammar *grammar, const gunichar *letters)
{
    bool has_rules = false;
    FOR_RULES (rule, grammar->rules) {
        if (rule->left == grammar->start) {
            append_production(out, letters, rule->left, rule->right, rule->length);
            has_rules = true;
        }
    }

    if (!has_rules) {
        Symbol twice[] = {grammar->start, grammar->start};
        append_production(out, letters, grammar->start, twice, G_N_ELEMENTS(twice));
    }
}

bool write_jflap(GString *out, const Grammar *grammar, Diagnostics *notes, GError **error)
{
    g_autofree gunichar *letters = jflap_letters(grammar, JFLAP_GRAMMAR, notes, error);
    if (!letters)
        return false;

    g_string_append(out, "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n"
                         "<structure>\n"
                         "\t<type>grammar</type>\n");
    append_start_productions(out, grammar, letters);
    FOR_RULES (rule, grammar->rules)
        if (rule->left != grammar->start)
            append_production(out, letters, rule->left, rule->right, rule->length);
    g_string_append(out, "</structure>\n");
    return true;
}
