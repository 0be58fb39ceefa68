/* The commands that set Casebook up and run it. */
#include "base/keys.h"
#include "cli/command.h"
#include "store/privileges.h"
#include "store/schema.h"
#include "web/server.h"

#include <stdio.h>

static bool apply_migrations(Db *db, Arena *arena, GError **error)
{
    GPtrArray *applied = arena_list(arena);
    bool migrated = schema_migrate(db, arena, applied, error);
    EACH (const char, name, applied)
        printf("Applied %s.\n", name);
    return migrated;
}

static bool migrate_as_admin(const Invocation *invocation, GError **error)
{
    const char *password_file = option(invocation, "admin-password-file");
    g_autofree char *password = NULL;
    if (password_file && !g_file_get_contents(password_file, &password, NULL, error))
        return false;
    Config config = *invocation->config;
    config.database.user = option(invocation, "admin-user");
    config.database.password = password ? g_strchomp(password) : NULL;
    g_autoptr(Db) db = db_new(&config);
    return apply_migrations(db, invocation->arena, error) &&
           privileges_limit(db, invocation->config->database.user, error);
}

static bool migrate(const Invocation *invocation, GError **error)
{
    const char *key_file = invocation->config->security.key_file;
    if (option(invocation, "admin-user")
            ? !migrate_as_admin(invocation, error)
            : !apply_migrations(invocation->db, invocation->arena, error))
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
    if (privileges_reach_history(invocation->db))
        puts("Warning: the configured database account can alter the history. Give Casebook an "
             "account without global rights or roles, and run 'migrate --admin-user USER'.");
    return true;
}

static bool serve(const Invocation *invocation, GError **error)
{
    return server_run(invocation->config, error);
}

const Command setup_commands[] = {
    {"serve", "Answer nginx's requests over FastCGI until SIGTERM.", serve, NEEDS_DATABASE},
    {"migrate [--admin-user USER] [--admin-password-file FILE]",
     "Bring the database's schema up to date. With USER, do so as that database account, and "
     "leave the configured one only the rights that it needs.",
     migrate, NEEDS_CONNECTION},
    {0},
};
