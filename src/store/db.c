#include "base/error.h"
#include "base/text.h"
#include "store/sql.h"

#include <errmsg.h>
#include <mysql.h>
#include <mysqld_error.h>

enum {
    MAX_CACHED_STATEMENTS = 200,
    MAX_ATTEMPTS = 30,
    CELL_BUFFER = 128,
    CONNECT_SECONDS = 3,
};

static const char session_settings[] =
    "SET NAMES utf8mb4 COLLATE utf8mb4_nopad_bin, time_zone = '+00:00', autocommit = 1, "
    "sql_mode = 'STRICT_ALL_TABLES,NO_ZERO_DATE,NO_ZERO_IN_DATE,NO_ENGINE_SUBSTITUTION', "
    "tx_isolation = 'READ-COMMITTED', innodb_lock_wait_timeout = 20";

struct Db {
    const Config *config;
    MYSQL *connection;
    GHashTable *statements;
    GError *failure;
    bool in_transaction;
    unsigned wait_seconds; /* 0 for no limit */
};

static void close_statement(void *statement)
{
    mysql_stmt_close(statement);
}

Db *db_new(const Config *config)
{
    static gsize started;
    if (g_once_init_enter(&started)) {
        mysql_library_init(0, NULL, NULL);
        g_once_init_leave(&started, 1);
    }
    Db *db = g_new0(Db, 1);
    db->config = config;
    db->statements = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, close_statement);
    return db;
}

static void disconnect(Db *db)
{
    g_hash_table_remove_all(db->statements);
    if (db->connection)
        mysql_close(db->connection);
    db->connection = NULL;
}

void db_free(Db *db)
{
    disconnect(db);
    g_hash_table_unref(db->statements);
    g_clear_error(&db->failure);
    g_free(db);
}

void db_limit_wait(Db *db, unsigned seconds)
{
    db->wait_seconds = seconds;
}

bool db_failed(const Db *db)
{
    return db->failure != NULL;
}

bool db_check(Db *db, GError **error)
{
    if (!db->failure)
        return true;
    /* Inside a transaction the failure stays, so that the transaction cannot commit. */
    g_propagate_error(error, db->in_transaction ? g_error_copy(db->failure)
                                                : g_steal_pointer(&db->failure));
    return false;
}

void sql_fail(Db *db, GError *error)
{
    if (db->failure)
        g_error_free(error);
    else
        db->failure = error;
}

static ErrorCode classify(unsigned number)
{
    switch (number) {
    case ER_LOCK_DEADLOCK:
    case ER_DUP_ENTRY:
        return ERROR_COLLISION;
    case ER_LOCK_WAIT_TIMEOUT:
    case ER_SERVER_SHUTDOWN:
    case ER_CONNECTION_KILLED:
    case ER_QUERY_INTERRUPTED:
    case ER_UNKNOWN_COM_ERROR:
    case ER_DISK_FULL:
    case ER_RECORD_FILE_FULL:
    case ER_ERROR_DURING_COMMIT:
    case ER_OPTION_PREVENTS_STATEMENT:
    case ER_NET_READ_INTERRUPTED:
        return ERROR_UNAVAILABLE;
    default:
        return number >= CR_MIN_ERROR && number <= CR_MAX_ERROR ? ERROR_UNAVAILABLE : ERROR_FAILED;
    }
}

static bool note_failure(Db *db, unsigned number, const char *message)
{
    ErrorCode code = classify(number);
    /* The server's own words for a duplicate key hold the key, which may be trial data. */
    error_set(&db->failure, code, "Database error %u: %s", number,
              number == ER_DUP_ENTRY ? "duplicate key" : message);
    if (code == ERROR_UNAVAILABLE)
        disconnect(db);
    return false;
}

static bool connect_once(Db *db)
{
    if (db->connection)
        return true;
    const Config *config = db->config;
    unsigned timeout = CONNECT_SECONDS;
    unsigned local_files = 0;
    db->connection = mysql_init(NULL);
    mysql_options(db->connection, MYSQL_OPT_CONNECT_TIMEOUT, &timeout);
    mysql_options(db->connection, MYSQL_OPT_READ_TIMEOUT, &db->wait_seconds);
    mysql_options(db->connection, MYSQL_OPT_WRITE_TIMEOUT, &db->wait_seconds);
    mysql_options(db->connection, MYSQL_OPT_LOCAL_INFILE, &local_files);
    mysql_options(db->connection, MYSQL_SET_CHARSET_NAME, "utf8mb4");
    mysql_options(db->connection, MYSQL_INIT_COMMAND, session_settings);
    if (mysql_real_connect(db->connection, config->database.host, config->database.user,
                           config->database.password, config->database.name,
                           (unsigned)config->database.port, config->database.socket,
                           CLIENT_FOUND_ROWS))
        return true;
    error_set(&db->failure, ERROR_UNAVAILABLE, "The database does not answer: %s",
              mysql_error(db->connection));
    disconnect(db);
    return false;
}

static MYSQL_STMT *prepare(Db *db, const char *sql)
{
    MYSQL_STMT *statement = g_hash_table_lookup(db->statements, sql);
    if (statement)
        return statement;
    if (g_hash_table_size(db->statements) >= MAX_CACHED_STATEMENTS)
        g_hash_table_remove_all(db->statements);
    statement = mysql_stmt_init(db->connection);
    if (mysql_stmt_prepare(statement, sql, strlen(sql)) == 0) {
        g_hash_table_insert(db->statements, g_strdup(sql), statement);
        return statement;
    }
    unsigned number = mysql_stmt_errno(statement);
    g_autofree char *message = g_strdup(mysql_stmt_error(statement));
    mysql_stmt_close(statement);
    note_failure(db, number, message);
    return NULL;
}

static MYSQL_STMT *execute_once(Db *db, const char *sql, const Param *params, size_t count)
{
    MYSQL_STMT *statement = connect_once(db) ? prepare(db, sql) : NULL;
    if (!statement)
        return NULL;
    g_assert(mysql_stmt_param_count(statement) == count);
    g_autofree MYSQL_BIND *binds = g_new0(MYSQL_BIND, count + 1);
    for (size_t i = 0; i < count; i++) {
        const char *text = text_or(params[i].text, "");
        if (params[i].kind == PARAM_NUMBER)
            binds[i] = (MYSQL_BIND){.buffer_type = MYSQL_TYPE_LONGLONG,
                                    .buffer = (void *)&params[i].number};
        else if (params[i].kind == PARAM_TEXT)
            binds[i] = (MYSQL_BIND){.buffer_type = MYSQL_TYPE_STRING,
                                    .buffer = (void *)text,
                                    .buffer_length = strlen(text)};
        else
            binds[i].buffer_type = MYSQL_TYPE_NULL;
    }
    if (!mysql_stmt_bind_param(statement, binds) && mysql_stmt_execute(statement) == 0)
        return statement;
    note_failure(db, mysql_stmt_errno(statement), mysql_stmt_error(statement));
    return NULL;
}

/* The server closes idle connections, which shows only when one is next used. */
static bool worth_reconnecting(Db *db, bool was_connected)
{
    if (!db->failure || !was_connected || db->connection || db->in_transaction)
        return false;
    g_clear_error(&db->failure);
    return true;
}

static MYSQL_STMT *execute(Db *db, const char *sql, const Param *params, size_t count)
{
    if (db->failure)
        return NULL;
    bool was_connected = db->connection != NULL;
    MYSQL_STMT *statement = execute_once(db, sql, params, count);
    return worth_reconnecting(db, was_connected) ? execute_once(db, sql, params, count) : statement;
}

static void script_once(Db *db, const char *sql)
{
    if (connect_once(db) && mysql_real_query(db->connection, sql, strlen(sql)) != 0)
        note_failure(db, mysql_errno(db->connection), mysql_error(db->connection));
}

void sql_script(Db *db, const char *sql)
{
    if (db->failure)
        return;
    bool was_connected = db->connection != NULL;
    script_once(db, sql);
    if (worth_reconnecting(db, was_connected))
        script_once(db, sql);
}

typedef struct {
    char text[CELL_BUFFER];
    unsigned long length;
    my_bool is_null, truncated;
} Cell;

/* NULL if a long cell could not be fetched. */
static char **copy_row(Arena *arena, MYSQL_STMT *statement, const Cell *cells, unsigned columns)
{
    char **row = arena_alloc(arena, columns * sizeof *row);
    for (unsigned i = 0; i < columns; i++) {
        unsigned long length = cells[i].is_null ? 0 : cells[i].length;
        if (length < CELL_BUFFER) {
            row[i] = arena_strndup(arena, cells[i].text, length);
            continue;
        }
        row[i] = arena_alloc(arena, length + 1);
        MYSQL_BIND whole = {
            .buffer_type = MYSQL_TYPE_STRING, .buffer = row[i], .buffer_length = length + 1};
        if (mysql_stmt_fetch_column(statement, &whole, i, 0) != 0)
            return NULL;
    }
    return row;
}

GPtrArray *sql_rows(Db *db, Arena *arena, const char *sql, const Param *params, size_t count)
{
    GPtrArray *rows = arena_list(arena);
    MYSQL_STMT *statement = execute(db, sql, params, count);
    if (!statement)
        return rows;
    unsigned columns = mysql_stmt_field_count(statement);
    g_autofree Cell *cells = g_new0(Cell, columns);
    g_autofree MYSQL_BIND *binds = g_new0(MYSQL_BIND, columns);
    for (unsigned i = 0; i < columns; i++)
        binds[i] = (MYSQL_BIND){.buffer_type = MYSQL_TYPE_STRING,
                                .buffer = cells[i].text,
                                .buffer_length = CELL_BUFFER,
                                .length = &cells[i].length,
                                .is_null = &cells[i].is_null,
                                .error = &cells[i].truncated};
    int status = mysql_stmt_bind_result(statement, binds) ? 1 : mysql_stmt_fetch(statement);
    while (status == 0 || status == MYSQL_DATA_TRUNCATED) {
        char **row = copy_row(arena, statement, cells, columns);
        g_ptr_array_add(rows, row);
        status = row ? mysql_stmt_fetch(statement) : 1;
    }
    if (status != MYSQL_NO_DATA) {
        g_ptr_array_set_size(rows, 0);
        note_failure(db, mysql_stmt_errno(statement), mysql_stmt_error(statement));
        /* Unread rows may be left on it. */
        disconnect(db);
    }
    return rows;
}

char **sql_row(Db *db, Arena *arena, const char *sql, const Param *params, size_t count)
{
    const GPtrArray *rows = sql_rows(db, arena, sql, params, count);
    return rows->len ? rows->pdata[0] : NULL;
}

gint64 sql_count(Db *db, const char *sql, const Param *params, size_t count)
{
    g_autoptr(Arena) arena = arena_new();
    char **row = sql_row(db, arena, sql, params, count);
    return row ? cell_number(row[0]) : 0;
}

gint64 sql_run(Db *db, const char *sql, const Param *params, size_t count)
{
    MYSQL_STMT *statement = execute(db, sql, params, count);
    return statement ? (gint64)mysql_stmt_affected_rows(statement) : 0;
}

gint64 sql_insert(Db *db, const char *sql, const Param *params, size_t count)
{
    MYSQL_STMT *statement = execute(db, sql, params, count);
    return statement ? (gint64)mysql_stmt_insert_id(statement) : 0;
}

bool db_ping(Db *db)
{
    return sql_count(db, "SELECT 1 FROM installation LIMIT 1", NO_PARAMS) == 1;
}

static bool attempt(Db *db, const char *start, DbWork work, void *data, GError **error)
{
    g_autoptr(GError) refusal = NULL;
    sql_script(db, start);
    db->in_transaction = true;
    bool done = !db->failure && work(db, data, &refusal);
    if (done)
        sql_script(db, "COMMIT");
    if ((!done || db->failure) && db->connection && mysql_rollback(db->connection))
        disconnect(db);
    db->in_transaction = false;
    /* What `work` concluded from queries that failed means nothing. */
    if (!db_check(db, error))
        return false;
    if (refusal)
        g_propagate_error(error, g_steal_pointer(&refusal));
    return done;
}

bool db_transaction(Db *db, DbWork work, void *data, GError **error)
{
    if (db->in_transaction) {
        g_autoptr(GError) refusal = NULL;
        bool done = work(db, data, &refusal);
        if (!db_check(db, error))
            return false;
        if (refusal)
            g_propagate_error(error, g_steal_pointer(&refusal));
        return done;
    }
    for (int attempts = 1;; attempts++) {
        g_autoptr(GError) cause = NULL;
        if (attempt(db, "START TRANSACTION", work, data, &cause))
            return true;
        if (attempts == MAX_ATTEMPTS || !g_error_matches(cause, CASEBOOK_ERROR, ERROR_COLLISION)) {
            if (cause)
                g_propagate_error(error, g_steal_pointer(&cause));
            return false;
        }
        g_usleep((gulong)g_random_int_range(0, 2000 * attempts));
    }
}

bool db_snapshot(Db *db, DbWork work, void *data, GError **error)
{
    g_assert(!db->in_transaction);
    sql_script(db, "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ");
    /* A new connection would not have that level, so none may be made for the next statement. */
    db->in_transaction = true;
    return attempt(db, "START TRANSACTION WITH CONSISTENT SNAPSHOT, READ ONLY", work, data, error);
}
