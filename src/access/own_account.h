/* What users do to their own account. Each change is one history entry. A wrong password counts as
 * a failed sign-in, and is ERROR_DENIED or ERROR_TOO_FAST. */
#pragma once

#include "access/rights.h"
#include "access/sign_in.h"

/* Whose link it is. ERROR_NOT_FOUND if it is unknown, used, replaced or expired. */
const char *link_user(Db *db, Arena *arena, const char *token, GError **error);

/* Sets the password, and uses the link up. */
bool link_use(Db *db, Arena *arena, const char *token, const char *password, GError **error);

/* The signed-in user, and the password that they gave again. */
typedef struct {
    const Session *session;
    Credentials credentials;
} Owner;

/* Ends the user's other sign-ins and their API tokens. */
bool own_password_change(Db *db, Arena *arena, const Owner *owner, const char *password,
                         GError **error);

/* `secret` is from totp_new, and `code` shows that the user's device has it. Ends their other
 * sign-ins. Gives the recovery codes, which are kept nowhere. */
GPtrArray *second_factor_add(Db *db, Arena *arena, const Owner *owner, const char *secret,
                             const char *code, GError **error);
GPtrArray *recovery_codes_renew(Db *db, Arena *arena, const Owner *owner, GError **error);
bool second_factor_remove(Db *db, Arena *arena, const Owner *owner, GError **error);

/* The ids of the studies in which the account has this permission, but which require the second
 * factor that it lacks. */
GPtrArray *studies_awaiting_factor(Db *db, Arena *arena, const Account *account,
                                   Permission permission);
