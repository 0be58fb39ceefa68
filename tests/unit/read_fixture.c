#include "read_fixture.h"

#include <unistd.h>

static void remove_file(void *path)
{
    unlink(path);
    g_free(path);
}

const char *fixture_file(Arena *arena, const char *bytes, gssize length)
{
    char *path = NULL;
    int descriptor = g_file_open_tmp("casebook-test-XXXXXX", &path, NULL);
    size_t size = length < 0 ? strlen(bytes) : (size_t)length;
    assert_int_equal(write(descriptor, bytes, size), size);
    close(descriptor);
    return arena_adopt(arena, path, remove_file);
}

const char *fixture_encoded(Arena *arena, const char *text, const char *encoding)
{
    gsize size = 0;
    g_autofree char *bytes = g_convert(text, -1, encoding, "UTF-8", NULL, &size, NULL);
    assert_non_null(bytes);
    return fixture_file(arena, bytes, (gssize)size);
}

static bool write_row(const TableRow *row, void *text, GError **error G_GNUC_UNUSED)
{
    static const char *const marks[] = {"", "#", "@", "!"};
    assert_true(row->progress > 0 && row->progress <= 1);
    g_string_append_printf(text, "%ld", row->line);
    for (int i = 0; i < row->count; i++)
        g_string_append_printf(text, "%c%s%s", i ? '|' : ':', marks[row->cells[i].kind],
                               row->cells[i].text);
    g_string_append_c(text, '\n');
    return true;
}

const char *fixture_table(Arena *arena, const char *path, const char *encoding, guint sheet,
                          GError **error)
{
    GString *text = arena_string(arena), *again = arena_string(arena);
    const Table *table = table_open(arena, path, encoding, error);
    if (!table || !table_read(table, sheet, write_row, text, error))
        return NULL;
    assert_true(table_read(table, sheet, write_row, again, NULL));
    assert_string_equal(text->str, again->str);
    return text->str;
}

void fixture_expect_table(const char *path, const char *expected)
{
    g_autoptr(Arena) arena = arena_new();
    GError *error = NULL;
    const char *text = fixture_table(arena, path, NULL, 0, &error);
    assert_string_equal(text ? text : error->message, expected);
}

void fixture_expect_refusal(const char *path, ErrorCode code, const char *cause)
{
    g_autoptr(Arena) arena = arena_new();
    GError *error = NULL;
    assert_null(fixture_table(arena, path, NULL, 0, &error));
    assert_refusal(cause, &error, code, cause);
}
