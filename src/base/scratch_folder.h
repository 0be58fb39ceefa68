/* A temporary folder of plain files. */
#pragma once

#include "base/arena.h"

/* Only this process's user can read it. It goes, with its files, when the arena is freed. */
const char *scratch_folder_new(Arena *arena, GError **error);

/* The names of the files in it. */
GPtrArray *scratch_folder_names(Arena *arena, const char *folder);
