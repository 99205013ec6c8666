#include "tabulate/render/phrases.h"

#include "base/escape.h"
#include "grammar/write/write.h"

#include <string.h>

void phrase_text(GString *out, const Study *study, const char *text)
{
    static const char *const signs[] = {"$", "ε", "·", "→", "…", NULL};
    g_string_append_c(out, MARK_TERMINAL);
    if (strchr(text, ' ') || g_strv_contains(signs, text) ||
        grammar_find(study->grammar, text, false) != NO_SYMBOL)
        append_literal(out, text);
    else
        escape_text(out, text);
    g_string_append_c(out, MARK_END);
}

void phrase_symbol(GString *out, const Study *study, Symbol symbol)
{
    if (symbol == NO_SYMBOL) {
        g_string_append_c(out, '$');
    } else if (grammar_is_terminal(study->grammar, symbol)) {
        phrase_text(out, study, grammar_name(study->grammar, symbol));
    } else {
        g_string_append_c(out, MARK_NONTERMINAL);
        append_symbol(out, study->grammar, symbol);
        g_string_append_c(out, MARK_END);
    }
}

void phrase_symbols(GString *out, const Study *study, const Symbol *symbols, guint length)
{
    for (guint i = 0; i < length; i++) {
        if (i > 0)
            g_string_append_c(out, ' ');
        phrase_symbol(out, study, symbols[i]);
    }
}

void phrase_columns(GString *out, const Study *study, const guint64 *set)
{
    gsize start = out->len;
    FOR_MEMBERS (column, set, study->tables->sets->words) {
        if (out->len > start)
            g_string_append_c(out, ' ');
        phrase_symbol(out, study, basis_terminal(study->basis, column));
    }
}

static void phrase_left_side(GString *out, const Study *study, guint rule)
{
    if (rule == START_RULE) {
        g_string_append_c(out, MARK_NONTERMINAL);
        escape_text(out, study->start_name);
        g_string_append_c(out, MARK_END);
    } else {
        phrase_symbol(out, study, grammar_rule(study->grammar, rule)->left);
    }
    g_string_append(out, " → ");
}

void phrase_rule(GString *out, const Study *study, guint rule)
{
    guint length = 0;
    const Symbol *right = item_right_side(study->grammar, (LrItem){rule, 0}, &length);
    phrase_left_side(out, study, rule);
    phrase_symbols(out, study, right, length);
    if (length == 0)
        g_string_append(out, "ε");
}

void phrase_item(GString *out, const Study *study, LrItem item)
{
    guint length = 0;
    const Symbol *right = item_right_side(study->grammar, item, &length);
    phrase_left_side(out, study, item.rule);
    phrase_symbols(out, study, right, item.dot);
    g_string_append(out, item.dot > 0 ? " ·" : "·");
    if (item.dot < length)
        g_string_append_c(out, ' ');
    phrase_symbols(out, study, right + item.dot, length - item.dot);
}

void phrase_action(GString *out, const Study *study, Action action)
{
    g_string_append(out, action_names[action.kind]);
    if (action.kind == ACTION_SHIFT) {
        g_string_append_printf(out, " %u", action.number);
    } else if (action.kind == ACTION_REDUCE || action.kind == ACTION_EXPAND) {
        g_string_append(out, " by ");
        phrase_rule(out, study, action.number);
    }
}

void phrase_entry(GString *out, const Study *study, Action action)
{
    if (action.kind == ACTION_SHIFT)
        g_string_append_printf(out, "s%u", action.number);
    else if (action.kind == ACTION_REDUCE)
        g_string_append_printf(out, "r%u", rule_number(action.number));
    else if (action.kind == ACTION_EXPAND)
        phrase_rule(out, study, action.number);
    else
        g_string_append(out, "acc");
}

char *phrase_plain(const char *phrase)
{
    char *plain = g_malloc(strlen(phrase) + 1);
    char *end = plain;
    for (const char *p = phrase; *p; p++)
        if ((guchar)*p > MARK_END)
            *end++ = *p;
    *end = '\0';
    return plain;
}

void phrase_set(GString *out, const char *phrase, PhraseSetter *set)
{
    static const char marks[] = {MARK_TERMINAL, MARK_NONTERMINAL, MARK_END, '\0'};
    char mark = MARK_END;
    while (true) {
        gsize length = strcspn(phrase, marks);
        g_autofree char *stretch = g_strndup(phrase, length);
        if (length > 0)
            set(out, mark, stretch);
        mark = phrase[length];
        if (mark == '\0')
            return;
        phrase += length + 1;
    }
}
