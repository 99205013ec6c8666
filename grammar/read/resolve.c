/* From the draft to the Grammar's rules. */
#include "grammar/read/words.h"

static void set_probability(Reader *reader, Rule *rule, const Node *sequence)
{
    if (sequence->probability > 1) {
        reader_error(reader, sequence->place, "the probability %g is greater than 1",
                     sequence->probability);
        return;
    }
    bool conflict = rule->probability >= 0 && sequence->probability >= 0 &&
                    rule->probability != sequence->probability;
    if (conflict && reader_first_guess(reader, GUESS_PROBABILITY))
        diagnose(
            reader->diagnostics, SEVERITY_WARNING, sequence->place,
            "this rule is repeated with another probability; it counts once, with the greater");
    rule->probability = MAX(rule->probability, sequence->probability);
}

static void add_alternatives(Reader *reader, Symbol left, const Node *rule, GArray *right)
{
    for (const Node *sequence = rule->first; sequence; sequence = sequence->next) {
        g_array_set_size(right, 0);
        for (const Node *leaf = sequence->first; leaf; leaf = leaf->next)
            resolve_leaf(reader, leaf, sequence->first == sequence->last, right);
        /* The first alternative's place takes in the left side. */
        Place place = sequence->place;
        if (sequence == rule->first)
            place = (Place){rule->place.offset, place.offset + place.length - rule->place.offset};
        set_probability(
            reader, grammar_add_rule(reader->grammar, left, symbols_data(right), right->len, place),
            sequence);
    }
}

static void reserve_word(Node *leaf, bool alone G_GNUC_UNUSED, void *words)
{
    g_hash_table_add(words, (char *)leaf->text);
}

void resolve_draft(Reader *reader)
{
    /* All the rules of a nonterminal that uses EBNF are expanded together, at its first rule. */
    g_autoptr(GHashTable) extended =
        g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_ptr_array_unref);
    for (guint i = 0; i < reader->draft->len; i++) {
        const Node *rule = reader->draft->pdata[i];
        if (rule_has_operators(rule))
            g_hash_table_insert(extended, (char *)rule->text, g_ptr_array_new());
    }
    for (guint i = 0; g_hash_table_size(extended) && i < reader->draft->len; i++) {
        Node *rule = reader->draft->pdata[i];
        GPtrArray *group = g_hash_table_lookup(extended, rule->text);
        if (group)
            g_ptr_array_add(group, rule);
        g_hash_table_add(reader->words, (char *)rule->text);
    }
    if (g_hash_table_size(extended))
        draft_visit_leaves(reader->draft, reserve_word, reader->words);

    g_autoptr(GArray) right = symbols_new();
    for (guint i = 0; i < reader->draft->len && !reader->diagnostics->limit; i++) {
        const Node *rule = reader->draft->pdata[i];
        Symbol left = grammar_intern(reader->grammar, rule->text, false, rule->place);
        const GPtrArray *group = g_hash_table_lookup(extended, rule->text);
        if (!i)
            reader->grammar->start = left;
        if (!group)
            add_alternatives(reader, left, rule, right);
        else if (group->pdata[0] == rule)
            expand_ebnf(reader, left, group);
    }
}
