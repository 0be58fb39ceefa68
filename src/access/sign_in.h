/* Signing in and out. A session is known by a random token, of which only a digest is stored. */
#pragma once

#include "store/accounts.h"

typedef struct {
    const char *name, *password;
    const char *address; /* of the client */
} Credentials;

/* The new session's token. ERROR_DENIED for wrong credentials, and ERROR_TOO_FAST while the name
 * or the address has to wait after too many of them. */
const char *sign_in(Db *db, Arena *arena, const Config *config, const Credentials *credentials,
                    GError **error);

/* Asks again who is at the keyboard, under the same limits. Starts no session. */
bool credentials_confirm(Db *db, Arena *arena, const Account *account,
                         const Credentials *credentials, GError **error);

/* NULL if there is no such session or it has expired. Counts as activity. */
Session *session_resume(Db *db, Arena *arena, const Config *config, const char *token);

bool sign_out(Db *db, Arena *arena, const Session *session, GError **error);

/* Ends the wait of this user name. */
void sign_in_unlock(Db *db, Arena *arena, const char *name);
