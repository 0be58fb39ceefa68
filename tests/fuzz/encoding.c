/* Any bytes as text in a named encoding, which the first byte chooses. Only UTF-8 comes out. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const names[] = {"UTF-8",        "UTF-16",    "UTF-16BE",    "UTF-32LE",
                                        "WINDOWS-1252", "SHIFT_JIS", "ISO-2022-JP", "GB18030",
                                        "UTF-7",        "IBM037"};
    g_autoptr(Arena) arena = arena_new();
    GError *error = NULL;
    if (!size)
        return 0;
    const Table *table = table_open(arena, fuzz_file(arena, data + 1, size - 1),
                                    names[*data % G_N_ELEMENTS(names)], &error);
    if (fuzz_outcome(table, &error))
        fuzz_outcome(table_read(table, 0, fuzz_row, &(long){0}, &error), &error);
    GString *mended = arena_string(arena);
    encoding_append_mended(mended, (const char *)data, size);
    fuzz_expect_text(mended->str);
    return 0;
}
