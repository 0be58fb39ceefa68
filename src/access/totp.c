#include "access/totp.h"

#include "base/keys.h"
#include "base/text.h"

#include <liboath/oath.h>
#include <sodium.h>
#include <stdlib.h>

enum {
    SECRET_BYTES = 20,
    DIGITS = 6,
    STEP_SECONDS = 30,
    STEPS_EITHER_WAY = 1,
};

typedef struct {
    unsigned char nonce[crypto_secretbox_NONCEBYTES];
    unsigned char sealed[crypto_secretbox_MACBYTES + SECRET_BYTES];
} Box;

static const unsigned char *key_of(Arena *arena, const char *user)
{
    const char *hex = keyed_digest(arena, KEY_SECOND_FACTOR, user);
    unsigned char *key = arena_alloc(arena, crypto_secretbox_KEYBYTES);
    sodium_hex2bin(key, crypto_secretbox_KEYBYTES, hex, strlen(hex), NULL, NULL, NULL);
    return key;
}

const char *totp_new(Arena *arena, const char *user)
{
    unsigned char secret[SECRET_BYTES];
    Box box;
    randombytes_buf(secret, sizeof secret);
    randombytes_buf(box.nonce, sizeof box.nonce);
    crypto_secretbox_easy(box.sealed, secret, sizeof secret, box.nonce, key_of(arena, user));
    size_t size = 2 * sizeof box + 1;
    return sodium_bin2hex(arena_alloc(arena, size), size, (unsigned char *)&box, sizeof box);
}

/* SECRET_BYTES bytes, or NULL. */
static const char *decrypt(Arena *arena, const char *user, const char *encrypted)
{
    Box box;
    size_t length = 0;
    unsigned char *secret = arena_alloc(arena, SECRET_BYTES);
    if (sodium_hex2bin((unsigned char *)&box, sizeof box, encrypted, strlen(encrypted), NULL,
                       &length, NULL) != 0 ||
        length != sizeof box ||
        crypto_secretbox_open_easy(secret, box.sealed, sizeof box.sealed, box.nonce,
                                   key_of(arena, user)) != 0)
        return NULL;
    return (const char *)secret;
}

const char *totp_base32(Arena *arena, const char *user, const char *encrypted)
{
    const char *secret = decrypt(arena, user, encrypted);
    char *text = NULL;
    size_t length = 0;
    if (!secret || oath_base32_encode(secret, SECRET_BYTES, &text, &length) != OATH_OK)
        return NULL;
    return arena_adopt(arena, text, free);
}

const char *code_as_typed(Arena *arena, const char *typed)
{
    GString *code = arena_string(arena);
    for (; *typed; typed++)
        if (*typed != ' ' && *typed != '-')
            g_string_append_c(code, g_ascii_tolower(*typed));
    return code->str;
}

static void *start_library(G_GNUC_UNUSED void *unused)
{
    oath_init();
    return NULL;
}

gint64 totp_step(Arena *arena, const char *user, const char *encrypted, const char *typed)
{
    static GOnce started = G_ONCE_INIT;
    g_once(&started, start_library, NULL);
    const char *secret = decrypt(arena, user, encrypted);
    const char *code = code_as_typed(arena, typed);
    uint64_t step = 0;
    if (!secret || strlen(code) != DIGITS ||
        oath_totp_validate3(secret, SECRET_BYTES, time(NULL), STEP_SECONDS, 0, STEPS_EITHER_WAY,
                            NULL, &step, code) < 0)
        return 0;
    return (gint64)step;
}
