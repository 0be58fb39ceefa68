/* The files that ship with the program: templates, sql, static and studies. */
#pragma once

#include "base/arena.h"

/* In the source tree for a program that runs from its build tree, else as installed. */
const char *share_path(Arena *arena, const char *relative);

/* The sorted names in one of those folders that end in `suffix`; NULL if it cannot be read. */
GPtrArray *share_names(Arena *arena, const char *folder, const char *suffix, GError **error);

char *share_read(Arena *arena, const char *folder, const char *name, GError **error);
