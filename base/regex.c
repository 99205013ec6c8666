#include "base/regex.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

struct Regex {
    pcre2_code *code;
};

struct Matcher {
    pcre2_match_data *data;
    pcre2_match_context *context;
    pcre2_jit_stack *stack;
};

Regex *regex_new(const char *pattern, GError **error)
{
    int failure = 0;
    PCRE2_SIZE offset = 0;
    pcre2_compile_context *context = pcre2_compile_context_create(NULL);
    if (!context)
        g_error("failed to allocate room for a regular expression");
    pcre2_set_newline(context, PCRE2_NEWLINE_LF);
    pcre2_set_compile_extra_options(context, PCRE2_EXTRA_ALLOW_SURROGATE_ESCAPES);
    pcre2_code *code =
        pcre2_compile((PCRE2_SPTR)pattern, PCRE2_ZERO_TERMINATED,
                      PCRE2_UTF | PCRE2_UCP | PCRE2_ANCHORED | PCRE2_NEVER_BACKSLASH_C, &failure,
                      &offset, context);
    pcre2_compile_context_free(context);
    if (!code) {
        PCRE2_UCHAR message[200];
        pcre2_get_error_message(failure, message, sizeof message);
        bool is_limit = failure == PCRE2_ERROR_PATTERN_TOO_LARGE ||
                        failure == PCRE2_ERROR_QUANTIFIER_TOO_BIG ||
                        failure == PCRE2_ERROR_PARENTHESES_NEST_TOO_DEEP;
        g_set_error_literal(error, CYK_ERROR, is_limit ? CYK_ERROR_LIMIT : CYK_ERROR_INPUT,
                            (const char *)message);
        return NULL;
    }

    /* Where this fails, matches are interpreted. */
    pcre2_jit_compile(code, PCRE2_JIT_COMPLETE | PCRE2_JIT_PARTIAL_HARD);
    Regex *regex = g_new(Regex, 1);
    regex->code = code;
    return regex;
}

void regex_free(Regex *regex)
{
    if (!regex)
        return;
    pcre2_code_free(regex->code);
    g_free(regex);
}

Matcher *matcher_new(void)
{
    enum {
        FIRST_STACK_BYTES = 32 << 10,
        MOST_STACK_BYTES = 256 << 20,
    };
    Matcher *matcher = g_new(Matcher, 1);
    matcher->data = pcre2_match_data_create(1, NULL);
    matcher->context = pcre2_match_context_create(NULL);
    if (!matcher->data || !matcher->context)
        g_error("failed to allocate room for a regular expression");
    matcher->stack = pcre2_jit_stack_create(FIRST_STACK_BYTES, MOST_STACK_BYTES, NULL);
    pcre2_jit_stack_assign(matcher->context, NULL, matcher->stack);
    pcre2_set_heap_limit(matcher->context, MOST_STACK_BYTES >> 10);
    return matcher;
}

void matcher_free(Matcher *matcher)
{
    if (!matcher)
        return;
    pcre2_match_data_free(matcher->data);
    pcre2_match_context_free(matcher->context);
    pcre2_jit_stack_free(matcher->stack);
    g_free(matcher);
}

/* Gives PCRE2's result. */
static int attempt(Matcher *matcher, const Regex *regex, const char *text, gsize length,
                   gsize offset, guint32 options, gsize *matched)
{
    int result = pcre2_match(regex->code, (PCRE2_SPTR)text, length, offset,
                             options | PCRE2_NO_UTF_CHECK, matcher->data, matcher->context);
    *matched = 0;
    if (result >= 0)
        *matched = MAX(pcre2_get_ovector_pointer(matcher->data)[1], offset) - offset;
    return result;
}

gsize matcher_match(Matcher *matcher, const Regex *regex, const char *text, gsize length,
                    gsize offset)
{
    gsize matched = 0;
    pcre2_set_match_limit(matcher->context, LIMIT_PATTERN_STEPS);
    attempt(matcher, regex, text, length, offset, 0, &matched);
    return matched;
}

/* PCRE2 can bound the steps of a match, but does not tell how many it took, and does not count the
 * characters that a simple loop runs over. So each attempt is allowed some `effort`, as both steps
 * and bytes of the text. If it needs more, it is made again with twice that, which is paid for. */
bool matcher_match_within(Matcher *matcher, const Regex *regex, const char *text, gsize length,
                          gsize offset, guint64 *steps_left, gsize *matched)
{
    enum {
        FREE_EFFORT = 1024
    };
    guint64 effort = FREE_EFFORT;
    for (;;) {
        gsize end = length;
        if (effort < length - offset)
            end = (gsize)(g_utf8_prev_char(text + offset + effort) - text);
        pcre2_set_match_limit(matcher->context, (guint32)MIN(effort, G_MAXUINT32));
        guint32 options = end < length ? PCRE2_PARTIAL_HARD : 0;
        int result = attempt(matcher, regex, text, end, offset, options, matched);
        if (result != PCRE2_ERROR_PARTIAL && result != PCRE2_ERROR_MATCHLIMIT)
            return result >= 0 || result == PCRE2_ERROR_NOMATCH;

        effort *= 2;
        if (effort > *steps_left)
            return false;
        *steps_left -= effort;
    }
}
