/* The terminals that Lark's documentation lists for its modules `common` and `unicode`, and
 * those of `python`, which are the tokens of Python's reference manual. */
#include "grammar/read/specified/lark/lark.h"

#define INT "[0-9]+"
#define EXPONENT "[eE][-+]?" INT
#define DECIMAL "(?:" INT "\\.[0-9]*|\\." INT ")"
#define FLOAT "(?:" DECIMAL "(?:" EXPONENT ")?|" INT EXPONENT ")"
#define NUMBER "(?:" FLOAT "|" INT ")"
#define SIGN "[-+]?"

#define PY_DIGITS "[0-9](?:_?[0-9])*"
#define PY_EXPONENT "[eE][-+]?" PY_DIGITS
#define PY_DECIMAL "(?:" PY_DIGITS "\\.(?:" PY_DIGITS ")?|\\." PY_DIGITS ")"
#define PY_FLOAT "(?:" PY_DECIMAL "(?:" PY_EXPONENT ")?|" PY_DIGITS PY_EXPONENT ")"
#define PY_PREFIX "(?i:[bfu]?r?|r[bfu])"
#define PY_SHORT(quote) quote "(?!" quote quote ")(?:[^\\\\\\n" quote "]|\\\\.)*+" quote
#define PY_LONG(quotes) quotes "(?s:[^\\\\]|\\\\.)*?" quotes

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
    {"python", "NAME", "(?!\\d)\\w+"},
    {"python", "COMMENT", "#.*"},
    {"python", "STRING", PY_PREFIX "(?:" PY_SHORT("\"") "|" PY_SHORT("'") ")"},
    {"python", "LONG_STRING", PY_PREFIX "(?:" PY_LONG("\"\"\"") "|" PY_LONG("'''") ")"},
    {"python", "DEC_NUMBER", "(?:[1-9](?:_?[0-9])*|0(?:_?0)*(?![1-9]))"},
    {"python", "HEX_NUMBER", "0[xX](?:_?[0-9a-fA-F])+"},
    {"python", "OCT_NUMBER", "0[oO](?:_?[0-7])+"},
    {"python", "BIN_NUMBER", "0[bB](?:_?[01])+"},
    {"python", "DECIMAL", PY_DECIMAL},
    {"python", "FLOAT_NUMBER", PY_FLOAT},
    {"python", "IMAG_NUMBER", "(?:" PY_FLOAT "|" PY_DIGITS ")[jJ]"},
};

bool lark_define_standard(Scan *scan, const char *module, const char *name, const char *alias)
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
