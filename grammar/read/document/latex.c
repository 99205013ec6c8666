/* Sets LaTeX as marked text, in one pass with a stack of groups and one of environments.
 *
 * The author's spaces are kept, even in formulas, where TeX pays them no heed: they are the best
 * sign of whether `id` is one terminal, and the reader of typed grammars knows how to weigh them.
 */
#include "grammar/read/document/latex.h"

#include "grammar/read/document/latex_setter.h"

/* \char92 */
static void set_character_code(Setter *setter)
{
    char *end = NULL;
    guint64 code = g_ascii_strtoull(setter->p, &end, 10);
    if (g_ascii_isdigit(*setter->p) && code >= ' ' && code <= '~') {
        g_string_append_c(setter->out, (char)code);
        setter->p = end;
    } else {
        put(setter, UNKNOWN "\\char");
    }
}

/* The brace of \left\{ \begin{array} gathers rules, and is no terminal. Nor is that of \right. */
static void set_delimiter(Setter *setter, bool left)
{
    const char *p = setter->p + strspn(setter->p, " ");
    bool brace = starts_with(p, left ? "\\{" : "\\}");
    if (*p == '.') {
        setter->p = p + 1;
    } else if (brace && left) {
        setter->gathered = latex_is_command(p + 2 + strspn(p + 2, " \t\n" SEAM), "begin");
        setter->p = setter->gathered ? p + 2 : p;
    } else if (brace && setter->gathered) {
        setter->p = p + 2;
    }
    setter->gathered &= left;
}

/* False if the command is none of those that need code of their own. */
static bool set_special(Setter *setter, const char *name)
{
    bool in_tex = setter->tex_line || setter->formulas > 0;
    if (is_among_words(name, "\\ newline cr par linebreak tabularnewline")) {
        set_row_break(setter);
    } else if (is_among_words(name, "[ ]")) {
        set_display(setter, *name == '[');
    } else if (strcmp(name, "(") == 0) {
        open_formula(setter);
    } else if (strcmp(name, ")") == 0) {
        close_formula(setter);
    } else if (is_among_words(name, "left right")) {
        set_delimiter(setter, *name == 'l');
    } else if (is_among_words(name, "langle textlangle rangle textrangle")) {
        put(setter, strchr(name, 'r') ? ANGLE_CLOSE : ANGLE_OPEN);
    } else if (is_among_words(name, "hspace xrightarrow xRightarrow")) {
        setter->p += strspn(setter->p, "*");
        g_free(take_bracketed(setter, '['));
        g_autofree char *above = take_bracketed(setter, '{');
        const char *arrow = name[1] == 'r' && above && !*above ? " → " : " ⇒ ";
        put(setter, *name == 'h' ? GAP : arrow);
    } else if (is_among_words(name, "textsubscript textsuperscript")) {
        trim_spacing(setter);
        open_argument(setter, strstr(name, "sub") ? GROUP_SUBSCRIPT : GROUP_SUPERSCRIPT, NULL);
    } else if (strcmp(name, "char") == 0) {
        set_character_code(setter);
    } else if (strcmp(name, "lit") == 0 || (setter->ours && strcmp(name, "texttt") == 0)) {
        setter->p += strspn(setter->p, "*");
        open_argument(setter, GROUP_TERMINAL, NULL);
    } else if (strcmp(name, "synt") == 0 || (setter->ours && strcmp(name, "textit") == 0)) {
        open_argument(setter, GROUP_NONTERMINAL, NULL);
    } else if (in_tex && is_among_words(name, "^ ~") && starts_with(setter->p, "{}")) {
        put(setter, name);
    } else {
        return false;
    }
    return true;
}

static void skip_arguments(Setter *setter, int count)
{
    if (count == 0)
        return;
    setter->p += strspn(setter->p, "*");
    g_free(take_bracketed(setter, '['));
    for (int i = 0; i < count; i++)
        g_free(take_bracketed(setter, '{'));
}

static void skip_aside(Setter *setter)
{
    setter->p += strspn(setter->p, "*");
    g_free(take_bracketed(setter, '['));
    g_autofree char *text = take_bracketed(setter, '{');
    setter->caveats->arrow_in_aside |= text && latex_find_arrow(text);
}

/* Whole answers are crossed out, so the argument may be of any length. */
static void skip_struck(Setter *setter, const char *name)
{
    const char *open = setter->p + strspn(setter->p, " " SEAM);
    if (*open != '{') {
        g_string_append_printf(setter->out, UNKNOWN "\\%s", name);
        return;
    }
    const char *end = latex_group_end(open, G_MAXSIZE);
    for (setter->p = open; *setter->p && setter->p != end; setter->p++)
        setter->owed_lines += *setter->p == '\n';
    setter->caveats->struck_text = true;
}

static void set_command(Setter *setter)
{
    const char *start = setter->p;
    setter->p = latex_command_end(start);
    g_autofree char *name = g_strndup(start + 1, (gsize)(setter->p - start - 1));
    if (set_special(setter, name) || set_structure(setter, name))
        return;

    Command command = latex_command(setter->commands, name);
    switch (command.kind) {
    case COMMAND_SIGN:
        if (starts_with(name, "text")) /* TeX eats the space behind it, as in \textless a */
            setter->p += strspn(setter->p, " ");
        setter->in_rule |= latex_is_arrow(start) || strchr(command.value, '|');
        g_string_append_printf(setter->out, setter->math ? JOINT "%s" JOINT : "%s", command.value);
        break;
    case COMMAND_LAYOUT:
        skip_arguments(setter, g_ascii_digit_value(*command.value));
        break;
    case COMMAND_ASIDE:
        skip_aside(setter);
        break;
    case COMMAND_STRUCK:
        skip_struck(setter, name);
        break;
    case COMMAND_FONT:
        open_argument(setter, GROUP_SYMBOL, NULL);
        break;
    case COMMAND_WORDS:
        open_argument(setter, GROUP_WORDS, NULL);
        break;
    case COMMAND_ACCENT:
        open_argument(setter, GROUP_ACCENT, command.value);
        break;
    default:
        g_string_append_printf(setter->out, UNKNOWN "\\%s%s", name, *setter->p == '{' ? " " : "");
    }
}

/* TeX's quotes are `a' and ``a''. */
static void set_open_quote(Setter *setter)
{
    bool doubled = *setter->p == '`';
    const char *inside = doubled ? setter->p + 1 : setter->p;
    const char *close = g_strstr_len(inside, (gssize)strnlen(inside, 80), doubled ? "''" : "'");
    if (!close || find_byte(inside, close, '\n') || find_byte(inside, close, '$')) {
        put(setter, "`");
        return;
    }
    put(setter, doubled ? "\"" : "'");
    for (const char *p = inside; p < close; p++)
        if (*p != '\\' || !g_ascii_ispunct(p[1]))
            g_string_append_c(setter->out, *p);
    put(setter, doubled ? "\"" : "'");
    setter->p = close + (doubled ? 2 : 1);
}

/* A display is punctuated like a sentence. The typed reader knows such a mark by its being set
 * close to the last symbol. */
static void set_stop(Setter *setter, char mark)
{
    const char *next = setter->p + strspn(setter->p, " \n" SEAM);
    bool ends_row = *next == '$' || starts_with(next, "\\\\") || starts_with(next, "\\]") ||
                    starts_with(next, "\\)") || latex_is_command(next, "end");
    if (setter->math && ends_row)
        trim_spacing(setter);
    g_string_append_c(setter->out, mark);
}

/* For a byte that has its meaning to TeX. */
static void set_tex_byte(Setter *setter, char c)
{
    switch (c) {
    case '{':
        setter->p--;
        open_argument(setter, GROUP_PLAIN, NULL);
        break;
    case '}':
        close_group(setter);
        break;
    case '&':
        put(setter, CELL);
        break;
    case '~':
        put(setter, " ");
        break;
    case '_':
    case '^':
        trim_spacing(setter);
        open_argument(setter, c == '_' ? GROUP_SUBSCRIPT : GROUP_SUPERSCRIPT, NULL);
        break;
    case '`':
        set_open_quote(setter);
        break;
    case '.':
    case ',':
        set_stop(setter, c);
        break;
    default:
        g_string_append_c(setter->out, c);
    }
}

static void set_token(Setter *setter)
{
    const char *p = setter->p;
    bool in_tex = setter->tex_line || setter->formulas > 0 || setter->groups->len > 0;
    if (*p == '\\') {
        set_command(setter);
        return;
    }
    if (setter->math && g_ascii_isalnum(*p)) {
        set_letters(setter);
        return;
    }

    setter->p++;
    if (*p == *CODE_OPEN) {
        setter->p += strcspn(setter->p, CODE_CLOSE "\n");
        g_string_append_len(setter->out, p, setter->p - p);
    } else if (*p == '\n') {
        set_line_end(setter);
    } else if (*p == '$') {
        set_dollar(setter);
    } else if (setter->math && is_among(*p, "()[]")) {
        g_string_append_printf(setter->out, JOINT "%c" JOINT, *p);
    } else if (in_tex) {
        set_tex_byte(setter, *p);
    } else {
        g_string_append_c(setter->out, *p);
    }
}

/* The innermost group, if it is an argument without braces, as in S_1 or \bar\alpha. */
static const Group *bare_argument(const Setter *setter)
{
    const GArray *groups = setter->groups;
    const Group *group = groups->len > 0 ? &g_array_index(groups, Group, groups->len - 1) : NULL;
    return group && group->one_token ? group : NULL;
}

static void set_text(Setter *setter)
{
    setter->tex_line = is_tex_line(setter);
    while (*setter->p) {
        if (bare_argument(setter) && g_ascii_isalnum(*setter->p))
            g_string_append_c(setter->out, *setter->p++);
        else
            set_token(setter);

        bool within_character = ((guchar)*setter->p & 0xC0) == 0x80;
        while (!within_character && bare_argument(setter) &&
               bare_argument(setter)->start < setter->out->len)
            close_group(setter);
    }
    end_row(setter);
}

/* Below its table, cnfconv says in a caption what its own notation says in directives. */
static void caption_to_directives(GString *text)
{
    const char *caption = strstr(text->str, "\\multicolumn{3}{l}{\\small The start symbol is ");
    if (!caption)
        return;
    g_autoptr(GString) rest = g_string_new(caption);
    g_string_replace(rest, "\\small The start symbol is", "\\%start", 1);
    g_string_replace(rest, ", and $\\varepsilon$ is in the language", "\\\\ \\%accept-empty", 1);
    g_string_replace(rest, ".}\n", "}\n", 1);
    g_string_truncate(text, (gsize)(caption - text->str));
    g_string_append(text, rest->str);
}

bool latex_mark(GString *text, bool only_latex, Caveats *caveats, GError **error)
{
    bool ours = strstr(text->str, "\\newcommand{\\shipfigure}");
    if (ours && (strstr(text->str, "\\underline{") || strstr(text->str, "\\textsuperscript{i}")))
        return refuse(error, CYK_ERROR_INPUT,
                      "this LaTeX has classes or literals in any case, which do not read back; "
                      "cnfconv's text format keeps them");
    if (ours)
        caption_to_directives(text);
    g_autoptr(GHashTable) commands = latex_commands_new();
    if (!latex_expand(text, only_latex, commands, error))
        return false;

    g_autoptr(GArray) groups = g_array_new(FALSE, FALSE, sizeof(Group));
    g_autoptr(GArray) environments = g_array_new(FALSE, FALSE, sizeof(Environment));
    Setter setter = {.p = text->str,
                     .out = g_string_sized_new(text->len),
                     .caveats = caveats,
                     .commands = commands,
                     .groups = groups,
                     .environments = environments,
                     .only_latex = only_latex,
                     .ours = ours};
    set_text(&setter);
    settle_symbols(&setter);
    replace_text(text, setter.out);
    return true;
}
