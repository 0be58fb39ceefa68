/* Accounts and their roles. */
#pragma once

#include "store/db.h"

/* An empty study or site means every one. */
typedef struct {
    const char *role, *study, *site;
} Grant;

typedef struct {
    gint64 id;
    const char *name, *full_name, *password_hash;
    bool disabled;
    GPtrArray *grants; /* of Grant */
} Account;

/* NULL if there is none. */
Account *store_account(Db *db, Arena *arena, const char *name);

/* Of Account, by name. */
GPtrArray *store_accounts(Db *db, Arena *arena);

/* Adds an account without an id, and updates any other. Its grants are left alone. */
void store_account_save(Db *db, Account *account);

/* False if nothing changed. */
bool store_grant_add(Db *db, const Account *account, const Grant *grant);
bool store_grant_remove(Db *db, const Account *account, const Grant *grant);

typedef struct {
    const char *token_digest;
    Account *account; /* without its password hash */
    gint64 age_seconds, idle_seconds;
    bool has_held_posts;
} Session;

/* With the account's grants, in one query. NULL if there is none or the account is disabled. */
Session *store_session(Db *db, Arena *arena, const char *token_digest);
void store_session_add(Db *db, const Account *account, const char *token_digest);
void store_session_touch(Db *db, const Session *session);
bool store_session_remove(Db *db, const Session *session);
void store_sessions_remove(Db *db, const Account *account);
void store_sessions_prune(Db *db, int older_than_hours);
