/* What NLTK's CFG.fromstring and PCFG.fromstring read. Its strings have no escapes. */
#include "base/escape.h"

#include "grammar/write/write.h"

#include <string.h>

static bool nltk_reads_name(const char *name)
{
    for (const char *p = name; *p; p = g_utf8_next_char(p))
        if (!g_unichar_isalnum(g_utf8_get_char(p)) && *p != '_' &&
            (p == name || !strchr("/^-", *p)))
            return false;
    return name_may_stand_bare(name);
}

static bool append_terminal(GString *out, const char *name, Diagnostics *notes, bool *noted,
                            GError **error)
{
    bool single = strchr(name, '\'');
    bool control = false;
    for (const char *p = name; *p; p = g_utf8_next_char(p))
        control |= character_is_control(g_utf8_get_char(p));
    if (control || (single && strchr(name, '"'))) {
        g_autofree char *shown = escape_text_dup(name);
        return refuse(error, CYK_ERROR_OUTPUT,
                      "NLTK's notation cannot hold the terminal %s, which has %s", shown,
                      control ? "a control character" : "both kinds of quote");
    }
    if (strchr(name, '\\') && name[1] && !*noted) {
        diagnose(
            notes, SEVERITY_NOTE, NOWHERE,
            "NLTK takes the backslash in %s as it stands; these tools would read an escape there",
            name);
        *noted = true;
    }
    g_string_append_printf(out, single ? " \"%s\"" : " '%s'", name);
    return true;
}

bool write_nltk(GString *out, const Grammar *grammar, Diagnostics *notes, GError **error)
{
    g_autoptr(GPtrArray) names = grammar_fitting_names(grammar, nltk_reads_name, notes);
    const char *start = names->pdata[grammar->start];
    bool weighted = grammar_has_probabilities(grammar);
    bool noted = false;
    bool has_start = false;
    g_string_append_printf(out, "%%start %s\n", start);
    FOR_RULES (rule, grammar->rules) {
        has_start |= rule->left == grammar->start;
        g_string_append_printf(out, "%s ->", (char *)names->pdata[rule->left]);
        for (guint i = 0; i < rule->length; i++) {
            const char *name = names->pdata[rule->right[i]];
            if (!grammar_is_terminal(grammar, rule->right[i]))
                g_string_append(g_string_append_c(out, ' '), name);
            else if (!append_terminal(out, name, notes, &noted, error))
                return false;
        }
        if (weighted) {
            append_probability(g_string_append(out, " ["),
                               rule->probability < 0 ? 1 : rule->probability);
            g_string_append_c(out, ']');
        }
        g_string_append_c(out, '\n');
    }
    if (!has_start) /* NLTK wants a rule; this one derives nothing */
        g_string_append_printf(out, "%s -> %s %s%s\n", start, start, start,
                               weighted ? " [1.0]" : "");
    return true;
}
