#include "convert/steps.h"

#include "base/escape.h"
#include "base/latex.h"
#include "grammar/write/write.h"

/* The rules of `grammar` that `other` lacks. */
static GPtrArray *rules_only_in(const Grammar *grammar, const Grammar *other)
{
    GPtrArray *rules = g_ptr_array_new();
    FOR_RULES (rule, grammar->rules)
        if (!grammar_has_rule(other, rule))
            g_ptr_array_add(rules, (Rule *)rule);
    return rules;
}

/* Lines for what the pass found and changed. */
static GPtrArray *describe(const PassRecord *record)
{
    GPtrArray *lines = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) removed = rules_only_in(record->before, record->after);
    g_autoptr(GPtrArray) added = rules_only_in(record->after, record->before);
    for (guint i = 0; i < record->found->len; i++)
        g_ptr_array_add(lines, g_strdup(record->found->pdata[i]));
    if (record->after->accept_empty && !record->before->accept_empty)
        g_ptr_array_add(
            lines, g_strdup("the empty word is in the language, and is kept apart from the rules"));
    const GPtrArray *changes[] = {removed, added};
    for (gsize kind = 0; kind < G_N_ELEMENTS(changes); kind++) {
        FOR_RULES (rule, changes[kind]) {
            g_autofree char *text = rule_text(record->after, rule);
            g_ptr_array_add(lines, g_strconcat(kind ? "added:   " : "removed: ", text, NULL));
        }
    }
    if (!removed->len && !added->len)
        g_ptr_array_add(lines, g_strdup("no rule changes"));
    return lines;
}

/* All but the grammar is comment, so that each step reads back by itself. */
void pass_record_to_text(GString *out, const PassRecord *record, guint number)
{
    g_autoptr(GPtrArray) lines = describe(record);
    g_string_append_printf(out, "# Step %u. %s\n", number, record->title);
    for (guint i = 0; i < lines->len; i++)
        g_string_append_printf(out, "#   %s\n", (char *)lines->pdata[i]);
    write_text(out, record->after, NULL, NULL);
    g_string_append_c(out, '\n');
}

void pass_record_to_latex(GString *out, const PassRecord *record, guint number)
{
    enum {
        MOST_LINES = 60,
        LONGEST_LINE = 200
    };
    g_autoptr(GPtrArray) lines = describe(record);
    latex_begin_page(out);
    g_string_append_printf(out, "\\begin{tabular}{l}\n\\textbf{Step %u. ", number);
    escape_latex(out, record->title);
    g_string_append(out, "}");
    for (guint i = 0; i < MIN(lines->len, MOST_LINES); i++) {
        g_autofree char *line = g_utf8_substring(
            lines->pdata[i], 0, MIN(g_utf8_strlen(lines->pdata[i], -1), LONGEST_LINE));
        escape_latex(g_string_append(out, " \\\\\n\\texttt{\\small "), line);
        g_string_append_c(out, '}');
    }
    g_string_append(out, lines->len > MOST_LINES ? " \\\\\n\\dots\n\\end{tabular}\\qquad\n"
                                                 : "\n\\end{tabular}\\qquad\n");
    append_latex_rules(out, record->after);
    latex_end_page(out);
}

static json_t *changes_to_json(const Grammar *grammar, const Grammar *other)
{
    g_autoptr(GPtrArray) rules = rules_only_in(grammar, other);
    json_t *array = json_array();
    FOR_RULES (rule, rules)
        json_array_append_new(array, rule_to_json(grammar, rule));
    return array;
}

json_t *pass_record_to_json(const PassRecord *record)
{
    json_t *found = json_array();
    for (guint i = 0; i < record->found->len; i++)
        json_array_append_new(found, json_string(record->found->pdata[i]));
    return json_pack("{ss so so so so}", "title", record->title, "found", found, "removed",
                     changes_to_json(record->before, record->after), "added",
                     changes_to_json(record->after, record->before), "grammar",
                     grammar_to_json(record->after));
}
