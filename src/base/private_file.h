/* Files that hold a secret, and which Unix users can get at a file. */
#pragma once

#include "base/arena.h"

#include <sys/types.h>

/* Only its owner can read it. It appears whole or not at all, and never replaces a file. */
bool private_file_create(const char *path, const char *text, GError **error);

typedef struct {
    const char *name, *group_name;
    uid_t id;
    gid_t group;
    gid_t *groups;
    int group_count;
} UnixUser;

/* NULL if there is none. */
const UnixUser *unix_user(Arena *arena, const char *name);

/* What keeps the user from `path`: the first folder above it that they cannot enter, or the path
 * itself; NULL if nothing does. `access` is R_OK, W_OK or X_OK. It goes by owners and modes, and
 * knows nothing of access control lists. */
const char *unix_user_obstacle(Arena *arena, const UnixUser *user, const char *path, int access);
