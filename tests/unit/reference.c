#include "tests/unit/reference.h"

Reference reference_table(const Cnf *cnf, const Symbol *word, guint length)
{
    Reference table = {length, grammar_size(cnf->symbols), NULL};
    table.cells = g_new0(bool, table.length *table.length *table.symbols + 1);
    for (gsize i = 0; i < length; i++)
        FOR_ITEMS (CnfRule, rule, cnf->rules)
            if (rule->kind == CNF_LEAF && rule->leaf.id == word[i])
                reference_cell(&table, i, 1)[rule->left.id] = true;
    for (gsize j = 2; j <= length; j++)
        for (gsize i = 0; i + j <= length; i++)
            for (gsize k = 1; k < j; k++)
                FOR_ITEMS (CnfRule, rule, cnf->rules)
                    if (rule->kind == CNF_PAIR && reference_cell(&table, i, k)[rule->pair[0].id] &&
                        reference_cell(&table, i + k, j - k)[rule->pair[1].id])
                        reference_cell(&table, i, j)[rule->left.id] = true;
    return table;
}

bool reference_accepts(const Cnf *cnf, const Symbol *word, guint length)
{
    if (!length)
        return cnf->accept_empty;
    for (guint i = 0; i < length; i++)
        if (word[i] == NO_SYMBOL)
            return false;
    Reference table = reference_table(cnf, word, length);
    bool accepted = reference_cell(&table, 0, length)[cnf->start.id];
    g_free(table.cells);
    return accepted;
}
