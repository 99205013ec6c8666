/* Yacc has three ways to write a token: the character 'a', the name a, and the string "a". These
 * are three different tokens, unless a declaration such as %token a "a" makes the string an alias.
 * A grammar knows a terminal by its name alone, so each token claims the text that it is written
 * with, and one that finds its text taken gets another name. */
#include "grammar/read/yacc/symbols.h"

#include "grammar/read/empty.h"
#include "grammar/read/lexical.h"
#include "grammar/read/yacc/messages.h"

/* In the order in which they claim their texts. */
typedef enum {
    FORM_CHARACTER,
    FORM_NAME,
    FORM_STRING,
    FORMS
} Form;

typedef struct {
    const YaccScan *scan;
    GHashTable *names[FORMS]; /* from each text that the rules use to the name of its terminal */
    GPtrArray *firsts[FORMS]; /* the first leaf with each of those texts */
    GHashTable *taken;        /* the set of the terminals' names */
} Resolver;

/* Yacc takes no 'ab'. Whoever writes it means the same as "ab". */
static Form form_of(const YaccScan *scan, const Node *leaf)
{
    if (leaf->kind == NODE_WORD)
        return FORM_NAME;
    bool in_single_quotes = *input_at(scan->input, leaf->place) == '\'';
    return in_single_quotes && is_one_character(leaf->text) ? FORM_CHARACTER : FORM_STRING;
}

char *yacc_token_key(const YaccScan *scan, const Node *leaf)
{
    Form form = form_of(scan, leaf);
    const char *text = leaf->text;
    if (form == FORM_STRING && g_hash_table_contains(scan->aliased_characters, text)) {
        form = FORM_CHARACTER;
        text = g_hash_table_lookup(scan->aliased_characters, text);
    } else if (form == FORM_STRING && g_hash_table_contains(scan->aliased_names, text)) {
        form = FORM_NAME;
        text = g_hash_table_lookup(scan->aliased_names, text);
    }
    return g_strdup_printf("%d %s", (int)form, text);
}

static bool is_known(const Draft *draft, const char *name)
{
    static const char *const built_in[] = {"error", "YYEOF", "YYerror", "YYUNDEF", NULL};
    return draft_declares(draft, name, false) || draft_declares(draft, name, true) ||
           g_strv_contains(built_in, name);
}

/* Yacc would refuse a name that is neither defined nor declared, so ε can be given its usual
 * meaning. */
static bool is_empty_word(const YaccScan *scan, const Node *leaf, bool alone)
{
    if (leaf->kind == NODE_QUOTED)
        return *leaf->text == '\0';
    const char *mark = scan->input->options->epsilon;
    if (alone && g_strcmp0(mark, leaf->text) == 0 && strcmp(mark, "none") != 0)
        return true;
    if (is_known(scan->draft, leaf->text))
        return false;
    return alone ? spells_empty_word(leaf->text) : spells_epsilon(leaf->text);
}

static bool is_nonterminal(const Draft *draft, const Node *leaf)
{
    return leaf->kind == NODE_WORD && draft_declares(draft, leaf->text, false);
}

static void gather_token(Node *leaf, bool alone, void *data)
{
    Resolver *resolver = data;
    const YaccScan *scan = resolver->scan;
    if (is_nonterminal(scan->draft, leaf) || is_empty_word(scan, leaf, alone))
        return;

    /* list(X) is a call, and not the token `list` before a group. */
    bool is_call = leaf->kind == NODE_WORD && *input_after(scan->input, leaf->place) == '(' &&
                   !is_known(scan->draft, leaf->text) && g_ascii_islower(*leaf->text);
    if (is_call && !input_has_errors(scan->input))
        refuse_parameters(scan->input, leaf->place);

    Form form = form_of(scan, leaf);
    if (g_hash_table_insert(resolver->names[form], (char *)leaf->text, NULL))
        g_ptr_array_add(resolver->firsts[form], leaf);
}

static void give_name(Resolver *resolver, Form form, const char *text, const char *name)
{
    g_hash_table_insert(resolver->names[form], (char *)text, (char *)name);
    g_hash_table_add(resolver->taken, (char *)name);
}

static bool is_taken(const Resolver *resolver, const char *name)
{
    return g_hash_table_contains(resolver->taken, name);
}

/* The token's own name if that is free, or else the name with the first number that is. */
static const char *other_name(const Resolver *resolver, const char *own)
{
    g_autofree char *name = g_strdup(own);
    for (guint number = 1; is_taken(resolver, name); number++) {
        g_free(name);
        name = g_strdup_printf("%s_%u", own, number);
    }
    return draft_keep(resolver->scan->draft, name, strlen(name));
}

static void note_renamed(Input *input, const Node *leaf, const char *name)
{
    Doubt *doubt =
        input_doubt(input, "same text", leaf->place,
                    "Yacc tells %.*s from another token that is written with the text "
                    "%s, so its terminal is called %s",
                    (int)leaf->place.length, input_at(input, leaf->place), leaf->text, name);
    doubt_advise(doubt, "if they are meant as one token, write it in one way throughout");
    doubt_leave_open(doubt);
}

/* The string that is the alias of this name, if the rules use it; or NULL. */
static const char *used_alias(const Resolver *resolver, const char *name)
{
    const char *alias = g_hash_table_lookup(resolver->scan->aliases, name);
    return alias && g_hash_table_contains(resolver->names[FORM_STRING], alias) ? alias : NULL;
}

/* Gives the leaves whose text is taken, for a second round, so that no name that is made up can
 * displace a token's own. */
static GPtrArray *claim_texts(Resolver *resolver)
{
    GPtrArray *displaced = g_ptr_array_new();
    for (Form form = 0; form < FORMS; form++) {
        for (guint i = 0; i < resolver->firsts[form]->len; i++) {
            Node *leaf = resolver->firsts[form]->pdata[i];
            if (form == FORM_NAME && used_alias(resolver, leaf->text))
                continue;

            const char *character = NULL;
            if (form == FORM_STRING)
                character = g_hash_table_lookup(resolver->scan->aliased_characters, leaf->text);
            bool is_undeclared = form == FORM_NAME && !is_known(resolver->scan->draft, leaf->text);
            if (character)
                give_name(resolver, form, leaf->text, character);
            else if (is_undeclared || !is_taken(resolver, leaf->text))
                give_name(resolver, form, leaf->text, leaf->text);
            else
                g_ptr_array_add(displaced, leaf);
        }
    }
    return displaced;
}

static void name_terminals(Resolver *resolver)
{
    const YaccScan *scan = resolver->scan;
    g_autoptr(GPtrArray) displaced = claim_texts(resolver);
    for (guint i = 0; i < displaced->len; i++) {
        const Node *leaf = displaced->pdata[i];
        Form form = form_of(scan, leaf);
        const char *own = NULL;
        if (form == FORM_STRING)
            own = g_hash_table_lookup(scan->aliased_names, leaf->text);
        const char *name = other_name(resolver, own ? own : leaf->text);
        give_name(resolver, form, leaf->text, name);
        note_renamed(scan->input, leaf, name);
    }
}

static void resolve_leaf(Node *leaf, bool alone, void *data)
{
    const Resolver *resolver = data;
    const YaccScan *scan = resolver->scan;
    if (is_empty_word(scan, leaf, alone))
        return;
    if (is_nonterminal(scan->draft, leaf)) {
        draft_add_symbol(scan->draft, leaf, leaf->text, false, leaf->place);
        return;
    }

    /* A token that the rules ever write as its string is known by that string throughout. */
    Form form = form_of(scan, leaf);
    const char *alias = form == FORM_NAME ? used_alias(resolver, leaf->text) : NULL;
    const char *name = alias ? g_hash_table_lookup(resolver->names[FORM_STRING], alias)
                             : g_hash_table_lookup(resolver->names[form], leaf->text);
    draft_add_symbol(scan->draft, leaf, name, true, leaf->place);
}

static void warn_of_undeclared(const Resolver *resolver)
{
    enum {
        MOST_LISTED = 8
    };
    const GPtrArray *leaves = resolver->firsts[FORM_NAME];
    g_autoptr(GString) list = g_string_new(NULL);
    Place place = NOWHERE;
    guint count = 0;
    for (guint i = 0; i < leaves->len; i++) {
        const Node *leaf = leaves->pdata[i];
        if (is_known(resolver->scan->draft, leaf->text))
            continue;
        count++;
        if (count == 1)
            place = leaf->place;
        if (count <= MOST_LISTED)
            g_string_append_printf(list, "%s%s", count > 1 ? ", " : "", leaf->text);
    }
    if (count == 0)
        return;
    if (count > MOST_LISTED)
        g_string_append_printf(list, " and %u more", count - MOST_LISTED);

    Doubt *doubt =
        input_doubt(resolver->scan->input, "undeclared", place,
                    "%s %s no %%token and no rule, and %s", list->str, count == 1 ? "has" : "have",
                    count == 1 ? "is read as a terminal" : "are read as terminals");
    doubt_advise(doubt, "Yacc refuses such a name: mend a typo, or declare it or give it a rule");
    doubt_make_warning(doubt);
}

void yacc_resolve_symbols(const YaccScan *scan)
{
    Draft *draft = scan->draft;
    g_autoptr(GHashTable) taken = g_hash_table_new(g_str_hash, g_str_equal);
    Resolver resolver = {.scan = scan, .taken = taken};
    for (Form form = 0; form < FORMS; form++) {
        resolver.names[form] = g_hash_table_new(g_str_hash, g_str_equal);
        resolver.firsts[form] = g_ptr_array_new();
    }

    FOR_CHILDREN (rule, draft->rules)
        draft_declare(draft, rule->text, false);
    node_visit_leaves(draft->rules, gather_token, &resolver);
    name_terminals(&resolver);
    warn_of_undeclared(&resolver);
    FOR_CHILDREN (rule, draft->rules) {
        draft_add_symbol(draft, rule, rule->text, false, rule->place);
        node_visit_leaves(rule, resolve_leaf, &resolver);
    }

    for (Form form = 0; form < FORMS; form++) {
        g_hash_table_unref(resolver.names[form]);
        g_ptr_array_unref(resolver.firsts[form]);
    }
}
