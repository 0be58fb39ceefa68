/* The configuration file. docs/administration.md describes its keys. */
#pragma once

#include "base/arena.h"

typedef struct {
    struct {
        const char *socket, *host, *name, *user, *password;
        int port;
    } database;
    struct {
        const char *socket, *prefix, *origin;
        int socket_mode, threads;
    } server;
    struct {
        const char *key_file, *sso_variable;
        int idle_minutes, session_hours, link_hours;
    } security;
} Config;

/* Refuses a key that it does not know. Relative paths start at the file's folder. */
const Config *config_load(Arena *arena, const char *path, GError **error);
