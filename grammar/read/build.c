#include "grammar/read/build.h"

#include "grammar/read/builder.h"
#include "grammar/read/probability.h"
#include "grammar/text/classes.h"
#include "grammar/text/letters.h"

static bool check_range(Input *input, double probability, Place place)
{
    if (probability > 1) {
        input_error(input, place, "the probability %g is greater than 1", probability);
        return false;
    }
    return probability_check(input, probability, "this probability", place);
}

static void set_probability(Input *input, Rule *rule, const Node *sequence)
{
    double probability = sequence->probability;
    if (!check_range(input, probability, sequence->place))
        return;

    /* NLTK keeps both copies, so its sums and its counts of trees differ from ours. */
    if (rule->probability >= 0 && probability >= 0) {
        Doubt *doubt = input_doubt(input, "repeated weighted rule", sequence->place,
                                   "this rule is repeated; it counts once, with the probability %g",
                                   MAX(rule->probability, probability));
        doubt_advise(doubt,
                     "if the probabilities should add up, write the rule once with their sum");
        doubt_make_warning(doubt);
    }
    rule->probability = MAX(rule->probability, probability);
}

/* `right` is scratch space. */
static void add_plain_rule(Builder *builder, Symbol left, const Node *rule, GArray *right)
{
    FOR_CHILDREN (sequence, rule) {
        g_array_set_size(right, 0);
        FOR_CHILDREN (leaf, sequence)
            for (guint i = 0; i < leaf->symbol_count; i++)
                symbols_add(right, builder_symbol_of(builder, leaf, i));

        /* The first alternative's place takes in the left side. */
        Place place = sequence->place;
        if (sequence == rule->first)
            place = place_span(rule->place, place);
        Rule *added =
            grammar_add_rule(builder->grammar, left, symbols_data(right), right->len, place);
        set_probability(builder->input, added, sequence);
    }
}

/* From the name of each nonterminal that uses EBNF to an array of all its rules. */
static GHashTable *group_ebnf_rules(const Draft *draft)
{
    GHashTable *groups =
        g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_ptr_array_unref);
    FOR_CHILDREN (rule, draft->rules)
        if (rule_has_operators(rule))
            g_hash_table_insert(groups, (char *)rule->text, g_ptr_array_new());
    if (g_hash_table_size(groups) == 0)
        return groups;

    FOR_CHILDREN (rule, draft->rules) {
        GPtrArray *group = g_hash_table_lookup(groups, rule->text);
        if (group)
            g_ptr_array_add(group, rule);
    }
    return groups;
}

/* All the rules of a nonterminal that uses EBNF are expanded together, at its first rule. */
static void add_rules(Builder *builder, GHashTable *groups)
{
    g_autoptr(GArray) right = symbols_new();
    FOR_CHILDREN (rule, builder->draft->rules) {
        Symbol left = builder_symbol_of(builder, rule, 0);
        if (builder->grammar->start == NO_SYMBOL)
            builder->grammar->start = left;

        const GPtrArray *group = g_hash_table_lookup(groups, rule->text);
        if (!group)
            add_plain_rule(builder, left, rule, right);
        else if (group->pdata[0] == rule)
            expand_ebnf(builder, left, group);
        if (builder->input->diagnostics->limit)
            return;
    }
}

/* Without EBNF there are no helpers to number in between, so the draft's symbols serve as they are.
 */
static void take_over_all_symbols(Builder *builder, Draft *draft)
{
    for (Symbol symbol = 0; symbol < grammar_size(draft->alphabet); symbol++)
        builder->taken_over[symbol] = symbol;
    builder->grammar = g_steal_pointer(&draft->alphabet);
}

/* A symbol that was listed has no place, and no rule need mention it. */
static void take_over_listed_symbols(Builder *builder)
{
    const Grammar *alphabet = builder->draft->alphabet;
    builder->grammar = grammar_new();
    for (Symbol symbol = 0; symbol < grammar_size(alphabet); symbol++) {
        builder->taken_over[symbol] = NO_SYMBOL;
        if (grammar_symbol(alphabet, symbol)->place.length == 0)
            builder_symbol(builder, symbol);
    }
}

/* Adds the classes below `node`. The depth of the recursion is bounded by LIMIT_NESTING. */
static void find_classes(const Node *node, GPtrArray *classes)
{
    FOR_CHILDREN (child, node) {
        const CharSet *set = child->characters;
        if (set && (charset_size(set) != 1 || charset_has(set, 0)))
            g_ptr_array_add(classes, child);
        else if (child->first)
            find_classes(child, classes);
    }
}

/* Release 1.0.0 wrote every class out, and scripts may count on those rules. So classes become
 * terminals only where the options ask for that, or where one cannot be written out. */
static bool make_classes_terminals(const Input *input, Draft *draft)
{
    if (draft->sets->len == 0)
        return false;
    g_autoptr(GPtrArray) classes = g_ptr_array_new();
    find_classes(draft->rules, classes);
    bool keep = input->options->keep_classes;
    FOR_POINTERS (const Node, class, classes)
        keep |= !class_can_be_written_out(class->characters);
    if (!keep)
        return false;

    FOR_POINTERS (Node, class, classes) {
        SymbolInfo like = {.name = (char *)class->text,
                           .place = class->place,
                           .terminal = true,
                           .characters = class->characters};
        class->kind = NODE_QUOTED;
        class->first = class->last = NULL;
        draft_add_symbol_like(draft, class, &like);
    }
    return true;
}

/* To say which characters may not stand somewhere is to account for all of them. */
static bool has_open_class(const Grammar *grammar)
{
    FOR_ITEMS (SymbolInfo, info, grammar->symbols)
        if (info->characters && charset_is_open(info->characters))
            return true;
    return false;
}

static bool has_class_with_letters(const Draft *draft)
{
    FOR_POINTERS (const CharSet, set, draft->sets)
        if (charset_size(set) > 1 && charset_has_word_letter(set))
            return true;
    return false;
}

Grammar *build_grammar(Input *input, Draft *draft)
{
    bool has_unused_symbols = make_classes_terminals(input, draft);
    g_autofree Symbol *taken_over = g_new(Symbol, grammar_size(draft->alphabet));
    Builder builder = {.input = input, .draft = draft, .taken_over = taken_over};
    g_autoptr(GHashTable) groups = group_ebnf_rules(draft);
    if (g_hash_table_size(groups) == 0 && !has_unused_symbols)
        take_over_all_symbols(&builder, draft);
    else
        take_over_listed_symbols(&builder);
    builder.grammar->accept_empty = draft->accept_empty;
    if (check_range(input, draft->empty_probability, draft->empty_place))
        builder.grammar->empty_probability = draft->empty_probability;
    add_rules(&builder, groups);
    builder.grammar->exact = draft->exact || has_open_class(builder.grammar);
    builder.grammar->spells_names = has_class_with_letters(draft);
    builder.grammar->lexicon = lexicon_ref(draft->lexicon);

    GError *error = NULL;
    if (!input_has_errors(input) && !grammar_within_limit(builder.grammar, &error))
        diagnose_failure(input->diagnostics, NOWHERE, error);
    return builder.grammar;
}
