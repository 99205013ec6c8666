#include "cli/checkfiles.h"

#include "cli/wordlist.h"

static void add_words(GPtrArray *words, GString *batch)
{
    g_autoptr(GString) scratch = g_string_new(NULL);
    gsize cursor = 0;
    while (true) {
        const char *word = batch_next_word(batch, &cursor, " \t", scratch);
        if (!word)
            break;
        g_ptr_array_add(words, g_strdup(word));
    }
}

bool load_words(const Program *program, const char *path, const Grammar *grammar, GPtrArray **words,
                GError **error)
{
    if (!path)
        return true;
    char *no_arguments[] = {NULL};
    g_autoptr(WordList) list = word_list_open(no_arguments, path, program->read.encoding, error);
    if (!list)
        return false;
    word_list_guess_encoding(list, program, grammar);

    *words = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GString) batch = g_string_new(NULL);
    while (word_list_next(list, batch, error))
        add_words(*words, batch);
    if (*error)
        return false;

    if ((*words)->len == 0)
        program_note(program, "%s has no words, so it checks nothing", path);
    return true;
}

Reading load_reference(const Program *program, const char *path, const ReadOptions *submissions)
{
    /* The flags on reading are about the submissions. But the reference may share their mark for
     * the empty word, and may be a sheet of solutions with the same parts. Precedence is
     * applied to both or to neither, or else a file would differ from itself. */
    ReadOptions options = {.epsilon = submissions->epsilon,
                           .part = submissions->part,
                           .precedence = submissions->precedence};
    Reading reference = grammar_read_file(path, &options);
    if (!reference.grammar && reading_offers(&reference, SETTING_PART, "all")) {
        options.part = NULL;
        Reading whole = grammar_read_again(&reference, &options);
        reading_clear(&reference);
        reference = whole;
    }
    if (!reference.grammar) {
        program_tell(program, reference.diagnostics);
        return reference;
    }

    /* A full message would quote the line, and standard error may be shown to the student. */
    FOR_ITEMS (Diagnostic, diagnostic, reference.diagnostics->items) {
        g_autofree char *summary = diagnostic_summary(&reference.diagnostics->source, diagnostic);
        program_note(program, "in the reference, %s", summary);
    }
    return reference;
}
