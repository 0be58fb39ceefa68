#include "access/users.h"

#include "access/password.h"
#include "access/sign_in.h"
#include "base/error.h"
#include "base/text.h"
#include "store/history.h"
#include "store/studies.h"

enum {
    MAX_NAME = 64,
    MAX_FULL_NAME = 200
};

typedef struct {
    Arena *arena;
    const Actor *actor;
    const UserChange *change;
    const char *name, *role, *password_hash;
} Work;

const char *user_name(Arena *arena, const char *typed)
{
    const char *name = text_trim(arena, typed);
    return text_is_code(name, "._-@", MAX_NAME)
               ? arena_adopt(arena, g_ascii_strdown(name, -1), g_free)
               : NULL;
}

static bool check_grant_place(Db *db, const Grant *grant, GError **error)
{
    if (text_given(grant->site) && !text_is_code(grant->site, "-_", 40))
        return fail(error, ERROR_INVALID, "'%s' is not a site's id.", grant->site);
    if (!text_given(grant->study))
        return true;
    const Study *study = store_study(db, grant->study);
    if (!study)
        return fail(error, ERROR_NOT_FOUND, "There is no study '%s'.", grant->study);
    return !text_given(grant->site) || study_site(study, grant->site) ||
           fail(error, ERROR_NOT_FOUND, "The study %s has no site '%s'.", study->id, grant->site);
}

static bool record(Db *db, const Work *work, const char *action, const char *old, const char *text)
{
    HistoryEntry entry = {.chain = account_chain(work->arena, work->name),
                          .user = work->actor->name,
                          .role = work->role,
                          .action = action,
                          .study = work->change->grant.study,
                          .changes = change_of_text(work->arena, action, work->name, old, text)};
    store_history_append(db, work->arena, &entry);
    return true;
}

static bool add_account(Db *db, const Work *work, GError **error)
{
    const char *full_name = text_or(work->change->full_name, work->name);
    if (g_utf8_strlen(full_name, -1) > MAX_FULL_NAME)
        return fail(error, ERROR_INVALID, "A name has at most %d characters.", MAX_FULL_NAME);
    store_account_save(db, &(Account){.name = work->name,
                                      .full_name = full_name,
                                      .password_hash = work->password_hash});
    return record(db, work, "user-added", NULL, full_name);
}

static bool change_grant(Db *db, const Work *work, const Account *account, GError **error)
{
    const Grant *grant = &work->change->grant;
    const char *words = grant_in_words(work->arena, grant);
    if (work->change->action == USER_REVOKE)
        return store_grant_remove(db, account, grant)
                   ? record(db, work, "role-revoked", words, NULL)
                   : fail(error, ERROR_NOT_FOUND, "%s is not %s.", account->name, words);
    return grant_check(grant, error) && check_grant_place(db, grant, error) &&
           (!store_grant_add(db, account, grant) || record(db, work, "role-granted", NULL, words));
}

static bool apply(Db *db, void *data, GError **error)
{
    const Work *work = data;
    UserAction action = work->change->action;
    Account *account = store_account(db, work->arena, work->name);
    if (action == USER_ADD)
        return account ? fail(error, ERROR_INVALID, "There already is a user %s.", work->name)
                       : add_account(db, work, error);
    if (!account)
        return fail(error, ERROR_NOT_FOUND, "There is no user %s.", work->name);
    if (action == USER_GRANT || action == USER_REVOKE)
        return change_grant(db, work, account, error);
    sign_in_unlock(db, work->arena, work->name);
    if (action == USER_UNLOCK)
        return record(db, work, "user-unlocked", NULL, NULL);
    if (action == USER_SET_PASSWORD)
        account->password_hash = work->password_hash;
    else if (account->disabled == (action == USER_DISABLE))
        return true;
    else
        account->disabled = action == USER_DISABLE;
    store_account_save(db, account);
    store_sessions_remove(db, account);
    if (action == USER_SET_PASSWORD)
        return record(db, work, "password-set", NULL, NULL);
    return record(db, work, account->disabled ? "user-disabled" : "user-enabled", NULL, NULL);
}

bool user_change(Db *db, Arena *arena, const Actor *actor, const UserChange *change, GError **error)
{
    Work work = {arena,
                 actor,
                 change,
                 user_name(arena, change->name),
                 actor_require(actor, MAY_MANAGE_ACCOUNTS, "", "", error),
                 NULL};
    if (!work.role)
        return false;
    if (!work.name)
        return fail(error, ERROR_INVALID,
                    "A user name is at most %d letters, digits and the signs . _ - @", MAX_NAME);
    if (change->password) {
        work.password_hash = password_hash(arena, change->password, error);
        if (!work.password_hash)
            return false;
    }
    return db_transaction(db, apply, &work, error);
}
