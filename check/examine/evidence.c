#include "check/examine/evidence.h"

#include "check/search/confirm.h"

enum {
    MOST_KEPT_NODES = 20000
};

bool collect_trees(Language *language, const GArray *word, guint count, Trees *trees,
                   GError **error)
{
    g_assert(count <= MOST_TREES);

    GError *failure = NULL;
    if (!confirm_member(language, word, &failure))
        return tolerate_limit(failure, error);

    g_autoptr(TreeWalk) walk = tree_walk_new(language->chart, count);
    while (trees->count < count) {
        const Tree *tree = language_next_tree(language, walk);
        if (!tree || tree->nodes.length > MOST_KEPT_NODES) {
            trees->too_large = true;
            break;
        }
        trees->at[trees->count] = tree_copy(tree);
        trees->count++;
    }
    return true;
}

void trees_clear(Trees *trees)
{
    for (guint i = 0; i < trees->count; i++)
        tree_copy_clear(&trees->at[i]);
    *trees = (Trees){0};
}

static Word word_in_terminals(const Language *language, const GArray *letters)
{
    Word word = word_new();
    FOR_ITEMS (guint, letter, letters) {
        Symbol terminal = language->symbol[*letter];
        symbols_add(word.symbols, terminal);
        if (terminal == NO_SYMBOL)
            g_ptr_array_add(word.unknown, g_strdup(language->alphabet->pdata[*letter]));
    }
    return word;
}

bool explain_rejection(Language *language, const GArray *word, ParsedWord *parse, GError **error)
{
    parse->word = word_in_terminals(language, word);

    GError *failure = NULL;
    if (!confirm_nonmember(language, word, &failure))
        return tolerate_limit(failure, error);

    parse->explained = chart_explain(language->chart, &parse->rejection, NULL);
    if (!parse->explained)
        rejection_clear(&parse->rejection);
    return true;
}

void parsed_word_clear(ParsedWord *parse)
{
    word_clear(&parse->word);
    rejection_clear(&parse->rejection);
}
