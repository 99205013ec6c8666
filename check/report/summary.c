/* What the formats say of a whole class. */
#include "check/report/formats.h"

static int by_size(const void *a, const void *b)
{
    guint x = (*(GPtrArray *const *)a)->len;
    guint y = (*(GPtrArray *const *)b)->len;
    return (x < y) - (x > y);
}

GPtrArray *reports_by_mistake(const GPtrArray *reports)
{
    GPtrArray *groups = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    g_autoptr(GHashTable) by_mistake = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < reports->len; i++) {
        Report *report = reports->pdata[i];
        if (report->passed)
            continue;
        if (!g_hash_table_contains(by_mistake, report->mistake)) {
            g_ptr_array_add(groups, g_ptr_array_new());
            g_hash_table_insert(by_mistake, report->mistake, groups->pdata[groups->len - 1]);
        }
        g_ptr_array_add(g_hash_table_lookup(by_mistake, report->mistake), report);
    }
    g_ptr_array_sort(groups, by_size);
    return groups;
}

void append_totals(GString *out, const GPtrArray *reports)
{
    guint passed = 0;
    guint proved = 0;
    guint bounded = 0;
    json_int_t least = G_MAXINT;
    for (guint i = 0; i < reports->len; i++) {
        const Report *report = reports->pdata[i];
        passed += report->passed;
        proved += report->passed && report->verdict == VERDICT_EQUAL;
        if (report->passed && report->verdict == VERDICT_SAME_UP_TO) {
            bounded++;
            least = MIN(least, json_integer_value(json_object_get(report->json, "checked_length")));
        }
    }
    g_string_append_printf(out, "%u grammar%s: %u passed", reports->len, plural(reports->len),
                           passed);
    if (bounded)
        g_string_append_printf(out, " (%u proved, %u the same up to length %d or more)", proved,
                               bounded, (int)least);
    else if (proved)
        g_string_append(out, " (all proved)");
    g_string_append_printf(out, ", %u failed", reports->len - passed);
}

void append_outcome(GString *out, const Report *report)
{
    g_string_append(out, report->passed ? "passed" : "failed");
    if (report->outcome)
        g_string_append_printf(out, ", %s", report->outcome);
}
