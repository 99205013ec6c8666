/* A grammar as one JSON object, with the keys "start", "accept_empty" and "rules", and
 * "empty_probability" and "exact" if it has those. */
#include "base/escape.h"
#include "grammar/write/write.h"

static json_t *symbol_to_json(const SymbolInfo *info)
{
    bool is_terminal = info->terminal || info->spelled;
    json_t *object = json_pack("{ss}", is_terminal ? "terminal" : "nonterminal", info->name);
    if (info->any_case)
        json_object_set_new(object, "any_case", json_true());
    if (info->characters) {
        json_t *ranges = json_array();
        FOR_ITEMS (CharRange, range, info->characters)
            json_array_append_new(ranges, json_pack("[ii]", (int)range->first, (int)range->last));
        json_object_set_new(object, "class", ranges);
    }
    return object;
}

json_t *rule_to_json(const Grammar *grammar, const Rule *rule)
{
    json_t *right = json_array();
    for (guint i = 0; i < rule->length; i++)
        json_array_append_new(right, symbol_to_json(grammar_symbol(grammar, rule->right[i])));

    json_t *object =
        json_pack("{ss so}", "left", grammar_name(grammar, rule->left), "right", right);
    if (rule_has_probability(rule))
        json_object_set_new(object, "probability", json_real(rule->probability));
    return object;
}

json_t *grammar_to_json(const Grammar *grammar)
{
    json_t *rules = json_array();
    FOR_RULES (rule, grammar->rules)
        json_array_append_new(rules, rule_to_json(grammar, rule));

    json_t *object = json_object();
    json_object_set_new(object, "start", json_string(grammar_name(grammar, grammar->start)));
    json_object_set_new(object, "accept_empty", json_boolean(grammar->accept_empty));
    if (grammar_has_empty_probability(grammar))
        json_object_set_new(object, "empty_probability", json_real(grammar->empty_probability));
    if (grammar->exact)
        json_object_set_new(object, "exact", json_true());
    json_object_set_new(object, "rules", rules);
    return object;
}

/* This writes rule by rule, since two million rules in one Jansson value would take gigabytes. */
bool write_json(GString *out, const Grammar *grammar, Diagnostics *notes G_GNUC_UNUSED,
                GError **error G_GNUC_UNUSED)
{
    g_string_append(out, "{\"start\": ");
    escape_json_string(out, grammar_name(grammar, grammar->start));
    g_string_append_printf(out, ", \"accept_empty\": %s", grammar->accept_empty ? "true" : "false");
    if (grammar_has_empty_probability(grammar)) {
        g_string_append(out, ", \"empty_probability\": ");
        append_probability(out, grammar->empty_probability);
    }

    if (grammar->exact)
        g_string_append(out, ", \"exact\": true");

    g_string_append(out, ", \"rules\": [");
    FOR_RULES (rule, grammar->rules) {
        if (rule_index > 0)
            g_string_append(out, ", ");
        g_autoptr(json_t) object = rule_to_json(grammar, rule);
        escape_json(out, object, false);
    }
    g_string_append(out, "]}\n");
    return true;
}
