/* Which symbols a writer has to name, in what order, and what to call those it cannot spell. */
#include "grammar/write/write.h"

GArray *grammar_left_sides(const Grammar *grammar)
{
    g_autofree bool *seen = g_new0(bool, grammar_size(grammar));
    GArray *lefts = symbols_new();
    FOR_RULES (rule, grammar->rules) {
        if (!seen[rule->left])
            symbols_add(lefts, rule->left);
        seen[rule->left] = true;
    }
    return lefts;
}

bool *grammar_mentioned(const Grammar *grammar)
{
    bool *mentioned = g_new0(bool, grammar_size(grammar));
    mentioned[grammar->start] = true;
    FOR_RULES (rule, grammar->rules) {
        mentioned[rule->left] = true;
        for (guint i = 0; i < rule->length; i++)
            mentioned[rule->right[i]] = true;
    }
    return mentioned;
}

/* Keeps the ASCII letters and digits, and adds a number until the name fits and is free. */
static char *new_name(const Grammar *grammar, const char *name, bool (*fits)(const char *),
                      GHashTable *numbers)
{
    g_autoptr(GString) stem = g_string_new(g_ascii_isalpha(*name) ? "" : "N");
    for (const char *p = name; *p; p = g_utf8_next_char(p))
        g_string_append_c(stem, g_ascii_isalnum(*p) ? *p : '_');
    for (;;) {
        guint number = GPOINTER_TO_UINT(g_hash_table_lookup(numbers, stem->str)) + 1;
        g_hash_table_insert(numbers, g_strdup(stem->str), GUINT_TO_POINTER(number));
        char *candidate = g_strdup_printf("%s_%u", stem->str, number);
        if (fits(candidate) && grammar_find(grammar, candidate, false) == NO_SYMBOL &&
            grammar_find(grammar, candidate, true) == NO_SYMBOL)
            return candidate;
        g_free(candidate);
    }
}

GPtrArray *grammar_fitting_names(const Grammar *grammar, bool (*fits)(const char *name),
                                 Diagnostics *notes)
{
    enum {
        MOST_LISTED = 8
    };
    g_autofree bool *mentioned = grammar_mentioned(grammar);
    g_autoptr(GHashTable) numbers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GString) changes = g_string_new(NULL);
    GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
    guint changed = 0;
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++) {
        const char *name = grammar_name(grammar, symbol);
        bool keep = !mentioned[symbol] || grammar_is_terminal(grammar, symbol) || fits(name);
        g_ptr_array_add(names, keep ? g_strdup(name) : new_name(grammar, name, fits, numbers));
        if (!keep && ++changed <= MOST_LISTED)
            g_string_append_printf(changes, "%s%s is %s", changed > 1 ? ", " : "", name,
                                   (char *)names->pdata[symbol]);
    }
    if (changed > MOST_LISTED)
        g_string_append_printf(changes, ", and %u more", changed - MOST_LISTED);
    if (changed)
        diagnose(notes, SEVERITY_NOTE, NOWHERE, "renamed to suit this format: %s", changes->str);
    return names;
}
