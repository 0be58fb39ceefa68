/* The FastCGI server: a pool of threads, each with a database connection of its own. */
#pragma once

#include "base/config.h"

/* Serves until SIGINT or SIGTERM, then finishes the requests in hand. */
bool server_run(const Config *config, GError **error);
