/* A grammar of a programming language often says what its tokens look like:
 *
 *     NUMBER -> /\d+/        STRING -> "[^"]*"        <letter> ::= any letter
 *
 * That is the lexer's part. The parser sees one terminal, and so do we. A plain pattern such as
 * [0-9]+ stays a rule, unless the header lists its name among the terminals. */
#include "base/budget.h"
#include "grammar/read/lexical.h"
#include "grammar/read/typed/extended/extended.h"
#include "grammar/read/typed/extended/lexemes.h"
#include "grammar/read/typed/extended/patterns.h"

static bool is_lexical_name(const char *name)
{
    g_autofree char *small = g_ascii_strdown(name, -1);
    return strstr(small, "string") || strstr(small, "char") || strstr(small, "comment");
}

/* Why the rule describes a token; NULL if it does not. */
static const char *token_reason(const TypedFile *file, const MarkedRule *rule)
{
    if (is_declared_terminal(&file->names, rule->left) && !rule_has_names(file, rule))
        return "it is listed as one";

    switch (pattern_kind(rule->from, rule->to)) {
    case PATTERN_SLASHED:
        return rule_has_names(file, rule) ? NULL : "its rule is a regular expression";
    case PATTERN_OPEN:
        return rule_has_names(file, rule) && !is_lexical_name(rule->left)
                   ? NULL
                   : "its pattern cannot be written out as rules";
    case PATTERN_WORDS:
        return is_bare_nonterminal(&file->names, "any") ? NULL : "its rule describes it in words";
    default:
        return NULL;
    }
}

/* The set of left sides that have several rules. */
static GHashTable *repeated_left_sides(const GArray *rules)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    GHashTable *repeated = g_hash_table_new(g_str_hash, g_str_equal);
    FOR_ITEMS (MarkedRule, rule, rules)
        if (!g_hash_table_add(seen, (char *)rule->left))
            g_hash_table_add(repeated, (char *)rule->left);
    return repeated;
}

static void doubt_tokens(const TypedFile *file, const MarkedRule *first, const char *reason,
                         guint count)
{
    Place place = {(guint)(first->start - file->marked), (guint)(first->to - first->start)};
    g_autofree char *others = g_strdup_printf(" (%u names are read so)", count);
    Doubt *doubt =
        input_doubt(file->input, "token rule", place, "%s is read as one terminal, since %s%s",
                    first->left, reason, count > 1 ? others : "");
    if (pattern_kind(first->from, first->to) == PATTERN_OPEN &&
        find_byte(first->from, first->to, '['))
        doubt_advise(doubt,
                     "to spell it out, put its other characters in quotes and use --from ebnf");
    else
        doubt_advise(doubt, "to spell it out, write rules with its characters in quotes");
    doubt_leave_open(doubt);
}

/* The names that have rules are nonterminals, whatever the header says. */
static void undeclare_left_sides(const TypedFile *file)
{
    GHashTableIter iterator;
    void *name = NULL;
    g_hash_table_iter_init(&iterator, file->draft->declared_terminals);
    while (g_hash_table_iter_next(&iterator, &name, NULL))
        if (has_rules(&file->names, name))
            g_hash_table_iter_remove(&iterator);
}

/* Takes out those of `rules` that describe tokens. A name of one letter is a textbook's variable,
 * and a grammar needs one rule at least. */
static void take_rules(TypedFile *file, const GArray *rules)
{
    g_autoptr(GHashTable) repeated = repeated_left_sides(rules);
    g_autoptr(GPtrArray) tokens = g_ptr_array_new();
    const char *first_reason = NULL;
    FOR_ITEMS (MarkedRule, rule, rules) {
        if (is_short_variable(rule->left) || is_one_character(rule->left) ||
            g_hash_table_contains(repeated, rule->left) || !has_rules(&file->names, rule->left))
            continue;
        const char *reason = token_reason(file, rule);
        first_reason = first_reason ? first_reason : reason;
        if (reason)
            g_ptr_array_add(tokens, rule);
    }
    if (tokens->len == 0 || tokens->len == rules->len)
        return;

    doubt_tokens(file, tokens->pdata[0], first_reason, tokens->len);
    for (guint i = 0; i < tokens->len; i++) {
        const MarkedRule *rule = tokens->pdata[i];
        char *arrow = strchr(rule->start, MARK_ARROW);
        blank_out(rule->start, MAX(rule->to, arrow + 1));
        g_hash_table_remove(file->names.lefts, rule->left);
        vocabulary_declare(&file->names, rule->left, true);
    }
    file->dialect.token_rules = true;
}

void take_token_rules(TypedFile *file)
{
    if (!file->input->options->from && !file->dialect.directives) {
        g_autoptr(GArray) rules = marked_rules(file);
        take_rules(file, rules);
    }
    undeclare_left_sides(file);
}

static void settle_leaf(Node *leaf, bool alone G_GNUC_UNUSED, void *data)
{
    const Vocabulary *names = data;
    if (leaf->kind == NODE_BRACKETED && is_declared_terminal(names, leaf->text) &&
        !is_nonterminal(names, leaf->text))
        leaf->kind = NODE_QUOTED;
}

void settle_bracketed_tokens(const TypedFile *file)
{
    if (file->dialect.token_rules)
        node_visit_leaves(file->draft->rules, settle_leaf, (void *)&file->names);
}
