#include "store/counters.h"

#include "base/text.h"
#include "store/rows.h"

enum {
    KEY_PARTS = 7,
    DAY_LENGTH = 10,
    /* A statement takes FEW_ROWS at most, or MANY_ROWS, so that few have to be prepared. */
    FEW_ROWS = 20,
    MANY_ROWS = 100,
    /* Commits that overlap take different lanes, and so do not wait for each other's rows. */
    LANES = 16,
    BULK_LANE = LANES,
    SLOTS_PER_NODE = 100,
};

typedef struct {
    const char *parts[KEY_PARTS];
    gint64 amount;
} Change;

typedef struct {
    Arena *arena;
    GTree *by_key; /* of Change; writing in one order rules out deadlocks */
    int lane;      /* that it holds, or -1 */
} Changes;

static gint lanes_in_use;

static int compare_changes(const void *a, const void *b)
{
    int order = 0;
    for (int part = 0; !order && part < KEY_PARTS; part++)
        order = strcmp(((const Change *)a)->parts[part], ((const Change *)b)->parts[part]);
    return order;
}

static int take_lane(Changes *changes, guint rows)
{
    if (rows > MANY_ROWS)
        return BULK_LANE;
    for (int lane = 0; lane < LANES; lane++)
        if (g_bit_trylock(&lanes_in_use, lane))
            return changes->lane = lane;
    return g_random_int_range(0, LANES);
}

static void write_rows(Db *db, Change *const *rows, guint count, int lane)
{
    g_autoptr(Arena) arena = arena_new();
    Query query = query_new(arena, "INSERT INTO counter VALUES ");
    for (guint i = 0; i < count; i++) {
        query_add(&query, i ? ", (" : "(", NO_PARAMS);
        for (int part = 0; part < KEY_PARTS; part++)
            query_add(&query, "?, ", PARAMS(TEXT(rows[i]->parts[part])));
        /* Each Galera node has another offset, so two nodes never change the same row. */
        query_add(&query, "@@auto_increment_offset * ? + ?, ?)",
                  PARAMS(NUMBER(SLOTS_PER_NODE), NUMBER(lane), NUMBER(rows[i]->amount)));
    }
    query_add(&query, " ON DUPLICATE KEY UPDATE amount = amount + VALUES(amount)", NO_PARAMS);
    sql_run(db, QUERY(query));
}

static void write_changes(Db *db, void *data)
{
    Changes *changes = data;
    GPtrArray *rows = arena_list(changes->arena);
    for (GTreeNode *node = g_tree_node_first(changes->by_key); node;
         node = g_tree_node_next(node)) {
        Change *change = g_tree_node_value(node);
        if (change->amount)
            g_ptr_array_add(rows, change);
    }
    int lane = take_lane(changes, rows->len);
    for (guint done = 0, count = 0; done < rows->len; done += count) {
        count = rows->len - done >= MANY_ROWS ? MANY_ROWS : MIN(rows->len - done, FEW_ROWS);
        write_rows(db, (Change *const *)rows->pdata + done, count, lane);
    }
}

static void free_changes(void *data)
{
    Changes *changes = data;
    if (changes->lane >= 0)
        g_bit_unlock(&lanes_in_use, changes->lane);
    g_tree_unref(changes->by_key);
    arena_free(changes->arena);
}

static Changes *changes_of(Db *db)
{
    Deferred *deferred = sql_deferred(db);
    if (!deferred->data) {
        Arena *arena = arena_new();
        Changes *changes = ARENA_NEW(arena, Changes);
        *changes = (Changes){arena, g_tree_new(compare_changes), -1};
        *deferred = (Deferred){changes, write_changes, free_changes};
    }
    return deferred->data;
}

void counter_add(Db *db, CounterKey key, gint64 amount)
{
    Changes *changes = changes_of(db);
    Change sought = {{key.study, key.topic, key.site, key.detail, key.form, key.kind, key.stage},
                     0};
    for (int part = 0; part < KEY_PARTS; part++)
        sought.parts[part] = text_or(sought.parts[part], "");
    Change *change = g_tree_lookup(changes->by_key, &sought);
    if (!change) {
        change = ARENA_NEW(changes->arena, Change);
        for (int part = 0; part < KEY_PARTS; part++)
            change->parts[part] = arena_strdup(changes->arena, sought.parts[part]);
        g_tree_insert(changes->by_key, change, change);
    }
    change->amount += amount;
}

static void add_to_site_and_study(Db *db, CounterKey key, gint64 amount)
{
    counter_add(db, key, amount);
    key.site = "";
    counter_add(db, key, amount);
}

void count_edit(Db *db, const Edit *edit, int sign)
{
    g_autoptr(Arena) arena = arena_new();
    const char *visit = edit->key.visit;
    const char *const visits[] = {
        "", arena_printf(arena, DETAIL_VISIT "%.*s ", (int)strcspn(visit, "."), visit), NULL};
    const char *const users[] = {"", arena_printf(arena, DETAIL_RAISER "%s ", edit->opened_by),
                                 text_given(edit->assigned_to)
                                     ? arena_printf(arena, DETAIL_ASSIGNEE "%s ", edit->assigned_to)
                                     : NULL,
                                 NULL};
    const char *const days[] = {
        "", arena_printf(arena, DETAIL_DAY "%.*s ", DAY_LENGTH, edit->opened_at), NULL};
    CounterKey key = {edit->study,    edit_states[edit->state].code,  edit->site, NULL,
                      edit->key.form, finding_kinds[edit->kind].code, edit->stage};
    for (const char *const *at = visits; *at; at++)
        for (const char *const *user = users; *user; user++)
            for (const char *const *day = days; *day; day++) {
                key.detail = arena_printf(arena, "%s%s%s", *at, *user, *day);
                add_to_site_and_study(db, key, sign);
            }
}

static void count_casebook_with(Db *db, const Participant *participant, const char *form, int sign)
{
    if (!participant_is_site(participant) && !values_get(participant->marks, MARK_LOCK))
        add_to_site_and_study(
            db, (CounterKey){participant->study, TOPIC_CASEBOOKS, participant->site, .form = form},
            sign);
}

void count_casebook(Db *db, const Participant *participant, int sign)
{
    count_casebook_with(db, participant, "", sign);
}

void count_record(Db *db, const Participant *participant, const Record *record, int sign)
{
    CounterKey key = {participant->study, TOPIC_UNJUDGED, participant->site,
                      .form = record->key.form};
    if (record->unjudged)
        add_to_site_and_study(db, key, (gint64)sign * record->unjudged);
    if (record_is_checked(record) && !*record->key.visit && record->key.number == 1)
        count_casebook_with(db, participant, record->key.form, sign);
    if (record->status == STATUS_WITHDRAWN)
        return;
    bool locked = values_get(record->marks, MARK_LOCK) || values_get(participant->marks, MARK_LOCK);
    g_autofree char *letters =
        g_strconcat(values_get(record->marks, MARK_SIGNATURE) ? COUNTED_SIGNED : "",
                    values_get(record->marks, MARK_VERIFIED) ? COUNTED_VERIFIED : "",
                    locked ? COUNTED_LOCKED : "", NULL);
    key.topic = TOPIC_FORMS;
    key.kind = status_code(record->status);
    key.stage = letters;
    add_to_site_and_study(db, key, sign);
}

void query_counters(Query *query, const char *study, const char *topic, const GPtrArray *sites,
                    bool unmasked)
{
    query_add(query, " FROM counter c WHERE c.study = ? AND c.topic = ?",
              PARAMS(TEXT(study), TEXT(topic)));
    query_add(query, sites ? "" : " AND c.site = ''", NO_PARAMS);
    query_among(query, "c.site", sites);
    if (!unmasked)
        query_not_masked(query, "c.form", study);
}
