#include "store/progress.h"

#include "base/text.h"
#include "store/rows.h"

#define IS_CHECKED "r.status IN ('pending_edits', 'complete')"
#define IS_DRAFT "r.status = 'draft'"
#define IS_TO_SIGN IS_CHECKED " AND NOT r.is_signed"
#define IS_TO_VERIFY IS_CHECKED " AND NOT r.is_verified"
#define CASEBOOK_NOT_LOCKED                                                                        \
    " AND LOCATE('\n" MARK_LOCK "\t', CONCAT('\n', p.marks)) = 0 AND NOT EXISTS (SELECT 1 FROM "   \
    "study_lock l WHERE l.study = p.study AND l.site IN ('', p.site) AND l.note <> '')"
#define NOT_LOCKED " AND NOT r.is_locked" CASEBOOK_NOT_LOCKED

static Query of_forms(Arena *arena, const char *select, const char *study, const GPtrArray *sites)
{
    Query query = query_new(arena, select);
    query_add(&query,
              " FROM participant p STRAIGHT_JOIN record r FORCE INDEX (by_progress)"
              " ON r.participant_id = p.id WHERE p.study = ? AND r.status <> 'withdrawn'"
              " AND r.form NOT IN (SELECT form FROM masked_form WHERE study = ?)",
              PARAMS(TEXT(study), TEXT(study)));
    query_among(&query, "p.site", sites);
    return query;
}

static WaitingForm *add_waiting(Arena *arena, GPtrArray *forms, const WaitingFilter *filter,
                                char **row)
{
    WaitingForm *form = ARENA_NEW(arena, WaitingForm);
    *form = (WaitingForm){.participant = row[0], .site = row[1]};
    g_ptr_array_insert(forms, filter->backward ? 0 : -1, form);
    return form;
}

GPtrArray *store_waiting_forms(Db *db, Arena *arena, FormList list, const WaitingFilter *filter)
{
    static const char *const conditions[FORM_LIST_COUNT] = {" AND " IS_DRAFT NOT_LOCKED,
                                                            " AND " IS_TO_SIGN NOT_LOCKED,
                                                            " AND " IS_TO_VERIFY NOT_LOCKED};
    Query query = of_forms(arena, "SELECT p.code, p.site, r.visit, r.form, r.number, r.status",
                           filter->study, filter->sites);
    query_add(&query, conditions[list], NO_PARAMS);
    query_page_of_records(&query, filter->participant, filter->key, filter->backward,
                          filter->limit);
    GPtrArray *forms = arena_list(arena);
    EACH (char *, row, sql_rows(db, arena, QUERY(query))) {
        Record *record = ARENA_NEW(arena, Record);
        *record = (Record){.key = {row[2], row[3], (int)cell_number(row[4])},
                           .status = status_from_code(row[5])};
        WaitingForm *form = add_waiting(arena, forms, filter, row);
        form->key = record->key;
        form->record = record;
    }
    return forms;
}

void store_waiting_counts(Db *db, Arena *arena, const WaitingFilter *filter, gint64 *counts)
{
    Query query =
        of_forms(arena, "SELECT SUM(" IS_DRAFT "), SUM(" IS_TO_SIGN "), SUM(" IS_TO_VERIFY ")",
                 filter->study, filter->sites);
    query_add(&query, NOT_LOCKED, NO_PARAMS);
    char **row = sql_row(db, arena, QUERY(query));
    for (FormList list = 0; list < FORM_LIST_COUNT; list++)
        counts[list] = row ? cell_number(row[list]) : 0;
}

static Query of_lacking(Arena *arena, const char *select, const char *form,
                        const WaitingFilter *filter)
{
    Query query = query_new(arena, select);
    query_add(&query,
              " FROM participant p WHERE p.study = ? AND LEFT(p.code, 1) <> '" SITE_MARK "'"
              " AND NOT EXISTS (SELECT 1 FROM record r WHERE r.participant_id = p.id"
              " AND r.visit = '' AND r.form = ? AND " IS_CHECKED ")" CASEBOOK_NOT_LOCKED,
              PARAMS(TEXT(filter->study), TEXT(form)));
    query_among(&query, "p.site", filter->sites);
    return query;
}

GPtrArray *store_lacking_form(Db *db, Arena *arena, const char *form, const WaitingFilter *filter)
{
    Query query = of_lacking(arena, "SELECT p.code, p.site", form, filter);
    query_add(&query,
              filter->backward ? " AND p.code < ? ORDER BY p.code DESC LIMIT ?"
                               : " AND p.code > ? ORDER BY p.code LIMIT ?",
              PARAMS(TEXT(filter->participant), NUMBER(filter->limit)));
    GPtrArray *forms = arena_list(arena);
    EACH (char *, row, sql_rows(db, arena, QUERY(query)))
        add_waiting(arena, forms, filter, row)->key = (RecordKey){"", form, 1};
    return forms;
}

gint64 store_lacking_count(Db *db, Arena *arena, const char *form, const WaitingFilter *filter)
{
    Query query = of_lacking(arena, "SELECT COUNT(*)", form, filter);
    return sql_count(db, QUERY(query));
}

/* Runs a query whose rows start with a site, and gives the rest of each row to `read`. */
static void read_by_site(Db *db, Arena *arena, Query query, const GPtrArray *all,
                         void (*read)(SiteProgress *progress, char **cells))
{
    EACH (char *, row, sql_rows(db, arena, QUERY(query)))
        EACH (SiteProgress, progress, all)
            if (text_equal(progress->site->id, row[0]))
                read(progress, row + 1);
}

static void read_forms(SiteProgress *progress, char **cells)
{
    progress->forms = cell_number(cells[0]);
    progress->complete = cell_number(cells[1]);
    progress->verified = cell_number(cells[2]);
    progress->signed_forms = cell_number(cells[3]);
}

static void read_ages(SiteProgress *progress, char **cells)
{
    gint64 age = cell_number(cells[0]);
    progress->open_edits[CLAMP(age, 0, AGE_OLDER)] = cell_number(cells[1]);
}

static void read_resolved(SiteProgress *progress, char **cells)
{
    progress->resolved = cell_number(cells[0]);
    progress->median_days = g_ascii_strtod(cells[1], NULL) * G_TIME_SPAN_SECOND / G_TIME_SPAN_DAY;
}

GPtrArray *store_site_progress(Db *db, Arena *arena, const Study *study, const GPtrArray *sites)
{
    GPtrArray *all = arena_list(arena);
    EACH (const Site, site, study->sites)
        if (!sites || text_listed(sites, site->id)) {
            SiteProgress *progress = ARENA_NEW(arena, SiteProgress);
            *progress = (SiteProgress){.site = site};
            g_ptr_array_add(all, progress);
        }

    Query forms = of_forms(arena,
                           "SELECT p.site, COUNT(*), SUM(r.status = 'complete'), "
                           "SUM(r.is_verified), SUM(r.is_signed)",
                           study->id, sites);
    query_add(&forms, " GROUP BY p.site", NO_PARAMS);
    read_by_site(db, arena, forms, all, read_forms);

    Query ages = query_new(arena, "SELECT e.site, ");
    query_add(&ages,
              "(e.opened_at <= NOW(6) - INTERVAL ? DAY) + (e.opened_at <= NOW(6) - INTERVAL ? DAY)"
              " AS age, COUNT(*) FROM edit e WHERE e.study = ? AND e.state = 'open'"
              " AND e.kind <> 'alert'" NOT_MASKED("e") " GROUP BY e.site, age",
              PARAMS(NUMBER(WEEK_DAYS), NUMBER(MONTH_DAYS), TEXT(study->id)));
    read_by_site(db, arena, ages, all, read_ages);

    Query resolved = query_new(arena, "SELECT DISTINCT e.site, ");
    query_add(&resolved,
              "COUNT(*) OVER (PARTITION BY e.site), MEDIAN(TIMESTAMPDIFF(SECOND, e.opened_at, "
              "e.closed_at)) OVER (PARTITION BY e.site) FROM edit e WHERE e.study = ?"
              " AND e.closed_at > NOW(6) - INTERVAL ? DAY AND e.closed_at > e.opened_at"
              " AND e.kind <> 'alert'" NOT_MASKED("e"),
              PARAMS(TEXT(study->id), NUMBER(RESOLVED_WITHIN_DAYS)));
    read_by_site(db, arena, resolved, all, read_resolved);
    return all;
}
