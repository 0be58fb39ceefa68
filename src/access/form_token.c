#include "access/form_token.h"

#include "base/keys.h"
#include "base/text.h"

static const char *sealed(Arena *arena, const char *subject)
{
    return arena_printf(arena, "%s.%.32s", subject, keyed_digest(arena, KEY_FORMS, subject));
}

const char *form_token(Arena *arena, const Session *session)
{
    return sealed(arena, arena_printf(arena, "%" G_GINT64_FORMAT "-%.16s", session->account->id,
                                      session->token_digest));
}

gint64 form_token_account(Arena *arena, const char *token)
{
    const char *subject = arena_strndup(arena, token, strcspn(token, "."));
    return secrets_equal(token, sealed(arena, subject)) ? g_ascii_strtoll(subject, NULL, 10) : 0;
}
