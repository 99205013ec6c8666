/* The working of each cell of the CYK table, as a lecturer writes it. Positions count from 1 here:
 * X(i,j) is the cell of the symbols i to j, which is word[i - 1..j). */
#include "grammar/write/write.h"
#include "parse/render/render.h"

enum {
    MOST_PAIRS = 30 /* listed for one cell */
};

/* A cell as a set, such as {A,B}. */
static void append_cell(GString *out, const Table *table, guint start, guint end)
{
    g_autoptr(GArray) symbols = chart_cell(table->chart, start, end);
    g_string_append_c(out, '{');
    append_symbols(out, table->grammar, symbols, ",", G_MAXUINT);
    g_string_append_c(out, '}');
}

/* Lists the pair, unless its text is in the set `listed`. False once the list is full. */
static bool append_pair(GString *out, GHashTable *listed, const Grammar *grammar, Symbol first,
                        Symbol second)
{
    GString *pair = g_string_new(NULL);
    append_symbol(pair, grammar, first);
    g_string_append_c(pair, ' ');
    append_symbol(pair, grammar, second);
    char *text = g_string_free(pair, FALSE);
    bool is_new = g_hash_table_add(listed, text);
    if (!is_new)
        return true;

    guint count = g_hash_table_size(listed);
    if (count > 1)
        g_string_append(out, ", ");
    if (count > MOST_PAIRS) {
        g_string_append(out, "…");
        return false;
    }
    g_string_append(out, text);
    return true;
}

/* The pairs of all the splits, each once. */
static void append_pairs(GString *out, const Table *table, guint start, guint end)
{
    g_autoptr(GHashTable) listed = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint at = start + 1; at < end; at++) {
        g_autoptr(GArray) firsts = chart_cell(table->chart, start, at);
        g_autoptr(GArray) seconds = chart_cell(table->chart, at, end);
        FOR_ITEMS (Symbol, first, firsts)
            FOR_ITEMS (Symbol, second, seconds)
                if (!append_pair(out, listed, table->grammar, *first, *second))
                    return;
    }
}

/* The cell as a union of products, first by name, then as sets, and then multiplied out. */
static void append_splits(GString *out, const Table *table, guint start, guint end)
{
    guint first_split = start + 1;
    g_string_append_printf(out, "  X(%u,%u) = ", start + 1, end);
    for (guint at = first_split; at < end; at++) {
        if (at > first_split)
            g_string_append(out, " ∪ ");
        g_string_append_printf(out, "X(%u,%u)×X(%u,%u)", start + 1, at, at + 1, end);
    }

    g_string_append(out, "\n    sets:  ");
    for (guint at = first_split; at < end; at++) {
        if (at > first_split)
            g_string_append(out, " ∪ ");
        append_cell(out, table, start, at);
        g_string_append(out, "×");
        append_cell(out, table, at, end);
    }

    g_string_append(out, "\n    pairs: {");
    append_pairs(out, table, start, end);
    g_string_append(out, "}\n");
}

/* The rules that match, each once however many splits it matches at. */
static void append_rules(GString *out, const Table *table, guint start, guint end)
{
    g_autoptr(GArray) matches = table_matches(table, start, end);
    g_autoptr(GHashTable) listed = g_hash_table_new(NULL, NULL);
    g_string_append(out, matches->len > 0 ? "    rules: " : "    rules: none");
    FOR_ITEMS (Match, match, matches) {
        bool is_new = g_hash_table_add(listed, GUINT_TO_POINTER(match->rule));
        if (!is_new)
            continue;
        if (g_hash_table_size(listed) > 1)
            g_string_append(out, ", ");
        append_rule(out, table->grammar, grammar_rule(table->grammar, match->rule));
    }
    g_string_append_c(out, '\n');
}

static void append_working(GString *out, const Answer *answer, const char **texts, guint start,
                           guint end)
{
    g_string_append(out, "\n  Subword ");
    append_word(out, texts + start, end - start, answer->joined);
    g_string_append_c(out, '\n');

    if (end - start > 1)
        append_splits(out, answer->table, start, end);
    append_rules(out, answer->table, start, end);

    g_string_append_printf(out, "    so X(%u,%u) = ", start + 1, end);
    append_cell(out, answer->table, start, end);
    g_string_append_c(out, '\n');
}

void steps_to_text(Sink *sink, const Answer *answer)
{
    const Table *table = answer->table;
    GString *out = sink->text;
    if (table->length == 0)
        return;

    g_autofree const char **texts = word_texts(&answer->word, table->grammar);
    g_string_append(
        out,
        "\nX(i,j) is the set of nonterminals of the CNF grammar that derive symbols i to j.\n");
    for (guint length = 1; length <= table->length; length++) {
        g_string_append_printf(out, "\nLength %u\n", length);
        for (guint start = 0; start + length <= table->length; start++) {
            append_working(out, answer, texts, start, start + length);
            sink_relieve(sink);
        }
    }

    g_string_append(out, "\nThe start symbol ");
    append_symbol(out, table->grammar, table->grammar->start);
    if (answer->accepted)
        g_string_append_printf(out, " is in X(1,%u), so the word is accepted.\n\n", table->length);
    else
        g_string_append_printf(out, " is not in X(1,%u), so the word is rejected.\n\n",
                               table->length);
}
