/* What the program's own database account may do. */
#pragma once

#include "store/db.h"

/* Through an administrator's connection: gives `user` the rights that the program needs on each
 * table that exists, and takes away its other rights in this database. */
bool privileges_limit(Db *admin, const char *user, GError **error);

/* Whether this connection could change or delete history. Not inside a transaction. */
bool privileges_reach_history(Db *db);
