/* Accounts with their roles, and studies with their locks. */
#include "access/rights.h"
#include "base/text.h"
#include "exchange/audit/replay.h"
#include "store/locks.h"
#include "store/studies.h"

static void apply_to_account(Replay *replay, const HistoryEntry *entry)
{
    replay->exists |= text_equal(entry->action, "user-added");
    if (text_equal(entry->action, "user-disabled") || text_equal(entry->action, "user-enabled"))
        replay->disabled = text_equal(entry->action, "user-disabled");
    EACH (const Change, change, history_changes(replay->arena, entry)) {
        if (text_equal(change->action, "role-granted"))
            values_put_text(replay->marks, field_text(change->field), "granted");
        else if (text_equal(change->action, "role-revoked"))
            values_remove(replay->marks, change->old);
    }
}

static const char *account_state(bool exists, bool disabled)
{
    if (!exists)
        return "absent";
    return disabled ? "disabled" : "enabled";
}

static void compare_account(Replay *replay, const char *name)
{
    const Account *account = store_account(replay->db, replay->arena, name);
    compare_text(replay, replay->owner, "the account",
                 account_state(account, account && account->disabled),
                 account_state(replay->exists, replay->disabled));
    Values *roles = values_new(replay->arena);
    EACH (const Grant, grant, account ? account->grants : NULL)
        values_put_text(roles, grant_in_words(replay->arena, grant), "granted");
    compare_values(replay, replay->owner, "the role", roles, replay->marks);
}

static const char *lock_name(Arena *arena, const char *site)
{
    return *site ? arena_printf(arena, "site %s", site) : "the study";
}

static void apply_to_study(Replay *replay, const HistoryEntry *entry)
{
    if (text_equal(entry->action, "study-loaded"))
        replay->version = entry->definition;
    if (text_equal(entry->action, "lock") || text_equal(entry->action, "unlock"))
        EACH (const Change, change, history_changes(replay->arena, entry))
            values_put_text(replay->marks, lock_name(replay->arena, entry->site),
                            field_text(change->field));
}

static void compare_study(Replay *replay, const char *id)
{
    int version = 0;
    EACH (const StudySummary, study, store_studies(replay->db, replay->arena))
        if (text_equal(study->id, id))
            version = study->version;
    compare_number(replay, replay->owner, "the version", version, replay->version);
    Values *locks = values_new(replay->arena);
    GHashTableIter each;
    void *site = NULL;
    void *note = NULL;
    g_hash_table_iter_init(&each, store_locks(replay->db, replay->arena, id));
    while (g_hash_table_iter_next(&each, &site, &note))
        values_put_text(locks, lock_name(replay->arena, site), note);
    compare_values(replay, replay->owner, "the lock of", locks, replay->marks);
}

const OwnerKind account_owner = {"account/", apply_to_account, compare_account};
const OwnerKind study_owner = {"study/", apply_to_study, compare_study};
