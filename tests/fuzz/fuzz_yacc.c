/* The reader of Yacc's files, without and with their precedence. */
#include "tests/fuzz/round_trip.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    read_and_write((const char *)data, size, &(ReadOptions){.from = "yacc"});
    read_and_write((const char *)data, size, &(ReadOptions){.from = "yacc", .precedence = true});
    return 0;
}
