/* The CYK table for a terminal, and the working of each cell as a lecturer writes it. Positions
 * count from 1: X(i,j) is the cell of the symbols i to j. */
#include "base/escape.h"
#include "grammar/write/write.h"
#include "parse/render/render.h"

enum {
    MOST_PAIRS = 30,
    WIDEST_CELL = 24, /* a fuller cell wraps */
};

void append_cell(GString *out, const Table *table, guint start, guint end)
{
    g_autoptr(GArray) symbols = chart_cell(table->chart, start, end);
    append_symbols(g_string_append_c(out, '{'), table->grammar, symbols, ",", G_MAXUINT);
    g_string_append_c(out, '}');
}

/* The lines of one cell, broken between names. */
static GStrv cell_lines(const Table *table, guint start, guint end)
{
    g_autoptr(GArray) symbols = chart_cell(table->chart, start, end);
    g_autoptr(GString) text = g_string_new("{");
    gsize line = 0;
    for (guint i = 0; i < symbols->len; i++) {
        gsize before = g_string_append(text, i ? "," : "")->len;
        append_symbol(text, table->grammar, symbols_data(symbols)[i]);
        if (i && text_width(text->str + line) > WIDEST_CELL) {
            g_string_insert(text, (gssize)before, "\n ");
            line = before + 1;
        }
    }
    g_string_append(text, table_uses(table, start, end) ? "}*" : "}");
    return g_strsplit(text->str, "\n", -1);
}

static void append_padded(GString *out, const char *text, guint width)
{
    g_string_append_printf(out, " %s%*s ", text, (int)(width - text_width(text)), "");
}

/* The border above a row of `cells` cells, under one of a cell fewer; or below the last row. */
static void append_border(GString *out, const guint *widths, guint cells, bool bottom)
{
    g_string_append(out, bottom ? "    └" : cells == 1 ? "    ┌" : "    ├");
    for (guint i = 0; i < cells; i++) {
        for (guint k = 0; k < widths[i] + 2; k++)
            g_string_append(out, "─");
        if (i + 1 == cells)
            g_string_append(out, bottom ? "┘\n" : "┐\n");
        else
            g_string_append(out, bottom ? "┴" : "┼");
    }
}

static void append_row(GString *out, const Table *table, const guint *widths, guint length)
{
    guint cells = table->length - length + 1;
    g_autoptr(GPtrArray) row = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    guint height = 0;
    for (guint start = 0; start < cells; start++) {
        g_ptr_array_add(row, cell_lines(table, start, start + length));
        height = MAX(height, g_strv_length(row->pdata[start]));
    }
    append_border(out, widths, cells, false);
    for (guint line = 0; line < height; line++) {
        g_string_append_printf(out, line ? "    │" : "%3u │", length);
        for (guint start = 0; start < cells; start++) {
            GStrv lines = row->pdata[start];
            append_padded(out, line < g_strv_length(lines) ? lines[line] : "", widths[start]);
            g_string_append(out, "│");
        }
        g_string_append_c(out, '\n');
    }
}

void table_to_text(Sink *sink, const Answer *answer)
{
    const Table *table = answer->table;
    GString *out = sink->text;
    if (!table->length) {
        g_string_append_printf(out,
                               "The empty word has no table. It is kept apart from the rules, and "
                               "this language %s it.\n",
                               answer->accepted ? "has" : "lacks");
        return;
    }
    g_autofree const char **texts = word_texts(&answer->word, table->grammar);
    g_autofree guint *widths = g_new(guint, table->length);
    g_autoptr(GString) word = g_string_new("     ");
    for (guint start = 0; start < table->length; start++) {
        g_autofree char *shown = escape_text_dup(texts[start]);
        widths[start] = text_width(shown);
        for (guint end = start + 1; end <= table->length; end++) {
            g_auto(GStrv) lines = cell_lines(table, start, end);
            for (char **line = lines; *line; line++)
                widths[start] = MAX(widths[start], text_width(*line));
        }
        append_padded(word, shown, widths[start]);
        g_string_append_c(word, ' ');
    }
    for (guint length = table->length; length > 0; length--) {
        append_row(out, table, widths, length);
        sink_relieve(sink);
    }
    append_border(out, widths, table->length, true);
    g_string_append_printf(out, "%s\n%s", g_strchomp(word->str),
                           answer->accepted ? "    * marks the cells of a tree\n" : "");
}

/* The pairs of all the splits, each once. */
static void append_pairs(GString *out, const Table *table, guint start, guint end)
{
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_string_append_c(out, '{');
    for (guint at = start + 1; at < end && g_hash_table_size(seen) <= MOST_PAIRS; at++) {
        g_autoptr(GArray) firsts = chart_cell(table->chart, start, at);
        g_autoptr(GArray) seconds = chart_cell(table->chart, at, end);
        for (gsize i = 0;
             i < (gsize)firsts->len * seconds->len && g_hash_table_size(seen) <= MOST_PAIRS; i++) {
            GString *pair = g_string_new(NULL);
            append_symbol(pair, table->grammar, symbols_data(firsts)[i / seconds->len]);
            append_symbol(g_string_append_c(pair, ' '), table->grammar,
                          symbols_data(seconds)[i % seconds->len]);
            char *text = g_string_free(pair, FALSE);
            if (g_hash_table_add(seen, text))
                g_string_append_printf(out, "%s%s", g_hash_table_size(seen) > 1 ? ", " : "",
                                       g_hash_table_size(seen) > MOST_PAIRS ? "…" : text);
        }
    }
    g_string_append_c(out, '}');
}

static void append_splits(GString *out, const Table *table, guint start, guint end)
{
    g_string_append_printf(out, "  X(%u,%u) =", start + 1, end);
    for (guint at = start + 1; at < end; at++)
        g_string_append_printf(out, "%s X(%u,%u)×X(%u,%u)", at > start + 1 ? " ∪" : "", start + 1,
                               at, at + 1, end);
    g_string_append(out, "\n    sets:  ");
    for (guint at = start + 1; at < end; at++) {
        append_cell(g_string_append(out, at > start + 1 ? " ∪ " : ""), table, start, at);
        append_cell(g_string_append(out, "×"), table, at, end);
    }
    append_pairs(g_string_append(out, "\n    pairs: "), table, start, end);
    g_string_append_c(out, '\n');
}

static void append_rules(GString *out, const Table *table, guint start, guint end)
{
    g_autoptr(GArray) matches = table_matches(table, start, end);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    g_string_append(out, matches->len ? "    rules: " : "    rules: none");
    FOR_ITEMS (Match, match, matches)
        if (g_hash_table_add(seen, GUINT_TO_POINTER(match->rule)))
            append_rule(g_string_append(out, g_hash_table_size(seen) > 1 ? ", " : ""),
                        table->grammar, grammar_rule(table->grammar, match->rule));
    g_string_append_printf(out, "\n    so X(%u,%u) = ", start + 1, end);
    append_cell(out, table, start, end);
    g_string_append_c(out, '\n');
}

void steps_to_text(Sink *sink, const Answer *answer)
{
    const Table *table = answer->table;
    GString *out = sink->text;
    if (!table->length)
        return;
    g_autofree const char **texts = word_texts(&answer->word, table->grammar);
    g_string_append(
        out,
        "\nX(i,j) is the set of nonterminals of the CNF grammar that derive symbols i to j.\n");
    for (guint length = 1; length <= table->length; length++) {
        g_string_append_printf(out, "\nLength %u\n", length);
        for (guint start = 0; start + length <= table->length; start++) {
            append_word(g_string_append(out, "\n  Subword "), texts + start, length,
                        splitter_joins(answer->inquiry->splitter));
            g_string_append_c(out, '\n');
            if (length > 1)
                append_splits(out, table, start, start + length);
            append_rules(out, table, start, start + length);
            sink_relieve(sink);
        }
    }
    append_symbol(g_string_append(out, "\nThe start symbol "), table->grammar,
                  table->grammar->start);
    g_string_append_printf(out, " is %sin X(1,%u), so the word is %s.\n\n",
                           answer->accepted ? "" : "not ", table->length,
                           answer->accepted ? "accepted" : "rejected");
}
