/* A sound SAS transport file, damaged. The input's first byte chooses the version and how much is
 * cut off the end; each three after it are a position and the byte to put there. */
#include "fuzz.h"

#include <readstat.h>

static ssize_t collect(const void *bytes, size_t size, void *file)
{
    g_string_append_len(file, bytes, (gssize)size);
    return (ssize_t)size;
}

static GString *sound_file(Arena *arena, uint8_t version)
{
    GString *file = arena_string(arena);
    readstat_writer_t *writer = readstat_writer_init();
    readstat_set_data_writer(writer, collect);
    readstat_writer_set_file_format_version(writer, version);
    readstat_writer_set_file_timestamp(writer, 0);
    readstat_variable_t *unit = readstat_add_variable(writer, "UNIT", READSTAT_TYPE_STRING, 12);
    readstat_variable_t *day = readstat_add_variable(writer, "DAY", READSTAT_TYPE_DOUBLE, 8);
    readstat_variable_set_format(day, "DATE9");
    readstat_variable_set_label(day, "A label that is too long for the older of the two versions");
    readstat_begin_writing_xport(writer, file, 2);
    for (int row = 0; row < 2; row++) {
        readstat_begin_row(writer);
        readstat_insert_string_value(writer, unit, "\xB5mol/L");
        readstat_insert_double_value(writer, day, 366.5 * row);
        readstat_end_row(writer);
    }
    readstat_end_writing(writer);
    readstat_writer_free(writer);
    return file;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(Arena) arena = arena_new();
    if (!size)
        return 0;
    GString *file = sound_file(arena, *data % 2 ? 8 : 5);
    for (size_t i = 1; i + 2 < size; i += 3)
        file->str[(data[i] * 256U + data[i + 1]) % file->len] = (char)data[i + 2];
    size_t cut = *data < 224 ? 0 : (*data - 224U) / 2 * 40;
    fuzz_table(arena, file->str, file->len - cut);
    return 0;
}
