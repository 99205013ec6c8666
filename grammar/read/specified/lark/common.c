/* The terminals that Lark's documentation lists for its modules `common` and `unicode`. */
#include "grammar/read/specified/lark/lark.h"

#define INT "[0-9]+"
#define EXPONENT "[eE][-+]?" INT
#define DECIMAL "(?:" INT "\\.[0-9]*|\\." INT ")"
#define FLOAT "(?:" DECIMAL "(?:" EXPONENT ")?|" INT EXPONENT ")"
#define NUMBER "(?:" FLOAT "|" INT ")"
#define SIGN "[-+]?"

static const struct {
    const char *module, *name, *pattern;
} terminals[] = {
    {"common", "DIGIT", "[0-9]"},
    {"common", "HEXDIGIT", "[0-9a-fA-F]"},
    {"common", "INT", INT},
    {"common", "SIGNED_INT", SIGN INT},
    {"common", "DECIMAL", DECIMAL},
    {"common", "_EXP", EXPONENT},
    {"common", "FLOAT", FLOAT},
    {"common", "SIGNED_FLOAT", SIGN FLOAT},
    {"common", "NUMBER", NUMBER},
    {"common", "SIGNED_NUMBER", SIGN NUMBER},
    {"common", "_STRING_INNER", ".*?"},
    {"common", "_STRING_ESC_INNER", "(?:[^\\\\\\n]|\\\\.)*?"},
    {"common", "ESCAPED_STRING", "\"(?:[^\"\\\\\\n]++|\\\\.)*+\""},
    {"common", "LCASE_LETTER", "[a-z]"},
    {"common", "UCASE_LETTER", "[A-Z]"},
    {"common", "LETTER", "[a-zA-Z]"},
    {"common", "WORD", "[a-zA-Z]+"},
    {"common", "CNAME", "[a-zA-Z_][a-zA-Z0-9_]*"},
    {"common", "WS_INLINE", "[ \\t]+"},
    {"common", "WS", "[ \\t\\f\\r\\n]+"},
    {"common", "CR", "\\r"},
    {"common", "LF", "\\n"},
    {"common", "NEWLINE", "(?:\\r?\\n)+"},
    {"common", "SH_COMMENT", "#.*"},
    {"common", "CPP_COMMENT", "//.*"},
    {"common", "C_COMMENT", "/\\*(?s:.)*?\\*/"},
    {"common", "SQL_COMMENT", "--.*"},
    {"unicode", "WS_INLINE", "[ \\t\\x{a0}]+"},
    {"unicode", "WS", "[ \\t\\x{a0}\\f\\r\\n]+"},
};

bool lark_import(Scan *scan, const char *module, const char *name, const char *alias)
{
    Specification *specification = scan->specification;
    for (gsize i = 0; i < G_N_ELEMENTS(terminals); i++) {
        if (strcmp(terminals[i].module, module) != 0 || strcmp(terminals[i].name, name) != 0)
            continue;
        Definition *token = definition_new(specification, alias, scan_place(scan));
        Expression *regex = scan_leaf(scan, EXPRESSION_REGEX, terminals[i].pattern);
        token->role = ROLE_TOKEN;
        token->file_name = terminals[i].module;
        expression_add(token->body, expression_around(specification, EXPRESSION_SEQUENCE, regex));
        scan_define(scan, token);
        return true;
    }
    return false;
}
