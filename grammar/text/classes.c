#include "grammar/text/classes.h"

#include "grammar/text/letters.h"

/* Replaces each text by those that go on with a character of the set. */
static void extend_texts(GPtrArray **texts, const CharSet *set)
{
    GPtrArray *longer = g_ptr_array_new_with_free_func(g_free);
    FOR_POINTERS (const char, text, *texts) {
        FOR_ITEMS (CharRange, range, set) {
            for (gunichar c = range->first; c <= range->last; c++) {
                GString *next = g_string_append_unichar(g_string_new(text), c);
                g_ptr_array_add(longer, g_string_free(next, FALSE));
            }
        }
    }
    g_ptr_array_unref(*texts);
    *texts = longer;
}

/* The texts that the pattern matches, which the caller frees. NULL if they are too many. */
static GPtrArray *texts_of(const SymbolInfo *pattern)
{
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(texts, g_strdup(""));
    if (pattern->characters) {
        if (!class_can_be_written_out(pattern->characters))
            return NULL;
        extend_texts(&texts, pattern->characters);
        return g_steal_pointer(&texts);
    }

    for (const char *p = pattern->name; *p; p = g_utf8_next_char(p)) {
        g_autoptr(CharSet) cases = character_in_any_case(g_utf8_get_char(p));
        extend_texts(&texts, cases);
        if (texts->len > LIMIT_WRITTEN_CLASS)
            return NULL;
    }
    return g_steal_pointer(&texts);
}

/* Adds a copy of `model`, whose right side is one pattern, for each text that the pattern matches.
 */
static bool write_out(Grammar *result, const Rule *model, const SymbolInfo *pattern,
                      const char *format, GError **error)
{
    g_autoptr(GPtrArray) texts = texts_of(pattern);
    if (!texts && pattern->characters && charset_size(pattern->characters) <= LIMIT_WRITTEN_CLASS)
        return refuse(error, CYK_ERROR_OUTPUT,
                      "the format %s has no classes, and %s is empty or has the character 0; "
                      "text, json and latex can hold the class",
                      format, pattern->name);
    if (!texts)
        return refuse(error, CYK_ERROR_OUTPUT,
                      "the format %s has no %s, and %s cannot be written out as at most %d rules; "
                      "text, json and latex can hold it",
                      format, pattern->characters ? "classes" : "literals in any case",
                      pattern->name, LIMIT_WRITTEN_CLASS);
    FOR_POINTERS (const char, text, texts) {
        Symbol terminal = grammar_intern(result, text, true, pattern->place);
        Rule *added = grammar_add_rule(result, model->left, &terminal, 1, model->place);
        if (rule_has_probability(model))
            added->probability = MIN(1, MAX(added->probability, 0) + model->probability);
    }
    return grammar_within_limit(result, error);
}

Grammar *grammar_without_patterns(const Grammar *grammar, const char *format, GError **error)
{
    g_autoptr(Grammar) result = grammar_copy_symbols(grammar);
    g_autofree Symbol *helpers = g_new0(Symbol, grammar_size(grammar)); /* each plus one */
    g_autoptr(GArray) helped = symbols_new();
    g_autoptr(GArray) right = symbols_new();
    guint next_number = 1;
    FOR_RULES (rule, grammar->rules) {
        if (rule->length == 1 && symbol_is_pattern(grammar_symbol(grammar, rule->right[0]))) {
            if (!write_out(result, rule, grammar_symbol(grammar, rule->right[0]), format, error))
                return NULL;
            continue;
        }

        g_array_set_size(right, 0);
        g_array_append_vals(right, rule->right, rule->length);
        FOR_ITEMS (Symbol, symbol, right) {
            if (!symbol_is_pattern(grammar_symbol(grammar, *symbol)))
                continue;
            if (helpers[*symbol] == 0) {
                helpers[*symbol] = grammar_add_fresh(result, "C", &next_number) + 1;
                symbols_add(helped, *symbol);
            }
            *symbol = helpers[*symbol] - 1;
        }
        grammar_add_rule(result, rule->left, symbols_data(right), right->len, rule->place)
            ->probability = rule->probability;
    }

    FOR_ITEMS (Symbol, symbol, helped) {
        const SymbolInfo *pattern = grammar_symbol(grammar, *symbol);
        Rule model = {
            .left = helpers[*symbol] - 1, .place = pattern->place, .probability = NO_PROBABILITY};
        if (!write_out(result, &model, pattern, format, error))
            return NULL;
    }
    return g_steal_pointer(&result);
}
