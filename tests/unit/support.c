#include "tests/unit/support.h"

#include "grammar/write/write.h"

#include <stdlib.h>
#include <string.h>

const char *const exercises[][5] = {
    {"S->aSb|ε", "S->AT|ε; T->Sb; A->a", "S->aaSbb|ab|ε", NULL},
    {"S->(S)S|ε", "S->SS|(S)|ε", "S->S(S)|ε", "S->S(S)S|ε", NULL},
    {"S->aSa|bSb|a|b|ε", "S->aA|bB|ε; A->Sa|ε; B->Sb|ε", NULL},
    {"S->aSbS|bSaS|ε", "S->SaSbS|SbSaS|ε", NULL},
    {"E->E+T|T; T->T*F|F; F->(E)|x", "E->E+E|E*E|(E)|x", "E->TR; R->+TR|*TR|ε; T->(E)|x", NULL},
    {"S->AB; A->aA|ε; B->aBb|ε", "S->aSb|aS|ε", NULL},
    {"S->aSc|B; B->bBc|ε", "S->aSc|bBc|ε; B->bBc|ε", NULL},
    {"S->aS|bA|ε; A->aA|bS", "S->Sa|Ab|ε; A->Aa|Sb", "S->AbAbS|A; A->aA|ε", NULL},
    {"S->aSb|aSbb|ε", "S->aSb|T; T->aTbb|ε", NULL},
    {NULL},
};

Grammar *grammar_from(const char *text)
{
    g_autoptr(Diagnostics) diagnostics = diagnostics_new("test");
    Grammar *grammar = grammar_read(text, strlen(text), &(ReadOptions){0}, diagnostics, NULL);
    if (!grammar) {
        fail_msg("%s\ndoes not read: %s", text,
                 g_array_index(diagnostics->items, Diagnostic, 0).message);
        abort();
    }
    return grammar;
}

void fail_for(const Grammar *grammar, const char *word, const char *condition, int line)
{
    GString *text = g_string_new(NULL);
    write_text(text, grammar, NULL, NULL);
    fail_msg("line %d: not (%s)\nfor '%s' and\n%s", line, condition, word, text->str);
    abort();
}

guint cases(guint usual)
{
    const char *soak = g_getenv("SOAK");
    return soak                    ? usual * (guint)g_ascii_strtoull(soak, NULL, 10)
           : g_getenv("SANITIZED") ? usual / 4
                                   : usual;
}

static guint below(GRand *random, guint bound)
{
    return (guint)g_rand_int_range(random, 0, (gint32)bound);
}

static Symbol random_nonterminal(const Grammar *grammar, GRand *random)
{
    Symbol symbol = 0;
    do
        symbol = below(random, grammar_size(grammar));
    while (grammar_is_terminal(grammar, symbol));
    return symbol;
}

static void add_random_rule(Grammar *grammar, Symbol left, guint length, GRand *random)
{
    Symbol right[8];
    for (guint i = 0; i < length; i++)
        right[i] = below(random, grammar_size(grammar));
    grammar_add_rule(grammar, left, right, length, NOWHERE);
}

Grammar *random_grammar(GRand *random)
{
    static const char *const names[] = {"S", "A", "B", "C"};
    static const guint lengths[] = {0, 1, 1, 1, 2, 2, 2, 2, 3, 3, 4, 5};
    Grammar *grammar = grammar_new();
    guint nonterminals = 1 + below(random, G_N_ELEMENTS(names));
    for (guint i = 0; i < nonterminals; i++)
        grammar_intern(grammar, names[i], false, NOWHERE);
    Symbol letters[] = {grammar_intern(grammar, "a", true, NOWHERE),
                        grammar_intern(grammar, "b", true, NOWHERE)};
    grammar->start = 0;
    grammar->accept_empty = below(random, 20) == 0;
    for (Symbol left = 0; left < nonterminals; left++) {
        for (guint rules = below(random, 3) + (left == 0); rules > 0; rules--)
            add_random_rule(grammar, left, lengths[below(random, G_N_ELEMENTS(lengths))], random);
        if (below(random, 4))
            grammar_add_rule(grammar, left, &letters[below(random, 2)], below(random, 4) > 0,
                             NOWHERE);
    }
    return grammar;
}

Grammar *random_mutant(const Grammar *grammar, GRand *random)
{
    Grammar *mutant = grammar_copy_symbols(grammar);
    guint kind = below(random, 3);
    guint chosen = below(random, grammar->rules->len);
    FOR_RULES (rule, grammar->rules) {
        g_autofree Rule *copy = g_memdup2(rule, sizeof(Rule) + rule->length * sizeof(Symbol));
        if (kind == 1 && rule_index == chosen && rule->length)
            copy->right[below(random, rule->length)] = below(random, grammar_size(grammar));
        if (kind != 0 || rule_index != chosen)
            grammar_keep_rule(mutant, copy);
    }
    if (kind == 2)
        add_random_rule(mutant, random_nonterminal(grammar, random), below(random, 4), random);
    return mutant;
}

GPtrArray *all_words(const char *letters, guint longest)
{
    GPtrArray *words = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(words, g_strdup(""));
    for (guint i = 0; i < words->len && strlen(words->pdata[i]) < longest; i++)
        for (const char *letter = letters; *letter; letter++)
            g_ptr_array_add(words, g_strdup_printf("%s%c", (char *)words->pdata[i], *letter));
    return words;
}

GArray *symbols_of(const Grammar *grammar, const char *word)
{
    GArray *symbols = symbols_new();
    for (; *word; word++)
        symbols_add(symbols, grammar_find(grammar, (char[]){*word, '\0'}, true));
    return symbols;
}
