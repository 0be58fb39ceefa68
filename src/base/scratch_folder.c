#include "base/scratch_folder.h"

#include <glib/gstdio.h>

GPtrArray *scratch_folder_names(Arena *arena, const char *folder)
{
    GPtrArray *names = arena_list(arena);
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name = NULL; listing && (name = g_dir_read_name(listing));)
        g_ptr_array_add(names, arena_strdup(arena, name));
    return names;
}

static void remove_folder(void *folder)
{
    g_autoptr(Arena) arena = arena_new();
    const GPtrArray *names = scratch_folder_names(arena, folder);
    EACH (const char, name, names)
        (void)g_remove(arena_printf(arena, "%s/%s", (const char *)folder, name));
    (void)g_rmdir(folder);
    g_free(folder);
}

const char *scratch_folder_new(Arena *arena, GError **error)
{
    return arena_adopt(arena, g_dir_make_tmp("casebook-XXXXXX", error), remove_folder);
}
