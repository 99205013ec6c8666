/* Sets of characters and their partitions, against arrays of flags. */
#include "base/partition.h"
#include "base/properties.h"
#include "tests/unit/support.h"

enum {
    PROBES = 40
};

/* The characters that the sets are made of: a few at each edge of Unicode and of its surrogates. */
static gunichar probe(guint index)
{
    static const gunichar firsts[] = {0, 0xD7F6, 0xE000, LAST_CHARACTER - 9};
    return firsts[index / 10] + index % 10;
}

static CharSet *random_set(GRand *random, bool *has)
{
    CharSet *set = charset_new();
    for (guint i = 0; i < PROBES; i++)
        has[i] = false;
    for (gint32 n = g_rand_int_range(random, 0, 6); n > 0; n--) {
        guint first = (guint)g_rand_int_range(random, 0, PROBES);
        guint last = first + (guint)g_rand_int_range(random, 0, 8);
        last = MIN(last, PROBES - 1);
        charset_add(set, probe(first), probe(last));
        for (guint i = first; i <= last; i++)
            has[i] = true;
    }
    return set;
}

static void assert_normal(const CharSet *set)
{
    for (guint i = 1; i < set->len; i++)
        assert_true(g_array_index(set, CharRange, i - 1).last + 1 <
                    g_array_index(set, CharRange, i).first);
    assert_false(charset_has(set, 0xD800) || charset_has(set, 0xDFFF));
}

static void operations_agree_with_flags(void **state G_GNUC_UNUSED)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(31);
    for (guint n = cases(3000); n > 0; n--) {
        bool in_a[PROBES];
        bool in_b[PROBES];
        g_autoptr(CharSet) a = random_set(random, in_a);
        g_autoptr(CharSet) b = random_set(random, in_b);
        g_autoptr(CharSet) outside = charset_complement(a);
        g_autoptr(CharSet) difference = charset_difference(a, b);
        for (guint i = 0; i < PROBES; i++) {
            assert_int_equal(charset_has(a, probe(i)), in_a[i]);
            assert_int_equal(charset_has(outside, probe(i)), !in_a[i]);
            assert_int_equal(charset_has(difference, probe(i)), in_a[i] && !in_b[i]);
        }
        assert_int_equal(charset_size(a) + charset_size(outside), 1112064);
        assert_normal(a);
        assert_normal(outside);
        assert_normal(difference);
    }
}

static void characters_are_of_one_kind_just_if_no_set_tells_them_apart(void **state G_GNUC_UNUSED)
{
    enum {
        SETS = 4
    };
    g_autoptr(GRand) random = g_rand_new_with_seed(32);
    for (guint n = cases(1000); n > 0; n--) {
        bool has[SETS][PROBES];
        g_autoptr(GPtrArray) sets = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
        for (guint set = 0; set < SETS; set++)
            g_ptr_array_add(sets, random_set(random, has[set]));
        g_autoptr(CharSet) singles = charset_of(probe(3), probe(4));
        g_autoptr(Partition) partition = partition_new(sets, singles, NULL);

        for (guint i = 0; i < PROBES; i++) {
            for (guint j = 0; j < i; j++) {
                bool apart = charset_has(singles, probe(i)) || charset_has(singles, probe(j));
                for (guint set = 0; set < SETS; set++)
                    apart |= has[set][i] != has[set][j];
                assert_int_equal(partition_kind(partition, probe(i)) !=
                                     partition_kind(partition, probe(j)),
                                 apart);
            }
        }
    }
}

static void a_negated_set_in_any_case_lacks_both_cases(void **state G_GNUC_UNUSED)
{
    g_autoptr(CharSet) small = charset_of(u'é', u'é');
    g_autoptr(CharSet) others = charset_complement(small);
    g_autoptr(CharSet) both = charset_in_any_case(small);
    g_autoptr(CharSet) neither = charset_in_any_case(others);
    assert_true(charset_size(both) == 2 && charset_has(both, u'É'));
    assert_true(!charset_has(neither, u'É') && !charset_has(neither, u'é') &&
                charset_has(neither, 'E'));
}

/* The two libraries may know different versions of Unicode, so this keeps to characters that are
 * old. */
static void properties_agree_with_glib(void **state G_GNUC_UNUSED)
{
    g_autoptr(CharSet) capitals = charset_of_property("Uppercase_Letter");
    g_autoptr(CharSet) digits = charset_of_property("gc=Nd");
    g_autoptr(CharSet) greek = charset_of_property("Greek");
    for (gunichar c = 0; c < 0x800; c++) {
        assert_int_equal(charset_has(capitals, c), g_unichar_type(c) == G_UNICODE_UPPERCASE_LETTER);
        assert_int_equal(charset_has(digits, c), g_unichar_type(c) == G_UNICODE_DECIMAL_NUMBER);
        assert_int_equal(charset_has(greek, c), g_unichar_get_script(c) == G_UNICODE_SCRIPT_GREEK);
    }
    assert_null(charset_of_property("Klingon"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(operations_agree_with_flags),
        cmocka_unit_test(characters_are_of_one_kind_just_if_no_set_tells_them_apart),
        cmocka_unit_test(a_negated_set_in_any_case_lacks_both_cases),
        cmocka_unit_test(properties_agree_with_glib),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
