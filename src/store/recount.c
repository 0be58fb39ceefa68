#include "store/recount.h"

#include "store/counters.h"
#include "store/rows.h"

/* What counters.c keeps up step by step, worked out afresh, less what the counters say. It is one
 * statement so that it sees rows and counters at one moment. */
static const char corrections[] =
    "WITH choice (n) AS (SELECT 0 UNION SELECT 1 UNION SELECT 2), "
    "casebook AS (SELECT id, study, site, LEFT(code, 1) <> '" SITE_MARK "' AS is_person, "
    CASEBOOK_IS_LOCKED " AS is_locked FROM participant p), "
    "by_site (study, topic, site, detail, form, kind, stage, amount) AS ("

    "SELECT study, state, site, CONCAT("
    "IF(by_visit.n, CONCAT('" DETAIL_VISIT "', planned_visit, ' '), ''), "
    "ELT(by_user.n + 1, '', CONCAT('" DETAIL_RAISER "', opened_by, ' '), "
    "CONCAT('" DETAIL_ASSIGNEE "', assigned_to, ' ')), "
    "IF(by_day.n, CONCAT('" DETAIL_DAY "', DATE(opened_at), ' '), '')), form, kind, stage, 1 "
    "FROM edit JOIN choice by_visit ON by_visit.n < 2 JOIN choice by_day ON by_day.n < 2 "
    "JOIN choice by_user ON by_user.n < 2 OR assigned_to <> '' "

    "UNION ALL SELECT p.study, '" TOPIC_FORMS "', p.site, '', r.form, r.status, CONCAT("
    "IF(r.is_signed, '" COUNTED_SIGNED "', ''), IF(r.is_verified, '" COUNTED_VERIFIED "', ''), "
    "IF(r.is_locked OR p.is_locked, '" COUNTED_LOCKED "', '')), 1 "
    "FROM casebook p JOIN record r ON r.participant_id = p.id WHERE r.status <> 'withdrawn' "

    "UNION ALL SELECT p.study, '" TOPIC_UNJUDGED "', p.site, '', r.form, '', '', r.unjudged "
    "FROM casebook p JOIN record r ON r.participant_id = p.id WHERE r.awaits_judgement = TRUE "

    "UNION ALL SELECT study, '" TOPIC_CASEBOOKS "', site, '', '', '', '', 1 "
    "FROM casebook WHERE is_person AND NOT is_locked "

    "UNION ALL SELECT p.study, '" TOPIC_CASEBOOKS "', p.site, '', r.form, '', '', 1 "
    "FROM casebook p JOIN record r ON r.participant_id = p.id AND r.visit = '' AND r.number = 1 "
    "WHERE p.is_person AND NOT p.is_locked AND " RECORD_IS_CHECKED ") "

    "SELECT study, topic, site, detail, form, kind, stage, SUM(amount) FROM ("
    "SELECT study, topic, IF(whole.n, '', site) AS site, detail, form, kind, stage, amount "
    "FROM by_site JOIN choice whole ON whole.n < 2 "
    "UNION ALL SELECT study, topic, site, detail, form, kind, stage, -amount FROM counter) amounts "
    "GROUP BY 1, 2, 3, 4, 5, 6, 7 HAVING SUM(amount) <> 0";

GPtrArray *store_miscounted_studies(Db *db, Arena *arena)
{
    GPtrArray *studies = arena_list(arena);
    EACH (char *, row, sql_rows(db, arena, corrections, NO_PARAMS))
        if (!g_ptr_array_find_with_equal_func(studies, row[0], g_str_equal, NULL))
            g_ptr_array_add(studies, row[0]);
    return studies;
}

static bool correct(Db *db, void *corrected, GError **error G_GNUC_UNUSED)
{
    g_autoptr(Arena) arena = arena_new();
    /* Two recounts take turns at this row, or each would make the same correction. */
    sql_run(db,
            "INSERT INTO installation VALUES ('recounted', NOW(6)) "
            "ON DUPLICATE KEY UPDATE value = VALUES(value)",
            NO_PARAMS);
    const GPtrArray *rows = sql_rows(db, arena, corrections, NO_PARAMS);
    EACH (char *, row, rows)
        counter_add(db, (CounterKey){row[0], row[1], row[2], row[3], row[4], row[5], row[6]},
                    cell_number(row[7]));
    *(guint *)corrected = rows->len;
    return true;
}

bool store_recount(Db *db, guint *corrected, GError **error)
{
    return db_transaction(db, correct, corrected, error);
}
