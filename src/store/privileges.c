#include "store/privileges.h"

#include "base/error.h"
#include "base/text.h"
#include "store/sql.h"

static const char *needed_rights(const char *table)
{
    static const char *const only_added_to[] = {"history",     "study_version", "study_file",
                                                "report_text", "frozen_report", "frozen_chunk",
                                                NULL};
    static const char *const never_deleted[] = {"participant", "record", "edit", "account", NULL};
    if (text_equal(table, "migration"))
        return "SELECT";
    if (g_strv_contains(only_added_to, table))
        return "SELECT, INSERT";
    return g_strv_contains(never_deleted, table) ? "SELECT, INSERT, UPDATE"
                                                 : "SELECT, INSERT, UPDATE, DELETE";
}

/* GRANT and REVOKE take no parameters. */
static const char *quoted(Arena *arena, const char *name)
{
    GString *text = g_string_append(arena_string(arena), name);
    g_string_replace(text, "`", "``", 0);
    return arena_printf(arena, "`%s`", text->str);
}

/* It grants before it revokes, so that a running server is never without its rights. */
static void limit_account(Db *db, Arena *arena, const char *user, const char *host)
{
    const char *account = arena_printf(arena, "%s@%s", quoted(arena, user), quoted(arena, host));
    const char *grantee = arena_printf(arena, "'%s'@'%s'", user, host);
    EACH (char *, row,
          sql_rows(db, arena,
                   "SELECT table_name FROM information_schema.tables "
                   "WHERE table_schema = DATABASE()",
                   NO_PARAMS))
        sql_script(db, arena_printf(arena, "GRANT %s ON %s TO %s", needed_rights(row[0]),
                                    quoted(arena, row[0]), account));
    EACH (char *, row,
          sql_rows(db, arena,
                   "SELECT table_name, privilege_type FROM information_schema.table_privileges "
                   "WHERE table_schema = DATABASE() AND grantee = ?",
                   PARAMS(TEXT(grantee))))
        if (!strstr(needed_rights(row[0]), row[1]))
            sql_script(db, arena_printf(arena, "REVOKE %s ON %s FROM %s", row[1],
                                        quoted(arena, row[0]), account));
    EACH (char *, row,
          sql_rows(db, arena,
                   "SELECT DISTINCT table_schema FROM information_schema.schema_privileges "
                   "WHERE REPLACE(table_schema, '\\\\', '') = DATABASE() AND grantee = ?",
                   PARAMS(TEXT(grantee))))
        sql_script(db, arena_printf(arena, "REVOKE ALL PRIVILEGES ON %s.* FROM %s",
                                    quoted(arena, row[0]), account));
}

bool privileges_limit(Db *admin, const char *user, GError **error)
{
    g_autoptr(Arena) arena = arena_new();
    char **own = sql_row(admin, arena, "SELECT SUBSTRING_INDEX(CURRENT_USER(), '@', 1)", NO_PARAMS);
    const GPtrArray *hosts =
        sql_rows(admin, arena, "SELECT host FROM mysql.user WHERE user = ?", PARAMS(TEXT(user)));
    if (!db_check(admin, error))
        return false;
    if (own && text_equal(own[0], user))
        return fail(error, ERROR_INVALID,
                    "The administrator must be another database account than the configured one.");
    if (!hosts->len || !text_given(user))
        return fail(error, ERROR_NOT_FOUND,
                    "The database has no account '%s'. Make it with CREATE USER.",
                    text_or(user, ""));
    EACH (char *, row, hosts)
        limit_account(admin, arena, user, row[0]);
    return db_check(admin, error);
}

/* Trying also finds rights that come from a role or from a pattern of names. */
bool privileges_reach_history(Db *db)
{
    sql_script(db, "UPDATE history SET reason = '' WHERE FALSE");
    if (db_check(db, NULL))
        return true;
    sql_script(db, "DELETE FROM history WHERE FALSE");
    return db_check(db, NULL);
}
