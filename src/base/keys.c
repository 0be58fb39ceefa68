#include "base/keys.h"

#include "base/error.h"
#include "base/private_file.h"
#include "base/text.h"

#include <sodium.h>

enum {
    DIGEST_BYTES = 32,
    KEY_USES = 16
};

static unsigned char keys[KEY_USES][crypto_generichash_KEYBYTES];

static const char *to_hex(Arena *arena, const unsigned char *bytes, size_t count)
{
    return sodium_bin2hex(arena_alloc(arena, 2 * count + 1), 2 * count + 1, bytes, count);
}

bool keys_create(const char *path, GError **error)
{
    g_autoptr(Arena) arena = arena_new();
    const char *secret = arena_printf(arena, "%s\n", random_token(arena, crypto_kdf_KEYBYTES));
    return private_file_create(path, secret, error);
}

bool keys_load(const char *path, GError **error)
{
    g_autofree char *text = NULL;
    if (!g_file_get_contents(path, &text, NULL, error)) {
        g_prefix_error(error, "The key file is needed ('casebook init' makes the first): ");
        return false;
    }
    unsigned char secret[crypto_kdf_KEYBYTES];
    size_t length = 0;
    if (sodium_hex2bin(secret, sizeof secret, text, strlen(text), " \r\n", &length, NULL) != 0 ||
        length != sizeof secret)
        return fail(error, ERROR_INVALID, "The key file %s must hold 64 hex digits.", path);
    for (uint64_t use = 0; use < KEY_USES; use++)
        crypto_kdf_derive_from_key(keys[use], sizeof keys[use], use, "casebook", secret);
    sodium_memzero(secret, sizeof secret);
    return true;
}

static const char *digest(Arena *arena, const char *text, const unsigned char *key, size_t key_size)
{
    unsigned char hash[DIGEST_BYTES];
    crypto_generichash(hash, sizeof hash, (const unsigned char *)text, strlen(text), key, key_size);
    return to_hex(arena, hash, sizeof hash);
}

const char *keyed_digest(Arena *arena, KeyUse use, const char *text)
{
    return digest(arena, text, keys[use], sizeof keys[use]);
}

const char *plain_digest(Arena *arena, const char *text)
{
    return digest(arena, text, NULL, 0);
}

const char *random_token(Arena *arena, size_t bytes)
{
    unsigned char *random = arena_alloc(arena, bytes);
    randombytes_buf(random, bytes);
    return to_hex(arena, random, bytes);
}

bool secrets_equal(const char *a, const char *b)
{
    return text_given(a) && b && strlen(a) == strlen(b) && sodium_memcmp(a, b, strlen(a)) == 0;
}
