#include "store/counters.h"

#include "store/rows.h"

enum {
    /* A statement takes FEW_ROWS at most, or MANY_ROWS, so that few have to be prepared. */
    FEW_ROWS = 20,
    MANY_ROWS = 100,
    /* Commits that overlap take different lanes, and so do not wait for each other's rows. */
    LANES = 16,
    BULK_LANE = LANES,
    SLOTS_PER_NODE = 100,
};

typedef struct {
    Arena *arena;
    Counts *counts;
    int lane; /* that it holds, or -1 */
} Changes;

static gint lanes_in_use;

static int take_lane(Changes *changes, guint rows)
{
    if (rows > MANY_ROWS)
        return BULK_LANE;
    for (int lane = 0; lane < LANES; lane++)
        if (g_bit_trylock(&lanes_in_use, lane))
            return changes->lane = lane;
    return g_random_int_range(0, LANES);
}

static void write_rows(Db *db, Count *const *rows, guint count, int lane)
{
    g_autoptr(Arena) arena = arena_new();
    Query query = query_new(arena, "INSERT INTO counter VALUES ");
    for (guint i = 0; i < count; i++) {
        query_add(&query, i ? ", (" : "(", NO_PARAMS);
        for (int part = 0; part < COUNT_KEY_PARTS; part++)
            query_add(&query, "?, ", PARAMS(TEXT(rows[i]->key.parts[part])));
        /* Each Galera node has another offset, so two nodes never change the same row. */
        query_add(&query, "@@auto_increment_offset * ? + ?, ?)",
                  PARAMS(NUMBER(SLOTS_PER_NODE), NUMBER(lane), NUMBER(rows[i]->amount)));
    }
    query_add(&query, " ON DUPLICATE KEY UPDATE amount = amount + VALUES(amount)", NO_PARAMS);
    sql_run(db, QUERY(query));
}

/* Every transaction writes in the order of the keys, which rules out deadlocks. */
static void write_changes(Db *db, void *data)
{
    Changes *changes = data;
    const GPtrArray *rows = counts_list(changes->counts);
    int lane = take_lane(changes, rows->len);
    for (guint done = 0, count = 0; done < rows->len; done += count) {
        count = rows->len - done >= MANY_ROWS ? MANY_ROWS : MIN(rows->len - done, FEW_ROWS);
        write_rows(db, (Count *const *)rows->pdata + done, count, lane);
    }
}

static void free_changes(void *data)
{
    Changes *changes = data;
    if (changes->lane >= 0)
        g_bit_unlock(&lanes_in_use, changes->lane);
    arena_free(changes->arena);
}

Counts *counter_changes(Db *db)
{
    Deferred *deferred = sql_deferred(db);
    if (!deferred->data) {
        Arena *arena = arena_new();
        Changes *changes = ARENA_NEW(arena, Changes);
        *changes = (Changes){arena, counts_new(arena), -1};
        *deferred = (Deferred){changes, write_changes, free_changes};
    }
    return ((Changes *)deferred->data)->counts;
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
