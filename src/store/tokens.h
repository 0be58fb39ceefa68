/* The API's tokens. */
#pragma once

#include "store/accounts.h"

typedef struct {
    gint64 id;
    const char *user, *name;
    const char *created_at, *expires_at, *used_at; /* used_at is "" or right to a minute */
    const char *state;                             /* active, expired or revoked */
    bool used_lately;
} ApiToken;

/* Of ApiToken, the newest first: the user's, or everybody's for NULL. */
GPtrArray *store_tokens(Db *db, Arena *arena, const char *user);

/* These give NULL if there is none. */
ApiToken *store_token(Db *db, Arena *arena, gint64 id);
ApiToken *store_token_by_digest(Db *db, Arena *arena, const char *digest);

/* Returns its id. */
gint64 store_token_add(Db *db, const Account *account, const char *name, const char *digest,
                       int days);
void store_token_touch(Db *db, const ApiToken *token);

/* False if it had been revoked already. */
bool store_token_revoke(Db *db, const ApiToken *token);
