#include "parse/text/own_table.h"

#include "grammar/text/letters.h"

static void add_rules_of_piece(Grammar *own, const PreparedQuestion *prepared, Symbol piece)
{
    const Grammar *cnf = prepared->cnf;
    FOR_RULES (rule, cnf->rules) {
        if (rule->length != 1 ||
            !terminal_matches(grammar_symbol(cnf, rule->right[0]), grammar_name(own, piece),
                              prepared->question.words.ignore_case))
            continue;
        Rule *added = grammar_add_rule(own, rule->left, &piece, 1, rule->place);
        if (rule_has_probability(rule))
            added->probability = MIN(1, MAX(added->probability, 0) + rule->probability);
    }
}

OwnTable *own_table_new(const PreparedQuestion *prepared, const GPtrArray *pieces, Budget *budget)
{
    OwnTable *table = g_new(OwnTable, 1);
    table->grammar = grammar_copy_symbols(prepared->cnf);
    FOR_RULES (rule, prepared->cnf->rules)
        if (rule->length == 2)
            grammar_keep_rule(table->grammar, rule);

    table->word = symbols_new();
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    FOR_POINTERS (char, text, pieces) {
        Symbol piece = grammar_intern(table->grammar, text, true, NOWHERE);
        symbols_add(table->word, piece);
        if (g_hash_table_add(seen, text))
            add_rules_of_piece(table->grammar, prepared, piece);
    }
    table->engine = table_engine_new(table->grammar, prepared->question.shows);
    table->chart = chart_new(table->engine.parser, budget);
    return table;
}

void own_table_free(OwnTable *table)
{
    if (!table)
        return;
    chart_free(table->chart);
    table_engine_clear(&table->engine);
    g_array_unref(table->word);
    grammar_free(table->grammar);
    g_free(table);
}
