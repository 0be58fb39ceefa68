/* A date that is accepted survives being stored and being shown. */
#include "fuzz.h"

#include "base/calendar.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(Arena) arena = arena_new();
    const char *text = fuzz_text(arena, data, size);
    GError *error = NULL;
    Date read, again;
    for (DateOrder order = DATE_ORDER_UNKNOWN; text && order <= DATE_ORDER_DAY_FIRST; order++)
        if (fuzz_outcome(date_parse(text, order, &read, &error), &error)) {
            g_assert(date_parse_iso(date_format(arena, read), &again));
            g_assert(date_parse(date_format_long(arena, again), order, &again, NULL));
            g_assert(memcmp(&read, &again, sizeof read) == 0);
        }
    if (date_parse_iso(text, &read))
        g_assert(text_equal(date_format(arena, read), text));
    return 0;
}
