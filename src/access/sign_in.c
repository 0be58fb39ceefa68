#include "access/sign_in.h"

#include "access/password.h"
#include "access/users.h"
#include "base/error.h"
#include "base/keys.h"
#include "base/text.h"
#include "store/history.h"
#include "store/throttle.h"

enum {
    FREE_FAILURES_BY_NAME = 5,
    FREE_FAILURES_BY_ADDRESS = 100, /* a whole hospital may share one */
    FIRST_WAIT_SECONDS = 30,
    LONGEST_WAIT_SECONDS = 15 * 60,
    MEMORY_SECONDS = 60 * 60,
    TOUCH_SECONDS = 10,
};

typedef struct {
    Arena *arena;
    const Credentials *credentials;
    const char *name;
    bool confirming;
    const char *token; /* set if the credentials are right */
} Attempt;

static const char *name_subject(Arena *arena, const char *name)
{
    return arena_printf(arena, "user/%s", name);
}

static gint64 recent_failures(Failures failures)
{
    return failures.seconds_since < MEMORY_SECONDS ? failures.failures : 0;
}

/* The wait doubles with each failure past the free ones. */
static gint64 seconds_to_wait(Failures failures, int free_failures)
{
    gint64 excess = recent_failures(failures) - free_failures;
    if (excess < 0)
        return 0;
    return MIN(FIRST_WAIT_SECONDS << MIN(excess, 10), LONGEST_WAIT_SECONDS) -
           failures.seconds_since;
}

static void record_event(Db *db, Arena *arena, const char *name, const char *action,
                         const char *detail)
{
    HistoryEntry entry = {
        .chain = account_chain(arena, name), .user = name, .action = action, .reason = detail};
    store_history_append(db, arena, &entry);
}

/* The password is tried while the counts are locked, so that parallel guesses gain nothing. */
static bool try_credentials(Db *db, void *data, GError **error)
{
    Attempt *attempt = data;
    Arena *arena = attempt->arena;
    const char *address = arena_printf(arena, "address/%.60s", attempt->credentials->address);
    const char *user = name_subject(arena, attempt->name);
    Failures by_address = store_failures_lock(db, arena, address);
    Failures by_name = store_failures_lock(db, arena, user);
    gint64 wait = MAX(seconds_to_wait(by_address, FREE_FAILURES_BY_ADDRESS),
                      seconds_to_wait(by_name, FREE_FAILURES_BY_NAME));
    if (wait > 0)
        return fail(error, ERROR_TOO_FAST,
                    "Too many failed sign-ins. Try again in %" G_GINT64_FORMAT " seconds.", wait);

    const Account *account = store_account(db, arena, attempt->name);
    const char *from = arena_printf(arena, "from %.60s", attempt->credentials->address);
    attempt->token = NULL;
    if (!password_matches(account ? account->password_hash : NULL,
                          attempt->credentials->password) ||
        !account || account->disabled) {
        store_failures_set(db, address, recent_failures(by_address) + 1);
        store_failures_set(db, user, recent_failures(by_name) + 1);
        /* An unknown name may be a password in the wrong box, so it is not kept for good. */
        record_event(db, arena, account ? account->name : "(unknown)",
                     attempt->confirming ? "signing-failed" : "sign-in-failed", from);
        return true;
    }
    attempt->token = random_token(arena, 32);
    store_failures_clear(db, user);
    if (attempt->confirming)
        return true;
    store_session_add(db, account, plain_digest(arena, attempt->token));
    record_event(db, arena, account->name, "sign-in", from);
    return true;
}

const char *sign_in(Db *db, Arena *arena, const Config *config, const Credentials *credentials,
                    GError **error)
{
    Attempt attempt = {arena, credentials, text_or(user_name(arena, credentials->name), ""), false,
                       NULL};
    if (!db_transaction(db, try_credentials, &attempt, error))
        return NULL;
    store_sessions_prune(db, config->security.session_hours);
    store_failures_prune(db);
    if (!attempt.token)
        error_set(error, ERROR_DENIED, "The user name or the password is wrong.");
    return attempt.token;
}

bool credentials_confirm(Db *db, Arena *arena, const Account *account,
                         const Credentials *credentials, GError **error)
{
    Credentials own = *credentials;
    if (!text_equal(user_name(arena, own.name), account->name))
        own.password = "";
    Attempt attempt = {arena, &own, account->name, true, NULL};
    return db_transaction(db, try_credentials, &attempt, error) &&
           (attempt.token || fail(error, ERROR_DENIED, "That is not your user name and password."));
}

Session *session_resume(Db *db, Arena *arena, const Config *config, const char *token)
{
    Session *session =
        text_given(token) ? store_session(db, arena, plain_digest(arena, token)) : NULL;
    if (!session || session->idle_seconds >= (gint64)config->security.idle_minutes * 60 ||
        session->age_seconds >= (gint64)config->security.session_hours * 3600)
        return NULL;
    if (session->idle_seconds >= TOUCH_SECONDS)
        store_session_touch(db, session);
    return session;
}

typedef struct {
    Arena *arena;
    const Session *session;
} Leaving;

static bool end_session(Db *db, void *data, G_GNUC_UNUSED GError **error)
{
    const Leaving *leaving = data;
    if (store_session_remove(db, leaving->session))
        record_event(db, leaving->arena, leaving->session->account->name, "sign-out", NULL);
    return true;
}

bool sign_out(Db *db, Arena *arena, const Session *session, GError **error)
{
    return db_transaction(db, end_session, &(Leaving){arena, session}, error);
}

void sign_in_unlock(Db *db, Arena *arena, const char *name)
{
    store_failures_clear(db, name_subject(arena, name));
}
