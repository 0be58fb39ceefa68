/* Any bytes as a table, which is nearly always delimited text. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(Arena) arena = arena_new();
    fuzz_table(arena, data, size);
    return 0;
}
