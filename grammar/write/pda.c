/* The standard pushdown automaton of a grammar, as a .jff file for JFLAP. It guesses a leftmost
 * derivation, and its stack holds the part of the sentential form that is not yet matched:
 *
 *     q0 -> q1    read ε, pop Z, push S Z
 *     q1 -> q1    read ε, pop A, push α      for each rule A -> α
 *     q1 -> q1    read a, pop a, push ε      for each terminal a
 *     q1 -> q2    read ε, pop Z, push ε
 *
 * JFLAP starts with Z on the stack, and the first character of a pushed string ends up on top. The
 * stack is empty just in q2, so acceptance by final state and by empty stack agree. */
#include "base/escape.h"
#include "grammar/forms.h"
#include "grammar/write/jflap_letters.h"
#include "grammar/write/write.h"

typedef enum {
    STATE_INITIAL,
    STATE_LOOP,
    STATE_FINAL
} PdaState;

typedef struct {
    PdaState from, to;
    const char *read, *pop, *push;
} Transition;

/* The states stand in a row. JFLAP stacks the labels of a loop above its state, so the row is low
 * enough to leave room for them. */
static void append_state(GString *out, PdaState state, guint n_loops)
{
    enum {
        MARGIN = 100,
        SPACING = 200,
        LABEL_HEIGHT = 16
    };
    g_string_append_printf(out, "\t\t<state id=\"%u\" name=\"q%u\">\n", state, state);
    g_string_append_printf(out, "\t\t\t<x>%u.0</x>\n", MARGIN + SPACING * (guint)state);
    g_string_append_printf(out, "\t\t\t<y>%u.0</y>\n", MARGIN + LABEL_HEIGHT * n_loops);
    if (state == STATE_INITIAL)
        g_string_append(out, "\t\t\t<initial/>\n");
    if (state == STATE_FINAL)
        g_string_append(out, "\t\t\t<final/>\n");
    g_string_append(out, "\t\t</state>\n");
}

static void append_element(GString *out, const char *tag, const char *text)
{
    if (!*text) {
        g_string_append_printf(out, "\t\t\t<%s/>\n", tag);
        return;
    }
    g_string_append_printf(out, "\t\t\t<%s>", tag);
    escape_markup(out, text);
    g_string_append_printf(out, "</%s>\n", tag);
}

static void append_transition(GString *out, Transition transition)
{
    g_string_append_printf(out, "\t\t<transition>\n\t\t\t<from>%u</from>\n\t\t\t<to>%u</to>\n",
                           transition.from, transition.to);
    append_element(out, "read", transition.read);
    append_element(out, "pop", transition.pop);
    append_element(out, "push", transition.push);
    g_string_append(out, "\t\t</transition>\n");
}

/* The caller frees the text. */
static char *spell(const gunichar *letters, const Symbol *symbols, guint length)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < length; i++)
        g_string_append_unichar(text, letters[symbols[i]]);
    return g_string_free(text, FALSE);
}

static void append_transitions(GString *out, const Grammar *grammar, const GArray *terminals,
                               const gunichar *letters)
{
    g_autofree char *start = spell(letters, &grammar->start, 1);
    g_autofree char *first_stack = g_strconcat(start, JFLAP_STACK_BOTTOM, NULL);
    append_transition(out,
                      (Transition){STATE_INITIAL, STATE_LOOP, "", JFLAP_STACK_BOTTOM, first_stack});

    FOR_RULES (rule, grammar->rules) {
        g_autofree char *left = spell(letters, &rule->left, 1);
        g_autofree char *right = spell(letters, rule->right, rule->length);
        append_transition(out, (Transition){STATE_LOOP, STATE_LOOP, "", left, right});
    }
    FOR_ITEMS (Symbol, terminal, terminals) {
        g_autofree char *letter = spell(letters, terminal, 1);
        append_transition(out, (Transition){STATE_LOOP, STATE_LOOP, letter, letter, ""});
    }
    append_transition(out, (Transition){STATE_LOOP, STATE_FINAL, "", JFLAP_STACK_BOTTOM, ""});
}

static GArray *mentioned_terminals(const Grammar *grammar)
{
    g_autofree bool *mentioned = grammar_mentioned(grammar);
    GArray *terminals = symbols_new();
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++)
        if (mentioned[symbol] && grammar_is_terminal(grammar, symbol))
            symbols_add(terminals, symbol);
    return terminals;
}

bool write_pda(GString *out, const Grammar *grammar, Diagnostics *notes, GError **error)
{
    g_autofree gunichar *letters = jflap_letters(grammar, JFLAP_AUTOMATON, notes, error);
    if (!letters)
        return false;

    g_autoptr(GArray) left_recursive = grammar_left_recursion_offences(grammar);
    if (left_recursive->len > 0)
        diagnose(notes, SEVERITY_NOTE, NOWHERE,
                 "the grammar is left-recursive, so JFLAP's simulation may never end on a word "
                 "that is not in the language; --form no-left-recursion avoids that");

    g_autoptr(GArray) terminals = mentioned_terminals(grammar);
    g_string_append(out, "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n"
                         "<structure>\n"
                         "\t<type>pda</type>\n"
                         "\t<automaton>\n");
    for (PdaState state = STATE_INITIAL; state <= STATE_FINAL; state++)
        append_state(out, state, grammar->rules->len + terminals->len);
    append_transitions(out, grammar, terminals, letters);
    g_string_append(out, "\t</automaton>\n</structure>\n");
    return true;
}
