#include "web/server.h"

#include "base/error.h"
#include "base/text.h"
#include "exchange/import/jobs.h"
#include "web/page.h"
#include "web/route.h"

#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

enum {
    BACKLOG = 4096,
    PAGE_BYTES = 64 << 10
};

typedef struct {
    const Config *config;
    int listener;
    guint32 run; /* starts the ids of this process's requests */
    atomic_uint requests;
    atomic_bool stopping;
} Server;

/* The route's pattern stands in for the address, which names a participant. */
static void log_request(const Request *request, gint64 microseconds)
{
    const Route *route = request->route;
    const char *line = arena_printf(request->arena, "%s %s %s %d %" G_GINT64_FORMAT "us\n",
                                    request->id, route ? route->method : "-",
                                    route ? route_pattern(request->arena, route) : "-",
                                    request->status, microseconds);
    G_GNUC_UNUSED ssize_t written = write(STDERR_FILENO, line, strlen(line));
}

static void serve_request(Server *server, Db *db, FCGX_Request *transport)
{
    gint64 start = g_get_monotonic_time();
    g_autoptr(Arena) arena = arena_new();
    g_autoptr(GString) output = g_string_sized_new(PAGE_BYTES - 1);
    Request request = {
        .arena = arena,
        .db = db,
        .config = server->config,
        .transport = transport,
        .id = arena_printf(arena, "%08x-%u", server->run, atomic_fetch_add(&server->requests, 1)),
        .query = arena_map(arena),
        .form = arena_map(arena),
        .status = 500,
        .headers = arena_string(arena),
        .output = output};
    route_request(&request);
    response_send(&request);
    log_request(&request, g_get_monotonic_time() - start);
}

static void *work(void *data)
{
    Server *server = data;
    g_autoptr(Db) db = db_new(server->config);
    /* Longer than a wait for a lock, and short enough for the 503 page to beat nginx's own limit.
     */
    db_limit_wait(db, 22);
    FCGX_Request transport;
    FCGX_InitRequest(&transport, server->listener, 0);
    for (;;) {
        if (FCGX_Accept_r(&transport) >= 0)
            serve_request(server, db, &transport);
        else if (server->stopping)
            break;
        else
            g_usleep(G_USEC_PER_SEC / 10);
    }
    FCGX_Free(&transport, 1);
    return NULL;
}

static bool is_answered(const struct sockaddr_un *address)
{
    int probe = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (probe < 0)
        return false;
    bool answered = connect(probe, (const struct sockaddr *)address, sizeof *address) == 0;
    close(probe);
    return answered;
}

static bool listen_on_socket(Server *server, GError **error)
{
    const char *path = server->config->server.socket;
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    struct stat status;
    if (g_strlcpy(address.sun_path, path, sizeof address.sun_path) >= sizeof address.sun_path)
        return fail(error, ERROR_INVALID, "The socket's path is too long: %s", path);
    if (is_answered(&address))
        return fail(error, ERROR_FAILED, "Another process is serving on %s.", path);
    if (lstat(path, &status) == 0 && S_ISSOCK(status.st_mode))
        unlink(path);
    server->listener = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (server->listener < 0 ||
        bind(server->listener, (const struct sockaddr *)&address, sizeof address) != 0 ||
        chmod(path, (mode_t)server->config->server.socket_mode) != 0 ||
        listen(server->listener, BACKLOG) != 0)
        return fail(error, ERROR_FAILED, "Cannot listen on %s: %s.", path, g_strerror(errno));
    return true;
}

bool server_run(const Config *config, GError **error)
{
    Server server = {.config = config, .run = g_random_int()};
    sigset_t stops;
    sigemptyset(&stops);
    sigaddset(&stops, SIGINT);
    sigaddset(&stops, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &stops, NULL);
    if (FCGX_Init() != 0)
        return fail(error, ERROR_FAILED, "FastCGI could not be started.");
    if (!pages_prepare(error) || !listen_on_socket(&server, error))
        return false;

    g_autoptr(GPtrArray) workers = g_ptr_array_new();
    for (int i = 0; i < config->server.threads; i++)
        g_ptr_array_add(workers, g_thread_new("worker", work, &server));
    job_runner_start(config);
    g_printerr("Serving on %s.\n", config->server.socket);
    int received = 0;
    sigwait(&stops, &received);

    /* The connections that are already waiting are still accepted; then accepting fails. */
    server.stopping = true;
    unlink(config->server.socket);
    shutdown(server.listener, SHUT_RD);
    EACH (GThread, worker, workers)
        g_thread_join(worker);
    job_runner_stop();
    close(server.listener);
    return true;
}
