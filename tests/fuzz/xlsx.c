/* The input is a workbook's XML parts, separated by form feeds, or else a whole archive. */
#include "fuzz.h"

#include <zip.h>

static void fuzz_parts(Arena *arena, const char *at, const char *end)
{
    static const char *const names[] = {"sheet", "strings",         "styles",
                                        "book",  "_rels/book.rels", "_rels/.rels"};
    zip_source_t *buffer = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_t *archive = zip_open_from_source(buffer, ZIP_TRUNCATE, NULL);
    zip_source_keep(buffer);
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        const char *stop = memchr(at, '\f', (size_t)(end - at));
        stop = stop ? stop : end;
        zip_file_add(archive, names[i], zip_source_buffer(archive, at, (size_t)(stop - at), 0), 0);
        zip_set_file_compression(archive, i, ZIP_CM_STORE, 0);
        at = stop + (stop < end);
    }
    zip_close(archive);
    zip_stat_t status;
    zip_source_stat(buffer, &status);
    char *bytes = arena_alloc(arena, status.size);
    zip_source_open(buffer);
    zip_source_read(buffer, bytes, status.size);
    zip_source_free(buffer);
    fuzz_table(arena, bytes, status.size);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(Arena) arena = arena_new();
    if (size && *data == '<')
        fuzz_parts(arena, (const char *)data, (const char *)data + size);
    else
        fuzz_table(arena, data, size);
    return 0;
}
