/* The actions of the flex scanners of this folder. Each scanner's `extra` is a Scan, or a struct
 * that starts with one, and its %option line has reentrant, noyyalloc, noyyrealloc and noyyfree. */
#pragma once

#include "grammar/read/lexical.h"
#include "grammar/read/specified/parser.h"

#define SCAN ((Scan *)yyextra)
#define SPECIFICATION (SCAN->specification)
#define INPUT (SPECIFICATION->input)
#define DRAFT (SPECIFICATION->draft)

/* The match in the text itself, which goes on after it, as yytext does not. */
#define MATCH scan_match(SCAN)

#define YY_USER_ACTION                                                                             \
    SCAN->offset = (gsize)(yytext - SCAN->buffer);                                                 \
    SCAN->length = (gsize)yyleng;

/* Makes the match end at `end` in the text, which may be before or after where the pattern did. */
#define END_MATCH_AT(end)                                                                          \
    do {                                                                                           \
        gsize wanted = (gsize)((end)-MATCH);                                                       \
        if (wanted < SCAN->length) {                                                               \
            yyless((int)wanted);                                                                   \
            SCAN->length = wanted;                                                                 \
        }                                                                                          \
        for (; SCAN->length < wanted; SCAN->length++)                                              \
            input(yyscanner);                                                                      \
    } while (0)

/* Returns a token with this value. NULL means that an error has been reported. */
#define GIVE(token, value)                                                                         \
    do {                                                                                           \
        SCAN->atom = (value);                                                                      \
        return SCAN->atom ? TOKEN_##token : TOKEN_SPECIFIED_error;                                 \
    } while (0)

#define OPEN(token) return SCAN->depth++, TOKEN_OPEN_##token
#define CLOSE(token) return SCAN->depth--, TOKEN_CLOSE_##token

/* Reports the match, and passes over the rest of its line. */
#define REFUSE(...)                                                                                \
    do {                                                                                           \
        scan_error(SCAN, __VA_ARGS__);                                                             \
        END_MATCH_AT(MAX(line_end(MATCH), MATCH + SCAN->length));                                  \
        return TOKEN_SPECIFIED_error;                                                              \
    } while (0)

#define REFUSE_SIGN()                                                                              \
    do {                                                                                           \
        END_MATCH_AT(g_utf8_next_char(MATCH));                                                     \
        if (is_quote(*MATCH))                                                                      \
            REFUSE("this quote is never closed");                                                  \
        REFUSE("%.*s has no meaning here in %s", (int)SCAN->length, MATCH, SCAN->notation);        \
    } while (0)

/* Passes over a comment that `closer` ends. */
#define SKIP_TO(closer)                                                                            \
    do {                                                                                           \
        const char *found = strstr(MATCH + SCAN->length, closer);                                  \
        if (!found)                                                                                \
            scan_error(SCAN, "this comment is never closed");                                      \
        END_MATCH_AT(found ? found + strlen(closer) : MATCH + strlen(MATCH));                      \
    } while (0)

/* Defines PREFIXparse_text(scan), which adds the text's definitions to the specification. */
#define DEFINE_SCANNER(prefix)                                                                     \
    DEFINE_SCANNER_MEMORY(prefix)                                                                  \
    void prefix##parse_text(Scan *scan)                                                            \
    {                                                                                              \
        gsize length = strlen(scan->text);                                                         \
        g_autofree char *buffer = memcpy(g_malloc0(length + 2), scan->text, length);               \
        scan->buffer = buffer;                                                                     \
        scan->next_token = prefix##lex;                                                            \
        prefix##lex_init_extra(scan, &scan->scanner);                                              \
        prefix##_scan_buffer(buffer, length + 2, scan->scanner);                                   \
        specified_parse(scan);                                                                     \
        prefix##lex_destroy(scan->scanner);                                                        \
    }
