/* As Lark does, this joins the parts of each terminal into one regular expression. The details
 * decide what a terminal matches, so they are Lark's too: alternatives are sorted by their widths,
 * and the parts of a sequence get no brackets, so that /a|b/ "c" is a|bc. */
#include "grammar/read/specified/lark/lark.h"
#include "grammar/read/specified/lark/widths.h"
#include "grammar/read/specified/tokens.h"

enum {
    MOST_BYTES = 8 << 20, /* that are written or copied, for all the terminals together */
};

typedef struct {
    Specification *specification;
    GHashTable *used; /* the set of the terminals that rules have */
    gsize bytes;
    guint depth;
} Joiner;

typedef struct {
    GString *text;
    Width width;
} Alternative;

static void append_pattern(Joiner *joiner, GString *out, const Expression *expression);

static int widest_first(const void *a, const void *b)
{
    const Alternative *x = a;
    const Alternative *y = b;
    if (x->width.most != y->width.most)
        return x->width.most > y->width.most ? -1 : 1;
    if (x->width.least != y->width.least)
        return x->width.least > y->width.least ? -1 : 1;
    return (x->text->len < y->text->len) - (x->text->len > y->text->len);
}

/* A regular expression takes the first alternative that matches, so the wider ones go first. */
static void append_choice(Joiner *joiner, GString *out, const Expression *choice)
{
    if (choice->parts->len == 1) {
        append_pattern(joiner, out, expression_part(choice, 0));
        return;
    }
    g_autoptr(GArray) alternatives = g_array_new(FALSE, FALSE, sizeof(Alternative));
    FOR_PARTS (part, choice) {
        Alternative alternative = {.text = g_string_new(NULL)};
        append_pattern(joiner, alternative.text, part);
        alternative.width = regex_width(alternative.text->str);
        joiner->bytes += alternative.text->len;
        g_array_append_val(alternatives, alternative);
    }
    g_array_sort(alternatives, widest_first);

    const char *separator = "(?:";
    FOR_ITEMS (Alternative, alternative, alternatives) {
        g_string_append(out, separator);
        g_string_append(out, alternative->text->str);
        g_string_free(alternative->text, TRUE);
        separator = "|";
    }
    g_string_append_c(out, ')');
}

static void append_repeat(Joiner *joiner, GString *out, const Expression *repeat)
{
    g_string_append(out, "(?:");
    append_pattern(joiner, out, expression_part(repeat, 0));
    if (repeat->most == UNLIMITED)
        g_string_append(out, repeat->least == 0 ? ")*" : ")+");
    else if (repeat->least == 0 && repeat->most == 1)
        g_string_append(out, ")?");
    else if (repeat->least == repeat->most)
        g_string_append_printf(out, "){%u}", repeat->least);
    else
        g_string_append_printf(out, "){%u,%u}", repeat->least, repeat->most);
}

static void append_name(Joiner *joiner, GString *out, const Expression *name)
{
    Input *input = joiner->specification->input;
    Definition *definition = specification_find(joiner->specification, name->text);
    if (!definition || definition->role == ROLE_RULE) {
        input_error(input, name->place,
                    "%s is no terminal with a pattern, so it cannot stand in one", name->text);
    } else if (definition->is_open) {
        input_error(input, name->place, "the terminal %s has itself inside, as only a rule may",
                    name->text);
    } else {
        definition->is_open = true;
        append_pattern(joiner, out, definition->body);
        definition->is_open = false;
    }
}

static void append_code(GString *out, gunichar code)
{
    if (g_unichar_isalnum(code))
        g_string_append_unichar(out, code);
    else
        g_string_append_printf(out, "\\x{%x}", code);
}

static void append_leaf(GString *out, const Expression *leaf)
{
    if (leaf->kind == EXPRESSION_REGEX) {
        g_string_append(out, leaf->text);
    } else if (leaf->kind == EXPRESSION_LITERAL) {
        g_autofree char *escaped = g_regex_escape_string(leaf->text, -1);
        if (leaf->any_case)
            g_string_append_printf(out, "(?i:%s)", escaped);
        else
            g_string_append(out, escaped);
    } else {
        g_string_append_c(out, '[');
        FOR_ITEMS (CharRange, range, leaf->characters) {
            append_code(out, range->first);
            g_string_append_c(out, '-');
            append_code(out, range->last);
        }
        g_string_append_c(out, ']');
    }
}

static void append_pattern(Joiner *joiner, GString *out, const Expression *expression)
{
    Input *input = joiner->specification->input;
    if (input_has_errors(input))
        return;
    if (joiner->bytes > MOST_BYTES || joiner->depth > LIMIT_NESTING) {
        input_limit(input, expression->place,
                    "written out, the terminals pass the limit of %d MiB, or of %d levels",
                    MOST_BYTES >> 20, LIMIT_NESTING);
        return;
    }

    joiner->depth++;
    if (expression->kind == EXPRESSION_SEQUENCE) {
        FOR_PARTS (part, expression)
            append_pattern(joiner, out, part);
    } else if (expression->kind == EXPRESSION_CHOICE) {
        append_choice(joiner, out, expression);
    } else if (expression->kind == EXPRESSION_REPEAT) {
        append_repeat(joiner, out, expression);
    } else if (expression->kind == EXPRESSION_NAME) {
        append_name(joiner, out, expression);
    } else {
        gsize before = out->len;
        append_leaf(out, expression);
        joiner->bytes += out->len - before;
    }
    joiner->bytes++;
    joiner->depth--;
}

static void warn_if_empty(const Joiner *joiner, const Definition *token, const char *pattern)
{
    if (!g_hash_table_contains(joiner->used, token->terminal) || regex_width(pattern).least > 0)
        return;
    Doubt *doubt = input_doubt(joiner->specification->input, "empty terminal", token->place,
                               "the terminal %s can match the empty text, but counts only where it "
                               "matches more",
                               token->name);
    doubt_advise(doubt, "Lark refuses it; write + for *, and make it optional in the rules");
    doubt_make_warning(doubt);
}

static void add_token(Joiner *joiner, Lexicon *lexicon, const Definition *definition)
{
    Input *input = joiner->specification->input;
    g_autoptr(GString) pattern = g_string_new(NULL);
    append_pattern(joiner, pattern, definition->body);
    if (input_has_errors(input))
        return;
    GError *error = NULL;
    Token token = {.regex = regex_new(pattern->str, &error),
                   .skip = definition->skipped,
                   .priority = definition->priority};
    if (!token.regex) {
        g_prefix_error(&error, "this terminal's regular expression cannot be read: ");
        diagnose_failure(input->diagnostics, definition->place, error);
        return;
    }
    token.name = g_strdup(definition->terminal);
    g_array_append_val(lexicon->tokens, token);
    warn_if_empty(joiner, definition, pattern->str);
}

static void add_used(Expression *expression, void *used)
{
    if (expression->is_terminal)
        g_hash_table_add(used, (char *)expression->text);
}

/* Where a literal and a pattern match the same text, as a keyword and a name do, the literal wins.
 */
void lark_build_lexicon(Specification *specification)
{
    Lexicon *lexicon = lexicon_new();
    specification->draft->lexicon = lexicon;
    g_autoptr(GHashTable) used = g_hash_table_new(g_str_hash, g_str_equal);
    FOR_DEFINITIONS (definition, specification)
        expression_visit(definition->body, add_used, used);

    Joiner joiner = {.specification = specification, .used = used};
    FOR_DEFINITIONS (definition, specification)
        if (definition->role == ROLE_TOKEN && token_is_literal(definition))
            add_token(&joiner, lexicon, definition);
    FOR_DEFINITIONS (definition, specification)
        if (definition->role == ROLE_TOKEN && !token_is_literal(definition))
            add_token(&joiner, lexicon, definition);
}
