/* A time that is accepted survives being shown. */
#include "fuzz.h"

#include "base/calendar.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(Arena) arena = arena_new();
    const char *text = fuzz_text(arena, data, size);
    GError *error = NULL;
    int minute = 0, again = 0;
    if (text && fuzz_outcome(time_parse(text, &minute, &error), &error)) {
        g_assert(time_parse(time_format(arena, minute), &again, NULL) && again == minute);
        g_assert(time_parse_24_hour(text, &again, NULL) && again == minute);
    }
    return 0;
}
