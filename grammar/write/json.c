#include "base/escape.h"
#include "grammar/write/write.h"

json_t *rule_to_json(const Grammar *grammar, const Rule *rule)
{
    json_t *right = json_array();
    for (guint i = 0; i < rule->length; i++) {
        const SymbolInfo *info = grammar_symbol(grammar, rule->right[i]);
        json_array_append_new(
            right, json_pack("{ss}", info->terminal ? "terminal" : "nonterminal", info->name));
    }
    json_t *probability = rule->probability >= 0 ? json_real(rule->probability) : NULL;
    return json_pack("{ss so so*}", "left", grammar_name(grammar, rule->left), "right", right,
                     "probability", probability);
}

json_t *grammar_to_json(const Grammar *grammar)
{
    json_t *rules = json_array();
    FOR_RULES (rule, grammar->rules)
        json_array_append_new(rules, rule_to_json(grammar, rule));
    return json_pack("{ss sb so}", "start", grammar_name(grammar, grammar->start), "accept_empty",
                     grammar->accept_empty, "rules", rules);
}

/* Rule by rule, since two million of them as one Jansson value would take gigabytes. */
bool write_json(GString *out, const Grammar *grammar, Diagnostics *notes G_GNUC_UNUSED,
                GError **error G_GNUC_UNUSED)
{
    escape_json_string(g_string_append(out, "{\"start\": "), grammar_name(grammar, grammar->start));
    g_string_append_printf(out, ", \"accept_empty\": %s, \"rules\": [",
                           grammar->accept_empty ? "true" : "false");
    FOR_RULES (rule, grammar->rules) {
        g_autoptr(json_t) object = rule_to_json(grammar, rule);
        escape_json(g_string_append(out, rule_index ? ", " : ""), object, false);
    }
    g_string_append(out, "]}\n");
    return true;
}
