/* nginx.conf.example, with this installation's names and paths. */
#include "base/error.h"
#include "base/share.h"
#include "base/text.h"
#include "cli/setup/setup.h"

#include <stdio.h>

/* In `replacement`, \1 is the pattern's first group. */
static void substitute(GString *text, const char *pattern, const char *replacement)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_MULTILINE, 0, NULL);
    g_autofree char *result = g_regex_replace(regex, text->str, -1, 0, replacement, 0, NULL);
    g_string_assign(text, result);
}

static void keep_location(Arena *arena, GString *text, const char *socket)
{
    substitute(text, "(?s)\\A.*?(^    location \\^~ / .*?^    }\n).*\\z", "\\1");
    substitute(text, "^    ", "");
    substitute(text, "fastcgi_pass casebook;",
               arena_printf(arena, "fastcgi_pass \"unix:%s\";", socket));
    g_string_prepend(text,
                     "# Casebook's location: include this file in a server block with TLS.\n");
}

static bool keep_servers(Arena *arena, GString *text, const Config *config, GError **error)
{
    g_autoptr(GUri) origin = g_uri_parse(config->server.origin, G_URI_FLAGS_NONE, NULL);
    if (!origin || !text_equal(g_uri_get_scheme(origin), "https"))
        return fail(error, ERROR_INVALID,
                    "A server of its own needs [server] origin, starting with https://.");
    substitute(
        text, "\\A(#.*\n)+",
        "# Casebook's servers, for nginx's http block. Name your certificate and key below.\n");
    substitute(text, "unix:/run/casebook/casebook\\.sock",
               arena_printf(arena, "\"unix:%s\"", config->server.socket));
    substitute(text, "https://\\$host", config->server.origin);
    substitute(text, "(server_name |/)edc\\.example\\.org(?=;|\\.pem|\\.key)",
               arena_printf(arena, "\\g<1>%s", g_uri_get_host(origin)));
    if (g_uri_get_port(origin) > 0)
        substitute(text, "listen 443", arena_printf(arena, "listen %d", g_uri_get_port(origin)));
    return true;
}

bool print_nginx(const Invocation *invocation, GError **error)
{
    Arena *arena = invocation->arena;
    const Config *config = invocation->config;
    const char *assets = share_path(arena, "static");
    const char *example = share_read(arena, ".", "nginx.conf.example", error);
    if (!example)
        return false;
    if (strpbrk(assets, "\"$\\") || strpbrk(config->server.socket, "\"$\\"))
        return fail(error, ERROR_INVALID, "nginx cannot use a path with \" $ or \\ in it.");
    GString *text = g_string_append(arena_string(arena), example);
    if (option(invocation, "location"))
        keep_location(arena, text, config->server.socket);
    else if (!keep_servers(arena, text, config, error))
        return false;
    substitute(text, "^( *[^# \n][^/\n]*)/(.*) # prefix$",
               arena_printf(arena, "\\1%s/\\2", config->server.prefix));
    substitute(text, "alias [^;]*/static(/[^;]*);",
               arena_printf(arena, "alias \"%s\\1\";", assets));
    (void)fputs(text->str, stdout);
    return true;
}
