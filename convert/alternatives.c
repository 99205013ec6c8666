#include "convert/alternatives.h"

#include "convert/passes.h"
#include "convert/weights.h"
#include "grammar/write/write.h"

#include <string.h>

typedef struct {
    GPtrArray *rules;
    Symbol owner;      /* the original nonterminal that it helps; or itself */
    GArray *helpers;   /* NULL if it has none */
    guint next_number; /* for a helper's name */
} Entry;

static Entry *entry_of(const Alternatives *table, Symbol symbol)
{
    return &g_array_index(table->entries, Entry, symbol);
}

static void add_entry(Alternatives *table, Symbol owner)
{
    Entry entry = {
        .rules = g_ptr_array_new_with_free_func(g_free), .owner = owner, .next_number = 1};
    g_array_append_val(table->entries, entry);
}

static void add_rule(Alternatives *table, Symbol left, Symbols first, Symbols second,
                     long double weight, Place place)
{
    guint length = first.length + second.length;
    Rule *rule = g_malloc(sizeof(Rule) + length * sizeof(Symbol));
    *rule = (Rule){
        .left = left, .length = length, .place = place, .probability = weight_to_double(weight)};
    if (first.length > 0)
        memcpy(rule->right, first.at, first.length * sizeof(Symbol));
    if (second.length > 0)
        memcpy(rule->right + first.length, second.at, second.length * sizeof(Symbol));

    Rule *known = g_hash_table_lookup(table->rule_set, rule);
    if (known) {
        known->probability = weight_to_double(known->probability + weight);
        g_free(rule);
        return;
    }
    g_hash_table_add(table->rule_set, rule);
    g_ptr_array_add(entry_of(table, left)->rules, rule);
}

Alternatives *alternatives_new(Grammar *grammar, guint most_rules, GPtrArray *found)
{
    Alternatives *table = g_new(Alternatives, 1);
    *table = (Alternatives){.grammar = grammar,
                            .order = grammar_left_sides(grammar),
                            .entries = g_array_new(FALSE, FALSE, sizeof(Entry)),
                            .rule_set = rule_set_new(),
                            .found = found,
                            .symbols_left = (gsize)most_rules * SYMBOLS_PER_RULE};
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++)
        add_entry(table, symbol);
    FOR_RULES (rule, grammar->rules)
        add_rule(table, rule->left, right_side_from(rule, 0), NO_SYMBOLS, rule_weight(rule),
                 rule->place);
    return table;
}

void alternatives_free(Alternatives *table)
{
    if (!table)
        return;
    FOR_ITEMS (Entry, entry, table->entries) {
        g_ptr_array_unref(entry->rules);
        g_clear_pointer(&entry->helpers, g_array_unref);
    }
    g_array_unref(table->entries);
    g_array_unref(table->order);
    g_hash_table_unref(table->rule_set);
    g_free(table);
}

static void write_rules_of(const Alternatives *table, Symbol left, bool weighted)
{
    FOR_RULES (rule, alternatives_of(table, left)) {
        Rule *added =
            grammar_add_rule(table->grammar, left, rule->right, rule->length, rule->place);
        if (weighted)
            added->probability = rule->probability;
    }
}

void alternatives_write_back(const Alternatives *table)
{
    bool weighted = grammar_has_probabilities(table->grammar);
    g_ptr_array_unref(grammar_take_rules(table->grammar));
    FOR_ITEMS (Symbol, left, table->order) {
        write_rules_of(table, *left, weighted);
        const GArray *helpers = entry_of(table, *left)->helpers;
        for (guint i = 0; helpers && i < helpers->len; i++)
            write_rules_of(table, symbols_data(helpers)[i], weighted);
    }
}

const GPtrArray *alternatives_of(const Alternatives *table, Symbol left)
{
    return entry_of(table, left)->rules;
}

GPtrArray *alternatives_take(Alternatives *table, Symbol left)
{
    GPtrArray *rules = entry_of(table, left)->rules;
    entry_of(table, left)->rules = g_ptr_array_new_with_free_func(g_free);
    FOR_RULES (rule, rules)
        g_hash_table_remove(table->rule_set, rule);
    return rules;
}

void alternatives_add(Alternatives *table, Symbol left, Symbols first, Symbols second,
                      long double weight, Place place)
{
    gsize cost = MAX(SYMBOLS_PER_RULE, (gsize)first.length + second.length);
    if (cost > table->symbols_left)
        table->full = true;
    if (table->full)
        return;
    table->symbols_left -= cost;
    add_rule(table, left, first, second, weight, place);
}

static Symbol enter_helper(Alternatives *table, Symbol owner, Symbol helper)
{
    g_assert(helper == table->entries->len);
    add_entry(table, owner);
    Entry *entry = entry_of(table, owner);
    if (!entry->helpers)
        entry->helpers = symbols_new();
    symbols_add(entry->helpers, helper);
    return helper;
}

Symbol alternatives_add_helper(Alternatives *table, Symbol owner)
{
    enum {
        MOST_PRIMES = 3
    };
    Grammar *grammar = table->grammar;
    owner = entry_of(table, owner)->owner;
    g_autoptr(GString) name = g_string_new(grammar_name(grammar, owner));
    for (guint primes = 1; primes <= MOST_PRIMES; primes++) {
        g_string_append_c(name, '\'');
        if (!grammar_has_name(grammar, name->str))
            return enter_helper(table, owner, grammar_intern(grammar, name->str, false, NOWHERE));
    }

    g_string_printf(name, "%s_", grammar_name(grammar, owner));
    Symbol helper = grammar_add_fresh(grammar, name->str, &entry_of(table, owner)->next_number);
    return enter_helper(table, owner, helper);
}

Symbol alternatives_add_named_helper(Alternatives *table, Symbol owner, const char *name)
{
    if (grammar_has_name(table->grammar, name))
        return alternatives_add_helper(table, owner);
    Symbol helper = grammar_intern(table->grammar, name, false, NOWHERE);
    return enter_helper(table, entry_of(table, owner)->owner, helper);
}

static bool is_to_be_replaced(const Grammar *grammar, const Rule *rule, Symbol only)
{
    if (only != NO_SYMBOL)
        return rule_begins_with(rule, only);
    return rule->length > 0 && !grammar_is_terminal(grammar, rule->right[0]);
}

void alternatives_substitute(Alternatives *table, Symbol left, Symbol only)
{
    g_autoptr(GPtrArray) rules = alternatives_take(table, left);
    FOR_RULES (rule, rules) {
        if (table->full)
            return;
        if (!is_to_be_replaced(table->grammar, rule, only)) {
            alternatives_add(table, left, right_side_from(rule, 0), NO_SYMBOLS, rule->probability,
                             rule->place);
            continue;
        }

        g_assert(rule->right[0] != left);
        FOR_RULES (inner, alternatives_of(table, rule->right[0]))
            alternatives_add(table, left, right_side_from(inner, 0), right_side_from(rule, 1),
                             weight_product(rule->probability, inner->probability), rule->place);
    }
}

void alternatives_report(const Alternatives *table, const char *action, Symbol concerned,
                         Symbol left)
{
    enum {
        MOST_LINES = 200,
        MOST_ALTERNATIVES = 20
    };
    if (!table->found || table->found->len > MOST_LINES)
        return;
    if (table->found->len == MOST_LINES) {
        g_ptr_array_add(table->found, g_strdup("…"));
        return;
    }

    GString *line = g_string_new(NULL);
    if (action) {
        g_string_append_printf(line, "%s ", action);
        append_symbol(line, table->grammar, concerned);
        g_string_append(line, ": ");
    } else {
        g_string_append(line, "  with ");
    }

    const GPtrArray *rules = alternatives_of(table, left);
    append_symbol(line, table->grammar, left);
    g_string_append(line, rules->len > 0 ? " -> " : " has no rules left");
    for (guint i = 0; i < MIN(rules->len, MOST_ALTERNATIVES); i++) {
        if (i > 0)
            g_string_append(line, " | ");
        append_right_side(line, table->grammar, g_ptr_array_index(rules, i));
    }
    if (rules->len > MOST_ALTERNATIVES)
        g_string_append(line, " | …");
    g_ptr_array_add(table->found, g_string_free(line, FALSE));
}
