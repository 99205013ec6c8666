#include "grammar/read/start.h"

#include "grammar/analysis.h"
#include "grammar/read/lexical.h"
#include "grammar/warnings.h"

static bool *reachable_from(Grammar *grammar, Symbol symbol)
{
    Symbol start = grammar->start;
    grammar->start = symbol;
    bool *reachable = grammar_reachable(grammar);
    grammar->start = start;
    return reachable;
}

/* The nonterminal that nothing else uses and that reaches all the others, or NO_SYMBOL. */
static Symbol find_root(Grammar *grammar)
{
    g_autofree bool *defined = g_new0(bool, grammar_size(grammar));
    g_autofree bool *used = g_new0(bool, grammar_size(grammar));
    FOR_RULES (rule, grammar->rules) {
        defined[rule->left] = true;
        for (guint i = 0; i < rule->length; i++)
            used[rule->right[i]] |= rule->right[i] != rule->left;
    }
    Symbol root = 0;
    while (root < grammar_size(grammar) && (!defined[root] || used[root]))
        root++;
    if (root == grammar_size(grammar) || root == grammar->start)
        return NO_SYMBOL;

    g_autofree bool *reachable = reachable_from(grammar, root);
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++)
        if (defined[symbol] && !reachable[symbol])
            return NO_SYMBOL;
    return root;
}

/* Textbooks start at S, wherever its rules stand. */
static Symbol find_usual_start(const Grammar *grammar)
{
    const char *first = grammar_name(grammar, grammar->start);
    Symbol usual = grammar_find(grammar, "S", false);
    if (*first == 'S' || usual == NO_SYMBOL)
        return NO_SYMBOL;
    FOR_RULES (rule, grammar->rules)
        if (rule->left == usual)
            return usual;
    return NO_SYMBOL;
}

static void doubt_first_left_side(Input *input, const Draft *draft, Grammar *grammar)
{
    Symbol other = find_root(grammar);
    const SymbolInfo *first = grammar_symbol(grammar, grammar->start);

    /* A root beside a first S is a rule that was left over, unless it is named like S0. */
    if (other != NO_SYMBOL && strcmp(first->name, "S") == 0 && *grammar_name(grammar, other) != 'S')
        return;
    if (other == NO_SYMBOL && draft->bare_terminals && is_short_variable(first->name))
        other = find_usual_start(grammar);
    if (other == NO_SYMBOL)
        return;

    const char *name = grammar_name(grammar, other);
    Doubt *doubt = input_doubt(input, "start", first->place,
                               "the start symbol is %s, the first left side", first->name);
    doubt_advise(doubt, "--start %s makes it %s", name, name);

    /* To start where the first rule cannot be reached would be to drop that rule. */
    g_autofree bool *reachable = reachable_from(grammar, other);
    if (reachable[grammar->start])
        doubt_offer(doubt, SETTING_START, name);
    else
        doubt_leave_open(doubt);
}

static void start_at(Input *input, const Draft *draft, Grammar *grammar, const char *name,
                     Place place)
{
    if (draft_declares(draft, name, false))
        grammar_intern(grammar, name, false, NOWHERE);
    grammar->start = grammar_find(grammar, name, false);
    if (grammar->start == NO_SYMBOL && draft->names_in_any_case)
        FOR_RULES (rule, grammar->rules)
            if (g_ascii_strcasecmp(grammar_name(grammar, rule->left), name) == 0)
                grammar->start = rule->left;
    if (grammar->start != NO_SYMBOL)
        return;

    input_error(input, place, "the start symbol %s has no rule", name);
    Symbol meant = grammar_near_miss(grammar, name);
    if (meant != NO_SYMBOL)
        input_mend(input, "did you mean %s?", grammar_name(grammar, meant));
}

void settle_start(Input *input, Draft *draft, Grammar *grammar)
{
    const char *option = input->options->start;
    if (option) {
        const char *name = draft_keep_name(draft, option, option + strlen(option));
        start_at(input, draft, grammar, name, NOWHERE);
    } else if (draft->start) {
        start_at(input, draft, grammar, draft->start, draft->start_place);
    } else if (grammar->start == NO_SYMBOL) {
        input_error(input, NOWHERE, "no rules found");
    } else if (draft->start_is_guess) {
        doubt_first_left_side(input, draft, grammar);
    }
}
