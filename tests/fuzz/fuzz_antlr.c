/* The reader of ANTLR's grammars, without and with their precedence. */
#include "tests/fuzz/specified.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    read_and_parse((const char *)data, size, (ReadOptions){.from = "antlr"});
    read_and_parse((const char *)data, size, (ReadOptions){.from = "antlr", .precedence = true});
    return 0;
}
