/* A number that is accepted survives being stored. */
#include "fuzz.h"

#include "base/decimal.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(Arena) arena = arena_new();
    const char *text = fuzz_text(arena, data, size);
    GError *error = NULL;
    Quantity read, stored;
    for (DecimalMark mark = DECIMAL_MARK_EITHER; text && mark <= DECIMAL_MARK_COMMA; mark++)
        if (fuzz_outcome(quantity_parse(text, mark, &read, &error), &error)) {
            g_assert(quantity_parse_plain(quantity_format(arena, read), &stored));
            g_assert(read.bound == stored.bound && read.number.scale == stored.number.scale);
            g_assert(decimal_compare(read.number, stored.number) == 0);
        }
    if (quantity_parse_plain(text, &stored))
        g_assert(text_equal(quantity_format(arena, stored), text));
    return 0;
}
