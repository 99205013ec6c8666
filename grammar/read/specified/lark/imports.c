/* %import. A module is a file beside the importing one, or one of those that come with Lark.
 *
 * As in Lark, all names of the module m get the prefix m__, so that they cannot clash. Importing
 * one renames its definition, which can still be found by the prefixed name that the module uses.
 */
#include "base/files.h"
#include "grammar/read/specified/lark/lark.h"
#include "grammar/read/specified/uses.h"

enum {
    MOST_MODULES = 100,
    BYTES_PER_SYMBOL = 8, /* a file may be read under many prefixes, so its size is charged */
};

/* The module .a.b is a/b.lark. The caller frees the path. NULL if the input is no file. */
static char *path_of_module(const LarkScan *lark)
{
    if (!lark->path)
        return NULL;
    g_autofree char *stem = g_strdup(lark->module + strspn(lark->module, "."));
    g_autofree char *file_name = g_strconcat(g_strdelimit(stem, ".", '/'), ".lark", NULL);
    g_autofree char *folder = g_path_get_dirname(lark->path);
    return g_build_filename(folder, file_name, NULL);
}

static bool is_being_read(const LarkScan *lark, const char *path)
{
    g_autofree char *wanted = g_canonicalize_filename(path, NULL);
    for (; lark; lark = lark->importer) {
        g_autofree char *open = g_canonicalize_filename(lark->path, NULL);
        if (strcmp(open, wanted) == 0)
            return true;
    }
    return false;
}

/* False after an error. MOST_MODULES bounds the depth of the recursion. */
static bool read_module(LarkScan *lark, const char *path, const char *prefix)
{
    Scan *scan = &lark->scan;
    Specification *specification = scan->specification;
    if (!g_hash_table_add(lark->prefixes, (char *)prefix))
        return true;
    if (g_hash_table_size(lark->prefixes) > MOST_MODULES) {
        input_limit(specification->input, scan_place(scan),
                    "the imports pass the limit of %d files", MOST_MODULES);
        return false;
    }
    if (is_being_read(lark, path)) {
        scan_error(scan, "the module %s imports itself", lark->module);
        return false;
    }
    g_autoptr(GError) error = NULL;
    g_autofree char *text = file_read_text(path, &error);
    if (!text) {
        scan_error(scan, "the module %s cannot be read: %s", lark->module, error->message);
        return false;
    }
    if (!specification_spend(specification, strlen(text) / BYTES_PER_SYMBOL, scan_place(scan)))
        return false;

    g_autofree char *file_name = g_path_get_basename(path);
    LarkScan inner = {.scan = scan_new(specification, scan->notation),
                      .declared = lark->declared,
                      .prefixes = lark->prefixes,
                      .prefix = prefix,
                      .path = path,
                      .importer = lark};
    inner.scan.text = text;
    inner.scan.file_name = draft_keep(specification->draft, file_name, strlen(file_name));
    inner.scan.borrowed_place = scan_place(scan);
    inner.scan.may_join = scan->may_join;
    lark_parse_text(&inner.scan);
    return !input_has_errors(specification->input);
}

static bool import_from_file(LarkScan *lark, const char *path, const char *name, const char *alias)
{
    Specification *specification = lark->scan.specification;
    g_auto(GStrv) steps = g_strsplit(lark->module + strspn(lark->module, "."), ".", -1);
    g_autofree char *module = g_strjoinv("__", steps);
    const char *prefix = draft_keep_printf(specification->draft, "%s%s__", lark->prefix, module);
    if (!read_module(lark, path, prefix))
        return false;

    g_autofree char *prefixed = g_strconcat(prefix, name, NULL);
    if (g_hash_table_contains(lark->declared, prefixed)) {
        g_hash_table_add(lark->declared, (char *)alias);
        return true;
    }
    Definition *definition = specification_find(specification, prefixed);
    const Definition *namesake = specification_find(specification, alias);
    if (!definition) {
        scan_error(&lark->scan, "the module %s has no %s", lark->module, name);
        return false;
    }
    if (namesake && namesake != definition) {
        scan_error(&lark->scan, "%s is defined twice", alias);
        return false;
    }
    definition->name = alias;
    g_hash_table_insert(specification->by_name, (char *)alias, definition);
    return true;
}

bool lark_import(LarkScan *lark, const char *name, const char *alias)
{
    g_autofree char *path = path_of_module(lark);
    bool is_standard = strcmp(lark->module, "common") == 0 || strcmp(lark->module, "unicode") == 0;
    if (!is_standard && path && g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return import_from_file(lark, path, name, alias);
    if (lark_define_standard(&lark->scan, lark->module, name, alias))
        return true;

    if (is_standard)
        scan_error(&lark->scan, "the module %s has no %s", lark->module, name);
    else
        scan_error(&lark->scan,
                   "%s cannot be imported, since the file of the module %s is not "
                   "beside this one",
                   name, lark->module);
    return false;
}

static void use_last_name(Expression *expression, void *specification)
{
    if (expression->kind != EXPRESSION_NAME && expression->kind != EXPRESSION_INSTANCE)
        return;
    const Definition *definition = specification_find(specification, expression->text);
    if (definition)
        expression->text = definition->name;
}

void lark_settle_names(Specification *specification)
{
    FOR_DEFINITIONS (definition, specification)
        expression_visit(definition->body, use_last_name, specification);
}

void lark_drop_unused_imports(Specification *specification)
{
    const char *start = specification->input->options->start;
    GPtrArray *kept = g_ptr_array_new();
    FOR_DEFINITIONS (definition, specification)
        if (!definition->file_name || strcmp(definition->name, "start") == 0 ||
            g_strcmp0(definition->name, start) == 0)
            g_ptr_array_add(kept, definition);

    g_autoptr(GHashTable) used = reached_from(specification, kept);
    FOR_POINTERS (Definition, definition, kept)
        g_hash_table_remove(used, definition);
    FOR_DEFINITIONS (definition, specification)
        if (g_hash_table_contains(used, definition))
            g_ptr_array_add(kept, definition);
    g_ptr_array_unref(specification->definitions);
    specification->definitions = kept;
}
