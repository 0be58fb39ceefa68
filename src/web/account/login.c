#include "access/sign_in.h"
#include "base/error.h"
#include "base/text.h"
#include "store/held_posts.h"
#include "web/account/pages.h"
#include "web/page.h"
#include "web/route.h"
#include "web/url.h"

static void set_session_cookie(Request *request, const char *token)
{
    bool secure = text_equal_folded(request_variable(request, "HTTPS"), "on");
    response_header(request, "Set-Cookie",
                    arena_printf(request->arena,
                                 SESSION_COOKIE "=%s; Path=%s/; HttpOnly; SameSite=Lax%s%s", token,
                                 request->config->server.prefix, secure ? "; Secure" : "",
                                 *token ? "" : "; Max-Age=0"));
}

static Page login_page(Request *request, const char *next)
{
    Page page = page_new(request, "login.tpl", "Sign in");
    view_set(page.view, "NEXT", next);
    view_set(page.view, "USER", request_control(request, "user"));
    return page;
}

void show_login(Request *request)
{
    Page page = login_page(request, request_query(request, "next"));
    view_show(page.view, "HELD", *request_query(request, "held"));
    page_send(&page, 200);
}

/* Before there is a session there is no form token, so the browser's own word has to do. */
static bool comes_from_elsewhere(const Request *request)
{
    const char *site = request_variable(request, "HTTP_SEC_FETCH_SITE");
    if (*site)
        return !text_equal(site, "same-origin") && !text_equal(site, "none");
    const char *origin = request_variable(request, "HTTP_ORIGIN");
    const char *host = request_variable(request, "HTTP_HOST");
    const char *name = strstr(origin, "://");
    if (!name)
        return *origin;
    /* nginx may pass the host without its port. */
    name += strlen("://");
    return !g_str_has_prefix(name, host) || !strchr(":", name[strlen(host)]);
}

static bool is_own_path(const char *path)
{
    for (const char *c = path; *c; c++)
        if (!g_ascii_isgraph(*c) || *c == '\\')
            return false;
    return path[0] == '/' && path[1] != '/';
}

/* With nowhere else to go, the user is taken to the typing that they last left unsaved. */
static const char *landing(Request *request, const char *token)
{
    const char *next = request_control(request, "next");
    if (is_own_path(next))
        return next;
    const Session *session = session_resume(request->db, request->arena, request->config, token);
    if (!session || !session->has_held_posts)
        return "/";
    const GPtrArray *paths = store_held_paths(request->db, request->arena, session->account->id);
    return paths->len ? paths->pdata[0] : "/";
}

void post_login(Request *request)
{
    if (comes_from_elsewhere(request)) {
        respond_problem(request, 403, "Not allowed", "Sign in from Casebook's own page.");
        return;
    }
    g_autoptr(GError) error = NULL;
    Credentials credentials = request_credentials(request);
    const char *token = sign_in(request->db, request->arena, request->config, &credentials, &error);
    if (token) {
        set_session_cookie(request, token);
        respond_redirect(request, url_root(request, landing(request, token)));
    } else if (error->code == ERROR_DENIED || error->code == ERROR_TOO_FAST) {
        Page page = login_page(request, request_control(request, "next"));
        page_error(&page, "password", error->message);
        if (error->code == ERROR_TOO_FAST)
            response_header(request, "Retry-After", "30");
        page_send(&page, error->code == ERROR_DENIED ? 422 : 429);
    } else {
        respond_error(request, error);
    }
}

void post_logout(Request *request)
{
    g_autoptr(GError) error = NULL;
    if (!sign_out(request->db, request->arena, request->session, &error)) {
        respond_error(request, error);
        return;
    }
    set_session_cookie(request, "");
    respond_redirect(request, url_root(request, "/login"));
}
