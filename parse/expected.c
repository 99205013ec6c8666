/* Why a word was rejected. Thanks to prediction, the kernel stops at the first terminal that no
 * word of the language has in that place. The prefixes of the last column then tell what could have
 * stood there: it is the same closure as for a plan, but with no next terminal to filter it. */
#include "parse/columns.h"
#include "parse/kernel.h"

void rejection_clear(Rejection *rejection)
{
    g_clear_pointer(&rejection->expected, g_array_unref);
    g_clear_pointer(&rejection->begun, g_array_unref);
}

/* The prefixes of the last column; in column 0, the start symbol. The caller frees the array. */
static GArray *waiting_symbols(const Chart *chart)
{
    GArray *waiting = symbols_new();
    if (chart->reached == 0)
        symbols_add(waiting, chart->parser->binary->grammar->start);
    else
        g_array_append_vals(waiting, chart->open_prefixes, chart->n_open_prefixes);
    return waiting;
}

static bool is_inside_terminal(const Binary *binary, Symbol waiting)
{
    return grammar_symbol(binary->grammar, binary->owner[waiting])->spelled;
}

GArray *chart_expected(const Chart *chart, const bool *named)
{
    const Binary *binary = chart->parser->binary;
    g_autofree bool *seen = g_new0(bool, binary->first_prefix);
    GArray *expected = symbols_new();
    g_autoptr(GArray) work_list = waiting_symbols(chart);
    for (guint i = 0; i < work_list->len; i++) {
        Symbol waiting = symbols_data(work_list)[i];
        if (is_inside_terminal(binary, waiting))
            continue;
        Advances advances = parser_advances(chart->parser, waiting);
        for (const Advance *advance = advances.first; advance < advances.end; advance++) {
            Symbol next = advance->last;
            if (seen[next])
                continue;
            seen[next] = true;
            if (grammar_was_terminal(binary->grammar, next) ||
                (named && named[next] && !grammar_symbol(binary->grammar, next)->hidden))
                symbols_add(expected, next);
            else
                symbols_add(work_list, next);
        }
    }
    grammar_sort_symbols(binary->grammar, expected);
    return expected;
}

/* A terminal that is complete may still wait for the gap after it. Then it is the only rule of that
 * terminal that goes on from the prefix, and another has ended with the prefix's last letter. */
static bool lacks_a_letter(const Binary *binary, Symbol prefix)
{
    const Step *made = &binary->steps[binary->first_step[prefix]];
    Symbol owner = binary->owner[prefix];
    for (guint i = binary->first_step[owner]; i < binary->first_step[owner + 1]; i++)
        if (binary->steps[i].prefix == made->prefix && binary->steps[i].last == made->last)
            return false;
    return true;
}

static GArray *begun_terminals(const Chart *chart)
{
    const Binary *binary = chart->parser->binary;
    g_autoptr(GArray) waiting = waiting_symbols(chart);
    g_autofree bool *seen = g_new0(bool, binary->first_prefix);
    GArray *begun = symbols_new();
    FOR_ITEMS (Symbol, prefix, waiting) {
        Symbol owner = binary->owner[*prefix];
        if (is_inside_terminal(binary, *prefix) && !seen[owner] &&
            lacks_a_letter(binary, *prefix)) {
            seen[owner] = true;
            symbols_add(begun, owner);
        }
    }
    grammar_sort_symbols(binary->grammar, begun);
    return begun;
}

bool chart_explain(Chart *chart, Rejection *rejection, GError **error)
{
    g_assert(chart->mode != CHART_TABLE);

    /* The lookahead filter kept only the prefixes that fit the terminal that came. */
    if (chart->reached > 0)
        kernel_refill(chart);
    *rejection = (Rejection){.position = chart->reached,
                             .could_end = chart->could_end,
                             .expected = chart_expected(chart, NULL),
                             .begun = begun_terminals(chart)};
    if (chart->failed)
        return budget_refuse(chart->budget, "the chart", error);
    return true;
}
