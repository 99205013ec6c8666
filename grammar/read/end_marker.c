/* A nonterminal A keeps the derivations that have no marker. If it has others, a copy A_end gets
 * them. In each of its rules one symbol X has the first marker, and all after X must derive nothing
 * but markers. So A -> α X β gives A_end -> α X_end, if β can do that. The marker's own copy is ε.
 */
#include "grammar/read/end_marker.h"

#include "grammar/analysis.h"

/* Which symbols derive a word of nothing but markers, which may be the empty word. */
static bool *find_vanishing(const Grammar *grammar, Symbol marker)
{
    g_autoptr(Grammar) erased = grammar_copy_symbols(grammar);
    g_autoptr(GArray) right = symbols_new();
    FOR_RULES (rule, grammar->rules) {
        g_array_set_size(right, 0);
        for (guint i = 0; i < rule->length; i++)
            if (rule->right[i] != marker)
                symbols_add(right, rule->right[i]);
        grammar_add_rule(erased, rule->left, symbols_data(right), right->len, rule->place);
    }
    bool *vanishing = grammar_nullable(erased);
    vanishing[marker] = true;
    return vanishing;
}

/* The first position in the rule after which all can vanish. */
static guint first_final_position(const Rule *rule, const bool *vanishing)
{
    guint position = rule->length;
    while (position > 0 && (position == rule->length || vanishing[rule->right[position]]))
        position--;
    return position;
}

static bool *find_ending(const Grammar *grammar, Symbol marker, const bool *vanishing)
{
    Edges *edges = edges_new();
    FOR_RULES (rule, grammar->rules)
        for (guint i = first_final_position(rule, vanishing); i < rule->length; i++)
            edges_add(edges, rule->right[i], rule->left);
    g_autoptr(Graph) upwards = graph_new(grammar_size(grammar), edges);
    return graph_reach(upwards, marker);
}

static Symbol add_copy(Grammar *result, Symbol symbol, const char *suffix)
{
    SymbolInfo original = *grammar_symbol(result, symbol);
    g_autofree char *stem = g_strconcat(original.name, suffix, NULL);
    guint number = 1;
    Symbol copy = grammar_has_name(result, stem) ? grammar_add_fresh(result, stem, &number)
                                                 : grammar_intern(result, stem, false, NOWHERE);
    grammar_symbol(result, copy)->hidden = original.hidden;
    grammar_symbol(result, copy)->shown = original.shown;
    return copy;
}

static guint position_of(const Rule *rule, Symbol symbol)
{
    guint position = 0;
    while (position < rule->length && rule->right[position] != symbol)
        position++;
    return position;
}

typedef struct {
    Grammar *result;
    Symbol marker;
    Symbol old_start;
    const bool *vanishing;
    const Symbol *ends; /* for each symbol, its copy; or NO_SYMBOL */
} Splitter;

/* The new start symbol has the rules of the old one and of its copy. */
static void add_rule(const Splitter *splitter, const Rule *origin, Symbol left, const GArray *right)
{
    Grammar *result = splitter->result;
    grammar_add_rule(result, left, symbols_data(right), right->len, origin->place);
    if (origin->left == splitter->old_start)
        grammar_add_rule(result, result->start, symbols_data(right), right->len, origin->place);
}

static void split_rule(const Splitter *splitter, const Rule *rule)
{
    g_autoptr(GArray) right = symbols_new();
    guint first_marker = position_of(rule, splitter->marker);
    if (first_marker == rule->length) {
        g_array_append_vals(right, rule->right, rule->length);
        add_rule(splitter, rule, rule->left, right);
    }
    for (guint i = first_final_position(rule, splitter->vanishing);
         i < rule->length && i <= first_marker; i++) {
        if (i != first_marker && splitter->ends[rule->right[i]] == NO_SYMBOL)
            continue;
        g_array_set_size(right, 0);
        g_array_append_vals(right, rule->right, i);
        if (i != first_marker)
            symbols_add(right, splitter->ends[rule->right[i]]);
        add_rule(splitter, rule, splitter->ends[rule->left], right);
    }
}

/* The marker itself is among them now, and so is a rule that needed it. A copy keeps its original,
 * which trees show. */
static Grammar *without_useless_symbols(const Grammar *grammar)
{
    g_autofree bool *useful = grammar_useful(grammar);
    g_autofree bool *kept = g_new0(bool, grammar_size(grammar));
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++)
        if (useful[symbol] || symbol == grammar->start)
            kept[symbol] = kept[grammar_symbol(grammar, symbol)->shown] = true;

    Grammar *result = grammar_new();
    g_autofree Symbol *renamed = g_new0(Symbol, grammar_size(grammar));
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++)
        if (kept[symbol])
            renamed[symbol] = grammar_intern_like(result, grammar_symbol(grammar, symbol));
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++)
        if (kept[symbol])
            grammar_symbol(result, renamed[symbol])->shown =
                renamed[grammar_symbol(grammar, symbol)->shown];

    g_autoptr(GPtrArray) rules = g_ptr_array_new();
    FOR_RULES (rule, grammar->rules)
        if (useful[rule->left] && rule_right_within(rule, useful))
            g_ptr_array_add(rules, (Rule *)rule);
    grammar_add_renamed_rules(result, rules, renamed);
    result->start = renamed[grammar->start];
    result->lexicon = lexicon_ref(grammar->lexicon);
    return result;
}

Grammar *grammar_without_end_marker(const Grammar *grammar, Symbol marker)
{
    g_autofree bool *vanishing = find_vanishing(grammar, marker);
    g_autofree bool *ending = find_ending(grammar, marker, vanishing);
    g_autoptr(Grammar) result = grammar_copy_symbols(grammar);
    g_autofree Symbol *ends = g_new(Symbol, grammar_size(grammar));
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++)
        ends[symbol] =
            ending[symbol] && symbol != marker ? add_copy(result, symbol, "_end") : NO_SYMBOL;
    result->start = add_copy(result, grammar->start, "_text");

    Splitter splitter = {result, marker, grammar->start, vanishing, ends};
    FOR_RULES (rule, grammar->rules)
        split_rule(&splitter, rule);
    return without_useless_symbols(result);
}
