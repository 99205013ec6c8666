/* JFLAP's XML. In version 7 each character is a symbol and capitals are variables. Version 8 lists
 * its alphabets and names the start variable. */
#include "base/decode.h"
#include "grammar/read/reader.h"

#include <string.h>

typedef struct {
    const char *left, *right;
    Place place;
} Production;

typedef struct {
    Reader *reader;
    GString *content; /* of the innermost element: GMarkup gives it in pieces */
    GArray *productions;
    Production current;
    const char *type;    /* of the whole structure */
    const char *section; /* the type of JFLAP 8's inner structure */
    const char *search;  /* where the next production's tag is looked for */
    guint depth;
} Jflap;

static void open_element(GMarkupParseContext *context G_GNUC_UNUSED, const char *name,
                         const char **attributes, const char **values, void *data, GError **error)
{
    Jflap *j = data;
    g_string_truncate(j->content, 0);
    if (!j->depth++ && strcmp(name, "structure") != 0)
        g_set_error(error, CYK_ERROR, CYK_ERROR_INPUT,
                    "this is XML or HTML with the root <%s>, not a JFLAP file", name);
    else if (j->depth > LIMIT_NESTING)
        g_set_error(error, CYK_ERROR, CYK_ERROR_LIMIT, "elements pass the limit of %d deep",
                    LIMIT_NESTING);
    if (strcmp(name, "production") == 0) {
        const char *tag = strstr(j->search, "<production");
        j->search = tag ? tag + 1 : j->search;
        j->current = (Production){
            "", "",
            tag ? (Place){(guint)(tag - j->reader->text), (guint)strlen("<production>")} : NOWHERE};
    }
    for (guint i = 0; strcmp(name, "structure") == 0 && attributes[i]; i++)
        if (strcmp(attributes[i], "type") == 0)
            *(j->depth == 1 ? &j->type : &j->section) =
                reader_keep(j->reader, values[i], strlen(values[i]));
}

static void close_element(GMarkupParseContext *context G_GNUC_UNUSED, const char *name, void *data,
                          GError **error G_GNUC_UNUSED)
{
    Jflap *j = data;
    Reader *reader = j->reader;
    j->depth--;
    if (strcmp(name, "production") == 0) {
        g_array_append_val(j->productions, j->current);
        return;
    }
    /* A line break inside an element is an XML formatter's; JFLAP's cells cannot hold one. */
    bool reflowed = strpbrk(j->content->str, "\r\n") != NULL;
    const char *text =
        reflowed || strcmp(name, "type") == 0 ? g_strstrip(j->content->str) : j->content->str;
    text = reader_keep(reader, text, strlen(text));
    if (strcmp(name, "type") == 0 && j->depth == 1)
        j->type = text;
    else if (strcmp(name, "left") == 0 || strcmp(name, "lhs") == 0)
        j->current.left = text;
    else if (strcmp(name, "right") == 0 || strcmp(name, "rhs") == 0)
        j->current.right = text;
    else if (strcmp(name, "value") == 0 && strcmp(j->section, "start_var") == 0 && *text)
        reader->start = text;
    else if (strcmp(name, "symbol") == 0 && *text)
        reader_declare(reader, text, strcmp(j->section, "terminal_alph") == 0);
    g_string_truncate(j->content, 0);
}

static void add_text(GMarkupParseContext *context G_GNUC_UNUSED, const char *text, gsize length,
                     void *data, GError **error G_GNUC_UNUSED)
{
    g_string_append_len(((Jflap *)data)->content, text, (gssize)length);
}

static bool check_type(const Jflap *j)
{
    static const char *const kinds[][2] = {
        {"fa", "a finite automaton"},
        {"fsa", "a finite automaton"},
        {"pda", "a pushdown automaton"},
        {"turing", "a Turing machine (an automaton)"},
        {"turingbb", "a Turing machine (an automaton)"},
        {"mealy", "a Mealy automaton"},
        {"moore", "a Moore automaton"},
        {"re", "a regular expression"},
        {"lsystem", "an L-system"},
    };
    if (g_ascii_strcasecmp(j->type, "grammar") == 0 || (!*j->type && j->productions->len))
        return true;
    for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++) {
        if (g_ascii_strcasecmp(j->type, kinds[i][0]) == 0) {
            reader_error(j->reader, NOWHERE, "this JFLAP file holds %s, not a grammar",
                         kinds[i][1]);
            return false;
        }
    }
    reader_error(j->reader, NOWHERE, "this JFLAP file has the type '%s', not 'grammar'", j->type);
    return false;
}

static void cut_side(Reader *reader, const char *text, Place place, GArray *symbols)
{
    enum {
        LONGEST_SYMBOL = 64
    };
    bool alphabets = g_hash_table_size(reader->variables) > 0;
    g_array_set_size(symbols, 0);
    while (*text) {
        char name[LONGEST_SYMBOL + 1];
        gsize shortest = (gsize)(g_utf8_next_char(text) - text);
        gsize length = alphabets ? strnlen(text, LONGEST_SYMBOL) : shortest;
        memcpy(name, text, length);
        for (name[length] = '\0'; length > shortest && !reader_is_nonterminal(reader, name) &&
                                  !g_hash_table_contains(reader->tokens, name);)
            name[--length] = '\0';
        text += length;
        bool token = g_hash_table_contains(reader->tokens, name);
        bool variable = reader_is_nonterminal(reader, name) ||
                        (!token && g_unichar_isupper(g_utf8_get_char(name)));
        if (!alphabets || token || *name != ' ')
            symbols_add(symbols, grammar_intern(reader->grammar, name, !variable, place));
    }
}

static bool means_empty(Reader *reader, const Production *production)
{
    const char *chosen = reader->options->epsilon;
    const char *right = production->right;
    if (g_strcmp0(chosen, "none") == 0)
        return false;
    if (g_strcmp0(chosen, right) == 0)
        return true;
    if (!spells_empty_word(right))
        return false;
    reader_guess(reader, GUESS_EPSILON, production->place,
                 "a typed %s is read as the empty word, though JFLAP takes it for a terminal; "
                 "--epsilon none reads it as JFLAP does",
                 right);
    return true;
}

static void add_production(Reader *reader, const Production *production, GArray *symbols)
{
    Grammar *grammar = reader->grammar;
    if (!*production->left && !*production->right)
        return;
    cut_side(reader, production->left, production->place, symbols);
    Symbol left = symbols->len == 1 ? symbols_data(symbols)[0] : NO_SYMBOL;
    if (left == NO_SYMBOL || grammar_is_terminal(grammar, left)) {
        reader_error(reader, production->place,
                     "the rule %s -> %s is not context-free: its left side is not one variable",
                     production->left, *production->right ? production->right : "ε");
        diagnose_mend(reader->diagnostics,
                      "JFLAP reads each character as a symbol, so this is an unrestricted grammar");
        return;
    }
    if (grammar->start == NO_SYMBOL)
        grammar->start = left;
    cut_side(reader, means_empty(reader, production) ? "" : production->right, production->place,
             symbols);
    if (strcmp(production->right, "|") != 0 && strpbrk(production->right, "| ") &&
        !g_hash_table_size(reader->variables))
        reader_guess(reader, GUESS_BAR, production->place,
                     "as in JFLAP, a space or | in '%s' is a terminal; each alternative needs a "
                     "production of its own",
                     production->right);
    grammar_add_rule(grammar, left, symbols_data(symbols), symbols->len, production->place);
}

void read_jflap(Reader *reader)
{
    static const GMarkupParser parser = {open_element, close_element, add_text, NULL, NULL};
    g_autoptr(GString) content = g_string_new(NULL);
    g_autoptr(GArray) productions = g_array_new(FALSE, FALSE, sizeof(Production));
    Jflap j = {reader, content, productions, {"", "", NOWHERE}, "", "", reader->text, 0};
    g_autoptr(GMarkupParseContext) context =
        g_markup_parse_context_new(&parser, G_MARKUP_TREAT_CDATA_AS_TEXT, &j, NULL);
    GError *error = NULL;
    reader->notation = NOTATION_JFLAP;
    if (!g_markup_parse_context_parse(context, reader->text, (gssize)reader->length, &error) ||
        !g_markup_parse_context_end_parse(context, &error)) {
        if (error->domain != CYK_ERROR)
            g_prefix_error(&error, "this is not well-formed XML: ");
        diagnose_failure(reader->diagnostics, NOWHERE, error);
        return;
    }
    if (!check_type(&j))
        return;
    g_autoptr(GArray) symbols = symbols_new();
    FOR_ITEMS (Production, production, productions)
        add_production(reader, production, symbols);
}
