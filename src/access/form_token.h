/* The token against cross-site requests that every form carries. It names the account and the
 * session that the page was made for, so that it tells whose typing a post holds even after that
 * session has gone. */
#pragma once

#include "store/accounts.h"

const char *form_token(Arena *arena, const Session *session);

/* The account that a genuine token was made for, else 0. */
gint64 form_token_account(Arena *arena, const char *token);
