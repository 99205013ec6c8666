/* Each test asks for the general shape of a notation's rules, and for a sign: something that only
 * this notation has, and that the reader of hand-typed grammars would get wrong. A file with the
 * shape and no sign, such as `start: "a" start | "b"` in Lark, is an ordinary grammar and is read.
 * A sign that a person might also type is only POSSIBLE, and needs the file's extension too.
 *
 * In the patterns, \h is a space or a tab, and *+ is a * that never gives back what it has matched,
 * which keeps the search quick. Every quoted terminal and <name> has only x's inside. */
#include "grammar/read/recognise/foreign.h"

#include "grammar/read/lexical.h"

static Likeness sure_if(bool found)
{
    return found ? LIKENESS_SURE : LIKENESS_NONE;
}

static Likeness possible_if(bool found)
{
    return found ? LIKENESS_POSSIBLE : LIKENESS_NONE;
}

static bool has_any_of(const Excerpt *excerpt, const char *bytes)
{
    return strpbrk(excerpt->code, bytes) != NULL;
}

/* A match of the pattern that follows this counts only where no ; comes before it on its line. */
#define OUTSIDE_ABNF_COMMENT "^[^;\\n]*?"

/* The foot of an RFC's page ends in [Page 8], and the head of the next starts with RFC 3339. */
static bool is_edge_of_page(const char *line)
{
    const char *end = trim_end(line, line_end(line));
    bool is_foot = end > line && end[-1] == ']' && g_strstr_len(line, end - line, "[Page ");
    return is_foot || starts_with(line, "RFC ") || starts_with(line, "Internet-Draft ");
}

/* Whether one of `signs`, or the end of a (* comment *), stands outside ABNF's comments. Most EBNF
 * is told by this, and is so spared the cost of a regular expression. */
static bool has_sign_of_ebnf(const Excerpt *excerpt, const char *signs)
{
    for (const char *line = excerpt->code; *line; line = line_end(line) + 1) {
        if (is_edge_of_page(line))
            continue;
        for (const char *p = line; *p != ';' && *p != '\n'; p++)
            if (strchr(signs, *p) || starts_with(p, "*)"))
                return true;
    }
    return false;
}

static bool opens_as_abnf(const Excerpt *excerpt)
{
    return excerpt_has(excerpt, "=",
                       "\\A(\\s++|;.*+|RFC .*+|.*\\[Page \\d++\\])*+[A-Za-z][\\w-]*+\\s*+=");
}

/* Older RFCs part alternatives with |. To ISO's EBNF, their 1*DIGIT would be just one digit. */
static bool is_abnf_with_bars(const Excerpt *excerpt)
{
    return excerpt_has(excerpt, "*",
                       OUTSIDE_ABNF_COMMENT "[\\s(\\[=]\\d++\\*\\d*+[A-Za-z(\\[\"<]") &&
           has_any_of(excerpt, "\"") && !excerpt_has(excerpt, "", "^[^;\\n]*?[;.]\\h*+$");
}

Likeness abnf_recognise(const Excerpt *excerpt)
{
    if (excerpt->has_arrow_rule || has_sign_of_ebnf(excerpt, ",{'+?"))
        return LIKENESS_NONE;
    if (!opens_as_abnf(excerpt))
        return LIKENESS_NONE;
    if (has_sign_of_ebnf(excerpt, "|"))
        return is_abnf_with_bars(excerpt) ? LIKENESS_SURE : LIKENESS_POSSIBLE;
    if (excerpt_has(excerpt, "%", "[\\s(\\[/*=\\d]%(x[0-9A-Fa-f]{2}|d\\d|b[01]|[si]\")"))
        return LIKENESS_SURE;

    bool has_slash = excerpt_has(excerpt, "/", OUTSIDE_ABNF_COMMENT "([\\s\"=]/|^/)[\\s\"]");
    bool has_count = excerpt_has(
        excerpt, "", OUTSIDE_ABNF_COMMENT "[\\s(\\[=](\\d*+\\*\\d*+[A-Za-z(\\[\"]|\\d++[A-Z]{3})");
    bool has_comment = excerpt_has(excerpt, ";", "(^|\\h);++\\h*+\\w[^=\\n]*+$");
    if (!has_slash && !has_count && !has_comment)
        return LIKENESS_POSSIBLE;

    /* Where terminals are bare, as in `T = *FT` or `E = E / T`, these marks are terminals. */
    bool has_strings = excerpt_has(excerpt, "\"", OUTSIDE_ABNF_COMMENT "\"x++\"");
    bool has_core_rule = excerpt_has(excerpt, "", "[\\s*(\\d](ALPHA|DIGIT|HEXDIG|CRLF|WSP)\\b");
    return has_strings || has_core_rule ? LIKENESS_SURE : LIKENESS_POSSIBLE;
}

/* A student's S : 'a' S 'b' | ; is a lexer rule to ANTLR, but is meant as a grammar. */
static bool has_only_capitals(const Excerpt *excerpt)
{
    return excerpt->is_whole && excerpt_has(excerpt, "",
                                            "\\A\\s*+grammar\\s++\\w++\\s*+;"
                                            "(\\s*+[A-Z]\\w*+\\s*+:[^;>~]*+;)++\\s*+\\z");
}

Likeness antlr_recognise(const Excerpt *excerpt)
{
    bool has_header =
        excerpt_has(excerpt, "grammar", "\\A\\s*+((lexer|parser)\\s++)?grammar\\s++\\w++\\s*+;");
    if (has_header && strchr(excerpt->text, ':'))
        return sure_if(!has_only_capitals(excerpt));
    if (!excerpt->is_whole && !excerpt->has_arrow_rule)
        return LIKENESS_POSSIBLE; /* the excerpt may be all comment */
    if (excerpt->has_arrow_rule || !excerpt_has_colon_rule(excerpt))
        return LIKENESS_NONE;

    /* Without a quote, the operators would be taken for terminals. */
    bool has_sign = has_any_of(excerpt, "#~{<@=.") || strstr(excerpt->code, "->") ||
                    (has_any_of(excerpt, "(*+?") && !has_any_of(excerpt, "'")) ||
                    excerpt_has(excerpt, "", "\\b(EOF|fragment|import|mode)\\b|[*+?]\\?") ||
                    excerpt_has(excerpt, "[", "\\[(?!(\\w-\\w)++\\])");
    return possible_if(has_sign && has_any_of(excerpt, ";"));
}

Likeness lark_recognise(const Excerpt *excerpt)
{
    if (excerpt->has_arrow_rule)
        return LIKENESS_NONE;
    if (!excerpt_has_colon_rule(excerpt))
        return possible_if(!excerpt->is_whole); /* the excerpt may be all comment */
    bool has_directive =
        excerpt_has(excerpt, "%", "^\\h*+%(import|ignore|declare|override|extend)\\h");
    bool has_inline_rule = excerpt_has(excerpt, "?", "^\\?[a-z_]\\w*+(\\.\\d++)?\\h*+:");
    bool has_pattern =
        excerpt_has(excerpt, "/", "^\\w\\w++(\\.\\d++)?\\h*+:\\h*+/[\\[\\\\(].*/[a-z]?\\h*+$");
    bool has_alias = excerpt_has(excerpt, "start", "^start\\h*+:") && has_any_of(excerpt, "\"") &&
                     excerpt_has(excerpt, "->", "\\h->\\h*+[a-z_]\\w++\\h*+$");
    if (has_directive || has_inline_rule || has_pattern || has_alias)
        return LIKENESS_SURE;
    return possible_if(has_any_of(excerpt, "\"/~>!{") || !excerpt->is_whole);
}

Likeness nearley_recognise(const Excerpt *excerpt)
{
    if (!excerpt->has_arrow_rule)
        return LIKENESS_NONE;
    bool has_directive = excerpt_has(excerpt, "@", "^@(builtin|include|lexer|preprocessor|\\{%)");

    /* Where terminals are bare, {% and %} may be those of a template language. */
    bool has_action = strstr(excerpt->code, "{%") && strstr(excerpt->code, "%}");
    bool has_repetition = excerpt_has(excerpt, ":", "[\\w\")\\]]:[*+?](\\s|$)");
    if (has_directive || ((has_action || has_repetition) && has_any_of(excerpt, "\"")))
        return LIKENESS_SURE;
    return possible_if(has_action || has_repetition || strstr(excerpt->code, "null"));
}

/* A left side with features, as in N[NUM=sg] or V[+AUX]; or a variable, as in N[NUM=?n]. */
Likeness features_recognise(const Excerpt *excerpt)
{
    if (!strstr(excerpt->code, "->"))
        return LIKENESS_NONE;
    return sure_if(
        excerpt_has(excerpt, "=", "^\\h*+\\w++\\[\\h*+\\w++\\h*+=[^\\n]*\\]\\S*+\\h*+->") ||
        excerpt_has(excerpt, "=?", "\\w\\[\\h*+\\w++=\\?\\w") ||
        excerpt_has(excerpt, "[+", "^\\h*+\\w++\\[\\+[A-Za-z]{2}[^\\n]*\\]\\h*+->"));
}

/* Terminals stand in lists, symbols are parted by commas, and a full stop ends each rule. */
Likeness dcg_recognise(const Excerpt *excerpt)
{
    if (!excerpt_has(excerpt, "-->", "^[a-z]\\w*+(\\(.*\\))?\\h*+-->[^.]*+\\.\\h*+(%.*+)?$"))
        return LIKENESS_NONE;
    bool has_arguments = excerpt_has(excerpt, "(", "^[a-z]\\w*+\\(.*\\)\\h*+-->");
    bool has_lists = excerpt_has(excerpt, "[", "(-->|,)\\s*+\\[[\\w', ]*+\\]\\h*+[,.;]");
    bool has_commas = excerpt_has(excerpt, ",", "-->\\s*+(\\w++|\\[[\\w']*+\\]),");

    /* In ISO's EBNF, which has commas too, brackets make an option. */
    bool has_strings = excerpt_has(excerpt, "", "(-->|[,|])\\s*+['\"]");
    if (has_arguments || (has_lists && has_commas && !has_strings))
        return LIKENESS_SURE;
    return possible_if(has_lists || has_commas);
}

/* The choice is a slash in Ford's notation and in PEG.js, and pest puts each rule in braces. */
Likeness peg_recognise(const Excerpt *excerpt)
{
    if (excerpt->has_arrow_rule)
        return LIKENESS_NONE;
    if (excerpt_has(excerpt, "~", "^\\w++\\h*+=\\h*+[_@$]?\\{[^}]*?\\h~\\h") &&
        has_any_of(excerpt, "\""))
        return LIKENESS_SURE;

    bool has_ford_rule = excerpt_has(excerpt, "<-", "^\\h*+\\w++\\h*+<-\\h") ||
                         excerpt_has(excerpt, "←", "^\\h*+\\w++\\h*+←");
    if (!has_ford_rule && !excerpt_has(excerpt, "=", "^\\h*+\\w++(\\h++\"x*+\")?\\s*+=\\s"))
        return LIKENESS_NONE;
    if (!excerpt_has(excerpt, "/", "\\s/\\s") || excerpt_has(excerpt, "|", "\\s\\|\\s"))
        return possible_if(has_ford_rule || has_any_of(excerpt, "!&{"));

    bool has_action = excerpt_has(excerpt, "return", "\\{\\s*+return\\b");
    bool has_class = excerpt_has(excerpt, "]", "\\[\\w-\\w[^\\]\\n]*+\\][+*]");
    bool is_sure = (has_ford_rule || has_action || has_class) && has_any_of(excerpt, "'\"");
    return is_sure ? LIKENESS_SURE : LIKENESS_POSSIBLE;
}

Likeness lemon_recognise(const Excerpt *excerpt)
{
    if (!strstr(excerpt->code, "::="))
        return LIKENESS_NONE;
    bool has_directive = excerpt_has(
        excerpt, "%", "^%(token_\\w++|name|include|extra_argument|syntax_error|start_symbol)\\b");
    bool has_precedence = excerpt_has(excerpt, "%", "^%(left|right|nonassoc)\\h.*\\.\\h*+$");
    bool has_label = excerpt_has(excerpt, ")", "^[a-z]\\w*+\\(\\w++\\)\\h*+::=.*\\.");
    if (has_directive || has_precedence || has_label)
        return LIKENESS_SURE;
    return possible_if(excerpt_has(excerpt, "{", "^[a-z]\\w*+\\h*+::=[\\w ()]*+\\.\\s*+\\{"));
}

Likeness racc_recognise(const Excerpt *excerpt)
{
    return sure_if(excerpt_has(excerpt, "class", "\\A\\s*+class\\h++[A-Z]") &&
                   excerpt_has(excerpt, "rule", "^\\h*+rule\\s++\\w++\\s*+:|^\\h*+rule\\h*+$"));
}

Likeness cup_recognise(const Excerpt *excerpt)
{
    bool has_declaration = excerpt_has(excerpt, "terminal", "^\\h*+non\\h?terminal\\h++\\w[^;]*+;");
    if (!has_declaration || !strstr(excerpt->code, "::="))
        return LIKENESS_NONE;
    return strstr(excerpt->code, "{:") ? LIKENESS_SURE : LIKENESS_POSSIBLE;
}

Likeness happy_recognise(const Excerpt *excerpt)
{
    return sure_if(excerpt_has(excerpt, "%tokentype", "^%tokentype\\h*+\\{"));
}

Likeness ml_yacc_recognise(const Excerpt *excerpt)
{
    return sure_if(excerpt_has(excerpt, "%nonterm", "^%nonterm\\s") && strstr(excerpt->code, "%%"));
}

Likeness jison_recognise(const Excerpt *excerpt)
{
    return sure_if(excerpt_has(excerpt, "%lex", "^%lex\\h*+$"));
}

/* After the %% comes a pattern, where Yacc has a left side. */
Likeness lex_recognise(const Excerpt *excerpt)
{
    return sure_if(excerpt_has(excerpt, "%option", "^%option\\h") ||
                   excerpt_has(excerpt, "%%", "\\A(?>(?s:.*?)^%%)\\s*+(\\[|\"x|\\{\\w++\\})"));
}

Likeness javacc_recognise(const Excerpt *excerpt)
{
    return sure_if(excerpt_has(excerpt, "PARSER_BEGIN", "^PARSER_BEGIN\\h*+\\("));
}

Likeness jsgf_recognise(const Excerpt *excerpt)
{
    return sure_if(excerpt_has(excerpt, "#JSGF", "\\A#JSGF") &&
                   excerpt_has(excerpt, "public", "^\\h*+public\\h++<"));
}

Likeness tree_sitter_recognise(const Excerpt *excerpt)
{
    return sure_if(excerpt_has(excerpt, "grammar(", "(=|\\bdefault)\\h*+grammar\\(") &&
                   strstr(excerpt->code, "=>"));
}

Likeness dot_recognise(const Excerpt *excerpt)
{
    return sure_if(excerpt_has(excerpt, "digraph", "\\A\\s*+digraph\\b[\\w\"\\s]*+\\{"));
}

/* An object, perhaps in an array. Python's dictionaries look the same. */
Likeness json_recognise(const Excerpt *excerpt)
{
    const char *first = excerpt->code + strspn(excerpt->code, " \t\n");
    if (*first != '{' && *first != '[')
        return LIKENESS_NONE;
    return sure_if(excerpt_has(excerpt, ":", "\\A[\\s\\[]*+\\{\\s*+['\"]x*+['\"]\\s*+:(?![:=])"));
}

/* The text ends with the closing tag of its first element. */
Likeness xml_recognise(const Excerpt *excerpt)
{
    const char *first = excerpt->text + strspn(excerpt->text, " \t\n");
    if (*first != '<')
        return LIKENESS_NONE;
    gsize name_length = strspn(first + 1, SMALL_LETTERS CAPITALS DIGITS "_:-");
    const char *after_tag = first + strcspn(first, ">");
    if (name_length == 0 || !*after_tag || *(after_tag + 1 + strspn(after_tag + 1, " \t\n")) != '<')
        return LIKENESS_NONE;
    const char *last = strrchr(first, '<');
    return sure_if(last[1] == '/' && strncmp(last + 2, first + 1, name_length) == 0);
}

/* A program that holds rules in a string or a comment is left to the reader. */
Likeness program_recognise(const Excerpt *excerpt)
{
    if (excerpt->has_arrow_rule || !excerpt_has(excerpt, "(", "\\w\\h?\\(.*\\)\\h*+[;{:]?\\h*+$") ||
        excerpt_has(excerpt, "|", "^\\h*+(\\w++\\h*+[:=].*[^|])?\\|(?!\\|)"))
        return LIKENESS_NONE;
    if (excerpt_has(excerpt, "",
                    "\\A\\s*+(#include\\h*+[<\"]|(import|package|using)\\h++[\\w.*]++;?\\h*+$|"
                    "from\\h++[\\w.]++\\h++import\\h|(def|fn|func|function)\\h++\\w++\\(|"
                    "(public\\h++)?class\\h++\\w++\\s*+[{:(]|(int|void)\\h++main\\h*+\\()"))
        return LIKENESS_SURE;
    return possible_if(excerpt_has(excerpt, "", "^\\h*+(def|return|import|#include)\\b"));
}
