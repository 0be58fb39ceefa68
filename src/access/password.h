/* Passwords, hashed with Argon2id. */
#pragma once

#include "base/arena.h"

/* Refuses one of fewer than 12 or more than 200 characters. */
const char *password_hash(Arena *arena, const char *password, GError **error);

/* Takes as long without a hash as with one. */
bool password_matches(const char *hash, const char *password);
