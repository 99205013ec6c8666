/* The reader of ISO's EBNF. */
#include "tests/fuzz/specified.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    read_and_parse((const char *)data, size, (ReadOptions){.from = "iso"});
    return 0;
}
