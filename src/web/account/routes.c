#include "web/account/pages.h"
#include "web/route.h"

const Route account_routes[] = {
    {"GET", SCOPE_PUBLIC, "/healthz", .handler = show_health},
    {"GET", SCOPE_PUBLIC, "/login", .handler = show_login},
    {"POST", SCOPE_PUBLIC, "/login", .handler = post_login, .secret = true},
    {"POST", SCOPE_SIGNED_IN, "/logout", .handler = post_logout, .secret = true},
    {"GET", SCOPE_SIGNED_IN, "", .handler = show_home},
    {0},
};
