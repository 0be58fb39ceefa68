/* One-time codes of RFC 6238: SHA-1, six digits, 30 seconds. A secret is handled encrypted, under a
 * key of the key file that is its user's alone. */
#pragma once

#include "base/arena.h"

const char *totp_new(Arena *arena, const char *user);

/* What is typed into an authenticator. NULL if the secret was not made for this user. */
const char *totp_base32(Arena *arena, const char *user, const char *encrypted);

/* The time step of which this is the code: the present one or its neighbour. Else 0. */
gint64 totp_step(Arena *arena, const char *user, const char *encrypted, const char *typed);

/* Without spaces and hyphens, in lower case. */
const char *code_as_typed(Arena *arena, const char *typed);
