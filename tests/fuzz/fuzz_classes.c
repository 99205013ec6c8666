/* Grammars with classes that do not say what notation they are in, and the same as version 2 of the
 * tools' own. */
#include "tests/fuzz/specified.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(GString) versioned = g_string_new("%version 2\n");
    g_string_append_len(versioned, (const char *)data, (gssize)size);
    read_and_parse((const char *)data, size, (ReadOptions){0});
    read_and_parse(versioned->str, versioned->len, (ReadOptions){0});
    return 0;
}
