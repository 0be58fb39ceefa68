/* What an account has beside its password: a link that sets one, and its second factor. */
#pragma once

#include "store/accounts.h"

/* Replaces any link that the account had. */
void store_link_set(Db *db, const Account *account, const char *digest, int hours);
void store_link_remove(Db *db, const Account *account);

/* These give NULL if there is no link that still holds. */
const char *store_link_user(Db *db, Arena *arena, const char *digest);
const char *store_link_expiry(Db *db, Arena *arena, const Account *account);

/* "" takes it away. The recovery codes go in either case. */
void store_second_factor_set(Db *db, const Account *account, const char *encrypted, gint64 step);

/* False if a code of this time step, or of a later one, has been used. */
bool store_second_factor_use(Db *db, const Account *account, gint64 step);

void store_recovery_codes_set(Db *db, const Account *account, const GPtrArray *digests);
bool store_recovery_code_use(Db *db, const Account *account, const char *digest);
gint64 store_recovery_codes_left(Db *db, const Account *account);
