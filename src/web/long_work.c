#include "web/long_work.h"

#include "base/error.h"

#include <stdatomic.h>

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

int long_work_count(void)
{
    return running;
}
