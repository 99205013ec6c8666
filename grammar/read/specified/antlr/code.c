/* The parts of an ANTLR grammar that speak to the generated program: actions, predicates, commands
 * and options. Those that can change the language are obeyed, or else named in a warning. */
#include "grammar/read/lexical.h"
#include "grammar/read/specified/antlr/antlr.h"

bool antlr_is_token_name(const char *name)
{
    return g_unichar_isupper(g_utf8_get_char(name));
}

/* The last character of the string or comment that starts at `p`; `p` itself if none does. */
static const char *last_of_piece(const char *p)
{
    if (starts_with(p, "//"))
        return p + strcspn(p, "\n") - 1;
    if (starts_with(p, "/*")) {
        const char *close = strstr(p + 2, "*/");
        return close ? close + 1 : p + strlen(p) - 1;
    }
    if (*p == '\\' && p[1])
        return p + 1;
    if (!is_quote(*p))
        return p;

    enum {
        LONGEST_STRING = 2000 /* so that a line of stray quotes takes linear time */
    };
    const char *close = p + 1;
    while (*close && *close != *p && *close != '\n' && close - p < LONGEST_STRING)
        close += close[0] == '\\' && close[1] ? 2 : 1;
    return *close == *p ? close : p;
}

const char *antlr_code_end(const char *p)
{
    char open = *p;
    char close = open == '{' ? '}' : ']';
    for (guint depth = 0; *p; p = last_of_piece(p) + 1) {
        if (*p == open)
            depth++;
        if (*p == close && --depth == 0)
            return p + 1;
    }
    return NULL;
}

void antlr_warn(const Scan *scan, const char *topic, const char *what, const char *advice)
{
    g_autofree char *where = scan->file_name ? g_strdup_printf("in %s, ", scan->file_name) : NULL;
    Doubt *doubt = input_doubt(scan->specification->input, topic, scan_place(scan), "%s%s",
                               where ? where : "", what);
    doubt_advise(doubt, "%s", advice);
    doubt_make_warning(doubt);
}

/* Such as {2} or {2,4}. */
static bool looks_like_count(const Scan *scan)
{
    const char *inside = scan_match(scan) + 1;
    return g_ascii_isdigit(*inside) && inside[strspn(inside, DIGITS ", ")] == '}';
}

void antlr_meet_code(AntlrScan *antlr)
{
    const Scan *scan = &antlr->scan;
    if (scan_match(scan)[scan->length - 1] == '?')
        antlr_warn(scan, "predicate", "every predicate is taken to be true",
                   "a predicate is code, so ANTLR may reject or split a text otherwise");
    else if (looks_like_count(scan))
        antlr_warn(scan, "count", "ANTLR has no counts, so this is an action, and is skipped",
                   "write the item out that many times");
    else if (scan->definition->role != ROLE_RULE)
        antlr_warn(
            scan, "lexer action", "the actions of lexer rules are skipped",
            "if one skips a token or sets its type or the mode, write that as a command, such as "
            "-> skip");
}

Expression *antlr_command(AntlrScan *antlr)
{
    static const char *const plain[] = {"skip", "more", "popMode", NULL};
    static const char *const with_argument[] = {"type", "channel", "mode", "pushMode", NULL};
    Scan *scan = &antlr->scan;
    const char *match = scan_match(scan);
    const char *open = find_byte(match, match + scan->length, '(');
    Expression *mark = scan_leaf(scan, EXPRESSION_MARK, scan_name_at(scan, match, ""));
    if (open)
        mark->argument =
            draft_keep_name(scan->specification->draft, open + 1 + strspn(open + 1, " \t\n"),
                            match + scan->length - 1);
    if (open && strcmp(mark->text, "type") == 0 && !antlr_is_token_name(mark->argument)) {
        scan_error(scan, "give type the name of a token");
        return NULL;
    }
    if (g_strv_contains(open ? with_argument : plain, mark->text))
        return mark;
    scan_error(scan, "ANTLR has no lexer command %.*s", (int)scan->length, match);
    return NULL;
}

void antlr_meet_option(AntlrScan *antlr, bool of_rule)
{
    Scan *scan = &antlr->scan;
    const char *name = scan_name_at(scan, scan_match(scan), "");
    const char *value = scan_name_at(scan, strchr(scan_match(scan), '='), "");
    if (strcmp(name, "caseInsensitive") == 0 && of_rule)
        scan->definition->any_case = strcmp(value, "true") == 0;
    else if (strcmp(name, "caseInsensitive") == 0)
        antlr->any_case = strcmp(value, "true") == 0;
    else if (strcmp(name, "tokenVocab") == 0)
        antlr->vocabulary = (Mention){value, scan_place(scan)};
    else if (strcmp(name, "superClass") == 0 && antlr->is_lexer_grammar)
        antlr_warn(
            scan, "superClass", "the lexer's superClass is not run",
            "if it adds or changes tokens, as for indentation, a text gets other tokens here");
}
