#include "web/long_work.h"

#include "base/error.h"

#include <stdatomic.h>
#include <unistd.h>

static atomic_int running;

bool long_work_begin(const Request *request, GError **error)
{
    int most = MAX(1, request->config->server.threads / 4);
    if (atomic_fetch_add(&running, 1) < most)
        return true;
    long_work_end();
    return fail(error, ERROR_TOO_FAST,
                "The server is busy with other exports or imports, and runs only %d at a time so "
                "that data entry stays quick. Try again in a minute.",
                most);
}

void long_work_end(void)
{
    atomic_fetch_sub(&running, 1);
}

static void remove_folder(void *path)
{
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    for (const char *name = NULL; folder && (name = g_dir_read_name(folder));) {
        g_autofree char *file = g_build_filename(path, name, NULL);
        unlink(file);
    }
    rmdir(path);
    g_free(path);
}

const char *request_scratch_folder(Request *request, GError **error)
{
    char *path = g_dir_make_tmp("casebook-XXXXXX", error);
    return path ? arena_adopt(request->arena, path, remove_folder) : NULL;
}
