#include "store/unjudged.h"

#include "store/counters.h"
#include "store/rows.h"

GPtrArray *store_unjudged(Db *db, Arena *arena, const UnjudgedFilter *filter)
{
    Query query = query_new(arena, "SELECT r.visit, r.form, r.number, " PARTICIPANT_COLUMNS);
    query_add(&query,
              " FROM record r JOIN participant p ON p.id = r.participant_id"
              " WHERE r.awaits_judgement = TRUE AND p.study = ?",
              PARAMS(TEXT(filter->study)));
    query_among(&query, "p.site", filter->sites);
    if (!filter->unmasked)
        query_not_masked(&query, "r.form", filter->study);
    query_page_of_records(&query, filter->participant, filter->key, filter->backward,
                          filter->limit);
    GPtrArray *forms = arena_list(arena);
    const GPtrArray *rows = sql_rows(db, arena, QUERY(query));
    EACH (char *, row, rows) {
        Unjudged *form = ARENA_NEW(arena, Unjudged);
        *form = (Unjudged){participant_from_row(arena, row + 3),
                           {row[0], row[1], (int)cell_number(row[2])}};
        g_ptr_array_insert(forms, filter->backward ? 0 : -1, form);
    }
    return forms;
}

gint64 store_unjudged_count(Db *db, Arena *arena, const UnjudgedFilter *filter)
{
    Query query = query_new(arena, "SELECT SUM(c.amount)");
    query_counters(&query, filter->study, TOPIC_UNJUDGED, filter->sites, filter->unmasked);
    return sql_count(db, QUERY(query));
}
