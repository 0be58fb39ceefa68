#include "base/private_file.h"

#include "base/error.h"
#include "base/keys.h"

#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <pwd.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static int sync_folder_of(const char *path)
{
    g_autofree char *name = g_path_get_dirname(path);
    int folder = open(name, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    int cause = folder >= 0 && fsync(folder) == 0 ? 0 : errno;
    if (folder >= 0)
        close(folder);
    return cause;
}

bool private_file_create(const char *path, const char *text, GError **error)
{
    g_autoptr(Arena) arena = arena_new();
    const char *unfinished = arena_printf(arena, "%s.%s", path, random_token(arena, 4));
    if (!g_file_set_contents_full(unfinished, text, -1,
                                  G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE,
                                  0600, error))
        return false;
    int cause = link(unfinished, path) == 0 ? 0 : errno;
    unlink(unfinished);
    cause = cause ? cause : sync_folder_of(path);
    return !cause || fail(error, ERROR_FAILED, "Cannot create %s: %s.", path, g_strerror(cause));
}

const UnixUser *unix_user(Arena *arena, const char *name)
{
    const struct passwd *entry = getpwnam(name);
    if (!entry)
        return NULL;
    UnixUser *user = ARENA_NEW(arena, UnixUser);
    *user = (UnixUser){arena_strdup(arena, name), .id = entry->pw_uid, .group = entry->pw_gid};
    const struct group *group = getgrgid(user->group);
    user->group_name =
        group ? arena_strdup(arena, group->gr_name) : arena_printf(arena, "%u", user->group);
    while (getgrouplist(name, user->group, user->groups, &user->group_count) < 0)
        user->groups = arena_alloc(arena, (size_t)user->group_count * sizeof *user->groups);
    return user;
}

static bool may(const UnixUser *user, const char *path, int access)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return false;
    bool in_group = false;
    for (int i = 0; i < user->group_count; i++)
        in_group = in_group || user->groups[i] == status.st_gid;
    int shift = status.st_uid == user->id ? 6 : in_group ? 3 : 0;
    return user->id == 0 || ((status.st_mode >> shift) & (mode_t)access);
}

const char *unix_user_obstacle(Arena *arena, const UnixUser *user, const char *path, int access)
{
    const char *resolved = arena_adopt(arena, realpath(path, NULL), free);
    const char *whole = resolved ? resolved : path;
    for (const char *end = strchr(whole + 1, '/'); end; end = strchr(end + 1, '/')) {
        const char *folder = arena_strndup(arena, whole, (size_t)(end - whole));
        if (!may(user, folder, X_OK))
            return folder;
    }
    return may(user, whole, access) ? NULL : path;
}
