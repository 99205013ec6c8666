#include "grammar/read/specified/antlr/files.h"

#include "base/files.h"

enum {
    MOST_FILES = 100
};

typedef struct {
    Specification *specification;
    AntlrFiles *files;
    GHashTable *seen; /* the names of the grammars */
} Loader;

/* The importing file is read first, and its rule overrides the imported one. */
static bool refuse_second_definition(Scan *scan, Definition *earlier, const Definition *later)
{
    if (earlier->file_name == later->file_name)
        input_error(scan->specification->input, later->place, "the rule %s is defined twice",
                    later->name);
    return false;
}

/* NULL if there is no such file. The caller frees the text. */
static char *text_beside(const Input *input, const char *file_name)
{
    if (!input->path)
        return NULL;
    g_autofree char *folder = g_path_get_dirname(input->path);
    g_autofree char *path = g_build_filename(folder, file_name, NULL);
    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return NULL;
    g_autofree char *text = file_read_text(path, NULL);
    return text ? g_strconcat(text, "\n", NULL) : NULL;
}

static void parse_file(Loader *loader, AntlrScan *antlr);

/* False if the file is not there. The depth of the recursion is bounded by MOST_FILES. */
static bool parse_mentioned(Loader *loader, Mention mention, bool any_case)
{
    Specification *specification = loader->specification;
    if (!g_hash_table_add(loader->seen, (char *)mention.name))
        return true;
    if (g_hash_table_size(loader->seen) > MOST_FILES) {
        input_limit(specification->input, mention.place, "the imports pass the limit of %d files",
                    MOST_FILES);
        return true;
    }

    const char *file_name = draft_keep_printf(specification->draft, "%s.g4", mention.name);
    g_autofree char *text = text_beside(specification->input, file_name);
    if (!text)
        return false;
    AntlrScan antlr = {.scan = scan_new(specification, "ANTLR"), .any_case = any_case};
    antlr.scan.text = text;
    antlr.scan.file_name = file_name;
    antlr.scan.borrowed_place = mention.place;
    parse_file(loader, &antlr);
    return true;
}

static void parse_file(Loader *loader, AntlrScan *antlr)
{
    Input *input = loader->specification->input;
    g_autoptr(GArray) imports = g_array_new(FALSE, FALSE, sizeof(Mention));
    antlr->imports = imports;
    antlr->declared = loader->files->declared;
    antlr->scan.may_join = refuse_second_definition;
    antlr_parse_text(&antlr->scan);

    FOR_ITEMS (Mention, import, imports) {
        if (!input_has_errors(input) && !parse_mentioned(loader, *import, antlr->any_case)) {
            input_error(input, import->place, "the imported grammar %s is not there", import->name);
            input_mend(input, "put %s.g4 beside this file", import->name);
        }
    }
    if (antlr->vocabulary.name && !input_has_errors(input) &&
        !parse_mentioned(loader, antlr->vocabulary, false))
        loader->files->missing_lexer = antlr->vocabulary.name;
}

void antlr_parse_files(Specification *specification, AntlrFiles *files)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    Loader loader = {specification, files, seen};
    AntlrScan antlr = {.scan = scan_new(specification, "ANTLR")};
    parse_file(&loader, &antlr);
    files->any_case = antlr.any_case;
}
