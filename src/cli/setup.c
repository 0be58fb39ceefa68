/* The commands that set Casebook up and run it. */
#include "base/keys.h"
#include "cli/command.h"
#include "store/schema.h"
#include "web/server.h"

#include <stdio.h>

static bool migrate(const Invocation *invocation, GError **error)
{
    const char *key_file = invocation->config->security.key_file;
    GPtrArray *applied = arena_list(invocation->arena);
    bool migrated = schema_migrate(invocation->db, invocation->arena, applied, error);
    EACH (const char, name, applied)
        printf("Applied %s.\n", name);
    if (!migrated)
        return false;
    /* A lost key is not replaced: the history could no longer be verified. */
    if (!schema_has_key(invocation->db) && !db_failed(invocation->db) &&
        !g_file_test(key_file, G_FILE_TEST_EXISTS)) {
        if (!keys_create(key_file, error))
            return false;
        printf("Created the key file %s. Keep a copy of it apart from the database.\n", key_file);
    }
    if (!keys_load(key_file, error) || !schema_check_key(invocation->db, error))
        return false;
    puts("The database is up to date.");
    return true;
}

static bool serve(const Invocation *invocation, GError **error)
{
    return server_run(invocation->config, error);
}

const Command setup_commands[] = {
    {"serve", "Answer nginx's requests over FastCGI until SIGTERM.", serve, NEEDS_DATABASE},
    {"migrate", "Bring the database's schema up to date.", migrate, NEEDS_CONNECTION},
    {0},
};
