#include "parse/simd.h"

static guint find_news_portable(const guint64 *words, const guint64 *known, guint from, guint count)
{
    while (from < count && !(words[from] & ~known[from]))
        from++;
    return from;
}

#if defined(__x86_64__) && defined(__GNUC__)
#include <immintrin.h>

__attribute__((target("avx2"))) static guint
find_news_avx2(const guint64 *words, const guint64 *known, guint from, guint count)
{
    for (; from + 4 <= count; from += 4) {
        __m256i source = _mm256_loadu_si256((const void *)(words + from));
        if (!_mm256_testc_si256(_mm256_loadu_si256((const void *)(known + from)), source))
            break;
    }
    return find_news_portable(words, known, from, count);
}

__attribute__((target("avx512f"))) static guint
find_news_avx512(const guint64 *words, const guint64 *known, guint from, guint count)
{
    for (; from < count; from += 8) {
        __mmask8 lanes = (__mmask8)((1U << MIN(count - from, 8)) - 1);
        __m512i news = _mm512_andnot_si512(_mm512_maskz_loadu_epi64(lanes, known + from),
                                           _mm512_maskz_loadu_epi64(lanes, words + from));
        __mmask8 found = _mm512_test_epi64_mask(news, news);
        if (found)
            return from + (guint)__builtin_ctz(found);
    }
    return count;
}

static const SimdPath paths[] = {
    {"avx512", find_news_avx512}, {"avx2", find_news_avx2}, {"portable", find_news_portable}};

static guint best_path(void)
{
    return __builtin_cpu_supports("avx512f") ? 0 : __builtin_cpu_supports("avx2") ? 1 : 2;
}
#else
static const SimdPath paths[] = {{"portable", find_news_portable}};

static guint best_path(void)
{
    return 0;
}
#endif

const SimdPath *simd_path(guint index)
{
    index += best_path();
    return index < G_N_ELEMENTS(paths) ? &paths[index] : NULL;
}
