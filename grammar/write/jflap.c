/* JFLAP 7's .jff, where a variable is one capital letter, a terminal is any other character, and
 * the start symbol is the left side of the first production. */
#include "base/escape.h"
#include "grammar/read/read.h"
#include "grammar/write/write.h"

#include <string.h>

static const char capitals[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
static const char others[] = "abcdefghijklmnopqrstuvwxyz0123456789+-*/=()[]{}.,;:#$%@~^_";

static bool keeps_its_name(const SymbolInfo *info)
{
    gunichar c = g_utf8_get_char(info->name);
    if (*g_utf8_next_char(info->name))
        return false;
    if (!info->terminal)
        return g_ascii_isupper(*info->name);
    return !g_unichar_isupper(c) && g_unichar_isgraph(c) && !g_unichar_ismark(c) && c != '|' &&
           !spells_empty_word(info->name);
}

/* The initial if it is free, else the first letter that is; 0 if none is. */
static gunichar free_letter(const SymbolInfo *info, const bool *taken)
{
    const char *letters = info->terminal ? others : capitals;
    char initial = (info->terminal ? g_ascii_tolower : g_ascii_toupper)(*info->name);
    if (strchr(letters, initial) && !taken[(guchar)initial])
        return (gunichar)initial;
    while (*letters && taken[(guchar)*letters])
        letters++;
    return (gunichar)*letters;
}

static bool assign_letters(const Grammar *grammar, gunichar *letters, GString *changes,
                           GError **error)
{
    g_autofree bool *mentioned = grammar_mentioned(grammar);
    bool taken[128] = {false};
    guint variables = 0;
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++) {
        const SymbolInfo *info = grammar_symbol(grammar, symbol);
        variables += mentioned[symbol] && !info->terminal;
        if (mentioned[symbol] && keeps_its_name(info))
            letters[symbol] = g_utf8_get_char(info->name);
        taken[letters[symbol] < 128 ? letters[symbol] : 0] = true;
    }
    if (variables > strlen(capitals))
        return refuse(error, CYK_ERROR_OUTPUT,
                      "JFLAP has 26 variables, A to Z, and this grammar needs %u", variables);
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++) {
        if (!mentioned[symbol] || letters[symbol])
            continue;
        letters[symbol] = free_letter(grammar_symbol(grammar, symbol), taken);
        if (!letters[symbol])
            return refuse(
                error, CYK_ERROR_OUTPUT,
                "JFLAP needs one character for each terminal, and this grammar has too many");
        taken[letters[symbol]] = true;
        append_symbol(g_string_append(changes, changes->len ? ", " : ""), grammar, symbol);
        g_string_append_printf(changes, " is %c", (char)letters[symbol]);
    }
    return true;
}

static void append_production(GString *out, const gunichar *letters, Symbol left,
                              const Symbol *right, guint length)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < length; i++)
        g_string_append_unichar(text, letters[right[i]]);
    g_string_append_printf(out, "\t<production>\n\t\t<left>%c</left>\n\t\t<right%s>",
                           (char)letters[left], length ? "" : "/");
    escape_markup(out, text->str);
    g_string_append(out, length ? "</right>\n\t</production>\n" : "\n\t</production>\n");
}

bool write_jflap(GString *out, const Grammar *grammar, Diagnostics *notes, GError **error)
{
    g_autofree gunichar *letters = g_new0(gunichar, grammar_size(grammar));
    g_autoptr(GString) changes = g_string_new(NULL);
    if (!assign_letters(grammar, letters, changes, error))
        return false;
    /* In pieces, since a long message is cut short. */
    for (const char *p = changes->str, *end = NULL; *p; p = *end ? end + 2 : end) {
        end = strlen(p) > 200 ? strstr(p + 200, ", ") : NULL;
        end = end ? end : p + strlen(p);
        diagnose(notes, SEVERITY_NOTE, NOWHERE, "renamed to JFLAP's single letters: %.*s",
                 (int)(end - p), p);
    }
    g_string_append(out, "<?xml version=\"1.0\" encoding=\"UTF-8\" "
                         "standalone=\"no\"?>\n<structure>\n\t<type>grammar</type>\n");
    gsize before = out->len;
    FOR_RULES (rule, grammar->rules)
        if (rule->left == grammar->start)
            append_production(out, letters, rule->left, rule->right, rule->length);
    if (out->len == before) /* the start symbol needs a production; this one derives nothing */
        append_production(out, letters, grammar->start, (Symbol[]){grammar->start, grammar->start},
                          2);
    FOR_RULES (rule, grammar->rules)
        if (rule->left != grammar->start)
            append_production(out, letters, rule->left, rule->right, rule->length);
    g_string_append(out, "</structure>\n");
    return true;
}
